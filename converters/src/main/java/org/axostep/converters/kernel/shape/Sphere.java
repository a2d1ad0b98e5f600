package org.axostep.converters.kernel.shape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A sphere; v is the latitude. */
public record Sphere(Affine frame, double radius) implements RoundSurface {
    /** The same sphere, with its poles as far from some points as a few tries can put them. */
    public Sphere withPolesClearOf(List<Vec3> points) {
        List<Vec3> ways =
                points.stream().map(point -> point.minus(frame.origin()).unit()).toList();
        List<Vec3> axes = new ArrayList<>(List.of(frame.z(), frame.x(), frame.y()));
        for (int i = 1; i < 20; i++) {
            axes.add(new Vec3(Math.cos(2.4 * i), Math.sin(2.4 * i), Math.tan(0.075 * i)).unit());
        }
        Vec3 best = Collections.min(
                axes,
                Comparator.comparingDouble(axis -> ways.stream()
                        .mapToDouble(way -> Math.abs(way.dot(axis)))
                        .max()
                        .orElse(0)));
        return new Sphere(Affine.frame(frame.origin(), best), radius);
    }

    @Override
    public Vec2 profile(double v) {
        return new Vec2(radius * Math.cos(v), radius * Math.sin(v));
    }

    @Override
    public Vec2 profileTangent(double v) {
        return new Vec2(-radius * Math.sin(v), radius * Math.cos(v));
    }

    @Override
    public double profileParameter(Vec2 place) {
        return Math.atan2(place.y(), place.x());
    }

    @Override
    public double profileDistance(Vec2 place) {
        return place.length() - radius;
    }

    @Override
    public Vec2 profileNormal(Vec2 place) {
        return place.unit();
    }

    @Override
    public Sphere moved(Affine motion) {
        return new Sphere(frame.carried(motion), radius * motion.stretch());
    }
}
