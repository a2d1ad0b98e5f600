package org.axostep.converters.kernel.brep.split;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Orders the uses of a piece into loops, and gathers the loops into connected faces. */
public final class LoopTracer {
    /** Edges at a vertex are compared this share of the shortest away from it, where tangent ones have parted. */
    private static final double AWAY = 0.02;

    private LoopTracer() {}

    /**
     * The faces of a piece. A seam is kept only where the face still goes right round.
     *
     * @throws Degenerate if the uses do not close
     */
    public static List<Brep.Face> faces(EdgePool pool, FacePiece piece, boolean inferred) {
        List<Brep.Loop> traced = loops(pool, piece);
        List<Face.Use> plain = new ArrayList<>();
        List<Brep.Loop> loops = new ArrayList<>();
        for (Brep.Loop loop : traced) {
            if (FacePiece.unmatched(loop.uses()).size() < loop.uses().size()) {
                loops.add(loop);
            } else {
                plain.addAll(loop.uses());
            }
        }
        List<Face.Use> seamless = FacePiece.unmatched(plain);
        loops.addAll(loops(pool, piece.with(seamless)));
        List<Brep.Face> faces = new ArrayList<>();
        for (List<Brep.Loop> group : connected(pool, new Brep.Face(piece.surface(), piece.reversed(), loops, false))) {
            if (piece.surface() instanceof Plane && group.size() > 1) {
                Brep.Loop outer = Collections.max(
                        group,
                        Comparator.comparingDouble(loop -> BrepMeasures.area(
                                pool.edges(), piece.with(loop.uses()).untraced())));
                group.remove(outer);
                group.add(0, outer);
            }
            faces.add(new Brep.Face(piece.surface(), piece.reversed(), group, inferred));
        }
        return faces;
    }

    /** The loops. Where several uses leave a vertex, the one furthest to the left follows. */
    static List<Brep.Loop> loops(EdgePool pool, FacePiece piece) {
        Map<Integer, List<Face.Use>> leaving = new HashMap<>();
        piece.uses()
                .forEach(use -> leaving.computeIfAbsent(pool.tail(use), v -> new ArrayList<>())
                        .add(use));
        Set<Face.Use> done = new HashSet<>();
        List<Brep.Loop> loops = new ArrayList<>();
        for (Face.Use first : piece.uses()) {
            List<Face.Use> loop = new ArrayList<>();
            Face.Use use = first;
            while (done.add(use)) {
                loop.add(use);
                use = following(pool, piece, use, leaving.getOrDefault(pool.head(use), List.of()));
            }
            if (!use.equals(first)) {
                throw new Degenerate("a loop runs into another");
            }
            if (!loop.isEmpty()) {
                loops.add(new Brep.Loop(loop, pool.tail(first)));
            }
        }
        return loops;
    }

    private static Face.Use following(EdgePool pool, FacePiece piece, Face.Use arriving, List<Face.Use> leaving) {
        if (leaving.isEmpty()) {
            throw new Degenerate("a loop breaks off");
        }
        if (leaving.size() == 1) {
            return leaving.get(0);
        }
        double away = AWAY
                * Stream.concat(Stream.of(arriving), leaving.stream())
                        .map(pool::edge)
                        .mapToDouble(edge -> edge.at(0).distance(edge.at(0.5)))
                        .min()
                        .orElse(0);
        Vec3 back = way(pool, arriving.flipped(), away);
        Vec3 vertex = pool.vertices().get(pool.head(arriving));
        Vec3 beside = piece.outward(vertex.plus(back.times(away)));
        Vec3 normal = piece.surface() instanceof Cone cone && cone.apex().distance(vertex) < away
                ? cone.frame().z().times(Math.signum(beside.dot(cone.frame().z())))
                : beside;
        return Collections.min(leaving, Comparator.comparingDouble(use -> {
            Vec3 out = way(pool, use, away);
            double clockwise =
                    Math.atan2(out.cross(back).dot(normal), out.dot(back) - out.dot(normal) * back.dot(normal));
            // Going back the way one came, by the same edge or by its copy, is the last resort.
            return Angles.positive(clockwise - 1e-9, Angles.TURN);
        }));
    }

    /** The direction of the chord from a use's start to a point about so far along it. */
    private static Vec3 way(EdgePool pool, Face.Use use, double away) {
        Brep.Edge edge = pool.edge(use);
        double t = use.reversed() ? edge.end() : edge.start();
        double step = Math.min(away / edge.curve().tangent(t).length(), (edge.end() - edge.start()) / 4);
        return edge.curve()
                .point(use.reversed() ? t - step : t + step)
                .minus(edge.curve().point(t))
                .unit();
    }

    /** Joins each loop to those that rays from its extremes meet within the face, or to the tips that they reach. */
    private static Collection<List<Brep.Loop>> connected(EdgePool pool, Brep.Face all) {
        int count = all.loops().size();
        UnionFind sets = new UnionFind(count + 2);
        if (count > 1) {
            FaceDomain domain = FaceDomain.clearOfPoles(pool.edges(), all);
            Map<Integer, List<FaceDomain.Chord>> byLoop =
                    domain.chords().stream().collect(Collectors.groupingBy(FaceDomain.Chord::loop));
            for (int ray = 0; ray < (all.surface().periodV() > 0 ? 4 : 2); ray++) {
                for (List<FaceDomain.Chord> chords : byLoop.values()) {
                    join(domain, chords, ray < 2, ray % 2 == 0 ? 1 : -1, sets, count + ray % 2);
                }
            }
        }
        Map<Integer, List<Brep.Loop>> groups = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            groups.computeIfAbsent(sets.find(i), root -> new ArrayList<>())
                    .add(all.loops().get(i));
        }
        return groups.values();
    }

    private static void join(
            FaceDomain domain, List<FaceDomain.Chord> loop, boolean alongV, int way, UnionFind sets, int tip) {
        Vec2 ray = alongV ? new Vec2(0, way) : new Vec2(way, 0);
        Surface surface = domain.surface();
        Optional<FaceDomain.Chord> foremost = loop.stream()
                .filter(chord -> chord.to().minus(chord.from()).unit().cross(ray) > 0.01)
                .max(Comparator.comparingDouble(
                        chord -> Math.max(chord.from().dot(ray), chord.to().dot(ray))));
        if (foremost.isEmpty()) {
            return;
        }
        FaceDomain.Chord own = foremost.get();
        double share = own.to().dot(ray) > own.from().dot(ray) ? 0.913 : 0.087;
        Vec2 start = surface.parameters(own.curve().point(own.start() + share * (own.end() - own.start())), own.from());
        FaceDomain.Hit hit = domain.cast(start, alongV, way);
        if (hit != null && hit.chord().equals(own)) {
            hit = domain.cast(
                    start.plus(ray.times(hit.distance() + 1e-7 * own.from().distance(own.to()))), alongV, way);
        }
        if (hit != null && hit.fromInside()) {
            sets.union(own.loop(), hit.chord().loop());
        } else if (hit == null && surface.tips(alongV).length > 0) {
            sets.union(own.loop(), tip);
        }
    }
}
