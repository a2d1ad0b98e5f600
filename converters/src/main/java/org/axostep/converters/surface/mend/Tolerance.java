package org.axostep.converters.surface.mend;

import java.util.List;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Vec3;

/**
 * The lengths below which differences in one shape are noise, in millimetres.
 *
 * @param size the diagonal of the shape's box
 * @param plane how far a corner may lie off the plane or the line that it was meant to be on
 */
public record Tolerance(double size, double plane) {
    /** A few units in the last place of single precision, which most meshes have been through. */
    private static final double POINT = 3e-7;
    /** Rounding moves a corner by up to the root of 3 times the precision, and its neighbours' plane as far again. */
    private static final double ROUNDINGS = 4;
    /** A crack of 1 micrometre in 100 mm comes from tessellating faces one by one, not from design. */
    private static final double GAP = 1e-5;

    /** For points of which rounding has moved each coordinate by up to {@code precision}. */
    public static Tolerance of(List<Vec3> points, double precision) {
        double size = Bounds.of(points).diagonal();
        return new Tolerance(size, Math.max(POINT * size, ROUNDINGS * precision));
    }

    /** Points this near are one, wherever they are. */
    double point() {
        return POINT * size;
    }

    /** Open edges this near are closed. */
    public double gap() {
        return Math.max(plane, GAP * size);
    }

    /** Whether it is wide enough to swallow detail that someone may have meant. */
    public boolean isCoarse() {
        return plane > GAP * size;
    }

    /** This tolerance once corners have been moved by a distance. */
    public Tolerance after(double move) {
        return new Tolerance(size, Math.max(plane, 2 * move));
    }
}
