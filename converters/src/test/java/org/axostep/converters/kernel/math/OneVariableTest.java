package org.axostep.converters.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OneVariableTest {

    @Test
    void aGaussRuleIsExactUpToItsDegreeAndNoFurther() {
        for (Gauss rule : List.of(Gauss.ONE, Gauss.TWO, Gauss.FOUR, Gauss.FIVE)) {
            for (int degree = 0; degree <= 2 * rule.nodes(); degree++) {
                double sum = 0;
                for (int i = 0; i < rule.nodes(); i++) {
                    sum += 3 * rule.weight(i) * Math.pow(rule.node(i, -1, 2), degree);
                }
                double miss = Math.abs(sum - (Math.pow(2, degree + 1) - Math.pow(-1, degree + 1)) / (degree + 1));
                assertThat(miss < 1e-11)
                        .as("%d nodes, degree %d", rule.nodes(), degree)
                        .isEqualTo(degree < 2 * rule.nodes());
            }
        }
    }

    private static double[] atLobattoNodes(DoubleUnaryOperator function) {
        return IntStream.range(0, Lobatto.NODES)
                .mapToDouble(i -> function.applyAsDouble(Lobatto.node(i, 0, 1)))
                .toArray();
    }

    @Test
    void theLobattoRuleIntegratesDegreeElevenAndDifferentiatesDegreeSix() {
        double[] eleventh = atLobattoNodes(x -> Math.pow(x, 11));
        assertThat(IntStream.range(0, Lobatto.NODES)
                        .mapToDouble(i -> Lobatto.weight(i) * eleventh[i])
                        .sum())
                .isCloseTo(1 / 12.0, within(1e-14));
        double[] sixth = atLobattoNodes(x -> Math.pow(x, 6));
        assertThat(IntStream.range(0, Lobatto.NODES)
                        .mapToDouble(i -> Lobatto.slope(sixth, i))
                        .toArray())
                .containsExactly(atLobattoNodes(x -> 6 * Math.pow(x, 5)), within(1e-12));
    }

    @Test
    void roughnessIsTheSizeOfTheSixthChebyshevTerm() {
        assertThat(Lobatto.roughness(atLobattoNodes(x ->
                        7 * Math.pow(x, 5) + 0.3 * Math.cos(6 * Math.acos(2 * x - 1)))))
                .isCloseTo(0.3, within(1e-12));
    }

    @Test
    void eachChangeOfSignGivesOneRoot() {
        assertThat(SignChanges.of(Math::sin, Angles.spaced(1, 10, 7), 0))
                .containsExactly(new double[] {Math.PI, 2 * Math.PI, 3 * Math.PI}, within(1e-12));
        assertThat(SignChanges.of(x -> x - 2, new double[] {1, 2, 3}, 0)).containsExactly(2);
    }

    @Test
    void aDipWithinTheNoiseIsNoRoot() {
        double[] stations = {-1, 0, 1};
        assertThat(SignChanges.of(x -> x * x - 1e-6, stations, 1e-5)).isEmpty();
        assertThat(SignChanges.of(x -> x * x - 0.25, stations, 1e-5))
                .containsExactly(new double[] {-0.5, 0.5}, within(1e-12));
    }

    @Test
    void aRootIsFoundWherePlainFalsePositionStalls() {
        assertThat(SignChanges.between(x -> Math.pow(x, 10) - 1, 0, -1, 2, 1023))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void valuesComeRoundByTheirPeriod() {
        assertThat(List.of(Angles.positive(-30, 360), Angles.positive(720, 360), Angles.positive(-30, 0)))
                .containsExactly(330.0, 0.0, -30.0);
        assertThat(List.of(Angles.nearest(350, 360), Angles.nearest(-190, 360), Angles.nearest(350, 0)))
                .containsExactly(-10.0, 170.0, 350.0);
    }

    @Test
    void roundingAddsNoStepToAQuarterTurn() {
        assertThat(Angles.eighths(1, 1 + Math.PI / 2 + 1e-12))
                .hasSize(3)
                .startsWith(1)
                .endsWith(1 + Math.PI / 2 + 1e-12);
        assertThat(Angles.eighths(0, -Angles.TURN)).hasSize(9);
    }
}
