package org.axostep.converters.tidy.strokes.round;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;

/**
 * A quarter circle as a picture shows it, in the corner that it rounds off.
 *
 * @param corner where its two tangents meet
 * @param before from the corner to the arc's first end
 * @param after from the corner to its other end
 */
public record Bend(Vec2 corner, Vec2 before, Vec2 after) {
    /** The sines of the slightest and the sharpest turn that is taken for a corner: 25 and 155 degrees. */
    private static final double LEAST_SINE = 0.42;
    /** The shares of a tangent's drawn length that are tried for where the arc starts. */
    private static final int TRIES = 14;

    /** Where two lines, each a point and a unit direction, cross clearly. */
    public static Optional<Vec2> crossing(Vec2 a, Vec2 alongA, Vec2 b, Vec2 alongB) {
        double sine = alongA.cross(alongB);
        return Math.abs(sine) < LEAST_SINE
                ? Optional.empty()
                : Optional.of(a.plus(alongA.times(b.minus(a).cross(alongB) / sine)));
    }

    /** The bend within this one's tangents that follows some ink best, as an arc or else as a chamfer. */
    public Bend fitted(List<Vec2> ink, boolean round) {
        List<Vec2> some = IntStream.range(0, ink.size())
                .filter(i -> i % (1 + ink.size() / 24) == 0)
                .mapToObj(ink::get)
                .toList();
        Bend best = this;
        double least = Double.POSITIVE_INFINITY;
        for (double i = 2; i <= TRIES; i++) {
            for (double j = 2; j <= TRIES; j++) {
                Bend tried = new Bend(corner, before.times(i / TRIES), after.times(j / TRIES));
                double miss = tried.miss(some, round);
                if (miss < least) {
                    least = miss;
                    best = tried;
                }
            }
        }
        return best;
    }

    /** The root mean square distance of ink from the two tangents with this arc, or this chamfer, between them. */
    public double miss(List<Vec2> ink, boolean round) {
        List<Vec2> way = new ArrayList<>(List.of(corner.plus(before.times(TRIES))));
        way.addAll(round ? Conics.points(conic(), Math.PI / 12) : List.of(first(), last()));
        way.add(corner.plus(after.times(TRIES)));
        double sum = 0;
        for (Vec2 point : ink) {
            sum += Math.pow(distance(way, point), 2);
        }
        return Math.sqrt(sum / ink.size());
    }

    /** How far a point is from a chain of segments. */
    public static double distance(List<Vec2> chain, Vec2 point) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < chain.size(); i++) {
            least = Math.min(least, Flat.distanceToSegment(point, chain.get(i - 1), chain.get(i)));
        }
        return least;
    }

    public Vec2 first() {
        return corner.plus(before);
    }

    public Vec2 last() {
        return corner.plus(after);
    }

    /** How far the arc passes from the corner. */
    public double depth() {
        return (1 - Math.sqrt(0.5)) * before.plus(after).length();
    }

    /** The arc, from its first end. The corner is its centre plus both radii. */
    public Conic conic() {
        return new Conic(corner.plus(before).plus(after), after.times(-1), before.times(-1), 0, Math.PI / 2);
    }
}
