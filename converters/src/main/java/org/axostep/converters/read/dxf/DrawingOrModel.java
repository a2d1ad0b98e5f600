package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Rounding;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.dxf.Content.Path;
import org.axostep.converters.read.sheet.CurvePoints;
import org.axostep.converters.read.sheet.LengthText;
import org.axostep.schemas.Body;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Dimension;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Decides whether a DXF file's content is a drawing or a 3D model, and makes the one or the other. */
final class DrawingOrModel {
    /** Points this near a plane, as a share of their extent, lie in it: rounding does no more, and no part is so thin. */
    private static final double FLAT = 1e-4;

    private DrawingOrModel() {}

    static Body body(Content content, double unit, List<String> assumptions) {
        List<Vec3> corners = new ArrayList<>();
        content.faces.forEach(corners::addAll);
        if (!corners.isEmpty() && (content.lines.isEmpty() || normal(corners).isEmpty())) {
            if (!content.lines.isEmpty() || !content.curves.isEmpty()) {
                content.aside.add("lines beside the 3D faces");
            }
            return faces(content, unit);
        }
        if (!corners.isEmpty()) {
            content.aside.add("filled areas");
        }
        List<Vec3> ends = new ArrayList<>();
        content.lines.stream().filter(line -> line.style() != Style.CENTRE).forEach(line -> ends.addAll(line.points()));
        if (level(ends)) {
            return drawing(content, Affine.IDENTITY, unit);
        }
        Optional<Vec3> normal = normal(ends);
        if (normal.isPresent()) {
            assumptions.add("the drawing lies in a tilted plane; places are in that plane's object coordinates");
            return drawing(content, Entity.axesFacing(normal.get()), unit);
        }
        if (meetsOnlyFromAbove(ends)) {
            assumptions.add("the lines meet only when seen from above, so their Z coordinates were ignored");
            return drawing(content, Affine.IDENTITY, unit);
        }
        if (isViewWithDepth(ends)) {
            assumptions.add("the lines are a view that kept its depth, so their Z coordinates were ignored");
            return drawing(content, Affine.IDENTITY, unit);
        }
        return wires(content, ends, unit);
    }

    /**
     * Whether these are the edges that a view shows, left at their distances from the viewer. None then runs straight
     * along Z, and too many corners lack edges for a wireframe that has lost one.
     */
    private static boolean isViewWithDepth(List<Vec3> ends) {
        double cell = FLAT * extent(ends);
        Map<List<Long>, List<Vec3>> leaving = new HashMap<>();
        for (int i = 0; i < ends.size(); i++) {
            Vec3 p = ends.get(i);
            Vec3 along = ends.get(i ^ 1).minus(p);
            if (along.length() > cell && Math.hypot(along.x(), along.y()) < cell) {
                return false;
            }
            leaving.computeIfAbsent(
                            List.of(Math.round(p.x() / cell), Math.round(p.y() / cell), Math.round(p.z() / cell)),
                            place -> new ArrayList<>())
                    .add(along.unit());
        }
        return leaving.values().stream()
                        .filter(fan -> fan.size() == 1
                                || (fan.size() == 2
                                        && fan.get(0).cross(fan.get(1)).length() > FLAT))
                        .count()
                > 2;
    }

    /** Whether each line keeps its height. Layers of a drawing often lie at different elevations. */
    private static boolean level(List<Vec3> ends) {
        for (int i = 0; i < ends.size(); i += 2) {
            Vec3 d = ends.get(i + 1).minus(ends.get(i));
            if (Math.abs(d.z()) > FLAT * d.length()) {
                return false;
            }
        }
        return true;
    }

    /** The normal of the plane that holds all the points, facing up or else to the front, if there is one. */
    private static Optional<Vec3> normal(List<Vec3> points) {
        Vec3 first = points.get(0);
        Vec3 along = Collections.max(points, Comparator.comparingDouble(first::distance))
                .minus(first);
        Vec3 across = Collections.max(
                points,
                Comparator.comparingDouble(p -> p.minus(first).cross(along).length()));
        Vec3 normal = along.cross(across.minus(first)).unit();
        if (points.stream().anyMatch(p -> Math.abs(p.minus(first).dot(normal)) > FLAT * along.length())) {
            return Optional.empty();
        }
        double facing =
                Math.abs(normal.z()) > FLAT ? normal.z() : Math.abs(normal.y()) > FLAT ? -normal.y() : normal.x();
        return Optional.of(facing < 0 ? normal.times(-1) : normal);
    }

