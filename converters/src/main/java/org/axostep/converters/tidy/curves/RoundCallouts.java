package org.axostep.converters.tidy.curves;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.axostep.converters.drawing.SizeText;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** The diameters and radii that a pictorial drawing states: as dimensions, or as a note at the end of a leader. */
public final class RoundCallouts {
    /** A leader stops within this many letter heights of its note, beyond the width of its text. */
    private static final double GAP = 2.5;

    /** The usual width of a letter, in heights. */
    private static final double LETTER = 0.7;

    private RoundCallouts() {}

    /** Takes the lines that were set aside as arrowheads, leaders and dimensions. */
    public static List<Callout> of(Drawing drawing, List<Line> marks) {
        Drawing.Markup markup = Objects.requireNonNullElse(drawing.markup(), Drawing.Markup.NONE);
        // A size that the CAD program measured on an ellipse is foreshortened, so only typed ones count.
        List<Callout> callouts = new ArrayList<>(markup.callouts().stream()
                .filter(callout -> isRound(callout.kind()) && callout.step() > 0)
                .toList());
        Nearby<List<Vec2>> leaders = new Nearby<>(
                Stream.concat(markup.leaders().stream(), chains(marks).stream()).toList(), points -> points);
        // An SVG file's own unit is a pixel, and its notes are in millimetres.
        double unit = drawing.yDown() ? 1 : drawing.mmPerUnit();
        for (Label label : drawing.labels()) {
            double reach = label.height() * (GAP + LETTER * label.text().length());
            ToDoubleFunction<List<Vec2>> gap = points ->
                    points.stream().mapToDouble(label.at()::distance).min().orElse(Double.POSITIVE_INFINITY);
            SizeText.in(label.text()).stream()
                    .findFirst()
                    .filter(size -> isRound(size.kind()))
                    .ifPresent(size -> leaders.around(label.at(), reach).stream()
                            .filter(points -> gap.applyAsDouble(points) <= reach)
                            .min(Comparator.comparingDouble(gap))
                            .map(points -> Collections.max(points, Comparator.comparingDouble(label.at()::distance)))
                            .ifPresent(tip -> callouts.add(new Callout(
                                    requireNonNull(size.kind()),
                                    tip,
                                    tip,
                                    null,
                                    size.millimetres(unit),
                                    size.lastPlace(unit),
                                    label.text()))));
        }
        return callouts;
    }

    private static boolean isRound(Callout.@Nullable Kind kind) {
        return kind == Callout.Kind.DIAMETER || kind == Callout.Kind.RADIUS;
    }

    /** The ends of the lines that hang together. */
    private static Collection<List<Vec2>> chains(List<Line> lines) {
        UnionFind sets = new UnionFind(lines.size());
        Map<Vec2, Integer> owners = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            for (Vec2 end : List.of(lines.get(i).from(), lines.get(i).to())) {
                sets.union(i, Objects.requireNonNullElse(owners.putIfAbsent(end, i), i));
            }
        }
        Map<Integer, List<Vec2>> chains = new TreeMap<>();
        owners.forEach((end, line) -> chains.computeIfAbsent(sets.find(line), key -> new ArrayList<>())
                .add(end));
        return chains.values();
    }
}
