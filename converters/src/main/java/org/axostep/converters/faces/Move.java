package org.axostep.converters.faces;

import java.util.List;

/**
 * One way to go on from a state of the search.
 *
 * @param in the open dart to continue, or none to start a new piece at node {@code seed}
 * @param seed the node at which a new piece starts
 * @param out the dart to continue with, or none to add an edge on {@code segment}
 * @param segment where the new edge lies
 * @param far the corner at which the new edge ends; one past the last for a new corner
 * @param conditions what it says of the depths
 * @param cost how unlikely it is, less a reward for each prediction that it confirms
 * @param doubt the part of the cost that a flawless drawing would not bring
 */
record Move(
        int in,
        int seed,
        int out,
        int segment,
        int far,
        List<Depths.Condition> conditions,
        double cost,
        double doubt) {}
