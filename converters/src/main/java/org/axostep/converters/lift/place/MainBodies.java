package org.axostep.converters.lift.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.converters.kernel.view.DepthPlane;
import org.axostep.converters.lift.depth.AxisEdges;
import org.axostep.converters.lift.depth.DepthProblem;
import org.axostep.converters.lift.depth.FaceAngle;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.Frames;
import org.axostep.converters.lift.depth.Inflation;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.depth.MirrorAxes;
import org.axostep.converters.lift.depth.Piece;
import org.axostep.converters.lift.depth.Regularity;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.depth.Symmetry;
import org.axostep.converters.lift.depth.ViewPrior;
import org.axostep.converters.lift.refine.Constraints;
import org.axostep.converters.lift.verify.LoopOverlaps;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Finds the projections and shapes that the largest piece can have, the likeliest first. */
final class MainBodies {

    /** The guesses at the axes that are solved for depths. It bounds the work. */
    private static final int MOST_FRAMES = 6;

    /** Counting coincidences takes the rank of a dense matrix, so larger pieces go without. */
    private static final int MOST_WEIGHED_CORNERS = 40;

    /** The holes and bosses that are asked for the tilt of their face. It bounds the work. */
    private static final int MOST_PINS = 40;

    /** The next largest pieces whose axes are tried for a body that has no square ones. */
    private static final int MOST_LENDERS = 4;

    /** The right angles of a box, which a piece that lends its axes is taken to be. */
    private static final int BOX_ANGLES = 24;
    /** With this share of right angles at the faces' corners, no shape without axes could be more regular. */
    private static final double PLAINLY_SQUARE = 0.92;
    /** In a standard view this share is enough. */
    private static final double SOMEWHAT_SQUARE = 0.4;
    /** Past this many corners, parts have axes. */
    private static final int MOST_FREE_CORNERS = 150;

    /** In nats, the credit for a face's tilt that a boss confirms: as much as eight right angles. */
    private static final double PINNED = 3.2;

    /** In nats, the credit for each independent condition that an exact shape meets: as much as eight right angles. */
    private static final double COINCIDENCE = 3.2;

    /** In nats, the credit for each condition that a symmetric face meets: as much as one right angle. */
    private static final double MIRRORED = 0.4;

    /**
     * In nats, how far behind the best a body may be and still be tried. Tuned on wireframes of machined parts and
     * research drawings.
     */
    private static final double REACH = 5.6;

    /** In nats, the most that the edges of the other pieces add to {@link #REACH}. */
    private static final double MOST_REACH = 8;

    private final LoopOverlaps overlaps;
    private final SplitReading reading;
    private final Piece piece;
    private final ViewPrior view;
    private final List<FaceAngle> angles;
    private final Deadline deadline;
    private final List<MainBody> found = new ArrayList<>();
    private final List<Frame> borrowedFrames = new ArrayList<>();

    private record Guess(Frame frame, AxisEdges labels, double cost) {}

    private MainBodies(LoopOverlaps overlaps, boolean freehand, Deadline deadline) {

        this.overlaps = overlaps;
        reading = overlaps.reading;
        this.deadline = deadline;
        piece = reading.body();
        angles = piece.angles();
        view = new ViewPrior(piece, reading.noise, freehand);
    }

    static List<MainBody> of(LoopOverlaps overlaps, @Nullable Frame given, boolean freehand, Deadline deadline) {
        MainBodies bodies = new MainBodies(overlaps, freehand, deadline);
        List<Guess> guesses = given != null ? bodies.guesses(List.of(given)) : bodies.guesses(freehand);
        for (Guess guess : guesses) {
            if (bodies.found.isEmpty() || guess.cost < guesses.get(0).cost + reach(overlaps.reading)) {
                bodies.add(guess.frame, guess.labels);
            }
        }
        if (given == null && (guesses.isEmpty() || !bodies.isPlain(guesses.get(0)))) {
            MirrorAxes.of(bodies.piece, overlaps.reading.noise, freehand).forEach(bodies::addSymmetric);
        }
        if (given == null && (bodies.found.isEmpty() || bodies.mayHaveNoAxes(guesses.get(0)))) {
            bodies.add(Frame.FREE, AxisEdges.NONE);
        }
        return bodies.weighed().stream()
                .sorted(Comparator.comparingDouble(MainBody::cost))
                .toList();
    }

