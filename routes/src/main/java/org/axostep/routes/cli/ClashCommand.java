package org.axostep.routes.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "clash", description = "Reports the parts that interfere, touch or are near. Exits 1 on interference.")
final class ClashCommand extends BatchCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "PART",
            description = "Two or more models as they lie in their files, or one assembly file, STEP file or package.")
    private List<Path> parts = new ArrayList<>();

    @Option(names = "--name", paramLabel = "NAME", description = "The outputs' name (default: assembly).")
    private String name = "assembly";

    ClashCommand(Engine engine, Terminal terminal) {
        super(engine, terminal);
    }

    @Override
    Plan plan(ObjectNode options) throws IOException {
        if (!Names.isPlain(name)) {
            throw new IllegalArgumentException("--name takes a name with no folder. Use -o for the folder.");
        }
        if (parts.size() > 1) {
            return Plan.assembling(name, parts, out);
        }
        String file = parts.get(0).toString();
        if (Inputs.isStep(file)) {
            // With a clearance, the bodies of a file that has no assembly are checked against each other too.
            Task task = Task.of(parts.get(0), out);
            if (!options.has("clearance")
                    && task.folder().jobFile(Names.fullStem(task.fileName())).isEmpty()) {
                options.put("clearance", 0);
            }
        } else if (!Inputs.isAssembly(file) && !Names.endsWith(file, Names.ZIP)) {
            throw new IllegalArgumentException("clash needs two or more parts, or one assembly file or STEP file.");
        }
        return Plan.of(parts, out);
    }

    @Override
    boolean fails(Report report) {
        return super.fails(report) || report.clashes().stream().anyMatch(c -> c.state() == Clash.State.INTERFERING);
    }
}
