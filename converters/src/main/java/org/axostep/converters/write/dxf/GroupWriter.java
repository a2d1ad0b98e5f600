package org.axostep.converters.write.dxf;

import java.util.Locale;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.write.text.TextBuffer;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The group codes and values of a DXF file, with the handles and subclass markers that releases after 12 demand. */
final class GroupWriter {
    private final TextBuffer out = new TextBuffer();
    private final boolean modern;
    private int handles;

    GroupWriter(boolean modern) {
        this.modern = modern;
    }

    /** Whether the file is of release 2000, and not of release 12. */
    boolean isModern() {
        return modern;
    }

    /** A handle that nothing has yet. */
    int reserve() {
        return ++handles;
    }

    /** Starts an object with a new handle. */
    GroupWriter object(String type, int owner) {
        return text(0, type)
                .handle(type.equals("DIMSTYLE") ? 105 : 5, reserve())
                .handle(330, owner);
    }

    GroupWriter handle(int code, int handle) {
        return modern ? text(code, Integer.toHexString(handle).toUpperCase(Locale.ROOT)) : this;
    }

    GroupWriter subclass(String name) {
        return modern ? text(100, "AcDb" + name) : this;
    }

    GroupWriter section(String name) {
        return text(0, "SECTION").text(2, name);
    }

    GroupWriter point(int which, Vec2 p) {
        return point(which, Points.raised(p));
    }

    GroupWriter point(int which, Vec3 p) {
        return number(10 + which, p.x()).number(20 + which, p.y()).number(30 + which, p.z());
    }

    GroupWriter text(int code, String value) {
        out.integer(code).add('\n').add(value).add('\n');
        return this;
    }

    GroupWriter number(int code, double value) {
        out.integer(code).add('\n').number(value).add('\n');
        return this;
    }

    Blob finish() {
        return out.finish();
    }
}
