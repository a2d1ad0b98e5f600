package org.axostep.converters.drawing.choose;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Surface;

/** Drops the readings whose solids repeat an earlier one's. Choices that differ only in a sliver come out alike. */
public final class DistinctSolids {
    /** A face by its surface and its box, with the solid's low corner at the origin. */
    private record Placed(Surface surface, Bounds box) {
        boolean isLike(Placed other, double reach) {
            return box.min().distance(other.box.min()) < reach
                    && box.max().distance(other.box.max()) < reach
                    && surface.getClass() == other.surface.getClass()
                    && box.corners().stream()
                            .allMatch(corner -> Math.abs(other.surface.distance(surface.nearest(corner))) < reach);
        }
    }

    private DistinctSolids() {}

    /** Solids are alike if a shift brings all their faces together to within a few tolerances, in millimetres. */
    public static <T> List<T> of(List<T> readings, Function<T, Brep> solid, double tolerance) {
        if (readings.size() < 2) {
            return readings;
        }
        List<T> kept = new ArrayList<>();
        List<List<Placed>> known = new ArrayList<>();
        for (T reading : readings) {
            List<Placed> faces = faces(solid.apply(reading));
            if (known.stream().noneMatch(others -> areAlike(faces, others, 4 * tolerance))) {
                kept.add(reading);
                known.add(faces);
            }
        }
        return kept;
    }

    private static List<Placed> faces(Brep solid) {
        Brep moved =
                solid.moved(Affine.IDENTITY.moved(FaceBounds.of(solid).min().times(-1)));
        return moved.faces().stream()
                .map(face -> new Placed(face.surface(), FaceBounds.of(moved.edges(), face)))
                .toList();
    }

    private static boolean areAlike(List<Placed> faces, List<Placed> others, double reach) {
        return faces.size() == others.size()
                && faces.stream().allMatch(face -> others.stream().anyMatch(other -> face.isLike(other, reach)));
    }
}
