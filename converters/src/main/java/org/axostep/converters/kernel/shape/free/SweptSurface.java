package org.axostep.converters.kernel.shape.free;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.schemas.Vec3;

/** A curve that is moved to make a surface. One parameter is the curve's, and the other says how far it has moved. */
public abstract class SweptSurface extends FreeSurface {
    private final Curve profile;
    private final double[] samples;
    private final List<Vec3> points;
    private final double size;

    /** The profile is a conic or a spline, since a line would sweep a surface with no size. */
    SweptSurface(Curve profile) {
        this.profile = profile;
        double[] coarse = profile instanceof SplineCurve spline
                ? spline.samples(spline.knots().start(), spline.knots().end())
                : profile.samples(0, profile.period());
        samples = coarse.length > 8 ? coarse : Angles.spaced(coarse[0], coarse[coarse.length - 1], 16);
        points = Arrays.stream(samples).mapToObj(profile::point).toList();
        size = Bounds.of(points).diagonal();
    }

    public Curve profile() {
        return profile;
    }

    @Override
    double size() {
        return size;
    }

    /** The profile's first or last parameter. */
    double limit(boolean last) {
        return samples[last ? samples.length - 1 : 0];
    }

    double[] samples() {
        return samples;
    }

    /** The parameters of the few samples of the profile that measure least. */
    List<Double> best(ToDoubleFunction<Vec3> gap) {
        return least(points.stream().mapToDouble(gap).toArray()).stream()
                .map(k -> samples[k])
                .toList();
    }
}
