package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of one job: the content of NAME.job.json.
 *
 * @param axes the drawn vector of one millimetre along each axis; found from the drawing if absent
 * @param units the input's unit, overriding what the file says
 * @param outputUnits the unit of the STEP file, mm or in; mm if absent
 * @param part what the STEP file says of the part
 * @param sections planes to cut the solid with
 * @param lengths known lengths, which set the scale
 * @param layers the only layers to read; all if empty
 * @param hiddenLayers layers that hold hidden lines, beside those recognised by name
 * @param formats formats to write beside STEP
 * @param faceted write a FACETED_BREP of POLY_LOOPs
 * @param drawnOnly never infer faces that are not drawn
 * @param clearance in millimetres, overriding the assembly file's
 * @param timeLimit the seconds for each stage, and afresh for each cut and each part file; if absent, 20 and more for a large input
 * @param strict reject a job that has anything to review
 * @param keepFacets keep a mesh's facets, and look for no round faces
 * @param thickness in millimetres, of a plate that is drawn in one view
 * @param page the page of a PDF to read, from 1; the one that shows a part if absent
 * @param trueProjection whether an isometric is a true projection or full size along its axes; found if absent
 */
public record Options(
        @Nullable Axes axes,
        @Nullable Unit units,
        @Nullable Unit outputUnits,
        @Nullable Part part,
        List<Cut> sections,
        List<Measure> lengths,
        List<String> layers,
        List<String> hiddenLayers,
        List<Format> formats,
        boolean faceted,
        boolean drawnOnly,
        @Nullable Double clearance,
        @Nullable Double timeLimit,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean strict,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean keepFacets,
        @Nullable Double thickness,
        @Nullable Integer page,
        @Nullable Boolean trueProjection) {
    public static final Options DEFAULT = new Builder().build();

    /** Seconds: far more than usual searches need, and short enough that a hopeless one does not hold a worker for long. */
    private static final double DEFAULT_TIME_LIMIT = 20;

    public Options {
        sections = List.copyOf(sections);
        lengths = List.copyOf(lengths);
        layers = List.copyOf(layers);
        hiddenLayers = List.copyOf(hiddenLayers);
        formats = List.copyOf(formats);
    }

    /** The options of format version 1. */
    public Options(
            @Nullable Axes axes,
            @Nullable Unit units,
            @Nullable Unit outputUnits,
            @Nullable Part part,
            List<Cut> sections,
            List<Measure> lengths,
            List<String> layers,
            List<String> hiddenLayers,
            List<Format> formats,
            boolean faceted,
            boolean drawnOnly,
            @Nullable Double clearance,
            @Nullable Double timeLimit) {
        this(
                axes,
                units,
                outputUnits,
                part,
                sections,
                lengths,
                layers,
                hiddenLayers,
                formats,
                faceted,
                drawnOnly,
                clearance,
                timeLimit,
                false,
                false,
                null,
                null,
                null);
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return new Builder()
                .axes(axes)
                .units(units)
                .outputUnits(outputUnits)
                .part(part)
                .sections(sections)
                .lengths(lengths)
                .layers(layers)
                .hiddenLayers(hiddenLayers)
                .formats(formats)
                .faceted(faceted)
                .drawnOnly(drawnOnly)
                .clearance(clearance)
                .timeLimit(timeLimit)
                .strict(strict)
                .keepFacets(keepFacets)
                .thickness(thickness)
                .page(page)
                .trueProjection(trueProjection);
    }

    /** The time limit in seconds, with its default. */
    public double seconds() {
        return timeLimit == null ? DEFAULT_TIME_LIMIT : timeLimit;
    }

    /** Builds options one at a time. */
    public static final class Builder {
        private @Nullable Axes axes;
        private @Nullable Unit units;
        private @Nullable Unit outputUnits;
        private @Nullable Part part;
        private List<Cut> sections = List.of();
        private List<Measure> lengths = List.of();
        private List<String> layers = List.of();
        private List<String> hiddenLayers = List.of();
        private List<Format> formats = List.of();
        private boolean faceted;
        private boolean drawnOnly;
        private @Nullable Double clearance;
        private @Nullable Double timeLimit;
        private boolean strict;
        private boolean keepFacets;
        private @Nullable Double thickness;
        private @Nullable Integer page;
        private @Nullable Boolean trueProjection;

        private Builder() {}

        public Builder axes(@Nullable Axes value) {
            axes = value;
            return this;
        }

        public Builder units(@Nullable Unit value) {
            units = value;
            return this;
        }

        public Builder outputUnits(@Nullable Unit value) {
            outputUnits = value;
            return this;
        }

        public Builder part(@Nullable Part value) {
            part = value;
            return this;
        }

        public Builder sections(List<Cut> value) {
            sections = value;
            return this;
        }

        public Builder lengths(List<Measure> value) {
            lengths = value;
            return this;
        }

        public Builder layers(List<String> value) {
            layers = value;
            return this;
        }

        public Builder hiddenLayers(List<String> value) {
            hiddenLayers = value;
            return this;
        }

        public Builder formats(List<Format> value) {
            formats = value;
            return this;
        }

        public Builder faceted(boolean value) {
            faceted = value;
            return this;
        }

        public Builder drawnOnly(boolean value) {
            drawnOnly = value;
            return this;
        }

        public Builder clearance(@Nullable Double value) {
            clearance = value;
            return this;
        }

        public Builder timeLimit(@Nullable Double value) {
            timeLimit = value;
            return this;
        }

        public Builder strict(boolean value) {
            strict = value;
            return this;
        }

        public Builder keepFacets(boolean value) {
            keepFacets = value;
            return this;
        }

        public Builder thickness(@Nullable Double value) {
            thickness = value;
            return this;
        }

        public Builder page(@Nullable Integer value) {
            page = value;
            return this;
        }

        public Builder trueProjection(@Nullable Boolean value) {
            trueProjection = value;
            return this;
        }

        public Options build() {
            return new Options(
                    axes,
                    units,
                    outputUnits,
                    part,
                    sections,
                    lengths,
                    layers,
                    hiddenLayers,
                    formats,
                    faceted,
                    drawnOnly,
                    clearance,
                    timeLimit,
                    strict,
                    keepFacets,
                    thickness,
                    page,
                    trueProjection);
        }
    }
}
