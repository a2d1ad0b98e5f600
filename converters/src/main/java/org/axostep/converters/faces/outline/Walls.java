package org.axostep.converters.faces.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
    private final Sight sight;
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

    private void addLevel(SpaceWire wire) {
        for (int axis = 0; axis < 3; axis++) {
            if (wire.isLevel(axis, tolerance)) {
                patches.add(new Patch(Plane.through(wire.from(), Sight.AXES.get(axis)), room));
            }
        }
    }

    /** The wall that stands on a slanted line, or else the facets that it spans with the lines at its ends. */
    private void addSlanted(SpaceWire line) {
        addLevel(line);
        Vec3 way = line.to().minus(line.from());
        boolean level = false;
        for (int axis = 0; axis < 3; axis++) {
            if (line.isLevel(axis, tolerance) && way.cross(Sight.AXES.get(axis)).length() > tolerance) {
                patches.add(new Patch(Plane.through(line.from(), way.cross(Sight.AXES.get(axis))), room));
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
        addCylinder(arc.centre(), Sight.AXES.get(axis), arc.radius());
        Optional<SpaceWire> outer = isBare(arc) ? enclosing(arc) : Optional.empty();
        double sunk = outer.map(rim -> arc.centre().minus(rim.centre()).dot(sight.inwards(axis)))
                .orElse(0.0);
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
        boolean stepped = arcs.stream()
                .anyMatch(inner -> encloses(arc, inner)
                        && inner.centre().minus(arc.centre()).dot(sight.inwards(axis)) > -tolerance);
        // What shows past the outside of a circle on its own axis is the root of a neck, not the mouth of a hole.
        boolean neck = arcs.stream()
                .anyMatch(other -> other.wire().axis() == axis
                        && other.offAxis(arc) <= tolerance
                        && !encloses(other, arc)
                        && other.centre().minus(arc.centre()).dot(sight.inwards(axis)) < -tolerance
                        && contacts.passing(arc.wire()).stream()
                                .anyMatch(contact -> contact.other().equals(other.wire())));
        if (isBare(arc) && sunk > -tolerance && !stepped && !neck) {
            bores.add(new Bore(new StraightLine(arc.centre(), sight.inwards(axis)), arc.radius()));
        }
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
                .filter(outer -> encloses(outer, arc))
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
        Vec3 axis = Sight.AXES.get(arc.wire().axis());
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
        List<Wire> bare = contacts.wires.stream()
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
