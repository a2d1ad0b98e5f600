package org.axostep.converters.read.step;

import org.axostep.schemas.Vec3;

/** A rigid motion: where it takes the origin and the three axes. */
record Motion(Vec3 origin, Vec3 x, Vec3 y, Vec3 z) {
    static final Motion NONE = new Motion(Vec3.ZERO, new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    /** The motion onto an AXIS2_PLACEMENT_3D, in millimetres. */
    static Motion onto(Instance placement, double mmPerUnit) {
        if (!placement.is("AXIS2_PLACEMENT_3D")) {
            throw placement.fault("places a part, which only an AXIS2_PLACEMENT_3D may do here");
        }
        Vec3 z = placement.isRef(2) ? placement.ref(2).triple().unit() : NONE.z;
        Vec3 towardsX = placement.isRef(3) ? placement.ref(3).triple() : z.y() == 0 && z.z() == 0 ? NONE.y : NONE.x;
        Vec3 y = z.cross(towardsX).unit();
        if (!(y.length() > 0)) {
            throw placement.fault("has axes that are zero or parallel");
        }
        return new Motion(placement.ref(1).triple().times(mmPerUnit), y.cross(z), y, z);
    }

    Vec3 apply(Vec3 point) {
        return origin.plus(turn(point));
    }

    /** The motion that does {@code first} and then this. */
    Motion after(Motion first) {
        return new Motion(apply(first.origin), turn(first.x), turn(first.y), turn(first.z));
    }

    Motion inverse() {
        return new Motion(unturn(origin).times(-1), unturn(NONE.x), unturn(NONE.y), unturn(NONE.z));
    }

    private Vec3 turn(Vec3 v) {
        return x.times(v.x()).plus(y.times(v.y())).plus(z.times(v.z()));
    }

    private Vec3 unturn(Vec3 v) {
        return new Vec3(x.dot(v), y.dot(v), z.dot(v));
    }
}
