package org.axostep.converters.faces.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.faces.outline.Contacts.Contact;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * Slides each framework along the line of sight to where it belongs: onto the axis of a circle, or into the face that it
 * is drawn on. Where that is in doubt it is put at each likely depth, and the choice of faces decides.
 */
final class Seating {
    /** The directions in which the face around a framework is looked for. */
    private static final int RAYS = 16;

    private final Contacts contacts;
    private final Viewpoint sight;
    private final int breadth;
    private final List<SpaceWire> placed = new ArrayList<>();
    private final Map<DrawnWire, List<SpaceWire>> places = new HashMap<>();

    /** Votes for depths, or for the levels of planes. Values within a tolerance are one. */
    private static final class Poll {
        private final Map<Double, Double> votes = new LinkedHashMap<>();
        private final double tolerance;

        Poll(double tolerance) {
            this.tolerance = tolerance;
        }

        void add(double value, double weight) {
            votes.merge(
                    votes.keySet().stream()
                            .filter(known -> Math.abs(known - value) <= tolerance)
                            .findFirst()
                            .orElse(value),
                    weight,
                    Double::sum);
        }

        /** The values with at least so many votes and a third of the best one's, best first. */
        List<Double> best(double least, int most) {
            double needed = Math.max(least, votes.values().stream().reduce(0.0, Math::max) / 3);
            return votes.entrySet().stream()
                    .filter(entry -> entry.getValue() >= needed)
                    .sorted(Comparator.comparingDouble(entry -> -entry.getValue()))
                    .limit(most)
                    .map(Map.Entry::getKey)
                    .toList();
        }
    }

    private Seating(Contacts contacts, int breadth) {
        this.contacts = contacts;
        this.breadth = breadth;
        sight = contacts.sight;
    }

    /** All wires at their likely places. A {@code breadth} above 0 also places lone lines, and keeps more depths. */
    static List<SpaceWire> of(List<List<SpaceWire>> frameworks, Contacts contacts, int breadth, Deadline deadline) {
        Seating seating = new Seating(contacts, breadth);
        seating.put(frameworks.get(0), 0);
        List<List<SpaceWire>> open = frameworks.subList(1, frameworks.size());
        // What finds no place at first may find one among the smaller frameworks.
        for (int pass = 0; pass < 2; pass++) {
            List<List<SpaceWire>> left = new ArrayList<>();
            for (List<SpaceWire> framework : open) {
                deadline.check();
                List<Double> depths = seating.depths(framework);
                depths.forEach(depth -> seating.put(framework, depth));
                if (depths.isEmpty()) {
                    left.add(framework);
                }
            }
            open = left;
        }
        contacts.wires.stream()
                .filter(wire -> !wire.isArc() && !seating.places.containsKey(wire))
                .toList()
                .forEach(seating::putLoneLine);
        return seating.placed;
    }

    private void put(List<SpaceWire> framework, double depth) {
        for (SpaceWire each : framework) {
            SpaceWire moved = each.moved(sight.eye().times(depth));
            placed.add(moved);
            places.computeIfAbsent(each.wire(), key -> new ArrayList<>()).add(moved);
        }
    }

    /** A line with both ends out of sight lies in the plane of a circle that it would touch, or else of the face around it. */
    private void putLoneLine(DrawnWire line) {
        Vec2 end = line.trace().first();
        List<SpaceWire> ways = new ArrayList<>();
        for (SpaceWire arc : placed) {
            if (arc.wire().isArc()
                    && arc.wire().axis() != line.axis()
                    && Math.abs(Math.abs(Taper.of(line, arc.wire(), sight).radius()) - arc.radius())
                            <= 2 * sight.tolerance()) {
                ways.add(SpaceWire.through(
                        line, end, arc.at(end, sight), arc.wire().axis(), sight));
            }
        }
        for (int axis = 0; ways.isEmpty() && breadth > 0 && axis < 3; axis++) {
            List<SpaceWire> tried =
                    List.of(SpaceWire.through(line, end, sight.ray(end).origin(), axis, sight));
            seats(tried).forEach(depth -> put(tried, depth));
        }
        put(ways, 0);
    }

    private List<Double> depths(List<SpaceWire> framework) {
        Poll all = new Poll(4 * sight.tolerance());
        Poll coaxial = new Poll(4 * sight.tolerance());
        boolean sure = coaxial(framework, coaxial);
        coaxial.best(0, 1 + breadth).forEach(depth -> all.add(depth, 1));
        boolean loneLine = framework.size() == 1 && !framework.get(0).wire().isArc();
        if (breadth > 0 || !(sure || loneLine)) {
            seats(framework).forEach(depth -> all.add(depth, 1));
            touching(framework).forEach(depth -> all.add(depth, 1));
        }
        return all.best(0, Integer.MAX_VALUE);
    }

