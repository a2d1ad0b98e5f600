package org.axostep.converters.surface;

import org.axostep.converters.geometry.Decimals;

/** Figures in words for the report. */
final class Notes {
    private Notes() {}

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A length that is an upper limit, rounded up to two figures. */
    static String millimetres(double length) {
        return Decimals.atMost(length) + " mm";
    }
}
