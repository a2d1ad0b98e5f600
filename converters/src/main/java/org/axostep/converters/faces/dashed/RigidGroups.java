package org.axostep.converters.faces.dashed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.faces.dashed.LineNet.Branch;
import org.axostep.converters.faces.dashed.LineNet.Junction;
import org.axostep.converters.faces.dashed.LineNet.Rim;
import org.axostep.converters.faces.dashed.LineNet.Segment;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Ties anchors into groups that can only slide along the line of sight as a whole. The surest ties go first, and one
 * that contradicts earlier ones is passed over: its line only looks like an axis, or its junction is an accident.
 */
final class RigidGroups {
    /** A line shorter than this many times the view's nearness has no direction to speak of, and ties nothing. */
    private static final double STUB = 20;

    private final LineNet net;
    private final Viewpoint view;
    private final List<List<Integer>> members = new ArrayList<>();
    private final List<Integer> groups = new ArrayList<>();
    private final List<Double> depths = new ArrayList<>();

    /** With {@code trusting}, also makes the ties that an accident of the view could mimic. */
    RigidGroups(LineNet net, boolean trusting) {
        this.net = net;
        view = net.view;
        grow();
        for (Junction junction : net.junctions) {
            for (Branch branch : junction.branches()) {
                Rim rim = branch.rim();
                if (rim != null) {
                    tie(
                            rim.centre(),
                            branch.anchor(),
                            view.riseIn(
                                    Viewpoint.AXES.get(rim.axis()),
                                    junction.at().minus(rim.conic().centre())));
                }
            }
        }
        net.wholeLines.forEach(this::tieCone);
        net.junctions.stream()
                .filter(this::isPlain)
                .forEach(junction -> junction.branches()
                        .forEach(branch -> tie(junction.branches().get(0).anchor(), branch.anchor(), 0)));
        List<Segment> longestFirst = net.segments.stream()
                .filter(segment -> net.step(segment).length() > STUB * view.near())
                .sorted(Comparator.comparingDouble(segment -> -net.step(segment).length()))
                .toList();
        longestFirst.stream()
                .filter(segment -> segment.axis() >= 0)
                .forEach(segment ->
                        tie(segment.from(), segment.to(), view.riseAlong(segment.axis(), net.step(segment))));
        longestFirst.stream().filter(segment -> segment.axis() < 0).forEach(this::tieTangent);
        if (trusting) {
            longestFirst.stream().filter(segment -> segment.axis() < 0).forEach(this::tieAcrossPrism);
            tieConcentric();
        }
        tieSilhouettePairs();
    }

    int group(int anchor) {
        return groups.get(anchor);
    }

    /** The anchor's depth within its group. */
    double depth(int anchor) {
        return depths.get(anchor);
    }

    /** Joins the groups of two anchors, with the second nearer the viewer by the rise, unless they are joined already. */
    void tie(int from, int to, double rise) {
        if (group(from) == group(to) || !Double.isFinite(rise)) {
            return;
        }
        if (members.get(group(from)).size() < members.get(group(to)).size()) {
            tie(to, from, -rise);
            return;
        }
        double shift = depth(from) + rise - depth(to);
        List<Integer> moved = members.set(group(to), List.of());
        for (int anchor : moved) {
            depths.set(anchor, depth(anchor) + shift);
            groups.set(anchor, group(from));
        }
        members.get(group(from)).addAll(moved);
    }

    private void grow() {
        while (groups.size() < net.anchors.size()) {
            members.add(new ArrayList<>(List.of(groups.size())));
            groups.add(groups.size());
            depths.add(0.0);
        }
    }

    /** A corner of up to three edges, or a line that ends on a circle as a silhouette or a tangent does. */
    private boolean isPlain(Junction junction) {
        List<Branch> branches = junction.branches();
        if (branches.stream().allMatch(Branch::ends)) {
            return branches.size() <= 3;
        }
        Segment segment = branches.get(0).segment();
        Rim rim = branches.get(branches.size() - 1).rim();
        return branches.size() == 2
                && segment != null
                && rim != null
                && (segment.axis() == rim.axis() || net.touches(segment, rim));
    }

    /**
     * A line from a circle to the same angle of a coaxial one lies on their cone, as its silhouette or its edge. An
     * isometric draws such a line of a chamfer along an axis.
     */
    private void tieCone(Segment line) {
        for (Rim a : net.rimsAt(line.from())) {
            for (Rim b : net.rimsAt(line.to())) {
                Vec2 step = b.conic().centre().minus(a.conic().centre());
                if (a.axis() == b.axis()
                        && step.length() > view.near()
                        && view.runsAlong(a.axis(), step)
                        && b.conic()
                                        .point(Conics.parameter(a.conic(), net.at(line.from())))
                                        .distance(net.at(line.to()))
                                < 10 * view.near()) {
                    tie(a.centre(), b.centre(), view.riseAlong(a.axis(), step));
                }
            }
        }
    }

