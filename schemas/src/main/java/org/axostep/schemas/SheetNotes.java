package org.axostep.schemas;

import org.jspecify.annotations.Nullable;

/**
 * What a sheet says outside its views.
 *
 * @param thirdAngle whether its symbol or a note says third-angle or first-angle projection; absent if neither does
 * @param thickness the stated thickness, in millimetres
 */
public record SheetNotes(
        @Nullable Boolean thirdAngle, @Nullable Double thickness) {}
