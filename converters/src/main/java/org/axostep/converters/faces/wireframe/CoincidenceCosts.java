package org.axostep.converters.faces.wireframe;

/** What it costs to take corners and edges for hidden behind each other, before depths are looked at. */
final class CoincidenceCosts {

    /**
     * In nats, for an edge on a stretch of line that is already accounted for. Tuned on isometrics whose lines fall on
     * each other.
     */
    private static final double OVERLAP = 1.5;

    /**
     * In nats, for two edges that leave a corner along one line, which takes a face seen edge-on. Tuned on isometrics
     * whose lines fall on each other.
     */
    private static final double SAME_RAY = 0.8;

    /** In nats, for each edge of a corner after its third. Tuned on isometrics whose lines fall on each other. */
    private static final double FURTHER_EDGE = 0.7;

    /** In nats, for a second corner where five or more lines meet, which one corner seldom has. */
    private static final double SECOND_AT_FIVE_LINES = 0.3;

    /** The same where four meet, so that two of its edges must lie on others. */
    private static final double SECOND_AT_FOUR_LINES = 1;

    /** The same where all of its edges must lie on others. */
    private static final double SECOND_AT_FEWER_LINES = 3;

    /** In nats, more for a third corner at one place. */
    private static final double THIRD_CORNER = 2;

    private final SearchState state;
    private final EdgeChoices choices;
    private final OpenShell surface;

    CoincidenceCosts(SearchState state) {
        this.state = state;
        choices = state.choices;
        surface = state.surface;
    }

    double segmentCost(EdgeChoices.Segment segment) {
        for (int piece : segment.pieces()) {
            if (surface.cover[piece] >= choices.pieces.get(piece).layers()) {
                return segment.cost() + OVERLAP;
            }
        }
        return segment.cost();
    }

    /** The cost of one more edge at a corner: a fourth is uncommon, and two along one ray need a face seen edge-on. */
    double edgeCost(int corner, EdgeChoices.Segment segment) {
        if (!choices.loose) {
            return 0;
        }
        int node = surface.node[corner];
        double cost = surface.degree[corner] >= 3 ? FURTHER_EDGE : 0;
        for (int dart = surface.firstDart[corner]; dart != OpenShell.NONE; dart = surface.sibling[dart]) {
            if (choices.segments.get(surface.segment[dart / 2]).ray(node) == segment.ray(node)) {
                cost += SAME_RAY;
            }
        }
        return cost;
    }

    /** The cost of a further corner at a node. The fewer lines meet there, the more must hide behind each other. */
    double cornerCost(int node) {
        if (surface.lastAtNode[node] == OpenShell.NONE) {
            return 0;
        }
        int lines = 0;
        for (int ray : choices.rays(node)) {
            lines += Math.max(1, choices.pieces.get(ray).layers());
        }
        double third = surface.earlierAtNode[surface.lastAtNode[node]] == OpenShell.NONE ? 0 : THIRD_CORNER;
        return third + (lines >= 5 ? SECOND_AT_FIVE_LINES : lines == 4 ? SECOND_AT_FOUR_LINES : SECOND_AT_FEWER_LINES);
    }

    /** The cost of giving a corner no more edges. */
    double closingCost(int corner, int fanSize, int in) {
        if (fanSize < 3 || fanSize < surface.degree[corner] || (corner == state.seed && isMirrored(in))) {
            return Move.IMPOSSIBLE;
        }
        int node = surface.node[corner];
        for (int ray : choices.rays(node)) {
            if (state.isUncovered(ray) && !choices.passes(node, ray)) {
                return !choices.loose ? Move.IMPOSSIBLE : hasOtherOpenCorner(corner) ? 0 : cornerCost(node);
            }
        }
        return 0;
    }

    /** Every surface can be walked both ways round. Keeps the one whose first edge is followed by the lower segment. */
    private boolean isMirrored(int closing) {
        int first = surface.firstDart[state.seed];
        while (surface.sibling[first] != OpenShell.NONE) {
            first = surface.sibling[first];
        }
        int after = surface.next[first ^ 1];
        int before = surface.previous[first] == OpenShell.NONE ? closing : surface.previous[first];
        return after != OpenShell.NONE && surface.segment[after / 2] > surface.segment[before / 2];
    }

    private boolean hasOtherOpenCorner(int corner) {
        for (int other = surface.lastAtNode[surface.node[corner]];
                other != OpenShell.NONE;
                other = surface.earlierAtNode[other]) {
            if (other != corner && !surface.isClosed(other)) {
                return true;
            }
        }
        return false;
    }
}
