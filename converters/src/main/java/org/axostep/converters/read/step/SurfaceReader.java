package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.kernel.shape.free.ExtrudedSurface;
import org.axostep.converters.kernel.shape.free.RevolvedSurface;
import org.axostep.converters.kernel.shape.free.SplineSurface;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Reads the surface of a face, in millimetres. */
record SurfaceReader(CurveReader curves, double radiansPerUnit) {
    /** The sine below which two directions are taken as parallel, or the cosine as square. */
    private static final double ALIGNED = 1e-9;

    /**
     * A surface as the kernel holds it.
     *
     * @param flipped whether its normal opposes that of the surface in the file
     * @param doubtful whether programs disagree on its normal, as they do for the inner sheet of a torus
     */
    record Sheet(Surface surface, boolean flipped, boolean doubtful) {
        Sheet(Surface surface, boolean flipped) {
            this(surface, flipped, false);
        }
    }

    /**
     * The sheet on which a face lies, for some entities have two.
     *
     * @param onFace gives points on the face's edges, if they are needed
     */
    Sheet read(Instance surface, Supplier<List<Vec3>> onFace) {
        Instance basis = Curvature.basis(surface);
        List<Sheet> sheets = sheets(basis, onFace);
        Sheet best = sheets.get(0);
        if (sheets.size() > 1) {
            List<Vec3> points = onFace.get();
            best = gap(sheets.get(1), points) < 0.5 * gap(best, points) - 1e-7 ? sheets.get(1) : best;
        }
        boolean flipped = Curvature.isReversed(surface);
        double offset = Curvature.offset(surface) * curves.mmPerUnit();
        return new Sheet(
                offset == 0 ? best.surface() : offset(surface, best.surface(), best.flipped() ? -offset : offset),
                best.flipped() != flipped,
                best.doubtful());
    }

    private static double gap(Sheet sheet, List<Vec3> points) {
        return points.stream()
                .mapToDouble(p -> Math.abs(sheet.surface().distance(p)))
                .max()
                .orElse(0);
    }

    private List<Sheet> sheets(Instance surface, Supplier<List<Vec3>> onFace) {
        return switch (Curvature.name(surface)) {
            case "PLANE" ->
                one(Plane.through(frame(surface).origin(), frame(surface).z()));
            case "CYLINDRICAL_SURFACE" -> one(new Cylinder(frame(surface), curves.size(surface, 2)));
            case "CONICAL_SURFACE" -> cone(surface);
            case "SPHERICAL_SURFACE" -> one(new Sphere(frame(surface), curves.size(surface, 2)));
            case "TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE" -> torus(surface);
            case "SURFACE_OF_LINEAR_EXTRUSION" -> extruded(surface, onFace);
            case "SURFACE_OF_REVOLUTION" -> revolved(surface, onFace);
            case "B_SPLINE_SURFACE",
                    "B_SPLINE_SURFACE_WITH_KNOTS",
                    "BEZIER_SURFACE",
                    "UNIFORM_SURFACE",
                    "QUASI_UNIFORM_SURFACE" -> one(spline(surface));
            default -> throw unread(surface, "a " + surface.type());
        };
    }

    private static List<Sheet> one(Surface surface) {
        return List.of(new Sheet(surface, false));
    }

    private Affine frame(Instance surface) {
        return curves.frame(surface.ref(1));
    }

    private List<Sheet> cone(Instance surface) {
        Affine frame = frame(surface);
        double radius = surface.number(2) * curves.mmPerUnit();
        double slope = Math.tan(surface.number(3) * radiansPerUnit);
        if (!(Math.abs(radius) < CurveReader.MAX_COORDINATE && Math.abs(slope) < 1 / ALIGNED)) {
            throw surface.fault("is flat or impossibly large");
        }
        if (Math.abs(slope) < ALIGNED) {
            return one(new Cylinder(frame, curves.size(surface, 2)));
        }
        Affine over = Affine.frame(frame.origin(), frame.z().times(-1), frame.x());
        return List.of(
                new Sheet(new Cone(slope > 0 ? frame : over, radius, Math.abs(slope)), false),
                new Sheet(new Cone(slope > 0 ? over : frame, -radius, Math.abs(slope)), false));
    }

