package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** The data in a message. In JSON its {@code type} names the record. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Source.class, name = "source"),
    @JsonSubTypes.Type(value = Drawing.class, name = "drawing"),
    @JsonSubTypes.Type(value = Strokes.class, name = "strokes"),
    @JsonSubTypes.Type(value = Graph.class, name = "graph"),
    @JsonSubTypes.Type(value = Loops.class, name = "loops"),
    @JsonSubTypes.Type(value = Lifted.class, name = "lifted"),
    @JsonSubTypes.Type(value = Mesh.class, name = "mesh"),
    @JsonSubTypes.Type(value = Surfaces.class, name = "surfaces"),
    @JsonSubTypes.Type(value = Solids.class, name = "solids"),
    @JsonSubTypes.Type(value = Sections.class, name = "sections"),
    @JsonSubTypes.Type(value = Clashes.class, name = "clashes"),
    @JsonSubTypes.Type(value = Rejection.class, name = "rejection"),
    @JsonSubTypes.Type(value = Result.class, name = "result")
})
public sealed interface Body
        permits Source,
                Drawing,
                Strokes,
                Graph,
                Loops,
                Lifted,
                Mesh,
                Surfaces,
                Solids,
                Sections,
                Clashes,
                Rejection,
                Result {}
