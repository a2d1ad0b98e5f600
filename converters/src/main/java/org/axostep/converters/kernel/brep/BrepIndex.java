package org.axostep.converters.kernel.brep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.LineRoots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** A solid made ready for rays and for asking what lies inside it. For one thread at a time. */
public final class BrepIndex {
    /** How far a curve or surface may stand off its samples, as a share of the box around them. */
    private static final double BULGE = 0.01;

    /** Directions that no designed face runs along. */
    private static final List<Vec3> PROBES = List.of(
            new Vec3(0.5377, 0.3188, 0.7806).unit(),
            new Vec3(-0.7254, 0.6302, 0.2769).unit(),
            new Vec3(0.2939, -0.8479, -0.4412).unit());

    /** Where a line passes through a face, by the line's parameter. */
    public record Crossing(int face, double at, Vec3 point) {}

    private final Brep brep;
    private final @Nullable FaceDomain[] domains;
    private final Map<Integer, PatchGrid> grids = new HashMap<>();
    private final List<List<Vec3>> polylines;
    private final List<Bounds> boxes = new ArrayList<>();
    private final Bounds bounds;
    private final BoxTree tree;

    public BrepIndex(Brep brep) {
        this.brep = brep;
        domains = new FaceDomain[brep.faces().size()];
        polylines = brep.edges().stream().map(Brep.Edge::polyline).toList();
        BoxTree.Builder builder = new BoxTree.Builder(domains.length);
        List<Vec3> corners = new ArrayList<>();
        for (int face = 0; face < domains.length; face++) {
            Bounds box = measure(face);
            boxes.add(box);
            Bounds tight = tight(brep.faces().get(face)).orElse(box);
            builder.add(face, tight.min()).add(face, tight.max());
            corners.add(box.min());
            corners.add(box.max());
        }
        bounds = Bounds.of(corners);
        tree = builder.build();
    }

    public Brep brep() {
        return brep;
    }

    /** A box that holds the solid, with a little to spare. */
    public Bounds bounds() {
        return bounds;
    }

    /** A box that holds a face, with a little to spare. */
    public Bounds box(int face) {
        return boxes.get(face);
    }

    /** An edge's points at its curve's samples. */
    public List<Vec3> polyline(int edge) {
        return polylines.get(edge);
    }

    /** A face's domain. That of a sphere has parameters of its own. */
    public FaceDomain domain(int face) {
        FaceDomain domain = domains[face];
        if (domain == null) {
            domain = FaceDomain.clearOfPoles(brep.edges(), brep.faces().get(face));
            domains[face] = domain;
        }
        return domain;
    }

    /** The cells of a free-form face; nothing for a flat or round one. */
    public Optional<PatchGrid> grid(int face) {
        Surface surface = brep.faces().get(face).surface();
        return surface instanceof Plane || surface instanceof RoundSurface
                ? Optional.empty()
                : Optional.of(grids.computeIfAbsent(face, key -> new PatchGrid(domain(face))));
    }

    /** Visits the faces whose boxes a segment passes within reach of. */
    public void near(Vec3 from, Vec3 to, double reach, IntConsumer visitor) {
        tree.forEach(from, to, reach, visitor);
    }

    /** Visits the faces whose boxes overlap a box. */
    public void near(Bounds box, IntConsumer visitor) {
        tree.forEach(box, visitor);
    }

    /** The crossings between two parameters, which may be infinite, in the line's order. */
    public List<Crossing> crossings(StraightLine line, double from, double to) {
        List<Crossing> found = new ArrayList<>();
        any(line, from, to, crossing -> !found.add(crossing));
        found.sort(Comparator.comparingDouble(Crossing::at));
        return found;
    }

    /** Whether a crossing between two parameters, which may be infinite, passes a test. */
    public boolean any(StraightLine line, double from, double to, Predicate<Crossing> test) {
        double middle = line.parameter(bounds.centre());
        double start = Math.max(from, middle - bounds.diagonal());
        double end = Math.min(to, middle + bounds.diagonal());
        return start < end && tree.any(line.point(start), line.point(end), 0, f -> any(f, line, start, end, test));
    }

    /** Whether a point is in the material, by the parity of two rays out of three. On a face it may be either. */
    public boolean contains(Vec3 point) {
        return encloses(point, face -> true);
    }

    /** The same for the closed shells that some of the faces make. */
    public boolean encloses(Vec3 point, IntPredicate faces) {
        boolean first = isOdd(point, 0, faces);
        return first == isOdd(point, 1, faces) ? first : isOdd(point, 2, faces);
    }

    private boolean isOdd(Vec3 point, int probe, IntPredicate faces) {
        List<Crossing> all = crossings(new StraightLine(point, PROBES.get(probe)), 0, Double.POSITIVE_INFINITY);
        return all.stream().filter(crossing -> faces.test(crossing.face())).count() % 2 == 1;
    }

    private boolean any(int face, StraightLine line, double from, double to, Predicate<Crossing> test) {
        Bounds box = boxes.get(face);
        double middle = line.parameter(box.centre());
        double start = Math.max(from, middle - box.diagonal() / 2);
        double end = Math.min(to, middle + box.diagonal() / 2);
        if (start >= end) {
            return false;
        }
        Optional<PatchGrid> grid = grid(face);
        if (grid.isPresent()) {
            return grid.get().roots(line, start, end).stream()
                    .anyMatch(root -> domain(face).contains(root.uv())
                            && test.test(new Crossing(face, root.at(), line.point(root.at()))));
        }
        for (double t : LineRoots.of(line, brep.faces().get(face).surface(), start, end)) {
            Vec3 point = line.point(t);
            if (box.contains(point) && domain(face).contains(point) && test.test(new Crossing(face, t, point))) {
                return true;
            }
        }
        return false;
    }

    /** The exact box of a plain hole's wall, so that a ray that skims a plate does not try every hole in its row. */
    private Optional<Bounds> tight(Brep.Face face) {
        if (!(face.surface() instanceof Cylinder)) {
            return Optional.empty();
        }
        Bounds all = null;
        for (Face.Use use : face.uses()) {
            Brep.Edge edge = brep.edges().get(use.edge());
            if (!(edge.curve() instanceof Ellipse rim && edge.from() == edge.to())) {
                return Optional.empty();
            }
            all = all == null ? rim.bounds() : all.union(rim.bounds());
        }
        return Optional.ofNullable(all).map(box -> box.grown(2 * brep.tolerance()));
    }

    private Bounds measure(int index) {
        Brep.Face face = brep.faces().get(index);
        List<Vec3> points = new ArrayList<>();
        for (Brep.Loop loop : face.loops()) {
            points.add(brep.vertices().get(loop.firstVertex()));
            loop.uses().forEach(use -> points.addAll(polylines.get(use.edge())));
        }
        Surface surface = face.surface();
        grid(index).ifPresent(grid -> points.addAll(grid.corners()));
        if (surface instanceof RoundSurface && !(surface instanceof Cylinder)) {
            points.addAll(Summits.of(domain(index)));
        }
        Bounds box = Bounds.of(points);
        // The chords of a short arc are as far from it, for their length, as those of a whole circle.
        return box.grown((grid(index).isEmpty() ? 1 : 5) * BULGE * box.diagonal() + 2 * brep.tolerance());
    }
}
