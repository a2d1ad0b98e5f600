package org.axostep.converters.faces.visible.front;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Noise;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Guesses the axes of a drawing from the directions of its lines, at several levels of noise. */
public final class AxisGuesses {

    /** The main directions whose triples are tried: 35 triples. */
    private static final int DIRECTIONS = 7;

    /** The triples that are kept at each level of noise. Each costs a whole labelling. */
    private static final int VIEWS_PER_NOISE = 3;

    /** The share of the lines' evidence that counts, since the lines of one part are not independent. Tuned on imprecise drawings with no hidden lines. */
    private static final double INDEPENDENT = 0.25;

    /** In nats, times the cosine: square axes are drawn at an acute angle only in oblique views. */
    private static final double ACUTE_AXES = 4;

    /** In nats, the credit for each of up to three points with a line along every axis. */
    private static final double BOX_CORNER = 2;

    /** In nats, the credit for an upright axis, which most drawings have. */
    private static final double UPRIGHT = 2;

    /** Two axes at a smaller sine, about 2 degrees, are one direction. */
    private static final double LEAST_SINE = 0.03;

    private AxisGuesses() {}

    /** The likely views, best first. */
    public static List<AxisGuess> guesses(LineMap map, @Nullable Axes given, List<Double> noises) {
        List<AxisGuess> views = new ArrayList<>();
        for (double noise : noises) {
            List<Vec2> directions = given == null
                    ? directions(map.drawn.lines, noise)
                    : Stream.of(given.x(), given.y(), given.z())
                            .map(axis -> map.drawn.paper.vector(axis).unit())
                            .toList();
            List<AxisGuess> found = new ArrayList<>();
            for (int i = 0; i < directions.size(); i++) {
                for (int j = 0; j < i; j++) {
                    for (int k = 0; k < j; k++) {
                        of(List.of(directions.get(i), directions.get(j), directions.get(k)), noise, map)
                                .ifPresent(found::add);
                    }
                }
            }
            found.sort(Comparator.comparingDouble(AxisGuess::cost));
            views.addAll(found.subList(0, Math.min(VIEWS_PER_NOISE, found.size())));
        }
        views.sort(Comparator.comparingDouble(AxisGuess::cost));
        return views;
    }

    /** The directions that most lines follow. */
    private static List<Vec2> directions(List<Vec2> lines, double noise) {
        List<Vec2> rest = new ArrayList<>(lines);
        rest.sort(Comparator.comparingDouble(line -> -line.length()));
        List<Vec2> found = new ArrayList<>();
        while (!rest.isEmpty() && found.size() < DIRECTIONS) {
            Vec2 best =
                    Collections.min(rest, Comparator.comparingDouble(seed -> directionCost(rest, seed.unit(), noise)));
            Vec2 direction = mean(rest, mean(rest, best.unit(), noise), noise);
            found.add(direction);
            rest.removeIf(line -> line.equals(best) || Noise.parallelCost(line, direction, noise) < 0);
        }
        return found;
    }

    private static double directionCost(List<Vec2> lines, Vec2 direction, double noise) {
        double sum = 0;
        for (Vec2 line : lines) {
            if (Math.abs(line.cross(direction)) < 7 * noise) {
                sum += Math.min(0, Noise.parallelCost(line, direction, noise));
            }
        }
        return sum;
    }

    private static Vec2 mean(List<Vec2> lines, Vec2 direction, double noise) {
        Vec2 sum = Vec2.ZERO;
        for (Vec2 line : lines) {
            if (Noise.parallelCost(line, direction, noise) < 0) {
                sum = sum.plus(line.times(line.dot(direction)));
            }
        }
        return sum.unit();
    }

    private static Optional<AxisGuess> of(List<Vec2> directions, double noise, LineMap map) {
        Vec2[] drawn = new Vec2[3];
        double cost = 0;
        for (int k = 0; k < 3; k++) {
            double sine = directions.get((k + 1) % 3).cross(directions.get((k + 2) % 3));
            if (Math.abs(sine) < LEAST_SINE + 10 * noise) {
                return Optional.empty();
            }
            // With these signs the axes spread like a Y, and all three lean the same way in depth.
            drawn[k] = directions.get(k).times(Math.signum(sine));
            // One line is used up in finding each direction.
            cost += directionCost(map.drawn.lines, drawn[k], noise)
                    - Noise.parallelCost(drawn[k].times(Noise.USUAL_LENGTH), drawn[k], noise);
        }
        List<Vec3> axes = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            Vec2 a = drawn[(k + 1) % 3];
            Vec2 b = drawn[(k + 2) % 3];
            double slope = Math.sqrt(obtuseness(drawn[k], a) * obtuseness(drawn[k], b) / obtuseness(a, b));
            axes.add(new Vec3(drawn[k].x(), drawn[k].y(), slope).unit());
            cost += ACUTE_AXES * Math.max(0, a.dot(b));
        }
        cost += viewCost(drawn, noise) - BOX_CORNER * Math.min(3, boxCorners(new AxisGuess(axes, noise, 0), map));
        return Optional.of(new AxisGuess(axes, noise, INDEPENDENT * cost));
    }

    /** Most drawings have an upright axis, and many of those are isometric. */
    private static double viewCost(Vec2[] drawn, double noise) {
        boolean upright = false;
        boolean isometric = true;
        for (int k = 0; k < 3; k++) {
            upright |= Math.abs(drawn[k].x()) < 5 * noise;
            isometric &= Math.abs(drawn[k].dot(drawn[(k + 1) % 3]) + 0.5) < 5 * noise;
        }
        return (upright ? -UPRIGHT : 0) + (isometric ? Math.log(10 * noise) : 0);
    }

    /** Square axes are drawn at obtuse angles, except in oblique views, where any slopes will do. */
    private static double obtuseness(Vec2 a, Vec2 b) {
        return Math.max(0.1, -a.dot(b));
    }

    /** The number of points from which lines leave along all three axes. */
    private static int boxCorners(AxisGuess view, LineMap map) {
        int count = 0;
        for (int[] fan : map.around) {
            int seen = 0;
            for (int side : fan) {
                seen |= 1 << (view.axisOf(map.drawn.pieces.get(side / 2).line()) + 1);
            }
            count += seen >> 1 == 0b111 ? 1 : 0;
        }
        return count;
    }
}
