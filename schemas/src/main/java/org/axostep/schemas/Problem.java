package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an input was rejected, or what to look at in one that was not.
 *
 * @param code a name from ProblemCode, or a replacement stage's own
 * @param stage the stage that found it
 * @param message the cause and what to do about it
 * @param at the place: [u, v] in a drawing, [x, y, z] in a model
 * @param to the other end, where the place is an edge
 */
public record Problem(
        String code,
        String stage,
        String message,
        @Nullable List<Double> at,
        @Nullable List<Double> to) {
    public Problem {
        at = at == null || at.isEmpty() ? null : List.copyOf(at);
        to = to == null || to.isEmpty() ? null : List.copyOf(to);
    }

    public static Problem of(ProblemCode code, String message) {
        return new Problem(code.name(), "", message, null, null);
    }

    public Problem at(Vec2 point) {
        return new Problem(code, stage, message, list(point), null);
    }

    public Problem at(Vec3 point) {
        return new Problem(code, stage, message, list(point), null);
    }

    public Problem along(Vec2 from, Vec2 end) {
        return new Problem(code, stage, message, list(from), list(end));
    }

    public Problem along(Vec3 from, Vec3 end) {
        return new Problem(code, stage, message, list(from), list(end));
    }

    /** This problem as found by the named stage, unless it names one already. */
    public Problem inStage(String name) {
        return stage.isEmpty() ? new Problem(code, name, message, at, to) : this;
    }

    private static List<Double> list(Vec2 p) {
        return List.of(p.x(), p.y());
    }

    private static List<Double> list(Vec3 p) {
        return List.of(p.x(), p.y(), p.z());
    }
}
