package org.axostep.converters.kernel.build;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.intersect.Intersections;
import org.axostep.converters.kernel.intersect.Marching;
import org.axostep.converters.kernel.intersect.Meeting;
import org.axostep.converters.kernel.intersect.Roots;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * Makes a nearly right solid exact. Surfaces and vertices move as little as they must for each vertex to lie on its
 * faces and for faces that nearly touch to do so; then each edge is taken from its two surfaces.
 */
public final class Exactifier {
    /** In millimetres: well inside what a solid made here declares. */
    private static final double MET = Brep.EXACT / 50;

    /** The weight that holds each unknown where it is, beside 1 for a condition. It only picks among exact answers. */
    private static final double DAMPING = 1e-5;

    /** The step of the difference quotients, in millimetres: far above rounding, and far below any tolerance of a drawing. */
    private static final double NUDGE = 1e-6;

    /** A length that should be 0, and the unknowns that it depends on. */
    private record Condition(int[] unknowns, ToDoubleFunction<double[]> miss) {}

    private final Brep rough;
    private final LooseSurfaces loose;
    private final Map<Surface, LooseSurfaces.Loose> surfaces = new HashMap<>();
    /** The faces at each edge. */
    private final List<List<Integer>> sides = new ArrayList<>();

    private final BitSet following;
    private final List<Condition> conditions = new ArrayList<>();
    private final int firstVertex;

    private Exactifier(Brep rough, BitSet following) {
        this.rough = rough;
        this.following = following;
        loose = new LooseSurfaces(
                rough.tolerance(),
                rough.faces().stream().map(Brep.Face::surface).toList());
        firstVertex = loose.take(3 * rough.vertices().size());
        rough.edges().forEach(edge -> sides.add(new ArrayList<>()));
        Map<Surface, Bounds> boxes = new LinkedHashMap<>();
        for (int f = 0; f < rough.faces().size(); f++) {
            Brep.Face face = rough.faces().get(f);
            for (Face.Use use : face.uses()) {
                sides.get(use.edge()).add(f);
            }
            if (following.get(f)) {
                continue;
            }
            boxes.putIfAbsent(
                    face.surface(),
                    face.uses().isEmpty()
                            ? Bounds.of(List.of())
                            : box(rough.edges().get(face.uses().get(0).edge())));
            for (Face.Use use : face.uses()) {

                boxes.merge(face.surface(), box(rough.edges().get(use.edge())), Bounds::union);
            }
        }
        boxes.forEach((surface, box) -> surfaces.put(surface, loose.loosen(surface, box)));
    }

    /** The exact solid, given one that is right to within its tolerance; nothing if no exact one is that near. */
    public static Optional<Brep> exact(Brep rough) {
        return exact(rough, new BitSet());
    }

    /** The same, where the flat faces of these numbers have three vertices at most, and follow them at no cost. */
    public static Optional<Brep> exact(Brep rough, BitSet following) {
        Exactifier exactifier = new Exactifier(rough, following);
        exactifier.gatherConditions();
        // Where the surfaces agree already, they keep their very numbers.
        return exactifier
                .solve(3 * rough.vertices().size() + exactifier.firstVertex, 4)
                .filter(x -> Arrays.stream(x).allMatch(move -> Math.abs(move) < 4 * rough.tolerance()))
                .flatMap(exactifier::rebuilt)
                .or(() -> exactifier.solve(exactifier.loose.count(), 12).flatMap(exactifier::rebuilt));
    }

    private void gatherConditions() {
        Set<List<Object>> placed = new HashSet<>();
        for (int e = 0; e < sides.size(); e++) {
            Brep.Edge edge = rough.edges().get(e);
            List<Surface> holding = sides.get(e).stream()
                    .filter(face -> !following.get(face))
                    .map(face -> rough.faces().get(face).surface())
                    .toList();
            boolean smooth = holding.size() > 1 && isSmooth(edge, holding.get(0), holding.get(1));
            for (int vertex : new int[] {edge.from(), edge.to()}) {
                for (Surface surface : holding) {
                    if (placed.add(List.of(vertex, surface))) {
                        LooseSurfaces.Loose on = loosened(surface);
                        conditions.add(new Condition(
                                unknowns(vertex, on, on), x -> on.at().apply(x).distance(vertex(vertex, x))));
                    }
                }
                if (smooth) {
                    touch(vertex, holding.get(0), holding.get(1));
                }
            }
        }
    }

