package org.axostep.converters.faces.dashed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.axostep.converters.faces.dashed.LineNet.Arm;
import org.axostep.converters.faces.dashed.LineNet.Rim;
import org.axostep.converters.faces.dashed.LineNet.Rod;
import org.axostep.converters.faces.dashed.Skeleton.Bar;
import org.axostep.converters.faces.dashed.Skeleton.Hoop;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.LineRoots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * Slides each rigid group along the line of sight to where it has most to do with the others. Every relation votes for
 * one depth. Depths with nearly the most votes are all kept, for the face choice to decide among.
 */
final class Placing {
    // The votes, tuned on generated and real parts. Only their order matters much.
    private static final double JUNCTION = 2;
    private static final double SEAT = 1;
    private static final double COAXIAL = 1.6;
    private static final double LIKE_HOLE_IN_LINE = 0.9;
    private static final double SLANT = 0.45;
    private static final double LOOSE_END = 0.45;
    private static final double COPLANAR = 0.3;

    private static final int MOST_DEPTHS = 6;

    /** A group at its depth 0, the surfaces that it suggests there, and the depths that it has been given. */
    private static final class Group {
        final List<Integer> anchors = new ArrayList<>();
        final List<Rod> rods = new ArrayList<>();
        final List<Rim> rims = new ArrayList<>();
        List<Hoop> hoops = List.of();
        List<Patch> planes = List.of();
        List<Group> neighbours = List.of();
        List<Double> depths = List.of();
    }

    /** Votes with one source count once for a depth. */
    private record Vote(double depth, double weight, Object source) {}

    private record Tally(double depth, double score) {}

    private final LineNet net;
    private final Viewpoint view;
    private final RigidGroups rigid;
    private final double margin;
    private final Map<Integer, Group> groups = new LinkedHashMap<>();

    /** Keeps the depths whose score is within the margin of a group's best. */
    Placing(LineNet net, RigidGroups rigid, double margin, Deadline deadline) {
        this.net = net;
        this.rigid = rigid;
        this.margin = margin;
        view = net.view;
        gather();
        while (tieByJunctions()) {
            deadline.check();
            gather();
        }
        describe();
        Group root = Collections.max(groups.values(), Comparator.comparingDouble(this::length));
        root.depths = List.of(0.0);
        grow(deadline);
        // Now each group can also lean on those that were placed after it.
        for (int pass = 0; pass < 2; pass++) {
            for (Group group : groups.values()) {
                deadline.check();
                group.depths = group == root ? group.depths : best(tallies(group));
            }
        }
    }

    /** With {@code doubles}, an arc or a line is also put at the depth of whatever else ends where it does. */
    Skeleton skeleton(boolean doubles) {
        List<Bar> bars = new ArrayList<>();
        for (Rod rod : net.rods) {
            Group from = groupOf(rod.from());
            Group to = groupOf(rod.to());
            // A line between two doubtful places could run any way, and its planes would be noise.
            if (from != to && !doubles && from.depths.size() * to.depths.size() > 1) {
                continue;
            }
            for (double a : from.depths) {
                for (double b : from == to ? List.of(a) : to.depths) {
                    bars.add(new Bar(point(rod.from(), a), point(rod.to(), b), rod));
                }
            }
        }
        List<Hoop> hoops = new ArrayList<>();
        net.rims.forEach(rim -> groupOf(rim.centre())
                .depths
                .forEach(depth -> hoops.add(new Hoop(point(rim.centre(), depth), rim.radius(), rim))));
        for (LineNet.Junction junction : doubles ? net.junctions : List.<LineNet.Junction>of()) {
            for (Arm arm : junction.arms()) {
                for (Arm other : junction.arms()) {
                    List<Double> depths = groupOf(other.anchor()).depths;
                    double depth = depths.isEmpty()
                            ? Double.NaN
                            : depths.get(0) + rigid.depth(other.anchor()) - rigid.depth(arm.anchor());
                    if (arm.ends()
                            && !depths.isEmpty()
                            && groupOf(arm.anchor()).depths.stream()
                                    .allMatch(own -> Math.abs(own - depth) > 4 * view.tolerance())) {
                        Rim rim = arm.rim();
                        Rod rod = arm.rod();
                        if (rim != null) {
                            hoops.add(new Hoop(point(rim.centre(), depth), rim.radius(), rim));
                        } else if (rod != null && rod.axis() >= 0) {
                            Vec3 at = point(arm.anchor(), depth);
                            Vec3 step = view.vector(net.step(rod))
                                    .plus(view.eye().times(view.riseAlong(rod.axis(), net.step(rod))));
                            bars.add(
                                    arm.anchor() == rod.from()
                                            ? new Bar(at, at.plus(step), rod)
                                            : new Bar(at.minus(step), at, rod));
                        }
                    }
                }
            }
        }
        return new Skeleton(bars, hoops);
    }

