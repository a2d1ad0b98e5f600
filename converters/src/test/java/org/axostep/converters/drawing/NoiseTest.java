package org.axostep.converters.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class NoiseTest {

    /** Lines of one direction, each end off by a normal error of this root mean square. */
    private static List<Vec2> shaken(double noise) {
        Random random = new Random(1);
        return Stream.generate(() -> new Vec2(80 + noise * random.nextGaussian(), 50 + noise * random.nextGaussian()))
                .limit(200)
                .toList();
    }

    private static Graph line(Vec2 end, double noise, boolean freehand) {
        return new Graph(
                List.of(Vec2.ZERO, end),
                List.of(Graph.Edge.of(0, 1, List.of())),
                List.of(),
                noise,
                freehand,
                false,
                1,
                List.of(),
                0);
    }

    private static List<Double> levels(Graph graph) {
        return Noise.levels(graph, Paper.of(graph));
    }

    @Test
    void theNoiseOfLinesIsMeasured() {
        assertThat(NoiseEstimates.ofSketchedLines(shaken(2))).isCloseTo(2, within(0.3));
        assertThat(NoiseEstimates.ofRuledLines(shaken(0.05), 100)).isBetween(0.025, 0.2);
        assertThat(NoiseEstimates.ofRuledLines(shaken(0), 100)).isZero();
    }

    @Test
    void aCoarseGridIsNoRounding() {
        List<Vec2> points = List.of(new Vec2(1.23, 40.07), new Vec2(5, 0.11));
        assertThat(NoiseEstimates.ofRounding(points, 0.1)).isCloseTo(0.01 / Math.sqrt(6), within(1e-12));
        assertThat(NoiseEstimates.ofRounding(points, 0.001)).isZero();
    }

    @Test
    void aShortLineMayStrayMoreThanALongOneButNotWithoutLimit() {
        Vec2 level = new Vec2(1, 0);
        Vec2 slanted = new Vec2(1, 0.05);
        assertThat(Noise.parallel(slanted, level, 0.002)).isFalse();
        assertThat(Noise.parallelCost(slanted, level, 0.002)).isPositive();
        assertThat(Noise.parallel(slanted.times(0.1), level, 0.002)).isTrue();
        assertThat(Noise.parallelCost(slanted.times(0.1), level, 0.002)).isNegative();
        assertThat(Noise.parallel(new Vec2(1e-6, 0.5e-6), level, 0.002)).isFalse();
    }

    @Test
    void aRuledDrawingIsFirstTriedAsExactAndASketchNearItsMeasuredNoise() {
        assertThat(levels(line(new Vec2(60, 80), 1, false)))
                .isSorted()
                .startsWith(Precision.FINEST)
                .anyMatch(Noise::isRough);
        assertThat(levels(line(new Vec2(60, 80), 1, true)))
                .isSorted()
                .allMatch(Noise::isRough)
                .anyMatch(level -> Math.abs(level - 0.01) < 1e-9);
    }

    @Test
    void coarseLevelsSkipWhatIsFarTooFineButNeverAll() {
        Graph wild = line(new Vec2(60, 80), 50, true);
        Graph exact = line(new Vec2(60, 80), 0, false);
        assertThat(Noise.coarseLevels(wild, Paper.of(wild))).isNotEmpty().allMatch(Noise::isRough);
        assertThat(Noise.coarseLevels(exact, Paper.of(exact))).anyMatch(Noise::isExact);
    }

    @Test
    void directionsOnEitherSideOfLevelAreOneClass() {
        Directions directions = new Directions(
                List.of(new Vec2(1, 0.001), new Vec2(1, -0.001), new Vec2(-1, 0), new Vec2(0, 1)), 0.001);
        assertThat(IntStream.range(0, 4).map(directions::classOf)).containsExactly(0, 0, 0, 1);
    }
}
