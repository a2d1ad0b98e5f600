package org.axostep.converters.lift.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Rounds the edges of a flat-faced solid at whose ends a sketch has an arc. */
final class Fillets {
    /** The cosine of the most by which an arc's tangent is drawn off its edge. */
    private static final double ALONG = Math.cos(Math.toRadians(25));
    /** Radii within this factor of each other are meant to be equal. */
    private static final double EQUAL = 1.45;

    /** An edge from one corner to another, the unit vectors along its two faces, and the drawn radius. */
    private record Edge(int near, int far, Vec3 first, Vec3 second, double radius) {}

    private final Brep solid;
    private final Projection projection;
    private final double reach;
    private final List<Edge> edges = new ArrayList<>();

    /** {@code reach} is how far a corner may be drawn from its place. */
    Fillets(Brep solid, Projection projection, List<Trace> traces, double reach) {
        this.solid = solid;
        this.projection = projection;
        this.reach = reach;
        for (Trace trace : traces) {
            Conic arc = trace.conic();
            if (arc != null && arc.sweep() < Math.PI) {
                edges.add(edge(arc));
            }
        }
    }

    /** The solid with its fillets. Their cylinders are added to the list, for holes to share. */
    Csg applied(List<Cylinder> cylinders) {
        Csg result = Csg.polyhedron(solid);
        BrepIndex index = new BrepIndex(solid);
        Set<Set<Integer>> done = new HashSet<>();
        for (Edge edge : edges) {
            if (!done.add(Set.of(edge.near(), edge.far()))) {
                continue;
            }
            Vec3 corner = solid.vertices().get(edge.near());
            Vec3 along = solid.vertices().get(edge.far()).minus(corner);
            Vec3 inward = edge.first().plus(edge.second()).unit();
            double half = Math.acos(edge.first().dot(edge.second())) / 2;
            double radius = radius(edge);
            Affine frame = Affine.frame(corner, along, inward);
            Vec2 centre = new Vec2(radius / Math.sin(half), 0);
            Profile.Piece arc = Profile.Piece.arc(centre, radius, Math.PI / 2 + half, Math.PI - 2 * half);
            Profile spandrel = new Profile(
                    List.of(Profile.Piece.line(Vec2.ZERO, arc.from()), arc, Profile.Piece.line(arc.to(), Vec2.ZERO)));
            Csg piece = Csg.extruded(frame, spandrel, 0, along.length());
            boolean convex = index.contains(frame.apply(new Vec3((centre.x() - radius) / 4, 0, along.length() / 2)));
            result = convex ? result.minus(piece) : result.plus(piece);
            cylinders.add(new Cylinder(frame.moved(Points.raised(centre)), radius));
        }
        return result;
    }

    /** The mean of the radii that are drawn about alike. */
    private double radius(Edge edge) {
        double[] sorted = edges.stream().mapToDouble(this::drawnRadius).sorted().toArray();
        int first = 0;
        for (int i = 1; ; i++) {
            if (i == sorted.length || sorted[i] > EQUAL * sorted[first]) {
                if (sorted[i - 1] >= drawnRadius(edge)) {
                    return Arrays.stream(sorted, first, i).average().orElseThrow();
                }
                first = i;
            }
        }
    }

    /** The mean of what the two ends of an edge show. */
    private double drawnRadius(Edge edge) {
        return edges.stream()
                .filter(other -> Set.of(other.near(), other.far()).equals(Set.of(edge.near(), edge.far())))
                .mapToDouble(Edge::radius)
                .average()
                .orElseThrow();
    }

    private Edge edge(Conic arc) {
        Vec2 corner = arc.centre().plus(arc.a()).plus(arc.b());
        Vec2 middle = arc.point(Math.PI / 4);
        return IntStream.range(0, solid.vertices().size())
                .filter(vertex -> drawn(vertex).distance(corner) < reach)
                .boxed()
                .sorted(Comparator.comparingDouble(vertex -> drawn(vertex).distance(corner)))
                .flatMap(vertex -> edgeAt(vertex, arc.a().times(-1), arc.b().times(-1)).stream())
                .findFirst()
                .orElseThrow(() -> RoundFeatures.unexplained(
                        middle, "This arc rounds no corner whose third edge is square to it."));
    }

    private Optional<Edge> edgeAt(int vertex, Vec2 one, Vec2 other) {
        List<Integer> ends = new ArrayList<>(solid.edges().stream()
                .filter(edge -> edge.from() == vertex || edge.to() == vertex)
                .map(edge -> edge.from() + edge.to() - vertex)
                .toList());
        List<Vec3> sides = new ArrayList<>();
        double tangent = 0;
        for (Vec2 run : ends.size() == 3 ? List.of(one, other) : List.<Vec2>of()) {
            ToDoubleFunction<Integer> agreement =
                    end -> drawn(end).minus(drawn(vertex)).unit().dot(run.unit());
            Integer end = Collections.max(ends, Comparator.comparingDouble(agreement));
            if (agreement.applyAsDouble(end) > ALONG) {
                ends.remove(end);
                Vec3 side = solid.vertices()
                        .get(end)
                        .minus(solid.vertices().get(vertex))
                        .unit();
                sides.add(side);
                tangent += run.length() / projection.axes().apply(side).length() / 2;
            }
        }
        if (sides.size() < 2) {
            return Optional.empty();
        }
        Vec3 along = solid.vertices()
                .get(ends.get(0))
                .minus(solid.vertices().get(vertex))
                .unit();
        double radius = tangent * Math.tan(Math.acos(sides.get(0).dot(sides.get(1))) / 2);
        return isSquare(vertex, along) && isSquare(ends.get(0), along)
                ? Optional.of(new Edge(vertex, ends.get(0), sides.get(0), sides.get(1), radius))
                : Optional.empty();
    }

    /** Whether every other edge at a corner is square to a direction, so that a fillet ends flush there. */
    private boolean isSquare(int vertex, Vec3 along) {
        return solid.edges().stream()
                        .filter(edge -> edge.from() == vertex || edge.to() == vertex)
                        .filter(edge -> Math.abs(edge.curve().tangent(0).dot(along)) > 1e-6)
                        .count()
                == 1;
    }

    private Vec2 drawn(int vertex) {
        return projection.apply(solid.vertices().get(vertex));
    }
}
