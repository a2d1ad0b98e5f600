package org.axostep.converters.faces.wireframe;

import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Vec2;

/** Questions about the chains of corners that are joined into a face. The second chain starts where the first ends. */
final class Chains {
    /** Up to this many noises deep, a crossing may be the drawing's fault. */
    static final double FORGIVEN = 3;

    private Chains() {}

    /** The cost of the joined chain crossing itself in the drawing, which no flat face does; {@code crossing} where it surely does. */
    static double tangle(Vec2[] place, int[] before, int[] after, double noise, double crossing) {
        double cost = 0;
        for (int j = 1; j < after.length; j++) {
            Vec2 from = place[after[j - 1]];
            Vec2 to = place[after[j]];
            for (int i = 0; i + 1 < before.length; i++) {
                boolean closes = i == 0 && j == after.length - 1 && before.length + after.length > 4;
                if (before[i] == after[j] && !closes) {
                    return Double.POSITIVE_INFINITY;
                }
                double depth = Flat.crossingDepth(place[before[i]], place[before[i + 1]], from, to) / noise;
                cost += depth > FORGIVEN ? crossing : depth;
            }
        }
        return cost;
    }

    /** How well a chain fixes a plane: the area that it spans, and less than any area for a single edge. */
    static double span(Vec2[] place, int[] chain) {
        if (chain.length < 3) {
            return -1;
        }
        int[] anchors = Coplanar.anchors(place, chain);
        return Math.abs(Coplanar.twiceArea(place[anchors[0]], place[anchors[1]], place[anchors[2]]));
    }

    /** The corners, two at most, that with its shared ends fix a chain's plane. The two ends may be the same. */
    static int[] outliers(Vec2[] place, int[] chain, int joint, int otherJoint) {
        if (otherJoint != joint) {
            return chain.length < 3 ? new int[0] : new int[] {Coplanar.farthest(place, chain, joint, otherJoint)};
        }
        int far = Coplanar.farthest(place, chain, joint);
        return chain.length < 3 ? new int[] {far} : new int[] {far, Coplanar.farthest(place, chain, joint, far)};
    }
}
