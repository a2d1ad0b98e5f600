package org.axostep.converters.lift.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.lift.depth.AxisEdges;
import org.axostep.converters.lift.depth.DepthProblem;
import org.axostep.converters.lift.depth.FaceAngle;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.Inflation;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.depth.Piece;
import org.axostep.converters.lift.depth.Regularity;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Places a piece as a body of its own. The drawing does not fix its distance, so it stands on the same ground if it can. */
final class SeparateBody {
    /** Far costlier than any joint. */
    private static final double COST = 9;
    /** A view flatter than this shows no ground to stand on. */
    private static final double LEAST_ELEVATION = 0.1;

    private final SplitReading reading;
    private final Frame frame;
    private final Piece piece;
    private final int number;
    private final double[] body;
    private final List<Mate> found = new ArrayList<>();

    private SeparateBody(SplitReading reading, MainBody body, int number) {
        this.reading = reading;
        this.number = number;
        this.body = body.depths();
        frame = body.frame();
        piece = reading.pieces.get(number);
    }

    static List<Mate> mates(SplitReading reading, MainBody body, int number, Deadline deadline) {
        SeparateBody apart = new SeparateBody(reading, body, number);
        for (AxisEdges labels : AxisEdges.all(apart.piece, body.frame(), reading.noise)) {
            DepthProblem problem = new DepthProblem(apart.piece, body.frame(), labels, reading.noise, false);
            Optional<double[]> shape = problem.solveRigid()
                    .or(() -> Inflation.of(problem, deadline).stream().findFirst());
            if (shape.isPresent()) {
                double[] depths = Arrays.copyOf(shape.get(), apart.piece.size());
                apart.add(depths, labels, 0);
                if (labels.count() == 0) {
                    apart.add(Arrays.stream(depths).map(d -> -d).toArray(), labels, 0.5);
                }
                break;
            }
        }
        return apart.found;
    }

    private void add(double[] depths, AxisEdges labels, double extra) {
        List<FaceAngle> angles = piece.angles();
        double cost = COST + extra + Regularity.cost(frame.raise(piece.points(), depths), angles, reading.noise);
        boolean grounded = Math.abs(frame.eye.z()) > LEAST_ELEVATION;
        if (grounded) {
            add(
                    depths,
                    labels,
                    (lowest(reading.body().points(), body) - lowest(piece.points(), depths)) / frame.eye.z(),
                    cost);
        }
        // Where the two overlap in the drawing, it may as well be within the body, before it or behind it.
        if (!grounded || Arrays.stream(piece.points()).anyMatch(this::overlapsBody)) {
            double level = Arrays.stream(body).average().orElse(0)
                    - Arrays.stream(depths).average().orElse(0);
            for (double further : new double[] {0, 1, -1}) {
                add(depths, labels, level + further, cost + 1 + Math.abs(further));
            }
        }
    }

    private void add(double[] depths, AxisEdges labels, double shift, double cost) {
        found.add(new Mate(
                number,
                Arrays.stream(depths).map(d -> d + shift).toArray(),
                labels,
                List.of(),
                Mate.Role.APART,
                cost,
                false));
    }

    private boolean overlapsBody(Vec2 point) {
        Piece main = reading.body();
        return Arrays.stream(main.loops())
                .anyMatch(loop -> Flat.contains(
                        Arrays.stream(loop).mapToObj(c -> main.points()[c]).toList(), point));
    }

    private double lowest(Vec2[] points, double[] depths) {
        return Arrays.stream(frame.raise(points, depths))
                .mapToDouble(Vec3::z)
                .min()
                .orElse(0);
    }
}
