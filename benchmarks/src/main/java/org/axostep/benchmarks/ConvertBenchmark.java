package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.Pipeline;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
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
import org.openjdk.jmh.annotations.TearDown;

/**
 * All stages, from an input's bytes to the bytes of its STEP file and report. Each iteration converts the next file
 * once, so whole rounds sample every file equally often, however long it takes.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
public class ConvertBenchmark {
    private static final Pipeline PIPELINE = Pipeline.with();

    /** A file that lists the inputs, one path a line. */
    @Param("inputs.txt")
    public String inputs = "";

    /** Gets a line for each conversion: the number of faces, or 0 for a rejection. So the measured JVM is the one checked. */
    @Param("faces.txt")
    public String outcomes = "";

    private final List<Message> messages = new ArrayList<>();
    private final List<Integer> faces = new ArrayList<>();

    @Setup
    public void load() throws IOException {
        for (String line : Files.readAllLines(Path.of(inputs))) {
            Path file = Path.of(line);
            Path job = Folders.jobFile(file);
            Options options = Files.exists(job) ? Json.read(Files.readAllBytes(job), Options.class) : Options.DEFAULT;
            messages.add(Message.of(
                    Job.of("part", options),
                    Source.of(String.valueOf(file.getFileName()), Blob.of(Files.readAllBytes(file)))));
        }
    }

    @Benchmark
    public Result convert() {
        Result result = PIPELINE.runUntil(messages.get(faces.size() % messages.size()), "")
                .body(Result.class);
        Report report = result.report();
        faces.add(
                report.status() == Report.Status.REJECTED
                        ? 0
                        : report.solutions().get(0).faces());
        return result;
    }

    @TearDown
    public void save() throws IOException {
        Files.write(Path.of(outcomes), faces.stream().map(String::valueOf).toList());
    }
}
