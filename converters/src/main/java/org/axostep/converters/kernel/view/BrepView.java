package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.brep.PatchGrid;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.SignChanges;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A solid in a parallel projection: its edges and silhouettes, in visible and hidden stretches. Seams and edges between
 * faces of one surface are left out.
 *
 * <p>Each line is cut where its picture meets a contour, and each piece is judged by two rays that pass just to its
 * left and right. It is visible if either reaches the viewer. So no ray runs along a face that is seen edge-on, and a
 * line exactly behind a visible one is mostly visible too.
 */
public final class BrepView {
    /** The share of a stretch at which it is judged: off the middle, where symmetry puts special points. */
    static final double INNER = 0.4629;

    /** How far the rays pass beside a line, as a share of the solid's size: well above rounding. */
    private static final double ASIDE = 2e-7;

    /** The cosine of the greatest angle between faces that are tangent. Half a degree allows for fitted blends. */
    private static final double SMOOTH = Math.cos(Math.toRadians(0.5));

    /** The cosine within which a normal along a whole edge counts as square to the line of sight. */
    private static final double GRAZING = 1e-5;

    /** A line before its visibility is known. One between two faces that look away is hidden throughout. */
    private record Candidate(SpacePath path, ViewLine.Kind kind, boolean behind, List<Double> cuts) {}

    private final BrepIndex index;
    private final Brep brep;
    private final Projection projection;
    private final Vec3 eye;
    private final double size;
    private final double aside;
    private final List<Candidate> candidates = new ArrayList<>();
    private final List<SpacePath> contours = new ArrayList<>();
    private final List<List<Vec3>> gates = new ArrayList<>();

    private BrepView(BrepIndex index, Projection projection, Vec3 towardsViewer) {
        this.index = index;
        this.projection = projection;
        brep = index.brep();
        eye = sight(projection, towardsViewer);
        size = index.bounds().diagonal();
        aside = ASIDE * size + 3 * brep.tolerance();
    }

    /** The lines of a view, none twice. {@code eye} says from which end of the line of sight the solid is seen. */
    public static List<ViewLine> lines(BrepIndex index, Projection projection, Vec3 eye) {
        return new BrepView(index, projection, eye).draw();
    }

    /** A drawing of a solid, with or without its hidden lines and its tangent edges. */
    public static List<Trace> traces(Brep brep, Projection projection, Vec3 eye, boolean hidden, boolean tangents) {
        return lines(new BrepIndex(brep), projection, eye).stream()
                .filter(line -> (hidden || !line.isHidden()) && (tangents || line.kind() != ViewLine.Kind.TANGENT))
                .map(ViewLine::trace)
                .toList();
    }

    /** For each silhouette of a lone face, a few points along it. */
    public static List<List<Vec3>> silhouettePoints(FaceDomain face, Vec3 eye) {
        List<Vec3> gates = new ArrayList<>();
        double longest = 0;
        for (FaceDomain.Chord chord : face.chords()) {
            DoubleUnaryOperator towards =
                    t -> face.surface().normalAt(chord.curve().point(t)).dot(eye);
            double[] ends = {Math.min(chord.start(), chord.end()), Math.max(chord.start(), chord.end())};
            Arrays.stream(SignChanges.of(towards, ends, 0))
                    .mapToObj(chord.curve()::point)
                    .forEach(gates::add);
            longest = Math.max(
                    longest, chord.curve().point(ends[0]).distance(chord.curve().point(ends[1])));
        }
        return Silhouettes.of(face, eye, gates, longest / 100).stream()
                .map(path -> DoubleStream.of(0.21, INNER, 0.77)
                        .mapToObj(share -> path.point(path.start() + share * (path.end() - path.start())))
                        .toList())
                .toList();
    }

    /** The picture of one edge, as a visible line. A curve runs the edge's way. */
    public static Trace picture(Brep.Edge edge, Projection projection) {
        return SpacePath.of(edge.curve(), edge.start(), edge.end())
                .picture(edge.start(), edge.end(), projection, Drawing.Style.SOLID);
    }

    /** The view at true size from a direction, with y up the page and Z as upright as it can be. */
    public static Projection facing(Vec3 eye) {
        Plane.Frame frame = new Plane(eye.unit(), 0).frame();
        Vec3 u = frame.u();
        Vec3 v = frame.v();
        return new Projection(
                Vec2.ZERO, new Axes(new Vec2(u.x(), v.x()), new Vec2(u.y(), v.y()), new Vec2(u.z(), v.z())));
    }

    /** The vector square to the line of sight that some axes draw so. */
    public static Vec3 lifted(Axes axes, Vec2 drawn) {
        Vec3 u = new Vec3(axes.x().x(), axes.y().x(), axes.z().x());
        Vec3 v = new Vec3(axes.x().y(), axes.y().y(), axes.z().y());
        Vec3 normal = u.cross(v);
        return v.times(drawn.x()).minus(u.times(drawn.y())).cross(normal).times(1 / normal.dot(normal));
    }

