package org.axostep.converters.section;

import java.util.DoubleSummaryStatistics;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.jspecify.annotations.Nullable;

/** Finds the face that a plane typed to a few digits was meant to lie in. Cut as typed, it would shave off a sliver. */
final class Grazing {
    /** The most that a plane is moved anywhere in the solid, in tolerances: about a micrometre in 100 mm. */
    private static final double MAX_MOVE = 300;

    private Grazing() {}

    /** The plane of the largest face that this plane meets and nearly lies in, unless it lies in it already. */
    static @Nullable Plane face(Model model, Plane plane, double tolerance) {
        Face best = null;
        double largest = 0;
        for (Face face : model.faces()) {
            DoubleSummaryStatistics reach = face.outer().stream()
                    .mapToDouble(corner -> plane.distance(model.points().get(corner)))
                    .summaryStatistics();
            double farthest = Math.max(-reach.getMin(), reach.getMax());
            if (reach.getMin() <= tolerance && reach.getMax() >= -tolerance && farthest <= MAX_MOVE * tolerance) {
                double area = Plane.areaVector(model.points(), face.outer()).length();
                if (area > largest) {
                    largest = area;
                    best = face;
                }
            }
        }
        if (best == null) {
            return null;
        }
        Plane own = Plane.of(model.points(), best.outer());
        Plane turned = own.normal().dot(plane.normal()) > 0 ? own : own.flipped();
        double move = model.points().stream()
                .mapToDouble(p -> Math.abs(turned.distance(p) - plane.distance(p)))
                .max()
                .orElse(0);
        return move > tolerance && move <= MAX_MOVE * tolerance ? turned : null;
    }
}
