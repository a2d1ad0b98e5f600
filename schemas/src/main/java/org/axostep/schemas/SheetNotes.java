package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sheet says outside its views.
 *
 * @param thirdAngle whether its symbol or a note says third-angle or first-angle projection; absent if neither does
 * @param thickness the stated thickness, in millimetres
 * @param flatViews the width and height of the part, in millimetres, in each flat view that was set aside for a pictorial one
 */
public record SheetNotes(
        @Nullable Boolean thirdAngle,
        @Nullable Double thickness,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Vec2> flatViews) {
    public SheetNotes {
        flatViews = List.copyOf(flatViews);
    }

    public SheetNotes(@Nullable Boolean thirdAngle, @Nullable Double thickness) {
        this(thirdAngle, thickness, List.of());
    }
}
