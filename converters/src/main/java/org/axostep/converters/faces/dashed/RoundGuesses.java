package org.axostep.converters.faces.dashed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.axostep.converters.drawing.choose.DrawnLines;
import org.axostep.converters.faces.dashed.Skeleton.Hoop;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The round surfaces that a skeleton suggests: a cylinder on each circle, and cones and tori between coaxial circles. */
final class RoundGuesses {
    /** The share of its silhouettes that a surface must show. The rest may be cut away. */
    private static final double PARTLY = 0.33;

    private final LineNet net;
    private final Viewpoint view;
    private final DrawnLines lines;
    private final Bounds room;
    private final double tolerance;
    private final Map<LineNet.Rim, List<Skeleton.Bar>> tangents = new HashMap<>();
    private final List<Patch> patches = new ArrayList<>();

    private RoundGuesses(LineNet net, DrawnLines lines, Bounds room) {
        this.room = room;
        this.net = net;
        this.lines = lines;
        view = net.view;
        tolerance = view.tolerance();
    }

    /** Tries each circle with this many of its nearest neighbours for a cone that shows no silhouette. */
    static List<Patch> of(Skeleton skeleton, LineNet net, DrawnLines lines, Bounds room, int neighbours) {
        RoundGuesses guesses = new RoundGuesses(net, lines, room);
        for (Skeleton.Bar bar : skeleton.bars()) {
            for (boolean first : new boolean[] {true, false}) {
                net.rimsTouched(bar.rod(), first ? bar.rod().from() : bar.rod().to())
                        .forEach(rim -> guesses.tangents
                                .computeIfAbsent(rim, key -> new ArrayList<>())
                                .add(first ? bar : new Skeleton.Bar(bar.to(), bar.from(), bar.rod())));
            }
        }
        Map<Vec3, List<Hoop>> coaxial = new LinkedHashMap<>();
        for (Hoop hoop : skeleton.hoops()) {
            guesses.patches.add(cylinder(hoop, room));
            if (!hoop.rim().arcs().isEmpty()) {
                // The skeleton is evened, so coaxial circles have equal coordinates. The axis takes the third one's
                // place.
                Vec3 key = hoop.centre()
                        .minus(hoop.normal().times(hoop.centre().dot(hoop.normal())))
                        .plus(hoop.normal().times(Double.MAX_VALUE));
                coaxial.computeIfAbsent(key, k -> new ArrayList<>()).add(hoop);
            }
        }
        coaxial.values().forEach(hoops -> guesses.between(hoops, neighbours));
        guesses.tips(skeleton);
        guesses.unmarkedFillets(skeleton);
        guesses.spheres(skeleton);
        return guesses.patches;
    }

    /** It runs through all the room, since where it ends in a free curve is not known. */
    static Patch cylinder(Hoop hoop, Bounds room) {
        Vec3 reach = hoop.normal().times(2 * room.diagonal());
        Bounds circle = hoop.circle().bounds();
        return new Patch(
                new Cylinder(hoop.circle().frame(), hoop.radius()),
                new Bounds(circle.min().minus(reach), circle.max().plus(reach)).common(room));
    }

    private void between(List<Hoop> hoops, int neighbours) {
        for (Hoop a : hoops) {
            List<Hoop> others = hoops.stream()
                    .filter(b -> Math.abs(a.radius() - b.radius()) > 2 * tolerance
                            && a.centre().distance(b.centre()) > 2 * tolerance)
                    .sorted(Comparator.comparingDouble(
                            b -> Math.hypot(a.radius() - b.radius(), a.centre().distance(b.centre()))))
                    .toList();
            hoops.stream()
                    .filter(b -> !net.freeCurves.isEmpty()
                            && (a.radius() == b.radius()) != a.centre().equals(b.centre()))
                    .forEach(b -> fullRound(a, b));
            for (int i = 0; i < others.size(); i++) {
                cone(a, others.get(i), i < neighbours);
                boolean square = Math.abs(Math.abs(a.radius() - others.get(i).radius())
                                - a.centre().distance(others.get(i).centre()))
                        < 2 * tolerance;
                if (square && !net.freeCurves.isEmpty()) {
                    fillet(
                            a,
                            others.get(i),
                            !a.rim().isWhole() || !others.get(i).rim().isWhole());
                } else if (i < 2 * neighbours && !net.freeCurves.isEmpty()) {
                    slantedFillets(a, others.get(i));
                }
            }
        }
    }

