package org.axostep.converters.kernel.brep.split;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.intersect.Meeting;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.schemas.Vec3;

/** The hyperbola or parabola in which a plane cuts a cone, exactly, as a rational quadratic spline. */
final class OpenConics {

    /** The fewest spans of the spline, so that quadrature and sampling by spans can follow it. */
    private static final int LEAST_SPANS = 4;

    /** The greatest weight of a span's middle pole; a parabola has 1. */
    private static final double GENTLE = 1.05;

    private OpenConics() {}

    /** The branch as far up the cone as the box reaches. The plane must miss the apex and be steep enough not to close. */
    static List<Meeting> of(Plane plane, Cone cone, Bounds box) {
        Vec3 axis = cone.frame().z();
        Vec3 apex = cone.apex();
        Plane facing = plane.distance(apex) < 0 ? plane : plane.flipped();
        double apart = -facing.distance(apex);
        double rise = facing.normal().dot(axis);
        Vec3 out = facing.normal().minus(axis.times(rise));
        double height = 1.05
                * box.corners().stream()
                        .mapToDouble(p -> p.minus(apex).dot(axis))
                        .max()
                        .orElse(0);
        // In the plane of symmetry: the curve's vertex, the middle of its chord at that height, and half the chord.
        double lowest = apart / (rise + cone.slope() * out.length());
        double offset = (apart - rise * height) / out.length();
        double half = Math.sqrt(Math.pow(cone.slope() * height, 2) - offset * offset);
        if (!(lowest > 0 && lowest < height && half > 0 && apart > 0)) {
            return List.of();
        }
        Vec3 vertex = apex.plus(axis.plus(out.unit().times(cone.slope())).times(lowest));
        Vec3 middle = apex.plus(axis.times(height)).plus(out.unit().times(offset));
        Vec3 across = axis.cross(out.unit()).times(half);
        Vec3 normal = cone.normalAt(middle.plus(across));
        // The tangents at both ends meet on the line from the middle through the vertex.
        double reach = across.dot(normal) / vertex.minus(middle).dot(normal);
        if (!(reach > 1)) {
            throw new Degenerate("a plane passes too near a cone's tip");
        }
        List<Vec3> poles = List.of(middle.minus(across), middle.towards(vertex, reach), middle.plus(across));
        return List.of(new Meeting(spline(poles, 1 / (reach - 1)), 0, 1, false, List.of()));
    }

    /** Halves the arc until its spans are gentle: in one span, the parameter of a sharp hyperbola would race. */
    private static SplineCurve spline(List<Vec3> arc, double middleWeight) {
        List<Vec3> poles = arc;
        double weight = middleWeight;
        while (poles.size() < 2 * LEAST_SPANS || weight > GENTLE) {
            List<Vec3> finer = new ArrayList<>(List.of(poles.get(0)));
            for (int i = 1; i < poles.size(); i += 2) {
                Vec3 left = poles.get(i - 1).towards(poles.get(i), weight / (1 + weight));
                Vec3 right = poles.get(i + 1).towards(poles.get(i), weight / (1 + weight));
                finer.addAll(List.of(left, left.towards(right, 0.5), right, poles.get(i + 1)));
            }
            poles = finer;
            weight = Math.sqrt((1 + weight) / 2);
        }
        List<Double> knots = new ArrayList<>(List.of(0.0));
        for (double knot : Angles.spaced(0, 1, poles.size() / 2)) {
            knots.addAll(List.of(knot, knot));
        }
        knots.add(1.0);
        List<Double> weights = new ArrayList<>();
        for (int i = 0; i < poles.size(); i++) {
            weights.add(i % 2 == 0 ? 1 : weight);
        }
        return new SplineCurve(Knots.of(2, knots), poles, weights);
    }
}