    /** A tube that crosses the axis has an inner sheet like a lemon, for which some programs write a negative radius. */
    private List<Sheet> torus(Instance surface) {
        Affine frame = frame(surface);
        double stated = surface.number(2) * curves.mmPerUnit();
        double major = Math.abs(stated);
        double minor = curves.size(surface, 3);
        if (!(major < CurveReader.MAX_COORDINATE) || major < ALIGNED * minor) {
            return one(new Sphere(frame, minor));
        }
        Sheet outer = new Sheet(new Torus(frame, major, minor), stated < 0);
        if (major > minor * (1 - 1e-6)) {
            return List.of(outer);
        }
        double half = Math.acos(major / minor);
        Ellipse tube = new Ellipse(
                Affine.frame(frame.apply(new Vec3(-major, 0, 0)), frame.y().times(-1), frame.x()), minor, minor);
        Sheet inner = new Sheet(
                new RevolvedSurface(arc(tube, -half, half), new StraightLine(frame.origin(), frame.z())), false, true);
        boolean saysInner = stated < 0 || (surface.is("DEGENERATE_TOROIDAL_SURFACE") && !surface.flag(4));
        return saysInner ? List.of(inner, outer) : List.of(outer, inner);
    }

    private List<Sheet> extruded(Instance surface, Supplier<List<Vec3>> onFace) {
        Vec3 direction = CurveReader.direction(surface.ref(2).ref(1));
        Curve profile = profile(surface, onFace);
        boolean flipped = Curvature.isReversed(surface.ref(1));
        if (!(profile instanceof StraightLine line)) {
            return List.of(new Sheet(new ExtrudedSurface(profile, direction), flipped));
        }
        if (line.direction().cross(direction).length() < ALIGNED) {
            throw surface.fault("moves a line along itself");
        }
        return List.of(new Sheet(Plane.through(line.origin(), line.direction().cross(direction)), flipped));
    }

    private List<Sheet> revolved(Instance surface, Supplier<List<Vec3>> onFace) {
        Instance placement = surface.ref(2);
        StraightLine axis = new StraightLine(
                curves.point(placement.ref(1)),
                placement.isRef(2) ? CurveReader.direction(placement.ref(2)) : Affine.IDENTITY.z());
        Curve profile = profile(surface, onFace);
        boolean flipped = Curvature.isReversed(surface.ref(1));
        if (profile instanceof StraightLine line) {
            return revolvedLine(surface, line, axis, onFace.get());
        }
        if (profile instanceof Ellipse e
                && Math.abs(e.frame().z().dot(axis.direction())) < 1e-6
                && Math.abs(e.frame().local(axis.origin()).z()) < 1e-6 * e.major()) {
            // Its distance from the axis is centre + swing * cos(t - peak). Each side of the axis makes a sheet.
            Vec3 out = e.frame().z().cross(axis.direction());
            double centre = e.frame().origin().minus(axis.origin()).dot(out);
            Vec2 swing = new Vec2(
                    e.major() * e.frame().x().dot(out),
                    e.minor() * e.frame().y().dot(out));
            if (Math.abs(centre) < swing.length() * (1 - 1e-6)) {
                double peak = Math.atan2(swing.y(), swing.x());
                double half = Math.acos(-centre / swing.length());
                // Both make the same sphere, with opposite normals, so the side on which the profile starts comes
                // first.
                double used = Math.cos(start(surface.ref(1), e) + (flipped ? -0.01 : 0.01) - peak);
                SplineCurve near = arc(e, peak - half, peak + half);
                SplineCurve far = arc(e, peak + half, peak - half + Angles.TURN);
                return (used > Math.cos(half) ? Stream.of(near, far) : Stream.of(far, near))
                        .map(side -> new Sheet(new RevolvedSurface(side, axis), flipped))
                        .toList();
            }
        }
        return List.of(new Sheet(new RevolvedSurface(profile, axis), flipped));
    }

    /** The angle at which a conic's trimming starts, given as a point or as a parameter. */
    private double start(Instance profile, Ellipse conic) {
        Object trim = profile.is("TRIMMED_CURVE") && !profile.list(2).isEmpty()
                ? profile.list(2).get(0)
                : List.of();
        if (trim instanceof Instance.Ref point) {
            return conic.parameter(curves.point(profile.file().get(point.id(), profile)));
        }
        double zero = conic.parameter(frame(Curvature.basis(profile)).apply(new Vec3(conic.minor(), 0, 0)));
        return zero + profile.numbersIn(trim).stream().findFirst().orElse(0.0) * radiansPerUnit;
    }

