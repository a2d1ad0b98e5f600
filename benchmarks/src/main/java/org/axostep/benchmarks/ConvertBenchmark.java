package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.Pipeline;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Options;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Source;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All stages, from a drawing's bytes to the bytes of its STEP file and report. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
public class ConvertBenchmark {
    private static final Pipeline PIPELINE = Pipeline.with();
    private static final Job JOB = Job.of("part", Options.DEFAULT);

    /** A drawing, or a folder whose drawings are taken in turn. */
    @Param(".")
    public String input = "";

    private List<Source> sources = List.of();
    private int next;

    @Setup
    public void load() throws IOException {
        Path path = Path.of(input);
        sources = read(Files.isDirectory(path) ? Folders.list(path, ".dxf", ".svg") : List.of(path));
    }

    @Benchmark
    public Result convert() {
        next = (next + 1) % sources.size();
        return PIPELINE.convert(JOB, sources.get(next));
    }

    /** How many of these files give a solid. */
    static long converted(List<Path> files) throws IOException {
        return read(files).stream()
                .filter(source -> PIPELINE.convert(JOB, source).report().status() != Report.Status.REJECTED)
                .count();
    }

    private static List<Source> read(List<Path> files) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Path file : files) {
            sources.add(Source.of(String.valueOf(file.getFileName()), Blob.of(Files.readAllBytes(file))));
        }
        return sources;
    }
}
