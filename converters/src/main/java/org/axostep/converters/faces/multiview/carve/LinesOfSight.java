package org.axostep.converters.faces.multiview.carve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.converters.faces.multiview.tools.RayHit;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What the lines of sight of one view meet in the workpiece, and how badly that goes with the view. */
final class LinesOfSight {
    /** What a line costs that is there, but in the other style. */
    private static final double WRONG_STYLE = 0.5;

    /** What a line costs that may be the seam of a round face, which some programs draw. */
    private static final double SEAM = 0.01;

    /** How many faults, and how many lines of sight, an estimate looks at. */
    private static final int SAMPLE = 12;

    /** New hits for some lines of sight, and by how much they lower the cost. */
    record Change(List<Integer> rays, List<List<RayHit>> hits, double gain) {}

    private final Affine frame;
    private final double tolerance;
    private final boolean hiddenLines;
    private final List<Vec2> points;
    private final List<StraightLine> rays;
    private final List<Probes.Term> terms;
    private final int[][] termsOfRay;
    private final int[] leftToRight;
    private final double[] lefts;
    private final Plane start;
    private final List<RayHit> uncut;
    private final List<List<RayHit>> hits;
    private final double[] costs;
    private final int[] visited;
    private final int[] scratch;
    private int visit;
    private int @Nullable [] faults;
    private long work;
    private final double[] xs;
    private final double[] ys;
    private final FaultGrid grid;
    private boolean gridIsStale = true;

