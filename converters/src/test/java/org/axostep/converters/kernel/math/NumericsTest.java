package org.axostep.converters.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericsTest {
    /** Measures x0 - x1, or x0 alone. */
    private static void measure(Gaussian known, double second, double value, double variance) {
        double[] shared = {
            known.covariance(0, 0) + second * known.covariance(0, 1),
            known.covariance(1, 0) + second * known.covariance(1, 1)
        };
        known.update(shared, value - known.mean(0) - second * known.mean(1), shared[0] + second * shared[1] + variance);
    }

    @Test
    void aGaussianEndsWhereLeastSquaresDoes() {
        Gaussian known = new Gaussian(2, 100);
        measure(known, -1, 3, 0.25);
        measure(known, 0, 5, 1);
        measure(known, 0, 6, 4);
        LeastSquares rows = new LeastSquares(2);
        rows.pull(0, 0, 0.1);
        rows.pull(1, 0, 0.1);
        rows.add(new int[] {0, 1}, new double[] {1, -1}, 3, 2);
        rows.pull(0, 5, 1);
        rows.pull(0, 6, 0.5);
        assertThat(rows.solve().orElseThrow())
                .containsExactly(new double[] {known.mean(0), known.mean(1)}, within(1e-10));
    }

    @Test
    void aCopyAndItsOriginalChangeApart() {
        Gaussian first = new Gaussian(2, 1);
        Gaussian second = first.copy();
        measure(first, -1, 3, 1);
        assertThat(second.covariance(0, 1)).isZero();
        Gaussian third = first.copy();
        third.reset(1, 7, 2);
        assertThat(List.of(third.mean(1), third.covariance(1, 1), third.covariance(0, 1)))
                .containsExactly(7.0, 2.0, 0.0);
        assertThat(first.covariance(0, 1)).isCloseTo(1 / 3.0, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 400})
    void denseAndSparseLeastSquaresRecoverAChainWithAHub(int unknowns) {
        double[] truth = new Random(1).doubles(unknowns).toArray();
        LeastSquares rows = new LeastSquares(unknowns);
        for (int i = 1; i < unknowns; i++) {
            rows.add(new int[] {i, i - 1}, new double[] {1, -1}, truth[i] - truth[i - 1], 3);
            rows.add(new int[] {i, 0}, new double[] {1, -1}, truth[i] - truth[0], 1);
        }
        assertThat(rows.rank(1e-6)).isEqualTo(unknowns - 1);
        rows.pull(0, truth[0], 1);
        assertThat(rows.solve().orElseThrow()).containsExactly(truth, within(1e-9));
        assertThat(rows.worst(truth)).isLessThan(1e-12);
    }

    @Test
    void anUnknownThatNoRowFixesGivesNoSolution() {
        LeastSquares rows = new LeastSquares(2);
        rows.pull(0, 1, 1);
        assertThat(rows.solve()).isEmpty();
    }

    @Test
    void roundingIsToldFromRoundSizes() {
        assertThat(Rounding.step(new double[] {1.23, 40.07, 5})).isEqualTo(0.01);
        assertThat(Rounding.step(new double[] {1.5, 40, 5})).isZero();
        assertThat(Rounding.step(new double[] {Math.PI, 1})).isZero();
    }

    @Test
    void setsAreNumberedByTheirLowestMembers() {
        UnionFind sets = new UnionFind(5);
        assertThat(List.of(sets.union(4, 1), sets.union(3, 4), sets.union(1, 3)))
                .containsExactly(true, true, false);
        assertThat(sets.labels()).containsExactly(0, 1, 2, 1, 1);
    }

    @Test
    void aMedianIgnoresAWildValue() {
        assertThat(Quantiles.median(List.of(3.0, 1e9, 2.0))).isEqualTo(3);
        assertThat(Quantiles.median(List.of())).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 200})
    void anUnknownMayStandTwiceInARow(int unknowns) {
        LeastSquares rows = new LeastSquares(unknowns);
        for (int i = 0; i < unknowns; i++) {
            rows.add(new int[] {i, i}, new double[] {1, 3}, 4.0 * i, 2);
        }
        assertThat(rows.solve().orElseThrow()[2]).isCloseTo(2, within(1e-12));
    }

    @Test
    void theRankIgnoresTheLengthOfRowsAndNearRepeats() {
        LeastSquares rows = new LeastSquares(3);
        assertThat(rows.rank(0.01)).isZero();
        rows.add(new int[] {0, 1}, new double[] {1000, 1000}, 0, 1);
        rows.add(new int[] {0, 1}, new double[] {1, 1.001}, 0, 1);
        rows.add(new int[] {2}, new double[] {1e-6}, 0, 1);
        rows.add(new int[] {1, 1}, new double[] {1, -1}, 0, 1);
        assertThat(List.of(rows.rank(0.01), rows.rank(1e-6))).containsExactly(2, 3);
    }
}
