package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cutting plane, given by a point and a normal or by three points.
 *
 * @param point a point of the plane, in millimetres
 * @param normal points to the half called above
 * @param through three points of the plane, anticlockwise seen from above, in place of point and normal
 * @param steps offsets that make it a stepped cut
 */
public record Cut(@Nullable Vec3 point, @Nullable Vec3 normal, List<Vec3> through, List<Step> steps) {
    public Cut {
        through = List.copyOf(through);
        steps = List.copyOf(steps);
    }

    public static Cut of(Vec3 point, Vec3 normal) {
        return new Cut(point, normal, List.of(), List.of());
    }

    /**
     * From {@code point} onwards in the direction {@code along}, the cut lies in the parallel plane through {@code point}.
     *
     * @param point a point on both the step and the next plane
     * @param along the direction, within the plane, in which the steps follow one another
     */
    public record Step(Vec3 point, Vec3 along) {}
}
