package org.axostep.converters.lift.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.converters.lift.depth.AxisEdges;
import org.axostep.converters.lift.depth.DepthProblem;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.Frames;
import org.axostep.converters.lift.depth.Inflation;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.depth.MirrorAxes;
import org.axostep.converters.lift.depth.Piece;
import org.axostep.converters.lift.depth.Regularity;
import org.axostep.converters.lift.depth.Slant;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.depth.Symmetry;
import org.axostep.converters.lift.depth.ViewPrior;
import org.axostep.converters.lift.refine.Intent;
import org.axostep.converters.lift.verify.Scene;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Finds the projections and shapes that the largest piece can have, the likeliest first. */
final class MainBodies {
    private static final int MOST_FRAMES = 6;
    private static final int MOST_WEIGHED_CORNERS = 40;

    private static final int MOST_PINS = 40;
    private static final int MOST_LENDERS = 4;
    private static final int BOX_WEDGES = 24;
    /** With this share of right angles at the faces' corners, no shape without axes could be more regular. */
    private static final double PLAINLY_SQUARE = 0.92;
    /** In a standard view this share is enough. */
    private static final double SOMEWHAT_SQUARE = 0.4;
    /** Past this many corners, parts have axes. */
    private static final int MOST_FREE_CORNERS = 150;

    // In right angles: a face's tilt that a boss confirms, each independent coincidence, and how far behind a body may
    // be.
    private static final double PINNED = 8;
    private static final double COINCIDENCE = 8;
    private static final double MIRRORED = 1;
    private static final double REACH = 14;
    private static final double MOST_REACH = 20;

    private final Scene scene;
    private final SplitReading figure;
    private final Piece piece;
    private final ViewPrior view;
    private final List<int[]> wedges;
    private final Deadline deadline;
    private final List<MainBody> found = new ArrayList<>();
    private final List<Frame> lent = new ArrayList<>();

    private record Guess(Frame frame, AxisEdges labels, double promise) {}

    private MainBodies(Scene scene, boolean freehand, Deadline deadline) {

        this.scene = scene;
        figure = scene.figure;
        this.deadline = deadline;
        piece = figure.body();
        wedges = piece.wedges();
        view = new ViewPrior(piece, figure.noise, freehand);
    }

    static List<MainBody> of(Scene scene, @Nullable Frame given, boolean freehand, Deadline deadline) {
        MainBodies bodies = new MainBodies(scene, freehand, deadline);
        List<Guess> guesses = bodies.guesses(given != null ? List.of(given) : bodies.frames(freehand));
        for (Guess guess : guesses) {
            if (bodies.found.isEmpty() || guess.promise > guesses.get(0).promise - reach(scene.figure)) {
                bodies.add(guess.frame, guess.labels);
            }
        }
        if (given == null && (guesses.isEmpty() || !bodies.isPlain(guesses.get(0)))) {
            MirrorAxes.of(bodies.piece, scene.figure.noise, freehand).forEach(bodies::addSymmetric);
        }
        if (given == null && (bodies.found.isEmpty() || bodies.mayHaveNoAxes(guesses.get(0)))) {
            bodies.add(Frame.FREE, AxisEdges.NONE);
        }
        return bodies.weighed().stream()
                .sorted(Comparator.comparingDouble(body -> -body.merit()))
                .toList();
    }

    /** How far behind the best a body may be and still win, once the other pieces have had their say. */
    static double reach(SplitReading figure) {
        return REACH + Math.min(MOST_REACH, figure.edges.length - figure.body().edges().length);
    }

    /** Regularity can be had by bending a loose shape, so in an exact drawing real coincidences decide. */
    private List<MainBody> weighed() {
        if (figure.noise > Precision.EXACT
                || piece.size() > MOST_WEIGHED_CORNERS
                || found.stream().noneMatch(MainBody::inflated)) {
            return found;
        }
        int[] counts = found.stream()
                .mapToInt(body ->
                        Intent.coincidences(piece, body.frame().raise(piece.points(), body.depths()), 3 * figure.noise))
                .toArray();
        int most = Arrays.stream(counts).max().orElse(0);
        return IntStream.range(0, counts.length)
                .mapToObj(i -> found.get(i).plus(COINCIDENCE * (counts[i] - most)))
                .toList();
    }

    /** The largest piece's own axes; and, unless it is plainly square, those of the next pieces that are. */
    private List<Frame> frames(boolean freehand) {
        List<Frame> frames = new ArrayList<>(Frames.found(piece, figure.noise, freehand));
        if (frames.stream().noneMatch(frame -> isSquare(piece, frame))) {
            for (Piece other :
                    figure.pieces.stream().skip(1).limit(MOST_LENDERS).toList()) {
                Frames.found(other, figure.noise, freehand).stream()
                        .filter(frame ->
                                isSquare(other, frame) && frames.stream().noneMatch(known -> isSquare(other, known)))
                        .forEach(lent::add);
                frames.addAll(
                        lent.stream().filter(frame -> !frames.contains(frame)).toList());
            }
        }
        return frames;
    }

    private boolean isSquare(Piece other, Frame frame) {
        return AxisEdges.all(other, frame, figure.noise).get(0).edges() >= PLAINLY_SQUARE * other.edges().length;
    }

