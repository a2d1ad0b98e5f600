package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A guess that could make the solid differ from the part.
 *
 * @param code a name from ReviewCode, or a replacement stage's own
 * @param message what was guessed, and how to settle it
 * @param at the place: [u, v] in a drawing, [x, y, z] in a model
 */
public record Review(String code, String message, @Nullable List<Double> at) {
    public Review {
        at = at == null || at.isEmpty() ? null : List.copyOf(at);
    }

    public static Review of(ReviewCode code, String message) {
        return new Review(code.name(), message, null);
    }

    public Review at(Vec2 point) {
        return new Review(code, message, List.of(point.x(), point.y()));
    }

    public Review at(Vec3 point) {
        return new Review(code, message, List.of(point.x(), point.y(), point.z()));
    }
}
