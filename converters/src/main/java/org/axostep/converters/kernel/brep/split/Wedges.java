package org.axostep.converters.kernel.brep.split;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/** Parts wedges of material that meet along an edge only, as where the corner of a step falls on an edge of the solid. */
public final class Wedges {
    /** One of the uses of an edge, by its piece and its place in that. */
    private record Side(int piece, int place, Face.Use use) {}

    private Wedges() {}

    /** The same pieces, where each edge that has four faces or more has become one edge for each wedge. */
    public static List<FacePiece> parted(EdgePool pool, List<FacePiece> pieces) {
        Map<Integer, List<Side>> byEdge = new TreeMap<>();
        List<List<Face.Use>> uses = new ArrayList<>();
        for (FacePiece piece : pieces) {
            for (int i = 0; i < piece.uses().size(); i++) {
                Face.Use use = piece.uses().get(i);
                byEdge.computeIfAbsent(use.edge(), edge -> new ArrayList<>()).add(new Side(uses.size(), i, use));
            }
            uses.add(new ArrayList<>(piece.uses()));
        }
        for (List<Side> around : byEdge.values()) {
            for (Side side : around.size() > 2 ? around : List.<Side>of()) {
                if (!side.use().reversed()) {
                    Side other = partner(pool.edge(side.use()), side, around, pieces);
                    int copy = pool.add(pool.edge(side.use()));
                    uses.get(side.piece()).set(side.place(), new Face.Use(copy, false));
                    uses.get(other.piece()).set(other.place(), new Face.Use(copy, true));
                }
            }
        }
        return IntStream.range(0, pieces.size())
                .mapToObj(i -> pieces.get(i).with(uses.get(i)))
                .toList();
    }

    /** The first face that is met on turning about the edge through the material behind a face. */
    private static Side partner(Brep.Edge edge, Side side, List<Side> around, List<FacePiece> pieces) {
        Vec3 point = edge.at(0.5);
        Vec3 along = edge.curve().tangent((edge.start() + edge.end()) / 2).unit();
        Vec3 normal = pieces.get(side.piece()).outward(point);
        Vec3 inwards = normal.cross(along);
        return around.stream()
                .filter(other -> other.use().reversed())
                .min(Comparator.comparingDouble(other -> {
                    Vec3 way = along.cross(pieces.get(other.piece()).outward(point));
                    // A face that is tangent to this one closes a wedge that thins to nothing.
                    return Angles.positive(Math.atan2(-way.dot(normal), way.dot(inwards)) + 1e-6, Angles.TURN);
                }))
                .orElseThrow(() -> new Degenerate("an edge is used in one direction only"));
    }
}
