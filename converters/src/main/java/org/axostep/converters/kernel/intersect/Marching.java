package org.axostep.converters.kernel.intersect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec3;

/** Follows the curve in which two surfaces cross, where it is no conic, and gives it as a spline. */
public final class Marching {
    /** How many rulings or meridians are tried for a first point of each branch. */
    private static final int SEEDS = 24;

    /** The steps along one branch, after which it is taken to be lost. A closed curve needs some tens. */
    private static final int MOST_STEPS = 1500;

    /** The sine of the angle under which surfaces are too near to touching for their curve to have a direction. */
    private static final double GRAZING = 1e-4;

    private final Surface a;
    private final Surface b;
    private final double tolerance;

    private record Station(Vec3 point, Vec3 tangent) {
        Station reversed() {
            return new Station(point, tangent.times(-1));
        }
    }

    /** The splines keep to within a quarter of the tolerance. */
    public Marching(Surface a, Surface b, double tolerance) {
        this.a = a;
        this.b = b;
        this.tolerance = tolerance;
    }

    /** The spline from the first of these points to the last, through where the others settle on both surfaces. */
    public SplineCurve along(List<Vec3> guide) {
        List<Station> stations = new ArrayList<>();
        int last = guide.size() - 1;
        boolean closed = guide.get(0).equals(guide.get(last));
        for (int i = 0; i <= last; i++) {
            Vec3 heading = guide.get(Math.min(i + 1, last)).minus(guide.get(Math.max(i - 1, 0)));
            Station station = station(i == 0 || i == last ? guide.get(i) : settled(guide.get(i)), heading);
            if (i == 0) {
                stations.add(station);
            } else {
                refine(stations, i == last && closed ? stations.get(0) : station, 0);
            }
        }
        return spline(stations);
    }

    List<Meeting> curves(Bounds box, Predicate<Bounds> wanted) {
        Bounds room = box.grown(box.diagonal() / 20 + 10 * tolerance);
        List<Meeting> found = new ArrayList<>();
        for (Vec3 seed : Stream.concat(sweptSeeds(room).stream(), gridSeeds(room).stream())
                .toList()) {
            if (a.normalAt(seed).cross(b.normalAt(seed)).length() > 0.05
                    && wanted.test(new Bounds(seed, seed))
                    && found.stream().noneMatch(m -> m.curve().distance(seed) < 4 * tolerance)) {
                List<Station> stations =
                        branch(station(settled(seed), a.normalAt(seed).cross(b.normalAt(seed))), room);
                if (stations.size() > 2) {
                    SplineCurve curve = spline(stations);
                    List<Double> nodes = new ArrayList<>();
                    for (double end : new double[] {0, curve.knots().end()}) {
                        if (curve.period() == 0 && room.contains(curve.point(end))) {
                            nodes.add(end);
                        }
                    }
                    found.add(new Meeting(curve, 0, curve.knots().end(), false, nodes));
                }
            }
        }
        return found;
    }

    /** Finds the short branches that only pass through the box, which can lie between two rulings. */
    private List<Vec3> gridSeeds(Bounds room) {
        Vec3 size = room.max().minus(room.min());
        double cell = room.diagonal() / 6;
        int[] counts = IntStream.range(0, 3)
                .map(axis -> (int) Math.ceil(size.get(axis) / cell))
                .toArray();
        List<Vec3> seeds = new ArrayList<>();
        for (int i = 0; i < counts[0] * counts[1] * counts[2]; i++) {
            int row = i / counts[0];
            int layer = row / counts[1];
            Vec3 start = room.min()
                    .plus(new Vec3(
                            size.x() * (i % counts[0] + 0.5) / counts[0],
                            size.y() * (row % counts[1] + 0.5) / counts[1],
                            size.z() * (layer + 0.5) / counts[2]));
            Vec3 point = off(start) < cell ? settled(start) : start;
            if (room.contains(point) && off(point) < tolerance / 4) {
                seeds.add(point);
            }
        }
        return seeds;
    }

