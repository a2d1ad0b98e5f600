package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.Graphs;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.depth.Symmetry;
import org.axostep.converters.lift.place.Candidate;
import org.axostep.converters.lift.place.Mate;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;

/** Lists for review what the drawing does not fix about a candidate's solid. */
final class ReviewItems {

    /** With a smaller share of its edges along them, axes found in an unusual view may be the wrong three directions. */
    private static final double PLAIN_AXES = 0.7;

    /** More entries of one kind would bury the others. */
    private static final int MOST_NAMED = 8;

    private final Candidate candidate;
    private final SplitReading reading;
    private final Graph graph;
    private final Paper paper;
    private final List<Review> review = new ArrayList<>();

    private ReviewItems(Candidate candidate, Graph graph) {
        this.candidate = candidate;
        this.graph = graph;
        reading = candidate.reading();
        paper = Paper.of(graph);
    }

    static List<Review> of(
            Candidate candidate, Beautifier.Shape shape, AxisScales scale, Comparison comparison, Graph graph) {
        ReviewItems items = new ReviewItems(candidate, graph);
        items.review.addAll(scale.review());
        items.addBack(shape);
        items.addShape();
        items.addPieces();
        items.addMisfits(shape, comparison);
        return items.review;
    }

    private void addBack(Beautifier.Shape shape) {
        boolean wireframe = !reading.source.completed() && !Graphs.hasDashes(graph);
        if (reading.source.completed()) {
            add(
                    ReviewCode.BACK_INFERRED,
                    "The back is not fully drawn, and the simplest that fits was taken. A feature that leaves no trace is missing.");
        } else if (wireframe && !Graphs.hasCrossings(graph)) {
            add(
                    ReviewCode.BACK_INFERRED,
                    "No line crosses another, so the back may not be drawn. The lines were taken for all the edges there are.");
        }
        review.addAll(reading.source.review());
        if (wireframe
                && candidate.body().frame().kind != Frame.Kind.GIVEN
                && !Symmetry.isOwnMirrorImage(Arrays.asList(shape.points()), Noise.reach(reading.noise))) {
            add(
                    ReviewCode.SHAPE_ASSUMED,
                    "No line is dashed, so the part was taken to be seen from above. From below it is the mirror image. Dash the hidden lines, or give axes.");
        }
    }

    private void addShape() {
        MainBody body = candidate.body();
        boolean fewAxisEdges = body.frame().kind != Frame.Kind.GIVEN
                && body.frame().kind != Frame.Kind.ISOMETRIC
                && body.labels().edges() < PLAIN_AXES * reading.body().edges().length
                && candidate.squarePairs() <= Candidate.FREE_PAIRS + 1;
        if (body.inflated()) {
            add(
                    ReviewCode.SHAPE_ASSUMED,
                    "The lines do not fix every depth, and the most regular shape that draws the same was taken.");
        } else if (fewAxisEdges) {
            add(
                    ReviewCode.SHAPE_ASSUMED,
                    "Few edges run along the axes that were found, so other directions may be the square ones. Give axes.");
        }
    }

    private void addPieces() {
        List<Mate> open = candidate.layout().placed().stream()
                .filter(mate -> mate.role() == Mate.Role.APART || mate.guessed())
                .limit(MOST_NAMED)
                .toList();
        for (Mate mate : open) {
            Review guess = mate.role() == Mate.Role.APART
                    ? Review.of(
                            ReviewCode.PLACE_NOT_FIXED,
                            "This figure joins no face of the rest, and was made a separate body or cavity. It may lie anywhere along the line of sight.")
                    : Review.of(
                            ReviewCode.SHAPE_ASSUMED,
                            "The lines do not fix the depth of this feature, and it was stood square to its face.");
            review.add(guess.at(paper.drawnPoint(reading.points[reading.firstCorner[mate.piece()]])));
        }
    }

    private void addMisfits(Beautifier.Shape shape, Comparison comparison) {
        for (Comparison.Difference difference :
                comparison.worst().stream().limit(MOST_NAMED).toList()) {
            review.add(Review.of(
                            ReviewCode.LINES_UNEXPLAINED,
                            "This edge is drawn as seen where the solid hides it, or the other way round.")
                    .at(paper.drawnPoint(difference.at())));
        }
        if (graph.freehand()
                || (shape.correction() > Precision.EXACT
                        && shape.constraints().sizes().isEmpty())) {
            review.add(Review.of(
                            ReviewCode.COMPROMISE,
                            "No solid draws exactly like this. Corners were moved by up to "
                                    + Decimals.figures(100 * shape.correction(), 2)
                                    + "% of the drawing's size: check its sizes and angles.")
                    .at(paper.drawnPoint(reading.points[shape.worst()])));
        }
    }

    private void add(ReviewCode code, String message) {
        review.add(Review.of(code, message));
    }
}
