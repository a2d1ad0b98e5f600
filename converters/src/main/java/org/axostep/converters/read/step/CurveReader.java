package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Reads the points, frames and curves of one representation, in millimetres. */
record CurveReader(double mmPerUnit) {
    /** No part is this many millimetres from its origin, and products of such numbers stay finite. */
    static final double MAX_COORDINATE = 1e12;

    /** The highest degree that CAD kernels handle. */
    private static final int MAX_DEGREE = 25;

    Vec3 point(Instance point) {
        Vec3 at = point.triple().times(mmPerUnit);
        if (!(at.length() < MAX_COORDINATE)) {
            throw point.fault("is impossibly far from the origin");
        }
        return at;
    }

    static Vec3 direction(Instance direction) {
        Vec3 unit = direction.triple().unit();
        if (!(unit.length() > 0.5)) {
            throw direction.fault("has no length");
        }
        return unit;
    }

    /** A positive length. */
    double size(Instance of, int index) {
        double size = of.number(index) * mmPerUnit;
        if (!(size > 1 / MAX_COORDINATE && size < MAX_COORDINATE)) {
            throw of.fault("has a radius that is not positive or is impossibly large");
        }
        return size;
    }

    /** The motion onto an AXIS2_PLACEMENT_3D. */
    Affine frame(Instance placement) {
        if (!placement.is("AXIS2_PLACEMENT_3D")) {
            throw placement.fault("places something, which only an AXIS2_PLACEMENT_3D may do here");
        }
        Affine world = Affine.IDENTITY;
        Vec3 z = placement.isRef(2) ? placement.ref(2).triple().unit() : world.z();
        Vec3 towardsX = placement.isRef(3)
                ? placement.ref(3).triple()
                : Math.abs(z.y()) + Math.abs(z.z()) < 1e-9 ? world.y() : world.x();
        Vec3 y = z.cross(towardsX).unit();
        if (!(y.length() > 0.5)) {
            throw placement.fault("has axes that are zero or parallel");
        }
        return new Affine(y.cross(z), y, z, point(placement.ref(1)));
    }

    /**
     * A curve that {@link Curvature#basis} has unwrapped. A parabola or hyperbola becomes the spline that is exactly its
     * stretch around the given points.
     */
    Curve curve(Instance curve, List<Vec3> around) {
        return switch (Curvature.name(curve)) {
            case "LINE" ->
                new StraightLine(point(curve.ref(1)), direction(curve.ref(2).ref(1)));
            case "CIRCLE" -> new Ellipse(frame(curve.ref(1)), size(curve, 2), size(curve, 2));
            case "ELLIPSE" -> ellipse(frame(curve.ref(1)), size(curve, 2), size(curve, 3));
            case "HYPERBOLA", "PARABOLA" -> openConic(curve, around);
            case "POLYLINE" -> {
                List<Vec3> corners = points(curve.refs(1));
                yield new SplineCurve(
                        checked(curve, 1, evenKnots(1, corners.size(), 1), corners.size()), corners, List.of());
            }
            case "B_SPLINE_CURVE",
                    "B_SPLINE_CURVE_WITH_KNOTS",
                    "BEZIER_CURVE",
                    "UNIFORM_CURVE",
                    "QUASI_UNIFORM_CURVE" -> spline(curve);
            default ->
                throw new Refusal(
                        ProblemCode.CURVED_EDGE,
                        "Curve #" + curve.id() + " is a " + curve.type()
                                + ", which is not read. Export the part with B-spline curves.");
        };
    }

    List<Vec3> points(Iterable<Instance> points) {
        List<Vec3> all = new ArrayList<>();
        points.forEach(point -> all.add(point(point)));
        return all;
    }

    private static Ellipse ellipse(Affine frame, double alongX, double alongY) {
        return alongX >= alongY
                ? new Ellipse(frame, alongX, alongY)
                : new Ellipse(Affine.frame(frame.origin(), frame.z(), frame.y()), alongY, alongX);
    }