    /** Takes the height along the view's line of sight from which it looks: a section's plane, or one clear of the stock. */
    LinesOfSight(PlacedView view, Probes probes, double from, double depth, double tolerance) {
        this.tolerance = tolerance;
        frame = view.frame();
        hiddenLines = view.hasHiddenLines();
        points = probes.points();
        terms = probes.terms();
        Vec3 away = frame.z().times(-1);
        rays = points.stream()
                .map(p -> new StraightLine(frame.apply(new Vec3(p.x(), p.y(), from)), away))
                .toList();
        leftToRight = IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> points.get(i).x()))
                .mapToInt(i -> i)
                .toArray();
        lefts = Arrays.stream(leftToRight).mapToDouble(i -> points.get(i).x()).toArray();
        xs = points.stream().mapToDouble(Vec2::x).toArray();
        ys = points.stream().mapToDouble(Vec2::y).toArray();
        grid = new FaultGrid(view.bounds(), 2 * tolerance);
        List<List<Integer>> lists = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(points.size())
                .toList();
        for (int i = 0; i < terms.size(); i++) {
            lists.get(terms.get(i).a()).add(i);
            lists.get(terms.get(i).b()).add(i);
        }
        termsOfRay = lists.stream()
                .map(list -> list.stream().mapToInt(i -> i).toArray())
                .toArray(int[][]::new);
        start = Plane.through(frame.apply(new Vec3(0, 0, from)), frame.z());
        uncut = List.of(
                new RayHit(0, start, false),
                new RayHit(depth, Plane.through(frame.apply(new Vec3(0, 0, from - depth)), away), false));
        hits = new ArrayList<>(Collections.nCopies(points.size(), uncut));
        costs = IntStream.range(0, terms.size())
                .mapToDouble(i -> cost(terms.get(i)))
                .toArray();
        visited = new int[terms.size()];
        scratch = new int[Math.max(terms.size(), points.size())];
    }

    double cost() {
        return Arrays.stream(faults()).mapToDouble(term -> costs[term]).sum();
    }

    /** How many lines of sight have been cast through a tool. */
    long work() {
        return work;
    }

    /** About the cost within a cut's reach, and seldom less: the most that it can gain here. */
    double costNear(Cutting cut) {
        if (gridIsStale) {
            grid.clear();
            for (int fault : faults()) {
                Probes.Term term = terms.get(fault);
                grid.add(xs[term.a()], ys[term.a()], costs[fault]);
                grid.add(xs[term.b()], ys[term.b()], term.demand() == Probes.Demand.NO_EDGE ? costs[fault] : 0);
            }
            grid.sum();
            gridIsStale = false;
        }
        return grid.within(footprint(cut));
    }

    /** What a cut mends, estimated from some of the faults in its reach. */
    double mends(Cutting cut) {
        Envelope box = footprint(cut);
        int count = 0;
        for (int fault : faults()) {
            Probes.Term term = terms.get(fault);
            if (box.contains(xs[term.a()], ys[term.a()]) || box.contains(xs[term.b()], ys[term.b()])) {
                scratch[count++] = fault;
            }
        }
        work += faults().length / 200;
        int taken = Math.min(count, 2 * SAMPLE);
        double gain = 0;
        for (int i = 0; i < taken; i++) {
            int fault = scratch[(int) ((i + 0.5) * count / taken)];
            gain += costs[fault] - costAfter(terms.get(fault), cut, box);
        }
        return taken == 0 ? 0 : gain * count / taken;
    }

    /** What a cut spoils, estimated from some of the lines of sight in its reach. */
    double spoils(Cutting cut) {
        Envelope box = footprint(cut);
        int count = 0;
        for (int i = firstFrom(box.getMinX()); i < lefts.length && lefts[i] <= box.getMaxX(); i++) {
            int ray = leftToRight[i];
            if (ys[ray] >= box.getMinY() && ys[ray] <= box.getMaxY() && termsOfRay[ray].length > 0) {
                scratch[count++] = ray;
            }
        }
        work += count / 200;
        int taken = Math.min(count, SAMPLE);
        double loss = 0;
        for (int i = 0; i < taken; i++) {
            int[] own = termsOfRay[scratch[(int) ((i + 0.5) * count / taken)]];
            int term = own[i % own.length];
            // Each term belongs to two lines of sight.
            loss += costs[term] > 0 ? 0 : costAfter(terms.get(term), cut, box) * own.length / 2;
        }
        return taken == 0 ? 0 : loss * count / taken;
    }

    private double costAfter(Probes.Term term, Cutting cut, Envelope box) {
        int a = term.a();
        int b = term.b();
        return cost(
                term,
                box.contains(xs[a], ys[a]) ? after(hits.get(a), a, cut) : hits.get(a),
                box.contains(xs[b], ys[b]) ? after(hits.get(b), b, cut) : hits.get(b));
    }

    private int firstFrom(double x) {
        int found = Arrays.binarySearch(lefts, x);
        return found < 0 ? -found - 1 : found;
    }

    /** The numbers of the view's pieces that are not explained. */
    Set<Integer> unexplained() {
        return Arrays.stream(faults())
                .map(term -> terms.get(term).piece())
                .filter(piece -> piece >= 0)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    Change adding(Cutting cut) {
        return change(cut, ray -> after(hits.get(ray), ray, cut));
    }

    /** What it changes to have only the other cuts. */
    Change without(Cutting cut, List<Cutting> others) {
        Envelope box = footprint(cut);
        List<Cutting> near = others.stream()
                .filter(other -> footprint(other).intersects(box))
                .toList();
        List<Envelope> boxes = near.stream().map(this::footprint).toList();
        return change(cut, ray -> {
            List<RayHit> left = uncut;
            Vec2 point = points.get(ray);
            for (int i = 0; i < near.size(); i++) {
                left = boxes.get(i).contains(point.x(), point.y()) ? after(left, ray, near.get(i)) : left;
            }
            return isSame(left, hits.get(ray)) ? hits.get(ray) : left;
        });
    }

    void apply(Change change) {
        for (int i = 0; i < change.rays().size(); i++) {
            hits.set(change.rays().get(i), change.hits().get(i));
        }
        for (int ray : change.rays()) {
            for (int term : termsOfRay[ray]) {
                costs[term] = cost(terms.get(term));
            }
        }
        faults = null;
        gridIsStale = true;
    }

    List<List<RayHit>> saved() {
        return new ArrayList<>(hits);
    }

    void restore(List<List<RayHit>> saved) {
        List<Integer> changed = IntStream.range(0, hits.size())
                .filter(ray -> !isSame(hits.get(ray), saved.get(ray)))
                .boxed()
                .toList();
        apply(new Change(changed, changed.stream().map(saved::get).toList(), 0));
    }

    /** The length of material that differs from a saved state, along the line of sight where it differs most. */
    double difference(List<List<RayHit>> saved) {
        return IntStream.range(0, hits.size())
                .filter(ray -> !isSame(hits.get(ray), saved.get(ray)))
                .mapToDouble(ray -> length(RayHit.combined(hits.get(ray), saved.get(ray), false, 0))
                        + length(RayHit.combined(saved.get(ray), hits.get(ray), false, 0)))
                .max()
                .orElse(0);
    }

    private static double length(List<RayHit> hits) {
        return IntStream.range(0, hits.size())
                .mapToDouble(i -> hits.get(i).t() * (i % 2 == 0 ? -1 : 1))
                .sum();
    }

    private List<RayHit> after(List<RayHit> before, int ray, Cutting cut) {
        if (before.isEmpty()) {
            return before;
        }
        work += cut.tool() instanceof PrismTool ? 1 : 3;
        return RayHit.combined(before, cut.tool().cast(rays.get(ray)), cut.keeps(), tolerance / 2);
    }

    @SuppressWarnings("ReferenceEquality") // Surfaces are compared as the very faces of the tools.
    private static boolean isSame(List<RayHit> a, List<RayHit> b) {
        boolean same = a.size() == b.size();
        for (int i = 0; same && a != b && i < a.size(); i++) {
            same = a.get(i).surface() == b.get(i).surface()
                    && a.get(i).t() == b.get(i).t();
        }
        return same;
    }

    @SuppressWarnings("ReferenceEquality") // An unchanged line of sight keeps its very list.
    private Change change(Cutting cut, IntFunction<List<RayHit>> recast) {
        Envelope box = footprint(cut);
        List<Integer> changed = new ArrayList<>();
        List<List<RayHit>> swapped = new ArrayList<>();
        for (int i = firstFrom(box.getMinX()); i < lefts.length && lefts[i] <= box.getMaxX(); i++) {
            int ray = leftToRight[i];
            double y = ys[ray];
            List<RayHit> now = y >= box.getMinY() && y <= box.getMaxY() ? recast.apply(ray) : hits.get(ray);
            if (now != hits.get(ray)) {
                changed.add(ray);
                swapped.add(hits.set(ray, now));
            }
        }
        visit++;
        double gain = 0;
        for (int ray : changed) {
            for (int term : termsOfRay[ray]) {
                if (visited[term] != visit) {
                    visited[term] = visit;
                    gain += costs[term] - cost(terms.get(term));
                }
            }
        }
        for (int i = 0; i < changed.size(); i++) {
            swapped.set(i, hits.set(changed.get(i), swapped.get(i)));
        }
        work += changed.size();
        return new Change(changed, swapped, gain);
    }

    private double cost(Probes.Term term) {
        return cost(term, hits.get(term.a()), hits.get(term.b()));
    }

    private double cost(Probes.Term term, List<RayHit> a, List<RayHit> b) {
        if (term.demand() == Probes.Demand.CUT || term.demand() == Probes.Demand.NOT_CUT) {
            boolean cut = !a.isEmpty() && a.get(0).t() < tolerance;
            return cut == (term.demand() == Probes.Demand.CUT) ? 0 : term.weight();
        }
        StraightLine ray = rays.get(term.a());
        RayHit.Join front = a.isEmpty() || b.isEmpty()
                ? a.size() == b.size() ? RayHit.Join.SAME : RayHit.Join.SHARP
                : a.get(0).join(ray, b.get(0), tolerance);
        if (term.demand() == Probes.Demand.NO_EDGE) {
            return front == RayHit.Join.SHARP || behind(a, b, ray) == RayHit.Join.SHARP ? term.weight() : 0;
        }
        boolean visible = term.demand() == Probes.Demand.VISIBLE_EDGE;
        if (visible ? front != RayHit.Join.SAME : front == RayHit.Join.SHARP) {
            return visible ? 0 : WRONG_STYLE * term.weight();
        }
        boolean hidden = behind(a, b, ray) != RayHit.Join.SAME;
        if (!hidden && front == RayHit.Join.SAME && isSeam(term, visible ? a.subList(0, Math.min(1, a.size())) : a)) {
            return SEAM * term.weight();
        }
        return term.weight() * (hidden ? (visible ? WRONG_STYLE : 0) : front == RayHit.Join.SAME ? 1 : WRONG_STYLE);
    }

    /** Whether a term's line lies in a plane through the axis of a round face that it crosses. */
    private boolean isSeam(Probes.Term term, List<RayHit> crossed) {
        StraightLine ray = rays.get(term.a());
        for (RayHit hit : crossed) {
            if (hit.surface() instanceof RoundSurface round) {
                Vec3 middle = ray.origin().towards(rays.get(term.b()).origin(), 0.5);
                Vec3 across = ray.origin().minus(middle).unit();
                if (Math.abs(across.dot(round.frame().z())) < 1e-3
                        && Math.abs(middle.minus(round.frame().origin()).dot(across)) < tolerance) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The plainest edge between two lines of sight behind their first faces, if the view draws such edges. */
    private RayHit.Join behind(List<RayHit> a, List<RayHit> b, StraightLine ray) {
        if (!hiddenLines) {
            return RayHit.Join.SAME;
        }
        RayHit.Join most = a.size() == b.size() ? RayHit.Join.SAME : RayHit.Join.SHARP;
        for (int i = 1; i < a.size() && most != RayHit.Join.SHARP; i++) {
            RayHit.Join join = a.get(i).join(ray, b.get(i), tolerance);
            most = join.compareTo(most) > 0 ? join : most;
        }
        return most;
    }

    private int[] faults() {
        if (faults == null) {
            faults = IntStream.range(0, costs.length)
                    .filter(term -> costs[term] > 0)
                    .toArray();
        }
        return faults;
    }

    private Envelope footprint(Cutting cut) {
        if (cut.keeps()) {
            return new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);
        }
        Bounds box = cut.tool().bounds();
        Vec3 centre = box.centre();
        Vec3 half = box.max().minus(centre);
        double x = centre.dot(frame.x());
        double y = centre.dot(frame.y());
        double width = reach(half, frame.x());
        double height = reach(half, frame.y());
        return new Envelope(x - width, x + width, y - height, y + height);
    }

    private static double reach(Vec3 half, Vec3 way) {
        return Math.abs(half.x() * way.x()) + Math.abs(half.y() * way.y()) + Math.abs(half.z() * way.z());
    }
}