    private boolean isSmooth(Brep.Edge edge, Surface a, Surface b) {
        Vec3 middle = edge.at(0.5);
        return !a.equals(b)
                && a.normalAt(middle).cross(b.normalAt(middle)).length() < 0.1
                && nearest(edge, a, b, 2 * rough.tolerance())
                        .filter(Meeting::tangent)
                        .isPresent();
    }

    private void touch(int vertex, Surface first, Surface second) {
        LooseSurfaces.Loose a = loosened(first);
        LooseSurfaces.Loose b = loosened(second);
        Vec3 at = rough.vertices().get(vertex);
        Affine frame = Affine.frame(at, first.normalAt(at));
        // The radius turns an angle between normals into a length.
        double lever = Stream.of(first, second)
                .mapToDouble(s -> s instanceof Torus torus
                        ? torus.minor()
                        : s instanceof RoundSurface round ? round.place(at).x() : Double.MAX_VALUE)
                .min()
                .orElseThrow();
        for (Vec3 across : List.of(frame.x(), frame.y())) {
            conditions.add(new Condition(
                    unknowns(vertex, a, b),
                    x -> lever
                            * a.at().apply(x)
                                    .normalAt(vertex(vertex, x))
                                    .cross(b.at().apply(x).normalAt(vertex(vertex, x)))
                                    .dot(across)));
        }
    }

    /** Gauss-Newton, with the shortest step that meets the conditions. The unknowns from {@code free} on stay 0. */
    private Optional<double[]> solve(int free, int rounds) {
        double[] x = new double[loose.count()];
        for (int round = 0; round < rounds; round++) {
            double worst = conditions.stream()
                    .mapToDouble(c -> Math.abs(c.miss().applyAsDouble(x)))
                    .max()
                    .orElse(0);
            if (worst < MET) {
                return Optional.of(x);
            }
            LeastSquares problem = new LeastSquares(free);
            for (int i = 0; i < free; i++) {
                problem.pull(i, 0, i < firstVertex + 3 * rough.vertices().size() ? DAMPING / 3 : DAMPING);
            }
            conditions.forEach(condition -> linearise(condition, x, free, problem));
            Optional<double[]> step = problem.solve();
            if (step.isEmpty()) {
                break;
            }
            Arrays.setAll(x, i -> i < free ? x[i] + step.get()[i] : 0);
        }
        return Optional.empty();
    }

    private static void linearise(Condition condition, double[] x, int free, LeastSquares problem) {
        int[] unknowns =
                Arrays.stream(condition.unknowns()).filter(i -> i < free).toArray();
        double miss = condition.miss().applyAsDouble(x);
        double[] slopes = new double[unknowns.length];
        for (int i = 0; i < slopes.length; i++) {
            int unknown = unknowns[i];
            double was = x[unknown];
            x[unknown] = was + NUDGE;
            slopes[i] = (condition.miss().applyAsDouble(x) - miss) / NUDGE;
            x[unknown] = was;
        }
        problem.add(unknowns, slopes, -miss, 1);
    }

    private Optional<Brep> rebuilt(double[] x) {
        if (Arrays.stream(x).anyMatch(change -> Math.abs(change) > 100 * rough.tolerance())) {
            return Optional.empty();
        }
        Map<Surface, Surface> moved = new HashMap<>();
        surfaces.forEach((surface, free) -> moved.put(surface, free.at().apply(x)));
        List<Vec3> vertices = IntStream.range(0, rough.vertices().size())
                .mapToObj(v -> vertex(v, x))
                .toList();
        List<Brep.Face> faces = new ArrayList<>();
        for (Brep.Face face : rough.faces()) {
            Surface surface = following.get(faces.size()) ? followed(face, vertices) : moved.get(face.surface());
            faces.add(new Brep.Face(requireNonNull(surface), face.reversed(), face.loops(), face.inferred()));
        }
        List<Brep.Edge> edges = new ArrayList<>();

        for (int e = 0; e < sides.size(); e++) {
            Brep.Edge old = rough.edges().get(e);
            Brep.Edge edge = between(
                    old,
                    vertices,
                    faces.get(sides.get(e).get(0)).surface(),
                    faces.get(sides.get(e).get(1)).surface());
            if (!(edge.end() - edge.start() > Brep.EXACT)) {
                return Optional.empty();
            }
            edges.add(edge);
        }

        return Optional.of(new Brep(vertices, edges, faces, rough.solids(), Brep.EXACT));
    }

