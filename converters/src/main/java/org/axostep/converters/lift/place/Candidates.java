package org.axostep.converters.lift.place;

import java.util.List;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.depth.Piece;
import org.axostep.converters.lift.depth.Regularity;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.verify.DrawnStyles;
import org.axostep.converters.lift.verify.LoopOverlaps;
import org.axostep.converters.support.Deadline;
import org.jspecify.annotations.Nullable;

/** Lists the candidates of one reading: each likely projection, seen from the right side, with its pieces placed. */
public final class Candidates {

    /** The projections and shapes that are followed up. Each costs a placing of all pieces. */
    private static final int MOST_BODIES = 8;

    /** In nats, the credit for each pair of directions that come out exactly square. */
    private static final double SQUARE_PAIR = 1.5;
    /** Dashes must favour one side by this much for the other not to be tried. */
    private static final double CLEAR_SIDE = 2 * Layout.WRONG_STYLE;

    /** In nats, odds of about 3 to 1: most parts are drawn from above. */
    private static final double FROM_BELOW = 1;

    private final LoopOverlaps overlaps;
    private final SplitReading reading;
    private final boolean hasDashes;
    private final Deadline deadline;
    private final List<MainBody> bodies;

    public Candidates(
            SplitReading reading, DrawnStyles styles, @Nullable Frame given, boolean freehand, Deadline deadline) {
        this.reading = reading;
        this.deadline = deadline;
        hasDashes = styles.hasDashes;
        overlaps = new LoopOverlaps(reading, styles);
        bodies = MainBodies.of(overlaps, given, freehand, deadline).stream()
                .limit(MOST_BODIES)
                .toList();
    }

    /** Adds those of the best projection and its close rivals, or else those of the remaining ones. */
    public void addTo(List<Candidate> found, boolean fallbacks) {
        for (MainBody body : bodies) {
            boolean rival = body.cost() - bodies.get(0).cost() <= MainBodies.reach(reading);
            if (rival != fallbacks) {
                add(body, reading.source.doubt() + body.cost(), found);
            }
        }
    }

    private void add(MainBody body, double cost, List<Candidate> found) {
        if (body.frame().kind == Frame.Kind.GIVEN) {
            add(body, cost, false, found);
            return;
        }
        MainBody above = isFromAbove(body) ? body : body.reversed();
        if (reading.source.placed()) {
            boolean keeps = keepsItsSide(above);
            add(keeps ? above : above.reversed(), cost, !keeps, found);
            return;
        }
        double advantage = hasDashes ? styleCost(above.reversed()) - styleCost(above) : CLEAR_SIDE;
        if (advantage > -CLEAR_SIDE) {
            add(above, cost, false, found);
        }
        if (advantage < CLEAR_SIDE) {
            add(above.reversed(), cost + FROM_BELOW, true, found);
        }
    }

    private void add(MainBody body, double cost, boolean fromBelow, List<Candidate> found) {
        List<Layout> layouts = new Placement(overlaps, body, deadline)
                .layouts(found.stream().anyMatch(other -> other.layout().isBorneOut()));
        if (layouts.isEmpty()) {
            return;
        }
        boolean telling = Noise.isExact(reading.noise) && body.frame().kind != Frame.Kind.GIVEN;
        int pairs = telling
                ? Regularity.squarePairs(body.frame().raise(reading.points, layouts.get(0).depths), reading.angles())
                : 0;

        double credit = SQUARE_PAIR * Math.max(Candidate.FREE_PAIRS, pairs);
        for (Layout layout : layouts) {
            found.add(new Candidate(body, layout, cost - credit, fromBelow, pairs));
        }
    }

    private double styleCost(MainBody body) {
        return new Placement(overlaps, body, deadline).start().cost;
    }

    private boolean isFromAbove(MainBody body) {
        Frame frame = body.frame();
        Piece piece = reading.body();
        return frame.kind != Frame.Kind.FREE
                || UprightAxes.of(frame.raise(piece.points(), body.depths()), piece.loops())
                                .z()
                                .dot(frame.eye)
                        >= 0;
    }

    /** Whether the depths grow the same way as the provisional ones, whatever their tilt. */
    private boolean keepsItsSide(MainBody body) {
        Piece piece = reading.body();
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
