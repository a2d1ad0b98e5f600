package org.axostep.converters.kernel.brep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Checks that a boundary is closed, and that its vertices, edges and faces lie on each other. */
public final class BrepChecks {
    /** How many times its stated tolerance a solid may be off: a gap has two sides, and splines are fitted. */
    private static final double LEEWAY = 10;

    private BrepChecks() {}

    /** Refuses a boundary in which a loop is not closed, or an edge is not used once each way. */
    public static void checkClosed(Brep brep) {
        int[] uses = new int[2 * brep.edges().size()];
        for (Brep.Face face : brep.faces()) {
            for (Brep.Loop loop : face.loops()) {
                for (int i = 0; i < loop.uses().size(); i++) {
                    Face.Use use = loop.uses().get(i);
                    uses[2 * use.edge() + (use.reversed() ? 1 : 0)]++;
                    int end = brep.tail(use.flipped());
                    if (end != brep.tail(loop.uses().get((i + 1) % loop.uses().size()))) {
                        throw refusal(
                                ProblemCode.OPEN_SHELL,
                                "A face's outline breaks off here.",
                                brep.vertices().get(end));
                    }
                }
            }
        }
        for (int i = 0; i < brep.edges().size(); i++) {
            int count = uses[2 * i] + uses[2 * i + 1];
            Vec3 place = brep.edges().get(i).at(0.5);
            if (count < 2) {
                throw refusal(ProblemCode.OPEN_SHELL, "This edge has a face on one side only. Close the gap.", place);
            }
            if (count > 2) {
                throw refusal(ProblemCode.NON_MANIFOLD, "More than two faces meet at this edge.", place);
            }
            if (uses[2 * i] != 1) {
                throw refusal(ProblemCode.NON_MANIFOLD, "The faces at this edge disagree on which side is out.", place);
            }
        }
    }

    /** Refuses a boundary in which a vertex is off its edge, or an edge off its face. */
    public static void checkIncidence(Brep brep) {
        double allowed =
                LEEWAY * brep.tolerance() + 1e-7 * Bounds.of(brep.vertices()).diagonal();
        for (Brep.Edge edge : brep.edges()) {
            for (int end = 0; end < 2; end++) {
                Vec3 vertex = brep.vertices().get(end == 0 ? edge.from() : edge.to());
                if (!(vertex.distance(edge.at(end)) <= allowed)) {
                    throw refusal(ProblemCode.OPEN_SHELL, "An edge does not reach this corner.", vertex);
                }
            }
        }
        for (Brep.Face face : brep.faces()) {
            for (Face.Use use : face.uses()) {
                for (double share : new double[] {0.11, 0.47, 0.79}) {
                    Vec3 point = brep.edges().get(use.edge()).at(share);
                    if (!(Math.abs(face.surface().distance(point)) <= allowed)) {
                        throw refusal(ProblemCode.OPEN_SHELL, "This edge does not lie on its face.", point);
                    }
                }
            }
        }
    }

    /** The faces of each connected shell. */
    public static List<List<Integer>> shells(Brep brep) {
        UnionFind sets = new UnionFind(brep.faces().size());
        Map<Integer, Integer> firstUser = new HashMap<>();
        for (int face = 0; face < brep.faces().size(); face++) {
            for (Face.Use use : brep.faces().get(face).uses()) {
                Integer other = firstUser.putIfAbsent(use.edge(), face);
                sets.union(face, other == null ? face : other);
            }
        }
        Map<Integer, List<Integer>> shells = new TreeMap<>();
        for (int face = 0; face < brep.faces().size(); face++) {
            shells.computeIfAbsent(sets.find(face), root -> new ArrayList<>()).add(face);
        }
        return List.copyOf(shells.values());
    }

    /** The bodies of a boundary whose faces point out of the material: a shell inside an odd number of others is a void. */
    public static List<Model.Solid> bodies(Brep brep) {
        List<List<Integer>> shells = shells(brep);
        if (shells.size() == 1) {
            return List.of(new Model.Solid(shells.get(0), List.of()));
        }
        BrepIndex index = new BrepIndex(brep);
        List<Set<Integer>> members = shells.stream().map(Set::copyOf).toList();
        List<List<Integer>> around = new ArrayList<>();
        for (int i = 0; i < shells.size(); i++) {
            int own = i;
            Brep.Face face = brep.faces().get(shells.get(i).get(0));
            Vec3 point = face.uses().isEmpty()
                    ? face.surface().point(1, 1)
                    : brep.edges().get(face.uses().get(0).edge()).at(0.47);
            around.add(IntStream.range(0, shells.size())
                    .filter(k -> k != own && index.encloses(point, members.get(k)::contains))
                    .boxed()
                    .toList());
        }
        List<Model.Solid> bodies = new ArrayList<>();
        for (int i = 0; i < shells.size(); i++) {
            int outer = i;
            int depth = around.get(i).size();
            if (depth % 2 == 0) {
                bodies.add(new Model.Solid(
                        shells.get(i),
                        IntStream.range(0, shells.size())
                                .filter(k -> around.get(k).size() == depth + 1
                                        && around.get(k).contains(outer))
                                .mapToObj(shells::get)
                                .toList()));
            }
        }
        return bodies;
    }

    private static Refusal refusal(ProblemCode code, String message, Vec3 place) {
        return new Refusal(Problem.of(code, message).at(place));
    }
}
