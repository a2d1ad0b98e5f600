package org.axostep.converters.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.axostep.converters.kernel.math.BeamSearch.Offers;
import org.axostep.converters.kernel.math.BeamSearch.Option;
import org.axostep.converters.kernel.math.BeamSearch.Width;
import org.junit.jupiter.api.Test;

class BeamSearchTest {

    /** Spells words of two letters; each prefix has a cost, and one that is not listed is impossible. */
    private static class Words implements BeamSearch.Rules<StringBuilder, String> {
        final Map<String, Double> costs;
        int copies;

        Words(Map<String, Double> costs) {
            this.costs = costs;
        }

        @Override
        public boolean isComplete(StringBuilder word, int steps) {
            return steps == 2;
        }

        @Override
        public void expand(StringBuilder word, int step, Offers<String> offers) {
            for (String letter : List.of("a", "b", "c")) {
                offers.add(letter, costs.getOrDefault(word + letter, Double.POSITIVE_INFINITY));
            }
        }

        @Override
        public StringBuilder make(Option<StringBuilder, String> option, boolean last) {
            copies += last ? 0 : 1;
            return (last ? option.from() : new StringBuilder(option.from())).append(option.move());
        }

        List<String> solve(Width width) {
            return BeamSearch.solve(List.of(new StringBuilder()), width, this).stream()
                    .map(StringBuilder::toString)
                    .toList();
        }
    }

    /** The best word has the dearer first letter. */
    private static final Map<String, Double> TRAP = Map.of("a", 1.0, "b", 3.0, "aa", 9.0, "ab", 9.0, "ba", 4.0);

    @Test
    void aWideBeamFindsWhatAGreedyOneMisses() {
        assertThat(new Words(TRAP).solve(Width.of(1))).containsExactly("aa");
        assertThat(new Words(TRAP).solve(Width.of(2))).containsExactly("ba", "aa");
        assertThat(new Words(TRAP).solve(Width.of(9))).containsExactly("ba", "aa", "ab");
    }

    @Test
    void theMarginDropsMovesFarBehindEvenIfTheyCameFirst() {
        assertThat(new Words(TRAP).solve(new Width(9, 1.5))).containsExactly("aa", "ab");
        assertThat(new Words(TRAP).solve(new Width(9, 2))).containsExactly("ba");
    }

    @Test
    void aStateIsCopiedOnlyForItsFurtherMoves() {
        Words greedy = new Words(TRAP);
        Words wide = new Words(TRAP);
        greedy.solve(Width.of(1));
        wide.solve(Width.of(9));
        assertThat(List.of(greedy.copies, wide.copies)).containsExactly(0, 2);
    }

    @Test
    void aRepeatThatTheFilterTurnsDownTakesNoRoom() {
        Words distinctEndings = new Words(TRAP) {
            @Override
            public Predicate<Option<StringBuilder, String>> filter() {
                Set<String> seen = new HashSet<>();
                return option -> seen.add(option.move());
            }
        };
        assertThat(distinctEndings.solve(Width.of(2))).containsExactly("ba", "ab");
    }

    @Test
    void aMoveThatTurnsOutImpossibleLeadsNowhere() {
        Words noB = new Words(TRAP) {
            @Override
            public StringBuilder make(Option<StringBuilder, String> option, boolean last) {
                return option.move().equals("b") ? null : super.make(option, last);
            }
        };
        assertThat(noB.solve(Width.of(9))).containsExactly("aa");
    }

    @Test
    void aDeadEndIsNamedWithTheCostsUpToIt() {
        List<StringBuilder> found = new ArrayList<>();
        BeamSearch.Progress<StringBuilder> progress = BeamSearch.run(
                List.of(new StringBuilder()), Width.of(9), new Words(Map.of("a", 2.0, "c", 1.0)), found::add);
        assertThat(found).isEmpty();
        assertThat(progress.leastCosts()).containsExactly(1.0);
        assertThat(progress.stuck().map(StringBuilder::toString)).contains("c");
    }
}
