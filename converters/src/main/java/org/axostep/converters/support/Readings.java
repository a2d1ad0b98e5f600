package org.axostep.converters.support;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** How the stages treat the several models of a message: ranked readings, or the shapes of an assembly. */
public final class Readings {
    /** The best solid and seven alternatives. */
    public static final int MOST = 8;

    private Readings() {}

    /**
     * Puts ranked readings through a step until {@code most} have passed, dropping those that it refuses.
     *
     * @throws Refusal with the best reading's problems, placed in its drawing, if none passes
     */
    public static List<Model> passing(List<Model> readings, int most, UnaryOperator<Model> step) {
        List<Model> passed = new ArrayList<>();
        Refusal best = null;
        for (int i = 0; i < readings.size() && passed.size() < most; i++) {
            try {
                passed.add(step.apply(readings.get(i)));
            } catch (Refusal refusal) {
                if (refusal.problems().get(0).code().equals(ProblemCode.TIME_LIMIT.name())) {
                    throw refusal;
                }
                best = best != null ? best : drawn(refusal, readings.get(i).projection());
            }
        }
        if (passed.isEmpty()) {
            throw best != null ? best : new Refusal(ProblemCode.BAD_MESSAGE, "The message holds no model.");
        }
        return passed;
    }

    private static Refusal drawn(Refusal refusal, @Nullable Projection view) {
        if (view == null) {
            return refusal;
        }
        return new Refusal(refusal.problems().stream()
                .map(p -> new Problem(p.code(), p.stage(), p.message(), drawn(p.at(), view), drawn(p.to(), view)))
                .toList());
    }

    private static @Nullable List<Double> drawn(@Nullable List<Double> place, Projection view) {
        if (place == null) {
            return null;
        }
        Vec2 at = view.apply(new Vec3(place.get(0), place.get(1), place.get(2)));
        return List.of(at.x(), at.y());
    }

    /** What a remark on a shape starts with: the first part that has it, or nothing outside an assembly. */
    public static String label(@Nullable Assembly assembly, int shape) {
        if (assembly == null) {
            return "";
        }
        for (Assembly.Placed part : assembly.parts()) {
            if (part.shape() == shape) {
                return "Part '" + part.name() + "' (" + part.shapeName() + "): ";
            }
        }
        return "Shape " + shape + ": ";
    }

    /** The refusal with a label before each message. */
    public static Refusal labelled(String label, Refusal refusal) {
        return new Refusal(refusal.problems().stream()
                .map(p -> new Problem(p.code(), p.stage(), label + p.message(), p.at(), p.to()))
                .toList());
    }
}
