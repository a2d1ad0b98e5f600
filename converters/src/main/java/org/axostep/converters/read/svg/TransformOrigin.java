package org.axostep.converters.read.svg;

import java.util.List;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** The point about which an element is transformed, by {@code transform-origin} and {@code transform-box}. */
final class TransformOrigin {
    private TransformOrigin() {}

    /** The point in the element's own coordinates, given the box that percentages and keywords refer to. */
    static Vec2 of(String value, Envelope box) {
        List<String> words = List.of(value.strip().split("[\\s,]+", 3));
        String x = words.get(0);
        String y = words.size() > 1 ? words.get(1) : "center";
        boolean swapped = x.equals("top") || x.equals("bottom") || y.equals("left") || y.equals("right");
        return new Vec2(
                box.getMinX() + offset(swapped ? y : x, box.getWidth()),
                box.getMinY() + offset(swapped ? x : y, box.getHeight()));
    }

    private static double offset(String word, double whole) {
        return switch (word) {
            case "left", "top" -> 0;
            case "center" -> whole / 2;
            case "right", "bottom" -> whole;
            default -> Numbers.length(word, whole, 0);
        };
    }
}
