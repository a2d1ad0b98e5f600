package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.axostep.converters.clash.SphereTreeBenchmark;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.Statistics;

/** The rows that JMH measures, each figure in a fresh JVM after a warm-up. */
record WarmRuns(Path work, Workloads inputs, Targets figures, boolean brief) {
    void drawings() throws IOException, RunnerException {
        List<Path> files = inputs.drawings();
        double converted = 100.0 * ConvertBenchmark.converted(files) / files.size();
        figures.atLeast("converted, of " + files.size() + " drawings", converted, "%", WholeRuns.LEAST_CONVERTED);
        Statistics times = convert(files.get(0).resolveSibling("."), 10);
        figures.atMost("median", times.getPercentile(50), "ms", 10);
        figures.atMost("99th percentile", times.getPercentile(99), "ms", 100);
    }

    void large() throws IOException, RunnerException {
        List<Path> plates = inputs.plates().stream()
                .sorted(Comparator.comparingLong(file -> file.toFile().length()))
                .toList();
        Path small = plates.get(0);
        Path large = plates.get(plates.size() - 1);
        if (ConvertBenchmark.converted(List.of(small, large)) < 2) {
            throw new IOException("a plate was rejected");
        }
        double first = convert(small, 6).getPercentile(50);
        figures.show(small.getFileName() + ", median", first, "ms");
        double second = convert(large, 6).getPercentile(50);
        figures.atMost(large.getFileName() + ", median, 512 MB heap", second, "ms", 3000);
        figures.atMost("growth", second / first, "times", 15);
    }

    void trees() throws RunnerException {
        double bruteForce = 0;
        for (RunResult result : new Runner(options(SphereTreeBenchmark.class, 2).build()).run()) {
            String depth = result.getParams().getParam("depth");
            String scene = result.getParams().getParam("assembly");
            double time = result.getPrimaryResult().getScore();
            if (depth.equals("0")) {
                bruteForce = time;
                figures.show(scene + ", brute force", time, "ms");
            } else {
                figures.show(
                        scene + ", depth " + depth + ", " + Math.round(10 * bruteForce / time) / 10.0
                                + " times as fast",
                        time,
                        "ms");
            }
        }
    }

    void stages() throws RunnerException {
        for (RunResult result : new Runner(options(StageBenchmark.class, 2).build()).run()) {
            figures.show(
                    result.getParams().getParam("step"),
                    result.getPrimaryResult().getScore(),
                    "ms");
        }
    }

    private Statistics convert(Path input, int seconds) throws RunnerException {
        ChainedOptionsBuilder options = options(ConvertBenchmark.class, seconds).param("input", input.toString());
        return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics();
    }

    /** Warms up for half as long again as it measures. */
    private ChainedOptionsBuilder options(Class<?> benchmark, int seconds) {
        return new OptionsBuilder()
                .include(benchmark.getName())
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .jvmArgs("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1")
                .warmupIterations(brief ? 0 : 3 * seconds / 2)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(brief ? 1 : seconds)
                .measurementTime(TimeValue.milliseconds(brief ? 10 : 1000))
                .shouldFailOnError(true)
                .output(work.resolve(benchmark.getSimpleName() + ".log").toString());
    }
}