    /** The right angles that a frame gives the piece that lent it, which are evidence before that piece is placed. */
    private double borrowed(Frame frame) {
        return lent.contains(frame) ? BOX_WEDGES : 0;
    }

    private List<Guess> guesses(List<Frame> frames) {
        List<Guess> guesses = new ArrayList<>();
        for (Frame frame : frames) {
            List<AxisEdges> all = AxisEdges.all(piece, frame, figure.noise);
            for (AxisEdges labels : all) {
                if (labels.count() >= all.get(0).count()
                        || frame.kind == Frame.Kind.GIVEN
                        || (frame.kind == Frame.Kind.ISOMETRIC
                                && labels.count() == 2
                                && view.isUpright(frame.axes.z()))) {
                    guesses.add(new Guess(
                            frame, labels, squareWedges(labels) + view.merit(frame, labels) + borrowed(frame)));
                }
            }
        }
        return guesses.stream()
                .sorted(Comparator.comparingDouble(guess -> -guess.promise))
                .limit(MOST_FRAMES)
                .toList();
    }

    /** Whether nearly all corners are square, or the view is an exact isometric, which no other axes outweigh. */
    private boolean isPlain(Guess best) {
        return squareWedges(best.labels) >= PLAINLY_SQUARE * wedges.size()
                || (best.frame.kind == Frame.Kind.ISOMETRIC
                        && best.labels.count() == 3
                        && figure.noise < Precision.EXACT);
    }

    private boolean mayHaveNoAxes(Guess best) {
        boolean standard = view.isStandard(best.frame) && best.labels.count() == 3;
        return piece.size() <= MOST_FREE_CORNERS
                && squareWedges(best.labels) < (standard ? SOMEWHAT_SQUARE : PLAINLY_SQUARE) * wedges.size();
    }

    private int squareWedges(AxisEdges labels) {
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

    private void add(Frame frame, AxisEdges labels) {
        deadline.check();
        DepthProblem problem = new DepthProblem(piece, frame, labels, figure.noise, figure.reading.placed());
        Optional<double[]> rigid = problem.solveRigid();
        if (rigid.isPresent()) {
            add(problem, rigid.get(), false, 0);
        } else if (problem.solve().isPresent()) {
            Inflation.of(problem, deadline).forEach(depths -> add(problem, depths, true, 0));
            if (labels.count() == 3 && !figure.reading.placed()) {
                addPinned(problem);
            }
        }
    }

    private void addSymmetric(MirrorAxes axes) {
        deadline.check();
        DepthProblem problem = new DepthProblem(
                piece,
                axes.frame(),
                AxisEdges.all(piece, axes.frame(), figure.noise).get(0),
                figure.noise,
                figure.reading.placed());
        problem.tilted(axes.loop(), axes.plane())
                .solve()
                .map(depths -> body(problem, depths, true))
                .filter(body -> found.stream().noneMatch(other -> other.isSimilar(body, figure)))
                .ifPresent(found::add);
    }

    /** A boss or hole whose own shape is fixed tells the tilt of the face that it stands in. */
    private void addPinned(DepthProblem problem) {
        for (Scene.Joint joint : scene.joints.get(0).stream()
                .filter(joint -> joint.overlap() == Scene.Overlap.ENCLOSED)
                .limit(MOST_PINS)
                .toList()) {
            Piece guest = figure.pieces.get(figure.pieceOfLoop(joint.other()));
            int[] foot = Coplanar.anchors(guest.points(), figure.ownLoop(joint.other()));
            new DepthProblem(
                            guest,
                            problem.frame,
                            AxisEdges.all(guest, problem.frame, figure.noise).get(0),
                            figure.noise,
                            false)
                    .solveRigid()
                    .flatMap(depths -> problem.tilted(
                                    figure.ownLoop(joint.own()), Slant.through(guest.points(), depths, foot))
                            .solveRigid())
                    .ifPresent(depths -> add(problem, depths, false, PINNED));
        }
    }

    private MainBody body(DepthProblem problem, double[] depths, boolean inflated) {
        Vec3[] points = problem.frame.raise(piece.points(), depths);
        double merit = Regularity.of(points, wedges, figure.noise)
                - Regularity.ironed(points, piece.loops())
                + MIRRORED * Symmetry.conditions(points, piece.loops(), Math.max(Precision.EXACT, 4 * figure.noise))
                + view.merit(problem.frame, problem.labels)
                - view.elongation(depths)
                + (lent.contains(problem.frame) ? COINCIDENCE : 0);
        return new MainBody(problem.frame, problem.labels, Arrays.copyOf(depths, piece.size()), inflated, merit);
    }

    private void add(DepthProblem problem, double[] depths, boolean inflated, double bonus) {
        MainBody body = body(problem, depths, inflated).plus(bonus);
        // With no axes to hold it, a square part inflates to the shape that its axes gave already.
        if (problem.frame.kind != Frame.Kind.FREE
                || found.stream()
                        .noneMatch(other -> other.frame().kind != Frame.Kind.FREE && other.isSimilar(body, figure))) {
            found.add(body);
        }
    }
}
