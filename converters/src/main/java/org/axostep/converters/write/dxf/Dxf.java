package org.axostep.converters.write.dxf;

import java.util.List;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.write.text.TextBuffer;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A DXF file in millimetres. It is of release 12, the one that every program opens. */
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
    }

    private static final int MILLIMETRES = 4;

    private final TextBuffer out = new TextBuffer();

    /** Starts a file whose hidden lines have dashes of the given length. */
    public Dxf(double dash) {
        text(0, "SECTION").text(2, "HEADER");
        text(9, "$ACADVER").text(1, "AC1009").text(9, "$INSUNITS").number(70, MILLIMETRES);
        text(0, "ENDSEC").text(0, "SECTION").text(2, "TABLES");
        text(0, "TABLE").text(2, "LTYPE").number(70, 2);
        linetype("CONTINUOUS").number(73, 0).number(40, 0);
        linetype("HIDDEN").number(73, 2).number(40, 1.5 * dash).number(49, dash).number(49, -dash / 2);
        text(0, "ENDTAB").text(0, "TABLE").text(2, "LAYER").number(70, Layer.values().length);
        for (Layer layer : Layer.values()) {
            text(0, "LAYER").text(2, layer.name()).number(70, 0).number(62, layer.colour);
            text(6, layer == Layer.HIDDEN ? "HIDDEN" : "CONTINUOUS");
        }
        text(0, "ENDTAB").text(0, "ENDSEC").text(0, "SECTION").text(2, "ENTITIES");
    }

    public void line(Layer layer, Vec2 from, Vec2 to) {
        entity("LINE", layer).point(0, from).point(1, to);
    }

    /** A closed polyline. */
    public void loop(Layer layer, List<Vec2> corners) {
        entity("POLYLINE", layer).number(66, 1).point(0, Vec2.ZERO).number(70, 1);
        corners.forEach(corner -> entity("VERTEX", layer).point(0, corner));
        entity("SEQEND", layer);
    }

    public void triangle(Vec3 a, Vec3 b, Vec3 c) {
        entity("3DFACE", Layer.PART).point(0, a).point(1, b).point(2, c).point(3, c);
    }

    public Blob finish() {
        text(0, "ENDSEC").text(0, "EOF");
        return out.finish();
    }

    private Dxf linetype(String name) {
        return text(0, "LTYPE").text(2, name).number(70, 0).text(3, name).number(72, 'A');
    }

    private Dxf entity(String type, Layer layer) {
        return text(0, type).text(8, layer.name());
    }

    private Dxf point(int which, Vec2 p) {
        return point(which, Points.raised(p));
    }

    private Dxf point(int which, Vec3 p) {
        return number(10 + which, p.x()).number(20 + which, p.y()).number(30 + which, p.z());
    }

    private Dxf text(int code, String value) {
        out.integer(code).add('\n').add(value).add('\n');
        return this;
    }

    private Dxf number(int code, double value) {
        out.integer(code).add('\n').number(value).add('\n');
        return this;
    }
}
