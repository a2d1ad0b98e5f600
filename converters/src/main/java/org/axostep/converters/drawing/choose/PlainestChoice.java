package org.axostep.converters.drawing.choose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Arrangement;
import org.axostep.converters.kernel.build.CandidateFaces;
import org.axostep.converters.kernel.build.Exactifier;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.build.Sewing;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec3;

/**
 * Finds the solids on some candidate surfaces that draw like one view with no hidden lines. Many do. Holes are first
 * taken as far as they can go; then the solids with the fewest corners and curves are kept.
 */
public final class PlainestChoice {
    /** The share of the lines that may go unexplained before there is no point in a solid. */
    private static final double HOPELESS = 0.2;

    /** How often a solution that falls apart is ruled out, before the part is taken to have no plain way to hang together. */
    private static final int MOST_STRAYS = 200;

    /** A round hole, with its axis running inwards from its mouth. */
    public record Bore(StraightLine axis, double radius) {}

    private final CandidateFaces candidates;
    private final Clauses clauses = new Clauses();
    private final ClosedShells shells;
    private final Deadline deadline;
    private int strays;

    private PlainestChoice(Arrangement arrangement, Deadline deadline) {
        this.deadline = deadline;
        candidates = new CandidateFaces(arrangement, Arrangement.Seam::surfaces, deadline);
        shells = new ClosedShells(candidates, seam -> true, clauses);
    }

    /**
     * Up to {@code most} equally plain solids, each one body with no cavity. They come as near to the lines as the candidates allow: verify them.
     *
     * @param tolerance in millimetres, within which surfaces are taken to coincide or touch
     */
    public static List<Brep> solids(
            List<Patch> patches, List<Bore> bores, DrawnView view, double tolerance, int most, Deadline deadline) {
        return new PlainestChoice(new Arrangement(patches, tolerance, deadline), deadline).solids(bores, view, most);
    }

    private List<Brep> solids(List<Bore> bores, DrawnView view, int most) {
        List<Brep> solids = new ArrayList<>();
        if (candidates.faces().isEmpty()) {
            return solids;
        }
        ViewRules rules = new ViewRules(view, new DrawnLines(view), shells, clauses, deadline);
        double spare = HOPELESS * rules.drawn() - rules.unexplained();
        if (spare <= 0 || !clauses.settle(spare, deadline)) {
            return solids;
        }
        if (!avoid(obstacles(bores)) || !avoid(shells.cornersAndCurves())) {
            return solids;
        }
        for (int tries = 0; solids.size() < most && tries < 4 * most; tries++) {
            deadline.check();
            Optional<BitSet> found = clauses.solve(List.of());
            if (found.isEmpty()) {
                break;
            }
            BitSet chosen = shells.chosenFaces(found.get());
            Sewing.sew(candidates, chosen)
                    .filter(solid -> solid.solids().size() == 1
                            && solid.solids().get(0).voids().isEmpty())
                    .flatMap(Exactifier::exact)
                    .ifPresent(solids::add);
            clauses.rule(chosen.stream().mapToObj(face -> -shells.face(face)).toList());
        }
        return solids;
    }

    /** For each hole and each surface, a variable that says that the hole is made and the surface stands in its way. */
    private List<Integer> obstacles(List<Bore> bores) {
        Arrangement arrangement = candidates.arrangement();
        double tolerance = arrangement.tolerance();
        List<Vec3> points = bores.isEmpty()
                ? List.of()
                : IntStream.range(0, candidates.faces().size())
                        .mapToObj(candidates::pointIn)
                        .toList();
        List<Integer> obstacles = new ArrayList<>();
        for (Bore bore : bores) {
            deadline.check();
            int made = clauses.variable();
            Map<Integer, Integer> byPatch = new TreeMap<>();
            shells.edges().forEach((seam, variable) -> {
                Brep.Edge edge = candidates.edges().get(seam);
                if (Stream.of(edge.at(0.3), edge.at(0.6))
                        .allMatch(p -> Math.abs(bore.axis().parameter(p))
                                        + Math.abs(bore.axis().distance(p) - bore.radius())
                                < 3 * tolerance)) {
                    clauses.rule(-variable, made);
                }
            });
            for (int face = 0; face < points.size(); face++) {
                double inside = bore.radius() - bore.axis().distance(points.get(face));
                if (bore.axis().parameter(points.get(face)) < -tolerance || inside < -2 * tolerance) {
                    continue;
                }
                if (inside < 2 * tolerance && candidates.faces().get(face).surface() instanceof Cylinder) {
                    clauses.rule(-shells.face(face), made);
                } else {
                    clauses.rule(
                            -shells.face(face),
                            -made,
                            byPatch.computeIfAbsent(candidates.patchOf(face), patch -> clauses.variable()));
                }
            }
            obstacles.addAll(byPatch.values());
        }
        return obstacles;
    }

    /** Leaves only the solutions in one piece in which the fewest of some variables are true. Says whether the solver got through. */
    private boolean avoid(List<Integer> costs) {
        Cheapest cheapest = new Cheapest(clauses, costs, deadline);
        Optional<BitSet> found = cheapest.solution();
        while (found.isPresent() && ruleOutStrayShells(found.get())) {
            found = cheapest.solution();
        }
        found.ifPresent(solution -> cheapest.allowNoDearer());
        return found.isPresent();
    }

    /** Forbids all but the largest shell of a solution, and says whether it had others. */
    private boolean ruleOutStrayShells(BitSet solution) {
        List<List<Integer>> pieces = shells.shells(shells.chosenFaces(solution));
        if (pieces.size() < 2 || ++strays > MOST_STRAYS) {
            return false;
        }
        shells.forbid(pieces.subList(1, pieces.size()));
        return true;
    }
}
