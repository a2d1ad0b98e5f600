package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.converters.tidy.curves.CurveTracer;
import org.axostep.converters.tidy.curves.PictorialPart;
import org.axostep.converters.tidy.curves.RoundCallouts;
import org.axostep.converters.tidy.lines.Bends;
import org.axostep.converters.tidy.lines.ExplodedDashes;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.converters.tidy.sheet.AnnotationLayers;
import org.axostep.converters.tidy.sheet.DrawnDimensions;
import org.axostep.converters.tidy.sheet.Marks;
import org.axostep.converters.tidy.sheet.SheetLines;
import org.axostep.converters.tidy.sheet.StatedSizes;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Dimension;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Options;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Trace;
import org.locationtech.jts.geom.Envelope;

/** Turns a pictorial drawing whose part has curves into a graph with one view of traces. */
final class CurveTidier {
    private final Drawing drawing;
    private final Deadline deadline;
    private final Set<String> aside = new TreeSet<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Dimension> dimensions;
    private final List<Curve> curves;
    private List<Line> lines;
    private List<Callout> round = List.of();

    private CurveTidier(Drawing drawing, Deadline deadline) {
        this.drawing = drawing;
        this.deadline = deadline;
        dimensions = new ArrayList<>(drawing.dimensions());
        curves = new ArrayList<>(drawing.curves());
        lines = new ArrayList<>(drawing.lines());
    }

    /** Empty if the part has no curves, or if a version 1 drawing does not say whether they are hidden. */
    static Optional<Graph> tidy(Drawing drawing, Options options, Deadline deadline, List<String> assumptions) {
        if (drawing.curves().stream().anyMatch(curve -> curve.style() == null)
                || (drawing.curves().isEmpty() && !CurveTracer.mayHoldChords(drawing.lines()))) {
            return Optional.empty();
        }
        CurveTidier tidier = new CurveTidier(drawing, deadline);
        tidier.joinDashes();
        tidier.removeMarks();
        if (options.layers().isEmpty()) {
            tidier.removeAnnotationLayers();
        }
        Optional<Graph> graph = tidier.graph();
        graph.ifPresent(found -> assumptions.addAll(tidier.notes));
        return graph;
    }

    private void joinDashes() {
        if (lines.stream().allMatch(line -> line.style() == Style.SOLID)
                && curves.stream().allMatch(curve -> curve.style() == Style.SOLID)) {
            ExplodedDashes.join(Net.weld(lines), deadline)
                    .filter(joined -> isDashed(joined.lines()))
                    .ifPresent(joined -> {
                        notes.add("rows of short lines were taken for dashed lines");
                        lines = new ArrayList<>(joined.lines());
                    });
        }
    }

    /** Edges that end on curves have free ends too, and a few may line up. Dashes are a good part of all lines. */
    private boolean isDashed(List<Line> joined) {
        return joined.size() < 0.8 * lines.size();
    }

    /** Takes away arrowheads, dimensions and leaders drawn as lines, and balloons, dots and the arcs of angles. */
    private void removeMarks() {
        List<Line> drawn = new ArrayList<>(
                lines.stream().filter(line -> line.style() != Style.CENTRE).toList());
        Net straight = Net.weld(drawn);
        SheetLines bare = new SheetLines(straight, drawing.labels(), aside);
        if (curves.removeIf(curve -> Bends.isNote(curve.points(), straight, bare, straight.size()))) {
            aside.add("balloons, dots and the arcs of angles");
        }
        SheetLines sheet = new SheetLines(straight, drawing.labels(), new TreeSet<>());
        takeMarks(sheet);
        if (!sheet.isWhole()) {
            // Look again with the curves, which cost far more to weld: lines that stop on one must not look free.
            for (Curve curve : curves) {
                for (int i = 1;
                        curve.style() != Style.CENTRE && i < curve.points().size();
                        i++) {
                    drawn.add(Line.of(curve.points().get(i - 1), curve.points().get(i), Style.HIDDEN));
                }
            }
            removeMarkLines(new SheetLines(Net.weld(drawn), drawing.labels(), aside));
        } else {
            round = RoundCallouts.of(drawing, List.of());
        }
    }

