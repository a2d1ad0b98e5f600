package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.intersect.Intersections;
import org.axostep.converters.kernel.intersect.Meeting;
import org.axostep.converters.kernel.intersect.Roots;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.PointIndex;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec3;

/** Surfaces cut by each other: the vertices where three meet, and the seams between them where two do. */
public final class Arrangement {
    /**
     * A stretch of an intersection between two neighbouring vertices.
     *
     * @param surfaces the patches that it lies in, two or more
     */
    public record Seam(Brep.Edge edge, List<Integer> surfaces) {}

    /** A whole intersection curve and every patch that it lies in. */
    private record Carrier(Meeting meeting, List<Integer> surfaces) {}

    private record Stop(double t, int vertex) {}

    private final List<Patch> patches;
    private final double tolerance;
    private final Predicate<Bounds> splinesIn;
    private final Bounds box;
    private final BoxTree index;
    private final List<Vec3> vertices = new ArrayList<>();
    private final PointIndex<Integer> vertexIndex = new PointIndex<>();
    private final List<Seam> seams = new ArrayList<>();
    private final Map<Long, List<Carrier>> known = new HashMap<>();
    private final List<Carrier> carriers = new ArrayList<>();
    private final Set<Long> touching = new HashSet<>();

    /** Things nearer than the tolerance are taken to coincide or to touch. */
    public Arrangement(List<Patch> candidates, double tolerance, Deadline deadline) {
        this(candidates, tolerance, place -> true, deadline);
    }

    /** The same, but curves that are no conics, which cost most, are only followed in the places that pass a test. */
    public Arrangement(List<Patch> candidates, double tolerance, Predicate<Bounds> splinesIn, Deadline deadline) {
        this.splinesIn = splinesIn;
        this.tolerance = tolerance;
        // Planes go first, as a line that several surfaces share is taken from the first two, and theirs is the surest.
        patches = Patch.merged(candidates, tolerance).stream()
                .sorted(Comparator.comparing(p -> !(p.surface() instanceof Plane)))
                .map(p -> new Patch(p.surface(), p.box().grown(4 * tolerance)))
                .toList();
        box = patches.stream().map(Patch::box).reduce(Bounds::union).orElse(Bounds.of(List.of()));
        BoxTree.Builder builder = new BoxTree.Builder(patches.size());
        for (int i = 0; i < patches.size(); i++) {
            builder.add(i, patches.get(i).box().min())
                    .add(i, patches.get(i).box().max());
        }
        index = builder.build();
        for (int i = 0; i < patches.size(); i++) {
            deadline.check();
            for (int j : near(patches.get(i).box())) {
                if (j > i) {
                    intersect(i, j);
                }
            }
        }
        for (Carrier carrier : carriers) {
            deadline.check();
            cut(carrier);
        }
    }

    public List<Patch> patches() {
        return patches;
    }

    public List<Vec3> vertices() {
        return vertices;
    }

    public List<Seam> seams() {
        return seams;
    }

    public double tolerance() {
        return tolerance;
    }

    public Surface surface(int patch) {
        return patches.get(patch).surface();
    }

    /** Whether two patches touch along a curve, so that an edge between them is smooth. */
    public boolean areTangent(int a, int b) {
        return touching.contains(pair(a, b));
    }

    /** Where a line through the arrangement crosses or touches a patch. */
    public record Piercing(int patch, double t, boolean touch) {}

    public List<Piercing> piercings(StraightLine line, double touchWithin) {
        double middle = line.parameter(box.centre());
        double start = middle - box.diagonal();
        double end = middle + box.diagonal();
        List<Piercing> found = new ArrayList<>();
        index.forEach(line.point(start), line.point(end), 0, patch -> {
            Bounds own = patches.get(patch).box();
            double centre = line.parameter(own.centre());
            if (!Roots.liesOn(line, start, end, surface(patch), tolerance)) {
                for (Roots.Root root : Roots.of(
                        line,
                        centre - own.diagonal() * 0.51,
                        centre + own.diagonal() * 0.53,
                        surface(patch),
                        touchWithin)) {
                    if (own.contains(line.point(root.t()))) {
                        found.add(new Piercing(patch, root.t(), root.touch()));
                    }
                }
            }
        });
        return found;
    }

