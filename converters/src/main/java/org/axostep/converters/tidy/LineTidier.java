package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.lines.Bends;
import org.axostep.converters.tidy.lines.Dashes;
import org.axostep.converters.tidy.lines.Gaps;
import org.axostep.converters.tidy.lines.Joiner;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.converters.tidy.lines.Net.Piece;
import org.axostep.converters.tidy.lines.Noise;
import org.axostep.converters.tidy.sheet.AnnotationLayers;
import org.axostep.converters.tidy.sheet.DrawnDimensions;
import org.axostep.converters.tidy.sheet.Figure;
import org.axostep.converters.tidy.sheet.Marks;
import org.axostep.converters.tidy.sheet.Scale;
import org.axostep.converters.tidy.sheet.Sheet;
import org.axostep.converters.tidy.sheet.Views;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Dimension;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Turns a drawing into a graph: picks the part's lines from the sheet, closes their gaps, and joins them into edges. */
final class LineTidier {
    /** Three points, each off by up to twice the typical noise, can be this many times the noise out of line. */
    private static final double NOISES = 6;
    /** Past this share of the size, a kink is seen, and so was meant. */
    private static final double ROUGHEST = 3e-3;

    private final Drawing drawing;
    private final Deadline deadline;
    private final List<String> assumptions;
    private final Set<String> aside = new TreeSet<>();
    private final List<Dimension> dimensions;
    private final AnnotationLayers layers = new AnnotationLayers();
    private double dashGap;

    private LineTidier(Drawing drawing, Deadline deadline, List<String> assumptions) {
        this.drawing = drawing;
        this.deadline = deadline;
        this.assumptions = assumptions;
        dimensions = new ArrayList<>(drawing.dimensions());
    }

    static Graph tidy(Drawing drawing, Options options, Deadline deadline, List<String> assumptions) {
        LineTidier tidier = new LineTidier(drawing, deadline, assumptions);
        return tidier.graph(tidier.part(options.layers().isEmpty()));
    }

    /** The lines of the part alone, with their gaps closed. */
    private Net part(boolean trustLayerNames) {
        Net drawn = weld(drawing.lines());
        Optional<Dashes.Joined> dashes = Dashes.join(drawn, deadline);
        if (dashes.isPresent()) {
            assumptions.add("rows of short lines were taken for dashed lines");
            dashGap = dashes.get().gap();
            drawn = weld(dashes.get().lines());
        }
        // Closing gaps would take the offsets of extension lines for slips, but a rough part has no corners before it.
        Sheet sheet = new Sheet(drawn, drawing.labels(), aside);
        removeMarks(sheet, true);
        sheet = new Sheet(closed(sheet), drawing.labels(), aside);
        removeMarks(sheet, false);
        List<Curve> curves = new ArrayList<>(drawing.curves());
        if (curves.removeIf(curve -> curve.style() == Style.CENTRE)) {
            aside.add("centre lines");
        }
        curves.addAll(Bends.flattened(sheet));
        if (trustLayerNames) {
            removeAnnotationLayers(sheet, curves);
        }
        Marks.removeHatching(sheet);
        List<Figure> bodies = Views.choose(sheet, deadline);
        Bends.check(curves, drawn, sheet, bodies, deadline);
        checkDepth(sheet, bodies);
        if (!curves.isEmpty()) {
            aside.add("curves that are not on the part");
        }
        // The tolerances came from the whole sheet, so the part is closed again at its own.
        return sheet.isWhole() ? sheet.net : closed(sheet);
    }

    private void removeMarks(Sheet sheet, boolean rough) {
        BitSet tips = Marks.removeArrowheads(sheet);
        dimensions.addAll(DrawnDimensions.remove(sheet, tips, rough, deadline).stream()
                .filter(dimension -> !Scale.repeatsDrawnLength(dimension, drawing.mmPerUnit()))
                .toList());
        Marks.removeLeaders(sheet, tips);
    }

    /** What is left on a sheet, with its gaps closed. */
    private Net closed(Sheet sheet) {
        Net left = sheet.isWhole()
                ? sheet.net
                : Net.weld(sheet.pieces().stream()
                        .map(piece -> sheet.net.piece(piece).line())
                        .toList());
        return Gaps.close(left, dashGap, deadline);
    }

    private Net weld(List<Line> lines) {
        // Of two equal lines the first is kept, and that must be the edge, not the boundary of a hatch on it.
        List<Line> edges = lines.stream()
                .filter(line -> line.style() != Style.CENTRE)
                .sorted(Comparator.comparing(line -> layers.includes(line.layer())))
                .toList();
        if (edges.size() < lines.size()) {
            aside.add("centre lines");
        }
        return Net.weld(edges);
    }

    /** Unless three solid lines meet on some other layer, the part itself is on one with such a name. */
    private void removeAnnotationLayers(Sheet sheet, List<Curve> curves) {
        Net net = sheet.net;
        Predicate<Integer> named =
                piece -> layers.includes(net.piece(piece).line().layer());
        boolean partElsewhere = IntStream.range(0, net.nodes().size())
                .anyMatch(node -> sheet.at(node).stream()
                                .filter(named.negate())
                                .filter(piece -> !net.piece(piece).hidden())
                                .count()
                        >= 3);
        if (partElsewhere) {
            sheet.remove(sheet.pieces().stream().filter(named).toList(), "layers whose names say annotation");
            curves.removeIf(curve -> layers.includes(curve.layer()));
        }
    }

    private static void checkDepth(Sheet sheet, List<Figure> bodies) {
        if (sheet.net.pieces().isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT,
                    "The drawing has no edges, only centre lines or points. Draw the part in solid lines.");
        }
        if (bodies.isEmpty()) {
            throw new Refusal(Problem.of(
                            ProblemCode.FLAT_DRAWING,
                            "The drawing shows no depth: no figure has corners where three"
                                    + " edges meet. Add an isometric or other pictorial view, and check that its lines meet.")
                    .at(sheet.net.at(sheet.net.piece(0).from())));
        }
    }

    private Graph graph(Net net) {
        double noise = Noise.of(net);
        Joiner joiner =
                new Joiner(net, Math.max(net.coincident(), Math.min(NOISES * noise, ROUGHEST * net.size())), deadline);
        Scale scale = Scale.of(dimensions, net, joiner::isCorner, drawing.mmPerUnit(), assumptions);
        double correction = 0;
        for (Piece piece : net.pieces()) {
            correction = Math.max(
                    correction, net.at(piece.from()).distance(piece.line().from()));
            correction = Math.max(
                    correction, net.at(piece.to()).distance(piece.line().to()));
        }
        if (correction > 2 * net.coincident()) {
            assumptions.add("gaps and overshoots at corners were closed");
        }
        if (!drawing.labels().isEmpty()) {
            aside.add("text");
        }
        if (!aside.isEmpty()) {
            assumptions.add("set aside on the sheet: " + String.join(", ", aside));
        }
        return new Graph(
                joiner.corners(),
                joiner.edges(),
                joiner.crossings(),
                noise,
                false,
                drawing.yDown(),
                scale.mmPerUnit(),
                scale.measures(),
                correction);
    }
}
