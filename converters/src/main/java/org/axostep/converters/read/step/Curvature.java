package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.axostep.schemas.Vec3;

/** Tells straight curves and flat surfaces from the rest, whatever entity a program chose to write them as. */
final class Curvature {
    /** Control points this near a line or plane, as a share of their extent, are on it: programs print 7 digits or more. */
    private static final double ROUNDING = 1e-6;

    /** How deeply trimmed curves and the like may wrap their basis, which also ends a cycle. */
    private static final int MAX_WRAPPERS = 8;

    private Curvature() {}

    /** The curve or surface inside any trimming, offset or pairing with surfaces. */
    static Instance basis(Instance geometry) {
        List<Instance> layers = layers(geometry);
        return layers.get(layers.size() - 1);
    }

    /** Whether the trimming runs against the basis, or turns its normal over. */
    static boolean isReversed(Instance geometry) {
        return layers(geometry).stream().filter(Curvature::reverses).count() % 2 == 1;
    }

    /** How far a surface is offset along the normal of its basis, in the file's unit. */
    static double offset(Instance surface) {
        double offset = 0;
        for (Instance layer : layers(surface)) {
            offset = reverses(layer) ? -offset : offset + (layer.is("OFFSET_SURFACE") ? layer.number(2) : 0);
        }
        return offset;
    }

    private static boolean reverses(Instance layer) {
        return layer.is("TRIMMED_CURVE")
                ? !layer.flag(4)
                : layer.is("RECTANGULAR_TRIMMED_SURFACE") && layer.flag(6) != layer.flag(7);
    }

    private static List<Instance> layers(Instance geometry) {
        List<Instance> layers = new ArrayList<>(2);
        Instance inner = geometry;
        while (layers.size() < MAX_WRAPPERS) {
            layers.add(inner);
            switch (inner.is("SURFACE_CURVE") ? "SURFACE_CURVE" : inner.type()) {
                case "SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE" ->
                    inner = inner.as("SURFACE_CURVE", 1).ref(0);
                case "TRIMMED_CURVE", "RECTANGULAR_TRIMMED_SURFACE", "CURVE_BOUNDED_SURFACE", "OFFSET_SURFACE" ->
                    inner = inner.ref(1);
                default -> {
                    return layers;
                }
            }
        }
        throw geometry.fault("is defined by itself");
    }

    /** The name to tell a user: a complex instance starts with a type that says little. */
    static String name(Instance geometry) {
        return geometry.is("B_SPLINE_SURFACE")
                ? "B_SPLINE_SURFACE"
                : geometry.is("B_SPLINE_CURVE") ? "B_SPLINE_CURVE" : geometry.type();
    }

    static boolean isStraight(Instance curve) {
        return switch (name(curve)) {
            case "LINE" -> true;
            case "POLYLINE" -> spans(1, curve.refs(1));
            case "B_SPLINE_CURVE",
                    "B_SPLINE_CURVE_WITH_KNOTS",
                    "BEZIER_CURVE",
                    "UNIFORM_CURVE",
                    "QUASI_UNIFORM_CURVE" ->
                spans(1, curve.as("B_SPLINE_CURVE", 1).refs(1));
            default -> false;
        };
    }

    static boolean isFlat(Instance surface) {
        return switch (name(surface)) {
            case "PLANE" -> true;
            case "SURFACE_OF_LINEAR_EXTRUSION" -> isStraight(basis(surface.ref(1)));
            case "B_SPLINE_SURFACE",
                    "B_SPLINE_SURFACE_WITH_KNOTS",
                    "BEZIER_SURFACE",
                    "UNIFORM_SURFACE",
                    "QUASI_UNIFORM_SURFACE" ->
                spans(2, surface.as("B_SPLINE_SURFACE", 1).refs(2));
            default -> false;
        };
    }

    /** Whether control points lie in one line (1) or one plane (2). A spline stays within their convex hull. */
    private static boolean spans(int dimensions, Iterable<Instance> controlPoints) {
        List<Vec3> points = new ArrayList<>();
        controlPoints.forEach(point -> points.add(point.triple()));
        if (points.isEmpty()) {
            return false;
        }
        Vec3 first = points.get(0);
        points.replaceAll(p -> p.minus(first));
        double extent = farthest(points).length();
        for (int i = 0; i < dimensions; i++) {
            Vec3 along = farthest(points).unit();
            points.replaceAll(p -> p.minus(along.times(p.dot(along))));
        }
        return farthest(points).length() <= ROUNDING * extent;
    }

    private static Vec3 farthest(List<Vec3> points) {
        return Collections.max(points, Comparator.comparingDouble(Vec3::length));
    }
}