    private List<Vec3> sweptSeeds(Bounds room) {
        boolean first = girth(a) <= girth(b);
        if (!((first ? a : b) instanceof RoundSurface swept)) {
            return List.of();
        }
        Surface other = first ? b : a;
        List<Vec3> seeds = new ArrayList<>();
        double middle = swept.parameters(room.centre()).x();
        // A small box takes in only a part of the turn.
        double span = room.diagonal() < swept.place(room.centre()).x()
                ? 2 * Math.asin(room.diagonal() / 2 / swept.place(room.centre()).x())
                : Angles.TURN;
        for (int k = 0; k < SEEDS; k++) {
            double u = middle + span * ((double) k / SEEDS - 0.5);
            Meeting probe = swept instanceof Cylinder || swept instanceof Cone
                    ? Meeting.line(swept.point(u, 0), swept.dv(u, 0), room, false)
                    : Meeting.closed(
                            Ellipse.circle(
                                    swept.point(u, 0).towards(swept.point(u, Math.PI), 0.5),
                                    swept.dv(u, 0).cross(swept.dv(u, 1)),
                                    swept.dv(u, 0).length()),
                            false);
            for (Roots.Root root : Roots.of(probe.curve(), probe.start(), probe.end(), other, 0)) {
                Vec3 point = probe.curve().point(root.t());
                if (room.contains(point) && Math.abs(swept.distance(point)) < tolerance) {
                    seeds.add(point);
                }
            }
        }
        return seeds;
    }

    private static double girth(Surface surface) {
        return surface instanceof RoundSurface round ? round.profile(0).x() : Double.POSITIVE_INFINITY;
    }

    private List<Station> branch(Station seed, Bounds room) {
        List<Station> ahead = walk(seed, room);
        if (ahead.size() > 1 && ahead.get(ahead.size() - 1).equals(seed)) {
            return ahead;
        }
        List<Station> all = new ArrayList<>();
        walk(seed.reversed(), room).forEach(station -> all.add(station.reversed()));
        Collections.reverse(all);
        all.addAll(ahead.subList(1, ahead.size()));
        return all;
    }

    private List<Station> walk(Station start, Bounds room) {
        List<Station> stations = new ArrayList<>(List.of(start));
        Station here = start;
        double step = room.diagonal() / 50;
        for (int i = 0; i < MOST_STEPS && step > tolerance / 8 && room.contains(here.point()); i++) {
            Vec3 home = start.point().minus(here.point());
            if (stations.size() > 3
                    && home.length() < 1.3 * step
                    && home.unit().dot(here.tangent()) > 0.95
                    && start.tangent().dot(here.tangent()) > 0.8) {
                refine(stations, start, 0);
                break;
            }
            Vec3 guess = here.point().plus(here.tangent().times(step));
            Station next = station(settled(guess), here.tangent());
            double miss = Math.max(off(next.point()), off(midway(here, next)));
            if (miss < tolerance / 4
                    && next.point().distance(guess) < step / 4
                    && next.tangent().dot(here.tangent()) > 0.95) {
                stations.add(next);
                here = next;
                step = Math.min(room.diagonal() / 8, miss < tolerance / 32 ? step * 1.5 : step);
            } else {
                step /= 2;
            }
        }
        return stations;
    }

    private void refine(List<Station> stations, Station to, int depth) {
        Station from = stations.get(stations.size() - 1);
        Vec3 middle = midway(from, to);
        if (depth < 6 && off(middle) > tolerance / 4) {
            refine(stations, station(settled(middle), to.point().minus(from.point())), depth + 1);
            refine(stations, to, depth + 1);
        } else {
            stations.add(to);
        }
    }

    private static Vec3 midway(Station from, Station to) {
        double length = SplineCurve.arcLength(from.point(), to.point(), from.tangent(), to.tangent());
        return from.point()
                .towards(to.point(), 0.5)
                .plus(from.tangent().minus(to.tangent()).times(length / 8));
    }

    private double off(Vec3 point) {
        return Math.max(Math.abs(a.distance(point)), Math.abs(b.distance(point)));
    }

    private Station station(Vec3 point, Vec3 heading) {
        Vec3 normal = a.normalAt(point);
        Vec3 along = normal.cross(b.normalAt(point));
        return new Station(
                point,
                along.length() < GRAZING
                        ? heading.minus(normal.times(normal.dot(heading))).unit()
                        : along.unit().times(Math.copySign(1, along.dot(heading))));
    }

    /** Newton's steps to the nearest point of both surfaces. */
    public Vec3 settled(Vec3 guess) {
        Vec3 point = guess;
        for (int i = 0; i < 12; i++) {
            double da = a.distance(point);
            double db = b.distance(point);
            Vec3 na = a.normalAt(point);
            Vec3 nb = b.normalAt(point);
            double cosine = na.dot(nb);
            double square = 1 - cosine * cosine;
            if (Math.abs(da) + Math.abs(db) < tolerance * 1e-4 || square < GRAZING * GRAZING) {
                break;
            }
            point = point.minus(na.times((da - cosine * db) / square)).minus(nb.times((db - cosine * da) / square));
        }
        return point;
    }

    private static SplineCurve spline(List<Station> stations) {
        return SplineCurve.through(
                stations.stream().map(Station::point).toList(),
                stations.stream().map(Station::tangent).toList());
    }
}
