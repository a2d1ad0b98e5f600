package org.axostep.converters.faces.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.drawing.choose.PlainestChoice.Bore;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec3;

/** The surfaces that placed wires may bound. Each reaches as far as the part, since any face may go on out of sight. */
final class Walls {
    final List<Patch> patches = new ArrayList<>();

    /** The holes among them. */
    final List<Bore> bores = new ArrayList<>();

    final Bounds room;

    private final List<SpaceWire> wires;
    private final List<SpaceWire> arcs;
    private final Contacts contacts;
    private final Viewpoint sight;
    private final double tolerance;

    Walls(List<SpaceWire> wires, Contacts contacts, Deadline deadline) {
        this.wires = wires;
        this.contacts = contacts;
        sight = contacts.sight;
        tolerance = sight.tolerance();
        arcs = wires.stream().filter(each -> each.wire().isArc()).toList();
        Bounds box = wires.stream().map(SpaceWire::box).reduce(Bounds::union).orElseThrow();
        room = box.grown(0.02 * box.diagonal());
        for (SpaceWire each : wires) {
            deadline.check();
            if (each.wire().isArc()) {
                addRound(each);
            } else if (each.wire().axis() < 0) {
                addSlanted(each);
            } else if (!contacts.liesOnRound(each.wire())) {
                addLevel(each);
            }
        }
        for (Taper taper : contacts.tapers) {
            arcs.stream().filter(arc -> arc.wire().equals(taper.arc())).forEach(arc -> addTaper(taper, arc));
        }
        addBareSilhouettes(deadline);
    }

    /**
     * The patches, with each plane only as large as the wires in it. That leaves out faces that go on unseen, and also
     * the places where a plane far from its face happens to graze something.
     */
    List<Patch> cropped() {
        List<Patch> cropped = new ArrayList<>();
        for (Patch patch : Patch.merged(patches, tolerance)) {
            List<Bounds> boxes = wires.stream()
                    .map(SpaceWire::box)
                    .filter(box -> patch.surface() instanceof Plane plane
                            && box.corners().stream().allMatch(corner -> Math.abs(plane.distance(corner)) <= tolerance))
                    .toList();
            Bounds box = boxes.stream().reduce(Bounds::union).orElse(patch.box());
            Vec3 size = box.max().minus(box.min());
            boolean spread = DoubleStream.of(size.x(), size.y(), size.z())
                            .filter(side -> side > tolerance)
                            .count()
                    > 1;
            cropped.add(
                    spread
                                    && !boxes.isEmpty()
                                    && patch.surface() instanceof Plane plane
                                    && Viewpoint.AXES.contains(plane.normal())
                            ? new Patch(plane, box.grown(tolerance))
                            : patch);
        }
        return cropped;
    }

    private void addLevel(SpaceWire wire) {
        for (int axis = 0; axis < 3; axis++) {
            if (wire.isLevel(axis, tolerance)) {
                patches.add(new Patch(Plane.through(wire.from(), Viewpoint.AXES.get(axis)), room));
            }
        }
    }

    /** The wall that stands on a slanted line, or else the facets that it spans with the lines at its ends. */
    private void addSlanted(SpaceWire line) {
        addLevel(line);
        Vec3 way = line.to().minus(line.from());
        boolean level = false;
        for (int axis = 0; axis < 3; axis++) {
            if (line.isLevel(axis, tolerance)
                    && way.cross(Viewpoint.AXES.get(axis)).length() > tolerance) {
                patches.add(new Patch(Plane.through(line.from(), way.cross(Viewpoint.AXES.get(axis))), room));
                level = true;
            }
        }
        for (SpaceWire other : wires) {
            Vec3 normal = way.cross(other.to().minus(other.from()));
            boolean meets = Stream.of(line.from(), line.to())
                    .anyMatch(end -> Math.min(end.distance(other.from()), end.distance(other.to())) < 3 * tolerance);
            if (meets && (!level || other.wire().axis() < 0) && normal.length() > 20 * tolerance * way.length()) {
                patches.add(new Patch(Plane.through(line.from(), normal), room));
            }
        }
    }

