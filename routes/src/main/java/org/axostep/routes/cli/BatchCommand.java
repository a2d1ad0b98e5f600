package org.axostep.routes.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.axostep.routes.files.Inputs;
import org.axostep.schemas.Message;
import org.axostep.schemas.Report;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What convert, section and clash share: their flags, and a batch that goes on past a bad input. */
abstract class BatchCommand implements Callable<Integer> {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Where the results go (default: out).")
    Path out = Path.of("out");

    @Option(
            names = {"-j", "--threads"},
            paramLabel = "N",
            description = "How many inputs to work on at once (default: one more than the cores).")
    private int threads = Runtime.getRuntime().availableProcessors() + 1; // A core idles at each hand-over to a stage.

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only what was rejected.")
    private boolean quiet;

    @Option(names = "--keep-stages", description = "Save every stage's message in NAME.stages/.")
    private boolean keepStages;

    @Mixin
    private OptionFlags flags = new OptionFlags();

    private final Engine engine;
    private final Terminal terminal;

    BatchCommand(Engine engine, Terminal terminal) {
        this.engine = engine;
        this.terminal = terminal;
    }

    abstract Plan plan(ObjectNode options) throws IOException;

    /** A job's first message, or its rejection if this command cannot do that job. */
    Message checked(Message first) {
        return first;
    }

    /** Whether a report makes the exit code 1. */
    boolean fails(Report report) {
        return report.status() == Report.Status.REJECTED;
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (threads < 1) {
            throw new IllegalArgumentException("--threads must be 1 or more.");
        }
        List<String> assumed = new ArrayList<>();
        ObjectNode options = flags.read(assumed);
        assumed.forEach(note -> terminal.err().println(Terminal.printable(note + ".")));
        Plan plan = plan(options);
        long timestamp = Inputs.timestamp();
        Function<Task, Message> open = task -> {
            Message first = checked(task.open(options, timestamp));
            return first.with(first.body(), assumed);
        };
        Conversion conversion = new Conversion(engine, plan, open, keepStages);
        Progress progress = new Progress(terminal, plan.tasks().size(), quiet);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<Future<Conversion.Outcome>> pending = new ArrayDeque<>();
            for (Task task : plan.tasks()) {
                pending.add(pool.submit(() -> {
                    Conversion.Outcome outcome = conversion.run(task);
                    progress.advance();
                    return outcome;
                }));
            }
            boolean failed = false;
            while (!pending.isEmpty()) {
                Conversion.Outcome outcome = pending.remove().get();
                progress.show(outcome);
                failed |= fails(outcome.report());
            }
            progress.finish(out, plan.passedOver());
            return failed ? Main.REJECTED : Main.OK;
        } finally {
            pool.shutdownNow();
        }
    }
}
