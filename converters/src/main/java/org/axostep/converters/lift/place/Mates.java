package org.axostep.converters.lift.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.view.DepthPlane;
import org.axostep.converters.lift.depth.AxisEdges;
import org.axostep.converters.lift.depth.DepthProblem;
import org.axostep.converters.lift.depth.FaceAngle;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.Piece;
import org.axostep.converters.lift.depth.Regularity;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.verify.LoopOverlaps;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** Slides pieces along the view until one of their loops lies in a face of what is placed already. */
final class Mates {

    /**
     * In nats, for adding material: of two readings, the one that removes it is preferred. Tuned on machined parts with
     * holes, pockets and bosses.
     */
    private static final double BOSS = 1;

    /**
     * In nats, for a pocket or boss on a face that the viewer cannot see. Tuned on machined parts with holes, pockets
     * and bosses.
     */
    private static final double ON_A_FAR_FACE = 1.2;

    /** In nats, for a piece with one loop in a face: that a second lands in one too is no accident. */
    private static final double SINGLE_JOINT = 3;
    /** For each edge that looks parallel to an axis and is taken not to be. */
    private static final double STRAY_EDGE = 1;

    /** For a shape that its mate does not fix. */
    private static final double GUESSED = 2.5;

    /** In nats for each angle: the most that a prism costs which stands square to its ends. */
    private static final double PRISM = 0.208;

    /** In nats, for a joint of loops that merely cross in the drawing. */
    private static final double UNMARKED = 1.5;

    /** In nats, for each corner of such a joint that rests on no face. Two make it as unusual as a separate body. */
    private static final double OVERHANG = 4;

    /** The most edges of a piece that may only look parallel to an axis. */
    private static final int MOST_STRAYS = 4;

    /** The ways to match a piece's edges with the axes that are tried. It bounds the work. */
    private static final int MOST_LABELS = 8;
    /** In noises: far more than a solution would put up with. */
    private static final double MISFIT = 25;

    /**
     * The share of a wall, from the mouth, at which to look for material: near, so that no other face comes between.
     */
    private static final double PROBE = 0.07;

    private final LoopOverlaps overlaps;
    private final SplitReading reading;
    private final Frame frame;
    private final Deadline deadline;
    private final Map<Integer, List<DepthProblem>> problems = new HashMap<>();
    private final Map<DepthProblem, Optional<double[]>> rigid = new HashMap<>();
    /** Layouts share most of their faces, so the same shapes come up again and again. */
    private final Map<Mouth, Optional<Shape>> shapes = new HashMap<>();

    /** One of a piece's loops in a plane, and perhaps a second in another. */
    private record Mouth(
            DepthProblem problem,
            int loop,
            DepthPlane host,
            int exitLoop,
            @Nullable DepthPlane exit) {}

    private record Shape(double[] depths, AxisEdges labels, boolean guessed, double costPerAngle, double cost) {}

    Mates(LoopOverlaps overlaps, Frame frame, Deadline deadline) {
        this.overlaps = overlaps;
        this.frame = frame;
        this.deadline = deadline;
        reading = overlaps.reading;
    }

    /**
     * Every place where the piece joins another: in a way that the drawing shows or, if {@code unmarked}, by a loop that
     * merely crosses one of theirs. Leaves the layout as it was.
     */
    List<Mate> of(Layout layout, int piece, boolean unmarked) {
        List<LoopOverlaps.Joint> joints = overlaps.joints.get(piece).stream()
                .filter(joint -> (joint.overlap() == LoopOverlaps.Overlap.CROSSING) == unmarked)
                .toList();
        deadline.check();
        List<Mate> found = new ArrayList<>();
        List<DepthProblem> choices = problems.computeIfAbsent(piece, this::problems);
        double leastPerAngle = Double.POSITIVE_INFINITY;
        for (DepthProblem problem : choices) {
            if (problem.labels.edges() < choices.get(0).labels.edges() && leastPerAngle <= PRISM && !found.isEmpty()) {
                break;
            }
            for (Shape shape : shapes(layout, joints, problem)) {
                if (found.stream().noneMatch(mate -> same(mate.depths(), shape.depths))) {
                    mate(
                                    layout,
                                    piece,
                                    shape,
                                    STRAY_EDGE * (choices.get(0).labels.edges() - problem.labels.edges()))
                            .ifPresent(found::add);
                    leastPerAngle = Math.min(leastPerAngle, shape.costPerAngle);
                }
            }
        }
        return found;
    }

    /** The places where a piece of fixed shape rests with every corner on faces, and bridges what lies between them. */
    List<Mate> bridging(Layout layout, int piece) {
        return problems.computeIfAbsent(piece, this::problems).get(0).labels.count() < 3
                ? List.of()
                : of(layout, piece, true).stream()
                        .filter(mate -> overhang(mate.joints()) == UNMARKED)
                        .toList();
    }

    private List<DepthProblem> problems(int number) {
        Piece piece = reading.pieces.get(number);
        List<AxisEdges> all = AxisEdges.all(piece, frame, reading.noise);
        return all.stream()
                .filter(labels -> labels.edges() >= all.get(0).edges() - MOST_STRAYS)
                .limit(MOST_LABELS)
                .map(labels -> new DepthProblem(piece, frame, labels, reading.noise, false))
                .toList();
    }