    private Curve openConic(Instance conic, List<Vec3> around) {
        Affine frame = frame(conic.ref(1));
        boolean parabola = conic.is("PARABOLA");
        double a = parabola ? conic.number(2) * mmPerUnit : size(conic, 2);
        double b = parabola ? 2 * a : size(conic, 3);
        double[] t = around.stream()
                .mapToDouble(point -> frame.local(point).y() / b)
                .map(y -> parabola ? y : Math.copySign(Math.log(Math.abs(y) + Math.sqrt(y * y + 1)), y))
                .sorted()
                .toArray();
        if (t.length < 2 || !(t[0] < t[t.length - 1] && t[t.length - 1] - t[0] < MAX_COORDINATE)) {
            throw conic.fault("has no length between its ends");
        }
        double first = t[0];
        double last = t[t.length - 1];
        double middle = (first + last) / 2;
        double weight = parabola ? 1 : Math.cosh(last - middle);
        List<Vec3> poles = parabola
                ? List.of(
                        new Vec3(a * first * first, b * first, 0),
                        new Vec3(a * first * last, b * middle, 0),
                        new Vec3(a * last * last, b * last, 0))
                : List.of(
                        new Vec3(a * Math.cosh(first), b * Math.sinh(first), 0),
                        new Vec3(a * Math.cosh(middle), b * Math.sinh(middle), 0).times(1 / weight),
                        new Vec3(a * Math.cosh(last), b * Math.sinh(last), 0));
        return new SplineCurve(
                new Knots(2, evenKnots(2, 3, 1)), frame.apply(poles), parabola ? List.of() : List.of(1.0, weight, 1.0));
    }

    private Curve spline(Instance curve) {
        Instance own = curve.as("B_SPLINE_CURVE", 1);
        List<Vec3> poles = points(own.refs(1));
        return new SplineCurve(
                knots(curve, "CURVE", 0, poles.size()), poles, weights(curve, "RATIONAL_B_SPLINE_CURVE", poles.size()));
    }

    static List<Double> weights(Instance spline, String rational, int poles) {
        List<Double> weights = spline.is(rational) ? spline.as(rational, 0).numbers(0) : List.of();
        if (spline.is(rational) && (weights.size() != poles || !weights.stream().allMatch(w -> w > 1e-9 && w < 1e9))) {
            throw spline.fault("does not have a positive weight for each control point");
        }
        return weights;
    }

    /** The knots in one direction of a spline whose {@code kind} is CURVE or SURFACE. */
    static Knots knots(Instance spline, String kind, int direction, int poles) {
        int directions = kind.equals("CURVE") ? 1 : 2;
        int degree = (int) spline.as("B_SPLINE_" + kind, 1).number(direction);
        if (degree < 1 || degree > MAX_DEGREE || poles <= degree) {
            throw spline.fault("has a degree that is not from 1 to " + MAX_DEGREE + ", or too few control points");
        }
        String listed = "B_SPLINE_" + kind + "_WITH_KNOTS";
        if (spline.is("UNIFORM_" + kind)) {
            return checked(spline, degree, Angles.spaced(-degree, poles, poles + degree), poles);
        }
        if (!spline.is(listed)) {
            return checked(spline, degree, evenKnots(degree, poles, spline.is("BEZIER_" + kind) ? degree : 1), poles);
        }
        Instance own = spline.as(listed, 4 + 2 * directions);
        List<Double> counts = own.numbers(direction);
        List<Double> distinct = own.numbers(directions + direction);
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < Math.min(counts.size(), distinct.size()); i++) {
            for (int k = 0; k < Math.min(counts.get(i), degree + 2); k++) {
                values.add(distinct.get(i));
            }
        }
        return checked(spline, degree, values.build().toArray(), poles);
    }

    /** Whole numbers, of which the ends count fully and each other {@code repeats} times. */
    private static double[] evenKnots(int degree, int poles, int repeats) {
        double[] values = new double[poles + degree + 1];
        Arrays.setAll(values, i -> Math.ceil(Math.max(0.0, Math.min(i, poles) - degree) / repeats));
        return values;
    }

    private static Knots checked(Instance spline, int degree, double[] values, int poles) {
        Knots knots = new Knots(degree, values);
        if (knots.poles() != poles || !knots.isValid()) {
            throw spline.fault("has knots that do not rise, or do not fit its control points");
        }
        return knots;
    }
}
