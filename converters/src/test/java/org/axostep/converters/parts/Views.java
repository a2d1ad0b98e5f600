package org.axostep.converters.parts;

import java.util.Random;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec2;

/** Views from above with Z upright, for a drawing whose second coordinate points up. */
public final class Views {
    private static final double COS_30 = Math.sqrt(3) / 2;
    private static final double COS_45 = Math.sqrt(0.5);

    /** Full size along the axes, seen from +X -Y +Z. */
    public static final Axes ISOMETRIC = new Axes(new Vec2(COS_30, -0.5), new Vec2(COS_30, 0.5), new Vec2(0, 1));

    public static final Axes CAVALIER = oblique(45, 1);
    public static final Axes CABINET = oblique(45, 0.5);

    /** A true-size plan turned by 45 degrees, with full heights. */
    public static final Axes MILITARY = new Axes(new Vec2(COS_45, -COS_45), new Vec2(COS_45, COS_45), new Vec2(0, 1));

    private Views() {}

    /** A true-size front, with Y receding at an angle in degrees and at a scale. */
    public static Axes oblique(double angle, double scale) {
        double radians = Math.toRadians(angle);
        return new Axes(
                new Vec2(1, 0),
                new Vec2(StrictMath.cos(radians), StrictMath.sin(radians)).times(scale),
                new Vec2(0, 1));
    }

    /** A true projection, turned from the front view towards +X and raised, in degrees. */
    public static Axes orthographic(double azimuth, double elevation) {
        double cos = StrictMath.cos(Math.toRadians(azimuth));
        double sin = StrictMath.sin(Math.toRadians(azimuth));
        double rise = StrictMath.sin(Math.toRadians(elevation));
        return new Axes(new Vec2(cos, -sin * rise), new Vec2(sin, cos * rise), new Vec2(0, Math.sqrt(1 - rise * rise)));
    }

    /** A true projection from any quarter, at least 15 degrees from seeing a main face edge-on. */
    public static Axes trimetric(Random random) {
        return orthographic(90 * random.nextInt(4) + random.nextDouble(15, 75), random.nextDouble(15, 55));
    }
}
