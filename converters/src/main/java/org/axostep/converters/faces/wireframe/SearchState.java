package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** One state of the search: a partial surface, what it implies for the depths, and how likely it is. */
final class SearchState {
    /** The slope given to each of a piece's first three edges. Any corner that is not flat serves to find faces. */
    private static final double GAUGE_SLOPE = 0.7;
    /** A handle in a connected wireframe is rare, and a wrong surface nearly always has some. */
    private static final double HANDLE = 0.45;

    /** In nats, the most for a corner whose three faces lie in one plane. */
    private static final double FLAT_CORNER = 12;

    /** The same for two of the faces at a corner of more edges, whose order round it is less sure. */
    private static final double FLAT_EDGE = 5;

    /** In noises: two corners are known to meet only if their gap in depth is known to within this. */
    private static final double SURE_GAP = 20;

    final EdgeChoices choices;
    final OpenShell surface;
    final DepthFilter depths;
    /** Each attempt starts at another corner, and so meets the hard places from another side. */
    final int attempt;
    /** The first corner of the piece being grown. */
    int seed;

    /** Orders the beam, lowest first: see {@link Move}. */
    double priority;

    /** In nats, against a flawless reading. */
    double cost;
    /** The same for states that made the same links. */
    long signature;

    private int pieces;

    SearchState(EdgeChoices choices, int attempt) {
        this.choices = choices;
        this.attempt = attempt;
        surface = new OpenShell(choices);
        depths = new DepthFilter(surface.node.length + choices.directions.count());
    }

    SearchState(SearchState other) {
        choices = other.choices;
        attempt = other.attempt;
        surface = new OpenShell(other.surface);
        depths = new DepthFilter(other.depths);
        seed = other.seed;
        priority = other.priority;
        cost = other.cost;
        signature = other.signature;
        pieces = other.pieces;
    }

    /** The unknown that holds the depth per unit length shared by a class of parallels. A corner's depth has its own number. */
    int slopeOf(int direction) {
        return surface.node.length + direction;
    }

    boolean isFinished() {
        if (surface.openCount > 0) {
            return false;
        }
        for (int piece = 0; piece < surface.cover.length; piece++) {
            if (isUncovered(piece)) {
                return false;
            }
        }
        return true;
    }

    boolean isUncovered(int piece) {
        return surface.cover[piece] == 0 && choices.pieces.get(piece).layers() > 0;
    }

