package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The surface that a face lies on. Version 1 has planes only. */
public enum FaceKind {
    @JsonProperty("plane")
    PLANE,
    @JsonProperty("cylinder")
    CYLINDER,
    @JsonProperty("cone")
    CONE,
    @JsonProperty("sphere")
    SPHERE,
    @JsonProperty("torus")
    TORUS,
    @JsonProperty("spline")
    SPLINE,
    @JsonProperty("revolved")
    REVOLVED,
    @JsonProperty("extruded")
    EXTRUDED
}
