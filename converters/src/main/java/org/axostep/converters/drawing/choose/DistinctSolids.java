package org.axostep.converters.drawing.choose;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;

/** Drops the readings whose solids repeat an earlier one's. Choices that differ only in a sliver come out alike. */
public final class DistinctSolids {
    private DistinctSolids() {}

    /** Solids are alike if their volumes and centroids agree far better than the tolerance, in millimetres, would explain. */
    public static <T> List<T> of(List<T> readings, Function<T, Brep> solid, double tolerance) {
        if (readings.size() < 2) {
            return readings;
        }
        List<T> kept = new ArrayList<>();
        List<MassProperties> masses = new ArrayList<>();
        for (T reading : readings) {
            MassProperties mass = BrepMeasures.of(solid.apply(reading));
            if (masses.stream()
                    .noneMatch(other -> Math.abs(other.volume() - mass.volume()) < 0.01 * tolerance * mass.area()
                            && other.centroid().distance(mass.centroid()) < 0.1 * tolerance)) {
                kept.add(reading);
                masses.add(mass);
            }
        }
        return kept;
    }
}
