package org.axostep.converters.faces.back;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A guess at the part's three axes and at how precisely it is drawn. Space is [u, v, depth].
 *
 * @param axes unit vectors, square where the drawn directions allow it
 * @param noise how far a corner typically lies from its true place
 * @param evidence how much likelier the lines' directions are with these axes than by chance, as a logarithm
 */
record View(List<Vec3> axes, double noise, double evidence) {
    /** From a CAD export, over whole pixels, to a careless sketch. */
    private static final double[] NOISES = {Ink.ROUNDING, 0.001, 0.0035, 0.009, 0.018};

    /** However short a line is, nobody draws it much more than this many radians off. */
    private static final double MOST_SPREAD = 0.1;

    private static final int DIRECTIONS = 7;
    private static final int VIEWS_PER_NOISE = 3;

    /** The likely views, best first. */
    static List<View> guesses(LineMap map, @Nullable Axes given, double leastNoise) {
        List<View> views = new ArrayList<>();
        for (double noise : NOISES) {
            if (3 * noise < leastNoise && noise < NOISES[NOISES.length - 1]) {
                continue;
            }
            List<Vec2> directions = given == null
                    ? directions(map.ink.lines, noise)
                    : Stream.of(given.x(), given.y(), given.z())
                            .map(axis -> map.ink.paper.vector(axis).unit())
                            .toList();
            List<View> found = new ArrayList<>();
            for (int i = 0; i < directions.size(); i++) {
                for (int j = 0; j < i; j++) {
                    for (int k = 0; k < j; k++) {
                        of(List.of(directions.get(i), directions.get(j), directions.get(k)), noise, map)
                                .ifPresent(found::add);
                    }
                }
            }
            found.sort(Comparator.comparingDouble(view -> -view.evidence));
            views.addAll(found.subList(0, Math.min(VIEWS_PER_NOISE, found.size())));
        }
        views.sort(Comparator.comparingDouble(view -> -view.evidence));
        return views;
    }

    /** The same drawn axes with depth reversed. */
    View reversed() {
        return new View(axes.stream().map(a -> new Vec3(a.x(), a.y(), -a.z())).toList(), noise, evidence);
    }

    /** How far from a plane or line a point may lie that belongs on it. */
    double tolerance() {
        return 3 * noise;
    }

    /** The unit normal of the planes across an axis, on the viewer's side. */
    Vec3 normal(int axis) {
        Vec3 normal = axes.get((axis + 1) % 3).cross(axes.get((axis + 2) % 3)).unit();
        return normal.z() < 0 ? normal.times(-1) : normal;
    }

    /** The number of axes that run along the planes with this normal. */
    int axesIn(Vec3 normal) {
        return (int) axes.stream()
                .filter(axis -> Math.abs(axis.dot(normal)) < tolerance())
                .count();
    }

    /** A direction's image in a mirror across an axis. */
    Vec3 mirrored(Vec3 direction, int axis) {
        Vec3 along = axes.get(axis);
        return direction.minus(along.times(2 * direction.dot(normal(axis)) / along.dot(normal(axis))));
    }

    /** The axis that a line seems to follow, or -1. */
    int axisOf(Vec2 line) {
        int best = -1;
        double most = 0;
        for (int axis = 0; axis < 3; axis++) {
            double fit = fit(line, axis);
            if (fit > most) {
                most = fit;
                best = axis;
            }
        }
        return best;
    }

    double fit(Vec2 line, int axis) {
        return fit(line, flat(axes.get(axis)).unit(), noise);
    }

    static Vec2 flat(Vec3 point) {
        return new Vec2(point.x(), point.y());
    }

    /** How much likelier a line's direction is if it follows the given one than by chance, as a logarithm. */
    static double fit(Vec2 line, Vec2 direction, double noise) {
        double length = line.length();
        double spread = Math.min(MOST_SPREAD, Math.sqrt(2) * noise / length);
        double off = line.cross(direction) / length / spread;
        return Math.log(Math.sqrt(Math.PI / 2) / spread) - off * off / 2;
    }

