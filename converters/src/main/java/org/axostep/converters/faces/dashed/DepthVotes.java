package org.axostep.converters.faces.dashed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.faces.dashed.LineNet.Segment;
import org.axostep.converters.faces.dashed.Skeleton.PlacedRim;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.LineRoots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec2;

/** The depths that a group's relations to the placed groups speak for. */
final class DepthVotes {
    /** The vote of a shared junction. All votes are tuned on generated and designed parts; their order matters most. */
    private static final double JUNCTION = 2;

    /** A flat face lies within another. */
    private static final double SEAT = 1;

    /** Two circles of different sizes share an axis. */
    private static final double COAXIAL = 1.6;

    /** Two circles of one size share an axis. */
    private static final double LIKE_HOLE_IN_LINE = 0.9;

    /** A slanted line is square to an axis. */
    private static final double SLANT = 0.45;

    /** A line ends on a round face, or two axes cross. */
    private static final double LOOSE_END = 0.45;

    /** Two flat faces overlap in one plane, and neither holds the other. */
    private static final double COPLANAR = 0.3;

    /** Votes with one source count once for a depth. */
    record Vote(double depth, double weight, Object source) {}

    record Tally(double depth, double score) {}

    private final LineNet net;
    private final Viewpoint view;
    private final RigidGroups rigid;
    private final IntFunction<SlidingGroup> groups;

    DepthVotes(LineNet net, RigidGroups rigid, IntFunction<SlidingGroup> groupOfAnchor) {
        this.net = net;
        this.rigid = rigid;
        view = net.view;
        groups = groupOfAnchor;
    }

    List<Tally> tallies(SlidingGroup group) {
        List<Vote> votes = new ArrayList<>();
        for (Segment segment : group.segments) {
            for (int end : new int[] {segment.from(), segment.to()}) {
                if (groupOf(end) == group) {
                    slantVotes(segment, end, votes);
                }
            }
        }
        for (int anchor : group.anchors) {
            net.junctionIfAny(anchor)
                    .ifPresent(junction -> junction.branches().stream()
                            .filter(branch ->
                                    groupOf(branch.anchor()) != group && !hangsOn(groupOf(branch.anchor()), group))
                            .forEach(branch -> groupOf(branch.anchor())
                                    .depths
                                    .forEach(depth -> votes.add(new Vote(
                                            depth + rigid.depth(branch.anchor()) - rigid.depth(anchor),
                                            JUNCTION,
                                            junction.at())))));
        }
        for (SlidingGroup other : group.neighbours) {
            List<Vote> relative = new ArrayList<>();
            if (!other.depths.isEmpty()) {
                seatVotes(group, other, relative);
                axisVotes(group, other, relative);
                looseEndVotes(group, other, 1, relative);
                looseEndVotes(other, group, -1, relative);
            }
            other.depths.forEach(depth ->
                    relative.forEach(vote -> votes.add(new Vote(vote.depth() + depth, vote.weight(), vote.source()))));
        }
        return tally(votes);
    }

    /** Whether a group is only lines, and meets no group but a larger one. Its votes would echo that one's own depths. */
    private boolean hangsOn(SlidingGroup small, SlidingGroup large) {
        return small.placedRims.isEmpty()
                && small.planes.isEmpty()
                && small.anchors.size() < large.anchors.size()
                && small.anchors.stream()
                        .flatMap(anchor -> net.junction(anchor).branches().stream())
                        .map(branch -> groupOf(branch.anchor()))
                        .allMatch(met -> met == small || met == large);
    }

    /** A slanted line most often lies square to an axis. */
    private void slantVotes(Segment segment, int end, List<Vote> votes) {
        int other = end == segment.from() ? segment.to() : segment.from();
        for (int axis = 0; axis < 3 && groupOf(other) != groupOf(end); axis++) {
            double rise = view.riseIn(Viewpoint.AXES.get(axis), net.at(end).minus(net.at(other)));
            for (double depth : groupOf(other).depths) {
                votes.add(new Vote(
                        depth + rigid.depth(other) + rise - rigid.depth(end),
                        rigid.axesAt(end).contains(axis) ? 1.5 * SLANT : SLANT,
                        segment));
            }
        }
    }

