package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.axostep.converters.clash.curved.TrueShape;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** A model in its own coordinates, prepared once for all the places where it stands, and only as far as it is asked. */
final class Shape {
    /** The chord bound as a share of a curved part's size. The triangles only prune, so they may be coarse. */
    private static final double CHORD = 1e-3;

    /** Gaps between edges and faces count as imprecision up to this many millimetres; wider ones are local faults. */
    private static final double MOST_IMPRECISION = 1e-4;

    private final Model model;
    private final @Nullable Brep curved;
    private final int treeDepth;
    private final Deadline deadline;
    private final BoundingSphere sphere;
    private @Nullable Facets facets;
    private @Nullable TrueShape exact;
    private @Nullable FaceTrees faceTrees;

    private record Facets(SphereTree tree, int size, List<Triangle> onePerShell) {}

    Shape(Model model, int treeDepth, Deadline deadline) {
        this.model = model;
        this.treeDepth = treeDepth;
        this.deadline = deadline;
        curved = BrepModels.isCurved(model) ? BrepModels.read(model) : null;
        Bounds box = curved == null ? tree().bounds() : FaceBounds.of(curved);
        sphere = new BoundingSphere(box.centre(), box.diagonal() / 2);
    }

    BoundingSphere sphere() {
        return sphere;
    }

    boolean isCurved() {
        return curved != null;
    }

    /** How far its triangles may be from its true faces, in millimetres. */
    double chord() {
        return curved == null ? 0 : 2 * CHORD * sphere.radius() + curved.tolerance();
    }

    /** How far its true faces may be from where their author meant them, in millimetres. */
    double imprecision() {
        return curved == null ? 0 : Math.min(curved.tolerance(), MOST_IMPRECISION);
    }

    /** The tree over all faces of a model without curves. */
    SphereTree tree() {
        return facets().tree();
    }

    /** The number of its triangles. */
    int size() {
        return facets().size();
    }

    /** The largest triangle of each outer shell and of each void. */
    List<Triangle> onePerShell() {
        return facets().onePerShell();
    }

    TrueShape exact() {
        if (exact == null) {
            exact = new TrueShape(curved != null ? curved : BrepModels.read(model));
        }
        return exact;
    }

    /** The triangles for a pair in which either part has curves. */
    FaceTrees faceTrees() {
        if (faceTrees == null) {
            faceTrees = new FaceTrees(exact().index(), chord(), treeDepth, deadline);
        }
        return faceTrees;
    }

    private Facets facets() {
        if (facets == null) {

            List<Triangle> all = new ArrayList<>();
            List<Triangle> largest = new ArrayList<>();
            for (Model.Solid solid : model.solids()) {
                List<List<Integer>> shells = new ArrayList<>(List.of(solid.outer()));
                shells.addAll(solid.voids());
                for (List<Integer> shell : shells) {
                    List<Triangle> triangles = triangles(shell);
                    all.addAll(triangles);
                    triangles.stream()
                            .max(Comparator.comparingDouble(Triangle::area))
                            .ifPresent(largest::add);
                }
            }
            facets = new Facets(new SphereTree(all, treeDepth), all.size(), largest);
        }
        return facets;
    }

    private List<Triangle> triangles(List<Integer> faces) {
        List<Vec3> points = model.points();
        List<Triangle> triangles = new ArrayList<>();
        for (int face : faces) {
            for (int[] corners : Triangles.of(points, model.faces().get(face))) {
                triangles.add(
                        new Triangle(points.get(corners[0]), points.get(corners[1]), points.get(corners[2]), face));
            }
        }
        return triangles;
    }

    /** Searches the triangles that may be within reach of another shape, and hands them over in its coordinates. */
    void searchNear(Shape other, Affine toOther, DoubleSupplier reach, Predicate<Triangle> ends) {
        tree().search(
                        sphere -> other.gap(sphere.moved(toOther), reach.getAsDouble()),
                        reach,
                        triangle -> ends.test(triangle.moved(toOther)));
    }

    /** Searches the triangles that may be within reach of a triangle, and says whether {@code ends} ended it. */
    boolean searchNear(Triangle target, DoubleSupplier reach, Predicate<Triangle> ends) {
        return tree().searchNear(target, reach, ends);
    }

    /** Whether a whole ball lies in the material. */
    boolean holds(Vec3 centre, double radius) {
        return encloses(centre) && Double.isInfinite(distance(centre, radius));
    }

    /** A lower bound of a sphere's distance from the surface. */
    private double gap(BoundingSphere ball, double reach) {
        return distance(ball.centre(), ball.radius() + reach) - ball.radius();
    }

    /** The distance from a point to the surface; infinite if it is beyond the limit. */
    private double distance(Vec3 point, double limit) {
        double[] least = {Double.POSITIVE_INFINITY};
        tree().search(sphere -> sphere.gapTo(point), () -> Math.min(limit, least[0]), triangle -> {
            if (Math.abs(triangle.plane().distance(point)) <= Math.min(limit, least[0])) {
                least[0] = Math.min(least[0], triangle.distance(point));
            }
            return false;
        });
        return least[0] <= limit ? least[0] : Double.POSITIVE_INFINITY;
    }

    /** By the faces that a ray along +x leaves and enters, as bodies may overlap. For a point on the surface, either answer may come. */
    private boolean encloses(Vec3 point) {
        int[] depth = {0};
        tree().search(
                        sphere -> sphere.gapTo(
                                new Vec3(Math.max(point.x(), sphere.centre().x()), point.y(), point.z())),
                        () -> 0,
                        triangle -> {
                            if (triangle.isHitFrom(point)) {
                                depth[0] += triangle.facesAlongX() ? 1 : -1;
                            }
                            return false;
                        });
        return depth[0] > 0;
    }
}