    /** How far behind the best a body may be and still win, once the other pieces have had their say. */
    static double reach(SplitReading reading) {
        return REACH
                + Math.min(
                        MOST_REACH,
                        Regularity.IRREGULAR
                                * (reading.edges.length - reading.body().edges().length));
    }

    /** Any loose shape can be bent to look fairly regular. So in an exact drawing, the number of independent conditions that it meets exactly decides. */
    private List<MainBody> weighed() {
        if (!Noise.isExact(reading.noise)
                || piece.size() > MOST_WEIGHED_CORNERS
                || found.stream().noneMatch(MainBody::inflated)) {
            return found;
        }
        int[] counts = found.stream()
                .mapToInt(body -> Constraints.coincidences(
                        piece, body.frame().raise(piece.points(), body.depths()), Noise.reach(reading.noise)))
                .toArray();
        int most = Arrays.stream(counts).max().orElse(0);
        return IntStream.range(0, counts.length)
                .mapToObj(i -> found.get(i).plus(COINCIDENCE * (most - counts[i])))
                .toList();
    }

    /** The largest piece's own axes; and, unless it is plainly square, those of the next pieces that are. */
    private List<Frame> frames(boolean freehand) {

        List<Frame> frames = new ArrayList<>(Frames.found(piece, reading.noise, freehand));
        if (frames.stream().noneMatch(frame -> isSquare(piece, frame))) {
            for (Piece other :
                    reading.pieces.stream().skip(1).limit(MOST_LENDERS).toList()) {
                Frames.found(other, reading.noise, freehand).stream()
                        .filter(frame -> isSquare(other, frame)
                                && frames.stream().noneMatch(earlier -> isSquare(other, earlier)))
                        .forEach(borrowedFrames::add);
                frames.addAll(borrowedFrames.stream()
                        .filter(frame -> !frames.contains(frame))
                        .toList());
            }
        }
        return frames;
    }

    private boolean isSquare(Piece other, Frame frame) {
        return AxisEdges.all(other, frame, reading.noise).get(0).edges() >= PLAINLY_SQUARE * other.edges().length;
    }

    /** The right angles that a frame gives the piece that borrowedFrames it, which are evidence before that piece is placed. */
    private double borrowed(Frame frame) {
        return borrowedFrames.contains(frame) ? BOX_ANGLES : 0;
    }

    /** The axes that the faces stage found stand if the whole part bears them out. It chose them by the front alone. */
    private List<Guess> guesses(boolean freehand) {
        List<Guess> known = guesses(Frames.along(reading.axes, piece, reading.noise, freehand));
        return !known.isEmpty() && isPlain(known.get(0)) ? known : guesses(frames(freehand));
    }

    private List<Guess> guesses(List<Frame> frames) {
        List<Guess> guesses = new ArrayList<>();
        for (Frame frame : frames) {
            List<AxisEdges> all = AxisEdges.all(piece, frame, reading.noise);
            for (AxisEdges labels : all) {
                if (labels.count() >= all.get(0).count()
                        || frame.kind == Frame.Kind.GIVEN
                        || (frame.kind == Frame.Kind.ISOMETRIC
                                && labels.count() == 2
                                && view.isUpright(frame.axes.z()))) {
                    guesses.add(new Guess(
                            frame,
                            labels,
                            view.cost(frame, labels)
                                    - Regularity.IRREGULAR * (squareAngles(labels) + borrowed(frame))));
                }
            }
        }
        return guesses.stream()
                .sorted(Comparator.comparingDouble(Guess::cost))
                .limit(MOST_FRAMES)
                .toList();
    }

    /** Whether nearly all corners are square, or the view is an exact isometric, which no other axes outweigh. */
    private boolean isPlain(Guess best) {
        return squareAngles(best.labels) >= PLAINLY_SQUARE * angles.size()
                || (best.frame.kind == Frame.Kind.ISOMETRIC
                        && best.labels.count() == 3
                        && Noise.isExact(reading.noise));
    }

