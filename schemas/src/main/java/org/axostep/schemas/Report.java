package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of NAME.report.json.
 *
 * @param version the format version
 * @param status the outcome
 * @param solutions the solids, best first
 * @param assumptions everything that was assumed for the best solid
 * @param problems why the input was rejected, or what to look at
 * @param sections one for each cut
 * @param clashes the pairs of an assembly that are nearer than the clearance
 * @param files the name of every file written beside the report
 * @param review each guess that could make the best solid differ from the part; empty when the input fixes it
 */
public record Report(
        int version,
        Status status,
        List<Solution> solutions,
        List<String> assumptions,
        List<Problem> problems,
        List<SectionFigures> sections,
        List<Clash> clashes,
        List<String> files,
        List<Review> review) {
    /** The version of the report's format. */
    public static final int VERSION = 1;

    public Report {
        solutions = List.copyOf(solutions);
        assumptions = List.copyOf(assumptions);
        problems = List.copyOf(problems);
        sections = List.copyOf(sections);
        clashes = List.copyOf(clashes);
        files = List.copyOf(files);
        review = List.copyOf(review);
    }

    /** A report with nothing to review. */
    public Report(
            int version,
            Status status,
            List<Solution> solutions,
            List<String> assumptions,
            List<Problem> problems,
            List<SectionFigures> sections,
            List<Clash> clashes,
            List<String> files) {
        this(version, status, solutions, assumptions, problems, sections, clashes, files, List.of());
    }

    /** The outcome of a job. */
    public enum Status {
        @JsonProperty("converted")
        CONVERTED,
        @JsonProperty("ambiguous")
        AMBIGUOUS,
        @JsonProperty("rejected")
        REJECTED
    }

    /**
     * One solid, measured in millimetres whatever the unit of its file.
     *
     * @param file its STEP file
     * @param faces the number of faces
     * @param bodies the number of separate bodies
     * @param volume its volume
     * @param area its surface area
     * @param centroid its centre of volume
     * @param boundingBox its extent
     * @param genus the number of through holes
     * @param projection how it maps onto its drawing, if it came from one
     * @param inferredFaces the faces that were not drawn, by their names in the STEP file
     * @param assumptions what this solution alone assumes
     */
    public record Solution(
            String file,
            int faces,
            int bodies,
            double volume,
            double area,
            Vec3 centroid,
            BoundingBox boundingBox,
            int genus,
            @Nullable Projection projection,
            List<String> inferredFaces,
            List<String> assumptions) {
        public Solution {
            inferredFaces = List.copyOf(inferredFaces);
            assumptions = List.copyOf(assumptions);
        }
    }

    /**
     * A box along the axes.
     *
     * @param min its lowest corner
     * @param max its highest corner
     */
    public record BoundingBox(Vec3 min, Vec3 max) {}

    /**
     * One cut.
     *
     * @param area the area of the cut material; 0 if the plane misses
     * @param files the files written for it
     */
    public record SectionFigures(double area, List<String> files) {
        public SectionFigures {
            files = List.copyOf(files);
        }
    }
}