    private void cone(Hoop a, Hoop b, boolean neighbours) {
        Cone cone = Cone.through(a.centre(), a.radius(), b.centre(), b.radius());
        List<Vec3> outline = silhouette(cone, -a.centre().distance(b.centre()), 0);
        if (isDrawn(outline)
                || (neighbours
                        && (outline.isEmpty() || !a.rim().isWhole() || !b.rim().isWhole()))) {
            patches.add(new Patch(cone, a.circle().bounds().union(b.circle().bounds())));
            runOn(a, b, (bar, box) -> new Patch(Plane.through(bar.from(), cone.normalAt(bar.from())), box));
        }
    }

    /** A chamfer or fillet between two arcs goes on along each line that the first arc runs into. */
    private void runOn(Hoop a, Hoop b, BiFunction<Skeleton.Bar, Bounds, Patch> surface) {
        for (Skeleton.Bar bar : a.rim().isWhole() || b.rim().isWhole()
                ? List.<Skeleton.Bar>of()
                : tangents.getOrDefault(a.rim(), List.of())) {
            Vec3 across = b.circle().point(a.circle().parameter(bar.from())).minus(bar.from());
            if (a.circle().distance(bar.from()) < 4 * tolerance
                    && Math.abs(bar.direction().dot(a.normal())) < 1e-3
                    && lines.has(view.drawn(bar.from().towards(bar.to(), 0.5).plus(across)))) {
                // Other lines may end on this one, so it can go on beyond this piece.
                Vec3 far = bar.from().plus(bar.direction().times(room.diagonal()));
                patches.add(surface.apply(
                        bar,
                        Bounds.of(List.of(bar.from(), far, bar.from().plus(across), far.plus(across)))
                                .common(room)));
            }
        }
    }

    /** The quarter torus that leaves the first circle flat and meets the second upright. */
    private void fillet(Hoop flat, Hoop upright, boolean mayShowNoSilhouette) {
        double minor = flat.centre().distance(upright.centre());
        Torus torus =
                new Torus(Affine.frame(upright.centre(), flat.centre().minus(upright.centre())), flat.radius(), minor);
        double wall = upright.radius() > flat.radius() ? 0 : Math.PI;
        // Free curves are matched loosely, so a fillet that nothing marks must show most of its silhouettes.
        if (isDrawn(silhouette(torus, wall, Math.PI / 2), flat.rim().equals(upright.rim()) ? 0.7 : PARTLY)
                || mayShowNoSilhouette) {
            patches.add(new Patch(
                    torus, flat.circle().bounds().union(upright.circle().bounds())));
            runOn(
                    flat,
                    upright,
                    (bar, box) -> new Patch(
                            new Cylinder(
                                    Affine.frame(
                                            bar.from().plus(upright.centre().minus(flat.centre())), bar.direction()),
                                    minor),
                            box));
            if (flat.rim().equals(upright.rim())) {
                patches.add(new Patch(
                        Plane.through(flat.centre(), flat.normal()),
                        flat.circle().bounds()));
            }
        }
    }

