package org.axostep.converters.clash;

import java.util.Objects;
import org.axostep.benchmarks.Parts;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The clash stage with its trees cut off at each depth, building them included. It is in this package to set that. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class SphereTreeBenchmark {
    private static final Job JOB =
            Job.of("assembly", Options.builder().timeLimit(600.0).build());

    @Param({"chain", "crate"})
    public String assembly = "";

    @Param({"0", "1", "2", "3", "4", "5", "6", "10"})
    public int depth;

    private @Nullable Message message;

    @Setup
    public void place() {
        message = Message.of(JOB, assembly.equals("chain") ? Parts.chain(4) : Parts.crate(1000));
    }

    @Benchmark
    public Message clash() {
        return new ClashStage(depth).apply(Objects.requireNonNull(message));
    }
}
