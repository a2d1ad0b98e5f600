package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.geometry.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** Finds the projections and shapes that the largest piece can have, the likeliest first. */
final class Bodies {
    private static final int MOST_FRAMES = 4;
    /** With this share of right angles at the faces' corners, no shape without axes could be more regular. */
    private static final double PLAINLY_SQUARE = 0.92;
    /** Past this many corners, parts have axes. */
    private static final int MOST_FREE_CORNERS = 150;

    // What a usual view is worth, in right angles.
    private static final double UPRIGHT = 1.5;
    private static final double STANDARD_VIEW = 3;
    private static final double PER_AXIS_EDGE = 0.05;

    private final Figure figure;
    private final Piece piece;
    private final List<int[]> wedges;
    private final Deadline deadline;
    private final List<Body> found = new ArrayList<>();

    private record Guess(Frame frame, Labels labels, double promise) {}

    private Bodies(Figure figure, Deadline deadline) {
        this.figure = figure;
        this.deadline = deadline;
        piece = figure.body();
        wedges = piece.wedges();
    }

    static List<Body> of(Figure figure, @Nullable Frame given, boolean freehand, Deadline deadline) {
        Bodies bodies = new Bodies(figure, deadline);
        List<Guess> guesses =
                bodies.guesses(given != null ? List.of(given) : Frames.found(figure.body(), figure.noise, freehand));
        for (Guess guess : guesses) {
            if (bodies.found.isEmpty() || guess.promise > 0.7 * guesses.get(0).promise) {
                bodies.add(guess.frame, guess.labels);
            }
        }
        if (given == null && (bodies.found.isEmpty() || bodies.mayHaveNoAxes(guesses.get(0)))) {
            bodies.add(Frame.FREE, Labels.NONE);
        }
        return bodies.found.stream()
                .sorted(Comparator.comparingDouble(body -> -body.merit()))
                .toList();
    }

    private List<Guess> guesses(List<Frame> frames) {
        List<Guess> guesses = new ArrayList<>();
        for (Frame frame : frames) {
            List<Labels> all = Labels.all(piece, frame, figure.noise);
            for (Labels labels : all) {
                if (labels.count() >= all.get(0).count()
                        || frame.kind == Frame.Kind.GIVEN
                        || (frame.kind == Frame.Kind.ISOMETRIC && labels.count() == 2 && isUpright(frame.axes.z()))) {
                    guesses.add(new Guess(frame, labels, squareWedges(labels) + viewMerit(frame, labels)));
                }
            }
        }
        return guesses.stream()
                .sorted(Comparator.comparingDouble(guess -> -guess.promise))
                .limit(MOST_FRAMES)
                .toList();
    }

    private boolean mayHaveNoAxes(Guess best) {
        boolean standard = isStandard(best.frame) && best.labels.count() == 3;
        return !standard
                && piece.size() <= MOST_FREE_CORNERS
                && squareWedges(best.labels) < PLAINLY_SQUARE * wedges.size();
    }

    private int squareWedges(Labels labels) {
        Set<Long> onAxis = new HashSet<>();
        for (int bundle : labels.bundles()) {
            if (bundle >= 0) {
                piece.bundles().get(bundle).edges().forEach(edge -> onAxis.add(key(edge[0], edge[1])));
            }
        }
        return (int) wedges.stream()
                .filter(w -> onAxis.contains(key(w[0], w[1])) && onAxis.contains(key(w[1], w[2])))
                .count();
    }

    private long key(int a, int b) {
        return (long) Math.min(a, b) * piece.size() + Math.max(a, b);
    }

    private void add(Frame frame, Labels labels) {
        deadline.check();
        DepthProblem problem = new DepthProblem(piece, frame, labels, figure.noise, figure.reading.placed());
        Optional<double[]> solved = problem.solve();
        if (solved.isEmpty()) {
            return;
        }
        boolean loose = labels.count() < 3 || problem.isLoose(solved.get());
        for (double[] depths : loose ? Inflation.of(problem, deadline) : List.of(solved.get())) {
            double merit =
                    Regularity.of(frame.raise(piece.points(), depths), wedges, figure.noise) + viewMerit(frame, labels);
            found.add(new Body(frame, labels, Arrays.copyOf(depths, piece.size()), loose, merit));
        }
    }

    private double viewMerit(Frame frame, Labels labels) {
        boolean upright = frame.kind == Frame.Kind.FREE
                ? piece.bundles().stream().anyMatch(b -> b.edges().size() > 2 && isUpright(b.direction()))
                : isUpright(frame.axes.z());
        return (upright ? UPRIGHT : 0) + (isStandard(frame) ? STANDARD_VIEW : 0) + PER_AXIS_EDGE * labels.edges();
    }

    private boolean isStandard(Frame frame) {
        Axes axes = frame.axes;
        return switch (frame.kind) {
            case GIVEN -> true;
            case ISOMETRIC -> isUpright(axes.z());
            case CABINET ->
                isUpright(axes.z()) && isUpright(new Vec2(axes.x().y(), axes.x().x()));
            case MILITARY -> isUpright(axes.z()) && isUpright(new Vec2(axes.x().dot(axes.y()), 1));
            case ORTHOGRAPHIC, FREE -> false;
        };
    }

    private boolean isUpright(Vec2 direction) {
        return Math.abs(direction.unit().x()) < 1e-3 + 6 * figure.noise;
    }
}
