package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.PointIndex;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec3;

/** A plane or round surface that may carry faces, and a box that holds them. */
public record Patch(Surface surface, Bounds box) {
    /** One patch for each surface, in which the largest of those that agree to within the tolerance stands for all. */
    public static List<Patch> merged(List<Patch> patches, double tolerance) {
        List<Patch> sorted = new ArrayList<>(patches);
        // The second longest side says how well a surface is fixed.
        sorted.sort(Comparator.comparingDouble(patch -> -patch.box().middleSide()));
        List<Patch> merged = new ArrayList<>();
        PointIndex<Integer> index = new PointIndex<>();
        for (Patch patch : sorted) {
            int same = index.find(
                            patch.anchor(),
                            4 * tolerance,
                            i -> patch.liesOn(merged.get(i).surface(), tolerance))
                    .orElse(-1);
            if (same < 0) {
                index.add(patch.anchor(), merged.size());
                merged.add(patch);
            } else {
                merged.set(
                        same,
                        new Patch(
                                merged.get(same).surface(),
                                merged.get(same).box().union(patch.box())));
            }
        }
        return merged;
    }

    /** Equal for equal surfaces, and different for most of the many holes of a plate. */
    private Vec3 anchor() {
        if (surface instanceof RoundSurface round) {
            return round instanceof Sphere
                    ? round.frame().origin()
                    : round.axis().nearest(Vec3.ZERO);
        }
        return Vec3.ZERO;
    }

    private boolean liesOn(Surface other, double tolerance) {
        if (surface.getClass() != other.getClass()) {
            return false;
        }
        if (Math.abs(surface.normalAt(box.max()).dot(other.normalAt(box.max()))) < 0.999) {
            return false;
        }
        for (Vec3 corner : box.corners()) {
            if (Math.abs(other.distance(surface.nearest(corner))) > tolerance) {
                return false;
            }
        }
        return !(surface instanceof RoundSurface round)
                || round instanceof Sphere
                || ((RoundSurface) other).axis().distance(round.frame().origin()) < 2 * tolerance;
    }
}
