package org.axostep.converters.drawing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.TracePath;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Recognises the lines that CAD programs draw where a round face closes on itself or is split in halves. They may lie
 * anywhere about the axis, but a face has only one such place and the one opposite.
 */
final class DrawnSeams {
    /** The shares of a stretch at which it must lie on the seam. */
    private static final double[] CHECKED = {0.08, 0.3, 0.7, 0.92};

    /** How far two pieces of one seam may seem apart, in radians: near a silhouette the angle is poorly seen. */
    private static final double SAME_ANGLE = 0.1;

    private final BrepIndex index;
    private final Projection projection;
    private final Vec3 eye;
    private final double tolerance;
    private final Map<Integer, Double> angles = new HashMap<>();

    DrawnSeams(BrepIndex index, Projection projection, Vec3 eye, double tolerance) {
        this.index = index;
        this.projection = projection;
        this.eye = BrepView.sight(projection, eye);
        this.tolerance = tolerance;
    }

    /** Whether a stretch of a drawn line is a seam, or several in a row. Their faces then have no other. */
    boolean explain(TracePath path, Graph.Span span, boolean hidden) {
        double length = span.end() - span.start();
        List<BrepIndex.Crossing> crossings = under(path.point(span.start() + length / 2));
        for (int i = 0; i < crossings.size(); i++) {
            BrepIndex.Crossing middle = crossings.get(i);
            if ((i > 0) != hidden
                    || !(index.brep().faces().get(middle.face()).surface() instanceof RoundSurface surface)) {
                continue;
            }
            Vec2 uv = surface.parameters(middle.point());
            Double known = angles.get(middle.face());
            if ((known == null || Math.abs(Angles.nearest(uv.x() - known, Math.PI)) < SAME_ANGLE)
                    && follows(path, span, surface, at -> surface.point(uv.x(), at.y()))) {
                angles.put(middle.face(), uv.x());
                return true;
            }
            double equator = Math.PI * Math.rint(uv.y() / Math.PI);
            if (surface instanceof Torus && follows(path, span, surface, at -> surface.point(at.x(), equator))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the stretch is the picture of the curve onto which {@code seam} takes the surface's parameters. */
    private boolean follows(TracePath path, Graph.Span span, Surface surface, Function<Vec2, Vec3> seam) {
        for (double share : CHECKED) {
            Vec2 drawn = path.point(span.start() + share * (span.end() - span.start()));
            if (under(drawn).stream()
                    .filter(crossing ->
                            index.brep().faces().get(crossing.face()).surface().equals(surface))
                    .map(crossing -> projection.apply(seam.apply(surface.parameters(crossing.point()))))
                    .noneMatch(point -> point.distance(drawn) < 2 * tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** The faces under a point of the drawing, nearest first. */
    private List<BrepIndex.Crossing> under(Vec2 drawn) {
        Vec3 point = BrepView.lifted(projection.axes(), drawn.minus(projection.origin()));
        return index.crossings(
                new StraightLine(point, eye.times(-1)), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
