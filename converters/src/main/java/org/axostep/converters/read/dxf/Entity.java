package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** The tags from one group 0 to the next: an entity, a table entry or the head of a section. */
final class Entity {
    private final Tags tags;
    private final String type;
    private final int place;
    /** For each tag its code, and where its value starts and ends. */
    private int[] found = new int[48];

    private int size;
    private int next;

    /** Reads the entity whose group 0 is at a position. */
    Entity(Tags tags, int position) {
        this.tags = tags;
        tags.seek(position);
        type = tags.next() ? tags.string(tags.start(), tags.end()).toUpperCase(Locale.ROOT) : "EOF";
        place = tags.start();
        for (next = tags.position(); tags.next() && tags.code() != 0; next = tags.position()) {
            if (3 * size == found.length) {
                found = Arrays.copyOf(found, 2 * found.length);
            }
            found[3 * size] = tags.code();
            found[3 * size + 1] = tags.start();
            found[3 * size + 2] = tags.end();
            Limit.VALUES.check(++size);
        }
    }

    String type() {
        return type;
    }

    /** The position of the entity after this one. */
    int next() {
        return next;
    }

    Entity following() {
        return new Entity(tags, next);
    }

    int size() {
        return size;
    }

    int codeAt(int i) {
        return found[3 * i];
    }

    double numberAt(int i) {
        return tags.number(found[3 * i], found[3 * i + 1], found[3 * i + 2]);
    }

    String stringAt(int i) {
        return tags.string(found[3 * i + 1], found[3 * i + 2]);
    }

    /** The index of the first tag with this code from an index on, or -1. */
    int find(int code, int from) {
        for (int i = from; i < size; i++) {
            if (codeAt(i) == code) {
                return i;
            }
        }
        return -1;
    }

    boolean has(int code) {
        return find(code, 0) >= 0;
    }

    double number(int code, double absent) {
        int i = find(code, 0);
        return i < 0 ? absent : numberAt(i);
    }

    int integer(int code) {
        return (int) number(code, 0);
    }

    /** Whether any of these bits is set in group 70. */
    boolean flag(int bits) {
        return (integer(70) & bits) != 0;
    }

    String string(int code, String absent) {
        int i = find(code, 0);
        return i < 0 ? absent : stringAt(i);
    }

    /** The point whose x has this code. */
    Vec3 point(int code) {
        if (!has(code) || !has(code + 10)) {
            throw malformed("lacks a coordinate (groups " + code + " and " + (code + 10) + ")");
        }
        return point(code, Vec3.ZERO);
    }

    Vec3 point(int code, Vec3 absent) {
        return has(code) ? new Vec3(number(code, 0), number(code + 10, 0), number(code + 20, 0)) : absent;
    }

    /** All the points whose x has this code. */
    List<Vec3> points(int code) {
        List<Vec3> points = new ArrayList<>();
        for (int i = find(code, 0); i >= 0; i = find(code, i + 1)) {
            points.add(pointAt(i));
        }
        return points;
    }

    Vec3 pointAt(int i) {
        if (i + 1 == size || codeAt(i + 1) != codeAt(i) + 10) {
            throw malformed("has an x without a y");
        }
        return new Vec3(
                numberAt(i), numberAt(i + 1), i + 2 < size && codeAt(i + 2) == codeAt(i) + 20 ? numberAt(i + 2) : 0);
    }

    List<Double> numbers(int code) {
        List<Double> numbers = new ArrayList<>();
        for (int i = find(code, 0); i >= 0; i = find(code, i + 1)) {
            numbers.add(numberAt(i));
        }
        return numbers;
    }

    /** The object coordinate system that the extrusion direction gives. */
    Affine objectAxes() {
        return axesFacing(point(210, Vec3.ZERO));
    }

    /** The axes of a plane with this normal, by DXF's arbitrary axis algorithm. A zero normal stands for Z. */
    static Affine axesFacing(Vec3 normal) {
        Vec3 z = normal.unit();
        if (z.length() == 0) {
            return Affine.IDENTITY;
        }
        boolean polar = Math.abs(z.x()) < 1.0 / 64 && Math.abs(z.y()) < 1.0 / 64;
        Vec3 x = (polar ? Affine.IDENTITY.y() : Affine.IDENTITY.z()).cross(z).unit();
        return new Affine(x, z.cross(x), z, Vec3.ZERO);
    }

    /** Some axes, turned about their Z by this entity's rotation angle. */
    Affine rotated(Affine axes) {
        return axes.rotated(Affine.IDENTITY.z(), Math.toRadians(number(50, 0)));
    }

    Refusal malformed(String what) {
        return tags.malformed(place, "this " + type + " " + what);
    }
}
