package org.axostep.converters.drawing.choose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.support.Deadline;
import org.junit.jupiter.api.Test;

class CheapestTest {
    @Test
    void theCoversOfAGraphComeInTheOrderOfTheirSize() {
        Random random = new Random(5);
        Clauses clauses = new Clauses();
        List<Integer> corners = Stream.generate(clauses::variable).limit(7).toList();
        List<Integer> edges = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            int a = random.nextInt(7);
            int b = (a + 1 + random.nextInt(6)) % 7;
            clauses.rule(corners.get(a), corners.get(b));
            edges.add((1 << a) | (1 << b));
        }
        Cheapest cheapest = new Cheapest(clauses, corners, Deadline.of(Unhurried.OPTIONS));
        List<Integer> sizes = new ArrayList<>();
        for (Optional<BitSet> found = cheapest.solution(); found.isPresent(); found = cheapest.solution()) {
            BitSet cover = found.get();
            sizes.add((int) corners.stream().filter(cover::get).count());
            clauses.rule(corners.stream()
                    .map(corner -> cover.get(corner) ? -corner : corner)
                    .toList());
        }
        assertThat(sizes)
                .isEqualTo(IntStream.range(0, 128)
                        .filter(set -> edges.stream().allMatch(edge -> (edge & set) != 0))
                        .map(Integer::bitCount)
                        .sorted()
                        .boxed()
                        .toList());
    }
}
