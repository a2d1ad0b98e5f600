package org.axostep.converters.tidy.strokes;

import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Vec2;

/** Finds the line on whose side an end stops. */
final class Tees {
    /** An end that misses a line by more standard deviations does not stop on it. */
    private static final double WIDEST_MISS = 5;

    /** No edge is cut off a line that is shorter than this share of the sketch. */
    private static final double SHORTEST = 0.02;

    /** A line at fewer degrees to the stem runs along it. */
    private static final double ASKEW = 8;

    /**
     * Where a stem meets a bar.
     *
     * @param bar the number of the line that is met
     * @param point the index of the place in its ink
     * @param miss the standard deviations by which the stem misses it
     * @param bend the degrees by which the bar turns there
     */
    record Tee(int bar, int point, double miss, double bend) {
        /** The cost of a corner here, as in {@link CornerCost}: less if the stem is near and the bar has a kink. */
        double cost() {
            return miss + Math.max(0, 3.5 - bend / 4);
        }
    }

    private final List<Line> lines;
    private final Hand hand;
    private final Nearby<Integer> nearby;

    /** Nearer to the bar's end than this, the stem belongs to the corner there. */
    private final double margin;

    /** In a finished wireframe ({@code closed}) the place becomes a corner, which must leave an edge on either side. */
    Tees(List<Line> lines, Hand hand, boolean closed) {
        margin = Math.max(4 * hand.aim(), closed ? SHORTEST * hand.size() : 0);
        this.lines = lines;
        this.hand = hand;
        nearby = Nearby.numbered(lines.size(), i -> lines.get(i).ink());
    }

    double miss(End stem) {
        return of(stem).map(Tee::miss).orElse(Double.POSITIVE_INFINITY);
    }

    Optional<Tee> of(End stem) {
        Optional<Tee> best = Optional.empty();
        double radius = WIDEST_MISS * stem.along(hand);
        for (int bar : nearby.around(stem.at(), radius)) {
            Line line = lines.get(bar);
            // The ink of a line may bow away from its chord by a seventh of its length.
            if (Flat.distanceToSegment(stem.at(), line.from(), line.to()) < radius + line.length() / 7
                    && line.angle(stem.line()) > ASKEW) {
                Optional<Tee> tee = on(bar, stem);
                if (tee.isPresent()
                        && (best.isEmpty() || tee.get().cost() < best.get().cost())) {
                    best = tee;
                }
            }
        }
        return best;
    }

    private Optional<Tee> on(int bar, End stem) {
        Line line = lines.get(bar);
        int point = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < line.ink().size(); i++) {
            double miss = stem.miss(line.ink().get(i), hand);
            if (miss < least) {
                least = miss;
                point = i;
            }
        }
        Vec2 at = line.ink().get(point);

        if (least > WIDEST_MISS
                || Math.min(at.distance(line.from()), at.distance(line.to())) < margin
                || at.distance(stem.far()) < stem.length() / 2) {
            return Optional.empty();
        }
        return Optional.of(new Tee(
                bar,
                point,
                least,
                Math.abs(Line.turn(at.minus(line.from()), line.to().minus(at)))));
    }
}
