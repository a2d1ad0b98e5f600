package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Turns geometric entities into lines, curves and faces, with one placement, style and layer. */
record DxfShapes(Content content, Affine placement, Style style, String layer) {

    /** In group 70 of a polyline: it is closed. */
    private static final int CLOSED = 1;

    /** In the same group: it is a 3D polyline. */
    private static final int SPATIAL = 8;

    /** In the same group: it is a polygon mesh. */
    private static final int GRID = 16;

    /** In the same group: the mesh is closed in its second direction. */
    private static final int GRID_CLOSED_ACROSS = 32;

    /** In the same group: it is a polyface mesh. */
    private static final int POLYFACE = 64;

    /** In group 70 of a vertex: it is a control point, and not on the curve. */
    private static final int VERTEX_OF_SPLINE_FRAME = 16;

    void line(Entity e) {
        content.line(placement.apply(e.point(10)), placement.apply(e.point(11)), style, layer);
    }

    void lightPolyline(Entity e) {
        List<Vec3> points = new ArrayList<>();
        List<Double> bulges = new ArrayList<>();
        double elevation = e.number(38, 0);
        for (int i = 0; i < e.size(); i++) {
            if (e.codeAt(i) == 10) {
                Vec3 p = e.pointAt(i);
                points.add(new Vec3(p.x(), p.y(), elevation));
                bulges.add(0.0);
            } else if (e.codeAt(i) == 42 && !bulges.isEmpty()) {
                bulges.set(bulges.size() - 1, e.numberAt(i));
            }
        }
        chain(points, bulges, e.flag(CLOSED), placement.after(e.objectAxes()));
    }

    void polyline(Entity e) {
        List<Vec3> points = new ArrayList<>();
        List<Double> bulges = new ArrayList<>();
        List<List<Integer>> faces = new ArrayList<>();
        boolean planar = !e.flag(SPATIAL | GRID | POLYFACE);
        boolean polyface = e.flag(POLYFACE);
        double elevation = e.number(30, 0);
        for (Entity v = e.following(); v.type().equals("VERTEX"); v = v.following()) {
            if (polyface && v.has(71) && !v.flag(POLYFACE)) {
                // Corners count from 1, and a minus sign only hides the edge.
                Limit.FACES.add(
                        faces,
                        Stream.of(v.integer(71), v.integer(72), v.integer(73), v.integer(74))
                                .filter(corner -> corner != 0)
                                .map(corner -> Math.abs(corner) - 1)
                                .toList());
            } else if (!v.flag(VERTEX_OF_SPLINE_FRAME)) {
                Vec3 p = v.point(10);
                Limit.POINTS.add(points, planar ? new Vec3(p.x(), p.y(), elevation) : p);
                bulges.add(v.number(42, 0));
            }
        }
        if (polyface) {
            faces.forEach(corners -> face(e, points, corners));
        } else if (e.flag(GRID)) {
            grid(e, points);
        } else {
            chain(points, bulges, e.flag(CLOSED), planar ? placement.after(e.objectAxes()) : placement);
        }
    }

    private void chain(List<Vec3> points, List<Double> bulges, boolean closed, Affine axes) {
        for (int i = 0; i < points.size() - (closed ? 0 : 1); i++) {
            Vec3 from = points.get(i);
            Vec3 to = points.get((i + 1) % points.size());
            double bulge = bulges.get(i); // the tangent of a quarter of the arc's angle
            if (Math.abs(bulge) < 1e-6) {
                content.line(axes.apply(from), axes.apply(to), style, layer);
            } else {
                Vec3 centre = from.towards(to, 0.5).plus(left(to.minus(from)).times((1 / bulge - bulge) / 4));
                Vec3 radius = from.minus(centre);
                content.arc(
                        new Content.Arc(centre, radius, left(radius), 0, 4 * Math.atan(bulge)).placed(axes),
                        style,
                        layer);
            }
        }
    }

    private static Vec3 left(Vec3 v) {
        return new Vec3(-v.y(), v.x(), 0);
    }

    void arc(Entity e) {
        Vec3 radius = new Vec3(e.number(40, 0), 0, 0);
        double start = Math.toRadians(e.number(50, 0));
        double sweep = sweep(start, Math.toRadians(e.number(51, 0)));
        Content.Arc arc = new Content.Arc(e.point(10), radius, left(radius), start, sweep);
        content.arc(arc.placed(placement.after(e.objectAxes())), style, layer);
    }

    void ellipse(Entity e) {
        Vec3 major = e.point(11);
        Vec3 minor = e.objectAxes().z().cross(major).times(e.number(40, 1));
        double start = e.number(41, 0);
        Content.Arc arc = new Content.Arc(e.point(10), major, minor, start, sweep(start, e.number(42, 0)));
        content.arc(arc.placed(placement), style, layer);
    }

    /** The anticlockwise turn between two angles; a full one if they are the same. */
    private static double sweep(double start, double end) {
        double turn = 2 * Math.PI;
        double sweep = ((end - start) % turn + turn) % turn;
        return sweep < 1e-6 ? turn : sweep;
    }

    void spline(Entity e) {
        Splines.pieces(e).forEach(piece -> content.curve(placement.apply(piece), style, layer, null));
    }

    void face(Entity e) {
        Vec3 third = e.point(12);
        content.face(placement.apply(List.of(e.point(10), e.point(11), third, e.point(13, third))));
    }

    /** A MESH lists its faces after group 93, each as a count and that many corners. */
    void mesh(Entity e) {
        List<Vec3> points = e.points(10);
        int list = e.find(93, 0);
        if (e.integer(91) > 0 && e.find(91, 0) < list) {
            throw new Refusal(ProblemCode.CURVED_FACE, "A MESH in the file is smoothed. Set its smoothness to none.");
        }
        List<Integer> corners = new ArrayList<>();
        int count = 0;
        for (int i = list + 1; list >= 0 && i < e.size() && e.codeAt(i) == 90; i++) {
            if (count <= 0) {
                count = (int) e.numberAt(i);
                continue;
            }
            corners.add((int) e.numberAt(i));
            if (corners.size() == count) {
                face(e, points, corners);
                corners.clear();
                count = 0;
            }
        }
    }

    private void grid(Entity e, List<Vec3> points) {
        boolean smoothed = e.flag(4);
        int rows = e.integer(smoothed ? 73 : 71);
        int columns = e.integer(smoothed ? 74 : 72);
        if (rows <= 0 || (long) rows * columns != points.size() || columns <= 0) {
            throw e.malformed("does not have the " + rows + " by " + columns + " vertices that it declares");
        }
        for (int row = 0; row < rows - (e.flag(CLOSED) ? 0 : 1); row++) {
            for (int column = 0; column < columns - (e.flag(GRID_CLOSED_ACROSS) ? 0 : 1); column++) {
                int near = row * columns;
                int far = (row + 1) % rows * columns;
                int across = (column + 1) % columns;
                face(e, points, List.of(near + column, near + across, far + across, far + column));
            }
        }
    }

    private void face(Entity e, List<Vec3> points, List<Integer> corners) {
        List<Vec3> face = new ArrayList<>();
        for (int corner : corners) {
            if (corner < 0 || corner >= points.size()) {
                throw e.malformed("has a face with a vertex that is not there");
            }
            face.add(placement.apply(points.get(corner)));
        }
        content.face(face);
    }
}