    /** The mouth of a hole and the foot of a boss lie within a face. */
    private void seatVotes(SlidingGroup group, SlidingGroup other, List<Vote> votes) {
        for (Patch own : group.planes) {
            Plane plane = (Plane) own.surface();
            for (Patch face : other.planes) {
                Plane seat = (Plane) face.surface();
                if (Math.abs(plane.normal().dot(seat.normal())) > 1 - 1e-6
                        && Math.abs(seat.normal().dot(view.eye())) > Viewpoint.EDGE_ON) {
                    double depth = -seat.distance(plane.nearest(own.box().centre()))
                            / seat.normal().dot(view.eye());
                    Bounds moved = new Bounds(
                            own.box().min().plus(view.eye().times(depth)),
                            own.box().max().plus(view.eye().times(depth)));
                    if (moved.grown(4 * view.tolerance()).overlaps(face.box())) {
                        votes.add(new Vote(
                                depth, holds(face.box(), moved) || holds(moved, face.box()) ? SEAT : COPLANAR, own));
                    }
                }
            }
        }
    }

    private boolean holds(Bounds outer, Bounds inner) {
        Bounds room = outer.grown(4 * view.tolerance());
        return room.contains(inner.min()) && room.contains(inner.max());
    }

    /** Axes tend to coincide, or else to cross. */
    private void axisVotes(SlidingGroup group, SlidingGroup other, List<Vote> votes) {
        for (PlacedRim own : group.placedRims) {
            for (PlacedRim placedRim : other.placedRims) {
                Vec2 step =
                        own.rim().conic().centre().minus(placedRim.rim().conic().centre());
                double base = placedRim.centre().minus(own.centre()).dot(view.eye());
                if (own.rim().axis() != placedRim.rim().axis()) {
                    if (!net.freeCurves.isEmpty()) {
                        votes.add(new Vote(
                                base + view.riseIn(own.normal().cross(placedRim.normal()), step),
                                LOOSE_END,
                                "crossing"));
                    }
                } else if (view.runsAlong(own.rim().axis(), step)) {
                    // An isometric often lines up the holes of a pattern by accident.
                    boolean alike = Math.abs(own.radius() - placedRim.radius()) < view.tolerance();
                    votes.add(new Vote(
                            base + view.riseAlong(own.rim().axis(), step),
                            alike ? LIKE_HOLE_IN_LINE : COAXIAL,
                            "coaxial"));
                }
            }
        }
    }

    /** A line that ends on a free curve ends on a round or slanted face. */
    private void looseEndVotes(SlidingGroup group, SlidingGroup other, int sign, List<Vote> votes) {
        if (net.freeCurves.isEmpty()) {
            return;
        }
        List<Surface> surfaces = new ArrayList<>();
        other.placedRims.forEach(
                placedRim -> surfaces.add(new Cylinder(placedRim.circle().frame(), placedRim.radius())));
        other.planes.forEach(plane -> surfaces.add(plane.surface()));
        for (Segment segment : group.segments) {
            for (int end : new int[] {segment.from(), segment.to()}) {
                if (groupOf(end) == group && net.junction(end).loose()) {
                    StraightLine ray = new StraightLine(view.point(net.at(end), rigid.depth(end)), view.eye());
                    for (Surface surface : surfaces) {
                        for (double depth : LineRoots.of(ray, surface, -1e9, 1e9)) {
                            votes.add(
                                    new Vote(sign * depth, surface instanceof Plane ? LOOSE_END / 3 : LOOSE_END, end));
                        }
                    }
                }
            }
        }
    }

    /** The depths voted for, best first. Each is that of its heaviest vote, which is also the most exact. */
    List<Tally> tally(List<Vote> all) {
        List<Vote> votes = all.stream()
                .filter(vote -> Double.isFinite(vote.depth()))
                .sorted(Comparator.comparingDouble(Vote::depth))
                .toList();
        List<Tally> tallies = new ArrayList<>();
        for (int first = 0, i = 1; i <= votes.size(); i++) {
            if (i == votes.size() || votes.get(i).depth() - votes.get(i - 1).depth() > 4 * view.tolerance()) {
                Map<Object, Double> weights = new HashMap<>();
                votes.subList(first, i).forEach(vote -> weights.merge(vote.source(), vote.weight(), Math::max));
                Vote heaviest = Collections.max(votes.subList(first, i), Comparator.comparingDouble(Vote::weight));
                tallies.add(new Tally(
                        heaviest.depth(), weights.values().stream().sorted().reduce(0.0, Double::sum)));
                first = i;
            }
        }
        tallies.sort(Comparator.comparingDouble(tally -> -tally.score()));
        return tallies;
    }

    private SlidingGroup groupOf(int anchor) {
        return groups.apply(anchor);
    }
}
