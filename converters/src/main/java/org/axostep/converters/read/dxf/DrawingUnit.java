package org.axostep.converters.read.dxf;

import java.util.List;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Unit;
import org.jspecify.annotations.Nullable;

/** Finds the length of a DXF file's unit. */
final class DrawingUnit {
    private record Named(String name, double mm) {}

    /** A US survey foot is 1200/3937 m. */
    private static final double SURVEY_FOOT = 1.2e6 / 3937;

    /** The values of {@code $INSUNITS}, from 1. */
    private static final List<Named> UNITS = List.of(
            new Named("inches", 25.4),
            new Named("feet", 304.8),
            new Named("miles", 1_609_344),
            new Named("millimetres", 1),
            new Named("centimetres", 10),
            new Named("metres", 1e3),
            new Named("kilometres", 1e6),
            new Named("microinches", 25.4e-6),
            new Named("mils", 25.4e-3),
            new Named("yards", 914.4),
            new Named("ångströms", 1e-7),
            new Named("nanometres", 1e-6),
            new Named("micrometres", 1e-3),
            new Named("decimetres", 100),
            new Named("decametres", 1e4),
            new Named("hectometres", 1e5),
            new Named("gigametres", 1e12),
            new Named("astronomical units", 1.495978707e14),
            new Named("light years", 9.4607304725808e18),
            new Named("parsecs", 3.085677581491367e19),
            new Named("US survey feet", SURVEY_FOOT),
            new Named("US survey inches", SURVEY_FOOT / 12),
            new Named("US survey yards", 3 * SURVEY_FOOT),
            new Named("US survey miles", 5280 * SURVEY_FOOT));

    private DrawingUnit() {}

    /** The millimetres in one unit: by the job, else by {@code $INSUNITS}, else guessed from {@code $MEASUREMENT}. */
    static double of(Document document, @Nullable Unit override, List<String> assumptions, List<Review> review) {
        if (override != null) {
            assumptions.add("the DXF unit is " + override.symbol() + ", as the job says");
            return override.millimetres();
        }
        int code = document.units();
        if (code <= 0 || code > UNITS.size()) {
            String taken = document.isImperial()
                    ? "inches were taken, since $MEASUREMENT says imperial"
                    : "millimetres were taken";
            assumptions.add("the DXF file names no usable unit, so " + taken);
            review.add(Review.of(
                    ReviewCode.UNIT_ASSUMED, "The DXF file names no unit, so " + taken + ". Set the option units."));
            return document.isImperial() ? Unit.INCH.millimetres() : 1;
        }
        Named unit = UNITS.get(code - 1);
        if (unit.mm() != 1) {
            assumptions.add("the DXF unit is " + unit.name() + ", as $INSUNITS says; the option units overrides it");
        }
        return unit.mm();
    }
}
