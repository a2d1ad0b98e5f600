package org.axostep.converters.faces.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.drawing.choose.PlainestChoice.Bore;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.intersect.Roots;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Finds the round holes and pins that meet a cylinder or a slanted face, from the curve that they cut in it. */
final class CrossHoles {
    /** The turns about a host's axis that are tried first, and how often the best is then narrowed down. */
    private static final int TURNS = 36;

    /** The rounds that narrow a coarse turn down, to far below any drawing's precision. */
    private static final int NARROWINGS = 30;

    private record Fit(Bore bore, double misfit) {}

    private final Viewpoint sight;
    private final Walls walls;

    private CrossHoles(Viewpoint sight, Walls walls) {
        this.sight = sight;
        this.walls = walls;
    }

    /** Adds to the walls a cylinder for each free curve that one explains. */
    static void add(Contacts contacts, Walls walls, Deadline deadline) {
        CrossHoles finder = new CrossHoles(contacts.sight, walls);
        double tolerance = contacts.sight.tolerance();
        List<Surface> hosts = Patch.merged(walls.patches, tolerance).stream()
                .map(Patch::surface)
                .toList();
        for (List<Vec2> curve : finder.chains(contacts.freeCurves)) {
            deadline.check();
            hosts.stream()
                    .flatMap(host -> finder.fits(curve, host))
                    .filter(fit -> fit.misfit() <= tolerance)
                    .sorted(Comparator.comparingDouble(Fit::misfit))
                    .limit(2)
                    .forEach(fit -> {
                        walls.addCylinder(
                                fit.bore().axis().origin(),
                                fit.bore().axis().direction(),
                                fit.bore().radius());
                        walls.bores.add(fit.bore());
                    });
        }
    }

    /** The points of the curves that hang together by their ends. */
    private Collection<List<Vec2>> chains(List<Trace> curves) {
        UnionFind sets = new UnionFind(curves.size());
        Nearby<Integer> ends = Nearby.numbered(
                2 * curves.size(),
                i -> List.of(
                        i % 2 == 0
                                ? curves.get(i / 2).first()
                                : curves.get(i / 2).last()));
        Map<Integer, List<Vec2>> chains = new TreeMap<>();
        for (int i = 0; i < curves.size(); i++) {
            for (Vec2 end : List.of(curves.get(i).first(), curves.get(i).last())) {
                for (int other : ends.around(end, 3 * sight.near())) {
                    sets.union(i, other / 2);
                }
            }
        }
        for (int i = 0; i < curves.size(); i++) {
            Conic conic = curves.get(i).conic();
            chains.computeIfAbsent(sets.find(i), key -> new ArrayList<>())
                    .addAll(Polylines.of(curves.get(i), conic == null ? 0 : conic.sweep() / 12));
        }
        chains.values().removeIf(points -> points.size() < 6);
        return chains.values();
    }

    private Stream<Fit> fits(List<Vec2> curve, Surface host) {
        List<Vec3> points = new ArrayList<>();
        for (Vec2 place : curve) {
            StraightLine ray = sight.ray(place);
            double middle = ray.parameter(walls.room.centre());
            double reach = walls.room.diagonal();
            OptionalDouble front = Roots.of(ray, middle - reach, middle + reach, host, sight.tolerance()).stream()
                    .mapToDouble(Roots.Root::t)
                    .max();
            if (front.isEmpty() || !walls.room.contains(ray.point(front.getAsDouble()))) {
                return Stream.empty();
            }
            points.add(ray.point(front.getAsDouble()));
        }
        List<Vec3> ways = new ArrayList<>(Viewpoint.AXES);
        Vec3 normal = host.normalAt(points.get(0));
        ways.removeIf(way -> host instanceof RoundSurface round
                ? Math.abs(round.frame().z().dot(way)) > 0.5
                : Math.abs(normal.dot(way)) < 0.05);
        if (host instanceof Plane) {
            ways.add(normal);
        }
        Optional<Fit> square = ways.stream()
                .map(way -> fit(points, way, host))
                .filter(fit -> fit.misfit() <= sight.tolerance() / 4)
                .min(Comparator.comparingDouble(Fit::misfit));
        return square.isEmpty() && host instanceof RoundSurface round
                ? Stream.of(turned(points, round))
                : square.stream();
    }

    /** The best hole square to a round host's axis, at any angle about it. */
    private Fit turned(List<Vec3> points, RoundSurface host) {
        DoubleFunction<Fit> at =
                angle -> fit(points, host.frame().turn(new Vec3(Math.cos(angle), Math.sin(angle), 0)), host);
        Comparator<Double> nearer =
                Comparator.comparingDouble(angle -> at.apply(angle).misfit());
        double best = Arrays.stream(Angles.spaced(0, Math.PI, TURNS))
                .boxed()
                .min(nearer)
                .orElseThrow();
        double step = Math.PI / TURNS;
        for (int i = 0; i < NARROWINGS; i++) {
            step *= 0.6;
            best = Stream.of(best - step, best, best + step).min(nearer).orElseThrow();
        }
        return at.apply(best);
    }

    /** The cylinder along a direction that comes nearest to some points. One that nearly meets its host's axis does. */
    private Fit fit(List<Vec3> points, Vec3 way, Surface host) {
        Vec3 inwards = way.times(-Math.signum(host.normalAt(points.get(0)).dot(way)
                * host.normalAt(points.get(0)).dot(sight.eye())));
        Affine frame = Affine.frame(points.get(0), inwards.length() == 0 ? way : inwards);
        List<Vec2> section = points.stream().map(frame::local).map(Points::flat).toList();
        Optional<Conic> circle =
                ConicFit.circle(section).filter(conic -> conic.a().length() < Flat.size(section));
        if (circle.isEmpty()) {
            return new Fit(new Bore(new StraightLine(frame.origin(), way), 0), Double.POSITIVE_INFINITY);
        }
        Vec3 centre = frame.apply(Points.raised(circle.get().centre()));
        if (host instanceof RoundSurface round) {
            Vec3 aside = round.frame().z().cross(way).unit();
            double miss = centre.minus(round.frame().origin()).dot(aside);
            centre = Math.abs(miss) <= 2 * sight.tolerance() ? centre.minus(aside.times(miss)) : centre;
        }
        return new Fit(
                new Bore(new StraightLine(centre, frame.z()), circle.get().a().length()),
                Conics.misfit(circle.get(), section));
    }
}
