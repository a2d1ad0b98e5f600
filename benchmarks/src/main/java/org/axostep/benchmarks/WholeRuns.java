package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows that start the product as a user does. */
record WholeRuns(Launcher launcher, Workloads inputs, Targets figures, boolean brief) {
    /** The share of drawings that must convert, in per cent, for their speed to count. */
    static final double LEAST_CONVERTED = 96;

    /** In per cent. A set of real meshes has a few parts with no round face: one in twenty of the corpus's. */
    private static final double LEAST_ROUND = 90;

    /** Runs on one core and on two: the fewest that have a median. */
    private static final int TURNS = 3;

    /** Files in a batch: so many that the JVM's start is a small part of the time. */
    private static final int BATCH = 2000;

    /** Cold starts of which the median is taken. */
    private static final int STARTS = 9;

    void meshes(@Nullable String peer) throws IOException, InterruptedException {
        batch("meshes", inputs.meshes(), scaled(BATCH), peer, 5);
    }

    void cadFiles(@Nullable String peer) throws IOException, InterruptedException {
        batch("STEP files", inputs.cadFiles(), scaled(600), peer, 10);
    }

    void tessellated(@Nullable String peer) throws IOException, InterruptedException {
        Launcher.Run own = batch("round meshes", inputs.tessellated(), scaled(150), peer, 20);
        figures.atLeast("with round faces found", 100.0 * own.round() / own.converted(), "%", LEAST_ROUND);
    }

    private Launcher.Run batch(String what, List<Path> files, int count, @Nullable String peer, double timesAsFast)
            throws IOException, InterruptedException {
        List<Path> copies = inputs.copies(files, count, what.replace(' ', '-'));
        prime();
        Launcher.Run own = launcher.convert(List.of(), folderOf(copies));
        figures.show(count + " " + what + " in one process", own.seconds(), "s");
        figures.atLeast("converted", 100.0 * own.converted() / count, "%", 100);
        if (peer != null) {
            Launcher.Run other = launcher.peer(peer, copies);
            figures.show("the peer, which wrote " + other.converted(), other.seconds(), "s");
            figures.atLeast("as fast as the peer", other.seconds() / own.seconds(), "times", timesAsFast);
        }
        return own;
    }

    void coldStart() throws IOException, InterruptedException {
        prime();
        coldStart("a DXF of a flat-faced part", Collections.nCopies(STARTS, inputs.sample()), ".dxf", 1);
        coldStart("a DXF of a round part", inputs.rounded(), ".dxf", 1);
        coldStart("a PDF sheet", inputs.prints(), ".pdf", 2);
    }

    /** Starts once for each file, in a seeded order, until enough have converted. */
    private void coldStart(String what, List<Path> files, String ending, double target)
            throws IOException, InterruptedException {
        List<Path> order = new ArrayList<>(files);
        order.removeIf(file -> !Folders.endsWith(file, ending));
        Collections.shuffle(order, new Random(1));
        List<Double> seconds = new ArrayList<>();
        for (int i = 0; i < order.size() && seconds.size() < (brief ? 1 : STARTS); i++) {
            Launcher.Run run = launcher.attempt(order.get(i));
            if (run.converted() > 0) {
                seconds.add(run.seconds());
            }
        }
        if (seconds.isEmpty()) {
            throw new IOException("no " + ending + " file converted");
        }
        Collections.sort(seconds);
        figures.atMost(
                what + ", median of " + seconds.size() + " starts", seconds.get(seconds.size() / 2), "s", target);
    }

    void triangles() throws IOException, InterruptedException {
        prime();
        List<String> heap = List.of("env", "JAVA_OPTS=-Xmx2g");
        for (FineMesh kind : FineMesh.values()) {
            int small = scaled(50_000);
            int large = 10 * small;
            double first = launcher.convert(heap, inputs.fineMesh(kind, small)).seconds();
            figures.show(kind.label() + ", " + small + " triangles", first, "s");
            double second = launcher.convert(heap, inputs.fineMesh(kind, large)).seconds();
            figures.atMost(kind.label() + ", " + large + " triangles, 2 GB heap", second, "s", 30);
            figures.atMost("growth for ten times the triangles", second / first, "times", 15);
        }
    }

    void cores() throws IOException, InterruptedException {
        int[] cores = allowedCores();
        if (cores.length < 2) {
            throw new IOException("this row needs two cores");
        }
        int count = scaled(2 * BATCH);
        Path folder = folderOf(inputs.copies(inputs.drawings(), count, "drawings"));
        prime();
        // A shared machine's speed drifts by more than the margin, so the two take turns and the medians count.
        double[] one = new double[TURNS];
        double[] two = new double[TURNS];
        double converted = 0;
        for (int turn = 0; turn < TURNS; turn++) {
            one[turn] = launcher.convert(List.of("taskset", "-c", "" + cores[0]), folder)
                    .seconds();
            Launcher.Run both = launcher.convert(List.of("taskset", "-c", cores[0] + "," + cores[1]), folder);
            two[turn] = both.seconds();
            converted = both.converted();
        }
        Arrays.sort(one);
        Arrays.sort(two);
        figures.show(count + " drawings on one core, median", one[TURNS / 2], "s");
        figures.show(count + " drawings on two cores, median", two[TURNS / 2], "s");
        figures.atLeast("converted", 100 * converted / count, "%", LEAST_CONVERTED);
        figures.atLeast("as fast on two", one[TURNS / 2] / two[TURNS / 2], "times", 1.7);
    }

    void assembly() throws IOException, InterruptedException {
        int count = scaled(1000);
        Path file = inputs.assembly(count);
        prime();
        figures.atMost(
                count + " placed parts, from files to report",
                launcher.convert(List.of(), file).seconds(),
                "s",
                10);
    }

    /** Lets the launcher build the product and its class archive outside the measured time. */
    private void prime() throws IOException, InterruptedException {
        launcher.convert(List.of(), inputs.sample());
    }

    private static Path folderOf(List<Path> files) {
        return Objects.requireNonNull(files.get(0).getParent());
    }

    private int scaled(int count) {
        return brief ? count / 50 : count;
    }

    /** The cores that this process may use, which in a container need not start at 0. Linux lists them as 0-3,8. */
    private static int[] allowedCores() throws IOException {
        String key = "Cpus_allowed_list:";
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith(key))
                .flatMap(line ->
                        Arrays.stream(line.substring(key.length()).strip().split(",", -1)))
                .map(range -> range.split("-", -1))
                .flatMapToInt(ends ->
                        IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
                .toArray();
    }
}