    /** Votes for the depths that put a circle on a placed one's axis, and says whether that is beyond doubt. */
    private boolean coaxial(List<SpaceWire> framework, Poll poll) {
        boolean sure = false;
        for (SpaceWire own :
                framework.stream().filter(each -> each.wire().isArc()).toList()) {
            int axis = own.wire().axis();
            Vec3 across = sight.eye().cross(Viewpoint.AXES.get(axis));
            for (SpaceWire other : placed) {
                if (!other.wire().isArc()
                        || other.wire().axis() != axis
                        || !sight.runsAlong(
                                axis,
                                other.wire()
                                        .conic()
                                        .centre()
                                        .minus(own.wire().conic().centre()))) {
                    continue;
                }
                boolean touches = framework.stream()
                        .flatMap(each -> contacts.passing(each.wire()).stream())
                        .map(Contact::other)
                        .anyMatch(other.wire()::equals);
                double apart = Conics.local(
                                other.wire().conic(), own.wire().conic().centre())
                        .length();
                // A circle that is seen whole, with no silhouettes, lies within the outline of whatever shares its
                // axis.
                if (touches || apart < 1 || framework.size() > 1 || !own.wire().isWhole()) {
                    double depth = other.centre()
                                    .minus(own.centre())
                                    .cross(Viewpoint.AXES.get(axis))
                                    .dot(across)
                            / across.dot(across);
                    poll.add(depth, (touches ? 4 : 1) + 1 / (1 + apart));
                    sure |= touches
                            || (framework.size() > 1 && Math.abs(other.radius() - own.radius()) <= sight.tolerance());
                }
            }
        }
        return sure;
    }

    /** The depths at which several of its ends lie on placed wires, or theirs on it. */
    private List<Double> touching(List<SpaceWire> framework) {
        Poll poll = new Poll(4 * sight.tolerance());
        for (SpaceWire own : framework) {
            for (Contact contact : contacts.passing(own.wire())) {
                for (SpaceWire other : places.getOrDefault(contact.other(), List.of())) {
                    poll.add(
                            other.at(contact.there(), sight)
                                    .minus(own.at(contact.here(), sight))
                                    .dot(sight.eye()),
                            1);
                }
            }
        }
        return framework.size() < 3 ? List.of() : poll.best(breadth > 0 ? 1 : 2, 1 + breadth);
    }

    /** The depths that put its mouth, or else its foot, in a plane of the wires around it. */
    private List<Double> seats(List<SpaceWire> framework) {
        List<Vec2> outline = Frameworks.points(framework);
        List<SpaceWire> around = around(outline);
        Bounds room = placed.stream()
                .map(SpaceWire::box)
                .reduce(Bounds::union)
                .orElseThrow()
                .grown(10 * sight.tolerance());
        boolean round = framework.stream().anyMatch(each -> each.wire().isArc());
        List<Double> depths = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int axis = k;
            List<SpaceWire> level = framework.stream()
                    .filter(each -> each.isLevel(axis, sight.tolerance()))
                    .toList();
            if (level.isEmpty()
                    || (round
                            && breadth == 0
                            && level.stream().noneMatch(each -> each.wire().isArc()))) {
                continue;
            }
            Poll planes = new Poll(2 * sight.tolerance());
            around.stream()
                    .filter(each -> each.isLevel(axis, sight.tolerance()))
                    .forEach(each -> planes.add(each.from().get(axis), 1));
            List<SpaceWire> seated = mouthOrFoot(level, axis, outline);
            Vec2 place = seated.get(0).wire().trace().first();
            Vec3 point = seated.get(0).at(place, sight);
            for (double height : planes.best(round ? 1 : RAYS / 4.0, 2 + breadth)) {
                double depth = (height - point.get(axis)) / sight.eye().get(axis);
                if (room.contains(point.plus(sight.eye().times(depth)))) {
                    depths.add(depth);
                }
            }
        }
        return depths;
    }

    /** The nearest wires along an axis if they enclose the rest, as a pocket's mouth does; else the farthest. */
    private List<SpaceWire> mouthOrFoot(List<SpaceWire> level, int axis, List<Vec2> outline) {
        ToDoubleFunction<SpaceWire> deep = each -> each.from().dot(sight.inwards(axis));
        DoubleFunction<List<SpaceWire>> at = depth -> level.stream()
                .filter(each -> Math.abs(deep.applyAsDouble(each) - depth) <= 2 * sight.tolerance())
                .toList();
        List<SpaceWire> mouth = at.apply(level.stream().mapToDouble(deep).min().orElseThrow());
        Envelope box = Flat.bounds(Frameworks.points(mouth));
        box.expandBy(0.01 * box.getDiameter());
        return box.covers(Flat.bounds(outline))
                ? mouth
                : at.apply(level.stream().mapToDouble(deep).max().orElseThrow());
    }

    /** The placed wires that are met first on leaving an outline, once for each direction. */
    private List<SpaceWire> around(List<Vec2> outline) {
        List<SpaceWire> around = new ArrayList<>();
        List<DrawnWire> wires = placed.stream().map(SpaceWire::wire).distinct().toList();
        List<List<Vec2>> paths = wires.stream().map(DrawnWire::points).toList();
        for (int ray = 0; ray < RAYS; ray++) {
            double angle = (ray + 0.37) * Angles.TURN / RAYS;
            Vec2 way = new Vec2(Math.cos(angle), Math.sin(angle));
            Vec2 from = Collections.max(outline, Comparator.comparingDouble(way::dot));
            double nearest = Double.POSITIVE_INFINITY;
            List<SpaceWire> hit = List.of();
            for (int w = 0; w < wires.size(); w++) {
                List<Vec2> path = paths.get(w);
                for (int i = 1; i < path.size(); i++) {
                    double reach = Flat.crossingShare(from, from.plus(way), path.get(i - 1), path.get(i));
                    if (way.cross(path.get(i - 1).minus(from))
                                            * way.cross(path.get(i).minus(from))
                                    < 0
                            && reach > 3 * sight.near()
                            && reach < nearest) {
                        nearest = reach;
                        hit = requireNonNull(places.get(wires.get(w)));
                    }
                }
            }
            around.addAll(hit);
        }
        return around;
    }
}
