package org.axostep.converters.read.svg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.read.sheet.CurvePoints;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** The outline of one shape, in the root's coordinates, as lines, curves and the rings that a fill would cover. */
final class ShapeOutline {
    /** Lines of two points and curves of more. */
    final List<List<Vec2>> parts = new ArrayList<>();

    /** The exact form of the parts that are arcs. */
    final IdentityHashMap<List<Vec2>, Conic> conics = new IdentityHashMap<>();

    final List<List<Vec2>> rings = new ArrayList<>();

    private final Matrix matrix;
    private Vec2 start = Vec2.ZERO;
    private Vec2 current = Vec2.ZERO;
    private boolean drawing;
    private int points;

    ShapeOutline(Matrix matrix) {
        this.matrix = matrix;
    }

    int points() {
        return points;
    }

    Vec2 current() {
        return current;
    }

    void moveTo(Vec2 p) {
        start = p;
        current = p;
        drawing = false;
    }

    void lineTo(Vec2 p) {
        if (!p.equals(current)) {
            add(List.of(current, p));
        }
    }

    void close() {
        lineTo(start);
        drawing = false;
    }

    /** A Bézier curve through control points, the last of which is its end. */
    void curveTo(Vec2... controls) {
        List<Vec2> all = new ArrayList<>(List.of(current));
        Collections.addAll(all, controls);
        addCurve(CurvePoints.bezier(all), null);
    }

    /** An elliptical arc as a path gives it. It is worked out on the unit circle that the ellipse is an image of. */
    void arcTo(Vec2 radii, double degrees, boolean large, boolean positive, Vec2 end) {
        if (radii.x() == 0 || radii.y() == 0 || end.equals(current)) {
            lineTo(end);
            return;
        }
        Vec2 axis = new Vec2(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)));
        Vec2 chord = end.minus(current);
        Vec2 half = new Vec2(axis.dot(chord) / Math.abs(radii.x()), axis.cross(chord) / Math.abs(radii.y())).times(0.5);
        double grown = Math.max(1, half.length());
        double angle = 2 * Math.asin(half.length() / grown);
        double sweep = (large ? 2 * Math.PI - angle : angle) * (positive ? 1 : -1);
        double first = Math.atan2(half.y(), half.x()) - sweep / 2 - Math.copySign(Math.PI / 2, sweep);
        Vec2 u = axis.times(grown * Math.abs(radii.x()));
        Vec2 v = new Vec2(-axis.y(), axis.x()).times(grown * Math.abs(radii.y()));
        Vec2 centre = current.minus(u.times(Math.cos(first))).minus(v.times(Math.sin(first)));
        Conic conic = CurvePoints.conic(centre, u, v, first, sweep);
        List<Vec2> along = new ArrayList<>(CurvePoints.along(conic));
        along.set(0, current);
        along.set(CurvePoints.STEPS, end);
        addCurve(along, conic);
    }

    void ellipse(Vec2 centre, Vec2 radii) {
        Conic conic = new Conic(centre, new Vec2(radii.x(), 0), new Vec2(0, radii.y()), 0, 2 * Math.PI);
        addCurve(CurvePoints.along(conic), conic);
    }

    private void addCurve(List<Vec2> along, @Nullable Conic conic) {
        if (CurvePoints.straight(along.stream().map(Points::raised).toList())) {
            lineTo(along.get(along.size() - 1));
            return;
        }
        add(along);
        if (conic != null) {
            conics.put(
                    parts.get(parts.size() - 1),
                    new Conic(
                            matrix.apply(conic.centre()),
                            matrix.turn(conic.a()),
                            matrix.turn(conic.b()),
                            conic.start(),
                            conic.sweep()));
        }
    }

    private void add(List<Vec2> along) {
        points += along.size();
        Limit.POINTS.check(points);
        List<Vec2> placed = along.stream().map(matrix::apply).toList();
        parts.add(placed);
        if (!drawing) {
            rings.add(new ArrayList<>(placed.subList(0, 1)));
            drawing = true;
        }
        rings.get(rings.size() - 1).addAll(placed.subList(1, placed.size()));
        current = along.get(along.size() - 1);
    }
}