    /** Takes the marks off a sheet, and gives the dimensions among them. */
    private List<Dimension> takeMarks(SheetLines sheet) {
        BitSet tips = Marks.removeArrowheads(sheet);
        List<Dimension> found = DrawnDimensions.remove(sheet, tips, true, deadline);
        Marks.removeLeaders(sheet, tips);
        return found;
    }

    private void removeMarkLines(SheetLines sheet) {
        dimensions.addAll(takeMarks(sheet).stream()
                .filter(dimension -> !StatedSizes.repeatsDrawnLength(dimension, drawing.mmPerUnit()))
                .toList());
        Set<Line> marks = IntStream.range(0, sheet.net.pieces().size())
                .filter(piece -> !sheet.has(piece))
                .mapToObj(piece -> sheet.net.piece(piece).line())
                .collect(Collectors.toSet());
        Set<Line> leaders = new LinkedHashSet<>(lines);
        leaders.retainAll(marks);
        round = RoundCallouts.of(drawing, List.copyOf(leaders));
        lines.removeIf(marks::contains);
    }

    /** Unless some other layer has solid lines, the part itself is on one with such a name. */
    private void removeAnnotationLayers() {
        AnnotationLayers layers = new AnnotationLayers();
        Predicate<Line> namedLine = line -> line.style() != Style.CENTRE && layers.includes(line.layer());
        Predicate<Curve> namedCurve = curve -> curve.style() != Style.CENTRE && layers.includes(curve.layer());
        long elsewhere = lines.stream()
                        .filter(line -> line.style() == Style.SOLID && !namedLine.test(line))
                        .count()
                + curves.stream()
                        .filter(curve -> curve.style() == Style.SOLID && !namedCurve.test(curve))
                        .count();
        if (elsewhere >= 3) {
            int before = lines.size() + curves.size();
            lines.removeIf(namedLine);
            curves.removeIf(namedCurve);
            if (lines.size() + curves.size() < before) {
                aside.add("layers whose names say annotation");
            }
        }
    }

    private Optional<Graph> graph() {
        CurveTracer.Traced sheet =
                CurveTracer.trace(lines, curves, Objects.requireNonNullElse(drawing.rounding(), 0.0), deadline);
        List<Trace> part = PictorialPart.of(sheet, aside, deadline);
        if (part.isEmpty()) {
            return Optional.empty();
        }
        if (!drawing.labels().isEmpty()) {
            aside.add("text");
        }
        if (!aside.isEmpty()) {
            notes.add("set aside on the sheet: " + String.join(", ", aside));
        }
        PartView view = new PartView(PartView.Kind.PICTORIAL, part, callouts(part), List.of(), null);
        return Optional.of(new Graph(
                List.of(),
                List.of(),
                List.of(),
                sheet.noise(),
                false,
                drawing.yDown(),
                drawing.mmPerUnit(),
                List.of(),
                0,
                List.of(view),
                null));
    }

    /** The dimensions that state something other than the drawn length, and lie on the part. */
    private List<Callout> callouts(List<Trace> part) {
        Envelope box = Flat.bounds(part.stream()
                .flatMap(trace -> Polylines.of(trace, 0.1).stream())
                .toList());
        box.expandBy(0.01 * box.getDiameter());
        Stream<Callout> lengths = dimensions.stream()
                .filter(dimension ->
                        dimension.typed() || !StatedSizes.repeatsDrawnLength(dimension, drawing.mmPerUnit()))
                .map(d -> new Callout(
                        Callout.Kind.LENGTH, d.from(), d.to(), null, d.mm(), 0, Decimals.figures(d.mm(), 6)))
                .filter(length -> round.stream()
                        .noneMatch(other ->
                                other.from().equals(length.from()) && other.to().equals(length.to())));
        return Stream.concat(lengths, round.stream())
                .filter(callout -> box.covers(Flat.bounds(List.of(callout.from(), callout.to()))))
                .toList();
    }
}