    /** The unit vector that the projection draws as a point, on the viewer's side. */
    public static Vec3 sight(Projection projection, Vec3 towardsViewer) {
        Vec3 sight = projection.axes().eye(false);
        return sight.dot(towardsViewer) < 0 ? sight.times(-1) : sight;
    }

    private List<ViewLine> draw() {
        int[] sides = new int[2 * brep.edges().size()];
        for (int face = 0; face < brep.faces().size(); face++) {
            gates.add(new ArrayList<>());
            for (Face.Use use : brep.faces().get(face).uses()) {
                sides[2 * use.edge() + (use.reversed() ? 1 : 0)] = face;
                gates.get(face).add(brep.vertices().get(brep.tail(use)));
            }
        }
        for (int edge = 0; edge < brep.edges().size(); edge++) {
            addEdge(edge, sides[2 * edge], sides[2 * edge + 1]);
        }
        for (int face = 0; face < brep.faces().size(); face++) {
            if (!(brep.faces().get(face).surface() instanceof Plane)) {
                double near = 1e-3 * index.box(face).diagonal() + aside;
                FaceDomain domain = index.domain(face);
                Optional<PatchGrid> grid = index.grid(face);
                for (SpacePath path : grid.isPresent()
                        ? FreeSilhouettes.of(domain, grid.get(), eye)
                        : Silhouettes.of(domain, eye, gates.get(face), near)) {
                    candidates.add(new Candidate(path, ViewLine.Kind.SILHOUETTE, false, new ArrayList<>()));
                    contours.add(path);
                }
            }
        }
        Contours blinds = new Contours(contours, facing(eye), aside);
        List<ViewLine> lines = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (!candidate.behind()) {
                blinds.cut(candidate.path(), candidate.cuts());
            }
            split(candidate, lines);
        }
        return distinct(lines);
    }

    /** Takes an edge with the faces on its left and on its right. */
    private void addEdge(int number, int left, int right) {
        Brep.Edge edge = brep.edges().get(number);
        if (edge.curve() instanceof StraightLine line
                && line.direction().cross(eye).length() < Silhouettes.EDGE_ON) {
            return;
        }
        SpacePath path = new SpacePath(
                edge.curve(),
                edge.curve()::point,
                edge.curve().samples(edge.start(), edge.end()),
                index.polyline(number));
        List<Double> cuts = new ArrayList<>();
        int leftFacing = facing(path, left, cuts);
        int rightFacing = facing(path, right, cuts);
        ViewLine.Kind kind = kind(edge, brep.faces().get(left), brep.faces().get(right));
        if (kind == null) {
            return;
        }
        boolean oneWay = leftFacing == rightFacing && leftFacing != 0;
        if (!oneWay && kind != ViewLine.Kind.TANGENT) {
            contours.add(path);
        }
        candidates.add(new Candidate(path, kind, oneWay && leftFacing < 0, cuts));
    }

    /** 1 or -1 if a face looks to or from the viewer all along an edge, or else 0. Notes where that changes. */
    private int facing(SpacePath path, int number, List<Double> cuts) {
        Brep.Face face = brep.faces().get(number);
        double[] values = new double[face.surface() instanceof Plane ? 1 : path.stations().length];
        double low = 1;
        double high = -1;
        for (int i = 0; i < values.length; i++) {
            values[i] = face.outward(path.points().get(i)).dot(eye);
            low = Math.min(low, values[i]);
            high = Math.max(high, values[i]);
        }
        if (low < 0 && high > 0) {
            DoubleUnaryOperator towards = t -> face.outward(path.point(t)).dot(eye);
            for (double t : SignChanges.of(towards, path.stations(), values, Silhouettes.EDGE_ON)) {
                cuts.add(t);
                gates.get(number).add(path.point(t));
            }
        }
        return low > GRAZING ? 1 : high < -GRAZING ? -1 : 0;
    }

    /** Why an edge is a line, if it is one. */
    private ViewLine.@Nullable Kind kind(Brep.Edge edge, Brep.Face left, Brep.Face right) {
        boolean grazing = true;
        for (double share : new double[] {INNER, 0.13, 0.83}) {
            Vec3 normal = left.outward(edge.at(share));
            if (normal.dot(right.outward(edge.at(share))) < SMOOTH) {
                return ViewLine.Kind.SHARP;
            }
            grazing &= Math.abs(normal.dot(eye)) < GRAZING;
        }
        Vec3 point = edge.at(INNER);
        Vec3 along = edge.curve().tangent(edge.start() + INNER * (edge.end() - edge.start()));
        Vec3 inwards = left.outward(point).cross(along).unit().times(1e-3 * size);
        // An S-bend that is edge-on for an instant has no silhouette there.
        double before = left.outward(point.plus(inwards)).dot(eye);
        double after = right.outward(point.minus(inwards)).dot(eye);
        if (grazing && (before * after < 0 || Math.min(Math.abs(before), Math.abs(after)) < GRAZING)) {
            return ViewLine.Kind.SILHOUETTE;
        }
        return isOneSurface(left.surface(), right.surface(), point) ? null : ViewLine.Kind.TANGENT;
    }

    private boolean isOneSurface(Surface a, Surface b, Vec3 shared) {
        if (a.equals(b) || (a instanceof Plane && b instanceof Plane)) {
            return true;
        }
        Vec2 uv = a.parameters(shared);
        return a instanceof RoundSurface
                && a.getClass() == b.getClass()
                && Math.abs(b.distance(a.point(uv.x() + 1, uv.y() + 0.5))) < aside
                && Math.abs(b.distance(a.point(uv.x() - 2, uv.y() + 0.2))) < aside;
    }

    private void split(Candidate candidate, List<ViewLine> lines) {
        SpacePath path = candidate.path();
        double span = path.end() - path.start();
        double least = 1e-6 * span;
        List<Double> cuts = candidate.cuts();
        cuts.removeIf(t -> !(t < path.end() - least));
        cuts.add(path.end());
        Collections.sort(cuts);
        List<Double> changes = new ArrayList<>();
        boolean firstHidden = false;
        boolean hidden = false;
        double from = path.start();
        for (double to : cuts) {
            if (to - from >= least) {
                boolean now = candidate.behind() || isHidden(path, from + INNER * (to - from));
                firstHidden = changes.isEmpty() ? now : firstHidden;
                if (changes.isEmpty() || now != hidden) {
                    changes.add(from);
                }
                hidden = now;
                from = to;
            }
        }
        changes.add(path.end());
        // The stretch across the start of a whole ellipse is one arc.
        if (changes.size() > 2
                && hidden == firstHidden
                && path.curve() instanceof Ellipse
                && span > Angles.TURN - 1e-9) {
            changes.remove(0);
            changes.set(changes.size() - 1, changes.get(0) + span);
            firstHidden = !firstHidden;
        }
        for (int i = 0; i + 1 < changes.size(); i++) {
            Drawing.Style style = firstHidden == (i % 2 == 0) ? Drawing.Style.HIDDEN : Drawing.Style.SOLID;
            Trace trace = path.picture(changes.get(i), changes.get(i + 1), projection, style);
            lines.add(new ViewLine(trace, candidate.kind(), (changes.get(i + 1) - changes.get(i)) / span));
        }
    }

    private boolean isHidden(SpacePath path, double t) {
        Vec3 point = path.point(t);
        Vec3 side = path.tangent(t).cross(eye).unit().times(aside);
        return isBlocked(point.plus(side)) && isBlocked(point.minus(side));
    }

    /** The line's own faces rise beside it, so the ray starts a little in front. */
    private boolean isBlocked(Vec3 point) {
        double start = Math.min(100 * aside, 1e-3 * size + aside);
        return index.any(new StraightLine(point, eye), start, Double.POSITIVE_INFINITY, crossing -> true);
    }

    /** Of lines with one picture, keeps the one that a drawing is surest to show. */
    private List<ViewLine> distinct(List<ViewLine> lines) {
        Axes axes = projection.axes();
        double grain = aside
                * Math.max(
                        axes.x().length(), Math.max(axes.y().length(), axes.z().length()));
        lines.sort(Comparator.comparing(ViewLine::isHidden).thenComparing(ViewLine::kind));
        Map<List<Long>, ViewLine> first = new HashMap<>();
        List<ViewLine> kept = new ArrayList<>();
        for (ViewLine line : lines) {
            Trace trace = line.trace();
            if (trace.kind() == EdgeKind.LINE && trace.first().distance(trace.last()) < grain) {
                continue;
            }
            List<Long> key = key(trace, grain);
            ViewLine other = first.get(key);
            // A hidden edge stays under a tangent edge, which may be left out.
            if (other == null || (other.kind() == ViewLine.Kind.TANGENT && line.kind() != ViewLine.Kind.TANGENT)) {
                first.put(key, line);
                kept.add(line);
            }
        }
        return kept;
    }

    /** Numbers that are equal for two traces with one picture, whichever way they run, but for rounding. */
    static List<Long> key(Trace trace, double grain) {
        Conic conic = trace.conic();
        Vec2 middle = trace.first().towards(trace.last(), 0.5);
        Vec2 half = trace.last().minus(middle);
        List<Vec2> radii = List.of(half);
        Vec2 inner = middle;
        if (conic != null) {
            boolean whole = conic.sweep() > Angles.TURN - 1e-9;
            radii = List.of(conic.a(), conic.b());
            inner = whole ? conic.centre() : conic.point(conic.start() + conic.sweep() / 2);
            middle = whole ? conic.centre() : middle;
        } else if (trace.points().size() > 2) {
            inner = Points.flat(
                    Points.mean(trace.points().stream().map(Points::raised).toList()));
        }
        DoubleStream.Builder numbers = DoubleStream.builder()
                .add(middle.x())
                .add(middle.y())
                .add(inner.x())
                .add(inner.y());
        for (Vec2 way : List.of(new Vec2(1, 0), new Vec2(0, 1), new Vec2(0.6, 0.8))) {
            double square = 0;
            for (Vec2 radius : radii) {
                square += radius.dot(way) * radius.dot(way);
            }
            numbers.add(conic == null ? Math.sqrt(square) : -Math.sqrt(square));
        }
        return numbers.build().mapToObj(x -> Math.round(x / grain)).toList();
    }
}
