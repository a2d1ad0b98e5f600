package org.axostep.converters.lift.depth;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.view.DepthPlane;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * The linear conditions on a piece's depths: flat faces, parallel edges, and edges along the axes. The unknowns are the
 * corners' depths, then the bundles' slopes. A miss of one noise has weight 1.
 */
public final class DepthProblem {
    /** A condition missed by more noises than this is contradicted. */
    private static final double CONTRADICTED = 6;
    /** A corner that a nudge moves by more than this is not held by the conditions. */
    private static final double LOOSE = 0.05;

    private static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    public final Piece piece;
    public final Frame frame;
    public final AxisEdges labels;
    final double noise;

    private final LeastSquares firm;
    private final int unknowns;
    /** For each corner of a loop that is held in a plane, that plane's two directions in space. */
    private final Map<Integer, List<Vec3>> mouths = new TreeMap<>();

    /** With {@code placed}, the provisional depths are right but for one tilt and stretch, and that is asked too. */
    public DepthProblem(Piece piece, Frame frame, AxisEdges labels, double noise, boolean placed) {
        this.piece = piece;
        this.frame = frame;
        this.labels = labels;
        this.noise = noise;
        unknowns = piece.size() + piece.bundles().size() + (placed ? 4 : 0);
        firm = new LeastSquares(unknowns);
        for (int[] loop : piece.loops()) {
            addFlat(loop);
        }
        for (int b = 0; b < piece.bundles().size(); b++) {
            addParallel(b);
        }
        for (int c = 0; c < piece.size() && placed; c++) {
            Vec2 p = piece.points()[c];
            firm.add(
                    new int[] {c, unknowns - 4, unknowns - 3, unknowns - 2, unknowns - 1},
                    new double[] {-1, piece.rough()[c], p.x(), p.y(), 1},
                    0,
                    weight() / 2);
        }
    }

    private DepthProblem(DepthProblem other) {
        piece = other.piece;
        frame = other.frame;
        labels = other.labels;
        noise = other.noise;
        unknowns = other.unknowns;
        firm = other.firm.copy();
        mouths.putAll(other.mouths);
    }

    /** This problem with one loop held in a plane. */
    public DepthProblem on(int[] loop, DepthPlane plane) {
        DepthProblem held = new DepthProblem(this);
        List<Vec3> within = List.of(
                frame.raise(new Vec2(1, 0), plane.gradient().x()).unit(),
                frame.raise(new Vec2(0, 1), plane.gradient().y()).unit());
        for (int corner : loop) {
            held.firm.pull(corner, plane.depth(piece.points()[corner]), weight() / plane.steepness());
            held.mouths.put(corner, within);
        }
        return held;
    }

    /** This problem with one loop parallel to a plane. */
    public DepthProblem tilted(int[] loop, DepthPlane plane) {
        DepthProblem held = new DepthProblem(this);
        for (int i = 1; i < loop.length; i++) {
            EdgeEnds chord = new EdgeEnds(loop[0], loop[i]);
            held.firm.add(
                    chord.corners(),
                    new double[] {-1, 1},
                    plane.gradient().dot(piece.drawn(chord)),
                    weight() / plane.steepness());
        }
        return held;
    }

    /** The depths, if the conditions agree and fix them all. */
    public Optional<double[]> solveRigid() {
        return labels.count() < 3 ? Optional.empty() : solve().filter(depths -> !isLoose(depths));
    }

    /** The firm conditions, with a pull of every depth towards {@code targets}, to add soft conditions to. */
    LeastSquares pulledTo(double[] targets, double weight) {
        LeastSquares problem = firm.copy();
        for (int i = 0; i < unknowns; i++) {
            problem.pull(i, i < piece.size() ? targets[i] : 0, i < piece.size() ? weight : 0.01);
        }
        return problem;
    }

