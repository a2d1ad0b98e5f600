package org.axostep.routes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.axostep.converters.Pipeline;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.stages.Schemas;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Stage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "stage", description = "Runs one stage: a JSON message on standard input, the next on standard output.")
final class StageCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "NAME",
            description = "read, tidy, faces, lift, surface, orient, section, clash or write.")
    private String name = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "INPUT",
            description = "For read: a file to start from, in place of a message.")
    private @Nullable Path input;

    private final Terminal terminal;

    StageCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Pipeline pipeline = Pipeline.load();
        Stage stage = pipeline.stage(name);
        if (input != null && !name.equals("read")) {
            throw new IllegalArgumentException(
                    "Only read takes a file. Give a message as: stage " + name + " < " + input);
        }
        Message message = input == null
                ? Schemas.message(terminal.in().readAllBytes())
                : Task.of(input, Path.of("")).open(JobOptions.none(), Inputs.timestamp());
        // A rejection passes through, so that a shell pipeline of stages ends in its report.
        Message next = message.body() instanceof Rejection && !name.equals("write")
                ? message
                : new StageRunner(pipeline, StageRunner.DEFAULT_GRACE, false).run(stage.name(), message);
        terminal.out().writeBytes(Json.write(next));
        terminal.out().println();
        if (terminal.out().checkError()) {
            throw new IOException("The message could not be written to standard output.");
        }
        boolean rejected = next.body() instanceof Rejection
                || (next.body() instanceof Result result && result.report().status() == Report.Status.REJECTED);
        return rejected ? Main.REJECTED : Main.OK;
    }
}
