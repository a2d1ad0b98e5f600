package org.axostep.converters.read.sheet;

import java.util.List;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** The limits on a drawing file. They are far above real use, and low enough to be reached within a 512 MB heap. */
public enum Limit {
    DXF_MEGABYTES(128, "MB"),
    SVG_MEGABYTES(32, "MB"),
    PDF_MEGABYTES(64, "MB"),
    PDF_EXPANDED_MEGABYTES(64, "MB once its pages are unpacked"),
    PDF_VALUES(2_000_000, "values in arrays and dictionaries"),
    PAGES(1_000, "pages"),
    FONTS(1_000, "fonts"),
    LINES(200_000, "lines"),
    POINTS(1_000_000, "points in curves and outlines"),
    NOTES(100_000, "texts and dimensions"),
    FACES(500_000, "faces"),
    NAMES(100_000, "named layers, blocks and styles"),
    ELEMENTS(400_000, "elements"),
    NESTING(100, "levels of nesting"),
    COPIES(1_000_000, "placed entities or elements"),
    EXPANDED_MEGABYTES(256, "MB once its copies are expanded"),
    VALUES(2_000_000, "values in one DXF entity or SVG file");

    /** Beyond this, squares and products of coordinates lose all meaning. */
    private static final double FARTHEST = 1e15;

    private final int most;
    private final String what;

    Limit(int most, String what) {
        this.most = most;
        this.what = what;
    }

    /** Refuses a count above this limit. */
    public void check(long count) {
        if (count > most) {
            throw new Refusal(
                    ProblemCode.LIMIT_EXCEEDED,
                    "The file is past the limit of " + most + " " + what
                            + ". Save the part's view in a file of its own.");
        }
    }

    /** Refuses a size in bytes above this limit in megabytes. */
    public void checkBytes(long bytes) {
        check((bytes + (1 << 20) - 1) >> 20);
    }

    /** Adds to a list that this limit bounds. */
    public <T> void add(List<T> list, T item) {
        check(list.size() + 1L);
        list.add(item);
    }

    /** Refuses a point at this distance from the origin if it is out of all range, or no number. */
    public static void checkDistance(double distance) {
        if (!(distance < FARTHEST)) {
            throw new Refusal(
                    ProblemCode.LIMIT_EXCEEDED,
                    "The drawing has a point more than 1e15 units from the origin. Delete it, or check the scales of"
                            + " blocks and transforms.");
        }
    }
}
