package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;

/** A unit of length. */
public enum Unit {
    @JsonProperty("mm")
    MM(1, "mm"),
    @JsonProperty("cm")
    CM(10, "cm"),
    @JsonProperty("m")
    M(1000, "m"),
    @JsonProperty("in")
    @JsonAlias({"inch", "inches"})
    INCH(25.4, "in"),
    @JsonProperty("ft")
    FOOT(304.8, "ft");

    private final double millimetres;
    private final String symbol;

    Unit(double millimetres, String symbol) {
        this.millimetres = millimetres;
        this.symbol = symbol;
    }

    public double millimetres() {
        return millimetres;
    }

    public String symbol() {
        return symbol;
    }
}
