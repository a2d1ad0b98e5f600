package org.axostep.converters.tidy.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.drawing.DigitGroups;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.schemas.Drawing.Dimension;

/** Settles dimensions such as 1,200, which come as two: between the same points, and a thousand times apart. */
public final class DoubleReadings {
    /** A length within this factor of the drawn one shows that the view is about full size, however foreshortened. */
    private static final double FULL_SIZE = 2.5;

    private DoubleReadings() {}

    /**
     * The dimensions, with only that reading of each pair which fits the other dimensions or the drawn length. Where
     * neither tells, both stay, the one nearer to the drawn length first.
     */
    public static List<Dimension> settle(List<Dimension> dimensions, double mmPerUnit) {
        List<Dimension> sure = new ArrayList<>();
        List<Dimension> small = new ArrayList<>();
        List<Dimension> large = new ArrayList<>();
        for (int i = 0; i < dimensions.size(); i++) {
            if (i + 1 < dimensions.size() && isPair(dimensions.get(i), dimensions.get(i + 1))) {
                small.add(dimensions.get(i));
                large.add(dimensions.get(++i));
            } else {
                sure.add(dimensions.get(i));
            }
        }
        if (small.isEmpty()) {
            return dimensions;
        }
        double expected = sure.isEmpty() ? Math.log(mmPerUnit) : logScale(sure);
        double smallMiss = Math.abs(logScale(small) - expected);
        double largeMiss = Math.abs(logScale(large) - expected);
        boolean settled = !sure.isEmpty() || Math.min(smallMiss, largeMiss) < Math.log(FULL_SIZE);
        return Stream.of(
                        sure,
                        smallMiss < largeMiss ? small : large,
                        settled ? List.<Dimension>of() : smallMiss < largeMiss ? large : small)
                .flatMap(List::stream)
                .toList();
    }

    private static boolean isPair(Dimension a, Dimension b) {
        return a.from().equals(b.from()) && a.to().equals(b.to()) && b.mm() == DigitGroups.THOUSAND * a.mm();
    }

    private static double logScale(List<Dimension> dimensions) {
        return Quantiles.median(dimensions.stream()
                .mapToDouble(d -> Math.log(d.mm() / d.from().distance(d.to()))));
    }
}
