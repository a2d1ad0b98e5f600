package org.axostep.converters.faces.outline;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Levels;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A wire at its place in space: the two ends of a line, or the centre of an arc twice. */
record SpaceWire(DrawnWire wire, Vec3 from, Vec3 to, double radius) {
    /** The wire through a point that is drawn at a place. A slanted line is laid square to the axis {@code across}. */
    static SpaceWire through(DrawnWire wire, Vec2 place, Vec3 point, int across, Viewpoint sight) {
        if (wire.isArc()) {
            Vec3 centre = sight.onPlane(wire.conic().centre(), point, Viewpoint.AXES.get(wire.axis()));
            return new SpaceWire(wire, centre, centre, wire.radius());
        }
        Function<Vec2, Vec3> end = at -> wire.axis() < 0
                ? sight.onPlane(at, point, Viewpoint.AXES.get(across))
                : point.plus(Viewpoint.AXES.get(wire.axis()).times(sight.along(wire.axis(), at.minus(place))));
        return new SpaceWire(
                wire, end.apply(wire.trace().first()), end.apply(wire.trace().last()), 0);
    }

    Vec3 centre() {
        return from;
    }

    /** Its point that is drawn at a place; for an arc, any point of its plane. */
    Vec3 at(Vec2 place, Viewpoint sight) {
        return wire.isArc()
                ? sight.onPlane(place, from, Viewpoint.AXES.get(wire.axis()))
                : from.towards(
                        to, Flat.share(place, wire.trace().first(), wire.trace().last()));
    }

    SpaceWire moved(Vec3 by) {
        return new SpaceWire(wire, from.plus(by), to.plus(by), radius);
    }

    /** Whether it lies in a plane square to an axis. */
    boolean isLevel(int axis, double tolerance) {
        return wire.axis() >= 0
                ? wire.isArc() == (wire.axis() == axis)
                : Math.abs(from.get(axis) - to.get(axis)) <= tolerance;
    }

    /** The box of a line, or of an arc's whole circle. */
    Bounds box() {
        return wire.isArc()
                ? Ellipse.circle(from, Viewpoint.AXES.get(wire.axis()), radius).bounds()
                : Bounds.of(List.of(from, to));
    }

    /** How far another arc's centre is from this one's axis. */
    double offAxis(SpaceWire other) {
        return other.from.minus(from).cross(Viewpoint.AXES.get(wire.axis())).length();
    }

    /** The wires with their sizes evened out. {@code noise} is how far the drawing's own rounding can move one, in millimetres. */
    static List<SpaceWire> evened(List<SpaceWire> wires, double tolerance, double noise) {
        Levels.Limits limits = new Levels.Limits(tolerance, Levels.GRID, Math.min(noise, Levels.GRID / 20));
        UnaryOperator<Vec3> even = Levels.ofPoints(
                wires.stream()
                        .flatMap(each -> Stream.of(each.from(), each.to()))
                        .toList(),
                limits);
        DoubleUnaryOperator radii = Levels.ofRadii(wires.stream().mapToDouble(SpaceWire::radius), limits);
        return wires.stream()
                .map(each -> new SpaceWire(
                        each.wire(),
                        even.apply(each.from()),
                        even.apply(each.to()),
                        radii.applyAsDouble(each.radius())))
                .toList();
    }
}
