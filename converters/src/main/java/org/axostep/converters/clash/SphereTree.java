package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * An octree over a surface, with a sphere round each cell. A triangle is listed in every cell that it passes through,
 * and a cell shrinks to what it holds, so that the long triangles of machined parts get small spheres too. Cells are
 * split when a search first enters them, so a tree belongs to one thread.
 */
final class SphereTree {
    /** With fewer triangles in a cell, testing them is quicker than testing eight more spheres. */
    private static final int LEAF_SIZE = 16;

    /** Bounds the memory: a fan of long triangles would otherwise double its entries at every level. */
    private static final int ENTRIES_PER_TRIANGLE = 32;

    /** The share of the coordinates by which cells are grown, far above the rounding of a clipped corner. */
    private static final double MARGIN = 1e-12;

    private final Node root;

    /** A tree of at most {@code depth} levels below its root. */
    SphereTree(List<Triangle> triangles, int depth) {
        Content all = new Content();
        for (Triangle triangle : triangles) {
            all.add(triangle, triangle.corners());
        }
        root = new Node(all, depth, (double) ENTRIES_PER_TRIANGLE * triangles.size());
    }

    Bounds bounds() {
        return root.cell;
    }

    BoundingSphere sphere() {
        return root.sphere;
    }

    /**
     * Hands each triangle near some target to {@code ends} once, nearer spheres first, until it answers true.
     *
     * @param gap a lower bound of the distance from a sphere to the target
     * @param reach the gap beyond which a sphere is skipped; it may shrink during the search
     * @return whether the search was ended
     */
    boolean search(ToDoubleFunction<BoundingSphere> gap, DoubleSupplier reach, Predicate<Triangle> ends) {
        if (gap.applyAsDouble(root.sphere) > reach.getAsDouble()) {
            return false;
        }
        if (root.children().isEmpty()) {
            return root.search(gap, reach, ends);
        }
        Set<Triangle> seen = new HashSet<>();
        return root.search(gap, reach, triangle -> seen.add(triangle) && ends.test(triangle));
    }

    /** The same for the triangles that may be within reach of a triangle. */
    boolean searchNear(Triangle target, DoubleSupplier reach, Predicate<Triangle> ends) {
        return search(
                sphere -> {
                    double boxed = target.bounds().distance(sphere.centre()) - sphere.radius();
                    return boxed > reach.getAsDouble() ? boxed : target.distance(sphere.centre()) - sphere.radius();
                },
                reach,
                ends);
    }

    /** The triangles in a cell, and the corners of what they have in it. */
    private static final class Content {
        final List<Triangle> triangles = new ArrayList<>();
        final List<Vec3> corners = new ArrayList<>();

        void add(Triangle triangle, List<Vec3> piece) {
            triangles.add(triangle);
            corners.addAll(piece);
        }

        Bounds bounds() {
            Bounds tight = Bounds.of(corners);
            Vec3 margin = new Vec3(1, 1, 1)
                    .times(MARGIN * (tight.min().length() + tight.max().length()));
            return new Bounds(tight.min().minus(margin), tight.max().plus(margin));
        }
    }

    private static final class Node {
        private final Bounds cell;
        private final BoundingSphere sphere;
        private final int levelsLeft;
        private final double entriesLeft;
        private List<Triangle> triangles;
        private @Nullable List<Node> children;

        Node(Content content, int levelsLeft, double entriesLeft) {
            this.cell = content.bounds();
            this.sphere = new BoundingSphere(cell.centre(), cell.diagonal() / 2);
            this.levelsLeft = levelsLeft;
            this.entriesLeft = entriesLeft;
            this.triangles = content.triangles;
        }

        boolean search(ToDoubleFunction<BoundingSphere> gap, DoubleSupplier reach, Predicate<Triangle> ends) {
            List<Node> nodes = children();
            for (Triangle triangle : triangles) {
                if (ends.test(triangle)) {
                    return true;
                }
            }
            double[] gaps = new double[nodes.size()];
            for (int i = 0; i < gaps.length; i++) {
                gaps[i] = gap.applyAsDouble(nodes.get(i).sphere);
            }
            for (int next = least(gaps, reach); next >= 0; next = least(gaps, reach)) {
                if (nodes.get(next).search(gap, reach, ends)) {
                    return true;
                }
                gaps[next] = Double.POSITIVE_INFINITY;
            }
            return false;
        }

        List<Node> children() {
            if (children == null) {
                children = levelsLeft > 0 && triangles.size() > LEAF_SIZE ? split() : List.of();
                triangles = children.isEmpty() ? triangles : List.of();
            }
            return children;
        }

        private List<Node> split() {
            List<Plane> planes = halvingPlanes();
            List<Content> octants = new ArrayList<>();
            for (int i = 0; i < 1 << planes.size(); i++) {
                octants.add(new Content());
            }
            for (Triangle triangle : triangles) {
                Bounds box = triangle.bounds();
                boolean whole = cell.contains(box.min()) && cell.contains(box.max());
                deal(triangle, whole ? triangle.corners() : Convex.within(triangle.corners(), cell), planes, octants);
            }
            double entries = octants.stream().mapToInt(o -> o.triangles.size()).sum();
            if (entries > entriesLeft) {
                return List.of();
            }
            return octants.stream()
                    .filter(o -> !o.triangles.isEmpty())
                    .map(o -> new Node(o, levelsLeft - 1, entriesLeft * o.triangles.size() / entries))
                    .toList();
        }

        /** A sphere fits a cube best, so a side under half the longest is left whole. */
        private List<Plane> halvingPlanes() {
            Vec3 size = cell.max().minus(cell.min());
            double longest = Math.max(size.x(), Math.max(size.y(), size.z()));
            List<Plane> planes = new ArrayList<>();
            for (int axis = 0; axis < 3; axis++) {
                if (size.get(axis) >= longest / 2) {
                    planes.add(Plane.through(cell.centre(), Convex.AXES.get(axis)));
                }
            }
            return planes;
        }
    }

    /** Cuts a piece of a triangle by each plane in turn, and adds the parts to their octants. */
    private static void deal(Triangle triangle, List<Vec3> piece, List<Plane> planes, List<Content> octants) {
        if (piece.isEmpty()) {
            return;
        }
        if (planes.isEmpty()) {
            octants.get(0).add(triangle, piece);
            return;
        }
        List<Plane> rest = planes.subList(1, planes.size());
        int half = octants.size() / 2;
        deal(triangle, Convex.below(piece, planes.get(0)), rest, octants.subList(0, half));
        deal(triangle, Convex.below(piece, planes.get(0).flipped()), rest, octants.subList(half, 2 * half));
    }

    /** The index of the least gap within reach, or -1. */
    private static int least(double[] gaps, DoubleSupplier reach) {
        int best = -1;
        double limit = reach.getAsDouble();
        for (int i = 0; i < gaps.length; i++) {
            if (gaps[i] <= limit) {
                best = i;
                limit = gaps[i];
            }
        }
        return best;
    }
}
