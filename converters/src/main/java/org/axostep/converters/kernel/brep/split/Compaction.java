package org.axostep.converters.kernel.brep.split;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.schemas.Face;

/** Makes a boundary of its own out of some faces of a pool. */
public final class Compaction {
    private final EdgePool pool;
    private final Map<Integer, Brep.Edge> kept = new TreeMap<>();
    private final Map<Integer, Integer> vertexNumbers = new LinkedHashMap<>();

    private Compaction(EdgePool pool) {
        this.pool = pool;
    }

    /**
     * The faces with just their own edges and vertices. An edge that a cut split to no purpose is whole again.
     *
     * @param firstMade the number of the first vertex that a cut made
     */
    public static Brep of(EdgePool pool, List<Brep.Face> faces, int firstMade) {
        Compaction compaction = new Compaction(pool);
        faces.forEach(face -> face.uses().forEach(use -> compaction.kept.put(use.edge(), pool.edge(use))));
        compaction.rejoin(firstMade);
        return compaction.renumbered(faces);
    }

    private void rejoin(int firstMade) {
        Map<Integer, List<Integer>> ending = new TreeMap<>();
        Map<Integer, List<Integer>> starting = new HashMap<>();
        kept.forEach((number, edge) -> {
            ending.computeIfAbsent(edge.to(), vertex -> new ArrayList<>()).add(number);
            starting.computeIfAbsent(edge.from(), vertex -> new ArrayList<>()).add(number);
        });
        ending.forEach((vertex, in) -> {
            List<Integer> out = starting.getOrDefault(vertex, List.of());
            if (vertex < firstMade || in.size() != 1 || out.size() != 1 || in.equals(out)) {
                return;
            }
            Brep.Edge first = requireNonNull(kept.get(in.get(0)));
            Brep.Edge second = requireNonNull(kept.get(out.get(0)));
            if (first.curve().equals(second.curve())) {
                double end = first.end() + second.end() - second.start();
                kept.put(in.get(0), new Brep.Edge(first.from(), second.to(), first.curve(), first.start(), end));
                kept.remove(out.get(0));
                Collections.replaceAll(requireNonNull(ending.get(second.to())), out.get(0), in.get(0));
            }
        });
    }

    private Brep renumbered(List<Brep.Face> faces) {
        Map<Integer, Integer> edgeNumbers = new HashMap<>();
        List<Brep.Edge> edges = new ArrayList<>();
        kept.forEach((number, edge) -> {
            edgeNumbers.put(number, edges.size());
            edges.add(new Brep.Edge(vertex(edge.from()), vertex(edge.to()), edge.curve(), edge.start(), edge.end()));
        });
        List<Brep.Face> all = new ArrayList<>();
        for (Brep.Face face : faces) {
            List<Brep.Loop> loops = new ArrayList<>();
            for (Brep.Loop loop : face.loops()) {
                List<Face.Use> uses = loop.uses().stream()
                        .filter(use -> kept.containsKey(use.edge()))
                        .map(use -> new Face.Use(requireNonNull(edgeNumbers.get(use.edge())), use.reversed()))
                        .toList();
                Brep.Edge first = uses.isEmpty() ? null : edges.get(uses.get(0).edge());
                loops.add(new Brep.Loop(
                        uses,
                        first == null
                                ? vertex(loop.firstVertex())
                                : uses.get(0).reversed() ? first.to() : first.from()));
            }
            all.add(new Brep.Face(face.surface(), face.reversed(), loops, face.inferred()));
        }
        return new Brep(
                vertexNumbers.keySet().stream().map(pool.vertices()::get).toList(), edges, all, List.of(), Brep.EXACT);
    }

    private int vertex(int old) {
        return vertexNumbers.computeIfAbsent(old, key -> vertexNumbers.size());
    }
}
