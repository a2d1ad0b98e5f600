package org.axostep.converters.kernel.intersect;

import java.util.List;
import org.axostep.schemas.Vec2;

/** A line or a circle: a surface as seen along its rulings, or in a half-plane through its axis. */
record CrossSection(Vec2 point, Vec2 normal, double radius) {
    record Crossing(Vec2 point, boolean tangent) {}

    static CrossSection line(Vec2 point, Vec2 normal) {
        return new CrossSection(point, normal.unit(), 0);
    }

    static CrossSection circle(Vec2 centre, double radius) {
        return new CrossSection(centre, Vec2.ZERO, radius);
    }

    List<Crossing> crossings(CrossSection other, double tolerance) {
        if (radius == 0 && other.radius == 0) {
            Vec2 along = square(normal);
            double rate = along.dot(other.normal);
            return Math.abs(rate) < 1e-7
                    ? List.of()
                    : List.of(new Crossing(
                            point.plus(along.times(other.point.minus(point).dot(other.normal) / rate)), false));
        }
        if (radius == 0) {
            return other.crossings(this, tolerance);
        }
        if (other.radius == 0) {
            double offset = other.point.minus(point).dot(other.normal);
            return chord(other.normal, offset, Math.abs(Math.abs(offset) - radius) < tolerance);
        }
        double apart = point.distance(other.point);
        if (apart < tolerance) {
            return List.of();
        }
        boolean touching = Math.abs(apart - radius - other.radius) < tolerance
                || Math.abs(apart - Math.abs(radius - other.radius)) < tolerance;
        return chord(
                other.point.minus(point).unit(),
                (apart * apart + radius * radius - other.radius * other.radius) / (2 * apart),
                touching);
    }

    /** The ends of this circle's chord that lies an offset from its centre. */
    private List<Crossing> chord(Vec2 towards, double offset, boolean touching) {
        if (touching) {
            return List.of(new Crossing(point.plus(towards.times(Math.copySign(radius, offset))), true));
        }
        if (Math.abs(offset) > radius) {
            return List.of();
        }
        Vec2 middle = point.plus(towards.times(offset));
        Vec2 half = square(towards).times(Math.sqrt(radius * radius - offset * offset));
        return List.of(new Crossing(middle.plus(half), false), new Crossing(middle.minus(half), false));
    }

    private static Vec2 square(Vec2 v) {
        return new Vec2(-v.y(), v.x());
    }
}
