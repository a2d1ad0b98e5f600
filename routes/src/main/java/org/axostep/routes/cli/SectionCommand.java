package org.axostep.routes.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.axostep.routes.files.Inputs;
import org.axostep.schemas.Message;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "section",
        description =
                "Cuts a solid with each --plane or those of its job file, and writes the halves and the hatched section.")
final class SectionCommand extends BatchCommand {
    private static final String NO_PLANE = "section needs a plane, as in --plane z=5, or sections in the job file.";

    @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Any input that gives a solid.")
    private List<Path> inputs = new ArrayList<>();

    SectionCommand(Engine engine, Terminal terminal) {
        super(engine, terminal);
    }

    @Override
    Plan plan(ObjectNode options) throws IOException {
        Plan plan = Plan.of(inputs, out);
        if (options.path("sections").isEmpty() && plan.tasks().stream().noneMatch(Task::mayHaveJobFile)) {
            throw new IllegalArgumentException(NO_PLANE);
        }
        return plan;
    }

    @Override
    Message checked(Message first) {
        return first.body() instanceof Source
                        && first.job().options().sections().isEmpty()
                ? Inputs.rejected(first.job(), new Refusal(ProblemCode.BAD_OPTIONS, NO_PLANE))
                : first;
    }
}
