package org.axostep.converters;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.axostep.converters.clash.ClashStage;
import org.axostep.converters.faces.FacesStage;
import org.axostep.converters.lift.LiftStage;
import org.axostep.converters.orient.OrientStage;
import org.axostep.converters.read.ReadStage;
import org.axostep.converters.section.SectionStage;
import org.axostep.converters.surface.SurfaceStage;
import org.axostep.converters.tidy.TidyStage;
import org.axostep.converters.write.WriteStage;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Result;
import org.axostep.schemas.Source;
import org.axostep.schemas.Stage;

/** The stages, run one after another in the calling thread. */
public final class Pipeline {
    private final Map<String, Stage> stages = new LinkedHashMap<>();

    private Pipeline(Iterable<Stage> replacements) {
        for (Stage stage : List.of(
                new ReadStage(),
                new TidyStage(),
                new FacesStage(),
                new LiftStage(),
                new SurfaceStage(),
                new OrientStage(),
                new SectionStage(),
                new ClashStage(),
                new WriteStage())) {
            stages.put(stage.name(), stage);
        }
        for (Stage stage : replacements) {
            if (stages.put(stage.name(), stage) == null) {
                throw new IllegalArgumentException(stage.getClass().getName() + " replaces no stage: " + stage.name());
            }
        }
    }

    /** The built-in stages, each replaced by a {@link Stage} service of the same name on the class path. */
    public static Pipeline load() {
        return new Pipeline(ServiceLoader.load(Stage.class));
    }

    /** The built-in stages, with these in place of their namesakes. */
    public static Pipeline with(Stage... replacements) {
        return new Pipeline(List.of(replacements));
    }

    /** The stages' names, in order. */
    public List<String> names() {
        return List.copyOf(stages.keySet());
    }

    public Stage stage(String name) {
        Stage stage = stages.get(name);
        if (stage == null) {
            throw new IllegalArgumentException(
                    "There is no stage '" + name + "'. The stages are " + String.join(", ", names()) + ".");
        }
        return stage;
    }

    /** Converts one file. Bad input gives a result whose report says why. */
    public Result convert(Job job, Source source) {
        return runUntil(Message.of(job, source), "").body(Result.class);
    }

    /** Runs stages until the named one would be next, or until the message holds the result. */
    public Message runUntil(Message start, String stop) {
        Message message = start;
        for (Optional<String> next = message.nextStage();
                next.isPresent() && !next.get().equals(stop);
                next = message.nextStage()) {
            message = stage(next.get()).process(message);
        }
        return message;
    }
}
