package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One view of the part, free of annotation but for centre lines, in the input file's own coordinates.
 *
 * @param kind what it shows
 * @param traces its lines and curves
 * @param callouts the dimensions that belong to it
 * @param hatching the lines that mark cut material
 * @param scale the length on paper for a length of 1 on the part, where the sheet states it
 */
public record PartView(
        Kind kind,
        List<Trace> traces,
        List<Callout> callouts,
        List<Trace> hatching,
        @Nullable Double scale) {
    public PartView {
        traces = List.copyOf(traces);
        callouts = List.copyOf(callouts);
        hatching = List.copyOf(hatching);
    }

    /** What a view shows. */
    public enum Kind {
        @JsonProperty("pictorial")
        PICTORIAL,
        @JsonProperty("flat")
        FLAT,
        @JsonProperty("section")
        SECTION,
        @JsonProperty("detail")
        DETAIL
    }
}
