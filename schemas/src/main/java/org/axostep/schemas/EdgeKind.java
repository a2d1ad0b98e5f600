package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The curve that an edge follows. Later versions may add kinds. */
public enum EdgeKind {
    @JsonProperty("line")
    LINE
}
