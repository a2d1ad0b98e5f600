package org.axostep.converters.tidy.curves;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * Points in order along one drawn curve.
 *
 * @param points the points, which lie on the curve
 * @param style how it is drawn
 * @param tolerance how far the points may lie from the true curve
 * @param ellipse the ellipse that holds them, if one is known
 * @param chords whether the file joins the points by straight lines
 */
record Run(
        List<Vec2> points,
        Style style,
        double tolerance,
        @Nullable Conic ellipse,
        boolean chords) {
    /** An ellipse this many times the size of its arc says nothing but that the arc is nearly a parabola. */
    private static final double VAST = 200;

    /** The circle or else the ellipse that holds some points within a tolerance, with a point to spare as proof. */
    static Optional<Conic> fit(List<Vec2> points, double tolerance) {
        double size = Flat.size(points);
        Predicate<Conic> holds =
                conic -> Conics.misfit(conic, points) <= tolerance && Conics.major(conic) < VAST * size;
        Optional<Conic> circle =
                points.size() < 4 ? Optional.empty() : ConicFit.circle(points).filter(holds);
        return circle.isPresent() || points.size() < 6
                ? circle
                : ConicFit.ellipse(points).filter(holds);
    }

    Vec2 first() {
        return points.get(0);
    }

    Vec2 last() {
        return points.get(points.size() - 1);
    }
}
