package org.axostep.converters.tidy.annotation;

import java.util.List;
import org.axostep.converters.drawing.SizeText;
import org.axostep.converters.tidy.annotation.DrawnAnnotation.Arrow;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * A size in a text, with something on paper that it may measure. The sheet's scale decides which claims hold.
 *
 * @param paper the length of what it measures, in drawing units; 0 for a thread, which is not drawn to its size
 * @param source the text that the size is in; null if the file itself ties the size to its points
 * @param arrows the two arrows of a dimension line; none for a leader
 * @param doubt how far the text stands from its line, in heights of its letters
 * @param plain whether the text can mean nothing else, so that it is reported even if it disagrees with the drawing
 */
public record SizeClaim(
        Callout.Kind kind,
        Vec2 from,
        Vec2 to,
        @Nullable Vec2 along,
        double paper,
        SizeText size,
        String note,
        @Nullable SheetText source,
        List<Arrow> arrows,
        double doubt,
        boolean plain) {
    /** The claim of a dimension that the file gives as one. */
    public static SizeClaim of(Callout callout, double paper) {
        SizeText size = new SizeText(callout.kind(), callout.mm(), callout.step(), 1);
        return new SizeClaim(
                callout.kind(),
                callout.from(),
                callout.to(),
                callout.along(),
                paper,
                size,
                callout.text(),
                null,
                List.of(),
                0,
                true);
    }

    /** What is equal for all claims on one number of the sheet. */
    public Object number() {
        return source == null ? this : List.of(source, size);
    }

    /** As a callout, on a sheet whose bare numbers are in a unit of so many millimetres. */
    public Callout callout(double unit) {
        return new Callout(kind, from, to, along, size.millimetres(unit), size.lastPlace(unit), note);
    }
}
