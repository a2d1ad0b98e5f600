package org.axostep.converters.write.dxf;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A DXF file in millimetres. It is of release 12, which every program opens, unless it needs the ellipses of 2000. */
public final class Dxf {
    /** The layers, with their colour numbers. */
    public enum Layer {
        PART(7),
        HIDDEN(8),
        HATCH(8);

        private final int colour;

        Layer(int colour) {
            this.colour = colour;
        }

        int colour() {
            return colour;
        }
    }

    /** An ellipse whose radii differ by less than this share is a circle, and an arc this near to a turn is whole. */
    private static final double ROUNDING = 1e-9;

    /** A corner of a polyline, and the tangent of a quarter of the angle of the arc that leaves it. */
    private record Vertex(Vec2 point, double bulge) {}

    private final GroupWriter tags;
    private final DxfBoilerplate skeleton;

    /** Starts a file whose hidden lines have dashes of the given length. */
    public Dxf(double dash, boolean withEllipses) {
        tags = new GroupWriter(withEllipses);
        skeleton = new DxfBoilerplate(tags, dash);
    }

    /** Whether a trace is an ellipse and no circle. */
    public static boolean isEllipse(Trace trace) {
        Conic conic = trace.conic() == null ? null : Conics.principal(trace.conic());
        return conic != null && conic.b().length() < (1 - ROUNDING) * conic.a().length();
    }

    public void trace(Layer layer, Trace trace) {
        Conic given = trace.conic();
        if (given == null && trace.points().size() == 2) {
            entity("LINE", layer).subclass("Line").point(0, trace.first()).point(1, trace.last());
        } else if (given == null) {
            polyline(layer, trace.points().stream().map(p -> new Vertex(p, 0)).toList(), false);
        } else {
            conic(layer, Conics.principal(given), isEllipse(trace));
        }
    }

    /** A closed polyline, with bulges for its arcs. A whole circle, or an outline with an ellipse, is written as it is. */
    public void loop(Layer layer, List<Trace> traces) {
        if (traces.stream().anyMatch(trace -> isEllipse(trace) || (trace.conic() != null && traces.size() == 1))) {
            traces.forEach(trace -> trace(layer, trace));
            return;
        }
        List<Vertex> vertices = new ArrayList<>();
        for (Trace trace : traces) {
            Conic arc = trace.conic();
            if (arc == null) {
                trace.points().subList(0, trace.points().size() - 1).forEach(p -> vertices.add(new Vertex(p, 0)));
            } else {
                // The bulge of a nearly whole circle has no bound.
                int parts = arc.sweep() > 1.5 * Math.PI ? 2 : 1;
                double bulge =
                        Math.copySign(Math.tan(arc.sweep() / parts / 4), arc.a().cross(arc.b()));
                for (int i = 0; i < parts; i++) {
                    vertices.add(new Vertex(arc.point(arc.start() + i * arc.sweep() / parts), bulge));
                }
            }
        }
        polyline(layer, vertices, true);
    }

    public void triangle(Vec3 a, Vec3 b, Vec3 c) {
        entity("3DFACE", Layer.PART)
                .subclass("Face")
                .point(0, a)
                .point(1, b)
                .point(2, c)
                .point(3, c);
    }

    public Blob finish() {
        skeleton.close();
        return tags.finish();
    }

    /** DXF's arcs run anticlockwise. */
    private void conic(Layer layer, Conic conic, boolean ellipse) {
        double start = conic.a().cross(conic.b()) > 0 ? conic.start() : -conic.start() - conic.sweep();
        boolean whole = conic.sweep() > Angles.TURN - ROUNDING;
        if (ellipse) {
            entity("ELLIPSE", layer)
                    .subclass("Ellipse")
                    .point(0, conic.centre())
                    .point(1, conic.a());
            tags.number(40, conic.b().length() / conic.a().length());
            tags.number(41, whole ? 0 : Angles.positive(start, Angles.TURN));
            tags.number(42, whole ? Angles.TURN : Angles.positive(start + conic.sweep(), Angles.TURN));
            return;
        }
        entity(whole ? "CIRCLE" : "ARC", layer).subclass("Circle").point(0, conic.centre());
        tags.number(40, conic.a().length());
        if (!whole) {
            double first =
                    Math.toDegrees(start + Math.atan2(conic.a().y(), conic.a().x()));
            tags.subclass("Arc").number(50, Angles.positive(first, 360));
            tags.number(51, Angles.positive(first + Math.toDegrees(conic.sweep()), 360));
        }
    }

    private void polyline(Layer layer, List<Vertex> vertices, boolean closed) {
        if (tags.isModern()) {
            entity("LWPOLYLINE", layer).subclass("Polyline").number(90, vertices.size());
        } else {
            entity("POLYLINE", layer).number(66, 1).point(0, Vec2.ZERO);
        }
        tags.number(70, closed ? 1 : 0);
        for (Vertex vertex : vertices) {
            if (tags.isModern()) {
                tags.number(10, vertex.point().x()).number(20, vertex.point().y());
            } else {
                entity("VERTEX", layer).point(0, vertex.point());
            }
            if (vertex.bulge() != 0) {
                tags.number(42, vertex.bulge());
            }
        }
        if (!tags.isModern()) {
            entity("SEQEND", layer);
        }
    }

    private GroupWriter entity(String type, Layer layer) {
        return tags.object(type, skeleton.modelSpace()).subclass("Entity").text(8, layer.name());
    }
}
