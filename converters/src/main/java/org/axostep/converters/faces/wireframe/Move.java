package org.axostep.converters.faces.wireframe;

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
 * @param priority orders the beam, lowest first: the cost, plus the misses that noise brings anyway, less a credit for
 * each prediction that the move confirms
 * @param cost in nats, how much less likely it is than a move in a flawless drawing
 */
record Move(
        int in,
        int seed,
        int out,
        int segment,
        int far,
        List<DepthFilter.Condition> conditions,
        double priority,
        double cost) {
    /** A corner that misses its face's plane by over five and a half standard deviations is not on it. */
    static final double IMPOSSIBLE = 15;

    static Move start(int seed, int segment, double cost) {
        return new Move(OpenShell.NONE, seed, OpenShell.NONE, segment, OpenShell.NONE, List.of(), cost, cost);
    }

    static Move link(int in, int out, double cost) {
        return new Move(in, OpenShell.NONE, out, OpenShell.NONE, OpenShell.NONE, List.of(), cost, cost);
    }

    static Move edge(int in, int segment, int far, double cost) {
        return new Move(in, OpenShell.NONE, OpenShell.NONE, segment, far, List.of(), cost, cost);
    }

    Move plus(List<DepthFilter.Condition> said, double morePriority, double moreCost) {
        return new Move(in, seed, out, segment, far, said, priority + morePriority, cost + moreCost);
    }

    Move rewarded(double reward) {
        return plus(conditions, -reward, 0);
    }
}
