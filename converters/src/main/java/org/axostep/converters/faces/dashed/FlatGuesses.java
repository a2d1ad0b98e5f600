package org.axostep.converters.faces.dashed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axostep.converters.faces.dashed.Skeleton.Bar;
import org.axostep.converters.faces.dashed.Skeleton.Hoop;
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
        Map<LineNet.Rim, List<Hoop>> hoops = new HashMap<>();
        for (Hoop hoop : skeleton.hoops()) {
            if (!hoop.rim().arcs().isEmpty()) {
                planes.add(new Patch(Plane.through(hoop.centre(), hoop.normal()), hoop.box()));
                hoops.computeIfAbsent(hoop.rim(), key -> new ArrayList<>()).add(hoop);
            }
        }
        Map<Vec2, List<Bar>> leaving = new HashMap<>();
        for (Bar bar : skeleton.bars()) {
            if (net.runsToTip(bar.rod())) {
                continue;
            }
            for (int anchor : new int[] {bar.rod().from(), bar.rod().to()}) {
                Bar out = anchor == bar.rod().from() ? bar : new Bar(bar.to(), bar.from(), bar.rod());
                List<Bar> others = leaving.computeIfAbsent(net.at(anchor), key -> new ArrayList<>());
                for (Bar other : others) {
                    if (other.from().distance(out.from()) < 4 * tolerance) {
                        spanned(out, other, tolerance).ifPresent(planes::add);
                    }
                }
                others.add(out);
                for (LineNet.Rim rim : net.rimsTouched(bar.rod(), anchor)) {
                    hoops.getOrDefault(rim, List.of())
                            .forEach(hoop -> side(out, hoop, tolerance).ifPresent(planes::add));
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
        for (List<LineNet.Rod> line : net.sharedLines) {
            Vec2 from = net.at(line.get(0).from());
            Vec3 along = line.get(0).axis() >= 0
                    ? Viewpoint.AXES.get(line.get(0).axis())
                    : view.vector(net.at(line.get(line.size() - 1).to()).minus(from));
            planes.add(new Patch(Plane.through(view.point(from, 0), along.cross(view.eye())), skeleton.box()));
        }
        for (Bar bar : skeleton.bars()) {
            if (net.junction(bar.rod().from()).loose()
                    && net.junction(bar.rod().to()).loose()
                    && !net.freeCurves.isEmpty()) {
                Viewpoint.AXES.stream()
                        .filter(axis -> Math.abs(axis.dot(bar.to().minus(bar.from()))) < view.tolerance())
                        .forEach(axis -> planes.add(new Patch(Plane.through(bar.from(), axis), bar.box())));
            }
        }
        return planes;
    }

    /** The patch with room for the free curves that may bound it. */
    static Patch withFreeCurves(Patch patch, LineNet net, Bounds room) {
        Viewpoint view = net.view;
        Plane plane = (Plane) patch.surface();
        Bounds box = patch.box();
        for (Trace curve : Math.abs(plane.normal().dot(view.eye())) < 0.01 ? List.<Trace>of() : net.freeCurves) {
            Bounds lifted = Bounds.of(Polylines.of(curve, 0.1).stream()
                    .map(place -> view.point(
                            place,
                            -plane.distance(view.point(place, 0))
                                    / plane.normal().dot(view.eye())))
                    .toList());
            if (lifted.grown(10 * view.tolerance()).overlaps(patch.box())
                    && room.contains(lifted.min())
                    && room.contains(lifted.max())) {
                box = box.union(lifted.grown(lifted.diagonal() / 100));
            }
        }
        return new Patch(plane, box);
    }

    private static Optional<Patch> spanned(Bar a, Bar b, double tolerance) {
        Vec3 normal = a.direction().cross(b.direction());
        double shorter = Math.min(a.box().diagonal(), b.box().diagonal());
        return normal.length() * shorter < 4 * tolerance
                ? Optional.empty()
                : Optional.of(new Patch(
                        Plane.through(a.from(), squared(normal.unit(), List.of(a, b), tolerance)),
                        a.box().union(b.box())));
    }

    /** The wall that goes on from a cylinder at a tangent, whose edge with it may not be drawn. */
    private static Optional<Patch> side(Bar bar, Hoop hoop, double tolerance) {
        if (Math.abs(bar.to().minus(bar.from()).dot(hoop.normal())) > 2 * tolerance
                || hoop.circle().distance(bar.from()) > 4 * tolerance) {
            return Optional.empty();
        }
        return Optional.of(new Patch(
                Plane.through(
                        bar.from(), squared(bar.direction().cross(hoop.normal()).unit(), List.of(bar), tolerance)),
                bar.box()));
    }

    /** The normal without the components that the lines are too short to tell from 0. */
    private static Vec3 squared(Vec3 normal, List<Bar> bars, double tolerance) {
        Vec3 squared = normal;
        for (Vec3 axis : Viewpoint.AXES) {
            Vec3 without = squared.minus(axis.times(axis.dot(squared))).unit();
            if (Math.abs(axis.dot(squared)) < 0.05
                    && bars.stream()
                            .allMatch(bar -> Math.abs(without.dot(bar.to().minus(bar.from()))) < tolerance)) {
                squared = without;
            }
        }
        return squared;
    }

    private static Patch widened(Patch plane, Skeleton skeleton, double tolerance) {
        Bounds box = plane.box();
        for (Bar bar : skeleton.bars()) {
            if (Math.abs(plane.surface().distance(bar.from())) < 2 * tolerance
                    && Math.abs(plane.surface().distance(bar.to())) < 2 * tolerance) {
                box = box.union(bar.box());
            }
        }
        return new Patch(plane.surface(), box);
    }
}
