package org.axostep.converters.kernel.brep;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.kernel.shape.free.ExtrudedSurface;
import org.axostep.converters.kernel.shape.free.FreeSurface;
import org.axostep.converters.kernel.shape.free.RevolvedSurface;
import org.axostep.converters.kernel.shape.free.SplineSurface;
import org.axostep.converters.kernel.shape.free.SweptSurface;
import org.axostep.converters.support.Models;
import org.axostep.schemas.EdgeCurve;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.FaceKind;
import org.axostep.schemas.FaceSurface;
import org.axostep.schemas.Position;
import org.axostep.schemas.Spline;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Turns the curves and surfaces of messages into the kernel's, and back. */
final class Geometries {
    private Geometries() {}

    static Curve curve(EdgeCurve data) {
        return switch (data.kind()) {
            case LINE ->
                new StraightLine(
                        frame(data.position()).origin(), frame(data.position()).z());
            case CIRCLE -> new Ellipse(frame(data.position()), size(data.radii(), 0), size(data.radii(), 0));
            case ELLIPSE -> new Ellipse(frame(data.position()), size(data.radii(), 0), size(data.radii(), 1));
            case SPLINE -> {
                Spline spline = given(data.spline(), "A spline lacks its poles.");
                yield new SplineCurve(knots(spline, 1).get(0), spline.poles(), spline.weights());
            }
        };
    }

    static Surface surface(FaceKind kind, FaceSurface data) {
        List<Double> sizes = data.sizes();
        return switch (kind) {
            case PLANE ->
                Plane.through(
                        frame(data.position()).origin(), frame(data.position()).z());
            case CYLINDER -> new Cylinder(frame(data.position()), size(sizes, 0));
            case CONE -> {
                double slope = size(sizes, 1);
                yield new Cone(frame(data.position()), sizes.get(0), slope);
            }
            case SPHERE -> new Sphere(frame(data.position()), size(sizes, 0));
            case TORUS -> new Torus(frame(data.position()), size(sizes, 0), size(sizes, 1));
            case SPLINE -> {
                Spline spline = given(data.spline(), "A spline lacks its poles.");
                List<Knots> knots = knots(spline, 2);
                yield new SplineSurface(knots.get(0), knots.get(1), spline.poles(), spline.weights());
            }
            case REVOLVED ->
                new RevolvedSurface(
                        profile(data),
                        new StraightLine(
                                frame(data.position()).origin(),
                                frame(data.position()).z()));
            case EXTRUDED ->
                new ExtrudedSurface(profile(data), frame(data.position()).z());
        };
    }

    static EdgeCurve data(Curve curve) {
        if (curve instanceof StraightLine line) {
            return new EdgeCurve(
                    EdgeKind.LINE, position(Affine.frame(line.origin(), line.direction())), List.of(), null);
        }
        if (curve instanceof Ellipse e) {
            return e.isCircle()
                    ? new EdgeCurve(EdgeKind.CIRCLE, position(e.frame()), List.of(e.major()), null)
                    : new EdgeCurve(EdgeKind.ELLIPSE, position(e.frame()), List.of(e.major(), e.minor()), null);
        }
        SplineCurve s = (SplineCurve) curve;
        return new EdgeCurve(
                EdgeKind.SPLINE,
                null,
                List.of(),
                new Spline(List.of(s.knots().degree()), List.of(s.knots().list()), s.poles(), s.weights()));
    }

    static FaceKind kind(Surface surface) {
        if (surface instanceof Plane) {
            return FaceKind.PLANE;
        }
        if (surface instanceof Cylinder) {
            return FaceKind.CYLINDER;
        }
        if (surface instanceof Cone) {
            return FaceKind.CONE;
        }
        if (surface instanceof FreeSurface) {
            return surface instanceof SplineSurface
                    ? FaceKind.SPLINE
                    : surface instanceof RevolvedSurface ? FaceKind.REVOLVED : FaceKind.EXTRUDED;
        }
        return surface instanceof Sphere ? FaceKind.SPHERE : FaceKind.TORUS;
    }

    static FaceSurface data(Surface surface, boolean reversed) {
        if (surface instanceof Plane plane) {
            return new FaceSurface(
                    position(Affine.frame(plane.point(0, 0), plane.normal())), List.of(), null, null, reversed);
        }
        if (surface instanceof SplineSurface s) {
            Knots u = s.knots(false);
            Knots v = s.knots(true);
            Spline spline =
                    new Spline(List.of(u.degree(), v.degree()), List.of(u.list(), v.list()), s.poles(), s.weights());
            return new FaceSurface(null, List.of(), spline, null, reversed);
        }
        if (surface instanceof SweptSurface swept) {
            StraightLine axis = swept instanceof RevolvedSurface revolved
                    ? revolved.axis()
                    : new StraightLine(Vec3.ZERO, ((ExtrudedSurface) swept).direction());
            return new FaceSurface(
                    position(Affine.frame(axis.origin(), axis.direction())),
                    List.of(),
                    null,
                    data(swept.profile()),
                    reversed);
        }
        RoundSurface round = (RoundSurface) surface;
        return new FaceSurface(position(round.frame()), sizes(round), null, null, reversed);
    }

    static <T> T given(@Nullable T value, String fault) {
        Models.require(value != null, fault);
        return requireNonNull(value);
    }

    private static Curve profile(FaceSurface data) {
        Curve profile = curve(given(data.profile(), "A swept surface lacks its profile."));
        Models.require(
                !(profile instanceof StraightLine), "A swept surface's profile is a line, not a conic or a spline.");
        return profile;
    }

    private static List<Double> sizes(RoundSurface surface) {
        if (surface instanceof Cone cone) {
            return List.of(cone.radius(), cone.slope());
        }
        return surface instanceof Torus torus
                ? List.of(torus.major(), torus.minor())
                : List.of(surface.profile(0).x());
    }

    private static List<Knots> knots(Spline spline, int directions) {
        Models.require(
                spline.degrees().size() == directions && spline.knots().size() == directions,
                "A spline lacks its knots.");
        List<Knots> all = new ArrayList<>();
        long poles = 1;
        for (int i = 0; i < directions; i++) {
            Knots knots = Knots.of(spline.degrees().get(i), spline.knots().get(i));
            Models.require(knots.isValid(), "A spline's knots do not rise, or are too few.");
            poles *= knots.poles();
            all.add(knots);
        }
        Models.require(
                poles == spline.poles().size()
                        && (spline.weights().isEmpty() || spline.weights().size() == poles)
                        && spline.weights().stream().allMatch(weight -> weight > 0),
                "A spline's poles, weights and knots do not fit each other.");
        return all;
    }

    private static double size(List<Double> sizes, int index) {
        Models.require(
                index < sizes.size() && sizes.get(index) > 0 && Double.isFinite(sizes.get(index)),
                "A radius or slope is missing or not positive.");
        return sizes.get(index);
    }

    private static Affine frame(@Nullable Position data) {
        Position position = given(data, "A curve or surface lacks its position.");
        Models.require(
                position.axis().cross(position.reference()).length() > 0, "A position's directions are parallel.");
        return Affine.frame(position.origin(), position.axis(), position.reference());
    }

    private static Position position(Affine frame) {
        return new Position(frame.origin(), frame.z(), frame.x());
    }
}