    private void gather() {
        groups.clear();
        for (int anchor = 0; anchor < net.anchors.size(); anchor++) {
            groups.computeIfAbsent(rigid.group(anchor), key -> new Group())
                    .anchors
                    .add(anchor);
        }
        net.rims.forEach(rim -> groupOf(rim.centre()).rims.add(rim));
        for (Rod rod : net.rods) {
            Stream.of(rod.from(), rod.to()).map(this::groupOf).distinct().forEach(group -> group.rods.add(rod));
        }
    }

    /** Makes one group of those that crowded junctions join, the pair that most junctions agree on first. */
    private boolean tieByJunctions() {
        record Tie(int from, int to, double rise, Vec2 at) {}
        Map<List<Integer>, List<Tie>> ties = new LinkedHashMap<>();
        for (LineNet.Junction junction : net.junctions) {
            for (Arm a : junction.arms()) {
                for (Arm b : junction.arms()) {
                    if (rigid.group(a.anchor()) < rigid.group(b.anchor())) {
                        ties.computeIfAbsent(
                                        List.of(rigid.group(a.anchor()), rigid.group(b.anchor())),
                                        key -> new ArrayList<>())
                                .add(new Tie(
                                        a.anchor(),
                                        b.anchor(),
                                        rigid.depth(a.anchor()) - rigid.depth(b.anchor()),
                                        junction.at()));
                    }
                }
            }
        }
        TreeMap<Double, List<Tie>> agreed = new TreeMap<>();
        for (List<Tie> pair : ties.values()) {
            List<Tally> tallies = tally(
                    pair.stream().map(tie -> new Vote(tie.rise(), 1, tie.at())).toList());
            double lead = tallies.get(0).score()
                    - (tallies.size() > 1 ? tallies.get(1).score() : 0);
            if (tallies.get(0).score() > 1 + margin && lead > margin) {
                agreed.computeIfAbsent(lead, key -> new ArrayList<>())
                        .add(Collections.min(
                                pair,
                                Comparator.comparingDouble(tie ->
                                        Math.abs(tie.rise() - tallies.get(0).depth()))));
            }
        }
        if (!agreed.isEmpty()) {
            agreed.lastEntry().getValue().forEach(tie -> rigid.tie(tie.from(), tie.to(), 0));
        }
        return !agreed.isEmpty();
    }

    private void describe() {
        Nearby<Group> index = new Nearby<>(List.copyOf(groups.values()), this::outline);
        for (Group group : groups.values()) {
            group.hoops = group.rims.stream()
                    .map(rim -> new Hoop(point(rim.centre(), 0), rim.radius(), rim))
                    .toList();
            List<Bar> bars = group.rods.stream()
                    .filter(rod -> groupOf(rod.from()) == groupOf(rod.to()))
                    .map(rod -> new Bar(point(rod.from(), 0), point(rod.to(), 0), rod))
                    .toList();
            group.planes = FlatGuesses.of(new Skeleton(bars, group.hoops), net);
            Envelope box = Flat.bounds(outline(group));
            group.neighbours = index.around(
                    new Vec2(box.getMinX(), box.getMinY()),
                    new Vec2(box.getMaxX(), box.getMaxY()),
                    box.getDiameter() / 4 + view.near());
            group.neighbours.remove(group);
        }
    }

    private List<Vec2> outline(Group group) {
        List<Vec2> points = new ArrayList<>(group.anchors.stream().map(net::at).toList());
        group.rods.forEach(rod -> points.addAll(List.of(net.at(rod.from()), net.at(rod.to()))));
        group.rims.forEach(rim -> rim.arcs().forEach(arc -> points.addAll(Conics.points(arc, 0.5))));
        return points;
    }

    private double length(Group group) {
        return Flat.size(outline(group)) * Math.sqrt(group.anchors.size());
    }

    /** Places the groups in rounds, those with the strongest votes first. */
    private void grow(Deadline deadline) {
        while (true) {
            deadline.check();
            Map<Group, List<Tally>> open = new LinkedHashMap<>();
            groups.values().stream()
                    .filter(group -> group.depths.isEmpty())
                    .forEach(group -> open.put(group, tallies(group)));
            open.values().removeIf(List::isEmpty);
            if (open.isEmpty()) {
                return;
            }
            double most = open.values().stream()
                    .mapToDouble(tallies -> tallies.get(0).score())
                    .max()
                    .orElseThrow();
            open.forEach(
                    (group, tallies) -> group.depths = tallies.get(0).score() > 0.7 * most ? best(tallies) : List.of());
        }
    }

