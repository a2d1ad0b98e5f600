package org.axostep.converters.surface;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Figures in words for the report. */
final class Notes {
    private Notes() {}

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A length that is an upper limit, rounded up to two figures. */
    static String millimetres(double length) {
        BigDecimal rounded = BigDecimal.valueOf(length).round(new MathContext(2, RoundingMode.UP));
        return rounded.stripTrailingZeros().toPlainString() + " mm";
    }
}
