package org.axostep.converters.clash;

import org.axostep.schemas.Assembly;
import org.axostep.schemas.Vec3;

/** A rigid motion: the three rows of its rotation, then its translation. */
record Motion(Vec3 rowX, Vec3 rowY, Vec3 rowZ, Vec3 shift) {
    static Motion of(Assembly.Placed part) {
        return new Motion(
                part.rotation().get(0), part.rotation().get(1), part.rotation().get(2), part.translation());
    }

    Vec3 apply(Vec3 p) {
        return new Vec3(rowX.dot(p) + shift.x(), rowY.dot(p) + shift.y(), rowZ.dot(p) + shift.z());
    }

    /** This motion followed by the inverse of {@code frame}: from this part's coordinates to that one's. */
    Motion into(Motion frame) {
        return new Motion(
                turnBack(frame.column(0)),
                turnBack(frame.column(1)),
                turnBack(frame.column(2)),
                frame.turnBack(shift.minus(frame.shift)));
    }

    private Vec3 turnBack(Vec3 v) {
        return rowX.times(v.x()).plus(rowY.times(v.y())).plus(rowZ.times(v.z()));
    }

    private Vec3 column(int axis) {
        return new Vec3(rowX.get(axis), rowY.get(axis), rowZ.get(axis));
    }
}
