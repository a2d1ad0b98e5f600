package org.axostep.converters.faces.outline;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * A drawn line or circular arc.
 *
 * @param axis the axis that a line runs along or an arc turns about; -1 for a slanted line
 * @param radius an arc's radius in millimetres; 0 for a line
 */
record DrawnWire(Trace trace, int axis, double radius) {
    boolean isArc() {
        return radius > 0;
    }

    boolean isWhole() {
        return isArc() && conic().sweep() > Angles.TURN - 1e-6;
    }

    Conic conic() {
        return requireNonNull(trace.conic());
    }

    List<Vec2> ends() {
        return isWhole() ? List.of() : trace.points();
    }

    /** From its first end to its last. */
    Vec2 step() {
        return trace.last().minus(trace.first());
    }

    List<Vec2> points() {
        return Polylines.of(trace, 0.15);
    }
}