    /** The tori that leave the first circle flat or upright and meet the second at a slant, as at the foot of a cone. */
    private void slantedFillets(Hoop a, Hoop b) {
        Vec2 step =
                new Vec2(b.radius() - a.radius(), b.centre().minus(a.centre()).dot(a.normal()));
        for (Vec2 way : List.of(new Vec2(0, 1), new Vec2(1, 0))) {
            Vec2 toCentre = way.times(step.dot(step) / (2 * step.dot(way)));
            if (a.radius() + toCentre.x() > tolerance) {
                Torus torus = new Torus(
                        Affine.frame(a.centre().plus(a.normal().times(toCentre.y())), a.normal()),
                        a.radius() + toCentre.x(),
                        toCentre.length());
                double from = torus.parameters(a.circle().point(0)).y();
                double to = from
                        + Angles.nearest(torus.parameters(b.circle().point(0)).y() - from, Angles.TURN);
                if (isDrawn(silhouette(torus, from, to))) {
                    patches.add(new Patch(
                            torus,
                            a.circle()
                                    .bounds()
                                    .union(b.circle().bounds())
                                    .grown(Math.abs(to - from) > Math.PI / 2 ? torus.minor() : 0)));
                }
            }
        }
    }

    /** The half torus between two circles of one radius or in one plane: a rounded rim, a bead or a groove. */
    private void fullRound(Hoop a, Hoop b) {
        double minor = Math.hypot(a.radius() - b.radius(), a.centre().distance(b.centre())) / 2;
        Torus torus = new Torus(
                Affine.frame(a.centre().towards(b.centre(), 0.5), a.normal()), (a.radius() + b.radius()) / 2, minor);
        double from = torus.parameters(a.circle().point(0)).y();
        if (minor < torus.major() && isDrawn(silhouette(torus, from, from + Math.PI))) {
            patches.add(new Patch(
                    torus, a.circle().bounds().union(b.circle().bounds()).grown(minor)));
        }
    }

    /** Where tangent edges are left out, a cylinder's silhouette ends in the air at the start of a fillet. */
    private void unmarkedFillets(Skeleton skeleton) {
        List<Skeleton.Bar> loose = skeleton.bars().stream()
                .filter(bar -> bar.rod().axis() >= 0
                        && (net.junction(bar.rod().from()).loose()
                                || net.junction(bar.rod().to()).loose()))
                .toList();
        for (Skeleton.Bar bar : loose) {
            List<Hoop> square = skeleton.hoops().stream()
                    .filter(hoop -> hoop.rim().axis() == bar.rod().axis())
                    .toList();
            double[] levels = square.stream()
                    .mapToDouble(hoop -> hoop.centre().dot(hoop.normal()))
                    .distinct()
                    .toArray();
            for (Hoop wall : square) {
                if (Math.abs(new Cylinder(wall.circle().frame(), wall.radius()).distance(bar.from())) < 3 * tolerance) {
                    for (boolean first : new boolean[] {true, false}) {
                        if (net.junction(first ? bar.rod().from() : bar.rod().to())
                                .loose()) {
                            filletsFrom(
                                    wall,
                                    first ? bar.from() : bar.to(),
                                    (first ? bar.direction().times(-1) : bar.direction()).dot(wall.normal()),
                                    levels);
                        }
                    }
                }
            }
        }
    }

    /** The fillets, concave and convex, from a point of a wall onwards to each of the levels. */
    private void filletsFrom(Hoop wall, Vec3 start, double way, double[] levels) {
        Vec3 centre = wall.centre()
                .plus(wall.normal().times(start.minus(wall.centre()).dot(wall.normal())));
        for (double level : levels) {
            double minor = (level - centre.dot(wall.normal())) * Math.signum(way);
            for (double radius : new double[] {wall.radius() + minor, wall.radius() - minor}) {
                if (minor > 4 * tolerance && radius > 4 * tolerance) {
                    fillet(
                            new Hoop(centre.plus(wall.normal().times(Math.copySign(minor, way))), radius, wall.rim()),
                            new Hoop(centre, wall.radius(), wall.rim()),
                            false);
                }
            }
        }
    }

