package org.axostep.converters.faces.visible;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Directions;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.faces.visible.front.AxisGuess;
import org.axostep.converters.faces.visible.front.AxisGuesses;
import org.axostep.converters.faces.visible.front.Junction;
import org.axostep.converters.faces.visible.front.LineMap;
import org.axostep.converters.faces.visible.front.OpenDepths;
import org.axostep.converters.faces.visible.front.VisibleLines;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;

/**
 * Closes the back of a part whose hidden lines are not drawn, or not all.
 *
 * <p>For each guess at the axes ({@link AxisGuess}), the lines are labelled and the regions lifted ({@link Labeller}, {@link OpenDepths}); each edge with a hidden face gets that face's plane ({@link BackPlanes}); and the hidden edges are traced
 * where the planes meet ({@link BackCloser}). Every step has a cost, and the cheapest solid wins.
 */
public final class BackCompleter {
    /** The search keeps a matrix with nine entries for each pair of regions. */
    private static final int MOST_REGIONS = 150;

    /** Lines are compared in pairs. A drawing within the limit on regions has far fewer. */
    private static final int MOST_LINES = 1500;

    /** The noise to allow in telling whether lines are parallel or square, before any view is known. */
    private static final double NOISE = 0.005;

    private BackCompleter() {}

    /**
     * The simplest solids that show the graph's solid lines and no others, and have its dashed lines among their edges.
     *
     * @throws Refusal if no opaque solid shows these lines, or none is found
     */
    public static Loops complete(Graph graph, Options options, Deadline deadline) {
        refuseLarge(graph.edges().size() > MOST_LINES);
        LineMap map = new LineMap(new VisibleLines(graph));
        refuseLarge(map.regions.size() > MOST_REGIONS);
        Paper paper = map.drawn.paper;
        List<Vec2> repeated = repeatedDirections(map);
        List<AxisGuess> views = showsDepth(map, repeated)
                ? AxisGuesses.guesses(map, options.axes(), Noise.coarseLevels(graph, paper))
                : List.of();
        if (views.isEmpty()) {
            throw new Refusal(
                    ProblemCode.FLAT_DRAWING,
                    "The drawing shows no depth. Draw the part from a corner, so that three of its sides are seen.");
        }
        if (repeated.size() < 2) {
            refuseNearWireframe(map);
        }
        List<CompletedSolid> solids =
                RegularSolid.of(map).map(List::of).orElseGet(() -> BackSearch.run(map, views, deadline));
        return loops(graph, paper, solids);
    }

    /** The regular solid whose front the graph shows, if there is one. */
    public static Optional<Loops> regular(Graph graph) {
        if (graph.edges().size() > MOST_LINES) {
            return Optional.empty();
        }
        try {
            LineMap map = new LineMap(new VisibleLines(graph));
            return RegularSolid.of(map).map(solid -> loops(graph, map.drawn.paper, List.of(solid)));
        } catch (Refusal noPicture) {
            return Optional.empty();
        }
    }

    private static Loops loops(Graph graph, Paper paper, List<CompletedSolid> solids) {
        CompletedSolid best = solids.get(0);
        return new Loops(
                graph,
                Math.max(graph.noise(), !Noise.isExact(best.noise()) ? best.noise() * paper.size() : 0),
                solids.stream().map(solid -> solid.reading(paper, best.cost())).toList());
    }

    private static List<Vec2> repeatedDirections(LineMap map) {
        Directions directions = new Directions(map.drawn.lines, NOISE);
        return IntStream.range(0, directions.count())
                .filter(group -> directions.size(group) > 1)
                .mapToObj(directions::direction)
                .toList();
    }

    /** With no parallel lines to go by, one or two open corners are as likely the ends of an edge that was forgotten. */
    private static void refuseNearWireframe(LineMap map) {
        List<Problem> open = Arrays.stream(map.around)
                .filter(fan -> fan.length == 2)
                .map(fan -> Problem.of(
                                ProblemCode.OPEN_CORNER,
                                "Only two edges meet here, and too few lines are parallel to infer the third. Draw it.")
                        .at(map.drawn.paper.drawnPoint(map.start(fan[0]))))
                .toList();
        if (open.size() == 1 || open.size() == 2) {
            throw new Refusal(open);
        }
    }

    private static void refuseLarge(boolean large) {
        if (large) {
            throw new Refusal(
                    ProblemCode.HIDDEN_LINES_MISSING,
                    "The lines do not close into a solid, and the back is inferred only for drawings of up to "
                            + MOST_REGIONS + " visible faces and " + MOST_LINES + " lines. Draw all hidden lines.");
        }
    }

    /**
     * A picture of a solid has a corner with three edges. A plan or an elevation may have one too, but its parallel
     * lines run in just two square directions; and two faces with no parallel lines could be folded any way.
     */
    private static boolean showsDepth(LineMap map, List<Vec2> repeated) {
        boolean corner =
                Arrays.stream(map.around).anyMatch(fan -> fan.length > 2 && !new Junction(map, fan, 0).isTee());

        boolean plan = repeated.size() == 2 && Math.abs(repeated.get(0).dot(repeated.get(1))) < 2 * NOISE;
        return corner && !plan && (map.regions.size() > 2 || !repeated.isEmpty());
    }
}
