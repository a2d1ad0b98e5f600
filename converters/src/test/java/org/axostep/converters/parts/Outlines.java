package org.axostep.converters.parts;

import java.util.List;
import java.util.stream.IntStream;
import org.axostep.schemas.Vec2;

/** Anticlockwise polygons for profiles and features. */
public final class Outlines {
    private Outlines() {}

    /** The polygon x0, y0, x1, y1 and so on. */
    public static List<Vec2> of(double... xy) {
        return IntStream.range(0, xy.length / 2)
                .mapToObj(i -> new Vec2(xy[2 * i], xy[2 * i + 1]))
                .toList();
    }

    /** A rectangle about the origin. */
    public static List<Vec2> rectangle(double width, double height) {
        return of(-width / 2, -height / 2, width / 2, -height / 2, width / 2, height / 2, -width / 2, height / 2);
    }

    /** A regular polygon about the origin, whose first corner stands at {@code turn} radians. */
    public static List<Vec2> regular(int sides, double radius, double turn) {
        return IntStream.range(0, sides)
                .mapToDouble(i -> turn + 2 * Math.PI * i / sides)
                .mapToObj(angle -> new Vec2(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle)))
                .toList();
    }
}
