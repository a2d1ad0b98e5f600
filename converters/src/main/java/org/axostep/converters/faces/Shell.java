package org.axostep.converters.faces;

import java.util.List;
import org.axostep.schemas.Vec3;

/**
 * Closed loops on part of a drawing.
 *
 * @param corners each corner's place at size 1, and its provisional depth
 * @param loops the corners of each loop
 * @param doubt how much less likely it is than a flawless reading, as a natural logarithm
 */
record Shell(List<Vec3> corners, List<List<Integer>> loops, double doubt) {
    /** A shell this much more doubtful than another of the same lines is not worth keeping. */
    static final double HOPELESS = 7;
}
