package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.OpenCorners;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;

/** Reads a drawing as a whole wireframe, trying the plain reading first and costlier ones only while none is flawless. */
public final class WireframeSearch {

    /** In nats: a reading that costs less is no reason to search on. */
    private static final double FLAWLESS = 1;
    /** In a rough drawing some edges look parallel by chance; this much cost for each edge is no flaw there. */
    private static final double ROUGH_EDGE = 0.06;

    /** In nats: no reading is believed that costs more. Tuned on wireframes of machined parts and research drawings. */
    private static final double MOST_COST = 12;

    /** In nats, what each piece of line adds to {@link #MOST_COST}. */
    private static final double MOST_COST_PER_PIECE = 0.25;

    /** Past this many connected pieces, each is searched for coincidences on its own. */
    private static final int MANY_PIECES = 8;

    /** The beam of each attempt on the edges as drawn. A width repeats since each attempt starts at another corner. */
    private static final int[] STRICT_WIDTHS = {4, 32, 32, 200};

    /** The same under a rougher noise, of which several are tried. */
    private static final int[] ROUGHER_WIDTHS = {4, 32, 32};

    /** The same where edges may fall on each other. Tuned on isometrics whose lines fall on each other. */
    private static final int[] LOOSE_WIDTHS = {12, 24, 48, 48, 48, 100, 100, 100, 250, 250};
    /** The most beam width times pieces of line to spend on one set of choices. Counting work, not time, keeps results repeatable. */
    private static final int EFFORT = 80_000;

    /**
     * In nats: a reading earns one more attempt to better it for each such amount of its cost. Tuned on isometrics
     * whose lines fall on each other.
     */
    private static final double COST_PER_ATTEMPT = 1.5;

    private final Paper paper;
    private final Deadline deadline;
    private Vec2 stuckAt = Vec2.ZERO;

    /** Whole-drawing readings under one noise, cheapest first. */
    public record Found(ScaledGraph scaled, List<LoopSet> shells) {
        public double cost() {
            return LoopSets.cost(shells);
        }

        boolean isFlawless() {
            return cost() <= flawless(scaled.noise(), scaled.graph().edges().size());
        }
    }

    public WireframeSearch(Paper paper, Deadline deadline) {
        this.paper = paper;
        this.deadline = deadline;
    }

    /** Where, in the drawing's coordinates, the search under the finest noise failed. */
    public Vec2 stuckAt() {
        return paper.drawnPoint(stuckAt);
    }

    /** The readings under the first noise that gives any, or under a rougher one that is clearly better. */
    public Found read(List<ScaledGraph> ladder) {
        Found best = read(ladder.get(0), true);
        Vec2 firstStuck = stuckAt;
        best = best.shells.isEmpty() ? readUntangled(ladder.get(0)) : best;
        int since = 0;
        for (int rung = 1; rung < ladder.size() && !best.isFlawless() && since < 2; rung++) {
            Found rougher = read(ladder.get(rung), false);
            // More noise excuses anything, so it must remove a real flaw.
            if (rougher.cost() + 2 * FLAWLESS < best.cost()) {
                best = rougher;
                since = 0;
            } else if (!best.shells.isEmpty()) {
                since++;
            }
        }
        stuckAt = firstStuck;
        return best;
    }

    /** Lets faces cross themselves, puts a corner at each such crossing, and reads the drawing again. */
    private Found readUntangled(ScaledGraph scaled) {
        List<LoopSet> tangled = !OpenCorners.problems(scaled.graph()).isEmpty()
                ? List.of()
                : LoopSets.combine(scaled.components().stream()
                        .map(component -> widen(
                                EdgeChoices.asDrawn(scaled, component, EdgeChoices.Kind.TANGLED),
                                ROUGHER_WIDTHS,
                                Double.POSITIVE_INFINITY))
                        .toList());
        if (tangled.isEmpty()) {
            return new Found(scaled, List.of());
        }
        Graph cut = Bowties.cut(scaled, tangled.get(0), paper);
        return read(
                ScaledGraph.of(cut, cut.corners().stream().map(paper::point).toArray(Vec2[]::new), scaled.noise()),
                false);
    }

