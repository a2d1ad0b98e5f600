package org.axostep.converters.faces.dashed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.PlaneCircles;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A view's lines and circles, whatever their style, and the junctions where they meet. Each end of a line and each
 * circle's centre is an anchor: a place on paper whose depth is sought.
 */
final class LineNet {
    /** A stretch of a line between two junctions, along an axis or along none (-1). */
    record Segment(int from, int to, int axis) {}

    /** A circle about an axis, and its drawn arcs. It has none if only the silhouettes of its cylinder show it. */
    record Rim(int centre, int axis, double radius, Conic conic, List<Conic> arcs) {
        boolean isWhole() {
            return arcs.size() == 1 && arcs.get(0).sweep() > Angles.TURN - 1e-6;
        }
    }

    /** A segment or a rim at a junction, with an anchor of its own there. */
    record Branch(
            int anchor, @Nullable Segment segment, @Nullable Rim rim, boolean ends) {}

    /** A place where a line or an arc ends. It is loose if a free curve passes it, or nothing else does. */
    record Junction(Vec2 at, List<Branch> branches, boolean loose) {}

    final Viewpoint view;
    final List<Vec2> anchors = new ArrayList<>();
    final List<Segment> segments = new ArrayList<>();
    final List<Rim> rims = new ArrayList<>();
    final List<Junction> junctions = new ArrayList<>();

    /** The curves that are no circle about an axis: where round faces cross, slanted cuts, and silhouettes of fillets. */
    final List<Trace> freeCurves = new ArrayList<>();

    /** The lines with a junction along them, which may be several edges or a face that is seen edge-on. */
    final List<List<Segment>> sharedLines = new ArrayList<>();

    /** Each line from end to end. */
    final List<Segment> wholeLines = new ArrayList<>();

    private final Map<Integer, Junction> junctionOfAnchor = new HashMap<>();
    private final List<Vec2> places = new ArrayList<>();
    private final List<List<Branch>> branches = new ArrayList<>();

    LineNet(List<Trace> traces, Viewpoint view) {
        this.view = view;
        List<Trace> straight = new ArrayList<>();
        Map<List<Vec2>, List<Trace>> circles = new LinkedHashMap<>();
        for (Trace trace : traces) {
            Conic conic = trace.conic();
            if (trace.kind() == EdgeKind.LINE) {
                straight.add(Trace.line(trace.first(), trace.last(), Drawing.Style.SOLID));
            } else if (conic != null && PlaneCircles.axis(trace, view.axes()) >= 0) {
                circles.computeIfAbsent(List.of(conic.centre(), conic.a()), key -> new ArrayList<>())
                        .add(trace);
            } else {
                freeCurves.add(trace);
            }
        }
        List<Trace> lines = Polylines.joined(straight, view.near());
        circles.values().forEach(this::addRim);
        List<Vec2> ends = new ArrayList<>();
        lines.forEach(line -> ends.addAll(line.points()));
        rims.stream()
                .filter(rim -> !rim.isWhole())
                .flatMap(rim -> rim.arcs().stream())
                .forEach(arc -> ends.addAll(Trace.arc(arc, Drawing.Style.SOLID).points()));
        weld(ends);
        Nearby<Integer> index = Nearby.numbered(places.size(), i -> List.of(places.get(i)));
        lines.forEach(line -> addLine(line, index));
        rims.forEach(rim -> meet(rim, index));
        Nearby<Trace> free = new Nearby<>(freeCurves, curve -> Polylines.of(curve, 0.1));
        for (int i = 0; i < places.size(); i++) {
            Vec2 at = places.get(i);
            boolean loose = branches.get(i).size() == 1
                    || free.around(at, 20 * view.near()).stream()
                            .anyMatch(curve -> Polylines.distance(curve, at) < 20 * view.near());
            Junction junction = new Junction(at, branches.get(i), loose);
            junctions.add(junction);
            junction.branches().forEach(branch -> junctionOfAnchor.put(branch.anchor(), junction));
        }
    }

    Vec2 at(int anchor) {
        return anchors.get(anchor);
    }

    Vec2 step(Segment segment) {
        return at(segment.to()).minus(at(segment.from()));
    }

    Junction junction(int anchor) {
        return requireNonNull(junctionOfAnchor.get(anchor));
    }

    /** None for the centre of a rim. */
    Optional<Junction> junctionIfAny(int anchor) {
        return Optional.ofNullable(junctionOfAnchor.get(anchor));
    }

    int anchor(Vec2 place) {
        anchors.add(place);
        return anchors.size() - 1;
    }

