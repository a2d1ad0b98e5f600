package org.axostep.converters.read.svg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.read.sheet.Curves;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The outline of one shape, in the root's coordinates, as lines, curves and the rings that a fill would cover. */
final class Outline {
    /** Lines of two points and curves of more. */
    final List<List<Vec2>> parts = new ArrayList<>();

    final List<List<Vec2>> rings = new ArrayList<>();

    private final Matrix matrix;
    private Vec2 start = Vec2.ZERO;
    private Vec2 current = Vec2.ZERO;
    private boolean drawing;
    private int points;

    Outline(Matrix matrix) {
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
        List<Vec2> along = new ArrayList<>();
        for (int step = 0; step < Curves.STEPS; step++) {
            List<Vec2> level = new ArrayList<>(List.of(current));
            Collections.addAll(level, controls);
            for (int size = controls.length; size > 0; size--) {
                for (int i = 0; i < size; i++) {
                    level.set(i, level.get(i).towards(level.get(i + 1), (double) step / Curves.STEPS));
                }
            }
            along.add(level.get(0));
        }
        along.add(controls[controls.length - 1]);
        addCurve(along);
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
        Vec3 u = new Vec3(axis.x(), axis.y(), 0).times(grown * Math.abs(radii.x()));
        Vec3 v = new Vec3(-axis.y(), axis.x(), 0).times(grown * Math.abs(radii.y()));
        List<Vec3> arc = Curves.arc(Vec3.ZERO, u, v, first, sweep);
        List<Vec2> along = new ArrayList<>();
        for (Vec3 p : arc) {
            along.add(current.plus(
                    new Vec2(p.x() - arc.get(0).x(), p.y() - arc.get(0).y())));
        }
        along.set(Curves.STEPS, end);
        addCurve(along);
    }

    void ellipse(Vec2 centre, Vec2 radii) {
        List<Vec3> arc = Curves.arc(Vec3.ZERO, new Vec3(radii.x(), 0, 0), new Vec3(0, radii.y(), 0), 0, 2 * Math.PI);
        addCurve(arc.stream().map(p -> centre.plus(Points.flat(p))).toList());
    }

    private void addCurve(List<Vec2> along) {
        if (Curves.straight(along.stream().map(Points::raised).toList())) {
            lineTo(along.get(along.size() - 1));
        } else {
            add(along);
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
