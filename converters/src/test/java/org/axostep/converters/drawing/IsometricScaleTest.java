package org.axostep.converters.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IsometricScaleTest {
    private static Optional<IsometricScale> drawnAt(double factor, double tolerance, double... sizes) {
        return IsometricScale.byRoundSizes(
                Arrays.stream(sizes).mapToObj(size -> size * factor).toList(), tolerance);
    }

    @Test
    void roundSizesTellTheScaleInMillimetresAndInches() {
        assertThat(drawnAt(1, 0.005, 60, 42, 7.5, 13.37)).contains(IsometricScale.FULL_SIZE);
        assertThat(drawnAt(Math.sqrt(2 / 3.0), 0.005, 60, 42, 7.5, 13.37)).contains(IsometricScale.TRUE_PROJECTION);
        assertThat(drawnAt(Math.sqrt(2 / 3.0) * 25.4, 0.005, 2.25, 1.375, 0.5))
                .contains(IsometricScale.TRUE_PROJECTION);
    }

    @Test
    void aRoughDrawingTellsNothing() {
        assertThat(drawnAt(1, 0.4, 61, 42, 7)).isEmpty();
    }

    @Test
    void sizesAtRandomSeldomTellAnything() {
        Random random = new Random(1);
        assertThat(IntStream.range(0, 1000)
                        .filter(i -> drawnAt(1, 0.005, random.doubles(4, 5, 120).toArray())
                                .isPresent())
                        .count())
                .isLessThan(10);
    }
}
