package org.axostep.routes.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.DiskFolder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.files.Names;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Job;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;

/** The {@code axostep} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws Exception {
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "WARN");
        Engine engine = new Engine(StageRunner::load);
        engine.start();
        Path out = Path.of("out");
        List<Path> inputs = new ArrayList<>();
        for (int i = 1; i < args.length; i++) {
            if (args[i].equals("-o")) {
                out = Path.of(args[++i]);
            } else if (Files.isDirectory(Path.of(args[i]))) {
                try (Stream<Path> files = Files.list(Path.of(args[i]))) {
                    files.filter(f -> Names.isInput(f.toString())).sorted().forEach(inputs::add);
                }
            } else {
                inputs.add(Path.of(args[i]));
            }
        }
        Files.createDirectories(out);
        int code = 0;
        for (Path input : inputs) {
            String file = input.getFileName().toString();
            DiskFolder folder =
                    new DiskFolder(requireNonNull(input.toAbsolutePath().getParent()), false, Inputs.MAX_BYTES);
            Job job = new Job(file, Names.stem(file), Options.DEFAULT, Inputs.timestamp(), Map.of());
            Result result = engine.convert(
                    new Inputs(Inputs.MAX_BYTES).open(job, file, () -> folder.load(input), folder, JobOptions.none()),
                    (stage, message) -> {});
            for (Result.Output output : result.files()) {
                Disk.write(out.resolve(output.name()), output.content().bytes());
            }
            System.out.println(file + ": " + result.report().status() + " "
                    + result.report().problems().stream()
                            .map(Problem::message)
                            .findFirst()
                            .orElse(""));
            code |= result.report().status() == Report.Status.REJECTED ? 1 : 0;
        }
        System.exit(code);
    }
}