    private void addRound(SpaceWire arc) {
        int axis = arc.wire().axis();
        addLevel(arc);
        addCylinder(arc.centre(), Viewpoint.AXES.get(axis), arc.radius());
        List<SpaceWire> rims = arcs.stream()
                .filter(other -> other.wire().axis() == axis && other.offAxis(arc) <= tolerance)
                .toList();
        ToDoubleFunction<SpaceWire> deeper =
                other -> other.centre().minus(arc.centre()).dot(sight.inwards(axis));
        List<SpaceWire> equal = rims.stream()
                .filter(other -> Math.abs(other.radius() - arc.radius()) <= tolerance)
                .toList();
        boolean mouth = isBare(arc)
                && equal.stream().noneMatch(other -> deeper.applyAsDouble(other) < -tolerance && crosses(arc, other));
        Optional<SpaceWire> outer = mouth ? enclosing(arc) : Optional.empty();
        double sunk = -outer.map(deeper::applyAsDouble).orElse(0.0);
        // A chamfer or countersink that is seen from within its cone has no silhouette.
        if (outer.isPresent() && Math.abs(sunk) > tolerance) {
            patches.add(new Patch(
                    Cone.through(
                            arc.centre(),
                            arc.radius(),
                            outer.get().centre(),
                            outer.get().radius()),
                    arc.box().union(outer.get().box())));
        }
        rims.forEach(other -> addFillet(arc, other));
        boolean stepped = rims.stream()
                .anyMatch(
                        inner -> encloses(arc, inner) && (deeper.applyAsDouble(inner) > -tolerance || !isBare(inner)));
        boolean floored = equal.stream()
                .anyMatch(end -> deeper.applyAsDouble(end) > tolerance && crosses(end, arc) && isFloor(end));
        // What shows past the outside of a circle on its own axis is the root of a neck, not the mouth of a hole.
        boolean neck = rims.stream()
                .anyMatch(other ->
                        !encloses(other, arc) && deeper.applyAsDouble(other) < -tolerance && crosses(arc, other));
        if (mouth && sunk > -tolerance && !stepped && !floored && !neck) {
            bores.add(new Bore(new StraightLine(arc.centre(), sight.inwards(axis)), arc.radius()));
        }
    }

    /**
     * The fillet that leaves one circle flat and runs into the wall of another. If it has no silhouette it draws just as
     * a chamfer does, which is then offered too.
     */
    private void addFillet(SpaceWire flat, SpaceWire wall) {
        Vec3 rise = wall.centre().minus(flat.centre());
        double run = wall.radius() - flat.radius();
        boolean root = run < 0 && isBare(flat) && !isBare(wall) && rise.dot(sight.eye()) > 0;
        if (rise.length() <= tolerance || Math.abs(run) <= tolerance || !(root || !contacts.freeCurves.isEmpty())) {
            return;
        }
        double minor = (run * run + rise.dot(rise)) / (2 * rise.length());
        double lean = (minor - rise.length()) / run;
        double slope = contacts.tapers.stream()
                .filter(taper -> taper.arc().equals(wall.wire()))
                .mapToDouble(taper -> Math.abs(taper.slope()))
                .findFirst()
                .orElse(0);
        if (Math.abs(Math.abs(lean) - slope) * minor <= 4 * tolerance && minor < flat.radius()) {
            Bounds box = flat.box().union(wall.box());
            patches.add(new Patch(
                    new Torus(Affine.frame(flat.centre().plus(rise.unit().times(minor)), rise), flat.radius(), minor),
                    box));
            patches.add(new Patch(Cone.through(flat.centre(), flat.radius(), wall.centre(), wall.radius()), box));
        }
    }

    private boolean crosses(SpaceWire a, SpaceWire b) {
        return contacts.passing(a.wire()).stream()
                .anyMatch(contact -> contact.other().equals(b.wire()));
    }

    /** Whether the rim at the end of a hole lies at a level where the part has no outer face. */
    private boolean isFloor(SpaceWire end) {
        int axis = end.wire().axis();
        return wires.stream()
                .noneMatch(other -> !contacts.firm(other.wire()).isEmpty()
                        && other.isLevel(axis, tolerance)
                        && Math.abs(other.from().get(axis) - end.centre().get(axis)) <= tolerance);
    }