    /** A slanted line that an arc runs into, or that touches two circles side by side, shares their plane. */
    private void tieTangent(Segment segment) {
        for (Rim a : net.rimsTouched(segment, segment.from())) {
            if (net.rimsTouched(segment, segment.to()).stream().anyMatch(b -> b.axis() == a.axis())) {
                tie(segment.from(), segment.to(), view.riseIn(Viewpoint.AXES.get(a.axis()), net.step(segment)));
            }
        }
        for (int end : new int[] {segment.from(), segment.to()}) {
            for (Branch branch : net.junction(end).branches()) {
                Rim rim = branch.rim();
                if (rim != null && branch.ends() && net.touches(segment, rim)) {
                    tie(segment.from(), segment.to(), view.riseIn(Viewpoint.AXES.get(rim.axis()), net.step(segment)));
                }
            }
        }
    }

    /** A slanted line between two edges along one axis is most likely square to them. */
    private void tieAcrossPrism(Segment segment) {
        Set<Integer> common = axesAt(segment.from());
        common.retainAll(axesAt(segment.to()));
        if (common.size() == 1) {
            tie(
                    segment.from(),
                    segment.to(),
                    view.riseIn(Viewpoint.AXES.get(common.iterator().next()), net.step(segment)));
        }
    }

    /** The axes of the edges and circles that meet a segment at one of its anchors. */
    Set<Integer> axesAt(int anchor) {
        Set<Integer> axes = new TreeSet<>();
        for (Branch branch : net.junction(anchor).branches()) {
            axes.add(
                    branch.segment() != null
                            ? branch.segment().axis()
                            : requireNonNull(branch.rim()).axis());
        }
        axes.remove(-1);
        return axes;
    }

    private void tieConcentric() {
        Nearby<Rim> index = new Nearby<>(net.rims, rim -> List.of(rim.conic().centre()));
        for (Rim rim : net.rims) {
            index.around(rim.conic().centre(), view.near()).stream()
                    .filter(other -> other.axis() == rim.axis())
                    .forEach(other -> tie(rim.centre(), other.centre(), 0));
        }
    }

    /** Two parallel lines that end on one free curve and on no circle are the silhouettes of a cross hole. */
    private void tieSilhouettePairs() {
        List<Segment> bare = net.segments.stream()
                .filter(segment -> segment.axis() >= 0 && isBare(segment.from()) && isBare(segment.to()))
                .toList();
        Nearby<Segment> index = new Nearby<>(bare, segment -> List.of(net.at(segment.from()), net.at(segment.to())));
        double widest = net.freeCurves.stream()
                .mapToDouble(curve -> 3 * Flat.size(Polylines.of(curve, 0.3)))
                .max()
                .orElse(0);
        for (Segment a : bare) {
            Vec3 aside = Viewpoint.AXES.get(a.axis()).cross(view.eye()).unit();
            ToDoubleFunction<Segment> apart =
                    b -> view.vector(net.at(b.from()).minus(net.at(a.from()))).dot(aside);
            index.around(net.at(a.from()), net.at(a.to()), widest).stream()
                    .filter(b -> b.axis() == a.axis()
                            && apart.applyAsDouble(b) > 4 * view.tolerance()
                            && group(b.from()) != group(a.from()))
                    .min(Comparator.comparingDouble(b -> middle(b).distance(middle(a))))
                    .ifPresent(b -> addCylinder(a, b, aside.times(apart.applyAsDouble(b) / 2)));
        }
    }

    private Vec2 middle(Segment segment) {
        return net.at(segment.from()).towards(net.at(segment.to()), 0.5);
    }

    private boolean isBare(int anchor) {
        return net.junction(anchor).branches().size() == 1;
    }

    private void addCylinder(Segment a, Segment b, Vec3 radius) {
        int axis = a.axis();
        Vec2 centre = net.at(a.from()).plus(view.axes().apply(radius));
        Conic conic = new Conic(
                centre,
                view.axes().get((axis + 1) % 3).times(radius.length()),
                view.axes().get((axis + 2) % 3).times(radius.length()),
                0,
                Angles.TURN);
        Rim rim = new Rim(net.anchor(centre), axis, radius.length(), conic, List.of());
        net.rims.add(rim);
        grow();
        tie(a.from(), rim.centre(), 0);
        tie(
                rim.centre(),
                b.from(),
                view.riseAlong(
                        axis, net.at(b.from()).minus(centre.plus(view.axes().apply(radius)))));
    }
}
