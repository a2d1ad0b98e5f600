package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Layout;
import org.axostep.schemas.Vec3;

/** Makes a layout exact: first what the lift established, then each further regularity that the drawing's noise allows. */
final class Beautifier {
    /** The search's floor on noise says nothing of an exact drawing. */
    private static final double SEARCH_FLOOR = 1.5e-5;
    /** How near a shape that was chosen for its regularity gets to it. */
    private static final double INFLATED = 5e-4;

    /** The sine of an angle between two faces that is only rounding. */
    private static final double IRONED = 1e-7;

    /** A fit follows the noise, so the true part is up to this many times farther from the drawing. */
    private static final double UNDERSTATED = 3;
    /** A drawing this near its solid has no rounding worth undoing. */
    private static final double AS_MEANT = 1e-7;

    private final SplitReading figure;
    private final Frame frame;
    private final double roughness;

    /** Exact corners, and the farthest that one is drawn from its place, at size 1. It is overruled if an exact drawing says otherwise. */
    record Shape(Intent intent, Vec3[] points, double correction, int worst, boolean overruled) {}

    private Beautifier(SplitReading figure, Frame frame, double roughness) {
        this.roughness = roughness;
        this.figure = figure;
        this.frame = frame;
    }

    /** Exact shapes for the layout, the most regular first; the others serve if that one turns out to cut itself. The roughness is the noise of a freehand drawing's lines, or 0. */
    static List<Shape> of(Layout layout, MainBody body, double roughness) {
        SplitReading figure = layout.scene.figure;
        Beautifier beautifier = new Beautifier(figure, body.frame(), roughness);
        Vec3[] raised = body.frame().raise(figure.points, layout.depths);
        Intent intent = Intent.of(layout);
        return beautifier
                .fit(intent, raised)
                .or(() -> beautifier.fit(intent.withoutParallels(), raised))
                .or(() -> beautifier.fit(intent.flatOnly(), raised))
                .map(plain -> beautifier.refine(plain, body.inflated()))
                .orElse(List.of());
    }

    /** The shape at its round sizes, if the drawing has some and is off them by no more than its own noise. */
    static Optional<Shape> rounded(SplitReading figure, Frame frame, Shape shape, Vec3 mmPerUnit) {
        double reach = UNDERSTATED * shape.correction;
        List<Intent.Size> sizes = frame.kind == Frame.Kind.FREE || shape.correction < AS_MEANT
                ? List.of()
                : RoundSizes.of(shape.points, mmPerUnit, frame.eye, reach);
        return sizes.isEmpty()
                ? Optional.empty()
                : new Beautifier(figure, frame, 0)
                        .fit(shape.intent.withSizes(sizes), shape.points)
                        .filter(round -> round.correction <= reach);
    }

    private List<Shape> refine(Shape plain, boolean inflated) {
        double noise = figure.noise > SEARCH_FLOOR
                ? Math.max(Math.max(figure.noise, roughness), plain.correction / 3)
                : Math.max(1e-8, plain.correction);
        double slack = inflated ? Math.max(noise, INFLATED) : noise;
        List<Shape> shapes = new ArrayList<>(List.of(plain));
        if (frame.kind != Frame.Kind.FREE) {
            attempt(shapes, noise, s -> s.intent.withAxisEdges(figure, s.points, noise));
        }
        attempt(shapes, noise, s -> {
            Intent square = s.intent.withRightAngles(figure.wedges(), s.points, slack);
            return slack > Precision.UNSEEN || square.wantsSquaring(s.points) ? square : s.intent;
        });
        if (slack > Precision.UNSEEN) {
            attempt(shapes, noise, s -> s.intent.withEqualities(figure.edges, s.points, 1.5 * slack));
        }
        if (noise < Precision.SLIP && frame.kind != Frame.Kind.FREE) {
            squared(shapes.get(0)).ifPresent(shape -> shapes.add(0, shape));
        }
        return shapes;
    }

    /** A part that is square throughout but for a slip of the mouse was most likely meant to be square. */
    private Optional<Shape> squared(Shape literal) {
        if (!Intent.isSquare(figure, literal.points, Intent.WIDEST_ANGLE)) {
            return Optional.empty();
        }
        Intent intent = literal.intent.withAxisEdges(figure, literal.points, Precision.SLIP);
        if (intent.equals(literal.intent)) {
            return Optional.empty();
        }
        return fit(intent, literal.points)
                .filter(shape ->
                        shape.correction < 3 * Precision.SLIP && Intent.isSquare(figure, shape.points, Intent.EXACT))
                .map(shape -> new Shape(intent, shape.points, shape.correction, shape.worst, true));
    }

    /** Puts a more regular shape in front, if it stays about as near the drawing. */
    private void attempt(List<Shape> shapes, double noise, Function<Shape, Intent> more) {
        Shape best = shapes.get(0);
        Intent intent = more.apply(best);
        if (!intent.equals(best.intent)) {
            fit(intent, best.points)
                    .filter(shape -> shape.correction <= Math.max(1.25 * best.correction, 3 * noise))
                    .ifPresent(shape -> shapes.add(0, shape));
        }
    }

    private Optional<Shape> fit(Intent intent, Vec3[] start) {
        return Fit.of(figure, frame, intent, start)
                .filter(points -> keepsEdges(start, points) && keepsCreases(start, points))
                .map(points -> {
                    int worst = 0;
                    for (int c = 0; c < points.length; c++) {
                        worst = miss(points, c) > miss(points, worst) ? c : worst;
                    }
                    return new Shape(intent, points, miss(points, worst), worst, false);
                });
    }

    /** Conditions that contradict each other are met by shrinking edges to nothing. */
    private boolean keepsEdges(Vec3[] before, Vec3[] after) {
        return Arrays.stream(figure.edges)
                .allMatch(e -> after[e[0]].distance(after[e[1]]) > 0.15 * before[e[0]].distance(before[e[1]]));
    }

    /** A drawn edge is a crease, so no regularity may iron it out. */
    private boolean keepsCreases(Vec3[] before, Vec3[] after) {
        return figure.tripods.stream()
                .allMatch(tripod -> bend(after, tripod) > Math.max(IRONED, bend(before, tripod) / 5)
                        || bend(before, tripod) <= Math.max(IRONED, figure.noise / 10));
    }

    private static double bend(Vec3[] points, int[] tripod) {
        Vec3 corner = points[tripod[0]];
        return Math.abs(points[tripod[1]]
                .minus(corner)
                .unit()
                .cross(points[tripod[2]].minus(corner).unit())
                .dot(points[tripod[3]].minus(corner).unit()));
    }

    private double miss(Vec3[] points, int corner) {
        return frame.axes.apply(points[corner]).distance(figure.points[corner]);
    }
}
