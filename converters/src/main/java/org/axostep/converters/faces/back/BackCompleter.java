package org.axostep.converters.faces.back;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.geometry.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Closes the back of a part whose hidden lines are not drawn, or not all.
 *
 * <p>For each guess at the axes ({@link View}), the lines are labelled and the regions lifted ({@link Labeller}, {@link
 * Slack}); each edge with a hidden face gets that face's plane ({@link BackPlanes}); and the hidden edges are traced
 * where the planes meet ({@link Closer}). Every step has a cost, and the cheapest solid wins.
 */
public final class BackCompleter {
    /** The search keeps a matrix with nine entries for each pair of regions. */
    private static final int MOST_REGIONS = 150;

    private static final int MOST_LINES = 1500;

    /** Solids whose costs differ by less than this are a real choice. */
    private static final double TIE = 0.6;

    /** Evidence for a view counts this much against the other costs, which are not as sharp as they look. */
    private static final double EVIDENCE = 0.25;

    private static final double MOST_COST = 40;
    private static final double HIDDEN_CORNER = 0.7;
    private static final double EXTRA_BODY = 6;
    private static final int LABELLINGS = 8;
    private static final int CHOICES = 8;
    private static final int MOST_READINGS = 4;

    private record Candidate(Shell shell, Front front, Dashes dashes, Rays rays, boolean guessed, double cost) {}

    private final LineMap map;
    private final Effort effort;
    private final List<Candidate> found = new ArrayList<>();
    /** What a candidate must undercut to matter. */
    private double limit = Double.POSITIVE_INFINITY;
    /** The least cost of a back so far: other fronts are not expected to need much less. */
    private double leastBack = 0;

    private boolean labelled;

    private BackCompleter(LineMap map, Effort effort) {
        this.map = map;
        this.effort = effort;
    }

    /**
     * The simplest solids that show the graph's solid lines and no others, and have its dashed lines among their edges.
     *
     * @throws Refusal if no opaque solid shows these lines, or none is found
     */
    public static Loops complete(Graph graph, Options options, Deadline deadline) {
        LineMap map = map(graph);
        BackCompleter search = new BackCompleter(map, new Effort(deadline));
        List<View> views = View.guesses(map, options.axes(), graph.noise() / map.ink.paper.size());
        for (View view : views) {
            search.tryView(view, EVIDENCE * (views.get(0).evidence() - view.evidence()));
        }
        return search.result(graph);
    }

    private static LineMap map(Graph graph) {
        if (graph.edges().size() > MOST_LINES) {
            throw tooLarge();
        }
        LineMap map = new LineMap(new Ink(graph));
        if (map.regions.size() > MOST_REGIONS) {
            throw tooLarge();
        }
        return map;
    }

    private static Refusal tooLarge() {
        return new Refusal(
                ProblemCode.HIDDEN_LINES_MISSING,
                "The lines do not close into a solid, and the back is inferred only for drawings of up to "
                        + MOST_REGIONS + " visible faces and " + MOST_LINES + " lines. Draw all hidden lines.");
    }

    private void tryView(View view, double doubt) {
        double ceiling = Math.min(MOST_COST, limit - leastBack) - doubt;
        if (ceiling <= 0 || effort.isSpent()) {
            return;
        }
        List<Relief> labellings = Labeller.label(map, view, ceiling, effort);
        List<Relief> reliefs = new ArrayList<>();
        labellings.stream().limit(LABELLINGS).forEach(open -> reliefs.addAll(Slack.settle(map, open, effort)));
        reliefs.sort(Comparator.comparingDouble(Relief::cost));
        for (Relief relief : reliefs) {
            labelled = true;
            if (doubt + relief.cost() + leastBack < limit && !effort.isSpent()) {
                tryRelief(relief, doubt + relief.cost());
            }
        }
    }

    private void tryRelief(Relief relief, double cost) {
        Front front = new Front(map, relief);
        Rays rays = new Rays(front, effort);
        List<BackPlanes.Choice> choices = BackPlanes.choose(front, rays, effort);
        Dashes dashes = new Dashes(front, rays);
        for (BackPlanes.Choice choice : choices.subList(0, Math.min(CHOICES, choices.size()))) {
            if (cost + choice.cost() >= limit) {
                return;
            }
            for (Shell shell : Closer.close(front, rays, choice, dashes, effort)) {
                double back = choice.cost() + cost(shell);
                found.add(new Candidate(shell, front, dashes, rays, relief.guessed(), cost + back));
                if (cost + back + TIE < limit) {
                    limit = cost + back + TIE;
                    leastBack = back * 0.6;
                }
            }
        }
    }

    private double cost(Shell shell) {
        long hidden = shell.corners().stream()
                .filter(corner -> !map.ink.points.contains(View.flat(corner)))
                .count();
        return HIDDEN_CORNER * hidden + EXTRA_BODY * (shell.bodies() - 1);
    }

    private Loops result(Graph graph) {
        if (found.isEmpty()) {
            throw labelled
                    ? new Refusal(ProblemCode.HIDDEN_LINES_MISSING, "No back was found. Draw the hidden lines.")
                    : new Refusal(ProblemCode.IMPOSSIBLE_FIGURE, "No solid shows these lines.");
        }
        found.sort(Comparator.comparingDouble(Candidate::cost));
        Candidate best = found.get(0);
        List<Shell> kept = new ArrayList<>();
        List<Loops.Reading> readings = new ArrayList<>();
        for (Candidate candidate : found) {
            if (candidate.cost() < limit
                    && kept.size() < MOST_READINGS
                    && kept.stream().noneMatch(candidate.shell()::isLike)) {
                kept.add(candidate.shell());
                readings.add(reading(candidate, candidate.cost() - best.cost()));
            }
        }
        double noise = best.front().view.noise();
        return new Loops(graph, noise > Ink.ROUNDING ? noise * map.ink.paper.size() : graph.noise(), readings);
    }

    private Loops.Reading reading(Candidate candidate, double doubt) {
        Shell shell = candidate.shell();
        List<Vec3> corners = new ArrayList<>();
        for (Vec3 corner : shell.corners()) {
            Vec2 at = map.ink.paper.drawnPoint(View.flat(corner));
            corners.add(new Vec3(at.x(), at.y(), corner.z() * map.ink.paper.size()));
        }
        List<Face> faces = new ArrayList<>();
        for (Shell.Loop outer : shell.loops()) {
            if (shell.isOuter(outer)) {
                List<List<Integer>> loops = new ArrayList<>(List.of(outer.corners()));
                shell.loops().stream()
                        .filter(loop ->
                                !shell.isOuter(loop) && shell.faceOf(loop).equals(outer))
                        .forEach(loop -> loops.add(loop.corners()));
                faces.add(
                        Face.of(loops, outer.plane() >= candidate.front().planes.size()));
            }
        }
        return new Loops.Reading(corners, faces, true, true, doubt, List.of("The back is inferred."));
    }
}
