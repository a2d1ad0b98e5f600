package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Layout;
import org.axostep.schemas.Vec3;

/** Makes a layout exact: first what the lift established, then each further regularity that the drawing's noise allows. */
final class Beautifier {

    /** A noise below this is only the least that the search assumes, so the fit's own miss is used in its place. */
    private static final double SEARCH_FLOOR = 1.5 * Precision.FINEST;

    /**
     * As a share of the drawing's size, how closely the inflation meets the right angles and equal edges that it locks
     * on to.
     */
    private static final double INFLATED = 5e-4;

    /** The sine of an angle between two faces that is only rounding. */
    private static final double IRONED = 1e-7;

    /** A fit follows the noise, so the true part is up to this many times farther from the drawing. */
    private static final double UNDERSTATED = 3;

    /** As a share of the drawing's size: a drawing this near its solid has no rounding worth undoing. */
    private static final double AS_MEANT = 1e-7;

    /** As a share of the drawing's size, the noise of a corner that was picked by eye on a screen. */
    private static final double SLIP = 5e-4;

    /** An edge that a fit leaves shorter than this share of itself was given up to meet the constraints. */
    private static final double MOST_SHRUNK = 0.15;

    /** How many times as far from the drawing a shape may be for one more kind of regularity. */
    private static final double MORE_CORRECTION = 1.25;

    private final SplitReading reading;
    private final Frame frame;
    private final double roughness;

    /** Exact corners, and the farthest that one is drawn from its place, at size 1. It is overruled if an exact drawing says otherwise. */
    record Shape(Constraints constraints, Vec3[] points, double correction, int worst, boolean overruled) {}

    private Beautifier(SplitReading reading, Frame frame, double roughness) {
        this.roughness = roughness;
        this.reading = reading;
        this.frame = frame;
    }

    /** Exact shapes for the layout, the most regular first; the others serve if that one turns out to cut itself. The roughness is the noise of a freehand drawing's lines, or 0. */
    static List<Shape> of(Layout layout, MainBody body, double roughness) {
        SplitReading reading = layout.overlaps.reading;
        Beautifier beautifier = new Beautifier(reading, body.frame(), roughness);
        Vec3[] raised = body.frame().raise(reading.points, layout.depths);
        Constraints constraints = Constraints.of(layout);
        return beautifier
                .fit(constraints, raised)
                .or(() -> beautifier.fit(constraints.withoutParallels(), raised))
                .or(() -> beautifier.fit(constraints.flatOnly(), raised))
                .map(plain -> beautifier.refine(plain, body.inflated()))
                .orElse(List.of());
    }

    /** The shape at its round sizes, if the drawing has some and is off them by no more than its own noise. */
    static Optional<Shape> rounded(SplitReading reading, Frame frame, Shape shape, Vec3 mmPerUnit) {
        double reach = UNDERSTATED * shape.correction;
        List<Constraints.Size> sizes = frame.kind == Frame.Kind.FREE || shape.correction < AS_MEANT
                ? List.of()
                : RoundSizes.of(shape.points, mmPerUnit, frame.eye, reach);
        return sizes.isEmpty()
                ? Optional.empty()
                : new Beautifier(reading, frame, 0)
                        .fit(shape.constraints.withSizes(sizes), shape.points)
                        .filter(round -> round.correction <= reach);
    }

    private List<Shape> refine(Shape plain, boolean inflated) {
        double noise = reading.noise > SEARCH_FLOOR
                ? Math.max(Math.max(reading.noise, roughness), plain.correction / 3)
                : Math.max(1e-8, plain.correction);
        double slack = inflated ? Math.max(noise, INFLATED) : noise;
        List<Shape> shapes = new ArrayList<>(List.of(plain));
        if (frame.kind != Frame.Kind.FREE) {
            attempt(shapes, noise, s -> s.constraints.withAxisEdges(reading, s.points, noise));
        }
        attempt(shapes, noise, s -> {
            Constraints square = s.constraints.withRightAngles(reading.angles(), s.points, slack);
            return slack > Precision.EXACT || square.wantsSquaring(s.points) ? square : s.constraints;
        });
        if (slack > Precision.EXACT) {
            attempt(shapes, noise, s -> s.constraints.withEqualities(reading.edges, s.points, 1.5 * slack));
        }
        if (noise < SLIP && frame.kind != Frame.Kind.FREE) {
            squared(shapes.get(0)).ifPresent(shape -> shapes.add(0, shape));
        }
        return shapes;
    }

    /** A part that is square throughout but for a slip of the mouse was most likely meant to be square. */
    private Optional<Shape> squared(Shape literal) {
        if (!Constraints.isSquare(reading, literal.points, Constraints.WIDEST_ANGLE)) {
            return Optional.empty();
        }
        Constraints constraints = literal.constraints.withAxisEdges(reading, literal.points, SLIP);
        if (constraints.equals(literal.constraints)) {
            return Optional.empty();
        }
        return fit(constraints, literal.points)
                .filter(shape -> shape.correction < 3 * SLIP
                        && Constraints.isSquare(reading, shape.points, Precision.ARITHMETIC))
                .map(shape -> new Shape(constraints, shape.points, shape.correction, shape.worst, true));
    }

    /** Puts a more regular shape in front, if it stays about as near the drawing. */
    private void attempt(List<Shape> shapes, double noise, Function<Shape, Constraints> more) {
        Shape best = shapes.get(0);
        Constraints constraints = more.apply(best);
        if (!constraints.equals(best.constraints)) {
            fit(constraints, best.points)
                    .filter(shape ->
                            shape.correction <= Math.max(MORE_CORRECTION * best.correction, Noise.reach(noise)))
                    .ifPresent(shape -> shapes.add(0, shape));
        }
    }

    private Optional<Shape> fit(Constraints constraints, Vec3[] start) {
        return ConstraintSolver.of(reading, frame, constraints, start)
                .filter(points -> keepsEdges(start, points) && keepsCreases(start, points))
                .map(points -> {
                    int worst = 0;
                    for (int c = 0; c < points.length; c++) {
                        worst = miss(points, c) > miss(points, worst) ? c : worst;
                    }
                    return new Shape(constraints, points, miss(points, worst), worst, false);
                });
    }

    /** Conditions that contradict each other are met by shrinking edges to nothing. */
    private boolean keepsEdges(Vec3[] before, Vec3[] after) {
        return Arrays.stream(reading.edges).allMatch(e -> e.length(after) > MOST_SHRUNK * e.length(before));
    }

    /** A drawn edge is a crease, so no regularity may iron it out. */
    private boolean keepsCreases(Vec3[] before, Vec3[] after) {
        return reading.trihedralCorners.stream()
                .allMatch(corner -> corner.volume(after) > Math.max(IRONED, corner.volume(before) / 5)
                        || corner.volume(before) <= Math.max(IRONED, reading.noise / 10));
    }

    private double miss(Vec3[] points, int corner) {
        return frame.axes.apply(points[corner]).distance(reading.points[corner]);
    }
}
