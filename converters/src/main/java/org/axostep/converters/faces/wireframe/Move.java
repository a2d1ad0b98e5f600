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
 * @param cost how unlikely it is, less a reward for each prediction that it confirms
 * @param doubt the part of the cost that a flawless drawing would not bring
 */
record Move(
        int in, int seed, int out, int segment, int far, List<Depths.Condition> conditions, double cost, double doubt) {
    /** A corner that misses its face's plane by over five and a half standard deviations is not on it. */
    static final double IMPOSSIBLE = 15;

    static Move start(int seed, int segment, double doubt) {
        return new Move(OpenShell.NONE, seed, OpenShell.NONE, segment, OpenShell.NONE, List.of(), doubt, doubt);
    }

    static Move link(int in, int out, double doubt) {
        return new Move(in, OpenShell.NONE, out, OpenShell.NONE, OpenShell.NONE, List.of(), doubt, doubt);
    }

    static Move edge(int in, int segment, int far, double doubt) {
        return new Move(in, OpenShell.NONE, OpenShell.NONE, segment, far, List.of(), doubt, doubt);
    }

    Move plus(List<Depths.Condition> said, double moreCost, double moreDoubt) {
        return new Move(in, seed, out, segment, far, said, cost + moreCost, doubt + moreDoubt);
    }

    Move rewarded(double reward) {
        return plus(conditions, -reward, 0);
    }
}
