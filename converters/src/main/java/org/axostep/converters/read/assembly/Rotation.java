package org.axostep.converters.read.assembly;

import java.util.List;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/**
 * The exact rotation nearest to a matrix of rounded numbers.
 *
 * @param rows its three rows
 * @param error the angle by which the rounding may have turned it, in radians
 */
record Rotation(List<Vec3> rows, double error) {
    static final Rotation NONE = new Rotation(List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)), 0);

    /** Four decimals move an entry by 5e-5, and the product of two unit rows by at most 2 * sqrt(3) times that. */
    private static final double MAX_DEFECT = 2e-4;

    /** Rounding turns a matrix about as much as it distorts it, but only the distortion can be seen. */
    private static final double TURN_PER_DEFECT = 2;

    /** Each step squares the defect, so two take the largest one down to about 1e-15. */
    private static final int STEPS = 2;

    /** Refuses a matrix that is not a rotation; {@code part} names its owner at the start of a sentence. */
    static Rotation of(List<Vec3> given, String part) {
        double defect = defect(given);
        if (!(defect <= MAX_DEFECT)) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    part + " has a rotation that scales or shears it. Give three rows of length 1 that are square"
                            + " to each other, to at least four decimals.");
        }
        if (given.get(0).cross(given.get(1)).dot(given.get(2)) < 0) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    part + " has a rotation that mirrors it (its determinant is -1). Correct the signs, or save the"
                            + " mirrored part as a file of its own.");
        }
        List<Vec3> rows = given;
        for (int step = 0; step < STEPS; step++) {
            rows = List.of(squared(rows, 0), squared(rows, 1), squared(rows, 2));
        }
        return new Rotation(rows, TURN_PER_DEFECT * defect);
    }

    /** The largest entry of R Rt - I. */
    private static double defect(List<Vec3> rows) {
        double defect = 0;
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                defect = Math.max(defect, Math.abs(rows.get(i).dot(rows.get(j)) - (i == j ? 1 : 0)));
            }
        }
        return defect;
    }

    /** One row of (3 I - R Rt) R / 2, Newton's step towards the nearest orthogonal matrix. */
    private static Vec3 squared(List<Vec3> rows, int index) {
        Vec3 row = rows.get(index);
        Vec3 sum = row.times(1.5);
        for (Vec3 other : rows) {
            sum = sum.minus(other.times(row.dot(other) / 2));
        }
        return sum;
    }
}