    private boolean mayHaveNoAxes(Guess best) {
        boolean standard = view.isStandard(best.frame) && best.labels.count() == 3;
        return piece.size() <= MOST_FREE_CORNERS
                && squareAngles(best.labels) < (standard ? SOMEWHAT_SQUARE : PLAINLY_SQUARE) * angles.size();
    }

    private int squareAngles(AxisEdges labels) {
        Set<Long> onAxis = new HashSet<>();
        for (int bundle : labels.bundles()) {
            if (bundle >= 0) {
                piece.bundles().get(bundle).edges().forEach(edge -> onAxis.add(key(edge.from(), edge.to())));
            }
        }
        return (int) angles.stream()
                .filter(w -> onAxis.contains(key(w.before(), w.at())) && onAxis.contains(key(w.at(), w.after())))
                .count();
    }

    private long key(int a, int b) {
        return (long) Math.min(a, b) * piece.size() + Math.max(a, b);
    }

    private void add(Frame frame, AxisEdges labels) {
        deadline.check();
        DepthProblem problem = new DepthProblem(piece, frame, labels, reading.noise, reading.source.placed());
        Optional<double[]> rigid = problem.solveRigid();
        if (rigid.isPresent()) {
            add(problem, rigid.get(), false, 0);
        } else if (problem.solve().isPresent()) {
            Inflation.of(problem, deadline).forEach(depths -> add(problem, depths, true, 0));
            if (labels.count() == 3 && !reading.source.placed()) {
                addPinned(problem);
            }
        }
    }

    private void addSymmetric(MirrorAxes axes) {
        deadline.check();
        DepthProblem problem = new DepthProblem(
                piece,
                axes.frame(),
                AxisEdges.all(piece, axes.frame(), reading.noise).get(0),
                reading.noise,
                reading.source.placed());
        problem.tilted(axes.loop(), axes.plane())
                .solve()
                .map(depths -> body(problem, depths, true))
                .filter(body -> found.stream().noneMatch(other -> other.isSimilar(body, reading)))
                .ifPresent(found::add);
    }

    /** A boss or hole whose own shape is fixed tells the tilt of the face that it stands in. */
    private void addPinned(DepthProblem problem) {
        for (LoopOverlaps.Joint joint : overlaps.joints.get(0).stream()
                .filter(joint -> joint.overlap() == LoopOverlaps.Overlap.ENCLOSED)
                .limit(MOST_PINS)
                .toList()) {
            Piece guest = reading.pieces.get(reading.pieceOfLoop(joint.other()));
            int[] foot = Coplanar.anchors(guest.points(), reading.ownLoop(joint.other()));
            new DepthProblem(
                            guest,
                            problem.frame,
                            AxisEdges.all(guest, problem.frame, reading.noise).get(0),
                            reading.noise,
                            false)
                    .solveRigid()
                    .flatMap(depths -> problem.tilted(
                                    reading.ownLoop(joint.own()), DepthPlane.through(guest.points(), depths, foot))
                            .solveRigid())
                    .ifPresent(depths -> add(problem, depths, false, -PINNED));
        }
    }

    private MainBody body(DepthProblem problem, double[] depths, boolean inflated) {
        Vec3[] points = problem.frame.raise(piece.points(), depths);
        double cost = Regularity.cost(points, angles, reading.noise)
                + Regularity.flatEdgeCost(points, piece.loops())
                - MIRRORED * Symmetry.conditions(points, piece.loops(), Math.max(Precision.EXACT, 4 * reading.noise))
                + view.cost(problem.frame, problem.labels)
                + view.elongationCost(depths)
                - (borrowedFrames.contains(problem.frame) ? COINCIDENCE : 0);
        return new MainBody(problem.frame, problem.labels, Arrays.copyOf(depths, piece.size()), inflated, cost);
    }

    private void add(DepthProblem problem, double[] depths, boolean inflated, double extraCost) {
        MainBody body = body(problem, depths, inflated).plus(extraCost);
        // With no axes to hold it, a square part inflates to the shape that its axes gave already.
        if (problem.frame.kind != Frame.Kind.FREE
                || found.stream()
                        .noneMatch(other -> other.frame().kind != Frame.Kind.FREE && other.isSimilar(body, reading))) {
            found.add(body);
        }
    }
}
