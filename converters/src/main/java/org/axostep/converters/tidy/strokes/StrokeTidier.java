package org.axostep.converters.tidy.strokes;

import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Graph;
import org.axostep.schemas.PartView;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Strokes.Stroke;

/**
 * Turns pen strokes into a graph, with a view of its round features if it has any. The sketch need not be finished: lines that meet nothing keep their loose ends. The
 * result does not depend on the unit of the coordinates.
 */
public final class StrokeTidier {
    /** If a larger share of the corners have too few edges, hidden lines are left out or not drawn yet. */
    private static final double MOST_OPEN = 0.1;

    /** The aim is known only roughly, so a sketch with odd corners is also read with this factor and its inverse. */
    private static final double STEADIER = 0.65;

    /** The most ink, in diagonals of the sketch. It bounds memory and time. */
    private static final int MOST_INK = 2000;

    /** The most lines, overtracing included. They are compared in pairs. */
    static final int MOST_LINES = 3000;

    /** Grouping ends into corners takes milliseconds for each line that is left once overtracing is merged. */
    private static final int MOST_EDGES = 400;

    /** Squares of anything smaller come near to underflow. */
    private static final double DOT = 1e-12;

    private StrokeTidier() {}

    /**
     * Tidies a sketch, and adds what it left out to {@code assumptions}.
     *
     * @throws Refusal if no line is left, a curve belongs to no round feature, or the sketch is past a limit
     */
    public static Graph tidy(Strokes strokes, Deadline deadline, List<String> assumptions) {
        List<Stroke> drawn = strokes.strokes().stream()
                .filter(stroke -> Flat.size(stroke.points()) > DOT)
                .toList();
        Hand hand = Hand.of(drawn);
        if (drawn.stream().mapToDouble(stroke -> Ink.length(stroke.points())).sum() > MOST_INK * hand.size()) {
            throw tooMuch("strokes that add up to more than " + MOST_INK + " times its diagonal");
        }
        Pieces pieces = new Pieces(drawn, hand, deadline, assumptions);
        List<Line> lines = pieces.straight();
        List<PartView> round = pieces.traces().isEmpty()
                ? List.of()
                : List.of(new PartView(PartView.Kind.PICTORIAL, pieces.traces(), List.of(), List.of(), null));
        if (lines.size() > MOST_LINES) {
            throw tooMuch("more than " + MOST_LINES + " lines");
        }
        hand = hand.aiming(lines);
        if (lines.size() > MOST_EDGES
                && Overtracing.merge(lines, hand, deadline).size() > MOST_EDGES) {
            throw tooMuch("more than " + MOST_EDGES + " different lines");
        }
        Figure figure = likeliest(lines, hand, deadline);
        if (figure.corners().isEmpty() && round.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT, "The sketch holds only dots and erased lines. Draw the part's edges.");
        }
        Coincidences.fuse(figure, hand);
        return FigureGraphs.of(figure, Coincidences.crossings(figure, hand, deadline), round, hand);
    }

    static Refusal tooMuch(String what) {
        return new Refusal(
                ProblemCode.LIMIT_EXCEEDED,
                "The sketch has " + what + ". Draw the edges of one part, without shading.");
    }

    private static Figure likeliest(List<Line> lines, Hand hand, Deadline deadline) {
        Figure best = Figure.of(lines, hand, true, deadline);
        for (double factor : new double[] {STEADIER, 1 / STEADIER}) {
            if (best.cost() > 0) {
                Figure other = Figure.of(lines, hand.times(factor), true, deadline);
                best = other.cost() < best.cost() ? other : best;
            }
        }
        return best.openCorners() > MOST_OPEN * best.corners().size() ? Figure.of(lines, hand, false, deadline) : best;
    }
}
