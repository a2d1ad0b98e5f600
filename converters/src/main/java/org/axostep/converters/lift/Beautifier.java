package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.axostep.schemas.Vec3;

/** Makes a layout exact: first what the lift established, then each further regularity that the drawing's noise allows. */
final class Beautifier {
    /** Drawings finer than this are taken at their word: what is nearly equal in them is not meant to be. */
    private static final double ROUGH = 2e-4;
    /** The search's floor on noise says nothing of an exact drawing. */
    private static final double SEARCH_FLOOR = 1.5e-5;
    /** How near a shape that was chosen for its regularity gets to it. */
    private static final double INFLATED = 5e-4;

    private final Figure figure;
    private final Frame frame;

    /** Exact corners, and the farthest that one is drawn from its place, at size 1. */
    record Shape(Intent intent, Vec3[] points, double correction, int worst) {}

    private Beautifier(Figure figure, Frame frame) {
        this.figure = figure;
        this.frame = frame;
    }

    /** Exact shapes for the layout, the most regular first; the others serve if that one turns out to cut itself. */
    static List<Shape> of(Layout layout, Body body) {
        Figure figure = layout.scene.figure;
        Beautifier beautifier = new Beautifier(figure, body.frame());
        Vec3[] raised = body.frame().raise(figure.points, layout.depths);
        Intent intent = Intent.of(layout);
        return beautifier
                .fit(intent, raised)
                .or(() -> beautifier.fit(intent.withoutParallels(), raised))
                .or(() -> beautifier.fit(intent.flatOnly(), raised))
                .map(plain -> beautifier.refine(plain, body.inflated()))
                .orElse(List.of());
    }

    private List<Shape> refine(Shape plain, boolean inflated) {
        double noise = figure.noise > SEARCH_FLOOR
                ? Math.max(figure.noise, plain.correction / 3)
                : Math.max(1e-8, plain.correction);
        double slack = inflated ? Math.max(noise, INFLATED) : noise;
        List<Shape> shapes = new ArrayList<>(List.of(plain));
        if (frame.kind != Frame.Kind.FREE) {
            attempt(shapes, noise, s -> s.intent.withAxisEdges(figure, s.points, noise));
        }
        attempt(shapes, noise, s -> s.intent.withRightAngles(figure, s.points, slack));
        if (slack > ROUGH) {
            attempt(shapes, noise, s -> s.intent.withEqualities(figure, s.points, 1.5 * slack));
        }
        return shapes;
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
        return Fit.of(figure.points, frame, intent, start)
                .filter(points -> keepsEdges(start, points))
                .map(points -> {
                    int worst = 0;
                    for (int c = 0; c < points.length; c++) {
                        worst = miss(points, c) > miss(points, worst) ? c : worst;
                    }
                    return new Shape(intent, points, miss(points, worst), worst);
                });
    }

    /** Conditions that contradict each other are met by shrinking edges to nothing. */
    private boolean keepsEdges(Vec3[] before, Vec3[] after) {
        return Arrays.stream(figure.edges)
                .allMatch(e -> after[e[0]].distance(after[e[1]]) > 0.15 * before[e[0]].distance(before[e[1]]));
    }

    private double miss(Vec3[] points, int corner) {
        return frame.axes.apply(points[corner]).distance(figure.points[corner]);
    }
}