    /** Whether this is a drawing whose ends were snapped to stray heights: no line is upright, and flattening closes it. */
    private static boolean meetsOnlyFromAbove(List<Vec3> ends) {
        double cell = FLAT * extent(ends);
        Map<Vec3, Integer> inSpace = new HashMap<>();
        Map<Vec3, Integer> fromAbove = new HashMap<>();
        Vec3 previous = Vec3.ZERO;
        for (int i = 0; i < ends.size(); i++) {
            Vec3 p = ends.get(i).times(1 / cell);
            Vec3 flat = new Vec3((double) Math.round(p.x()), (double) Math.round(p.y()), 0);
            if (i % 2 == 1 && flat.equals(previous) && ends.get(i).distance(ends.get(i - 1)) > cell) {
                return false;
            }
            previous = flat;
            inSpace.merge(new Vec3(flat.x(), flat.y(), (double) Math.round(p.z())), 1, Integer::sum);
            fromAbove.merge(flat, 1, Integer::sum);
        }
        return Collections.frequency(fromAbove.values(), 1) < Collections.frequency(inSpace.values(), 1);
    }

    private static double extent(List<Vec3> points) {
        return points.stream().mapToDouble(points.get(0)::distance).max().orElse(0);
    }

    private static Drawing drawing(Content content, Affine plane, double unit) {
        Function<Vec3, Vec2> flat = p -> new Vec2(p.dot(plane.x()), p.dot(plane.y()));
        boolean pens = Stream.concat(content.lines.stream(), content.curves.stream())
                        .map(Path::pen)
                        .distinct()
                        .count()
                > 1;
        List<Line> lines = new ArrayList<>();
        for (Path line : content.lines) {
            lines.add(new Line(
                    EdgeKind.LINE,
                    flat.apply(line.points().get(0)),
                    flat.apply(line.points().get(1)),
                    line.style(),
                    line.layer(),
                    pens ? line.pen() : null));
        }
        List<Curve> curves = new ArrayList<>();
        for (Path curve : content.curves) {
            Content.Arc arc = curve.arc();
            Conic conic = arc == null
                    ? null
                    : CurvePoints.conic(
                            flat.apply(arc.centre()),
                            flat.apply(arc.u()),
                            flat.apply(arc.v()),
                            arc.start(),
                            arc.sweep());
            curves.add(new Curve(
                    curve.points().stream().map(flat).toList(),
                    curve.layer(),
                    curve.style(),
                    conic,
                    pens ? curve.pen() : null));
        }
        List<Dimension> dimensions = new ArrayList<>();
        for (Content.Measured d : content.dimensions) {
            dimensions.add(new Dimension(flat.apply(d.from()), flat.apply(d.to()), d.mm(), d.typed()));
        }
        List<Label> labels = new ArrayList<>();
        for (Content.Note note : content.notes) {
            labels.add(new Label(
                    flat.apply(note.at()),
                    note.height(),
                    note.text(),
                    LengthText.millimetres(note.text(), unit),
                    note.midline().stream().map(flat).toList()));
        }
        return new Drawing(lines, false, unit, curves, dimensions, labels, content.markups.on(flat), null, null);
    }

    private static Mesh faces(Content content, double unit) {
        List<Vec3> points = new ArrayList<>();
        Map<Vec3, Integer> indices = new HashMap<>();
        List<Face> faces = new ArrayList<>();
        for (List<Vec3> face : content.faces) {
            if (content.bodyStarts.get(faces.size())) {
                indices = new HashMap<>();
            }
            List<Integer> corners = new ArrayList<>();
            for (Vec3 corner : face) {
                if (indices.putIfAbsent(corner, points.size()) == null) {
                    points.add(corner);
                }
                corners.add(indices.get(corner));
            }
            faces.add(Face.of(corners));
        }
        return mesh(points, faces, List.of(), unit);
    }

    private static Mesh wires(Content content, List<Vec3> ends, double unit) {
        content.curves.removeIf(curve -> curve.style() == Style.CENTRE);
        if (!content.curves.isEmpty()) {
            throw new Refusal(Problem.of(
                            ProblemCode.CURVED_EDGE,
                            "The wireframe has a curved edge. Replace it with straight edges, or leave its layer out.")
                    .at(content.curves.get(0).points().get(0).times(unit)));
        }
        List<Mesh.Wire> wires = new ArrayList<>();
        for (int i = 0; i < ends.size(); i += 2) {
            wires.add(new Mesh.Wire(EdgeKind.LINE, i, i + 1));
        }
        return mesh(ends, List.of(), wires, unit);
    }

    private static Mesh mesh(List<Vec3> points, List<Face> faces, List<Mesh.Wire> wires, double unit) {
        double[] values = new double[3 * points.size()];
        Arrays.setAll(values, i -> points.get(i / 3).get(i % 3));
        double step = Rounding.step(values);
        // Coarse steps are a designer's sizes, not rounding. Many exporters compute in single precision.
        double rounded = step < 10 * FLAT * extent(points) && step < 0.05 ? step : 0;
        double single =
                Math.ulp((float) points.stream().mapToDouble(Vec3::length).max().orElse(0));
        double precision = Math.max(rounded, Math.min(single, FLAT * extent(points))) * unit;
        return new Mesh(
                List.of(new Mesh.Shape(points.stream().map(p -> p.times(unit)).toList(), faces, wires, precision)),
                null);
    }
}
