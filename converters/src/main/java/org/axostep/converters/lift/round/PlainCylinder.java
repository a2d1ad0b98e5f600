package org.axostep.converters.lift.round;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Options;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * A sketch with no straight edge: a cylinder, standing on the origin. Its ellipse gives the view.
 *
 * @param axis the model axis that it runs along, towards the viewer
 * @param sized whether the job fixes its size
 */
record PlainCylinder(Projection projection, Vec3 axis, double radius, double length, boolean sized) {
    /** Bounds on the sine of the angle from which an end is seen, since hands exaggerate. */
    private static final double FLATTEST = 0.15;

    /**
     * The most that an end's width over its length is taken to be. A rounder one would make the cylinder's length a
     * wild guess.
     */
    private static final double ROUNDEST = 0.85;

    static PlainCylinder of(DrawnCylinder drawn, Vec2 drawnRun, Options options) {
        // Of two whole ellipses the upper one is taken for the near end.
        boolean swapped = drawn.bothRims() && drawnRun.y() < 0;
        Conic near = swapped ? drawn.moved(drawnRun) : drawn.rim();
        Vec2 run = swapped ? drawnRun.times(-1) : drawnRun;
        Axes given = options.axes();
        Axes axes = given != null ? given : axes(near, run, options.lengths());
        Vec3 axis = given == null
                ? Affine.IDENTITY.z()
                : Stream.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z())
                        .flatMap(unit -> Stream.of(unit, unit.times(-1)))
                        .min(Comparator.comparingDouble(
                                unit -> axes.apply(unit).unit().dot(run)))
                        .orElseThrow();
        Projection projection = new Projection(near.centre().plus(run), axes);
        double length = run.length() / axes.apply(axis).length();
        CircleInPlane end = CircleInPlane.of(near, new Plane(axis, length), projection)
                .orElseThrow(() -> RoundFeatures.unexplained(near.point(0), "The job's axes show this end edge on."));
        return new PlainCylinder(
                projection,
                axis,
                end.radius(),
                length,
                given != null || !options.lengths().isEmpty());
    }

    private static Axes axes(Conic near, Vec2 run, List<Measure> lengths) {
        Vec2 down = run.unit();
        double depth = Math.hypot(near.a().dot(down), near.b().dot(down));
        double sine = Math.max(FLATTEST, Math.min(ROUNDEST, depth / Conics.major(near)));
        double cosine = Math.sqrt(1 - sine * sine);
        double scale = 1;
        if (!lengths.isEmpty()) {
            Vec2 span = lengths.get(0).to().minus(lengths.get(0).from());
            boolean lengthwise = Math.abs(span.unit().dot(down)) > Math.sqrt(0.5);
            scale = (lengthwise ? run.length() / cosine : 2 * Conics.major(near))
                    / lengths.get(0).mm();
        }
        Vec2 right = new Vec2(down.y(), -down.x());
        return new Axes(right.times(scale), down.times(-sine * scale), down.times(-cosine * scale));
    }
}