    /** Whether no line runs into an arc or touches it. */
    private boolean isBare(SpaceWire arc) {
        return contacts.firm(arc.wire()).stream()
                        .allMatch(contact -> contact.other().isArc())
                && contacts.tapers.stream().noneMatch(taper -> taper.arc().equals(arc.wire()));
    }

    /** The next larger circle on an arc's axis that it is drawn within. */
    private Optional<SpaceWire> enclosing(SpaceWire arc) {
        return arcs.stream()
                .filter(outer -> encloses(outer, arc)
                        && (isBare(outer) || outer.wire().conic().sweep() > 0.9 * Math.PI))
                .min(Comparator.comparingDouble(SpaceWire::radius)
                        .thenComparingDouble(outer -> outer.centre().distance(arc.centre())));
    }

    private boolean encloses(SpaceWire outer, SpaceWire inner) {
        return inner.wire().axis() == outer.wire().axis()
                && outer.offAxis(inner) <= tolerance
                && inner.radius() < outer.radius() - tolerance
                && inner.wire().points().stream()
                        .allMatch(p -> Conics.local(outer.wire().conic(), p).length() < 1.001);
    }

    void addCylinder(Vec3 centre, Vec3 axis, double radius) {
        Bounds circle = Ellipse.circle(centre, axis, radius).bounds();
        Vec3 reach = axis.times(room.diagonal());
        Bounds tube = Bounds.of(List.of(
                circle.min().plus(reach),
                circle.min().minus(reach),
                circle.max().plus(reach),
                circle.max().minus(reach)));
        patches.add(new Patch(new Cylinder(Affine.frame(centre, axis), radius), tube.common(room)));
    }

    private void addTaper(Taper taper, SpaceWire arc) {
        Vec3 axis = Viewpoint.AXES.get(arc.wire().axis());
        if (taper.line().axis() == arc.wire().axis()) {
            addCylinder(arc.centre(), axis, Math.abs(taper.radiusAt(taper.from())));
            return;
        }
        Cone cone = Cone.through(
                arc.centre().plus(axis.times(taper.from())), Math.abs(taper.radiusAt(taper.from())),
                arc.centre().plus(axis.times(taper.to())), Math.abs(taper.radiusAt(taper.to())));
        List<SpaceWire> rims = arcs.stream()
                .filter(rim -> rim.wire().axis() == arc.wire().axis() && arc.offAxis(rim) <= tolerance)
                .filter(rim -> Math.abs(cone.distance(rim.at(rim.wire().trace().first(), sight))) <= 2 * tolerance)
                .toList();
        Bounds between = rims.stream()
                .map(SpaceWire::box)
                .reduce(Bounds::union)
                .orElse(room)
                .grown(2 * tolerance);
        boolean ended = DoubleStream.of(taper.from(), taper.to())
                .allMatch(height -> between.contains(arc.centre().plus(axis.times(height))));
        patches.add(new Patch(cone, ended ? between : room));
    }

    /** Cones and cylinders that show no circle: two lines that meet nothing and mirror each other about a known axis. */
    private void addBareSilhouettes(Deadline deadline) {
        List<DrawnWire> bare = contacts.wires.stream()
                .filter(wire -> !wire.isArc() && contacts.firm(wire).isEmpty())
                .toList();
        List<SpaceWire> axes = new ArrayList<>();
        for (SpaceWire arc : arcs) {
            deadline.check();
            if (bare.size() > 1
                    && axes.stream()
                            .noneMatch(known ->
                                    known.wire().axis() == arc.wire().axis() && known.offAxis(arc) <= tolerance)) {
                axes.add(arc);
                List<Taper> sides = bare.stream()
                        .map(line -> Taper.of(line, arc.wire(), sight))
                        .toList();
                sides.stream()
                        .filter(side -> sides.stream().anyMatch(other -> side.mirrors(other, tolerance)))
                        .forEach(side -> addTaper(side, arc));
            }
        }
    }
}
