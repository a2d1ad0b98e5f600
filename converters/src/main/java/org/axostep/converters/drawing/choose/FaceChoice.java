package org.axostep.converters.drawing.choose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.PlaneCircles;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Arrangement;
import org.axostep.converters.kernel.build.CandidateFaces;
import org.axostep.converters.kernel.build.Exactifier;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.build.Sewing;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * Finds the solids on some candidate surfaces that draw like the views. The surfaces are cut by each other, seams that
 * a view does not draw are dropped, and a satisfiability solver picks closed sets of the faces that the rest bound.
 * Surplus candidates cost only time. The solids come as near to the lines as the candidates allow: verify them.
 */
public final class FaceChoice {
    /** The share of the lines that may go unexplained before there is no point in a solid. */
    private static final double HOPELESS = 0.3;

    private static final double[] ALONG = {0.47, 0.1, 0.9, 0.29, 0.68};

    private FaceChoice() {}

    /**
     * Up to {@code most} exact solids, in no order. None has all the edges of another.
     *
     * @param tolerance in millimetres, within which surfaces are taken to coincide or touch
     */
    public static List<Brep> solids(
            List<Patch> patches, List<DrawnView> views, double tolerance, int most, Deadline deadline) {
        Arrangement arrangement = new Arrangement(
                patches, tolerance, views.size() == 1 ? underFreeCurves(views.get(0)) : place -> true, deadline);
        List<DrawnLines> lines = views.stream().map(DrawnLines::new).toList();
        Set<Arrangement.Seam> drawn = new HashSet<>();
        for (Arrangement.Seam seam : arrangement.seams()) {
            if (IntStream.range(0, views.size())
                    .allMatch(i -> !views.get(i).hiddenLines() || isDrawn(seam.edge(), views.get(i), lines.get(i)))) {
                drawn.add(seam);
            }
        }
        CandidateFaces candidates = new CandidateFaces(
                arrangement,
                seam -> drawn.contains(seam) ? seam.surfaces() : tangentOnes(seam.surfaces(), arrangement),
                deadline);
        if (candidates.faces().isEmpty()) {
            return List.of();
        }
        Clauses clauses = new Clauses();
        ClosedShells shells = new ClosedShells(candidates, drawn::contains, clauses);
        double spare = 0;
        for (int i = 0; i < views.size(); i++) {
            ViewRules rules = new ViewRules(views.get(i), lines.get(i), shells, clauses, deadline);
            spare += HOPELESS * rules.drawn() - rules.unexplained();
        }
        return spare > 0 && clauses.settle(spare, deadline) ? solutions(shells, clauses, most, deadline) : List.of();
    }

    /** A ghost often closes into a cavity or a second body. Each such shell is offered once, so as not to crowd out the rest. */
    private static List<Brep> solutions(ClosedShells shells, Clauses clauses, int most, Deadline deadline) {
        List<Brep> whole = new ArrayList<>();
        List<Brep> apart = new ArrayList<>();
        Optional<BitSet> found = clauses.solve(List.of());
        Cheapest plainest = null;
        for (int tries = 0; found.isPresent() && whole.size() < most && tries < 4 * most; tries++) {
            deadline.check();
            BitSet chosen = shells.chosenFaces(simplest(found.get(), shells, clauses));
            List<List<Integer>> pieces = shells.shells(chosen);
            if (pieces.size() == 1 || apart.size() < 2) {
                Sewing.sew(shells.candidates(), chosen)
                        .flatMap(Exactifier::exact)
                        .ifPresent((pieces.size() == 1 ? whole : apart)::add);
            }
            shells.forbid(pieces.subList(Math.min(1, pieces.size()), pieces.size()));
            found = clauses.solve(List.of());
            if (found.isPresent() && tries > 0) {
                // There may be far more solutions than can be tried, so from here on the plainest go first.
                plainest = plainest == null ? new Cheapest(clauses, costs(shells), deadline) : plainest;
                found = plainest.solution();
            }
        }
        return Stream.concat(whole.stream(), apart.stream()).limit(most).toList();
    }

    private static List<Integer> costs(ClosedShells shells) {
        List<Integer> costs = shells.cornersAndCurves();
        IntStream.range(0, shells.candidates().faces().size()).map(shells::face).forEach(costs::add);
        return costs;
    }

    private static boolean isFlat(DrawnView view) {
        return IntStream.range(0, 3).anyMatch(axis -> Math.abs(view.eye().unit().get(axis)) > 0.999);
    }

    /** In a pictorial view, an edge that is no line or circle is drawn as a free curve. */
    private static Predicate<Bounds> underFreeCurves(DrawnView view) {
        List<Trace> free = view.traces().stream()
                .filter(trace -> trace.kind() != EdgeKind.LINE
                        && PlaneCircles.axis(trace, view.projection().axes()) < 0)
                .toList();
        DrawnLines lines = new DrawnLines(new DrawnView(free, view.projection(), view.eye(), view.tolerance(), true));
        boolean flat = isFlat(view);
        return place -> flat
                || (!free.isEmpty()
                        && lines.hasIn(Flat.bounds(place.corners().stream()
                                .map(view.projection()::apply)
                                .toList())));
    }

    /** Drops edges for as long as a solution remains, and rules out from then on whatever has all that are left. */
    private static BitSet simplest(BitSet first, ClosedShells shells, Clauses clauses) {
        BitSet best = first;
        // A cone or torus counts too: between the same edges a plane or cylinder is far likelier.
        List<Integer> features = new ArrayList<>(shells.edges().values());
        List<Brep.Face> faces = shells.candidates().faces();
        IntStream.range(0, faces.size())
                .filter(i -> !(faces.get(i).surface() instanceof Plane
                        || faces.get(i).surface() instanceof Cylinder))
                .forEach(i -> features.add(shells.face(i)));
        while (true) {
            List<Integer> absent = new ArrayList<>();
            List<Integer> present = new ArrayList<>();
            for (int edge : features) {
                (best.get(edge) ? present : absent).add(-edge);
            }
            clauses.rule(present);
            Optional<BitSet> fewer = clauses.solve(absent);
            if (fewer.isEmpty()) {
                return best;
            }
            best = fewer.get();
        }
    }

    static List<Integer> tangentOnes(List<Integer> patches, Arrangement arrangement) {
        return patches.stream()
                .filter(a -> patches.stream().anyMatch(b -> arrangement.areTangent(a, b)))
                .toList();
    }

    /** Hidden-line removal may lose a short stretch, so one miss passes. */
    private static boolean isDrawn(Brep.Edge edge, DrawnView view, DrawnLines lines) {
        double slack = lines.slack(edge.curve());
        boolean free = slack > 0 || isFlat(view);
        int misses = 0;
        for (int i = 0; i < ALONG.length && misses < 2; i++) {
            Vec2 place = view.projection().apply(edge.at(ALONG[i]));
            misses += (free ? lines.has(place, slack) : lines.hasExactly(place)) ? 0 : 1;
        }
        return misses < 2;
    }
}