    private Found read(ScaledGraph scaled, boolean mayOverlap) {
        int[] degrees = OpenCorners.degrees(scaled.graph());
        Set<Integer> suspects = OverlapChoices.suspects(scaled, paper);
        List<List<LoopSet>> sure = new ArrayList<>();
        List<List<LoopSet>> unsure = new ArrayList<>();
        Set<Integer> unsureEdges = new HashSet<>();
        List<List<Integer>> components = scaled.components();
        for (List<Integer> component : components) {
            boolean closed = component.stream()
                    .map(scaled.graph().edges()::get)
                    .allMatch(e -> degrees[e.from()] >= 3 && degrees[e.to()] >= 3);
            List<LoopSet> shells = closed
                    ? widen(
                            EdgeChoices.asDrawn(scaled, component, EdgeChoices.Kind.STRICT),
                            mayOverlap ? STRICT_WIDTHS : ROUGHER_WIDTHS,
                            Double.POSITIVE_INFINITY)
                    : List.of();
            boolean settled = LoopSets.cost(shells) <= flawless(scaled.noise(), component.size())
                    && !(mayOverlap && component.stream().anyMatch(suspects::contains));
            if (!settled && mayOverlap && components.size() > MANY_PIECES) {
                // One search of a whole perforated plate would be too slow, and its holes mostly fall only on
                // themselves.
                shells = orLoose(
                        shells,
                        scaled.only(component),
                        IntStream.range(0, component.size()).boxed().collect(Collectors.toSet()));
                settled = !shells.isEmpty();
            }
            (settled ? sure : unsure).add(shells);
            unsureEdges.addAll(settled ? List.of() : component);
        }
        List<LoopSet> rest = LoopSets.combine(unsure);
        sure.add(unsure.isEmpty() || !mayOverlap ? LoopSets.best(rest) : orLoose(rest, scaled, unsureEdges));
        return new Found(scaled, LoopSets.combine(sure));
    }

    /** The best of the shells as drawn and of those that let corners and edges fall on each other. */
    private List<LoopSet> orLoose(List<LoopSet> asDrawn, ScaledGraph scaled, Set<Integer> edges) {
        EdgeChoices choices = OverlapChoices.choices(scaled, paper, edges);
        List<LoopSet> loose =
                choices.hasCoincidences() ? widen(choices, LOOSE_WIDTHS, LoopSets.cost(asDrawn)) : List.of();
        return LoopSets.best(Stream.concat(asDrawn.stream(), loose.stream()).toList());
    }

    public static double flawless(double noise, int edges) {
        return FLAWLESS + (Noise.isRough(noise) ? ROUGH_EDGE * edges : 0);
    }

    /**
     * Searches from other corners with ever wider beams, until the result is flawless or a fair one stops getting better.
     * The rival's cost is that of a reading in hand.
     */
    private List<LoopSet> widen(EdgeChoices choices, int[] widths, double rival) {
        double most = MOST_COST + MOST_COST_PER_PIECE * choices.pieces.size();
        List<LoopSet> shells = new ArrayList<>();
        double known = rival;
        long effort = 0;
        for (int attempt = 0; attempt < widths.length && (attempt == 0 || effort < EFFORT); attempt++) {
            SurfaceSearch.Outcome outcome = SurfaceSearch.search(
                    choices, widths[attempt], attempt, Math.min(most, known + LoopSet.HOPELESS), deadline);
            effort += (long) widths[Math.min(attempt + 1, widths.length - 1)] * choices.pieces.size();
            shells.addAll(outcome.shells());
            stuckAt = outcome.shells().isEmpty() ? outcome.stuckAt() : stuckAt;
            boolean better = outcome.cost() < known - FLAWLESS;
            known = Math.min(known, outcome.cost());
            // The costlier the best reading, the more attempts it is worth.
            if (known <= flawless(choices.noise, choices.pieces.size())
                    || (!better && attempt >= known / COST_PER_ATTEMPT + (choices.loose ? 1 : 0))) {
                break;
            }
        }
        return LoopSets.best(shells);
    }
}
