package org.axostep.converters.kernel.intersect;

import java.util.List;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec3;

/**
 * A curve that two surfaces share, from parameter start to end.
 *
 * @param tangent whether they touch along it, and do not cross
 * @param nodes the parameters at which it meets another branch or a cone's tip
 */
public record Meeting(Curve curve, double start, double end, boolean tangent, List<Double> nodes) {
    static Meeting closed(Curve curve, boolean tangent) {
        return new Meeting(curve, 0, curve.period(), tangent, List.of());
    }

    /** As much of a line as can lie in the box. */
    static Meeting line(Vec3 point, Vec3 direction, Bounds box, boolean tangent) {
        StraightLine line = new StraightLine(point, direction.unit());
        double middle = line.parameter(box.centre());
        return new Meeting(line, middle - box.diagonal() / 2, middle + box.diagonal() / 2, tangent, List.of());
    }

    public boolean isClosed() {
        return curve.period() > 0;
    }
}