    private Plane followed(Brep.Face face, List<Vec3> vertices) {
        List<Vec3> corners =
                face.uses().stream().map(use -> vertices.get(rough.tail(use))).toList();
        Vec3 side = corners.get(1).minus(corners.get(0));
        Vec3 old = face.surface().normalAt(corners.get(0));
        Vec3 normal = side.cross(corners.size() > 2 ? corners.get(2).minus(corners.get(0)) : old.cross(side));
        return Plane.through(corners.get(0), normal.times(Math.signum(normal.dot(old))));
    }

    private static Brep.Edge between(Brep.Edge old, List<Vec3> vertices, Surface a, Surface b) {
        Vec3 from = vertices.get(old.from());
        Vec3 to = vertices.get(old.to());
        StraightLine line = StraightLine.through(from, to);
        if (old.from() != old.to()
                && !(old.curve() instanceof Ellipse)
                && Roots.liesOn(line, 0, from.distance(to), a, 10 * MET)
                && Roots.liesOn(line, 0, from.distance(to), b, 10 * MET)) {
            return new Brep.Edge(old.from(), old.to(), line, 0, from.distance(to));
        }
        Curve found = a.equals(b)
                ? old.curve()
                : nearest(old, a, b, 10 * MET).map(Meeting::curve).orElse(null);
        if (found instanceof Ellipse conic && conic.distance(from) < Brep.EXACT && conic.distance(to) < Brep.EXACT) {
            boolean agrees =
                    conic.tangent(conic.parameter(old.at(0.5))).dot(old.curve().tangent((old.start() + old.end()) / 2))
                            > 0;
            Ellipse curve = agrees
                    ? conic
                    : new Ellipse(
                            Affine.frame(
                                    conic.frame().origin(),
                                    conic.frame().z().times(-1),
                                    conic.frame().x()),
                            conic.major(),
                            conic.minor());
            double start = curve.parameter(from);
            return new Brep.Edge(
                    old.from(),
                    old.to(),
                    curve,
                    start,
                    start
                            + (old.from() == old.to()
                                    ? Angles.TURN
                                    : Angles.positive(curve.parameter(to) - start, Angles.TURN)));
        }
        int steps = Math.max(4, old.curve().samples(old.start(), old.end()).length / 4);
        List<Vec3> guide = IntStream.rangeClosed(0, steps)
                .mapToObj(i -> i == 0 ? from : i == steps ? to : old.at((double) i / steps))
                .toList();
        SplineCurve spline = new Marching(a, b, 2 * Brep.EXACT).along(guide);
        return new Brep.Edge(old.from(), old.to(), spline, 0, spline.knots().end());
    }

    private static Optional<Meeting> nearest(Brep.Edge edge, Surface a, Surface b, double tolerance) {
        return Intersections.exact(a, b, box(edge), tolerance).orElse(List.of()).stream()
                .min(Comparator.comparingDouble(meeting -> meeting.curve().distance(edge.at(0.43))));
    }

    private static Bounds box(Brep.Edge edge) {
        return Bounds.of(List.of(edge.at(0), edge.at(0.25), edge.at(0.5), edge.at(0.75), edge.at(1)));
    }

    private LooseSurfaces.Loose loosened(Surface surface) {
        return requireNonNull(surfaces.get(surface));
    }

    private Vec3 vertex(int vertex, double[] x) {
        int first = firstVertex + 3 * vertex;
        return rough.vertices().get(vertex).plus(new Vec3(x[first], x[first + 1], x[first + 2]));
    }

    private int[] unknowns(int vertex, LooseSurfaces.Loose a, LooseSurfaces.Loose b) {
        int first = firstVertex + 3 * vertex;
        return Stream.of(new int[] {first, first + 1, first + 2}, a.unknowns(), b.unknowns())
                .flatMapToInt(Arrays::stream)
                .distinct()
                .toArray();
    }
}
