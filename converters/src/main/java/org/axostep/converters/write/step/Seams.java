package org.axostep.converters.write.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.SignChanges;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Keeps a reader from cutting a round face badly. It runs its own seam through a vertex, and if another is at nearly the
 * same angle, it cuts off a sliver that is narrower than its tolerance. So a whole rim's vertex is moved, or else a
 * cylinder or cone gets its seam here.
 */
final class Seams {
    /** In radians: OpenCASCADE takes angles within 1e-9 for equal. */
    private static final double SAME_ANGLE = 1e-10;

    /** In radians: on a radius of 1 mm, ten times the precision that a file declares. */
    private static final double CLEAR_ANGLE = 1e-5;

    /** The golden ratio's fraction, whose multiples keep well apart. */
    private static final double SCATTER = 0.6180339887;

    private final List<Vec3> vertices;
    private final List<Brep.Edge> edges;
    private final List<Brep.Face> faces;

    private Seams(Brep brep) {
        vertices = new ArrayList<>(brep.vertices());
        edges = new ArrayList<>(brep.edges());
        faces = new ArrayList<>(brep.faces());
    }

    static Brep added(Brep brep) {
        Seams seams = new Seams(brep);
        for (Brep.Face face : brep.faces()) {
            if (face.surface() instanceof RoundSurface && face.loops().size() > 1 && !isIn(face)) {
                seams.turnRims(face, brep);
            }
        }
        // A seam splits the rims that it meets, so the faces beside it may then need one too.
        for (int edges = 0; edges < seams.edges.size(); ) {
            edges = seams.edges.size();
            for (int number = 0; number < brep.faces().size(); number++) {
                if (seams.mayNeedOne(seams.faces.get(number))) {
                    seams.addIfNeeded(number);
                }
            }
        }
        return new Brep(seams.vertices, seams.edges, seams.faces, brep.solids(), brep.tolerance());
    }

    /** Whether a face has a seam. */
    static boolean isIn(Brep.Face face) {
        Set<Integer> seen = new HashSet<>();
        for (Face.Use use : face.uses()) {
            if (!seen.add(use.edge())) {
                return true;
            }
        }
        return false;
    }

    /** The vertex of a whole rim may be anywhere, so one that is nearly in line with another vertex moves well away. */
    private void turnRims(Brep.Face face, Brep given) {
        for (Brep.Loop loop : face.loops()) {
            int number = loop.uses().size() == 1 ? loop.uses().get(0).edge() : -1;
            Brep.Edge rim = number < 0 ? null : edges.get(number);
            if (rim != null
                    && rim.curve().period() > 0
                    && isNearlyInLine(face, rim.from())
                    && given.edges().stream()
                                    .filter(e -> e.from() == rim.from() || e.to() == rim.from())
                                    .count()
                            == 1) {
                double period = rim.curve().period();
                double start = Angles.positive(rim.start() + period * SCATTER * (number + 1), period);
                vertices.set(rim.from(), rim.curve().point(start));
                edges.set(number, new Brep.Edge(rim.from(), rim.to(), rim.curve(), start, start + period));
            }
        }
    }

    /** With another vertex, or with the start of the surface's angle, where a reader may put its seam too. */
    private boolean isNearlyInLine(Brep.Face face, int vertex) {
        double own = angle(face, vertex);
        return DoubleStream.concat(DoubleStream.of(0), face.uses().stream().mapToDouble(use -> angle(face, tail(use))))
                .map(other -> Math.abs(Angles.nearest(other - own, Angles.TURN)))
                .anyMatch(gap -> gap > SAME_ANGLE && gap < CLEAR_ANGLE);
    }

    private double angle(Brep.Face face, int vertex) {
        return face.surface().parameters(vertices.get(vertex)).x();
    }

    /** A face between whole rims needs none once they are turned. */
    private boolean mayNeedOne(Brep.Face face) {
        return (face.surface() instanceof Cylinder || face.surface() instanceof Cone)
                && face.loops().size() > 1
                && face.loops().stream().anyMatch(loop -> loop.uses().size() > 1)
                && !isIn(face);
    }