    long signatureAfter(Move move) {
        long onward = move.out() == OpenShell.NONE ? move.segment() : surface.segment[move.out() / 2];
        long inward = move.in() == OpenShell.NONE ? -1 : surface.segment[move.in() / 2];
        long mixed = (inward * 1_000_003 + onward) * 2 + (move.far() == surface.corners ? 1 : 0);
        mixed = (mixed + 1) * 0x9E3779B97F4A7C15L;
        return signature + (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }

    /** Makes the move, and says whether the state is still possible. */
    boolean make(Move move) {
        signature = signatureAfter(move);
        priority += move.priority();
        cost += move.cost();
        if (move.in() == OpenShell.NONE) {
            startPiece(move);
            return true;
        }
        int corner = surface.head[move.in()];
        int out = move.out();

        if (out == OpenShell.NONE) {
            if (move.far() == surface.corners) {
                surface.addCorner(choices, choices.segments.get(move.segment()).other(surface.node[corner]));
            }
            out = surface.addEdge(choices, move.segment(), corner, move.far());
        }
        surface.link(move.in(), out);
        move.conditions().forEach(depths::apply);
        if (corner == seed && move.out() == OpenShell.NONE && surface.degree[seed] == 3) {
            fixGauge();
        }
        if (surface.isClosed(corner)) {
            priority += flatness(corner);
        }
        return !meetsAnother(corner) && !meetsAnother(surface.head[out]);
    }

    LoopSet finish() {
        List<Vec3> corners = new ArrayList<>();
        double flat = 0;
        for (int c = 0; c < surface.corners; c++) {
            corners.add(new Vec3(surface.place[c].x(), surface.place[c].y(), depths.mean(c)));
            flat += flatness(c);
        }
        List<List<Integer>> loops = surface.loops();
        int handles = pieces - (surface.corners - surface.edges + loops.size()) / 2;
        return new LoopSet(corners, loops, cost + flat + HANDLE * handles);
    }

    /** That four corners lie in one plane. */
    DepthFilter.Condition coplanar(Coplanar form, int a, int b, int c, int d) {
        Vec2[] place = surface.place;
        Vec2 gradient = Coplanar.gradient(
                place[a], place[b], place[c], depths.mean(b) - depths.mean(a), depths.mean(c) - depths.mean(a));
        // A corner drawn off its place misses a steep plane by more; the cap keeps an unknown plane from excusing
        // everything.
        double steepness = 1 + Math.min(gradient.dot(gradient), 1 / (50 * choices.noise));
        double sum = 0;
        for (double factor : form.factors()) {
            sum += factor * factor;
        }
        return new DepthFilter.Condition(
                new int[] {a, b, c, d}, form.factors(), 0, choices.noise * choices.noise * sum * steepness);
    }

    private void startPiece(Move move) {
        pieces++;
        depths.forget();
        seed = surface.addCorner(choices, move.seed());
        int far =
                surface.addCorner(choices, choices.segments.get(move.segment()).other(move.seed()));
        surface.addEdge(choices, move.segment(), seed, far);
        depths.apply(new DepthFilter.Condition(new int[] {seed}, new double[] {1}, 0, choices.noise * choices.noise));
        move.conditions().forEach(depths::apply);
    }

    /**
     * Depths are known only up to a stretch and a tilt. Fixes those by giving the first corner three edges that are not
     * in one plane.
     */
    private void fixGauge() {
        int[] ends = new int[3];
        Vec2[] edge = new Vec2[3];
        for (int i = 0, dart = surface.firstDart[seed]; i < 3; i++, dart = surface.sibling[dart]) {
            ends[i] = surface.head[dart];
            edge[i] = surface.place[ends[i]].minus(surface.place[seed]);
        }
        for (int i = 0; i < 3; i++) {
            double rise = Math.copySign(GAUGE_SLOPE, edge[(i + 1) % 3].cross(edge[(i + 2) % 3])) * edge[i].length();
            depths.apply(new DepthFilter.Condition(
                    new int[] {ends[i], seed}, new double[] {1, -1}, rise, choices.noise * choices.noise));
        }
    }

    /** The cost of neighbouring faces at a closed corner that lie in one plane: nobody would draw the edge between them. */
    private double flatness(int corner) {
        int[] fan = surface.fan(corner);
        Vec2[] place = surface.place;
        double sum = 0;
        for (int i = 0; i < (fan.length == 3 ? 1 : fan.length); i++) {
            int a = surface.head[fan[i]];
            int b = surface.head[fan[(i + 1) % fan.length]];
            int c = surface.head[fan[(i + 2) % fan.length]];
            Coplanar form = Coplanar.of(place[corner], place[a], place[b], place[c]);
            if (form.height() < Noise.reach(choices.noise)
                    || (fan.length > 3 && (straight(a, corner, b) || straight(b, corner, c)))) {
                continue;
            }
            DepthFilter.Surprise bend = depths.test(coplanar(form, corner, a, b, c));
            double shortest = Math.min(
                    place[corner].distance(place[a]),
                    Math.min(place[corner].distance(place[b]), place[corner].distance(place[c])));
            double sureness = Math.log(0.25 * shortest / Math.sqrt(bend.variance()));
            if (bend.cost() < 3 && sureness > 0) {
                sum += Math.min(fan.length == 3 ? FLAT_CORNER : FLAT_EDGE, 3 * sureness);
            }
        }
        return sum;
    }

    private boolean straight(int a, int corner, int b) {
        return Flat.distanceToSegment(surface.place[corner], surface.place[a], surface.place[b])
                < Noise.reach(choices.noise);
    }

    /** Whether another corner of this piece is at the same node and surely at the same depth. */
    private boolean meetsAnother(int corner) {
        for (int other = surface.lastAtNode[surface.node[corner]];
                other >= seed;
                other = surface.earlierAtNode[other]) {
            if (other == corner) {
                continue;
            }
            DepthFilter.Surprise gap = depths.test(new DepthFilter.Condition(
                    new int[] {corner, other}, new double[] {1, -1}, 0, 4 * choices.noise * choices.noise));
            if (gap.cost() < 4 && gap.variance() < SURE_GAP * SURE_GAP * choices.noise * choices.noise) {
                return true;
            }
        }
        return false;
    }
}
