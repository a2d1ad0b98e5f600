package org.axostep.converters.lift.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Seats each drawn cylinder in a flat face of the solid so far, and drills or adds it, square to that face. */
final class HolesAndBosses {
    /** The sine of the most by which silhouettes are drawn off their face's normal. */
    private static final double ASKEW = Math.sin(Math.toRadians(22));
    /** A circle is on a face if this share of it is. A hand may touch the face's edge. */
    private static final double ON_FACE = 0.85;
    /** Radii that differ by less than this share are meant to be equal, and so are a depth and a thickness. */
    private static final double EQUAL_RADIUS = 0.18;

    /** A hole whose drawn length is within this share of the thickness there goes through. */
    private static final double EQUAL_DEPTH = 0.25;
    /** Centres nearer than this share of the larger radius are meant to be one. */
    private static final double CONCENTRIC = 0.3;
    /** How much more oval an ellipse may be in a face that is seen, and still be taken to lie there. */
    private static final double FOR_BEING_SEEN = 0.5;

    /** A hole or a boss. {@code length} is NaN for a hole whose end is not drawn. */
    private record Place(CircleInPlane seat, int face, boolean boss, double length, double cost) {}

    private final Projection projection;
    private final Vec3 eye;
    private final double noise;
    private final List<Cylinder> cylinders;
    private final Deadline deadline;
    private final List<Review> review = new ArrayList<>();
    private final List<Integer> doubtful = new ArrayList<>();
    private Csg recipe;
    private @Nullable BrepIndex built;

    /** {@code noise} is how far a corner is typically drawn from its place; {@code cylinders} are the solid's so far. */
    HolesAndBosses(Csg start, List<Cylinder> cylinders, Projection projection, double noise, Deadline deadline) {
        recipe = start;
        this.cylinders = new ArrayList<>(cylinders);
        this.projection = projection;
        this.noise = noise;
        this.deadline = deadline;
        eye = projection.axes().eye(true);
    }

    /** Adds the cylinders, with the other reading for the one of that number. */
    void add(List<DrawnCylinder> drawn, int otherwise) {
        List<Integer> waiting =
                new ArrayList<>(IntStream.range(0, drawn.size()).boxed().toList());
        // Bosses go first, since holes may be in them.
        waiting.sort(Comparator.comparing(
                i -> drawn.get(i).run() == null || drawn.get(i).hidden()));
        for (int number : waiting) {
            DrawnCylinder cylinder = drawn.get(number);
            List<Place> places = places(cylinder);
            if (places.isEmpty()) {
                throw RoundFeatures.unexplained(
                        cylinder.rim().point(0), "This ellipse is no circle within one flat face of the part.");
            }
            Optional<Place> other = places.stream()
                    .filter(place -> place.boss() != places.get(0).boss()
                            && place.cost() < places.get(0).cost() + 1)
                    .findFirst();
            other.ifPresent(place -> doubtful.add(number));
            make(number == otherwise ? other.orElse(places.get(0)) : places.get(0), cylinder);
        }
    }

    /** The numbers of the cylinders that could be a hole as well as a boss. */
    List<Integer> doubtful() {
        return doubtful;
    }

    List<Review> review() {
        return review;
    }

    BrepIndex solid() {
        if (built == null) {
            built = new BrepIndex(recipe.solid(
                            RoundFeatures.TOLERANCE * recipe.bounds().diagonal(), deadline)
                    .orElseThrow(() -> RoundFeatures.unexplained(
                            projection.apply(
                                    cylinders.get(cylinders.size() - 1).frame().origin()),
                            "The round feature here leaves a wall of no thickness.")));
        }
        return built;
    }

    /** The ways to seat a cylinder, the likeliest first. */
    private List<Place> places(DrawnCylinder cylinder) {
        List<Place> places = new ArrayList<>();
        List<Brep.Face> faces = solid().brep().faces();
        for (int face = 0; face < faces.size(); face++) {
            if (!(faces.get(face).surface() instanceof Plane plane)) {
                continue;
            }
            Plane outward = faces.get(face).reversed() ? plane.flipped() : plane;
            Vec2 up = projection.axes().apply(outward.normal());
            Vec2 run = cylinder.run();
            boolean facing = outward.normal().dot(eye) > 0;
            if (run == null) {
                if (facing) {
                    seat(cylinder.rim(), face, outward, false, depthSeenInside(cylinder, up), places);
                }
            } else if (Math.abs(run.unit().cross(up.unit())) < ASKEW && facing) {
                double length = Math.abs(run.dot(up)) / up.dot(up);
                boolean rimIsNear = run.dot(up) < 0;
                if (!cylinder.hidden() && (rimIsNear || cylinder.bothRims())) {
                    seat(rimIsNear ? cylinder.moved(run) : cylinder.rim(), face, outward, true, length, places);
                }
                if (cylinder.hidden() || cylinder.bothRims()) {
                    seat(rimIsNear ? cylinder.rim() : cylinder.moved(run), face, outward, false, length, places);
                }
            }
        }
        places.sort(Comparator.comparingDouble(Place::cost));
        return places;
    }