    private void addIfNeeded(int number) {
        Brep.Face face = faces.get(number);
        double[] angles = face.uses().stream()
                .mapToDouble(use -> angle(face, tail(use)))
                .sorted()
                .toArray();
        double[] gaps = IntStream.range(0, angles.length)
                .mapToDouble(i -> (i + 1 < angles.length ? angles[i + 1] : angles[0] + Angles.TURN) - angles[i])
                .toArray();
        // Along other curves than these, a reader knows the angles only roughly, so that equal ones differ too.
        boolean plain = face.uses().stream()
                .map(use -> edges.get(use.edge()).curve())
                .allMatch(curve ->
                        curve instanceof StraightLine || (curve instanceof Ellipse ellipse && ellipse.isCircle()));
        if (Arrays.stream(gaps).noneMatch(gap -> gap < CLEAR_ANGLE && (gap > SAME_ANGLE || !plain))) {
            return;
        }
        FaceDomain domain = new FaceDomain(edges, face);
        List<Integer> widestFirst = IntStream.range(0, gaps.length)
                .filter(i -> gaps[i] > 2 * CLEAR_ANGLE)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -gaps[i]))
                .toList();
        for (int i : widestFirst) {
            double u = angles[i] + gaps[i] / 2;
            List<FaceDomain.Hit> hits = domain.crossings(new Vec2(u, 0), true);
            if (hits.size() == 2
                    && hits.get(0).chord().loop() != hits.get(1).chord().loop()) {
                FaceDomain.Chord low = hits.get(0).chord();
                FaceDomain.Chord high = hits.get(1).chord();
                join(number, low.loop(), split(number, low, u), high.loop(), split(number, high, u));
                return;
            }
        }
    }

    /** Splits the edge of a chord where it has an angle, in both its faces, and gives the new vertex. */
    private int split(int face, FaceDomain.Chord chord, double u) {
        Surface surface = faces.get(face).surface();
        double[] ends = {Math.min(chord.start(), chord.end()), Math.max(chord.start(), chord.end())};
        double[] roots = SignChanges.of(
                t -> Math.sin(surface.parameters(chord.curve().point(t)).x() - u), ends, 0);
        double at = roots.length > 0 ? roots[0] : nearerEnd(surface, chord, u);
        int number = faces.get(face).loops().get(chord.loop()).uses().stream()
                .mapToInt(Face.Use::edge)
                .filter(e -> edges.get(e).curve().equals(chord.curve())
                        && edges.get(e).start() <= at
                        && at <= edges.get(e).end())
                .findFirst()
                .orElseThrow();
        Brep.Edge edge = edges.get(number);
        int vertex = vertices.size();
        vertices.add(edge.curve().point(at));
        edges.set(number, new Brep.Edge(edge.from(), vertex, edge.curve(), edge.start(), at));
        edges.add(new Brep.Edge(vertex, edge.to(), edge.curve(), at, edge.end()));
        faces.replaceAll(old -> with(
                old,
                old.loops().stream()
                        .map(loop -> continued(loop, number, edges.size() - 1))
                        .toList()));
        return vertex;
    }

    private static double nearerEnd(Surface surface, FaceDomain.Chord chord, double u) {
        double miss = Math.abs(Angles.nearest(chord.from().x() - u, surface.periodU()));
        return 2 * miss < Math.abs(chord.to().x() - chord.from().x()) ? chord.start() : chord.end();
    }

    /** The loop with an edge's second part beside each use of its first. */
    private static Brep.Loop continued(Brep.Loop loop, int first, int second) {
        List<Face.Use> uses = new ArrayList<>();
        for (Face.Use use : loop.uses()) {
            uses.add(use);
            if (use.edge() == first) {
                uses.add(use.reversed() ? uses.size() - 1 : uses.size(), new Face.Use(second, use.reversed()));
            }
        }
        return new Brep.Loop(uses, loop.firstVertex());
    }

    /** Makes one loop of two, by way of a straight seam between a vertex of each. */
    private void join(int number, int firstLoop, int from, int secondLoop, int to) {
        Brep.Face face = faces.get(number);
        Face.Use seam = new Face.Use(edges.size(), false);
        Vec3 start = vertices.get(from);
        Vec3 end = vertices.get(to);
        edges.add(new Brep.Edge(from, to, StraightLine.through(start, end), 0, start.distance(end)));
        List<Face.Use> uses = startingAt(face.loops().get(firstLoop), from);
        uses.add(seam);
        uses.addAll(startingAt(face.loops().get(secondLoop), to));
        uses.add(seam.flipped());
        List<Brep.Loop> loops = new ArrayList<>(List.of(new Brep.Loop(uses, from)));
        IntStream.range(0, face.loops().size())
                .filter(i -> i != firstLoop && i != secondLoop)
                .forEach(i -> loops.add(face.loops().get(i)));
        faces.set(number, with(face, loops));
    }

    private List<Face.Use> startingAt(Brep.Loop loop, int vertex) {
        List<Face.Use> uses = new ArrayList<>(loop.uses());
        Collections.rotate(uses, -uses.stream().map(this::tail).toList().indexOf(vertex));
        return uses;
    }

    private int tail(Face.Use use) {
        return use.reversed()
                ? edges.get(use.edge()).to()
                : edges.get(use.edge()).from();
    }

    private static Brep.Face with(Brep.Face face, List<Brep.Loop> loops) {
        return new Brep.Face(face.surface(), face.reversed(), loops, face.inferred());
    }
}
