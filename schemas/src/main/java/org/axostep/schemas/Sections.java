package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solids and the cuts through the best one, for the write stage.
 *
 * @param models the readings, best first
 * @param sections one for each cut of the job, in order
 */
public record Sections(List<Model> models, List<Section> sections) implements Body {
    public Sections {
        models = List.copyOf(models);
        sections = List.copyOf(sections);
    }

    /**
     * One cut.
     *
     * @param above the half that the normal points to; absent if the plane misses
     * @param below the other half; absent if the plane misses
     * @param regions the cut material seen from above, in millimetres
     * @param area the area of the regions
     * @param problem why there is no section, if the plane misses
     */
    public record Section(
            @Nullable Model above,
            @Nullable Model below,
            List<Region> regions,
            double area,
            @Nullable Problem problem) {
        public Section {
            regions = List.copyOf(regions);
        }
    }

    /**
     * One island of a section.
     *
     * @param loops its outline, then its holes, with chords for any curves
     * @param outlines the same loops as lines and true curves, end to end, in a section of a model with curves
     */
    public record Region(
            List<List<Vec2>> loops,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<List<Trace>> outlines) {
        public Region {
            loops = loops.stream().map(List::copyOf).toList();
            outlines = outlines.stream().map(List::copyOf).toList();
        }

        /** An island with straight sides. */
        public Region(List<List<Vec2>> loops) {
            this(loops, List.of());
        }
    }
}
