package org.axostep.converters.faces.dashed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.faces.dashed.Skeleton.PlacedRim;
import org.axostep.converters.faces.dashed.Skeleton.PlacedSegment;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The planes that a skeleton suggests: of each circle, of two lines that meet, and of a line that runs into an arc. */
final class FlatGuesses {
    private FlatGuesses() {}

    /** Each with the box of all that lies in it. */
    static List<Patch> of(Skeleton skeleton, LineNet net) {
        double tolerance = net.view.tolerance();
        List<Patch> planes = new ArrayList<>();
        Map<LineNet.Rim, List<PlacedRim>> placedRims = new HashMap<>();
        for (PlacedRim placedRim : skeleton.placedRims()) {
            if (!placedRim.rim().arcs().isEmpty()) {
                planes.add(new Patch(Plane.through(placedRim.centre(), placedRim.normal()), placedRim.box()));
                placedRims
                        .computeIfAbsent(placedRim.rim(), key -> new ArrayList<>())
                        .add(placedRim);
            }
        }
        Map<Vec2, List<PlacedSegment>> leaving = new HashMap<>();
        for (PlacedSegment edge : skeleton.placedSegments()) {
            if (net.runsToTip(edge.segment())) {
                continue;
            }
            for (int anchor : new int[] {edge.segment().from(), edge.segment().to()}) {
                PlacedSegment out = anchor == edge.segment().from()
                        ? edge
                        : new PlacedSegment(edge.to(), edge.from(), edge.segment());
                List<PlacedSegment> others = leaving.computeIfAbsent(net.at(anchor), key -> new ArrayList<>());
                for (PlacedSegment other : others) {
                    if (other.from().distance(out.from()) < 4 * tolerance) {
                        spanned(out, other, tolerance).ifPresent(planes::add);
                    }
                }
                others.add(out);
                for (LineNet.Rim rim : net.rimsTouched(edge.segment(), anchor)) {
                    placedRims
                            .getOrDefault(rim, List.of())
                            .forEach(
                                    placedRim -> side(out, placedRim, tolerance).ifPresent(planes::add));
                }
            }
        }
        return Patch.merged(planes, 2 * tolerance).stream()
                .map(plane -> widened(plane, skeleton, tolerance))
                .toList();
    }

    /** The planes that the first look passes over: faces seen edge-on, and faces with only one straight edge. */
    static List<Patch> unusual(Skeleton skeleton, LineNet net) {
        Viewpoint view = net.view;
        List<Patch> planes = new ArrayList<>();
        for (List<LineNet.Segment> line : net.sharedLines) {
            Vec2 from = net.at(line.get(0).from());
            Vec3 along = line.get(0).axis() >= 0
                    ? Viewpoint.AXES.get(line.get(0).axis())
                    : view.vector(net.at(line.get(line.size() - 1).to()).minus(from));
            planes.add(new Patch(Plane.through(view.point(from, 0), along.cross(view.eye())), skeleton.box()));
        }
        for (PlacedSegment edge : skeleton.placedSegments()) {
            if (net.junction(edge.segment().from()).loose()
                    && net.junction(edge.segment().to()).loose()
                    && !net.freeCurves.isEmpty()) {
                Viewpoint.AXES.stream()
                        .filter(axis -> Math.abs(axis.dot(edge.to().minus(edge.from()))) < view.tolerance())
                        .forEach(axis -> planes.add(new Patch(Plane.through(edge.from(), axis), edge.box())));
            }
        }
        return planes;
    }

    /** The patch with room for the free curves that may bound it. */
    static Patch withFreeCurves(Patch patch, LineNet net, Bounds room) {
        Viewpoint view = net.view;
        Plane plane = (Plane) patch.surface();
        Bounds box = patch.box();
        for (Trace curve :
                Math.abs(plane.normal().dot(view.eye())) < Viewpoint.EDGE_ON ? List.<Trace>of() : net.freeCurves) {
            Bounds lifted = Bounds.of(Polylines.of(curve, 0.1).stream()
                    .map(place -> view.onPlane(place, plane.nearest(Vec3.ZERO), plane.normal()))
                    .toList());
            if (lifted.grown(10 * view.tolerance()).overlaps(patch.box())
                    && room.contains(lifted.min())
                    && room.contains(lifted.max())) {
                box = box.union(lifted.grown(lifted.diagonal() / 100));
            }
        }
        return new Patch(plane, box);
    }

    private static Optional<Patch> spanned(PlacedSegment a, PlacedSegment b, double tolerance) {
        Vec3 normal = a.direction().cross(b.direction());
        double shorter = Math.min(a.box().diagonal(), b.box().diagonal());
        return normal.length() * shorter < 4 * tolerance
                ? Optional.empty()
                : Optional.of(new Patch(
                        Plane.through(a.from(), squared(normal.unit(), List.of(a, b), tolerance)),
                        a.box().union(b.box())));
    }

    /** The wall that goes on from a cylinder at a tangent, whose edge with it may not be drawn. */
    private static Optional<Patch> side(PlacedSegment edge, PlacedRim placedRim, double tolerance) {
        if (Math.abs(edge.to().minus(edge.from()).dot(placedRim.normal())) > 2 * tolerance
                || placedRim.circle().distance(edge.from()) > 4 * tolerance) {
            return Optional.empty();
        }
        return Optional.of(new Patch(
                Plane.through(
                        edge.from(),
                        squared(edge.direction().cross(placedRim.normal()).unit(), List.of(edge), tolerance)),
                edge.box()));
    }

    /** The normal without the components that the lines are too short to tell from 0. */
    private static Vec3 squared(Vec3 normal, List<PlacedSegment> placedSegments, double tolerance) {
        Vec3 squared = normal;
        for (Vec3 axis : Viewpoint.AXES) {
            Vec3 without = squared.minus(axis.times(axis.dot(squared))).unit();
            if (Math.abs(axis.dot(squared)) < 0.05
                    && placedSegments.stream()
                            .allMatch(edge -> Math.abs(without.dot(edge.to().minus(edge.from()))) < tolerance)) {
                squared = without;
            }
        }
        return squared;
    }

    private static Patch widened(Patch plane, Skeleton skeleton, double tolerance) {
        Bounds box = plane.box();
        for (PlacedSegment edge : skeleton.placedSegments()) {
            if (Math.abs(plane.surface().distance(edge.from())) < 2 * tolerance
                    && Math.abs(plane.surface().distance(edge.to())) < 2 * tolerance) {
                box = box.union(edge.box());
            }
        }
        return new Patch(plane.surface(), box);
    }
}