    /** The directions that most lines follow. */
    private static List<Vec2> directions(List<Vec2> lines, double noise) {
        List<Vec2> rest = new ArrayList<>(lines);
        rest.sort(Comparator.comparingDouble(line -> -line.length()));
        List<Vec2> found = new ArrayList<>();
        while (!rest.isEmpty() && found.size() < DIRECTIONS) {
            Vec2 best = Collections.max(rest, Comparator.comparingDouble(seed -> support(rest, seed.unit(), noise)));
            Vec2 direction = mean(rest, mean(rest, best.unit(), noise), noise);
            found.add(direction);
            rest.removeIf(line -> line.equals(best) || fit(line, direction, noise) > 0);
        }
        return found;
    }

    private static double support(List<Vec2> lines, Vec2 direction, double noise) {
        double sum = 0;
        for (Vec2 line : lines) {
            if (Math.abs(line.cross(direction)) < 7 * noise) {
                sum += Math.max(0, fit(line, direction, noise));
            }
        }
        return sum;
    }

    private static Vec2 mean(List<Vec2> lines, Vec2 direction, double noise) {
        Vec2 sum = Vec2.ZERO;
        for (Vec2 line : lines) {
            if (fit(line, direction, noise) > 0) {
                sum = sum.plus(line.times(line.dot(direction)));
            }
        }
        return sum.unit();
    }

    private static Optional<View> of(List<Vec2> directions, double noise, LineMap map) {
        Vec2[] drawn = new Vec2[3];
        double evidence = 0;
        for (int k = 0; k < 3; k++) {
            double sine = directions.get((k + 1) % 3).cross(directions.get((k + 2) % 3));
            if (Math.abs(sine) < 0.03 + 10 * noise) {
                return Optional.empty();
            }
            // With these signs the axes spread like a Y, and all three lean the same way in depth.
            drawn[k] = directions.get(k).times(Math.signum(sine));
            // One line is used up in finding each direction.
            evidence += support(map.ink.lines, drawn[k], noise) - fit(drawn[k].times(0.4), drawn[k], noise);
        }
        List<Vec3> axes = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            Vec2 a = drawn[(k + 1) % 3];
            Vec2 b = drawn[(k + 2) % 3];
            double slope = Math.sqrt(obtuseness(drawn[k], a) * obtuseness(drawn[k], b) / obtuseness(a, b));
            axes.add(new Vec3(drawn[k].x(), drawn[k].y(), slope).unit());
            evidence -= Math.max(0, a.dot(b)) * 4;
        }
        View view = new View(axes, noise, evidence);
        return Optional.of(
                new View(axes, noise, evidence + 2 * Math.min(3, view.boxCorners(map)) + custom(drawn, noise)));
    }

    /** Most drawings have an upright axis, and many of those are isometric. */
    private static double custom(Vec2[] drawn, double noise) {
        boolean upright = false;
        boolean isometric = true;
        for (int k = 0; k < 3; k++) {
            upright |= Math.abs(drawn[k].x()) < 5 * noise;
            isometric &= Math.abs(drawn[k].dot(drawn[(k + 1) % 3]) + 0.5) < 5 * noise;
        }
        return (upright ? 2 : 0) + (isometric ? -Math.log(10 * noise) : 0);
    }

    /** Square axes are drawn at obtuse angles, except in oblique views, where any slopes will do. */
    private static double obtuseness(Vec2 a, Vec2 b) {
        return Math.max(0.1, -a.dot(b));
    }

    /** The number of points from which lines leave along all three axes. */
    private int boxCorners(LineMap map) {
        int count = 0;
        for (int[] fan : map.around) {
            int seen = 0;
            for (int side : fan) {
                seen |= 1 << (axisOf(map.ink.pieces.get(side / 2).line()) + 1);
            }
            count += seen >> 1 == 0b111 ? 1 : 0;
        }
        return count;
    }
}
