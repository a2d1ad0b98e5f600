package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.geometry.Deadline;
import org.axostep.converters.geometry.Flat;
import org.axostep.schemas.Graph;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Strokes.Stroke;

/**
 * Turns pen strokes into a graph. The sketch need not be finished: lines that meet nothing keep their loose ends. The
 * result does not depend on the unit of the coordinates.
 */
public final class StrokeTidier {
    /** A wireframe that lacks one edge has two open corners. More mean that hidden lines are left out, or not drawn yet. */
    private static final int MOST_OPEN_CORNERS = 2;

    private StrokeTidier() {}

    /**
     * Tidies a sketch, and adds what it left out to {@code assumptions}.
     *
     * @throws Refusal if no line is left, or a stroke is plainly a curve
     */
    public static Graph tidy(Strokes strokes, Deadline deadline, List<String> assumptions) {
        List<Stroke> drawn = strokes.strokes().stream()
                .filter(stroke -> Flat.size(stroke.points()) > 0)
                .toList();
        Hand hand = Hand.of(drawn);
        List<Line> lines = Dashes.join(lines(drawn, hand, deadline, assumptions), hand);
        hand = hand.aiming(lines);
        lines = Overtracing.merge(lines, hand, deadline);
        Figure figure = Figure.of(lines, hand, true, deadline);
        if (figure.openCorners() > MOST_OPEN_CORNERS) {
            figure = Figure.of(lines, hand, false, deadline);
        }
        if (figure.corners().isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT, "The sketch holds only dots and erased lines. Draw the part's edges.");
        }
        return Graphs.of(figure, hand);
    }

    /** The straight pieces of the strokes, less those that a later scribble erases. */
    private static List<Line> lines(List<Stroke> strokes, Hand hand, Deadline deadline, List<String> assumptions) {
        List<Path> paths = new ArrayList<>();
        for (Stroke stroke : strokes) {
            deadline.check();
            paths.add(Path.of(Ink.of(stroke, hand.step()), hand));
        }
        Scribbles scribbles = new Scribbles(paths, hand);
        List<Line> lines = new ArrayList<>();
        int erased = 0;
        for (int i = 0; i < paths.size(); i++) {
            deadline.check();
            int before = lines.size();
            if (scribbles.erase(i, lines)) {
                erased += before - lines.size();
            } else {
                paths.get(i).straights(hand).forEach(ink -> lines.add(Line.solid(ink)));
            }
        }
        Curves.refuse(paths, lines, hand);
        if (erased > 0) {
            assumptions.add(erased + (erased == 1 ? " line" : " lines") + " scribbled out");
        }
        return lines;
    }
}
