package org.axostep.converters.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Finite numbers for messages: no exponent, no trailing zeros, and the same in every locale. */
public final class Decimals {
    private Decimals() {}

    /** Rounded to so many significant figures. */
    public static String figures(double value, int figures) {
        return plain(BigDecimal.valueOf(value).round(new MathContext(figures)));
    }

    /** Rounded to so many decimal places. */
    public static String places(double value, int places) {
        return plain(BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN));
    }

    /** An upper limit, rounded up to two figures. */
    public static String atMost(double value) {
        return plain(BigDecimal.valueOf(value).round(new MathContext(2, RoundingMode.UP)));
    }

    private static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}
