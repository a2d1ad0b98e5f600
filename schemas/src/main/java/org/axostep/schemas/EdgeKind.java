package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The curve that an edge follows. Version 1 has lines only. */
public enum EdgeKind {
    @JsonProperty("line")
    LINE,
    @JsonProperty("circle")
    CIRCLE,
    @JsonProperty("ellipse")
    ELLIPSE,
    @JsonProperty("spline")
    SPLINE
}
