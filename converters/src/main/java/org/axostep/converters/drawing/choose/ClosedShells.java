package org.axostep.converters.drawing.choose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Arrangement;
import org.axostep.converters.kernel.build.CandidateFaces;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.schemas.Vec3;

/** A variable for each candidate face and each edge, and the rules by which the chosen faces close up without crossing. */
final class ClosedShells {
    private final CandidateFaces candidates;
    private final Clauses clauses;
    private final int[] faceVariables;
    private final Map<Integer, Integer> edgeVariables = new TreeMap<>();
    private final Map<Integer, List<Integer>> facesAtEdge = new HashMap<>();

    /** A seam that is not drawn can only be an edge between faces that are tangent. */
    ClosedShells(CandidateFaces candidates, Predicate<Arrangement.Seam> drawn, Clauses clauses) {
        this.candidates = candidates;
        this.clauses = clauses;
        faceVariables = IntStream.range(0, candidates.faces().size())
                .map(face -> clauses.variable())
                .toArray();
        List<Arrangement.Seam> seams = candidates.arrangement().seams();
        for (int seam = 0; seam < seams.size(); seam++) {
            List<Integer> ending = new ArrayList<>();
            List<Integer> passing = new ArrayList<>();
            for (int patch : seams.get(seam).surfaces()) {
                List<Integer> beside = candidates.beside(seam, patch);
                (beside.get(0).equals(beside.get(1)) ? passing : ending)
                        .addAll(beside.stream()
                                .distinct()
                                .filter(face -> face != CandidateFaces.NONE)
                                .toList());
            }
            for (int through : passing) {
                Stream.concat(ending.stream(), passing.stream().filter(face -> face > through))
                        .forEach(other -> clauses.rule(-face(through), -face(other)));
            }
            if (!ending.isEmpty()) {
                twoOrNone(seam, ending, drawn.test(seams.get(seam)));
            }
        }
    }

    CandidateFaces candidates() {
        return candidates;
    }

    int face(int face) {
        return faceVariables[face];
    }

    /** For each seam that can be an edge, the variable that says that faces of two surfaces meet there. */
    Map<Integer, Integer> edges() {
        return edgeVariables;
    }

    List<Integer> facesAt(int seam) {
        return facesAtEdge.getOrDefault(seam, List.of());
    }

    BitSet chosenFaces(BitSet truths) {
        BitSet chosen = new BitSet();
        IntStream.range(0, faceVariables.length)
                .filter(face -> truths.get(face(face)))
                .forEach(chosen::set);
        return chosen;
    }

    /** The chosen faces in connected sets, the one with most faces first. */
    List<List<Integer>> shells(BitSet chosen) {
        UnionFind connected = new UnionFind(faceVariables.length);
        Map<Integer, Integer> firstAtSeam = new HashMap<>();
        chosen.stream()
                .forEach(face -> candidates
                        .faces()
                        .get(face)
                        .uses()
                        .forEach(use -> connected.union(face, firstAtSeam.computeIfAbsent(use.edge(), seam -> face))));
        return chosen.stream()
                .boxed()
                .collect(Collectors.groupingBy(connected::find, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(shell -> -shell.size()))
                .toList();
    }

    /** Rules out the solutions that have any one of these shells. */
    void forbid(List<List<Integer>> shells) {
        shells.forEach(
                shell -> clauses.rule(shell.stream().map(face -> -face(face)).toList()));
    }

    /** A variable for each curve that may carry edges, and for each vertex where edges of two curves may meet. */
    List<Integer> cornersAndCurves() {
        Map<Curve, Integer> curves = new LinkedHashMap<>();
        Map<Integer, List<Integer>> fans = new TreeMap<>();
        edgeVariables.forEach((seam, variable) -> {
            Brep.Edge edge = candidates.edges().get(seam);
            clauses.rule(-variable, curves.computeIfAbsent(edge.curve(), curve -> clauses.variable()));
            IntStream.of(edge.from(), edge.to())
                    .forEach(vertex -> fans.computeIfAbsent(vertex, key -> new ArrayList<>())
                            .add(seam));
        });
        List<Integer> costs = new ArrayList<>(curves.values());
        for (List<Integer> fan : fans.values()) {
            int corner = clauses.variable();
            costs.add(corner);
            for (int a : fan) {
                for (int b : fan) {
                    if (a < b
                            && !candidates
                                    .edges()
                                    .get(a)
                                    .curve()
                                    .equals(candidates.edges().get(b).curve())) {
                        clauses.rule(
                                -requireNonNull(edgeVariables.get(a)), -requireNonNull(edgeVariables.get(b)), corner);
                    }
                }
            }
        }
        return costs;
    }

    private void twoOrNone(int seam, List<Integer> faces, boolean drawn) {
        for (int i = 0; i < faces.size(); i++) {
            int one = faces.get(i);
            clauses.rule(faces.stream()
                    .map(face -> face == one ? -face(face) : face(face))
                    .toList());
            for (int j = 0; j < i; j++) {
                for (int k = 0; k < j; k++) {
                    clauses.rule(-face(one), -face(faces.get(j)), -face(faces.get(k)));
                }
                int a = candidates.patchOf(one);
                int b = candidates.patchOf(faces.get(j));
                boolean tangent = candidates.arrangement().areTangent(a, b);
                if (tangent ? isCusp(seam, one, faces.get(j)) : a != b && !drawn) {
                    clauses.rule(-face(one), -face(faces.get(j)));
                } else if (a != b) {
                    clauses.rule(
                            -face(one),
                            -face(faces.get(j)),
                            edgeVariables.computeIfAbsent(seam, key -> clauses.variable()));
                }
            }
        }
        Integer edge = edgeVariables.get(seam);
        if (edge != null) {
            facesAtEdge.put(seam, faces);
            for (int patch : faces.stream().map(candidates::patchOf).distinct().toList()) {
                clauses.rule(Stream.concat(
                                Stream.of(-edge),
                                faces.stream()
                                        .filter(face -> candidates.patchOf(face) != patch)
                                        .map(this::face))
                        .toList());
            }
        }
    }

    /** Whether two tangent faces leave their edge on the same side, as a knife edge of no angle, which nobody makes. */
    private boolean isCusp(int seam, int a, int b) {
        Vec3 point = candidates.edges().get(seam).at(0.5);
        double agreement = candidates
                .faces()
                .get(a)
                .surface()
                .normalAt(point)
                .dot(candidates.faces().get(b).surface().normalAt(point));
        return Math.abs(agreement) > 0.999 && (agreement > 0) == (isOnLeft(seam, a) == isOnLeft(seam, b));
    }

    private boolean isOnLeft(int seam, int face) {
        return candidates.beside(seam, candidates.patchOf(face)).get(0) == face;
    }
}
