package org.axostep.converters.read.mesh;

import org.axostep.schemas.Vec3;

/** A VRML placement: where it takes the three unit vectors and the origin. */
record Affine(Vec3 x, Vec3 y, Vec3 z, Vec3 origin) {
    static final Affine IDENTITY = scaling(new Vec3(1, 1, 1));

    /** Scales along turned axes, then rotates, both about the centre, and then translates. */
    static Affine ofTransform(VrmlNode node) {
        Vec3 centre = node.vector("center", 0);
        double[] scaleAxes = node.values("scaleOrientation", 0, 0, 1, 0);
        return shift(node.vector("translation", 0).plus(centre))
                .after(rotation(node.values("rotation", 0, 0, 1, 0), 1))
                .after(rotation(scaleAxes, 1))
                .after(scaling(node.vector(node.fields().containsKey("scale") ? "scale" : "scaleFactor", 1)))
                .after(rotation(scaleAxes, -1))
                .after(shift(centre.times(-1)));
    }

    /** VRML 1 multiplies row vectors, so the translation is the matrix's last row. */
    static Affine ofMatrix(VrmlNode node) {
        double[] m = node.values("matrix", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
        return new Affine(row(m, 0), row(m, 4), row(m, 8), row(m, 12));
    }

    private static Vec3 row(double[] matrix, int from) {
        return new Vec3(matrix[from], matrix[from + 1], matrix[from + 2]).times(1 / matrix[15]);
    }

    private static Affine shift(Vec3 by) {
        return new Affine(IDENTITY.x, IDENTITY.y, IDENTITY.z, by);
    }

    private static Affine scaling(Vec3 by) {
        return new Affine(new Vec3(by.x(), 0, 0), new Vec3(0, by.y(), 0), new Vec3(0, 0, by.z()), Vec3.ZERO);
    }

    private static Affine rotation(double[] axisAndAngle, int sense) {
        Vec3 axis = new Vec3(axisAndAngle[0], axisAndAngle[1], axisAndAngle[2]).unit();
        double angle = axis.length() == 0 ? 0 : sense * axisAndAngle[3];
        return new Affine(
                turned(IDENTITY.x, axis, angle),
                turned(IDENTITY.y, axis, angle),
                turned(IDENTITY.z, axis, angle),
                Vec3.ZERO);
    }

    /** Rodrigues' formula, with the sine and cosine that are the same on every machine. */
    private static Vec3 turned(Vec3 v, Vec3 axis, double angle) {
        double cos = StrictMath.cos(angle);
        return v.times(cos).plus(axis.cross(v).times(StrictMath.sin(angle))).plus(axis.times(axis.dot(v) * (1 - cos)));
    }

    /** The placement that applies {@code inner} first. */
    Affine after(Affine inner) {
        return new Affine(along(inner.x), along(inner.y), along(inner.z), apply(inner.origin));
    }

    Vec3 apply(Vec3 point) {
        return origin.plus(along(point));
    }

    private Vec3 along(Vec3 v) {
        return x.times(v.x()).plus(y.times(v.y())).plus(z.times(v.z()));
    }

    /** The most that it lengthens a step along an axis. */
    double stretch() {
        return Math.max(x.length(), Math.max(y.length(), z.length()));
    }
}
