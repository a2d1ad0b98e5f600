package org.axostep.converters.faces.outline;

import java.util.stream.DoubleStream;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.schemas.Vec2;

/**
 * The cone or cylinder about an arc's axis that has a drawn line for a silhouette.
 *
 * @param radius its radius in the arc's plane, negative for a line on the right of the drawn axis
 * @param slope how that grows with each millimetre along the axis
 * @param from the height above the arc of the line's first end
 * @param to the height of its last end
 */
record Taper(DrawnWire line, DrawnWire arc, double radius, double slope, double from, double to) {
    /** A silhouette touches each circle of its surface, so a circle's radius follows from its centre's distance. */
    static Taper of(DrawnWire line, DrawnWire arc, Viewpoint sight) {
        int axis = arc.axis();
        Vec2 way = line.step().unit().times(line.step().dot(sight.axis(axis)) < 0 ? -1 : 1);
        Vec2 a = sight.axis((axis + 1) % 3);
        Vec2 b = sight.axis((axis + 2) % 3);
        double reach = Math.hypot(way.cross(a), way.cross(b));
        Vec2 touch = a.times(way.cross(a)).plus(b.times(way.cross(b))).times(1 / reach);
        double radius = way.cross(line.trace().first().minus(arc.conic().centre())) / reach;
        double slope = -way.cross(sight.axis(axis)) / reach;
        Vec2 start = arc.conic().centre().plus(touch.times(radius));
        double rate = sight.axis(axis).plus(touch.times(slope)).dot(way);
        return new Taper(
                line,
                arc,
                radius,
                slope,
                line.trace().first().minus(start).dot(way) / rate,
                line.trace().last().minus(start).dot(way) / rate);
    }

    double radiusAt(double height) {
        return radius + slope * height;
    }

    /** Whether the other is the silhouette on the opposite side of the same surface. */
    boolean mirrors(Taper other, double tolerance) {
        Taper shorter = Math.abs(to - from) < Math.abs(other.to - other.from) ? this : other;
        return !other.line.equals(line)
                && Math.abs(radiusAt(from)) + Math.abs(radiusAt(to)) > 10 * tolerance
                && DoubleStream.of(shorter.from, shorter.to)
                        .allMatch(height -> Math.abs(radiusAt(height) + other.radiusAt(height)) <= tolerance);
    }
}
