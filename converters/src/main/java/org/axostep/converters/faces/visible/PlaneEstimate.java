package org.axostep.converters.faces.visible;

import java.util.List;
import org.axostep.converters.kernel.math.Gaussian;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * What is known of the regions' planes, as a normal distribution that each new equation narrows: least squares, one
 * equation at a time. Region {@code r} has the depth {@code x[3r]*u + x[3r+1]*v + x[3r+2]}. Immutable.
 */
public final class PlaneEstimate {
    /** The variance of a plane of which nothing is known: wide enough for a face that is seen nearly edge-on. */
    private static final double UNKNOWN = 1000;

    /**
     * The variance of an equation that holds exactly; a smaller one would be lost in rounding beside {@link #UNKNOWN}.
     */
    public static final double CERTAIN = 1e-9;

    /** The linear form {@code a*u + b*v + c*w} on one region's plane, less the same on another's if there is one. */
    public record Form(int region, int less, double u, double v, double w) {
        public static Form depth(int region, Vec2 at) {
            return new Form(region, -1, at.x(), at.y(), 1);
        }

        public static Form slope(int region, Vec2 along) {
            return new Form(region, -1, along.x(), along.y(), 0);
        }

        public Form minus(int other) {
            return new Form(region, other, u, v, w);
        }

        /** The form's value for these values of the unknowns. */
        double of(double[] x) {
            int i = 3 * region;
            double sum = u * x[i] + v * x[i + 1] + w * x[i + 2];
            int j = 3 * less;
            return less < 0 ? sum : sum - u * x[j] - v * x[j + 1] - w * x[j + 2];
        }
    }

    /** A form that must reach a value, give or take the drawing's noise. */
    public record Bound(Form form, double least) {}

    private final Gaussian known;

    public PlaneEstimate(int regions) {
        this(new Gaussian(3 * regions, UNKNOWN));
    }

    private PlaneEstimate(Gaussian known) {
        this.known = known;
    }

    public double mean(Form form) {
        return form.of(known.means());
    }

    public double variance(Form form) {
        return Math.max(0, covariance(form, form));
    }

    public double covariance(Form a, Form b) {
        return rows(a, a.region(), b) - (a.less() < 0 ? 0 : rows(a, a.less(), b));
    }

    private double rows(Form a, int region, Form b) {
        int row = 3 * region;
        return a.u() * shared(row, b) + a.v() * shared(row + 1, b) + a.w() * shared(row + 2, b);
    }

    private double shared(int unknown, Form form) {
        return form.of(known.covariances(unknown));
    }

    /** Whether nothing fixes the form yet: it could change by more than the drawing's size. */
    public boolean isFree(Form form) {
        return variance(form) > 1;
    }

    /** How unlikely it is, as a logarithm, to measure this value with this variance. */
    public double surprise(Form form, double value, double variance) {
        double miss = mean(form) - value;
        return miss * miss / (variance(form) + variance) / 2;
    }

    public boolean allows(List<Bound> bounds) {
        for (Bound bound : bounds) {
            double lack = bound.least() - mean(bound.form());
            if (lack > 0 && lack * lack > 4 * variance(bound.form())) {
                return false;
            }
        }
        return true;
    }

    /** This estimate after a measurement. */
    public PlaneEstimate given(Form form, double value, double variance) {

        double total = variance(form) + variance;
        double miss = value - mean(form);
        if (total < 2 * variance && variance <= CERTAIN) {
            return this;
        }
        double[] shared = new double[known.size()];
        for (int unknown = 0; unknown < shared.length; unknown++) {
            shared[unknown] = shared(unknown, form);
        }
        Gaussian next = known.copy();
        next.update(shared, miss, total);
        return new PlaneEstimate(next);
    }

    /** A region's likeliest plane, with its normal towards the viewer. */
    public Plane plane(int region) {
        int i = 3 * region;
        return Plane.through(new Vec3(0, 0, known.mean(i + 2)), new Vec3(-known.mean(i), -known.mean(i + 1), 1));
    }
}