    private void seat(Conic rim, int face, Plane plane, boolean boss, double length, List<Place> places) {
        CircleInPlane.of(rim, plane, projection)
                .filter(seat -> seat.oval() < CircleInPlane.MOST_OVAL && isOn(seat, face, ON_FACE))
                .ifPresent(seat -> {
                    double margin = seat.radius() / 100;
                    boolean covered = solid().any(
                                    new StraightLine(seat.centre(), eye),
                                    margin,
                                    Double.POSITIVE_INFINITY,
                                    hit -> true);
                    // A length that matches the thickness there is no coincidence.
                    boolean through = !boss && Math.abs(length / thickness(seat) - 1) < EQUAL_DEPTH;
                    if (boss || through || !(length > thickness(seat))) {
                        double cost = seat.oval() + (covered ? FOR_BEING_SEEN : 0) - (through ? FOR_BEING_SEEN : 0);
                        places.add(new Place(seat, face, boss, through ? Double.POSITIVE_INFINITY : length, cost));
                    }
                });
    }

    private boolean isOn(CircleInPlane seat, int face, double share) {
        return seat.rim(share).stream().allMatch(solid().domain(face)::contains);
    }

    /** The depth at which the far rim shows within a hole. */
    private static double depthSeenInside(DrawnCylinder cylinder, Vec2 up) {
        List<Vec2> points = cylinder.inside().stream()
                .flatMap(trace -> trace.points().stream())
                .toList();
        double longest = 2 * Conics.major(cylinder.rim()) / up.length();
        return points.isEmpty()
                ? Double.NaN
                : Arrays.stream(Angles.spaced(longest / 100, longest, 99))
                        .boxed()
                        .min(Comparator.comparingDouble(
                                depth -> Conics.misfit(cylinder.moved(up.times(-depth)), points)))
                        .orElseThrow();
    }

    /** How far a hole must go to come out all round. */
    private double thickness(CircleInPlane seat) {
        return seat.rim(ON_FACE).stream()
                .map(point -> new StraightLine(point, seat.normal().times(-1)))
                .flatMap(ray -> solid().crossings(ray, seat.radius() / 100, Double.POSITIVE_INFINITY).stream()
                        .limit(1))
                .mapToDouble(BrepIndex.Crossing::at)
                .max()
                .orElse(0);
    }

    private void make(Place place, DrawnCylinder drawn) {
        CircleInPlane seat = regular(place.seat(), place.face());
        if (place.boss()) {
            recipe = recipe.plus(Csg.cylinder(seat.centre(), seat.at(place.length()), seat.radius()));
        } else {
            double beyond = recipe.bounds().diagonal() / 100;
            double depth = Double.isFinite(place.length()) ? place.length() : thickness(seat) + beyond;
            recipe = recipe.minus(Csg.cylinder(seat.at(beyond), seat.at(-depth), seat.radius()));
        }
        if (Double.isNaN(place.length())) {
            review.add(Review.of(
                            ReviewCode.HOLE_DEPTH_INFERRED,
                            "The end of this hole is not drawn, so it goes through. Draw its far rim to set its depth.")
                    .at(drawn.rim().centre()));
        }
        cylinders.add(new Cylinder(Affine.frame(seat.centre(), seat.normal()), seat.radius()));
        built = null;
    }

    /** The circle with the axis or the radius of an earlier one, or in line with it or with its face's middle. */
    private CircleInPlane regular(CircleInPlane drawn, int face) {
        Vec3 centre = drawn.centre();
        Vec3 normal = drawn.normal();
        List<Cylinder> parallel = cylinders.stream()
                .filter(other -> other.frame().z().cross(normal).length() < 1e-6)
                .toList();
        Optional<Cylinder> coaxial = parallel.stream()
                .filter(other ->
                        other.axis().distance(drawn.centre()) < CONCENTRIC * Math.max(other.radius(), drawn.radius()))
                .findFirst();
        if (coaxial.isPresent()) {
            centre = coaxial.get().axis().point(coaxial.get().axis().parameter(centre));
        } else {
            List<Vec3> marks = new ArrayList<>(List.of(solid().box(face).centre()));
            parallel.forEach(other -> marks.add(other.frame().origin()));
            for (Vec3 axis : List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z())) {
                double near = 2 * noise / projection.axes().apply(axis).length();
                double shift = marks.stream()
                        .mapToDouble(mark -> mark.minus(drawn.centre()).dot(axis))
                        .filter(offset -> Math.abs(offset) < near && Math.abs(axis.dot(normal)) < 1e-9)
                        .findFirst()
                        .orElse(0);
                centre = centre.plus(axis.times(shift));
            }
        }
        double radius = cylinders.stream()
                .filter(other -> !coaxial.equals(Optional.of(other)))
                .mapToDouble(Cylinder::radius)
                .filter(other -> Math.abs(other / drawn.radius() - 1) < EQUAL_RADIUS)
                .findFirst()
                .orElse(drawn.radius());
        CircleInPlane seat = new CircleInPlane(centre, normal, radius, drawn.oval());
        // A circle that was drawn up to its face's edge is made to clear it.
        return isOn(seat, face, 1.04) ? seat : new CircleInPlane(centre, normal, 0.95 * ON_FACE * radius, drawn.oval());
    }
}
