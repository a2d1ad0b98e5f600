package org.axostep.converters.drawing;

import java.util.List;
import java.util.stream.IntStream;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;

/** The corners of a graph at which too few edges meet for a solid's corner. */
public final class OpenCorners {

    /** More problems of one kind would bury the first. */
    private static final int MOST_REPORTED = 20;

    private OpenCorners() {}

    /** The number of edges at each corner. */
    public static int[] degrees(Graph graph) {
        int[] degrees = new int[graph.corners().size()];
        for (Graph.Edge edge : graph.edges()) {
            degrees[edge.from()]++;
            degrees[edge.to()]++;
        }
        return degrees;
    }

    /** A problem for each of the first few. */
    public static List<Problem> problems(Graph graph) {
        int[] degrees = degrees(graph);
        return IntStream.range(0, degrees.length)
                .filter(c -> degrees[c] < 3)
                .limit(MOST_REPORTED)
                .mapToObj(c -> Problem.of(
                                ProblemCode.OPEN_CORNER,
                                (degrees[c] == 2 ? "Only two edges meet here" : "A line ends here on its own")
                                        + ", and a corner of a solid has at least three. Draw the missing edge, or remove the stray line.")
                        .at(graph.corners().get(c)))
                .toList();
    }
}
