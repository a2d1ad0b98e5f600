package org.axostep.converters.lift.place;

import java.util.List;
import org.axostep.converters.lift.depth.AxisEdges;
import org.axostep.converters.lift.verify.LoopOverlaps;

/**
 * One place for one piece.
 *
 * @param piece the piece
 * @param depths the depths of its corners
 * @param labels its edges that run along the axes
 * @param joints its loops that lie in another piece's face, or that hold one
 * @param role what it is there
 * @param cost in nats, how unusual that is
 * @param guessed whether its lines and joints leave its shape open
 */
public record Mate(
        int piece,
        double[] depths,
        AxisEdges labels,
        List<LoopOverlaps.Joint> joints,
        Role role,
        double cost,
        boolean guessed) {
    public enum Role {
        BODY,
        THROUGH_HOLE,
        POCKET,
        BOSS,
        BRIDGE,
        APART
    }
}
