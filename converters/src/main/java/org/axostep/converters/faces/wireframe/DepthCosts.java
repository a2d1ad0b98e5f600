package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.schemas.Vec2;

/** Weighs a move by what the depths known so far predict for it. */
final class DepthCosts {

    /** In nats, just under three standard deviations: misses up to this cost are what noise brings anyway. */
    private static final double ORDINARY = 4;
    /** The most that one confirmed prediction counts for, so that a single coincidence cannot decide. */
    private static final double GREATEST_REWARD = 3;

    /** In nats, the credit for closing a triangle where many edges meet. Tuned on wireframes of regular solids. */
    private static final double TRIANGLE_REWARD = 1.5;
    /** For an edge between two corners of a face that is no edge of that face. */
    private static final double CHORD = 3;
    /** For a face that crosses itself, where that is allowed. */
    private static final double BOWTIE = 3;
    /** A slope this many times less certain than the drawing itself is not known yet. */
    private static final double UNTOLD = 5;

    /**
     * In nats, the most for an edge that only looks parallel to others. Round sizes make that happen even in an exact
     * drawing.
     */
    private static final double MOST_STRAY = 3;

    private final SearchState state;
    private final EdgeChoices choices;
    private final OpenShell surface;

    DepthCosts(SearchState state) {
        this.state = state;
        choices = state.choices;
        surface = state.surface;
    }

    /** Offers the move that makes two chains one face, with its costs, if that face can be a simple, flat polygon. */
    void weigh(Move move, int[] before, int[] after, List<Move> offers) {
        double tangle = Chains.tangle(
                surface.place,
                before,
                after,
                choices.noise,
                choices.kind == EdgeChoices.Kind.TANGLED ? BOWTIE : Move.IMPOSSIBLE);
        if (tangle >= Move.IMPOSSIBLE) {
            return;
        }
        List<DepthFilter.Condition> conditions = new ArrayList<>();
        flatFace(before, after, conditions);
        int planar = conditions.size();
        EdgeChoices.Segment segment = move.out() == OpenShell.NONE ? choices.segments.get(move.segment()) : null;
        if (segment != null && choices.directions.size(segment.direction()) > 1) {
            conditions.add(parallel(segment, surface.node[after[0]], after[0], after[1]));
        }
        DepthFilter.Surprise[] surprises = state.depths.preview(conditions);

        // Where many edges meet, as in a regular solid, loops that are no faces are flat too, and most faces are
        // triangles.
        boolean crowded = !choices.loose && choices.rays(surface.node[after[0]]).size() > 4;
        double reach = surface.place[after[0]].distance(surface.place[after[1]]);
        double cost = tangle + CHORD * chords(before, after);
        double priority = cost - (crowded && drawnEdges(before[before.length - 2], after[1]) > 0 ? TRIANGLE_REWARD : 0);
        for (int i = 0; i < planar; i++) {
            if (surprises[i].cost() >= Move.IMPOSSIBLE) {
                return;
            }
            priority += surprises[i].cost() - (crowded ? 0 : reward(surprises[i], reach));
            cost += Math.max(0, surprises[i].cost() - ORDINARY);
        }
        if (segment == null || conditions.size() == planar) {
            offers.add(move.plus(conditions, priority, cost));
            return;
        }
        // An edge may merely look parallel to others. Where nothing tells yet, both ways stay open.
        DepthFilter.Surprise slope = surprises[planar];
        double parallel = slope.cost() - reward(slope, reach);
        double stray = strayCost(segment);
        if (parallel <= stray) {
            offers.add(move.plus(conditions, priority + parallel, cost));
        }
        if (parallel > stray
                || slope.variance() > UNTOLD * UNTOLD * conditions.get(planar).noise()) {
            offers.add(move.plus(conditions.subList(0, planar), priority + stray, cost + stray));
        }
    }

    /** How many edges from the joint lead back into the chain before it. */
    private int chords(int[] before, int[] after) {
        if (choices.loose || choices.rays(surface.node[after[0]]).size() <= 3) {
            return 0;
        }
        int count = 0;
        for (int i = 0; i + 2 < before.length; i++) {
            count += before[i] == after[1] ? 0 : drawnEdges(after[0], before[i]);
        }
        return count;
    }

    private int drawnEdges(int corner, int other) {
        int count = 0;
        for (int s : choices.segmentsAt(surface.node[corner])) {
            count += choices.points[choices.segments.get(s).other(surface.node[corner])].equals(surface.place[other])
                    ? 1
                    : 0;
        }
        return count;
    }

    /** Adds the conditions for the two chains to share a plane. A plane seen edge-on says nothing of depths. */
    private void flatFace(int[] before, int[] after, List<DepthFilter.Condition> conditions) {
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

            if (form.height() > Noise.reach(choices.noise)) {
                conditions.add(state.coplanar(form, anchors[0], anchors[1], anchors[2], corner));
            }
        }
    }

    /** That the edge from {@code near}, at this node, to {@code far} has the slope of its class. */
    DepthFilter.Condition parallel(EdgeChoices.Segment segment, int node, int near, int far) {
        int slope = state.slopeOf(segment.direction());
        double run = choices.points[segment.other(node)]
                .minus(choices.points[node])
                .dot(choices.directions.direction(segment.direction()));
        double steepness = 1 + Math.min(25, Math.pow(state.depths.mean(slope), 2));
        return new DepthFilter.Condition(
                new int[] {far, near, slope},
                new double[] {1, -1, -run},
                0,
                2 * choices.noise * choices.noise * steepness);
    }

    /** The cost of looking parallel by chance, which is likelier the less sure the direction is and the fewer share it. */
    double strayCost(EdgeChoices.Segment segment) {
        double spread =
                Noise.spread(choices.points[segment.from()].distance(choices.points[segment.to()]), choices.noise);
        // All edges of a face seen edge-on look parallel, so among lines that run into each other it is no surprise.
        boolean inLine = choices.loose
                && (segment.pieces().length > 1
                        || choices.passes(segment.from(), segment.pieces()[0])
                        || choices.passes(segment.to(), segment.pieces()[0]));
        double share = inLine ? 0.5 : choices.directions.size(segment.direction()) > 3 ? 1 : 0.5;
        return share * Math.min(MOST_STRAY, Math.log(0.4 / spread));
    }

    /** A condition confirms something as far as its outcome was predicted more closely than chance would. */
    private double reward(DepthFilter.Surprise surprise, double reach) {
        return choices.loose
                ? 0
                : Math.max(0, Math.min(GREATEST_REWARD, Math.log(0.5 * reach / Math.sqrt(surprise.variance()))));
    }
}
