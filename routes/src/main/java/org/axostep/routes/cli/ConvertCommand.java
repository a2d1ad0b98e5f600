package org.axostep.routes.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Converts drawings, pen strokes, surface models, assemblies and ZIP packages to STEP.")
final class ConvertCommand extends BatchCommand {
    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Files, or folders to search.")
    private List<Path> inputs = new ArrayList<>();

    ConvertCommand(Engine engine, Terminal terminal) {
        super(engine, terminal);
    }

    @Override
    Plan plan(ObjectNode options) throws IOException {
        return Plan.of(inputs, out);
    }
}
