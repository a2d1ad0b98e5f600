package org.axostep.routes.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "section",
        description = "Cuts a solid with each --plane, and writes the halves and the hatched section.")
final class SectionCommand extends BatchCommand {
    @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Any input that gives a solid.")
    private List<Path> inputs = new ArrayList<>();

    SectionCommand(Engine engine, Terminal terminal) {
        super(engine, terminal);
    }

    @Override
    Plan plan(ObjectNode options) throws IOException {
        if (options.path("sections").isEmpty()) {
            throw new IllegalArgumentException("section needs a plane, as in --plane z=5.");
        }
        return Plan.of(inputs, out);
    }
}
