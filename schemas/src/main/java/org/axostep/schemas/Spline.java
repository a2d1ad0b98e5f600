package org.axostep.schemas;

import java.util.List;

/**
 * A B-spline curve or surface.
 *
 * @param degrees one for a curve; those in u and v for a surface
 * @param knots the knots for each degree, each repeated as often as it counts
 * @param poles the control points; for a surface, one run along v after another
 * @param weights one for each pole; empty if it is not rational
 */
public record Spline(List<Integer> degrees, List<List<Double>> knots, List<Vec3> poles, List<Double> weights) {
    public Spline {
        degrees = List.copyOf(degrees);
        knots = knots.stream().map(List::copyOf).toList();
        poles = List.copyOf(poles);
        weights = List.copyOf(weights);
    }
}
