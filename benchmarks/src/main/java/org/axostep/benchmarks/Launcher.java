package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Times whole processes, each writing to an empty folder. */
record Launcher(String command, Path work) {
    private static final int LOG_TAIL = 600;

    /** The time from start to exit, and how many inputs gave a STEP file. */
    record Run(double seconds, long converted) {}

    /** Runs the product's convert command after {@code prefix}, such as taskset. Every input need not convert. */
    Run convert(List<String> prefix, Path input) throws IOException, InterruptedException {
        return time(out -> join(prefix, List.of(command, "convert", input.toString(), "-o", out)));
    }

    Run peer(String program, List<Path> files) throws IOException, InterruptedException {
        return time(out ->
                join(List.of(program, out), files.stream().map(Path::toString).toList()));
    }

    private Run time(Function<String, List<String>> commandFor) throws IOException, InterruptedException {
        Path out = Files.createTempDirectory(work, "out");
        Path log = work.resolve("process.log");
        ProcessBuilder builder = new ProcessBuilder(commandFor.apply(out.toString()))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        long start = System.nanoTime();
        int exit = builder.start().waitFor();
        double seconds = (System.nanoTime() - start) * 1e-9;

        long converted = Folders.list(out, ".step").stream()
                .filter(file -> !file.toString().matches(".*\\.(alt\\d|above|below)\\.step"))
                .count();
        Folders.delete(out);
        if (exit > 1 || converted == 0) {
            String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            throw new IOException("exit code " + exit + " with " + converted + " solids written: "
                    + said.substring(Math.max(0, said.length() - LOG_TAIL)));
        }
        return new Run(seconds, converted);
    }

    private static List<String> join(List<String> first, List<String> second) {
        List<String> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
