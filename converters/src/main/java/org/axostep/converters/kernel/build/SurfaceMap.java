package org.axostep.converters.kernel.build;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Face.Use;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The bounded regions into which some seams divide one surface. Each use of a seam has its region on its left. */
final class SurfaceMap {

    /** The number of what lies beyond every region. */
    static final int OUTSIDE = -1;

    private final Surface surface;
    private final List<Brep.Edge> edges;
    private final List<Integer> seams;
    private final Map<Use, Use> next = new HashMap<>();
    private final Map<Use, Integer> loopOf = new HashMap<>();
    private final List<Brep.Loop> loops = new ArrayList<>();

    /** For each of this map's seams in turn, the loop on its left and that on its right. */
    private final int[] loopsBeside;

    private final FaceDomain chart;
    private final int[] regionOfLoop;
    private final List<Brep.Face> regions = new ArrayList<>();

    /** No seam may dangle. */
    SurfaceMap(Surface surface, List<Brep.Edge> edges, List<Integer> seams) {
        this.surface = surface;
        this.edges = edges;
        this.seams = seams;
        link();
        trace();
        loopsBeside = new int[2 * seams.size()];
        Arrays.setAll(loopsBeside, i -> requireNonNull(loopOf.get(new Use(seams.get(i / 2), i % 2 == 1))));
        chart = new FaceDomain(
                edges,
                new Brep.Face(
                        surface,
                        false,
                        seams.stream()
                                .map(seam -> new Brep.Loop(List.of(new Use(seam, false)), 0))
                                .toList(),
                        false));
        int[] groups = groups();
        regionOfLoop = new int[loops.size()];
        Map<Integer, List<Integer>> members = new LinkedHashMap<>();
        for (int loop = 0; loop < loops.size(); loop++) {
            regionOfLoop[loop] = OUTSIDE;
            if (groups[loop] != groups[loops.size()]) {
                members.computeIfAbsent(groups[loop], key -> new ArrayList<>()).add(loop);
            }
        }
        for (List<Integer> group : members.values()) {
            group.forEach(loop -> regionOfLoop[loop] = regions.size());
            regions.add(
                    new Brep.Face(surface, false, group.stream().map(loops::get).toList(), false));
        }
    }

    List<Brep.Face> regions() {
        return regions;
    }

    boolean has(int seam) {
        return next.containsKey(new Use(seam, false));
    }

    Use next(Use use) {
        return requireNonNull(next.get(use));
    }

    int leftOf(Use use) {
        return regionOfLoop[requireNonNull(loopOf.get(use))];
    }

    int regionAt(Vec3 point) {
        Vec2 uv = chart.parameters(point);
        FaceDomain.Hit hit = chart.cast(uv, true, 0);
        if (hit == null && (surface instanceof Torus || surface instanceof Sphere)) {
            hit = chart.cast(uv, false, 0);
        }
        return hit == null ? OUTSIDE : regionOfLoop[loopBeside(hit.chord(), hit.fromInside())];
    }

    /** At each vertex, a use that arrives goes on along the next one clockwise. */
    private void link() {
        Map<Integer, List<Use>> fans = new HashMap<>();
        for (int seam : seams) {
            fans.computeIfAbsent(edges.get(seam).from(), key -> new ArrayList<>())
                    .add(new Use(seam, false));
            fans.computeIfAbsent(edges.get(seam).to(), key -> new ArrayList<>()).add(new Use(seam, true));
        }
        for (List<Use> fan : fans.values()) {
            if (fan.size() > 2) {
                sortAnticlockwise(fan);
            }
            for (int i = 0; i < fan.size(); i++) {
                next.put(fan.get((i + 1) % fan.size()).flipped(), fan.get(i));
            }
        }
    }

