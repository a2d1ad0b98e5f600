package org.axostep.converters.faces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.geometry.Directions;
import org.axostep.converters.geometry.Paper;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Tells a perspective by its vanishing points. Its lines would close into a solid, but a tapered one that nobody meant. */
final class Perspective {
    /** Vanishing points are looked for where two of this many longest edges meet. */
    private static final int LONGEST = 14;
    /** Lines that meet nearer the middle than this, at size 1, meet at a tip of the part. */
    private static final double NEAREST = 0.5;
    /** Three families must account for this share of the edges. */
    private static final double EXPLAINED = 0.75;
    /** Only a ruled perspective is told; in a rough one, converging lines pass for parallel. */
    private static final double ROUGHEST = 5e-4;

    private static final double CHANCE_AIM = 0.01;
    private static final double CONVINCING = 15;

    private final double noise;

    private record Line(Vec2 from, Vec2 to) {
        Vec2 vector() {
            return to.minus(from);
        }

        Vec3 equation() {
            return new Vec3(from.x(), from.y(), 1).cross(new Vec3(to.x(), to.y(), 1));
        }
    }

    /** Lines through one point, given in homogeneous coordinates so that it may be at infinity. */
    private record Family(Vec3 point, List<Line> lines) {}

    private Perspective(double noise) {
        this.noise = noise;
    }

    /** Refuses a drawing whose edges run to two or three vanishing points, or to one behind a true-shape front. */
    static void check(Graph graph, Paper paper) {
        Perspective test = new Perspective(Math.max(1e-5, Math.min(ROUGHEST, graph.noise() / paper.size())));
        List<Line> left = new ArrayList<>(graph.edges().stream()
                .map(e -> new Line(
                        paper.point(graph.corners().get(e.from())),
                        paper.point(graph.corners().get(e.to()))))
                .sorted(Comparator.comparingDouble(line -> -line.vector().length()))
                .toList());
        Directions directions = new Directions(left.stream().map(Line::vector).toList(), test.noise);
        if (IntStream.range(0, directions.count())
                        .filter(group -> directions.size(group) > 2)
                        .count()
                > 2) {
            return;
        }
        List<Family> converging = new ArrayList<>();
        List<Vec2> parallel = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            Family family = test.largest(left);
            if (family.lines.size() < 3) {
                return;
            }
            left.removeAll(new HashSet<>(family.lines));
            Vec2 first = family.lines.get(0).vector();
            if (family.lines.stream().allMatch(line -> Directions.parallel(line.vector(), first, 3 * test.noise))) {
                parallel.add(first.unit());
            } else {
                converging.add(family);
            }
        }
        boolean tapered = converging.isEmpty()
                || (parallel.size() == 2 && Math.abs(parallel.get(0).dot(parallel.get(1))) > 1e-3);
        // Any two lines meet somewhere; each further one through the point counts by how closely it must aim.
        double evidence = (graph.edges().size() - left.size() - 2 * 3) * Math.log(CHANCE_AIM / test.noise);
        if (!tapered
                && evidence > CONVINCING
                && left.size() <= (1 - EXPLAINED) * graph.edges().size()) {
            Line line = converging.get(0).lines.get(0);
            throw new Refusal(Problem.of(
                            ProblemCode.PERSPECTIVE_VIEW,
                            "This edge and others run to a vanishing point, so the drawing is a perspective and its lengths are not true. Export a parallel projection. If the part really tapers, give axes in the job.")
                    .along(paper.drawnPoint(line.from), paper.drawnPoint(line.to)));
        }
    }

    private Family largest(List<Line> lines) {
        Family best = new Family(Vec3.ZERO, List.of());
        for (int i = 0; i < Math.min(LONGEST, lines.size()); i++) {
            for (int j = 0; j < i; j++) {
                Vec3 point = lines.get(i).equation().cross(lines.get(j).equation());
                if (Math.hypot(point.x(), point.y()) > NEAREST * Math.abs(point.z())) {
                    List<Line> through =
                            lines.stream().filter(line -> pointsAt(line, point)).toList();
                    best = through.size() > best.lines.size() ? new Family(point, through) : best;
                }
            }
        }
        return best;
    }

    private boolean pointsAt(Line line, Vec3 point) {
        Vec2 middle = line.from.towards(line.to, 0.5);
        Vec2 towards = new Vec2(point.x(), point.y()).minus(middle.times(point.z()));
        return towards.length() > 0.6 * line.vector().length() * Math.abs(point.z())
                && Directions.parallel(line.vector(), towards, 2 * noise);
    }
}
