package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A format that can be written beside the STEP file. */
public enum Format {
    @JsonProperty("stl")
    STL,
    @JsonProperty("obj")
    OBJ,
    @JsonProperty("glb")
    GLB,
    @JsonProperty("wrl")
    WRL,
    /** DXF with a 3DFACE for each triangle. */
    @JsonProperty("dxf3d")
    DXF3D,
    /** An axonometric drawing with hidden lines, as SVG. */
    @JsonProperty("svg")
    SVG,
    /** An axonometric drawing with hidden lines, as DXF. */
    @JsonProperty("dxf")
    DXF
}
