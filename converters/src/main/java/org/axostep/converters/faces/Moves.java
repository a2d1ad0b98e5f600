package org.axostep.converters.faces;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.geometry.Coplanar;
import org.axostep.converters.geometry.Directions;
import org.axostep.schemas.Vec2;

/** Lists the ways to go on from one state, each with its cost as a negative log-likelihood. */
final class Moves {
    /** A corner that misses its face's plane by over five and a half standard deviations is not on it. */
    private static final double IMPOSSIBLE = 15;
    /** Misses up to this cost are what noise brings anyway. */
    private static final double ORDINARY = 4;
    /** The most that one confirmed prediction counts for, so that a single coincidence cannot decide. */
    private static final double GREATEST_REWARD = 3;

    private static final double CLOSING_REWARD = 1.5;

    /** On a loose board states grow in different places and would earn at different times, so only meeting up counts. */
    private static final double MEETING_REWARD = 0.4;
    /** For an edge between two corners of a face that is no edge of that face. */
    private static final double CHORD = 3;

    private static final double BOWTIE = 3;

    // What each coincidence costs on a loose board.
    private static final double OVERLAP = 1.5;
    private static final double SAME_RAY = 0.8;
    private static final double FURTHER_EDGE = 0.7;

    private static final int LOOKAHEAD = 24;
    private static final double SURE = 0.01;

    private final Growth state;
    private final Board board;
    private final Surface surface;

    private final List<Move> found = new ArrayList<>();

    private Moves(Growth state) {
        this.state = state;
        board = state.board;
        surface = state.surface;
    }

    static List<Move> from(Growth state) {
        Moves moves = new Moves(state);
        if (state.surface.openCount == 0) {
            moves.startPiece();
            return moves.found;
        }
        int dart = moves.surestDart();
        moves.extend(dart);
        return state.board.loose && moves.rank(dart) > 1 ? tightest(state, moves, dart) : moves.found;
    }

    /**
     * Among coincidences a wrong state can put off its contradiction for long. So this tries the open darts, and takes the
     * one whose moves are together the least likely: a dead end or a debt then shows at once.
     */
    private static List<Move> tightest(Growth state, Moves first, int tried) {
        Moves best = first;
        for (int i = 0; i < Math.min(LOOKAHEAD, state.surface.openCount) && best.likelihood() > SURE; i++) {
            int dart = state.surface.open[i];
            if (dart != tried && state.surface.previous[dart] != Surface.NONE) {
                Moves other = new Moves(state);
                other.extend(dart);
                best = other.likelihood() < best.likelihood() ? other : best;
            }
        }
        return best.found;
    }

    private double likelihood() {
        double sum = 0;
        for (Move move : found) {
            sum += Math.exp(-move.doubt());
        }
        return sum;
    }

