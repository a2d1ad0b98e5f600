package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.lines.Bends;
import org.axostep.converters.tidy.lines.ExplodedDashes;
import org.axostep.converters.tidy.lines.Gaps;
import org.axostep.converters.tidy.lines.Joiner;
import org.axostep.converters.tidy.lines.MeshDiagonals;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.converters.tidy.lines.Net.Piece;
import org.axostep.converters.tidy.sheet.AnnotationLayers;
import org.axostep.converters.tidy.sheet.DoubleReadings;
import org.axostep.converters.tidy.sheet.DrawnDimensions;
import org.axostep.converters.tidy.sheet.LineFigure;
import org.axostep.converters.tidy.sheet.Marks;
import org.axostep.converters.tidy.sheet.PictorialFigures;
import org.axostep.converters.tidy.sheet.SheetLines;
import org.axostep.converters.tidy.sheet.StatedSizes;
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
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.SheetNotes;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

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
    private final List<Review> review;
    private List<Envelope> flatViews = List.of();
    private double dashGap;

    private LineTidier(Drawing drawing, Deadline deadline, List<String> assumptions, List<Review> review) {
        this.review = review;
        this.drawing = drawing;
        this.deadline = deadline;
        this.assumptions = assumptions;
        dimensions = new ArrayList<>(drawing.dimensions());
    }

    static Graph tidy(
            Drawing drawing, Options options, Deadline deadline, List<String> assumptions, List<Review> review) {
        LineTidier tidier = new LineTidier(drawing, deadline, assumptions, review);
        return tidier.graph(tidier.part(options.layers().isEmpty()));
    }

    /** The lines of the part alone, with their gaps closed. */
    private Net part(boolean trustLayerNames) {
        Net drawn = weld(drawing.lines());
        Optional<ExplodedDashes.Joined> dashes = ExplodedDashes.join(drawn, deadline);
        if (dashes.isPresent()) {
            assumptions.add("rows of short lines were taken for dashed lines");
            dashGap = dashes.get().gap();
            drawn = weld(dashes.get().lines());
        }
        // Closing gaps would take the offsets of extension lines for slips, but a rough part has no corners before it.
        SheetLines sheet = new SheetLines(drawn, drawing.labels(), aside);
        removeMarks(sheet, true);
        review.addAll(sheet.review);
        sheet = new SheetLines(closed(sheet), drawing.labels(), aside);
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
        List<LineFigure> bodies = PictorialFigures.choose(sheet, deadline);
        Bends.check(curves, drawn, sheet, bodies, deadline);
        checkDepth(sheet, bodies);
        review.addAll(sheet.review);
        flatViews = sheet.flatViews;
        if (!curves.isEmpty()) {
            aside.add("curves that are not on the part");
        }
        // The tolerances came from the whole sheet, so the part is closed again at its own.
        return sheet.isWhole() ? sheet.net : closed(sheet);
    }

    private void removeMarks(SheetLines sheet, boolean rough) {
        BitSet tips = Marks.removeArrowheads(sheet);
        dimensions.addAll(DrawnDimensions.remove(sheet, tips, rough, deadline).stream()
                .filter(dimension -> !StatedSizes.repeatsDrawnLength(dimension, drawing.mmPerUnit()))
                .toList());
        Marks.removeLeaders(sheet, tips);
    }

    /** What is left on a sheet, with its gaps closed. */
    private Net closed(SheetLines sheet) {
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
    private void removeAnnotationLayers(SheetLines sheet, List<Curve> curves) {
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

    private static void checkDepth(SheetLines sheet, List<LineFigure> bodies) {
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
        double noise = net.noise();
        Joiner joiner =
                new Joiner(net, Math.max(net.coincident(), Math.min(NOISES * noise, ROUGHEST * net.size())), deadline);
        List<Dimension> stated = DoubleReadings.settle(dimensions, drawing.mmPerUnit());
        StatedSizes scale = StatedSizes.of(stated, net, joiner::isCorner, drawing.mmPerUnit(), assumptions);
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
        List<Graph.Edge> edges = withoutDiagonals(joiner, noise);
        if (!drawing.labels().isEmpty()) {
            aside.add("text");
        }
        if (!aside.isEmpty()) {
            assumptions.add("set aside on the sheet: " + String.join(", ", aside));
        }
        return new Graph(
                joiner.corners(),
                edges,
                joiner.crossings(),
                noise,
                false,
                drawing.yDown(),
                scale.mmPerUnit(),
                scale.measures(),
                correction,
                List.of(),
                flatViews.isEmpty()
                        ? null
                        : new SheetNotes(null, null, StatedSizes.ofFlatViews(flatViews, stated, drawing.mmPerUnit())));
    }

    private List<Graph.Edge> withoutDiagonals(Joiner joiner, double noise) {
        List<Graph.Edge> edges = new ArrayList<>(joiner.edges());
        List<Vec2> corners = joiner.corners();
        List<Graph.Edge> diagonals =
                MeshDiagonals.among(corners, edges, Math.max(noise, Precision.FINEST * Flat.size(corners)));
        if (!diagonals.isEmpty()) {
            edges.removeAll(new HashSet<>(diagonals));
            aside.add("diagonals that cut flat faces into triangles");
            review.add(Review.of(
                            ReviewCode.LINES_UNEXPLAINED,
                            diagonals.size()
                                    + " lines were taken for the diagonals of a mesh, and set aside. If they are creases, give a view without the mesh.")
                    .at(corners.get(diagonals.get(0).from())
                            .towards(corners.get(diagonals.get(0).to()), 0.5)));
        }
        return edges;
    }
}
