package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.geometry.Deadline;
import org.axostep.converters.geometry.LeastSquares;
import org.jspecify.annotations.Nullable;

/** Lists the candidates of one reading: each likely projection, seen from the right side, with its pieces placed. */
final class Candidates {
    /** A projection that is less regular than the best by more than this is only a fallback. */
    private static final double RIVAL_MERIT = 0.6;
    /** Where the best shape was itself chosen for its regularity, one chance coincidence does not settle it. */
    private static final double RIVAL_GUESS = 1.5;
    /** What a fallback costs, which puts it out of reach of being offered beside a better one. */
    private static final double FALLBACK = 6;

    private static final int MOST_BODIES = 6;
    /** For each corner of a face that is neither square nor equal-sided, when comparing different loops. */
    private static final double IRREGULAR = 0.15;
    /** Dashes must favour one side by this much for the other not to be tried. */
    private static final double CLEAR_SIDE = 2 * Layout.WRONG_STYLE;

    private static final double FROM_BELOW = 1;

    private final Scene scene;
    private final Figure figure;
    private final boolean hasDashes;
    private final Deadline deadline;
    private final List<Body> bodies;

    Candidates(Figure figure, Ink ink, @Nullable Frame given, boolean freehand, Deadline deadline) {
        this.figure = figure;
        this.deadline = deadline;
        hasDashes = ink.hasDashes;
        scene = new Scene(figure, ink);
        bodies = Bodies.of(scene, given, freehand, deadline).stream()
                .limit(MOST_BODIES)
                .toList();
    }

    /** Those of the best projection and its close rivals, or else those of the remaining ones. */
    List<Candidate> list(boolean fallbacks) {
        List<Candidate> found = new ArrayList<>();
        for (Body body : bodies) {
            double behind = bodies.get(0).merit() - body.merit();
            boolean rival = behind <= (bodies.get(0).inflated() ? RIVAL_GUESS : RIVAL_MERIT);
            if (rival != fallbacks) {
                add(body, behind + (fallbacks ? FALLBACK : 0), found);
            }
        }
        return found;
    }

    private void add(Body body, double cost, List<Candidate> found) {
        if (body.frame().kind == Frame.Kind.GIVEN) {
            add(body, cost, false, found);
            return;
        }
        Body above = isFromAbove(body) ? body : body.reversed();
        if (figure.reading.placed()) {
            boolean keeps = keepsItsSide(above);
            add(keeps ? above : above.reversed(), cost, !keeps, found);
            return;
        }
        double lead = hasDashes ? styleCost(above.reversed()) - styleCost(above) : CLEAR_SIDE;
        if (lead > -CLEAR_SIDE) {
            add(above, cost, false, found);
        }
        if (lead < CLEAR_SIDE) {
            add(above.reversed(), cost + FROM_BELOW, true, found);
        }
    }

    private void add(Body body, double cost, boolean fromBelow, List<Candidate> found) {
        List<Layout> layouts = new Placement(scene, body, deadline).layouts();
        if (layouts.isEmpty()) {
            return;
        }
        List<int[]> wedges = figure.wedges();
        double irregular = wedges.size()
                - Regularity.of(body.frame().raise(figure.points, layouts.get(0).depths), wedges, figure.noise);
        for (Layout layout : layouts) {
            found.add(new Candidate(body, layout, figure.reading.doubt() + cost + IRREGULAR * irregular, fromBelow));
        }
    }

    private double styleCost(Body body) {
        return new Placement(scene, body, deadline).start().cost;
    }

    private boolean isFromAbove(Body body) {
        Frame frame = body.frame();
        Piece piece = figure.body();
        return frame.kind != Frame.Kind.FREE
                || Stance.of(frame.raise(piece.points(), body.depths()), piece.loops())
                                .z()
                                .dot(frame.eye)
                        >= 0;
    }

    /** Whether the depths grow the same way as the provisional ones, whatever their tilt. */
    private boolean keepsItsSide(Body body) {
        Piece piece = figure.body();
        LeastSquares stretch = new LeastSquares(4);
        for (int c = 0; c < piece.size(); c++) {
            stretch.add(
                    new int[] {0, 1, 2, 3},
                    new double[] {piece.rough()[c], piece.points()[c].x(), piece.points()[c].y(), 1},
                    body.depths()[c],
                    1);
        }
        return stretch.solve().map(factors -> factors[0] > 0).orElse(true);
    }
}
