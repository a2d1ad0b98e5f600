package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Settles the depths that flat faces and axes leave open. From several starts it first evens out the shape, then locks
 * on to the right angles and equal edges that are near, and keeps the most regular results.
 */
public final class Inflation {

    /** The shapes to start from, since the search has many local minima. Tuned on research wireframes with no axes. */
    private static final int STARTS = 10;

    /** Past this many corners two starts must do. */
    private static final int LARGE = 80;

    /** The most regular results that are kept. */
    private static final int KEPT = 5;

    /** Shapes are the same if no depth differs by this share of the piece's size. */
    private static final double ALIKE = 0.06;

    /** The Gauss-Newton steps that even a shape out before it locks on to regularities. */
    private static final int EVENING_STEPS = 8;

    /** How near a regularity must be to attract, step by step. */
    private static final double[] REACHES = {
        0.3, 0.2, 0.15, 0.1, 0.07, 0.05, 0.03, 0.02, 0.01, 0.005, 0.003, 0.003, 0.003
    };

    private final DepthProblem problem;
    private final Piece piece;
    private final List<FaceAngle> angles;

    private record Shape(double[] depths, double cost) {}

    private Inflation(DepthProblem problem) {
        this.problem = problem;
        piece = problem.piece;
        angles = piece.angles();
    }

    /** Depths that meet the conditions: the most regular found, then the most even. */
    public static List<double[]> of(DepthProblem problem, Deadline deadline) {
        Inflation inflation = new Inflation(problem);
        double[] outline = inflation.frontAndBack();
        Random random = new Random(1);
        List<Shape> shapes = new ArrayList<>();
        List<double[]> found = new ArrayList<>();
        int starts = problem.piece.size() > LARGE ? 2 : STARTS;
        for (int start = 0; start < starts + (problem.frame.kind == Frame.Kind.FREE ? 1 : 0); start++) {
            deadline.check();
            double[] depths = start < starts
                    ? inflation.start(outline, start, random)
                    : inflation.held(SmoothDepths.of(problem.piece.points(), List.of(problem.piece.edges())));
            // Later starts skip the evening, which would lead them all to the same shape.
            for (int step = 0; step < (start < 4 ? EVENING_STEPS : 1); step++) {
                depths = inflation.step(depths, Double.POSITIVE_INFINITY);
            }
            if (start < 2) {
                found.add(depths);
            }
            for (double reach : REACHES) {
                depths = inflation.step(
                        depths, Math.max(reach, Regularity.tolerance(Noise.USUAL_LENGTH, problem.noise) * 0.75));
            }
            Vec3[] points = problem.frame.raise(problem.piece.points(), depths);
            shapes.add(new Shape(
                    depths,
                    Regularity.cost(points, inflation.angles, problem.noise)
                            + Regularity.flatEdgeCost(points, problem.piece.loops())));
        }
        shapes.sort(Comparator.comparingDouble(Shape::cost));
        List<double[]> distinct = new ArrayList<>();
        for (double[] depths : Stream.concat(shapes.stream().limit(KEPT).map(Shape::depths), found.stream())
                .toList()) {
            if (problem.agrees(depths) && distinct.stream().noneMatch(other -> inflation.alike(other, depths))) {
                distinct.add(depths);
            }
        }
        return distinct;
    }

    /** Whether two shapes differ by little, or with no axes only in which side is near, which is settled later. */
    private boolean alike(double[] a, double[] b) {
        return alike(a, b, 1) || (problem.frame.kind == Frame.Kind.FREE && alike(a, b, -1));
    }

    private boolean alike(double[] a, double[] b, int side) {
        double reach = ALIKE * Flat.size(Arrays.asList(piece.points()));
        return IntStream.range(0, piece.size()).allMatch(c -> Math.abs(a[c] - a[0] - side * (b[c] - b[0])) < reach);
    }

    /** Corners among faces that turn one way come forward, and those among faces that turn the other way go back. */
    private double[] frontAndBack() {
        double[] sum = new double[piece.size()];
        double[] count = new double[piece.size()];
        for (int[] loop : piece.loops()) {
            double side = Math.signum(Flat.area(
                    Arrays.stream(loop).mapToObj(c -> piece.points()[c]).toList()));
            for (int corner : loop) {
                sum[corner] += side;
                count[corner]++;
            }
        }
        double radius = 0.3 * Flat.size(Arrays.asList(piece.points()));
        Arrays.setAll(sum, c -> radius * sum[c] / count[c]);
        return sum;
    }

    private double[] start(double[] outline, int number, Random random) {
        double stretch = (number % 2 == 0 ? 1 : -1) * (number < 2 ? 1 : 0.5 + 1.5 * random.nextDouble());
        Vec2 tilt = number < 2 ? Vec2.ZERO : new Vec2(random.nextGaussian(), random.nextGaussian()).times(0.5);
        double[] targets = new double[piece.size()];
        Arrays.setAll(targets, c -> stretch * outline[c] + tilt.dot(piece.points()[c]));
        return held(targets);
    }

    /** The nearest depths that meet the conditions. */
    private double[] held(double[] targets) {
        return problem.pulledTo(targets, 30).solve().orElse(targets);
    }

    /** One damped Gauss-Newton step. Regularities missed by more than {@code reach} fade out. */
    private double[] step(double[] depths, double reach) {
        Vec3[] points = problem.frame.raise(piece.points(), depths);
        Vec3 eye = problem.frame.eye;
        LeastSquares rows = problem.pulledTo(depths, reach < 0.025 ? 1 : 6);
        for (FaceAngle angle : angles) {
            Vec3 u = angle.back(points);
            Vec3 v = angle.onward(points);
            double cosine = u.unit().dot(v.unit());
            double alongU = u.unit().dot(eye);
            double alongV = v.unit().dot(eye);
            add(
                    rows,
                    angle,
                    depths,
                    cosine,
                    (alongV - cosine * alongU) / u.length(),
                    (alongU - cosine * alongV) / v.length(),
                    8 * fade(cosine, reach));
            double ratio = Math.log(u.length() / v.length());
            add(
                    rows,
                    angle,
                    depths,
                    ratio,
                    alongU / u.length(),
                    -alongV / v.length(),
                    Double.isInfinite(reach) ? 3 : 8 * fade(ratio, reach / 2));
        }
        return rows.solve().orElse(depths);
    }

    /** Asks that a miss vanish, given how it changes with the depths of the angle's two outer corners. */
    private static void add(
            LeastSquares rows,
            FaceAngle angle,
            double[] depths,
            double miss,
            double perFirst,
            double perLast,
            double weight) {
        double now = perFirst * (depths[angle.before()] - depths[angle.at()])
                + perLast * (depths[angle.after()] - depths[angle.at()]);
        rows.add(angle.corners(), new double[] {perFirst, -perFirst - perLast, perLast}, now - miss, weight);
    }

    private static double fade(double miss, double reach) {
        return 1 / (1 + miss * miss / (reach * reach));
    }
}