    /** A plane, cylinder or cone, whose normal the face's loops settle; or a hyperboloid, if the line is skew. */
    private static List<Sheet> revolvedLine(Instance surface, StraightLine line, StraightLine axis, List<Vec3> onFace) {
        double rise = line.direction().dot(axis.direction());
        Vec3 across = line.direction().cross(axis.direction());
        if (Math.abs(rise) < ALIGNED) {
            return one(Plane.through(line.origin(), axis.direction()));
        }
        double[] t = onFace.stream()
                .mapToDouble(point -> point.minus(line.origin()).dot(axis.direction()) / rise)
                .sorted()
                .toArray();
        if (t.length == 0 || axis.distance(line.origin()) + across.length() < ALIGNED) {
            throw surface.fault("has no area");
        }
        Vec3 first = line.point(t[0]);
        Vec3 last = line.point(t[t.length - 1]);
        if (across.length() < ALIGNED) {
            return one(new Cylinder(Affine.frame(axis.origin(), axis.direction()), axis.distance(first)));
        }
        if (Math.abs(line.origin().minus(axis.origin()).dot(across.unit())) > Brep.EXACT) {
            return one(new RevolvedSurface(
                    new SplineCurve(new Knots(1, new double[] {0, 0, 1, 1}), List.of(first, last), List.of()), axis));
        }
        Vec3 rim = axis.distance(first) > axis.distance(last) ? first : last;
        Vec3 centre = axis.point(axis.parameter(rim));
        double widening = line.direction().dot(rim.minus(centre)) * rise;
        return one(new Cone(
                Affine.frame(centre, axis.direction().times(widening < 0 ? -1 : 1)),
                rim.distance(centre),
                across.length() / Math.abs(rise)));
    }

    private Curve profile(Instance swept, Supplier<List<Vec3>> onFace) {
        Instance curve = Curvature.basis(swept.ref(1));
        return curves.curve(curve, curve.is("PARABOLA") || curve.is("HYPERBOLA") ? onFace.get() : List.of());
    }

    /** The rational spline that is exactly a stretch of an ellipse. */
    private static SplineCurve arc(Ellipse ellipse, double from, double to) {
        double[] t = Angles.eighths(from, to);
        double weight = Math.cos((t[1] - t[0]) / 2);
        Vec3 centre = ellipse.frame().origin();
        List<Vec3> poles = new ArrayList<>(List.of(ellipse.point(from)));
        List<Double> weights = new ArrayList<>(List.of(1.0));
        List<Double> knots = new ArrayList<>(List.of(from, from, from));
        for (int i = 1; i < t.length; i++) {
            poles.addAll(List.of(
                    centre.towards(ellipse.point((t[i - 1] + t[i]) / 2), 1 / weight), ellipse.point(t[i])));
            weights.addAll(List.of(weight, 1.0));
            knots.addAll(List.of(t[i], t[i]));
        }
        knots.add(to);
        return new SplineCurve(Knots.of(2, knots), poles, weights);
    }

    private SplineSurface spline(Instance surface) {
        Instance own = surface.as("B_SPLINE_SURFACE", 1);
        List<Vec3> poles = curves.points(own.refs(2));
        int rows = own.list(2).size();
        if (rows == 0 || poles.size() % rows != 0) {
            throw surface.fault("has rows of control points that differ in length");
        }
        return new SplineSurface(
                CurveReader.knots(surface, "SURFACE", 0, rows),
                CurveReader.knots(surface, "SURFACE", 1, poles.size() / rows),
                poles,
                CurveReader.weights(surface, "RATIONAL_B_SPLINE_SURFACE", poles.size()));
    }

    private static Surface offset(Instance stated, Surface surface, double by) {
        if (surface instanceof Plane plane) {
            return new Plane(plane.normal(), plane.offset() + by);
        }
        if (surface instanceof Cone cone) {
            return new Cone(cone.frame(), cone.radius() + by * Math.hypot(1, cone.slope()), cone.slope());
        }
        if (surface instanceof Cylinder cylinder && cylinder.radius() + by > 0) {
            return new Cylinder(cylinder.frame(), cylinder.radius() + by);
        }
        if (surface instanceof Sphere sphere && sphere.radius() + by > 0) {
            return new Sphere(sphere.frame(), sphere.radius() + by);
        }
        if (surface instanceof Torus torus && torus.minor() + by > 0) {
            return new Torus(torus.frame(), torus.major(), torus.minor() + by);
        }
        throw unread(stated, "an OFFSET_SURFACE of a free-form one");
    }

    private static Refusal unread(Instance surface, String what) {
        return new Refusal(
                ProblemCode.CURVED_FACE,
                "Surface #" + surface.id() + " is " + what
                        + ", which AP203 solids cannot hold. Export the part with B-spline surfaces.");
    }
}
