package org.axostep.converters.faces.visible.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class LineMapTest {

    /** A square with a triangle inside, and any further edges. */
    private static LineMap map(Graph.Edge... more) {
        List<Vec2> corners = List.of(
                new Vec2(0, 0),
                new Vec2(9, 0),
                new Vec2(9, 9),
                new Vec2(0, 9),
                new Vec2(2, 3),
                new Vec2(6, 3),
                new Vec2(4, 7));
        List<Graph.Edge> edges = new ArrayList<>(List.of(more));
        int[] next = {1, 2, 3, 0, 5, 6, 4};
        for (int c = 0; c < next.length; c++) {
            edges.add(Graph.Edge.of(c, next[c], List.of()));
        }
        return new LineMap(new VisibleLines(new Graph(corners, edges, List.of(), 0, false, false, 1, List.of(), 0)));
    }

    @Test
    void eachSideBelongsToTheRegionOnItsLeft() {
        LineMap map = map();
        assertThat(map.regions.stream().map(List::size)).containsExactly(3, 7);
        assertThat(map.outerLoop(1)).hasSize(4);
        assertThat(map.silhouette().stream().map(map::from)).containsExactly(1, 0, 3, 2);
        for (int side = 0; side < 2 * map.pieces(); side++) {
            assertThat(map.sightline(map.beside(side, 0.01), 0).inside())
                    .isEqualTo(map.left(side) == LineMap.OUTSIDE ? new int[0] : new int[] {map.left(side)});
        }
    }

    @Test
    void aLineThatPartsNothingIsRefused() {
        assertThatThrownBy(() -> map(Graph.Edge.of(0, 4, List.of()))).hasMessageContaining("same face on both sides");
    }

    @Test
    void linesThatCrossAreRefused() {
        assertThatThrownBy(() -> map(Graph.Edge.of(0, 2, List.of()))).hasMessageContaining("Solid lines cross");
    }
}