    /** The depths, if the conditions agree. Where they leave a choice, edges stand square to the axis edges and the host face that they meet. */
    public Optional<double[]> solve() {
        // Where nothing else holds them, corners stay at the depth of the first.
        LeastSquares problem = pulledTo(new double[piece.size()], 0.001);
        problem.pull(0, 0, mouths.isEmpty() ? 1 : 0);
        for (int c = 1; c < piece.size(); c++) {
            problem.add(new int[] {0, c}, new double[] {1, -1}, 0, 0.003);
        }
        int[] axisAt = new int[piece.size()];
        for (int axis = 0; axis < 3; axis++) {
            if (labels.bundles()[axis] >= 0) {
                for (EdgeEnds edge : piece.bundles().get(labels.bundles()[axis]).edges()) {
                    axisAt[edge.from()] |= 1 << axis;
                    axisAt[edge.to()] |= 1 << axis;
                }
            }
        }
        for (int b = 0; b < piece.bundles().size(); b++) {
            for (EdgeEnds edge : labels.axisOf(b) < 0 ? piece.bundles().get(b).edges() : List.<EdgeEnds>of()) {
                for (int axis = 0; axis < 3; axis++) {
                    if (((axisAt[edge.from()] | axisAt[edge.to()]) >> axis & 1) == 1) {
                        addSquare(problem, edge, AXES.get(axis), 1);
                    }
                }
            }
        }
        for (EdgeEnds edge : piece.edges()) {
            if (mouths.containsKey(edge.from()) != mouths.containsKey(edge.to())) {
                mouths.getOrDefault(edge.from(), mouths.getOrDefault(edge.to(), List.of()))
                        .forEach(direction -> addSquare(problem, edge, direction, 0.2));
            }
        }
        return problem.solve().filter(this::agrees);
    }

    boolean agrees(double[] solution) {
        return firm.worst(solution) < CONTRADICTED;
    }

    /** Whether the conditions leave the piece's shape open around these depths. */
    public boolean isLoose(double[] depths) {
        Random random = new Random(1);
        double[] nudged = Arrays.copyOf(depths, piece.size());
        double mean = Arrays.stream(nudged).average().orElse(0);
        Arrays.setAll(nudged, c -> 2 * depths[c] - mean + random.nextDouble() - 0.5);
        double size = Flat.size(Arrays.asList(piece.points()));
        return pulledTo(nudged, 0.3)
                .solve()
                .map(moved -> IntStream.range(0, piece.size())
                        .anyMatch(c -> Math.abs(moved[c] - moved[0] - depths[c] + depths[0]) > LOOSE * size))
                .orElse(true);
    }

    private void addSquare(LeastSquares problem, EdgeEnds edge, Vec3 direction, double weight) {
        double perDepth = frame.eye.dot(direction);
        problem.add(
                edge.corners(),
                new double[] {-perDepth, perDepth},
                -frame.raise(piece.drawn(edge), 0).dot(direction),
                weight);
    }

    private double weight() {
        // Stiffer conditions would drown the soft ones in rounding.
        return 1 / Math.max(Precision.EXACT, noise);
    }

    private void addFlat(int[] loop) {
        Vec2[] points = piece.points();
        int[] anchors = Coplanar.anchors(points, loop);
        double steepness =
                Math.min(10, DepthPlane.through(points, piece.rough(), anchors).steepness());
        for (int corner : loop) {
            if (corner != anchors[0] && corner != anchors[1] && corner != anchors[2]) {
                Coplanar form = Coplanar.of(points[anchors[0]], points[anchors[1]], points[anchors[2]], points[corner]);
                if (form.height() > Noise.reach(noise)) {
                    firm.add(
                            new int[] {anchors[0], anchors[1], anchors[2], corner},
                            form.factors(),
                            0,
                            weight() / (2 * steepness));
                }
            }
        }
    }

    private void addParallel(int b) {
        Piece.Parallels bundle = piece.bundles().get(b);
        int axis = labels.axisOf(b);
        double slope = axis >= 0 ? frame.slope(axis, bundle.direction()) : bundle.slope();
        double weight = weight() / Math.sqrt(2 + 2 * slope * slope);
        for (EdgeEnds edge : bundle.edges()) {
            double run = piece.drawn(edge).dot(bundle.direction());
            if (axis >= 0) {
                firm.add(edge.corners(), new double[] {-1, 1}, slope * run, weight);
            } else if (bundle.edges().size() > 1) {
                firm.add(new int[] {edge.from(), edge.to(), piece.size() + b}, new double[] {-1, 1, -run}, 0, weight);
            }
        }
    }
}