    private List<Integer> near(Bounds region) {
        Vec3 size = region.max().minus(region.min());
        double longest = Math.max(size.x(), Math.max(size.y(), size.z()));
        Vec3 half = new Vec3(
                size.x() == longest ? size.x() / 2 : 0,
                size.y() == longest ? size.y() / 2 : 0,
                size.z() == longest ? size.z() / 2 : 0);
        List<Integer> found = new ArrayList<>();
        index.forEach(region.centre().minus(half), region.centre().plus(half), region.middleSide() / 2, patch -> {
            if (patches.get(patch).box().overlaps(region)) {
                found.add(patch);
            }
        });
        Collections.sort(found);
        return found;
    }

    private void intersect(int i, int j) {
        Bounds shared = patches.get(i).box().common(patches.get(j).box());
        // A wall cuts a chamfer in a hyperbola, which is often so short or flat that it passes for a line or an arc.
        boolean section = surface(i) instanceof Plane
                ? surface(j) instanceof Cone
                : surface(j) instanceof Plane && surface(i) instanceof Cone;
        for (Meeting meeting :
                Intersections.of(surface(i), surface(j), shared, tolerance, section ? place -> true : splinesIn)) {
            if (meeting.tangent()) {
                touching.add(pair(i, j));
            }
            Curve curve = meeting.curve();
            Vec3 probe = curve.point(curve.parameter(shared.centre()));
            boolean misses = probe.distance(shared.centre()) > 0.51 * shared.diagonal()
                    && !(curve instanceof Ellipse e && !e.isCircle());
            if (!misses && knownAs(meeting, probe, List.of(i, j)).isEmpty()) {
                Carrier carrier = carrier(meeting, i, j);
                Carrier same = knownAs(meeting, probe, carrier.surfaces()).orElse(carrier);
                carrier.surfaces().stream()
                        .filter(k -> !same.surfaces().contains(k))
                        .toList()
                        .forEach(same.surfaces()::add);
                if (same.equals(carrier)) {
                    carriers.add(carrier);
                }
                pairs(same.surfaces())
                        .forEach(pair -> known.computeIfAbsent(pair, key -> new ArrayList<>())
                                .add(same));
            }
        }
    }

    /** The carrier that two of these patches already share along this curve. */
    private Optional<Carrier> knownAs(Meeting meeting, Vec3 probe, List<Integer> surfaces) {
        Curve curve = meeting.curve();
        Vec3 second = curve instanceof SplineCurve
                ? probe
                : curve.point(curve.parameter(probe) + (meeting.end() - meeting.start()) / 5);
        return pairs(surfaces).stream()
                .flatMap(pair -> known.getOrDefault(pair, List.of()).stream())
                .filter(other -> other.meeting().curve().distance(probe) < 4 * tolerance
                        && other.meeting().curve().distance(second) < 4 * tolerance)
                .findFirst();
    }

    private List<Long> pairs(List<Integer> surfaces) {
        List<Long> pairs = new ArrayList<>();
        for (int a = 0; a < surfaces.size(); a++) {
            for (int b = 0; b < a; b++) {
                pairs.add(pair(surfaces.get(a), surfaces.get(b)));
            }
        }
        return pairs;
    }

    /** Adds the other patches that hold the curve. A line then goes on as far as any of them. */
    private Carrier carrier(Meeting found, int i, int j) {
        Meeting meeting = found;
        if (found.curve() instanceof StraightLine line) {
            double middle = line.parameter(box.centre());
            meeting = new Meeting(
                    line,
                    found.nodes().isEmpty() ? middle - 0.51 * box.diagonal() : 0,
                    middle + 0.53 * box.diagonal(),
                    found.tangent(),
                    found.nodes());
        }
        List<Integer> surfaces = new ArrayList<>(List.of(i, j));
        for (int k : along(meeting)) {
            if (k != i && k != j && holds(k, meeting)) {
                surfaces.add(k);
            }
        }
        return new Carrier(meeting, surfaces);
    }

