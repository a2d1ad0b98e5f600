package org.axostep.routes.stages;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.axostep.converters.Pipeline;
import org.axostep.converters.support.Budget;
import org.axostep.schemas.Message;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one stage on one message. A crash, a hang or a lack of memory becomes that job's rejection. */
public final class StageRunner {
    /** How long past its time limit a stage may run before it counts as hung. */
    public static final Duration DEFAULT_GRACE = Duration.ofMinutes(2);

    private static final Logger LOG = LoggerFactory.getLogger(StageRunner.class);

    private final Pipeline pipeline;
    private final Duration grace;
    private final boolean retryReplacements;
    private final Watchdog watchdog = new Watchdog();
    private final ReadWriteLock heap = new ReentrantReadWriteLock();

    /** With {@code retryReplacements}, an exception from a replacement stage is thrown on, as a fault that may pass. */
    public StageRunner(Pipeline pipeline, Duration grace, boolean retryReplacements) {
        this.pipeline = pipeline;
        this.grace = grace;
        this.retryReplacements = retryReplacements;
    }

    /** The stages on the class path, with nothing retried. */
    public static StageRunner load() {
        return new StageRunner(Pipeline.load(), DEFAULT_GRACE, false);
    }

    public List<String> names() {
        return pipeline.names();
    }

    /** The message that follows this one. */
    public Message run(String name, Message message) {
        Stage stage = pipeline.stage(name);
        try {
            Message next = withMemory(stage, message);
            // A write stage that refuses a solid still has the report to write.
            boolean refusedToWrite =
                    name.equals("write") && next.body() instanceof Rejection && !(message.body() instanceof Rejection);
            if (refusedToWrite) {
                return run(name, next);
            }
            if (next.nextStage()
                    .filter(later -> names().indexOf(later) <= names().indexOf(name))
                    .isPresent()) {
                return failed(
                        name,
                        message,
                        ProblemCode.BAD_MESSAGE,
                        "The answer of the " + name + " stage is not a message for a later stage.");
            }
            return next;
        } catch (TimeoutException e) {
            return failed(
                    name,
                    message,
                    ProblemCode.TIME_LIMIT,
                    "The " + name + " stage did not finish and was stopped. Simplify the input or raise timeLimit.");
        } catch (OutOfMemoryError e) {
            return failed(
                    name,
                    message,
                    ProblemCode.OUT_OF_MEMORY,
                    "The " + name + " stage ran out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g.");
        } catch (CancellationException stopping) {
            throw stopping;
        } catch (RuntimeException | Error e) {
            // The built-in stages are pure functions: what failed once would fail again.
            boolean builtIn = stage.getClass().getName().startsWith(Pipeline.class.getPackageName() + ".");
            if (retryReplacements && !builtIn && e instanceof RuntimeException) {
                throw e;
            }
            LOG.error("The {} stage failed", name, e);
            return failed(
                    name,
                    message,
                    ProblemCode.INTERNAL_ERROR,
                    "The " + name + " stage failed (" + describe(e) + "). Please report this with the input file.");
        }
    }

    /** The heap may have been filled by another job, so the second try runs alone, unless that would hold all up for long. */
    private Message withMemory(Stage stage, Message message) throws TimeoutException {
        try {
            heap.readLock().lock();
            return thenUnlock(heap.readLock(), stage, message);
        } catch (OutOfMemoryError e) {
            try {
                if (heap.writeLock().tryLock(grace.toMillis() / 8, TimeUnit.MILLISECONDS)) {
                    return thenUnlock(heap.writeLock(), stage, message);
                }
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
            heap.readLock().lock();
            return thenUnlock(heap.readLock(), stage, message);
        }
    }

    private Message thenUnlock(Lock held, Stage stage, Message message) throws TimeoutException {
        try {
            return watchdog.call(() -> stage.process(message), secondsUntilHung(stage.name(), message));
        } finally {
            held.unlock();
        }
    }

    /** The section stage starts its clock again for each cut, so it has a time limit for each. */
    double secondsUntilHung(String stage, Message message) {
        int limits = stage.equals("section")
                ? Math.max(1, message.job().options().sections().size())
                : 1;
        return limits * Budget.seconds(message) + grace.toMillis() / 1e3;
    }

    private static Message failed(String stage, Message message, ProblemCode code, String text) {
        Problem problem = Problem.of(code, text).inStage(stage);
        if (!stage.equals("write")) {
            return message.reject(List.of(problem));
        }
        List<Problem> problems = new ArrayList<>();
        if (message.body() instanceof Rejection rejection) {
            problems.addAll(rejection.problems());
        }
        problems.add(problem);
        return message.with(Results.rejected(message.job().name(), problems));
    }

    private static String describe(Throwable fault) {
        String text = fault.getClass().getSimpleName() + (fault.getMessage() == null ? "" : ": " + fault.getMessage());
        return Arrays.stream(fault.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith("java."))
                .findFirst()
                .map(frame -> text + ", in " + frame.getFileName() + " line " + frame.getLineNumber())
                .orElse(text);
    }
}