    /** A sphere's silhouette is a circle square to the line of sight. Its centre is taken to be on some circle's axis. */
    private void spheres(Skeleton skeleton) {
        for (Trace curve : net.freeCurves) {
            Conic conic = curve.conic();
            if (conic == null) {
                continue;
            }
            Conic upright = new Conic(Vec2.ZERO, across(conic.a()), across(conic.b()), 0, Angles.TURN);
            double radius = Conics.major(upright);
            for (Hoop hoop : radius - Conics.minor(upright) < 4 * tolerance ? skeleton.hoops() : List.<Hoop>of()) {
                Vec2 step = conic.centre().minus(hoop.rim().conic().centre());
                if (view.runsAlong(hoop.rim().axis(), step.times(0.5))) {
                    Vec3 centre = hoop.centre()
                            .plus(hoop.normal()
                                    .times(view.riseAlong(hoop.rim().axis(), step)
                                            / view.eye().dot(hoop.normal())));
                    patches.add(new Patch(
                            new Sphere(Affine.frame(centre, hoop.normal()), radius),
                            Bounds.of(List.of(centre)).grown(radius)));
                }
            }
        }
    }

    /** A drawn vector at true size, in the plane square to the line of sight. */
    private Vec2 across(Vec2 drawn) {
        return new Plane(view.eye(), 0).parameters(view.vector(drawn));
    }

    /** Cones that only their silhouettes show: drill points, and tapers that end in no circle. */
    private void tips(Skeleton skeleton) {
        Map<LineNet.Rim, List<Hoop>> hoops = skeleton.hoops().stream().collect(Collectors.groupingBy(Hoop::rim));
        for (LineNet.Rod rod : net.wholeLines) {
            List<LineNet.Rim> first = net.rimsTouched(rod, rod.from());
            List<LineNet.Rim> last = net.rimsTouched(rod, rod.to());
            if (first.isEmpty() == last.isEmpty()) {
                continue;
            }
            for (LineNet.Rim rim : first.isEmpty() ? last : first) {
                Vec2 step = net.step(rod);
                double height = step.cross(net.at(rod.from()).minus(rim.conic().centre()))
                        / step.cross(view.axes().get(rim.axis()));
                Vec2 far = net.at(first.isEmpty() ? rod.from() : rod.to());
                boolean pointed = far.distance(rim.conic()
                                .centre()
                                .plus(view.axes().get(rim.axis()).times(height)))
                        < 4 * view.near();
                if (rod.axis() != rim.axis()
                        && Double.isFinite(height)
                        && (pointed
                                || net.junction(first.isEmpty() ? rod.from() : rod.to())
                                        .loose())) {
                    for (Hoop hoop : hoops.getOrDefault(rim, List.of())) {
                        Vec3 tip = hoop.centre().plus(hoop.normal().times(height));
                        Bounds box = pointed ? hoop.circle().bounds().union(Bounds.of(List.of(tip))) : room;
                        patches.add(new Patch(Cone.through(tip, 0, hoop.centre(), hoop.radius()), box));
                    }
                }
            }
        }
    }

    /** Points of the surface's silhouettes between two values of v. */
    private List<Vec3> silhouette(RoundSurface surface, double from, double to) {
        Affine frame = surface.frame();
        double facing = Math.atan2(view.eye().dot(frame.y()), view.eye().dot(frame.x()));
        List<Vec3> points = new ArrayList<>();
        for (double share : new double[] {0.08, 0.23, 0.52, 0.81}) {
            double v = from + share * (to - from);
            Vec2 normal = surface.profileNormal(surface.profile(v));
            double cosine = -normal.y()
                    * view.eye().dot(frame.z())
                    / (normal.x() * view.eye().cross(frame.z()).length());
            if (Math.abs(cosine) < 1) {
                points.add(surface.point(facing + Math.acos(cosine), v));
                points.add(surface.point(facing - Math.acos(cosine), v));
            }
        }
        return points;
    }

    private boolean isDrawn(List<Vec3> points) {
        return isDrawn(points, PARTLY);
    }

    private boolean isDrawn(List<Vec3> points, double share) {
        return !points.isEmpty()
                && points.stream().filter(point -> lines.has(view.drawn(point))).count() >= share * points.size();
    }
}
