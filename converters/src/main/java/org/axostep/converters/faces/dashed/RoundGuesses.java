package org.axostep.converters.faces.dashed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.drawing.choose.DrawnLines;
import org.axostep.converters.faces.dashed.Skeleton.PlacedRim;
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
    private final Map<LineNet.Rim, List<Skeleton.PlacedSegment>> tangents = new HashMap<>();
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
        for (Skeleton.PlacedSegment edge : skeleton.placedSegments()) {
            for (boolean first : new boolean[] {true, false}) {
                net.rimsTouched(
                                edge.segment(),
                                first ? edge.segment().from() : edge.segment().to())
                        .forEach(rim -> guesses.tangents
                                .computeIfAbsent(rim, key -> new ArrayList<>())
                                .add(
                                        first
                                                ? edge
                                                : new Skeleton.PlacedSegment(edge.to(), edge.from(), edge.segment())));
            }
        }
        Map<Vec3, List<PlacedRim>> coaxial = new LinkedHashMap<>();
        for (PlacedRim placedRim : skeleton.placedRims()) {
            guesses.patches.add(cylinder(placedRim, room));
            if (!placedRim.rim().arcs().isEmpty()) {
                // The skeleton is evened, so coaxial circles have equal coordinates. The axis takes the third one's
                // place.
                Vec3 key = placedRim
                        .centre()
                        .minus(placedRim.normal().times(placedRim.centre().dot(placedRim.normal())))
                        .plus(placedRim.normal().times(Double.MAX_VALUE));
                coaxial.computeIfAbsent(key, k -> new ArrayList<>()).add(placedRim);
            }
        }
        coaxial.values().forEach(placedRims -> guesses.between(placedRims, neighbours));
        guesses.tips(skeleton);
        guesses.unmarkedFillets(skeleton);
        guesses.spheres(skeleton);
        return guesses.patches;
    }

    /** It runs through all the room, since where it ends in a free curve is not known. */
    static Patch cylinder(PlacedRim placedRim, Bounds room) {
        Vec3 reach = placedRim.normal().times(2 * room.diagonal());
        Bounds circle = placedRim.circle().bounds();
        return new Patch(
                new Cylinder(placedRim.circle().frame(), placedRim.radius()),
                new Bounds(circle.min().minus(reach), circle.max().plus(reach)).common(room));
    }

    private void between(List<PlacedRim> placedRims, int neighbours) {
        for (PlacedRim a : placedRims) {
            List<PlacedRim> others = placedRims.stream()
                    .filter(b -> Math.abs(a.radius() - b.radius()) > 2 * tolerance
                            && a.centre().distance(b.centre()) > 2 * tolerance)
                    .sorted(Comparator.comparingDouble(
                            b -> Math.hypot(a.radius() - b.radius(), a.centre().distance(b.centre()))))
                    .toList();
            placedRims.stream()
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

    private void cone(PlacedRim a, PlacedRim b, boolean neighbours) {
        Cone cone = Cone.through(a.centre(), a.radius(), b.centre(), b.radius());
        List<Vec3> outline = silhouette(cone, -a.centre().distance(b.centre()), 0);
        if (isDrawn(outline)
                || (neighbours
                        && (outline.isEmpty() || !a.rim().isWhole() || !b.rim().isWhole()))) {
            patches.add(new Patch(cone, a.circle().bounds().union(b.circle().bounds())));
            runOn(a, b, (edge, box) -> new Patch(Plane.through(edge.from(), cone.normalAt(edge.from())), box));
        }
    }

    /** A chamfer or fillet between two arcs goes on along each line that the first arc runs into. */
    private void runOn(PlacedRim a, PlacedRim b, BiFunction<Skeleton.PlacedSegment, Bounds, Patch> surface) {
        for (Skeleton.PlacedSegment edge : a.rim().isWhole() || b.rim().isWhole()
                ? List.<Skeleton.PlacedSegment>of()
                : tangents.getOrDefault(a.rim(), List.of())) {
            Vec3 across = b.circle().point(a.circle().parameter(edge.from())).minus(edge.from());
            if (a.circle().distance(edge.from()) < 4 * tolerance
                    && Math.abs(edge.direction().dot(a.normal())) < 1e-3
                    && lines.has(view.drawn(edge.from().towards(edge.to(), 0.5).plus(across)))) {
                // Other lines may end on this one, so it can go on beyond this piece.
                Vec3 far = edge.from().plus(edge.direction().times(room.diagonal()));
                patches.add(surface.apply(
                        edge,
                        Bounds.of(List.of(edge.from(), far, edge.from().plus(across), far.plus(across)))
                                .common(room)));
            }
        }
    }

    /** The quarter torus that leaves the first circle flat and meets the second upright. */
    private void fillet(PlacedRim flat, PlacedRim upright, boolean mayShowNoSilhouette) {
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
                    (edge, box) -> new Patch(
                            new Cylinder(
                                    Affine.frame(
                                            edge.from().plus(upright.centre().minus(flat.centre())), edge.direction()),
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
    private void slantedFillets(PlacedRim a, PlacedRim b) {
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
    private void fullRound(PlacedRim a, PlacedRim b) {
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
        List<Skeleton.PlacedSegment> loose = skeleton.placedSegments().stream()
                .filter(edge -> edge.segment().axis() >= 0
                        && (net.junction(edge.segment().from()).loose()
                                || net.junction(edge.segment().to()).loose()))
                .toList();
        for (Skeleton.PlacedSegment edge : loose) {
            List<PlacedRim> square = skeleton.placedRims().stream()
                    .filter(placedRim ->
                            placedRim.rim().axis() == edge.segment().axis())
                    .toList();
            double[] levels = square.stream()
                    .mapToDouble(placedRim -> placedRim.centre().dot(placedRim.normal()))
                    .distinct()
                    .toArray();
            for (PlacedRim wall : square) {
                if (Math.abs(new Cylinder(wall.circle().frame(), wall.radius()).distance(edge.from()))
                        < 3 * tolerance) {
                    for (boolean first : new boolean[] {true, false}) {
                        if (net.junction(
                                        first
                                                ? edge.segment().from()
                                                : edge.segment().to())
                                .loose()) {
                            filletsFrom(
                                    wall,
                                    first ? edge.from() : edge.to(),
                                    (first ? edge.direction().times(-1) : edge.direction()).dot(wall.normal()),
                                    levels);
                        }
                    }
                }
            }
        }
    }

    /** The fillets, concave and convex, from a point of a wall onwards to each of the levels. */
    private void filletsFrom(PlacedRim wall, Vec3 start, double way, double[] levels) {
        Vec3 centre = wall.centre()
                .plus(wall.normal().times(start.minus(wall.centre()).dot(wall.normal())));
        for (double level : levels) {
            double minor = (level - centre.dot(wall.normal())) * Math.signum(way);
            for (double radius : new double[] {wall.radius() + minor, wall.radius() - minor}) {
                if (minor > 4 * tolerance && radius > 4 * tolerance) {
                    fillet(
                            new PlacedRim(
                                    centre.plus(wall.normal().times(Math.copySign(minor, way))), radius, wall.rim()),
                            new PlacedRim(centre, wall.radius(), wall.rim()),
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
            for (PlacedRim placedRim :
                    radius - Conics.minor(upright) < 4 * tolerance ? skeleton.placedRims() : List.<PlacedRim>of()) {
                Vec2 step = conic.centre().minus(placedRim.rim().conic().centre());
                if (view.runsAlong(placedRim.rim().axis(), step.times(0.5))) {
                    Vec3 centre = placedRim
                            .centre()
                            .plus(placedRim
                                    .normal()
                                    .times(view.riseAlong(placedRim.rim().axis(), step)
                                            / view.eye().dot(placedRim.normal())));
                    patches.add(new Patch(
                            new Sphere(Affine.frame(centre, placedRim.normal()), radius),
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
        Map<LineNet.Rim, List<PlacedRim>> placedRims =
                skeleton.placedRims().stream().collect(Collectors.groupingBy(PlacedRim::rim));
        for (LineNet.Segment segment : net.wholeLines) {
            List<LineNet.Rim> first = net.rimsTouched(segment, segment.from());
            List<LineNet.Rim> last = net.rimsTouched(segment, segment.to());
            if (first.isEmpty() == last.isEmpty()) {
                continue;
            }
            for (LineNet.Rim rim : first.isEmpty() ? last : first) {
                Vec2 step = net.step(segment);
                double height =
                        step.cross(net.at(segment.from()).minus(rim.conic().centre()))
                                / step.cross(view.axes().get(rim.axis()));
                Vec2 far = net.at(first.isEmpty() ? segment.from() : segment.to());
                boolean pointed = far.distance(rim.conic()
                                .centre()
                                .plus(view.axes().get(rim.axis()).times(height)))
                        < 4 * view.near();
                if (segment.axis() != rim.axis()
                        && Double.isFinite(height)
                        && (pointed
                                || net.junction(first.isEmpty() ? segment.from() : segment.to())
                                        .loose())) {
                    for (PlacedRim placedRim : placedRims.getOrDefault(rim, List.of())) {
                        Vec3 tip = placedRim.centre().plus(placedRim.normal().times(height));
                        Bounds box = pointed ? placedRim.circle().bounds().union(Bounds.of(List.of(tip))) : room;
                        patches.add(new Patch(Cone.through(tip, 0, placedRim.centre(), placedRim.radius()), box));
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
