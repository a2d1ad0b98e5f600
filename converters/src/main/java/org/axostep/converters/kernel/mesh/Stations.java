package org.axostep.converters.kernel.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec3;

/** The points of a mesh under way, and those of them that lie along each edge. Both faces of an edge use the same. */
final class Stations {
    /** The most that a curve or surface turns along one chord, in radians. */
    static final double TURN = Math.toRadians(15);

    /** Chords keep to this share of the bound, as the middle of a triangle stands further off than its sides. */
    private static final double SIDES = 0.7;

    /** How often a stretch of an edge is halved at most, which happens only at a kink or beside a tip. */
    static final int DEEPEST = 10;

    private final Brep brep;
    private final double chord;
    private final Map<Integer, Integer> halvings;
    private final List<Vec3> points;
    private final Map<Integer, TreeMap<Double, Integer>> alongEdges = new HashMap<>();
    private final Map<Integer, Set<Integer>> facesAt = new HashMap<>();

    /** Takes, for some edges, how often their chords are to be halved beyond the bound. */
    Stations(Brep brep, double chord, Map<Integer, Integer> halvings) {
        this.brep = brep;
        this.chord = SIDES * chord;
        this.halvings = halvings;
        points = new ArrayList<>(brep.vertices());
    }

    Brep brep() {
        return brep;
    }

    /** How far a side of a triangle may stand off, in millimetres. */
    double chord() {
        return chord;
    }

    /** How far a side of this length may stand off a curve that is to turn by no more than an angle along it. */
    double sag(double length, double turn) {
        return Math.max(chord / 10, Math.min(chord, length * turn / 8));
    }

    List<Vec3> points() {
        return points;
    }

    int add(Vec3 point) {
        points.add(point);
        return points.size() - 1;
    }

    /** The points of an edge by its parameter. */
    NavigableMap<Double, Integer> along(int number) {
        TreeMap<Double, Integer> along = alongEdges.get(number);
        if (along == null) {
            Brep.Edge edge = brep.edges().get(number);
            along = new TreeMap<>(Map.of(edge.start(), edge.from(), edge.end(), edge.to()));
            alongEdges.put(number, along);
            sample(number, edge);
        }
        return along;
    }

    /** Adds a point to an edge. */
    int insert(int edge, double t) {
        return along(edge)
                .computeIfAbsent(t, key -> add(brep.edges().get(edge).curve().point(t)));
    }

    /** Notes that a point is on the outline of a face. */
    void bounds(int point, int face) {
        facesAt.computeIfAbsent(point, key -> new HashSet<>()).add(face);
    }

    /** Whether two points are on the outline of a face other than this, so that it may join them too. */
    boolean shareAnotherFace(int a, int b, int face) {
        Set<Integer> others = facesAt.getOrDefault(b, Set.of());
        return facesAt.getOrDefault(a, Set.of()).stream().anyMatch(other -> other != face && others.contains(other));
    }

    List<int[]> polylines() {
        return IntStream.range(0, brep.edges().size())
                .mapToObj(edge -> alongEdges.getOrDefault(edge, new TreeMap<>()).values().stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toList();
    }

    private void sample(int number, Brep.Edge edge) {
        if (edge.curve() instanceof StraightLine) {
            return;
        }
        int finer = 1 << halvings.getOrDefault(number, 0);
        // Two edges between the same corners must not become one chord.
        int count = edge.from() == edge.to() ? 4 : 2;
        if (edge.curve() instanceof Ellipse ellipse) {
            double step = Math.min(TURN, Math.sqrt(8 * chord / Math.max(ellipse.major(), ellipse.minor())));
            count = Math.max(count, (int) Math.ceil((edge.end() - edge.start()) / step - 1e-6));
        }
        double[] t = Angles.spaced(edge.start(), edge.end(), count * finer);
        for (int i = 1; i < t.length; i++) {
            insert(number, t[i]);
            if (edge.curve() instanceof SplineCurve spline) {
                divide(number, spline, t[i - 1], t[i], chord / finer / finer, 0);
            }
        }
    }

    private void divide(int edge, SplineCurve curve, double from, double to, double bound, int depth) {
        Vec3 start = curve.point(from);
        StraightLine line = StraightLine.through(start, curve.point(to));
        double allowed = Math.max(bound / 50, Math.min(0.9 * bound, start.distance(curve.point(to)) * TURN / 8));
        boolean bent = DoubleStream.of(0.5, 0.21, 0.79, 0.36, 0.64)
                .anyMatch(share -> line.distance(curve.point(from + share * (to - from))) > allowed);
        if (bent && depth < DEEPEST) {
            insert(edge, (from + to) / 2);
            divide(edge, curve, from, (from + to) / 2, bound, depth + 1);
            divide(edge, curve, (from + to) / 2, to, bound, depth + 1);
        }
    }
}