    private void startPiece() {
        if (!surface.hasRoom() || !surface.hasRoomForCorners(2)) {
            return;
        }
        List<Integer> seeds = board.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            int node = seeds.get(surface.corners == 0 ? (i + state.attempt) % seeds.size() : i);
            for (int ray : board.rays(node)) {
                if (state.isUncovered(ray) && !board.passes(node, ray)) {
                    startPiece(node, ray);
                    return;
                }
            }
        }
    }

    private void startPiece(int node, int ray) {
        for (int s : board.segmentsAt(node)) {
            Board.Segment segment = board.segments.get(s);
            if (segment.ray(node) == ray) {
                double cost = segmentCost(segment) + cornerCost(node) + cornerCost(segment.other(node));
                Depths.Condition parallel = parallel(segment, node, surface.corners, surface.corners + 1);
                found.add(new Move(Surface.NONE, node, Surface.NONE, s, Surface.NONE, List.of(parallel), cost, cost));
                double stray = cost + strayCost(segment);
                found.add(new Move(Surface.NONE, node, Surface.NONE, s, Surface.NONE, List.of(), stray, stray));
            }
        }
    }

    /** Forced moves first, then the dart with the fewest ways on among those whose face already has a plane. */
    private int surestDart() {
        int best = Surface.NONE;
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
        int ways = board.segmentsAt(surface.node[corner]).size() - surface.links[corner] - 1;
        return ways <= 1 ? 1 : ways + (surface.previous[dart] == Surface.NONE ? 8 : 0);
    }

    private void extend(int in) {
        int corner = surface.head[in];
        int first = surface.chainEnd[in];
        if (surface.tail(first) == corner) {
            link(in, first, new int[0]);
            return;
        }
        int[] chain = surface.chain(first);
        for (int out = surface.firstDart[corner]; out != Surface.NONE; out = surface.sibling[out]) {
            if (surface.previous[out] == Surface.NONE) {
                link(in, out, chain);
            }
        }
        if (surface.hasRoom()) {
            for (int s : board.segmentsAt(surface.node[corner])) {
                if (board.loose || surface.cover[s] == 0) {
                    addEdge(in, s, chain);
                }
            }
        }
    }

    /** Goes on along an edge that the corner already has. An empty chain means that this closes the loop. */
    private void link(int in, int out, int[] chain) {
        int corner = surface.head[in];
        int fanStart = in ^ 1;
        int fanSize = 1;
        for (; surface.previous[fanStart] != Surface.NONE; fanSize++) {
            fanStart = surface.previous[fanStart] ^ 1;
        }
        double doubt = out == fanStart ? closingCost(corner, fanSize, in) : 0;
        if (doubt >= IMPOSSIBLE) {
            return;
        }
        if (chain.length == 0) {
            found.add(new Move(
                    in,
                    Surface.NONE,
                    out,
                    Surface.NONE,
                    Surface.NONE,
                    List.of(),
                    doubt - (board.loose ? MEETING_REWARD : CLOSING_REWARD),
                    doubt));
        } else {
            join(
                    new Move(in, Surface.NONE, out, Surface.NONE, Surface.NONE, List.of(), doubt, doubt),
                    chain,
                    surface.chain(out));
        }
    }

    /** The cost of giving a corner no more edges. */
    private double closingCost(int corner, int fanSize, int in) {
        if (fanSize < 3 || fanSize < surface.degree[corner] || (corner == state.seed && isMirrored(in))) {
            return IMPOSSIBLE;
        }
        int node = surface.node[corner];
        for (int ray : board.rays(node)) {
            if (state.isUncovered(ray) && !board.passes(node, ray)) {
                return !board.loose ? IMPOSSIBLE : hasOtherOpenCorner(corner) ? 0 : cornerCost(node);
            }
        }
        return 0;
    }

    /** Every surface can be walked both ways round. Keeps the one whose first edge is followed by the lower segment. */
    private boolean isMirrored(int closing) {
        int first = surface.firstDart[state.seed];
        while (surface.sibling[first] != Surface.NONE) {
            first = surface.sibling[first];
        }
        int after = surface.next[first ^ 1];
        int before = surface.previous[first] == Surface.NONE ? closing : surface.previous[first];
        return after != Surface.NONE && surface.segment[after / 2] > surface.segment[before / 2];
    }

    private boolean hasOtherOpenCorner(int corner) {
        for (int other = surface.lastAtNode[surface.node[corner]];
                other != Surface.NONE;
                other = surface.earlierAtNode[other]) {
            if (other != corner && !surface.isClosed(other)) {
                return true;
            }
        }
        return false;
    }

    /** Goes on along a new edge, to each corner that it could end at. */
    private void addEdge(int in, int s, int[] chain) {
        int corner = surface.head[in];
        Board.Segment segment = board.segments.get(s);
        int node = segment.other(surface.node[corner]);
        double cost = segmentCost(segment) + edgeCost(corner, segment);
        for (int far = surface.lastAtNode[node]; far != Surface.NONE; far = surface.earlierAtNode[far]) {
            if (!surface.isClosed(far) && !surface.adjacent(corner, far)) {
                double total = cost + edgeCost(far, segment);
                join(
                        new Move(
                                in,
                                Surface.NONE,
                                Surface.NONE,
                                s,
                                far,
                                List.of(),
                                total - (board.loose ? MEETING_REWARD : 0),
                                total),
                        chain,
                        new int[] {corner, far});
            }
        }
        if ((board.loose || surface.lastAtNode[node] == Surface.NONE) && surface.hasRoomForCorners(1)) {
            int far = surface.corners;
            surface.place[far] = board.points[node];
            state.depths.guess(far, state.depths.mean(corner));
            double total = cost + cornerCost(node);
            join(new Move(in, Surface.NONE, Surface.NONE, s, far, List.of(), total, total), chain, new int[] {
                corner, far
            });
        }
    }

    private double segmentCost(Board.Segment segment) {
        for (int piece : segment.pieces()) {
            if (surface.cover[piece] >= board.pieces.get(piece).layers()) {
                return segment.cost() + OVERLAP;
            }
        }
        return segment.cost();
    }

    /** The cost of one more edge at a corner: a fourth is uncommon, and two along one ray need a face seen edge-on. */
    private double edgeCost(int corner, Board.Segment segment) {
        if (!board.loose) {
            return 0;
        }
        int node = surface.node[corner];
        double cost = surface.degree[corner] >= 3 ? FURTHER_EDGE : 0;
        for (int dart = surface.firstDart[corner]; dart != Surface.NONE; dart = surface.sibling[dart]) {
            if (board.segments.get(surface.segment[dart / 2]).ray(node) == segment.ray(node)) {
                cost += SAME_RAY;
            }
        }
        return cost;
    }

    /** The cost of a further corner at a node. The fewer lines meet there, the more must hide behind each other. */
    private double cornerCost(int node) {
        if (surface.lastAtNode[node] == Surface.NONE) {
            return 0;
        }
        int lines = 0;
        for (int ray : board.rays(node)) {
            lines += Math.max(1, board.pieces.get(ray).layers());
        }
        int third = surface.earlierAtNode[surface.lastAtNode[node]] == Surface.NONE ? 0 : 2;
        return third + (lines >= 5 ? 0.3 : lines == 4 ? 1 : 3);
    }

    /** Offers the move that makes two chains one face, if that face can be a simple, flat polygon. */
    private void join(Move move, int[] before, int[] after) {
        double tangle = Chains.tangle(
                surface.place, before, after, board.noise, board.kind == Board.Kind.TANGLED ? BOWTIE : IMPOSSIBLE);
        if (tangle >= IMPOSSIBLE) {
            return;
        }
        tangle += CHORD * chords(before, after);
        List<Depths.Condition> conditions = new ArrayList<>();
        double reach = surface.place[after[0]].distance(surface.place[after[1]]);
        double cost = move.cost() + tangle;
        flatFace(before, after, conditions);
        double doubt = move.doubt() + tangle;
        int planar = conditions.size();
        Board.Segment segment = move.out() == Surface.NONE ? board.segments.get(move.segment()) : null;
        if (segment != null && board.directions.size(segment.direction()) > 1) {
            conditions.add(parallel(segment, surface.node[after[0]], after[0], after[1]));
        }
        Depths.Surprise[] surprises = state.depths.preview(conditions);
        // Where many edges meet, as in a regular solid, loops that are no faces are flat too, and most faces are
        // triangles.
        boolean crowded = !board.loose && board.rays(surface.node[after[0]]).size() > 4;
        cost -= crowded && drawnEdges(before[before.length - 2], after[1]) > 0 ? CLOSING_REWARD : 0;
        for (int i = 0; i < planar; i++) {
            if (surprises[i].cost() >= IMPOSSIBLE) {
                return;
            }
            cost += surprises[i].cost() - (crowded ? 0 : reward(surprises[i], reach));
            doubt += Math.max(0, surprises[i].cost() - ORDINARY);
        }
        if (segment == null || conditions.size() == planar) {
            offer(move, conditions, cost, doubt);
            return;
        }
        // An edge may merely look parallel to others. Where nothing tells yet, both ways stay open.
        Depths.Surprise slope = surprises[planar];
        double parallel = slope.cost() - reward(slope, reach);
        double stray = strayCost(segment);
        boolean untold = slope.variance() > 25 * conditions.get(planar).noise();
        if (parallel <= stray) {
            offer(move, conditions, cost + parallel, doubt);
        }
        if (parallel > stray || untold) {
            offer(move, conditions.subList(0, planar), cost + stray, doubt + stray);
        }
    }

    /** How many edges from the joint lead back into the chain before it. */
    private int chords(int[] before, int[] after) {
        int joint = surface.node[after[0]];
        int count = 0;
        for (int i = 0;
                i + 2 < before.length && !board.loose && board.rays(joint).size() > 3;
                i++) {
            count += before[i] == after[1] ? 0 : drawnEdges(after[0], before[i]);
        }
        return count;
    }

    private int drawnEdges(int corner, int other) {
        int count = 0;
        for (int s : board.segmentsAt(surface.node[corner])) {
            count += board.points[board.segments.get(s).other(surface.node[corner])].equals(surface.place[other])
                    ? 1
                    : 0;
        }
        return count;
    }

    private void offer(Move move, List<Depths.Condition> conditions, double cost, double doubt) {
        found.add(new Move(move.in(), move.seed(), move.out(), move.segment(), move.far(), conditions, cost, doubt));
    }

    /** Adds the conditions for the two chains to share a plane. A plane seen edge-on says nothing of depths. */
    private void flatFace(int[] before, int[] after, List<Depths.Condition> conditions) {
        int joint = after[0];
        Vec2[] place = surface.place;
        boolean beforeLeads = Chains.span(place, before) >= Chains.span(place, after);
        int[] base = beforeLeads ? before : after;
        int[] rest = beforeLeads ? after : before;
        if (base.length < 3) {
            return;
        }
        int[] anchors = Coplanar.anchors(place, base);

        for (int corner :
                Chains.outliers(place, rest, joint, before[0] == after[after.length - 1] ? before[0] : joint)) {
            Coplanar form = Coplanar.of(place[anchors[0]], place[anchors[1]], place[anchors[2]], place[corner]);

            if (form.height() > 3 * board.noise) {
                conditions.add(state.coplanar(form, anchors[0], anchors[1], anchors[2], corner));
            }
        }
    }

    /** That the edge from {@code near}, at this node, to {@code far} has the slope of its class. */
    private Depths.Condition parallel(Board.Segment segment, int node, int near, int far) {
        int slope = state.slopeOf(segment.direction());
        double run = board.points[segment.other(node)]
                .minus(board.points[node])
                .dot(board.directions.direction(segment.direction()));
        double steepness = 1 + Math.min(25, Math.pow(state.depths.mean(slope), 2));
        return new Depths.Condition(
                new int[] {far, near, slope}, new double[] {1, -1, -run}, 0, 2 * board.noise * board.noise * steepness);
    }

    /** The cost of looking parallel by chance, which is likelier the less sure the direction is and the fewer share it. */
    private double strayCost(Board.Segment segment) {
        double spread =
                Directions.spread(board.points[segment.from()].distance(board.points[segment.to()]), board.noise);
        // All edges of a face seen edge-on look parallel, so among lines that run into each other it is no surprise.
        boolean inLine = board.loose
                && (segment.pieces().length > 1
                        || board.passes(segment.from(), segment.pieces()[0])
                        || board.passes(segment.to(), segment.pieces()[0]));
        double share = inLine ? 0.5 : board.directions.size(segment.direction()) > 3 ? 1 : 0.5;
        return share * Math.min(3, Math.log(0.4 / spread));
    }

    /** A condition confirms something as far as its outcome was predicted more closely than chance would. */
    private double reward(Depths.Surprise surprise, double reach) {
        return board.loose
                ? 0
                : Math.max(0, Math.min(GREATEST_REWARD, Math.log(0.5 * reach / Math.sqrt(surprise.variance()))));
    }
}
