package org.axostep.routes.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.axostep.routes.files.Disk;
import org.axostep.routes.stages.Results;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;

/** Takes one input of a batch from its file to its outputs. */
final class Conversion {
    private final Engine engine;
    private final Plan plan;
    private final Function<Task, Message> open;
    private final boolean keepStages;

    Conversion(Engine engine, Plan plan, Function<Task, Message> open, boolean keepStages) {
        this.engine = engine;
        this.plan = plan;
        this.open = open;
        this.keepStages = keepStages;
    }

    /** How an input ended. */
    record Outcome(Task task, Report report) {}

    Outcome run(Task task) {
        try {
            Map<String, byte[]> messages = new LinkedHashMap<>();
            BiConsumer<String, Message> keep = (stage, message) -> {
                if (keepStages) {
                    messages.put(messages.size() + "-" + stage + ".json", Json.writePretty(message));
                }
            };
            Message first = open.apply(task);
            keep.accept("source", first);
            Result result = engine.convert(first, keep);
            // Which files a job writes is known only now. They name each other, so a new name means converting again.
            if (result.files().stream().anyMatch(file -> plan.isInput(task.out().resolve(file.name())))) {
                return run(plan.renamed(task));
            }
            ResultFolder.write(task, result, messages, plan);
            return new Outcome(task, result.report());
        } catch (IOException e) {
            return failed(
                    task,
                    ProblemCode.OUTPUT_CONFLICT,
                    "The result cannot be written in " + task.out() + ": " + Disk.reason(e) + ".");
        } catch (UncheckedIOException e) {
            return failed(task, ProblemCode.UNREADABLE_FILE, "The input cannot be opened: " + e.getMessage() + ".");
        } catch (InvalidPathException e) {
            return failed(
                    task, ProblemCode.UNREADABLE_FILE, "This locale cannot spell the file's name. Set LC_ALL=C.UTF-8.");
        } catch (OutOfMemoryError e) {
            return failed(
                    task,
                    ProblemCode.OUT_OF_MEMORY,
                    "The result does not fit in memory. Give Java more, as in JAVA_OPTS=-Xmx4g.");
        }
    }

    private Outcome failed(Task task, ProblemCode code, String text) {
        Result result =
                Results.rejected(task.name(), List.of(Problem.of(code, text).inStage("write")));
        try {
            ResultFolder.write(task, result, Map.of(), plan);
        } catch (IOException | InvalidPathException e) {
            // There is nowhere to put a report; the terminal and the exit code still tell.
        }
        return new Outcome(task, result.report());
    }
}
