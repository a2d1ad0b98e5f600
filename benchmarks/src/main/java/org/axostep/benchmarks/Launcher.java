package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Times whole processes, each writing to an empty folder. */
record Launcher(String command, Path work) {
    private static final Pattern ROUND_FACE = Pattern.compile("(CYLINDRICAL|CONICAL|SPHERICAL|TOROIDAL)_SURFACE");

    /** The characters from the end of a failed process's output that are shown: a few lines. */
    private static final int LOG_TAIL = 600;

    /** The time from start to exit, how many inputs gave a STEP file, and how many of those have a round face. */
    record Run(double seconds, long converted, long round) {}

    /** Runs the product's convert command after {@code prefix}, such as taskset. Every input need not convert. */
    Run convert(List<String> prefix, Path input) throws IOException, InterruptedException {
        return time(out -> join(prefix, List.of(command, "convert", input.toString(), "-o", out)), 1);
    }

    /** The same for one input, which may be rejected. */
    Run attempt(Path input) throws IOException, InterruptedException {
        return time(out -> List.of(command, "convert", input.toString(), "-o", out), 0);
    }

    Run peer(String program, List<Path> files) throws IOException, InterruptedException {
        return time(
                out -> join(
                        List.of(program, out),
                        files.stream().map(Path::toString).toList()),
                1);
    }

    private Run time(Function<String, List<String>> commandFor, int leastSolids)
            throws IOException, InterruptedException {
        Path out = Files.createTempDirectory(work, "out");
        Path log = work.resolve("process.log");
        ProcessBuilder builder = new ProcessBuilder(commandFor.apply(out.toString()))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        long start = System.nanoTime();
        int exit = builder.start().waitFor();
        double seconds = (System.nanoTime() - start) * 1e-9;

        List<Path> solids = Folders.list(out, ".step").stream()
                .filter(file -> !file.toString().matches(".*\\.(alt\\d|above|below)\\.step"))
                .toList();
        long converted = solids.size();
        long round = 0;
        for (Path solid : solids) {
            round += ROUND_FACE
                            .matcher(Files.readString(solid, StandardCharsets.ISO_8859_1))
                            .find()
                    ? 1
                    : 0;
        }
        Folders.delete(out);
        if (exit > 1 || converted < leastSolids) {
            String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            throw new IOException("exit code " + exit + " with " + converted + " solids written: "
                    + said.substring(Math.max(0, said.length() - LOG_TAIL)));
        }
        return new Run(seconds, converted, round);
    }

    private static List<String> join(List<String> first, List<String> second) {
        List<String> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
