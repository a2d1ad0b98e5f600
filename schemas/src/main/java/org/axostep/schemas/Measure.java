package org.axostep.schemas;

/**
 * The true distance between two corners of a drawing.
 *
 * @param from one corner, as drawn
 * @param to the other corner, as drawn
 * @param mm their distance on the part, in millimetres
 */
public record Measure(Vec2 from, Vec2 to, double mm) {}
