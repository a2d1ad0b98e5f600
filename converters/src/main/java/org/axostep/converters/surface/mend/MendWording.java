package org.axostep.converters.surface.mend;

import org.axostep.converters.support.Decimals;

/** Figures in words for the report. */
public final class MendWording {
    private MendWording() {}

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A length that is an upper limit, rounded up to two figures. */
    public static String millimetres(double length) {
        return Decimals.atMost(length) + " mm";
    }
}
