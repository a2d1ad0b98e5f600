package org.axostep.converters.faces.dashed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.faces.dashed.DepthVotes.Tally;
import org.axostep.converters.faces.dashed.DepthVotes.Vote;
import org.axostep.converters.faces.dashed.LineNet.Branch;
import org.axostep.converters.faces.dashed.LineNet.Rim;
import org.axostep.converters.faces.dashed.LineNet.Segment;
import org.axostep.converters.faces.dashed.Skeleton.PlacedRim;
import org.axostep.converters.faces.dashed.Skeleton.PlacedSegment;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * Slides each rigid group along the line of sight to where it has most to do with the others. Every relation votes for
 * one depth. Depths with nearly the most votes are all kept, for the face choice to decide among.
 */
final class Placing {

    /** The depths that a group may keep. Each adds all its surfaces to the face choice, so this bounds the time. */
    private static final int MOST_DEPTHS = 6;

    private final LineNet net;
    private final Viewpoint view;
    private final RigidGroups rigid;
    private final DepthVotes ballot;
    private final double margin;
    private final Map<Integer, SlidingGroup> groups = new LinkedHashMap<>();

    /** Keeps the depths whose score is within the margin of a group's best. */
    Placing(LineNet net, RigidGroups rigid, double margin, Deadline deadline) {
        this.net = net;
        this.rigid = rigid;
        this.margin = margin;
        view = net.view;
        ballot = new DepthVotes(net, rigid, this::groupOf);
        gather();
        while (tieByJunctions()) {
            deadline.check();
            gather();
        }
        describe();
        SlidingGroup root = Collections.max(groups.values(), Comparator.comparingDouble(this::length));
        root.depths = List.of(0.0);
        grow(deadline);
        // Now each group can also lean on those that were placed after it.
        for (int pass = 0; pass < 2; pass++) {
            for (SlidingGroup group : groups.values()) {
                deadline.check();
                group.depths = group == root ? group.depths : best(ballot.tallies(group));
            }
        }
    }

    /** With {@code doubles}, an arc or a line is also put at the depth of whatever else ends where it does. */
    Skeleton skeleton(boolean doubles) {
        List<PlacedSegment> placedSegments = new ArrayList<>();
        for (Segment segment : net.segments) {
            SlidingGroup from = groupOf(segment.from());
            SlidingGroup to = groupOf(segment.to());
            // A line between two doubtful places could run any way, and its planes would be noise.
            if (from != to && !doubles && from.depths.size() * to.depths.size() > 1) {
                continue;
            }
            for (double a : from.depths) {
                for (double b : from == to ? List.of(a) : to.depths) {
                    placedSegments.add(new PlacedSegment(point(segment.from(), a), point(segment.to(), b), segment));
                }
            }
        }
        List<PlacedRim> placedRims = new ArrayList<>();
        net.rims.forEach(rim -> groupOf(rim.centre())
                .depths
                .forEach(depth -> placedRims.add(new PlacedRim(point(rim.centre(), depth), rim.radius(), rim))));
        for (LineNet.Junction junction : doubles ? net.junctions : List.<LineNet.Junction>of()) {
            for (Branch branch : junction.branches()) {
                for (Branch other : junction.branches()) {
                    List<Double> depths = groupOf(other.anchor()).depths;
                    double depth = depths.isEmpty()
                            ? Double.NaN
                            : depths.get(0) + rigid.depth(other.anchor()) - rigid.depth(branch.anchor());
                    if (branch.ends()
                            && !depths.isEmpty()
                            && groupOf(branch.anchor()).depths.stream()
                                    .allMatch(own -> Math.abs(own - depth) > 4 * view.tolerance())) {
                        Rim rim = branch.rim();
                        Segment segment = branch.segment();
                        if (rim != null) {
                            placedRims.add(new PlacedRim(point(rim.centre(), depth), rim.radius(), rim));
                        } else if (segment != null && segment.axis() >= 0) {
                            Vec3 at = point(branch.anchor(), depth);
                            Vec3 step = view.vector(net.step(segment))
                                    .plus(view.eye().times(view.riseAlong(segment.axis(), net.step(segment))));
                            placedSegments.add(
                                    branch.anchor() == segment.from()
                                            ? new PlacedSegment(at, at.plus(step), segment)
                                            : new PlacedSegment(at.minus(step), at, segment));
                        }
                    }
                }
            }
        }
        return new Skeleton(placedSegments, placedRims);
    }

    private void gather() {
        groups.clear();
        for (int anchor = 0; anchor < net.anchors.size(); anchor++) {
            groups.computeIfAbsent(rigid.group(anchor), key -> new SlidingGroup())
                    .anchors
                    .add(anchor);
        }
        net.rims.forEach(rim -> groupOf(rim.centre()).rims.add(rim));
        for (Segment segment : net.segments) {
            Stream.of(segment.from(), segment.to())
                    .map(this::groupOf)
                    .distinct()
                    .forEach(group -> group.segments.add(segment));
        }
    }

    /** Makes one group of those that crowded junctions join, the pair that most junctions agree on first. */
    private boolean tieByJunctions() {
        record Tie(int from, int to, double rise, Vec2 at) {}
        Map<List<Integer>, List<Tie>> ties = new LinkedHashMap<>();
        for (LineNet.Junction junction : net.junctions) {
            for (Branch a : junction.branches()) {
                for (Branch b : junction.branches()) {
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
            List<Tally> tallies = ballot.tally(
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
        Nearby<SlidingGroup> index = new Nearby<>(List.copyOf(groups.values()), this::outline);
        for (SlidingGroup group : groups.values()) {
            group.placedRims = group.rims.stream()
                    .map(rim -> new PlacedRim(point(rim.centre(), 0), rim.radius(), rim))
                    .toList();
            List<PlacedSegment> placedSegments = group.segments.stream()
                    .filter(segment -> groupOf(segment.from()) == groupOf(segment.to()))
                    .map(segment -> new PlacedSegment(point(segment.from(), 0), point(segment.to(), 0), segment))
                    .toList();
            group.planes = groups.size() == 1
                    ? List.of()
                    : FlatGuesses.of(new Skeleton(placedSegments, group.placedRims), net);
            Envelope box = Flat.bounds(outline(group));
            group.neighbours = index.around(
                    new Vec2(box.getMinX(), box.getMinY()),
                    new Vec2(box.getMaxX(), box.getMaxY()),
                    box.getDiameter() / 4 + view.near());
            group.neighbours.remove(group);
        }
    }

    private List<Vec2> outline(SlidingGroup group) {
        List<Vec2> points = new ArrayList<>(group.anchors.stream().map(net::at).toList());
        group.segments.forEach(segment -> points.addAll(List.of(net.at(segment.from()), net.at(segment.to()))));
        group.rims.forEach(rim -> rim.arcs().forEach(arc -> points.addAll(Conics.points(arc, 0.5))));
        return points;
    }

    private double length(SlidingGroup group) {
        return Flat.size(outline(group)) * Math.sqrt(group.anchors.size());
    }

    /** Places the groups in rounds, those with the strongest votes first. */
    private void grow(Deadline deadline) {
        while (true) {
            deadline.check();
            Map<SlidingGroup, List<Tally>> open = new LinkedHashMap<>();
            groups.values().stream()
                    .filter(group -> group.depths.isEmpty())
                    .forEach(group -> open.put(group, ballot.tallies(group)));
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

    private SlidingGroup groupOf(int anchor) {
        return requireNonNull(groups.get(rigid.group(anchor)));
    }

    private Vec3 point(int anchor, double depth) {
        return view.point(net.at(anchor), rigid.depth(anchor) + depth);
    }
}
