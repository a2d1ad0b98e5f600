package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import org.axostep.converters.clash.SphereTreeBenchmark;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.ListStatistics;

/** The rows that JMH measures, each figure in a fresh JVM after a warm-up. */
record WarmRuns(Path work, Workloads inputs, Targets figures, boolean brief) {
    /** The share of round drawings that must convert, in per cent, for their speed to count. */
    private static final double LEAST_ROUND = 90;

    /** The same for sheets, of which real collections have many that do not fix their part. */
    private static final double LEAST_SHEETS = 50;

    /** The measured conversions of some files, in order: the milliseconds of each, and its faces or 0 for a rejection. */
    private record Samples(List<Path> files, List<Double> times, List<Integer> faces) {
        double percentile(double rank) {
            return new ListStatistics(
                            times.stream().mapToDouble(Double::doubleValue).toArray())
                    .getPercentile(rank);
        }

        double longest() {
            return Collections.max(times);
        }

        String slowest() {
            return "longest, "
                    + files.get(times.indexOf(longest()) % files.size()).getFileName();
        }

        double converted() {
            return 100.0 * faces.stream().filter(count -> count > 0).count() / faces.size();
        }
    }

    void drawings() throws IOException, RunnerException {
        percentiles(convert("drawings", inputs.drawings(), 15, 10), WholeRuns.LEAST_CONVERTED, 10, 100);
    }

    void rounded() throws IOException, RunnerException {
        percentiles(convert("rounded", inputs.rounded(), 3, 5), LEAST_ROUND, 15, 200);
    }

    private void percentiles(Samples samples, double converted, double median, double high) {
        figures.atLeast("converted, of " + samples.files().size() + " drawings", samples.converted(), "%", converted);
        figures.atMost("median", samples.percentile(50), "ms", median);
        figures.atMost("99th percentile", samples.percentile(99), "ms", high);
        figures.show(samples.slowest(), samples.longest(), "ms");
    }

    void prints() throws IOException, RunnerException {
        Samples samples = convert("prints", inputs.prints(), 1, 2);
        figures.atLeast("converted, of " + samples.files().size() + " sheets", samples.converted(), "%", LEAST_SHEETS);
        figures.atMost("median, rejections included", samples.percentile(50), "ms", 300);
        figures.atMost(samples.slowest(), samples.longest(), "ms", 10_000);
    }

    void large() throws IOException, RunnerException {
        List<Path> plates = inputs.plates().stream()
                .sorted(Comparator.comparingLong(file -> file.toFile().length()))
                .toList();
        Path small = plates.get(0);
        Path large = plates.get(plates.size() - 1);
        double first = plate(small, 60, faces -> faces > 0);
        figures.show(small.getFileName() + ", median", first, "ms");
        double second = plate(large, 8, faces -> faces > 0);
        figures.atMost(large.getFileName() + ", median, 512 MB heap", second, "ms", 3000);
        figures.atMost("growth", second / first, "times", 15);
    }

    void holes() throws IOException, RunnerException {
        int few = brief && inputs.folders().holes == null ? 5 : 250;
        int many = 10 * few;
        for (boolean flat : new boolean[] {false, true}) {
            String kind = flat ? "flat views, " : "pictorial, ";
            // Both plates get the same work to warm up on, or the small one would look slow and the growth small.
            double first = plate(inputs.holePlate(flat, few), 30, faces -> faces == 6 + few);
            figures.show(kind + few + " holes, median", first, "ms");
            double second = plate(inputs.holePlate(flat, many), 3, faces -> faces == 6 + many);
            figures.show(kind + many + " holes, median, 512 MB heap", second, "ms");
            figures.atMost("growth", second / first, "times", 15);
        }
    }

    /** The median of so many conversions, after as many to warm up. */
    private double plate(Path file, int rounds, IntPredicate rightFaces) throws IOException, RunnerException {
        Samples samples = convert(String.valueOf(file.getFileName()), List.of(file), rounds, rounds);
        for (int faces : samples.faces()) {
            if (!rightFaces.test(faces)) {
                throw new IOException(
                        file.getFileName() + (faces == 0 ? " was rejected" : " gave " + faces + " faces"));
            }
        }
        return samples.percentile(50);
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

    private Samples convert(String name, List<Path> all, int warmUpRounds, int rounds)
            throws IOException, RunnerException {
        List<Path> files = brief ? all.subList(0, Math.min(all.size(), 10)) : all;
        int warmUp = brief ? 0 : warmUpRounds * files.size();
        Path list = Files.write(
                work.resolve(name + ".inputs.txt"),
                files.stream().map(Path::toString).toList());
        Path outcomes = work.resolve(name + ".faces.txt");
        ChainedOptionsBuilder options = fork(ConvertBenchmark.class, name)
                .param("inputs", list.toString())
                .param("outcomes", outcomes.toString())
                .warmupIterations(warmUp)
                .measurementIterations((brief ? 1 : rounds) * files.size());
        List<Double> times = new Runner(options.build())
                .runSingle().getBenchmarkResults().stream()
                        .flatMap(fork -> fork.getIterationResults().stream())
                        .map(iteration -> iteration.getPrimaryResult().getScore())
                        .toList();
        return new Samples(
                files,
                times,
                Files.readAllLines(outcomes).stream()
                        .skip(warmUp)
                        .map(Integer::valueOf)
                        .toList());
    }

    /** Warms up for half as long again as it measures. */
    private ChainedOptionsBuilder options(Class<?> benchmark, int seconds) {
        return fork(benchmark, benchmark.getSimpleName())
                .warmupIterations(brief ? 0 : 3 * seconds / 2)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(brief ? 1 : seconds)
                .measurementTime(TimeValue.milliseconds(brief ? 10 : 1000));
    }

    private ChainedOptionsBuilder fork(Class<?> benchmark, String log) {
        return new OptionsBuilder()
                .include(benchmark.getName())
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .jvmArgs(
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-XX:+UseTransparentHugePages")
                .shouldFailOnError(true)
                .output(work.resolve(log + ".log").toString());
    }
}
