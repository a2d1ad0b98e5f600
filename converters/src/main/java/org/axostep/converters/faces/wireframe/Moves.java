package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.List;

/** Lists the ways to go on from one state, each with its cost as a negative log-likelihood. */
final class Moves {
    /** Of two surfaces on the same edges, the one with more faces has fewer handles. */
    private static final double CLOSING_REWARD = 1.5;

    /**
     * In nats, the only credit where lines may fall on each other. States then grow in different places, and other
     * credits would favour those that happen to earn them first.
     */
    private static final double MEETING_REWARD = 0.4;

    /** How many open darts are tried for the one with the least likely moves. It bounds the work of a step. */
    private static final int LOOKAHEAD = 24;

    /** The likelihood below which a dart is as good as a dead end, so that no other need be tried. */
    private static final double SURE = 0.01;
    /** A chain of one edge has no plane to choose by, so it waits as if it had this many more ways on. */
    private static final int NO_PLANE = 8;

    private final SearchState state;
    private final EdgeChoices choices;
    private final OpenShell surface;

    private final CoincidenceCosts priors;
    private final DepthCosts evidence;
    private final List<Move> found = new ArrayList<>();

    /** The sum of the likelihoods of the first {@code counted} moves. */
    private double likelihood;

    private int counted;

    private Moves(SearchState state) {
        this.state = state;
        choices = state.choices;
        surface = state.surface;
        priors = new CoincidenceCosts(state);
        evidence = new DepthCosts(state);
    }

    static List<Move> from(SearchState state) {
        Moves moves = new Moves(state);
        if (state.surface.openCount == 0) {
            moves.startPiece();
            return moves.found;
        }
        int dart = moves.surestDart();
        moves.extend(dart, Double.POSITIVE_INFINITY);
        return state.choices.loose && moves.rank(dart) > 1 ? tightest(state, moves, dart) : moves.found;
    }

    /**
     * Where lines fall on each other, a wrong state may grow for long before it meets its contradiction. So this goes
     * on from the open dart whose moves are together the least likely, which brings a dead end or a high cost to light
     * at once.
     */
    private static List<Move> tightest(SearchState state, Moves first, int tried) {
        Moves best = first;
        for (int i = 0; i < Math.min(LOOKAHEAD, state.surface.openCount) && best.likelihood() > SURE; i++) {
            int dart = state.surface.open[i];
            if (dart != tried && state.surface.previous[dart] != OpenShell.NONE) {
                Moves other = new Moves(state);
                other.extend(dart, best.likelihood());
                best = other.likelihood() < best.likelihood() ? other : best;
            }
        }
        return best.found;
    }

    private double likelihood() {
        for (; counted < found.size(); counted++) {
            likelihood += Math.exp(-found.get(counted).cost());
        }
        return likelihood;
    }

    private void startPiece() {
        if (!surface.hasRoom() || !surface.hasRoomForCorners(2)) {
            return;
        }
        List<Integer> seeds = choices.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            int node = seeds.get(surface.corners == 0 ? (i + state.attempt) % seeds.size() : i);
            for (int ray : choices.rays(node)) {
                if (state.isUncovered(ray) && !choices.passes(node, ray)) {
                    startPiece(node, ray);
                    return;
                }
            }
        }
    }

    private void startPiece(int node, int ray) {
        for (int s : choices.segmentsAt(node)) {
            EdgeChoices.Segment segment = choices.segments.get(s);
            if (segment.ray(node) == ray) {
                Move start = Move.start(
                        node,
                        s,
                        priors.segmentCost(segment) + priors.cornerCost(node) + priors.cornerCost(segment.other(node)));
                found.add(start.plus(
                        List.of(evidence.parallel(segment, node, surface.corners, surface.corners + 1)), 0, 0));
                double stray = evidence.strayCost(segment);
                found.add(start.plus(List.of(), stray, stray));
            }
        }
    }

    /** Forced moves first, then the dart with the fewest ways on among those whose face already has a plane. */
    private int surestDart() {
        int best = OpenShell.NONE;
        int fewest = Integer.MAX_VALUE;
        for (int i = 0; i < surface.openCount && fewest > 0; i++) {
            int rank = rank(surface.open[i]);
            if (rank < fewest) {
                best = surface.open[i];
                fewest = rank;
            }
        }
        return best;
    }

    private int rank(int dart) {
        int corner = surface.head[dart];
        if (surface.tail(surface.chainEnd[dart]) == corner || (corner == state.seed && surface.degree[corner] < 3)) {
            return 0;
        }
        int ways = choices.segmentsAt(surface.node[corner]).size() - surface.links[corner] - 1;
        return ways <= 1 ? 1 : ways + (surface.previous[dart] == OpenShell.NONE ? NO_PLANE : 0);
    }

    /** Lists the moves from a dart, but stops once they are together as likely as {@code enough}. */
    private void extend(int in, double enough) {
        int corner = surface.head[in];
        int first = surface.chainEnd[in];
        if (surface.tail(first) == corner) {
            link(in, first, new int[0]);
            return;
        }
        int[] chain = surface.chain(first);
        for (int out = surface.firstDart[corner]; out != OpenShell.NONE; out = surface.sibling[out]) {
            if (surface.previous[out] == OpenShell.NONE) {
                link(in, out, chain);
            }
        }
        if (surface.hasRoom()) {
            for (int s : choices.segmentsAt(surface.node[corner])) {
                if (choices.loose || surface.cover[s] == 0) {
                    addEdge(in, s, chain);
                }
                if (enough < Double.POSITIVE_INFINITY && likelihood() >= enough) {
                    return;
                }
            }
        }
    }

    /** Goes on along an edge that the corner already has. An empty chain means that this closes the loop. */
    private void link(int in, int out, int[] chain) {
        int corner = surface.head[in];
        int fanStart = in ^ 1;
        int fanSize = 1;
        for (; surface.previous[fanStart] != OpenShell.NONE; fanSize++) {
            fanStart = surface.previous[fanStart] ^ 1;
        }
        double cost = out == fanStart ? priors.closingCost(corner, fanSize, in) : 0;
        if (cost >= Move.IMPOSSIBLE) {
            return;
        }
        if (chain.length == 0) {
            found.add(Move.link(in, out, cost).rewarded(choices.loose ? MEETING_REWARD : CLOSING_REWARD));
        } else {
            evidence.weigh(Move.link(in, out, cost), chain, surface.chain(out), found);
        }
    }

    /** Goes on along a new edge, to each corner that it could end at. */
    private void addEdge(int in, int s, int[] chain) {
        int corner = surface.head[in];
        EdgeChoices.Segment segment = choices.segments.get(s);
        int node = segment.other(surface.node[corner]);
        double cost = priors.segmentCost(segment) + priors.edgeCost(corner, segment);
        for (int far = surface.lastAtNode[node]; far != OpenShell.NONE; far = surface.earlierAtNode[far]) {
            if (!surface.isClosed(far) && !surface.adjacent(corner, far)) {
                Move move = Move.edge(in, s, far, cost + priors.edgeCost(far, segment));
                evidence.weigh(
                        move.rewarded(choices.loose ? MEETING_REWARD : 0), chain, new int[] {corner, far}, found);
            }
        }
        if ((choices.loose || surface.lastAtNode[node] == OpenShell.NONE) && surface.hasRoomForCorners(1)) {
            int far = surface.corners;
            surface.place[far] = choices.points[node];
            state.depths.guess(far, state.depths.mean(corner));
            evidence.weigh(
                    Move.edge(in, s, far, cost + priors.cornerCost(node)), chain, new int[] {corner, far}, found);
        }
    }
}
