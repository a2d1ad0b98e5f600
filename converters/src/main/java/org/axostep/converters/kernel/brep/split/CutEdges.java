package org.axostep.converters.kernel.brep.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.intersect.Intersections;
import org.axostep.converters.kernel.intersect.Meeting;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The edges that a plane makes in one piece of a face. They run between the piece's vertices in the plane, along the
 * curves in which the plane meets its surface. Where the outline passes from above to below, an edge must start, and
 * where it comes back one must end; so a sliver is cut rightly, though no point can be found inside it.
 */
final class CutEdges {
    /** A vertex further from every curve than this share of the face's size only touches the plane. */
    private static final double ASTRAY = 0.02;

    /** A vertex at a parameter of a curve. Its surplus is how many more uses above the plane end there than start. */
    private record Stop(double t, int vertex, int surplus) {}

    private final EdgePool pool;
    private final Plane plane;
    private final FacePiece piece;
    private final List<Face.Use> lying;
    private final double tolerance;
    private final double astray;
    private final Map<Integer, Integer> surpluses = new TreeMap<>();
    private final List<Face.Use> crossing = new ArrayList<>();
    private final List<Integer> touching = new ArrayList<>();
    private @Nullable FaceDomain domain;

    /** Takes the piece's uses that are above the plane, those whose edges lie in it, and the box around it. */
    CutEdges(
            EdgePool pool,
            Plane plane,
            FacePiece piece,
            List<Face.Use> above,
            List<Face.Use> lying,
            Bounds box,
            double tolerance,
            Deadline deadline) {
        this.pool = pool;
        this.plane = plane;
        this.piece = piece;
        this.lying = lying;
        this.tolerance = tolerance;
        astray = ASTRAY * box.diagonal();
        for (Face.Use use : above) {
            surpluses.merge(pool.head(use), 1, Integer::sum);
            surpluses.merge(pool.tail(use), -1, Integer::sum);
        }
        piece.uses().forEach(use -> surpluses.putIfAbsent(pool.tail(use), 0));
        surpluses
                .entrySet()
                .removeIf(entry -> entry.getValue() == 0
                        && Math.abs(plane.distance(pool.vertices().get(entry.getKey()))) > 2 * tolerance);
        Optional<List<Meeting>> exact = Intersections.exact(plane, piece.surface(), box, tolerance);
        if (exact.isEmpty() && piece.surface() instanceof Cone cone) {
            exact = Optional.of(OpenConics.of(plane, cone, box));
        }
        if (exact.isPresent()) {
            follow(exact.get());
        } else {
            followTraced(TracedCurves.of(pool, plane, piece, Set.copyOf(above), box, tolerance, deadline));
        }
    }

    /** The uses that close the part above the plane. */
    List<Face.Use> crossing() {
        return crossing;
    }

    /** The edges along which the face only touches the plane. */
    List<Integer> touching() {
        return touching;
    }

    private void follow(List<Meeting> meetings) {
        for (Meeting meeting : meetings) {
            meeting.nodes().forEach(t -> addTip(meeting.curve().point(t)));
        }
        List<List<Stop>> stops = stops(meetings.stream().map(Meeting::curve).toList());
        for (int i = 0; i < meetings.size(); i++) {
            Curve curve = meetings.get(i).curve();
            List<Stop> along = stops.get(i);
            if (curve.period() > 0) {
                if (along.isEmpty()) {
                    along.add(new Stop(0, pool.add(curve.point(0)), 0));
                }
                Stop first = along.get(0);
                along.add(new Stop(first.t() + curve.period(), first.vertex(), first.surplus()));
            }
            for (int k = 0; k + 1 < along.size(); k++) {
                stretch(curve, along.get(k), along.get(k + 1), meetings.get(i).tangent());
            }
        }
    }

    /** A cut through a cone's tip turns a corner there. */
    private void addTip(Vec3 tip) {
        if (surpluses.keySet().stream().noneMatch(v -> pool.vertices().get(v).distance(tip) < 10 * tolerance)) {
            surpluses.put(pool.add(tip), 0);
        }
    }

