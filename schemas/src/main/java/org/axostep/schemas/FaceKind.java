package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The surface that a face lies on. Later versions may add kinds. */
public enum FaceKind {
    @JsonProperty("plane")
    PLANE
}