    /** Whether a segment's line touches a rim's ellipse without crossing it. */
    boolean touches(Segment segment, Rim rim) {
        Vec2 way = step(segment).unit();
        double reach =
                Math.hypot(way.cross(rim.conic().a()), way.cross(rim.conic().b()));
        return Math.abs(Math.abs(way.cross(rim.conic().centre().minus(at(segment.from())))) - reach)
                < 1.5 * view.near();
    }

    /** Whether a segment is one of two silhouettes that run from a whole circle to a cone's tip. */
    boolean runsToTip(Segment segment) {
        return Stream.of(segment.from(), segment.to())
                .anyMatch(tip -> junction(tip).branches().size() == 2
                        && rimsTouched(segment, tip == segment.from() ? segment.to() : segment.from()).stream()
                                .anyMatch(rim -> rim.isWhole()
                                        && segment.axis() != rim.axis()
                                        && view.runsAlong(
                                                rim.axis(),
                                                at(tip).minus(rim.conic().centre()))));
    }

    /** The rims that a segment leaves at a tangent, at one of its anchors. */
    List<Rim> rimsTouched(Segment segment, int anchor) {
        return rimsAt(anchor).stream().filter(rim -> touches(segment, rim)).toList();
    }

    List<Rim> rimsAt(int anchor) {
        return junction(anchor).branches().stream()
                .map(Branch::rim)
                .filter(Objects::nonNull)
                .toList();
    }

    private void addRim(List<Trace> traces) {
        Conic conic = requireNonNull(traces.get(0).conic());
        int axis = PlaneCircles.axis(traces.get(0), view.axes());
        List<Conic> arcs = Conics.joined(
                traces.stream().map(trace -> requireNonNull(trace.conic())).toList(), 2 * view.near());
        rims.add(new Rim(anchor(conic.centre()), axis, PlaneCircles.radius(conic, axis, view.axes()), conic, arcs));
    }

    private void weld(List<Vec2> ends) {
        Nearby<Integer> index = Nearby.numbered(ends.size(), i -> List.of(ends.get(i)));
        BitSet taken = new BitSet();
        for (int i = 0; i < ends.size(); i = taken.nextClearBit(i)) {
            index.around(ends.get(i), 1.5 * view.near()).forEach(taken::set);
            places.add(ends.get(i));
            branches.add(new ArrayList<>());
        }
    }

    private void addLine(Trace line, Nearby<Integer> index) {
        List<Integer> stops = index.around(line.first(), line.last(), 2.5 * view.near());
        stops.removeIf(i -> Flat.distanceToSegment(places.get(i), line.first(), line.last()) > view.near()
                && Math.min(places.get(i).distance(line.first()), places.get(i).distance(line.last()))
                        > 2.2 * view.near());
        stops.sort(Comparator.comparingDouble(i -> Flat.share(places.get(i), line.first(), line.last())));
        int axis = view.axisOf(line.last().minus(line.first()));
        List<Segment> own = new ArrayList<>();
        for (int i = 1; i < stops.size(); i++) {
            Segment segment = new Segment(anchor(places.get(stops.get(i - 1))), anchor(places.get(stops.get(i))), axis);
            branches.get(stops.get(i - 1)).add(new Branch(segment.from(), segment, null, i == 1));
            branches.get(stops.get(i)).add(new Branch(segment.to(), segment, null, i == stops.size() - 1));
            own.add(segment);
        }
        segments.addAll(own);
        if (!own.isEmpty()) {
            wholeLines.add(
                    new Segment(own.get(0).from(), own.get(own.size() - 1).to(), axis));
        }
        if (own.size() > 1) {
            sharedLines.add(own);
        }
    }

    private void meet(Rim rim, Nearby<Integer> index) {
        Envelope box = Conics.bounds(rim.conic());
        for (int i : index.around(
                new Vec2(box.getMinX(), box.getMinY()), new Vec2(box.getMaxX(), box.getMaxY()), 2 * view.near())) {
            Vec2 at = places.get(i);
            if (Conics.distance(rim.conic(), at) < 2.2 * view.near()) {
                List<Trace> arcs = rim.arcs().stream()
                        .map(arc -> Trace.arc(arc, Drawing.Style.SOLID))
                        .toList();
                boolean ends = !rim.isWhole()
                        && arcs.stream()
                                .flatMap(arc -> arc.points().stream())
                                .anyMatch(end -> end.distance(at) < 2.2 * view.near());
                if (ends || arcs.stream().anyMatch(arc -> Polylines.distance(arc, at) < view.near())) {
                    branches.get(i).add(new Branch(anchor(at), null, rim, ends));
                }
            }
        }
    }
}
