package org.axostep.converters.drawing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.axostep.schemas.Options;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;

/**
 * How an isometric is scaled. Drawn by hand it is full size along its axes; exported from a CAD program it is a true
 * projection, in which they are 0.816 as long. Parts are designed in round sizes, which tells the two apart.
 */
public enum IsometricScale {
    FULL_SIZE(1),
    TRUE_PROJECTION(Math.sqrt(1.5));

    /** The steps that designers round to, in millimetres: metric ones, then fractions of an inch. */
    private static final List<List<Double>> GRIDS =
            List.of(List.of(10.0, 5.0, 1.0, 0.5, 0.1), List.of(25.4 / 4, 25.4 / 8, 25.4 / 16));

    /** In nats, for a designed size that is on no grid, or on one particular grid: about one time in four. */
    private static final double SELDOM = 1.4;

    /** In nats, odds of about 100 to 1: by so much a scale must beat both chance and the other scale. */
    private static final double CONVINCING = 4.6;

    private final double factor;

    IsometricScale(double factor) {
        this.factor = factor;
    }

    /** The true length of an edge along an axis, over its drawn length. */
    public double factor() {
        return factor;
    }

    /** The job's choice, if it makes one. */
    public static Optional<IsometricScale> of(Options options) {
        return Optional.ofNullable(options.trueProjection()).map(chosen -> chosen ? TRUE_PROJECTION : FULL_SIZE);
    }

    /**
     * The scale under which the sizes are round, if there is one.
     *
     * @param sizes distances along the axes, diameters and radii, in millimetres as if the view were full size
     * @param tolerance how far each may be off, in millimetres
     */
    public static Optional<IsometricScale> byRoundSizes(Collection<Double> sizes, double tolerance) {
        double full = FULL_SIZE.cost(sizes, tolerance);
        double projected = TRUE_PROJECTION.cost(sizes, tolerance);
        return Math.min(full, projected) < Math.min(0, Math.max(full, projected)) - CONVINCING
                ? Optional.of(full < projected ? FULL_SIZE : TRUE_PROJECTION)
                : Optional.empty();
    }

    /** For the report, given what settled the scale; empty if nothing did. */
    public String assumption(String source) {
        return (this == FULL_SIZE ? "isometric, full size along the axes" : "isometric, in true projection")
                + (source.isEmpty() ? "" : ", by " + source);
    }

    /** The entry for an isometric whose scale nothing settles, and which is taken to be full size. */
    public static Review guess() {
        return Review.of(
                ReviewCode.SCALE_ASSUMED,
                "The isometric was taken to be full size along its axes. If a CAD program exported it, the part is 1.225 times as large. Give a dimension, or set trueProjection.");
    }

    /** In nats, against sizes at random: below 0 as far as the distinct sizes are round at this scale. */
    private double cost(Collection<Double> sizes, double tolerance) {
        List<Double> distinct = new ArrayList<>();
        for (double size : sizes.stream().sorted().toList()) {
            if (size > (distinct.isEmpty() ? 0 : distinct.get(distinct.size() - 1)) + 2 * tolerance) {
                distinct.add(size);
            }
        }
        return GRIDS.stream()
                .mapToDouble(grids -> distinct.stream()
                        .mapToDouble(size -> sizeCost(size * factor, grids, tolerance * factor))
                        .sum())
                .min()
                .orElseThrow();
    }

    private static double sizeCost(double size, List<Double> grids, double tolerance) {
        for (double grid : grids) {
            if (size > grid / 2 && Math.abs(Math.IEEEremainder(size, grid)) <= tolerance) {
                return SELDOM - Math.max(0, Math.log(grid / (2 * tolerance)));
            }
        }
        return SELDOM;
    }
}