    /** By chords of one length and not by tangents, which are equal where curves touch. */
    private void sortAnticlockwise(List<Use> fan) {
        double reach = Double.POSITIVE_INFINITY;
        for (Use use : fan) {
            Brep.Edge edge = edges.get(use.edge());
            double span = Math.min(
                    (edge.end() - edge.start()) / (edge.curve() instanceof SplineCurve ? 12 : 3),
                    edge.curve() instanceof Ellipse ? 0.2 : Double.MAX_VALUE);
            reach = Math.min(
                    reach,
                    span
                            * edge.curve()
                                    .tangent(use.reversed() ? edge.end() : edge.start())
                                    .length());
        }
        Vec3 vertex = edges.get(fan.get(0).edge()).at(fan.get(0).reversed() ? 1 : 0);
        boolean tip = surface instanceof Cone cone && cone.place(vertex).x() < reach / 100;
        Affine frame =
                Affine.frame(Vec3.ZERO, tip ? ((Cone) surface).frame().z().times(-1) : surface.normalAt(vertex));
        double scatter = 0;
        for (Use use : fan) {
            scatter = Math.max(
                    scatter, edges.get(use.edge()).at(use.reversed() ? 1 : 0).distance(vertex));
        }
        // Curves that nearly touch may start a little apart and run together, so where they get to tells more than
        // their heading.
        boolean byPlace = reach > 3 * scatter;
        Map<Use, Double> angles = new HashMap<>();
        for (Use use : fan) {
            Brep.Edge edge = edges.get(use.edge());
            double t = use.reversed() ? edge.end() : edge.start();
            double step =
                    (use.reversed() ? -reach : reach) / edge.curve().tangent(t).length();
            Vec3 chord = frame.local(edge.curve()
                    .point(t + step)
                    .minus(byPlace ? vertex : edge.curve().point(t)));
            angles.put(use, Math.atan2(chord.y(), chord.x()));
        }
        fan.sort(Comparator.comparingDouble(use -> requireNonNull(angles.get(use))));
    }

    private void trace() {
        for (int seam : seams) {
            for (Use first : List.of(new Use(seam, false), new Use(seam, true))) {
                List<Use> uses = new ArrayList<>();
                for (Use use = first; loopOf.putIfAbsent(use, loops.size()) == null; use = next(use)) {
                    uses.add(use);
                }
                if (!uses.isEmpty()) {
                    loops.add(new Brep.Loop(
                            uses,
                            first.reversed()
                                    ? edges.get(seam).to()
                                    : edges.get(seam).from()));
                }
            }
        }
    }

    /**
     * Which loops bound one region: those that face each other along a line of constant u. One such line through each
     * connected set of seams finds them all. The last entry stands for what lies beyond every seam.
     */
    private int[] groups() {
        UnionFind connected = new UnionFind(loops.size());
        for (int i = 0; i < loopsBeside.length; i += 2) {
            connected.union(loopsBeside[i], loopsBeside[i + 1]);
        }
        UnionFind groups = new UnionFind(loops.size() + 1);
        for (boolean alongV : surface instanceof Torus ? List.of(true, false) : List.of(true)) {
            Map<Integer, FaceDomain.Chord> widest = new LinkedHashMap<>();
            for (FaceDomain.Chord chord : chart.chords()) {
                widest.merge(
                        connected.find(loopBeside(chord, true)),
                        chord,
                        (a, b) -> width(b, alongV) > width(a, alongV) ? b : a);
            }
            Set<Integer> crossed = new HashSet<>();
            widest.forEach((set, chord) -> {
                if (!crossed.contains(set) && width(chord, alongV) > 1e-6) {
                    List<FaceDomain.Hit> hits = chart.crossings(chord.from().towards(chord.to(), 0.4321), alongV);
                    hits.forEach(hit -> crossed.add(connected.find(loopBeside(hit.chord(), true))));
                    join(hits, groups);
                }
            });
        }
        return groups.labels();
    }

    private void join(List<FaceDomain.Hit> hits, UnionFind groups) {
        for (int i = 0; i < hits.size(); i++) {
            int before = loopBeside(hits.get(i).chord(), hits.get(i).fromInside());
            FaceDomain.Hit previous = hits.get((i + hits.size() - 1) % hits.size());
            int after = loopBeside(previous.chord(), !previous.fromInside());
            if (i > 0 || surface instanceof Torus) {
                groups.union(before, after);
            } else if (!(surface instanceof Sphere)) {
                groups.union(after, loops.size());
                if (!(surface instanceof Cone)) {
                    groups.union(before, loops.size());
                }
            }
        }
    }

    private static double width(FaceDomain.Chord chord, boolean alongV) {
        Vec2 step = chord.to().minus(chord.from());
        return Math.abs(alongV ? step.x() : step.y());
    }

    private int loopBeside(FaceDomain.Chord chord, boolean left) {
        return loopsBeside[2 * chord.loop() + (left ? 0 : 1)];
    }
}
