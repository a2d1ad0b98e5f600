package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.free.SplineSurface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * Points whose convex hull holds a face, but for the tolerance of its solid.
 *
 * @param box the box of the points, or the face's if that is tighter
 */
record FaceHull(List<Vec3> points, Vec3 centre, Bounds box) {
    static FaceHull of(BrepIndex solid, int number) {
        Brep.Face face = solid.brep().faces().get(number);
        List<Vec3> points = new ArrayList<>();
        if (face.surface() instanceof Plane || face.surface() instanceof Cylinder) {
            // Each of its points lies on a straight line between two points of its edges.
            for (Face.Use use : face.uses()) {
                add(solid.brep().edges().get(use.edge()), points);
            }
        } else if (face.surface() instanceof SplineSurface spline) {
            points.addAll(spline.poles());
        }
        if (points.isEmpty()) {
            points.addAll(solid.box(number).corners());
        }
        return new FaceHull(points, Points.mean(points), Bounds.of(points).common(solid.box(number)));
    }

    private static void add(Brep.Edge edge, List<Vec3> points) {
        points.add(edge.at(0));
        points.add(edge.at(1));
        if (edge.curve() instanceof SplineCurve spline) {
            points.addAll(spline.poles());
        } else if (edge.curve() instanceof Ellipse ellipse) {
            double[] t = Angles.eighths(edge.start(), edge.end());
            for (int i = 1; i < t.length; i++) {
                // Where the tangents at the ends of this stretch meet.
                points.add(ellipse.point(t[i]).minus(ellipse.tangent(t[i]).times(Math.tan((t[i] - t[i - 1]) / 2))));
            }
        }
    }

    /** A lower bound of the distance from a surface, to whose coordinates the motion leads. */
    double distance(Surface surface, Affine motion) {
        return distance(points, centre, surface, motion);
    }

    /** The same for the hull of any points, given their mean. It is 0 unless the surface is convex. */
    static double distance(List<Vec3> points, Vec3 centre, Surface surface, Affine motion) {
        if (!(surface instanceof Plane || surface instanceof Cylinder || surface instanceof Sphere)) {
            return 0;
        }
        Vec3 middle = motion.apply(centre);
        double height = surface.distance(middle);
        // Seen from outside, the surface stays behind its tangent plane.
        Surface bound = height < 0 || surface instanceof Plane
                ? surface
                : Plane.through(surface.nearest(middle), surface.normalAt(middle));
        double least = Math.abs(height);
        for (int i = 0; i < points.size() && least > 0; i++) {
            least = Math.min(least, Math.signum(height) * bound.distance(motion.apply(points.get(i))));
        }
        return least;
    }

    /** Whether it stands on a flat face or over it: no point is deeper than the tolerance, and some are higher. */
    boolean standsOver(Brep.Face face, Affine motion, double tolerance) {
        if (!(face.surface() instanceof Plane plane)) {
            return false;
        }
        Plane outward = face.reversed() ? plane.flipped() : plane;
        return outward.distance(motion.apply(centre)) > 2 * tolerance
                && points.stream().allMatch(point -> outward.distance(motion.apply(point)) >= -tolerance / 2);
    }
}