    private List<Double> best(List<Tally> tallies) {
        return tallies.stream()
                .filter(tally -> tally.score() >= tallies.get(0).score() - margin)
                .limit(MOST_DEPTHS)
                .map(Tally::depth)
                .toList();
    }

    private List<Tally> tallies(Group group) {
        List<Vote> votes = new ArrayList<>();
        for (Rod rod : group.rods) {
            for (int end : new int[] {rod.from(), rod.to()}) {
                if (groupOf(end) == group) {
                    slantVotes(rod, end, votes);
                }
            }
        }
        for (int anchor : group.anchors) {
            net.junctionIfAny(anchor)
                    .ifPresent(junction -> junction.arms().stream()
                            .filter(arm -> groupOf(arm.anchor()) != group)
                            .forEach(arm -> groupOf(arm.anchor())
                                    .depths
                                    .forEach(depth -> votes.add(new Vote(
                                            depth + rigid.depth(arm.anchor()) - rigid.depth(anchor),
                                            JUNCTION,
                                            junction.at())))));
        }
        for (Group other : group.neighbours) {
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

    /** A slanted line most often lies square to an axis. */
    private void slantVotes(Rod rod, int end, List<Vote> votes) {
        int other = end == rod.from() ? rod.to() : rod.from();
        for (int axis = 0; axis < 3 && groupOf(other) != groupOf(end); axis++) {
            double rise = view.riseIn(Viewpoint.AXES.get(axis), net.at(end).minus(net.at(other)));
            for (double depth : groupOf(other).depths) {
                votes.add(new Vote(
                        depth + rigid.depth(other) + rise - rigid.depth(end),
                        rigid.axesAt(end).contains(axis) ? 1.5 * SLANT : SLANT,
                        rod));
            }
        }
    }

    /** The mouth of a hole and the foot of a boss lie within a face. */
    private void seatVotes(Group group, Group other, List<Vote> votes) {
        for (Patch own : group.planes) {
            Plane plane = (Plane) own.surface();
            for (Patch face : other.planes) {
                Plane seat = (Plane) face.surface();
                if (Math.abs(plane.normal().dot(seat.normal())) > 1 - 1e-6
                        && Math.abs(seat.normal().dot(view.eye())) > 0.01) {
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
    private void axisVotes(Group group, Group other, List<Vote> votes) {
        for (Hoop own : group.hoops) {
            for (Hoop hoop : other.hoops) {
                Vec2 step = own.rim().conic().centre().minus(hoop.rim().conic().centre());
                double base = hoop.centre().minus(own.centre()).dot(view.eye());
                if (own.rim().axis() != hoop.rim().axis()) {
                    if (!net.freeCurves.isEmpty()) {
                        votes.add(new Vote(
                                base + view.riseIn(own.normal().cross(hoop.normal()), step), LOOSE_END, "crossing"));
                    }
                } else if (view.runsAlong(own.rim().axis(), step)) {
                    // An isometric often lines up the holes of a pattern by accident.
                    boolean alike = Math.abs(own.radius() - hoop.radius()) < view.tolerance();
                    votes.add(new Vote(
                            base + view.riseAlong(own.rim().axis(), step),
                            alike ? LIKE_HOLE_IN_LINE : COAXIAL,
                            "coaxial"));
                }
            }
        }
    }

    /** A line that ends on a free curve ends on a round or slanted face. */
    private void looseEndVotes(Group group, Group other, int sign, List<Vote> votes) {
        if (net.freeCurves.isEmpty()) {
            return;
        }
        List<Surface> surfaces = new ArrayList<>();
        other.hoops.forEach(hoop -> surfaces.add(new Cylinder(hoop.circle().frame(), hoop.radius())));
        other.planes.forEach(plane -> surfaces.add(plane.surface()));
        for (Rod rod : group.rods) {
            for (int end : new int[] {rod.from(), rod.to()}) {
                if (groupOf(end) == group && net.junction(end).loose()) {
                    StraightLine ray = new StraightLine(point(end, 0), view.eye());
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
    private List<Tally> tally(List<Vote> all) {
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

    private Group groupOf(int anchor) {
        return requireNonNull(groups.get(rigid.group(anchor)));
    }

    private Vec3 point(int anchor, double depth) {
        return view.point(net.at(anchor), rigid.depth(anchor) + depth);
    }
}
