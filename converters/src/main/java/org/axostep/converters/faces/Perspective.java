package org.axostep.converters.faces;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Directions;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Tells a perspective by its vanishing points. Its lines would close into a solid, but a tapered one that nobody meant. */
final class Perspective {
    /** Vanishing points are looked for where two of this many longest edges meet. */
    private static final int LONGEST = 20;
    /** Lines that meet nearer the middle than this, at size 1, meet at a tip of the part. */
    private static final double NEAREST = 0.5;

    /** In nats, odds of 3,000 to 1: how much better than by chance the converging lines must aim. */
    private static final double CONVINCING = 8;

    /** The cosine within which the front of a one-point perspective is square and level: under a tenth of a degree. */
    private static final double SQUARE = 1e-3;

    private final double noise;

    private record Line(Vec2 from, Vec2 to) {
        Vec2 vector() {
            return to.minus(from);
        }

        /** In homogeneous coordinates, so that lines may meet at infinity. */
        Vec3 equation() {
            return new Vec3(from.x(), from.y(), 1).cross(new Vec3(to.x(), to.y(), 1));
        }
    }

    private Perspective(double noise) {
        this.noise = noise;
    }

    /** Refuses a drawing whose main edges run to two or three vanishing points, or to one behind a true-shape front. */
    static void check(Graph graph, Paper paper) {
        Perspective test = new Perspective(Noise.least(graph, paper));
        List<Line> all = graph.edges().stream()
                .map(e -> new Line(
                        paper.point(graph.corners().get(e.from())),
                        paper.point(graph.corners().get(e.to()))))
                .sorted(Comparator.comparingDouble(line -> -line.vector().length()))
                .toList();
        // A solid of triangles has no main directions, and if it is symmetric its edges converge all the same.
        if (all.size() > 2 * graph.corners().size() || test.hasThreeDirections(all)) {
            return;
        }
        List<Line> left = new ArrayList<>(all);
        List<List<Line>> converging = new ArrayList<>();
        List<Vec2> parallel = new ArrayList<>();
        Map<Vec2, Integer> familiesAt = new HashMap<>();
        for (int i = 0; i < 3; i++) {
            List<Line> family = test.largestFamily(left);
            if (family.size() < 3) {
                break;
            }
            left.removeAll(new HashSet<>(family));
            family.stream()
                    .flatMap(line -> Stream.of(line.from, line.to))
                    .distinct()
                    .forEach(end -> familiesAt.merge(end, 1, Integer::sum));
            if (family.stream().allMatch(line -> test.parallel(line, family.get(0)))) {
                parallel.add(family.get(0).vector().unit());
            } else if (!test.haveTwins(family, all)) {
                converging.add(family);
            }
        }
        boolean onePoint = parallel.size() == 2
                && Math.abs(parallel.get(0).dot(parallel.get(1))) < SQUARE
                && Math.abs(parallel.get(0).x() * parallel.get(0).y()) < SQUARE;
        double cost = converging.stream().mapToDouble(test::cost).sum();
        // A flat figure may have fans of lines too, but only a box has corners where lines of all three families meet.
        if (Collections.frequency(familiesAt.values(), 3) > 1
                && (converging.size() > 1 || onePoint)
                && cost < -CONVINCING
                && converging.get(0).size() > 3) {
            Line line = converging.get(0).get(0);
            throw new Refusal(Problem.of(
                            ProblemCode.PERSPECTIVE_VIEW,
                            "This edge and others run to a vanishing point, so the drawing is a perspective and its lengths are not true. Export a parallel projection. If the part really tapers, give axes in the job.")
                    .along(paper.drawnPoint(line.from), paper.drawnPoint(line.to)));
        }
    }

    /** The quick way out for most drawings: three directions that each hold several of the longest edges. */
    private boolean hasThreeDirections(List<Line> longestFirst) {
        Directions directions = new Directions(
                longestFirst.stream().limit(3L * LONGEST).map(Line::vector).toList(), noise / 3);
        return IntStream.range(0, directions.count())
                        .filter(group -> directions.size(group) > 3)
                        .count()
                > 2;
    }

    /** Any two lines meet somewhere, and nearly parallel ones nearly agree; only further lines that aim better than that count. */
    private double cost(List<Line> family) {
        double fan = family.stream()
                .mapToDouble(line -> Math.abs(
                        line.vector().unit().cross(family.get(0).vector().unit())))
                .max()
                .orElse(0);
        double aim = family.stream()
                .skip(2)
                .mapToDouble(
                        line -> Math.log(fan / (12 * Noise.spread(line.vector().length(), noise))))
                .sum();
        return Math.log(family.size()) - aim;
    }

    /** A regular solid's edges converge too, but each has a parallel twin on the far side. */
    private boolean haveTwins(List<Line> family, List<Line> all) {
        Set<Line> own = new HashSet<>(family);
        List<Line> sample = family.subList(0, Math.min(family.size(), LONGEST));
        return 2
                        * sample.stream()
                                .filter(line ->
                                        all.stream().anyMatch(other -> !own.contains(other) && parallel(line, other)))
                                .count()
                > sample.size();
    }

    private boolean parallel(Line a, Line b) {
        return Noise.parallel(a.vector(), b.vector(), 2 * noise);
    }

    private List<Line> largestFamily(List<Line> lines) {
        List<Line> best = List.of();
        for (int i = 0; i < Math.min(LONGEST, lines.size()); i++) {
            for (int j = 0; j < i; j++) {
                Vec3 point = lines.get(i).equation().cross(lines.get(j).equation());
                if (Math.hypot(point.x(), point.y()) > NEAREST * Math.abs(point.z())) {
                    List<Line> through =
                            lines.stream().filter(line -> pointsAt(line, point)).toList();
                    best = through.size() > best.size() ? through : best;
                }
            }
        }
        return best;
    }

    private boolean pointsAt(Line line, Vec3 point) {
        Vec2 middle = line.from.towards(line.to, 0.5);
        Vec2 towards = new Vec2(point.x(), point.y()).minus(middle.times(point.z()));
        boolean beyondItsEnd = towards.length() > 0.6 * line.vector().length() * Math.abs(point.z());
        return beyondItsEnd && Noise.parallel(line.vector(), towards, 2 * noise);
    }
}
