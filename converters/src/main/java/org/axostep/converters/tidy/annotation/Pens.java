package org.axostep.converters.tidy.annotation;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.tidy.annotation.DrawnAnnotation.Arrow;
import org.axostep.converters.tidy.sheet.AnnotationLayers;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.jspecify.annotations.Nullable;

/** Tells the part's edges from other lines by their pens and layers. */
public final class Pens {
    /** The standard widths grow by √2, so a pen under this share of another's width is a thinner one. */
    private static final double THINNER = 0.85;

    private Pens() {}

    public static boolean isThinner(Pen pen, Pen than) {
        return pen.width() < THINNER * than.width();
    }

    /**
     * The solid lines that are not drawn as the part's edges are: thinner than what the dimensions point at, in the
     * dimensions' own colour, or on a layer whose name says annotation.
     */
    public static List<SheetLine> minorLines(SheetInk ink, List<Arrow> arrows, boolean trustLayerNames) {
        List<SheetLine> solid =
                ink.lines().stream().filter(line -> line.style == Style.SOLID).toList();
        Set<SheetLine> minor = new LinkedHashSet<>();
        AnnotationLayers layers = new AnnotationLayers();
        if (trustLayerNames && !solid.stream().allMatch(line -> layers.includes(line.layer))) {
            solid.stream().filter(line -> layers.includes(line.layer)).forEach(minor::add);
        }
        outlinePen(ink, arrows).ifPresent(outline -> {
            Set<Pen> annotating = new HashSet<>();
            arrows.stream().map(Arrow::pen).filter(Objects::nonNull).forEach(annotating::add);
            annotating.removeIf(pen -> pen.colour().equals(outline.colour()));
            solid.stream()
                    .filter(line -> isThinner(line.pen, outline) || annotating.contains(line.pen))
                    .forEach(minor::add);
        });
        return List.copyOf(minor);
    }

    /** The pen that is most often the widest where a dimension meets the part. */
    private static Optional<Pen> outlinePen(SheetInk ink, List<Arrow> arrows) {
        Map<Pen, Integer> votes = new LinkedHashMap<>();
        for (Arrow arrow : arrows) {
            vote(ink.near(arrow.foot(), arrow.isExtended() ? arrow.length() : 2 * ink.touch), arrow.pen(), votes);
        }
        for (Callout callout : ink.markup.callouts()) {
            vote(ink.near(callout.from(), 20 * ink.touch), null, votes);
            vote(ink.near(callout.to(), 20 * ink.touch), null, votes);
        }
        return votes.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    private static void vote(List<SheetLine> met, @Nullable Pen shaft, Map<Pen, Integer> votes) {
        // Centre marks are met as often as edges are, in the dimensions' own pen, so that pen counts for less.
        met.stream()
                .filter(line -> line.style == Style.SOLID)
                .map(line -> line.pen)
                .max(Comparator.comparingDouble(Pen::width).thenComparing(pen -> !pen.equals(shaft)))
                .ifPresent(pen -> votes.merge(pen, pen.equals(shaft) ? 1 : 4, Integer::sum));
    }
}
