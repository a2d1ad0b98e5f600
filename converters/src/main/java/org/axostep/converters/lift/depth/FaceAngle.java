package org.axostep.converters.lift.depth;

import org.axostep.schemas.Vec3;

/** The angle of a face at one corner, as the numbers of that corner and of its neighbours in the loop. */
public record FaceAngle(int before, int at, int after) {

    /** From the corner to the one before. */
    public Vec3 back(Vec3[] points) {
        return points[before].minus(points[at]);
    }

    /** From the corner to the one after. */
    public Vec3 onward(Vec3[] points) {
        return points[after].minus(points[at]);
    }

    /** The three corners in order, as the unknowns of a linear condition. */
    public int[] corners() {
        return new int[] {before, at, after};
    }

    FaceAngle shifted(int offset) {
        return new FaceAngle(before + offset, at + offset, after + offset);
    }
}
