package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.axostep.benchmarks.accuracy.Scoreboard;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind benchmarks/run. */
@Command(
        name = "benchmarks/run",
        description = "Measures AxoStep. Exits 1 if a target is missed or a row fails.",
        sortOptions = false)
public final class Benchmarks implements Callable<Integer> {
    enum Row {
        MESHES,
        CADFILES,
        TESSELLATED,
        DRAWINGS,
        ROUNDED,
        PRINTS,
        COLD,
        LARGE,
        HOLES,
        TRIANGLES,
        CORES,
        ASSEMBLY,
        TREES,
        STAGES,
        ACCURACY
    }

    @Parameters(paramLabel = "ROW", description = "Any of ${COMPLETION-CANDIDATES}, in any case. Default: all.")
    List<Row> rows = new ArrayList<>();

    @Mixin
    GivenFolders given = new GivenFolders();

    @Option(
            names = "--peer",
            paramLabel = "PROGRAM",
            description = "Also time PROGRAM OUT FILE... on the meshes and STEP files.")
    @Nullable
    String peer;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            split = ",",
            description = "Score only these kinds of input for ACCURACY.")
    List<String> kinds = new ArrayList<>();

    @Option(names = "--command", paramLabel = "PROGRAM", description = "The launcher to time. Default: ./axostep.")
    String command = System.getProperty("axostep.command", "./axostep");

    @Option(
            names = "--keep",
            paramLabel = "DIR",
            description = "Keep the generated inputs and the logs in this folder.")
    @Nullable
    Path keep;

    @Option(names = "--short", description = "Only check that the rows run. The figures mean nothing.")
    boolean brief;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path work = keep == null ? Files.createTempDirectory("axostep-benchmarks") : Files.createDirectories(keep);
        Targets figures = new Targets(!brief);
        Workloads inputs = new Workloads(work, given);
        WholeRuns whole = new WholeRuns(new Launcher(command, work), inputs, figures, brief);
        WarmRuns warm = new WarmRuns(work, inputs, figures, brief);
        figures.heading("Java " + Runtime.version() + " on " + System.getProperty("os.arch") + ", "
                + Runtime.getRuntime().availableProcessors() + " cores");
        try {
            for (Row row : rows.isEmpty() ? List.of(Row.values()) : rows) {
                figures.heading(row.name().toLowerCase(Locale.ROOT));
                try {
                    run(row, whole, warm, work, figures);
                } catch (IOException | RunnerException e) {
                    figures.fail(e);
                }
            }
        } finally {
            if (keep == null) {
                Folders.delete(work);
            }
        }
        return figures.allMet() ? 0 : 1;
    }

    private void run(Row row, WholeRuns whole, WarmRuns warm, Path work, Targets figures)
            throws IOException, InterruptedException, RunnerException {
        switch (row) {
            case MESHES -> whole.meshes(peer);
            case CADFILES -> whole.cadFiles(peer);
            case TESSELLATED -> whole.tessellated(peer);
            case DRAWINGS -> warm.drawings();
            case ROUNDED -> warm.rounded();
            case PRINTS -> warm.prints();
            case HOLES -> warm.holes();
            case COLD -> whole.coldStart();
            case LARGE -> warm.large();
            case TRIANGLES -> whole.triangles();
            case CORES -> whole.cores();
            case ASSEMBLY -> whole.assembly();
            case TREES -> warm.trees();
            case STAGES -> warm.stages();
            case ACCURACY -> figures.missed(new Scoreboard(work.resolve("accuracy"), brief).score(kinds));
        }
    }
}