    /** Gives each vertex to the nearest curve, in order. One where curves meet goes to each, and its surplus to none. */
    private List<List<Stop>> stops(List<Curve> curves) {
        List<List<Stop>> stops =
                curves.stream().<List<Stop>>map(curve -> new ArrayList<>()).toList();
        surpluses.forEach((vertex, surplus) -> {
            Vec3 point = pool.vertices().get(vertex);
            double[] distances =
                    curves.stream().mapToDouble(curve -> curve.distance(point)).toArray();
            double least = Arrays.stream(distances).min().orElse(0);
            int[] nearest = IntStream.range(0, distances.length)
                    .filter(i -> distances[i] <= least + 2 * tolerance && (least < astray || surplus != 0))
                    .toArray();
            for (int i : nearest) {
                stops.get(i).add(new Stop(curves.get(i).parameter(point), vertex, nearest.length == 1 ? surplus : 0));
            }
        });
        stops.forEach(along -> along.sort(Comparator.comparingDouble(Stop::t)));
        return stops;
    }

    private void stretch(Curve curve, Stop from, Stop to, boolean tangent) {
        double t = from.t() + 0.4731 * (to.t() - from.t());
        Vec3 point = curve.point(t);
        boolean forwards = curve.tangent(t).dot(plane.normal().cross(piece.outward(point))) > 0;
        int leaving = tangent ? 0 : (forwards ? from : to).surplus();
        int arriving = tangent ? 0 : (forwards ? to : from).surplus();
        if (leaving < 0 || arriving > 0) {
            return;
        }
        if (leaving == 0 && arriving == 0 && (isEdge(curve, from, to) || !isInside(point, curve.tangent(t)))) {
            return;
        }
        if (tangent) {
            touching.add(edge(curve, from, to));
        } else {
            crossing.add(new Face.Use(edge(curve, from, to), !forwards));
        }
    }

    /** Traced curves are known to be inside, and need only be split at the vertices that they pass, as on a seam. */
    private void followTraced(List<Brep.Edge> traced) {
        traced.forEach(edge -> surpluses.keySet().removeAll(List.of(edge.from(), edge.to())));
        List<List<Stop>> stops = stops(traced.stream().map(Brep.Edge::curve).toList());
        for (int i = 0; i < traced.size(); i++) {
            Brep.Edge edge = traced.get(i);
            Curve curve = edge.curve();
            List<Stop> along = stops.get(i);
            along.removeIf(
                    stop -> curve.point(stop.t()).distance(pool.vertices().get(stop.vertex())) > 20 * tolerance);
            if (curve.period() > 0 && !along.isEmpty()) {
                along.add(
                        new Stop(along.get(0).t() + curve.period(), along.get(0).vertex(), 0));
            } else {
                along.removeIf(stop -> stop.t() <= edge.start() || stop.t() >= edge.end());
                along.add(0, new Stop(edge.start(), edge.from(), 0));
                along.add(new Stop(edge.end(), edge.to(), 0));
            }
            for (int k = 0; k + 1 < along.size(); k++) {
                if (!isEdge(curve, along.get(k), along.get(k + 1))) {
                    crossing.add(new Face.Use(edge(curve, along.get(k), along.get(k + 1)), false));
                }
            }
        }
    }

    private int edge(Curve curve, Stop from, Stop to) {
        if (!(to.t() > from.t())) {
            throw new Degenerate("two vertices fall together");
        }
        return curve instanceof StraightLine
                ? pool.addLine(from.vertex(), to.vertex())
                : pool.add(new Brep.Edge(from.vertex(), to.vertex(), curve, from.t(), to.t()));
    }

    /** Whether the piece has an edge along this stretch already. */
    private boolean isEdge(Curve curve, Stop from, Stop to) {
        return lying.stream().map(pool::edge).anyMatch(edge -> {
            boolean sameEnds = Math.min(edge.from(), edge.to()) == Math.min(from.vertex(), to.vertex())
                    && Math.max(edge.from(), edge.to()) == Math.max(from.vertex(), to.vertex());
            return sameEnds
                    && curve.distance(edge.at(0.5)) < astray
                    && Angles.positive(curve.parameter(edge.at(0.5)) - from.t(), curve.period()) < to.t() - from.t();
        });
    }

    /** Asks on both sides of the curve, since on it an edge may lie. */
    private boolean isInside(Vec3 point, Vec3 along) {
        if (domain == null) {
            domain = FaceDomain.clearOfPoles(pool.edges(), piece.untraced());
        }
        Vec3 aside = piece.outward(point).cross(along).unit().times(astray / 200 + 2 * tolerance);
        return Math.abs(piece.surface().distance(point)) < 10 * tolerance
                && domain.contains(point.plus(aside))
                && domain.contains(point.minus(aside));
    }
}