    private List<Shape> shapes(Layout layout, List<LoopOverlaps.Joint> joints, DepthProblem problem) {
        List<Shape> found = new ArrayList<>();
        for (LoopOverlaps.Joint joint : joints) {
            DepthPlane host = layout.planes[joint.other()];
            Optional<Shape> shape = host == null
                    ? Optional.empty()
                    : shapes.computeIfAbsent(new Mouth(problem, joint.own(), host, -1, null), this::shape);
            shape.ifPresent(found::add);
            for (LoopOverlaps.Joint second :
                    shape.filter(Shape::guessed).isPresent() ? joints : List.<LoopOverlaps.Joint>of()) {
                DepthPlane exit = layout.planes[second.other()];
                if (host != null
                        && exit != null
                        && second.own() > joint.own()
                        && joint.overlap() != LoopOverlaps.Overlap.CROSSING) {
                    shapes.computeIfAbsent(new Mouth(problem, joint.own(), host, second.own(), exit), this::shape)
                            .ifPresent(found::add);
                }
            }
        }
        return found;
    }

    /** A piece whose own shape is fixed can only slide, so most of its loops are ruled in or out without solving anything. */
    private Optional<double[]> depths(Mouth mouth) {
        double[] fixed =
                rigid.computeIfAbsent(mouth.problem, DepthProblem::solveRigid).orElse(null);
        if (fixed != null) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int c : reading.ownLoop(mouth.loop)) {
                double gap = mouth.host.depth(mouth.problem.piece.points()[c]) - fixed[c];
                least = Math.min(least, gap);
                most = Math.max(most, gap);
            }
            if (!(most - least < MISFIT * Math.max(Precision.EXACT, reading.noise) * mouth.host.steepness())) {
                return Optional.empty();
            }
            if (most - least < Precision.FINEST && mouth.exit == null) {
                double[] slid = fixed.clone();
                for (int c = 0; c < mouth.problem.piece.size(); c++) {
                    slid[c] += (least + most) / 2;
                }
                return Optional.of(slid);
            }
        }
        return held(mouth).solve();
    }

    private DepthProblem held(Mouth mouth) {
        DepthProblem onHost = mouth.problem.on(reading.ownLoop(mouth.loop), mouth.host);
        return mouth.exit == null ? onHost : onHost.on(reading.ownLoop(mouth.exitLoop), mouth.exit);
    }

    private Optional<Shape> shape(Mouth mouth) {
        Piece piece = mouth.problem.piece;
        AxisEdges labels = mouth.problem.labels;
        double flat = 2 * reading.noise * mouth.host.steepness();
        return depths(mouth)
                .map(solution -> Arrays.copyOf(solution, piece.size()))
                .filter(depths -> IntStream.range(0, piece.size())
                        .anyMatch(c -> Math.abs(depths[c] - mouth.host.depth(piece.points()[c])) > flat))
                .map(depths -> {
                    List<FaceAngle> angles = piece.angles();
                    double shapeCost = Regularity.cost(frame.raise(piece.points(), depths), angles, reading.noise);
                    boolean guessed = labels.count() < 3 && held(mouth).isLoose(depths);
                    // A free shape can be stretched to reach any second face, so that earns it nothing.
                    double cost =
                            shapeCost + (guessed ? GUESSED : 0) + (mouth.exit == null ? 0 : SINGLE_JOINT + GUESSED);
                    return new Shape(depths, labels, guessed, shapeCost / angles.size(), cost);
                });
    }

    private boolean same(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(c -> Math.abs(a[c] - b[c]) < 4 * reading.noise);
    }

    private Optional<Mate> mate(Layout layout, int number, Shape shape, double cost) {
        Piece piece = reading.pieces.get(number);
        double[] depths = shape.depths;
        layout.put(number, depths);
        List<LoopOverlaps.Joint> joints =
                overlaps.joints.get(number).stream().filter(layout::isFlush).toList();
        layout.remove(number);
        if (joints.isEmpty()) {
            return Optional.empty();
        }
        // A point just behind the mouth tells whether the piece reaches into material.
        int[] mouth = reading.ownLoop(joints.get(0).own());
        EdgeEnds wall = Arrays.stream(piece.edges())
                .filter(e -> has(mouth, e.from()) != has(mouth, e.to()))
                .findFirst()
                .orElse(piece.edges()[0]);
        double share = has(mouth, wall.from()) ? PROBE : 1 - PROBE;
        Vec2 probe = piece.points()[wall.from()].towards(piece.points()[wall.to()], share);
        double depth = depths[wall.from()] + share * (depths[wall.to()] - depths[wall.from()]);
        boolean removes = layout.isInside(probe, depth, number);
        boolean nearFace = removes
                != (depth
                        > Objects.requireNonNull(layout.planes[joints.get(0).other()])
                                .depth(probe));
        boolean through =
                joints.stream().anyMatch(joint -> joint.own() != joints.get(0).own());
        Mate.Role role = through
                ? (removes ? Mate.Role.THROUGH_HOLE : Mate.Role.BRIDGE)
                : (removes ? Mate.Role.POCKET : Mate.Role.BOSS);
        double unusual = (removes ? 0 : BOSS) + (through ? 0 : SINGLE_JOINT + (nearFace ? 0 : ON_A_FAR_FACE));
        return Optional.of(new Mate(
                number,
                depths,
                shape.labels,
                joints,
                role,
                cost + shape.cost + unusual + overhang(joints),
                shape.guessed));
    }

    /** Any two bodies can be slid until parallel faces overlap, so that counts only as far as one rests on the other. */
    private double overhang(List<LoopOverlaps.Joint> joints) {
        if (joints.stream().anyMatch(joint -> joint.overlap() != LoopOverlaps.Overlap.CROSSING)) {
            return 0;
        }
        return UNMARKED
                + OVERHANG
                        * Arrays.stream(reading.loops[joints.get(0).own()])
                                .filter(corner -> joints.stream()
                                        .noneMatch(joint -> overlaps.contains(joint.other(), reading.points[corner])))
                                .count();
    }

    private static boolean has(int[] loop, int corner) {
        for (int member : loop) {
            if (member == corner) {
                return true;
            }
        }
        return false;
    }
}