    private boolean holds(int patch, Meeting meeting) {
        double[] range = range(meeting, patch);
        return Roots.liesOn(meeting.curve(), range[0], range[1], surface(patch), 1.5 * tolerance)
                && (!(meeting.curve() instanceof StraightLine line)
                        || Math.abs(surface(patch)
                                        .normalAt(line.point((range[0] + range[1]) / 2))
                                        .dot(line.direction()))
                                < 0.02);
    }

    /** The parameters between which the curve can be in a patch's box. */
    private double[] range(Meeting meeting, int patch) {
        if (!(meeting.curve() instanceof StraightLine line)) {
            return new double[] {meeting.start(), meeting.end()};
        }
        Bounds own = patches.get(patch).box();
        Vec3 size = own.max().minus(own.min());
        Vec3 way = line.direction();
        double reach = (Math.abs(size.x() * way.x()) + Math.abs(size.y() * way.y()) + Math.abs(size.z() * way.z())) / 2;
        double middle = line.parameter(own.centre());
        return new double[] {Math.max(meeting.start(), middle - reach), Math.max(meeting.start(), middle + reach)};
    }

    private List<Integer> along(Meeting meeting) {
        Curve curve = meeting.curve();
        if (curve instanceof StraightLine) {
            List<Integer> found = new ArrayList<>();
            index.forEach(curve.point(meeting.start()), curve.point(meeting.end()), 0, found::add);
            Collections.sort(found);
            return found;
        }
        return near(curve instanceof Ellipse ellipse ? ellipse.bounds() : Bounds.of(((SplineCurve) curve).poles()));
    }

    private void cut(Carrier carrier) {
        Meeting meeting = carrier.meeting();
        Curve curve = meeting.curve();
        List<Stop> stops = new ArrayList<>();
        meeting.nodes().forEach(t -> stops.add(new Stop(t, vertex(curve.point(t)))));
        for (int k : along(meeting)) {
            if (!carrier.surfaces().contains(k)) {
                double[] range = range(meeting, k);
                for (Roots.Root root : Roots.of(curve, range[0], range[1], surface(k), tolerance)) {
                    Vec3 point = curve.point(root.t());
                    if (patches.get(k).box().contains(point)
                            && holding(carrier, point, point, point).size() > 1) {
                        stops.add(new Stop(root.t(), vertex(point)));
                    }
                }
            }
        }
        stops.sort(Comparator.comparingDouble(Stop::t));
        if (meeting.isClosed()) {
            if (stops.isEmpty()) {
                stops.add(new Stop(meeting.start(), vertex(curve.point(meeting.start()))));
            }
            stops.add(new Stop(stops.get(0).t() + curve.period(), stops.get(0).vertex()));
        }
        for (int s = 0; s + 1 < stops.size(); s++) {
            Stop from = stops.get(s);
            Stop to = stops.get(s + 1);
            Brep.Edge edge = new Brep.Edge(from.vertex(), to.vertex(), curve, from.t(), to.t());
            if (from.vertex() != to.vertex() || edge.at(0.5).distance(edge.at(0)) > 4 * tolerance) {
                List<Integer> surfaces = holding(carrier, edge.at(0), edge.at(0.5), edge.at(1));
                if (surfaces.size() > 1) {
                    seams.add(new Seam(edge, surfaces));
                }
            }
        }
    }

    private List<Integer> holding(Carrier carrier, Vec3 a, Vec3 b, Vec3 c) {
        List<Integer> holding = new ArrayList<>();
        for (int patch : carrier.surfaces()) {
            Bounds own = patches.get(patch).box();
            if (own.contains(a) && own.contains(b) && own.contains(c)) {
                holding.add(patch);
            }
        }
        return holding;
    }

    private int vertex(Vec3 point) {
        double reach = 3 * tolerance;
        return vertexIndex
                .find(point, reach, vertex -> vertices.get(vertex).distance(point) < reach)
                .orElseGet(() -> {
                    vertexIndex.add(point, vertices.size());
                    vertices.add(point);
                    return vertices.size() - 1;
                });
    }

    private long pair(int a, int b) {
        return (long) Math.min(a, b) * patches.size() + Math.max(a, b);
    }
}
