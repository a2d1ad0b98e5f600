package org.axostep.converters.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.planar.ChordIndex;
import org.axostep.converters.kernel.planar.Stretches;
import org.axostep.converters.kernel.planar.TracePath;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.kernel.view.ViewLine;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The verifier: draws a solid again and compares it with one drawn view, both ways. Build it once for the view, and
 * compare any number of solids.
 *
 * <p>Centre lines are ignored, and a visible line covers a hidden one. Hidden lines and tangent edges may be left out of
 * the whole view, and hidden tangent edges one by one. Seams may be drawn. A short part of a longer line may be missing
 * or in the wrong style, as hidden-line removal leaves it near tangencies; a line that the solid lacks never passes.
 */
public final class Redrawing {
    /** The longest stretch whose visibility may be misjudged, as a share of the view's diagonal. */
    private static final double MISJUDGED = 0.025;

    /** The same as a share of its whole edge, so that a small feature is judged as strictly as a large one. */
    private static final double MISJUDGED_OF_EDGE = 0.25;

    /** How far chords may stand off their curves, as a share of the tolerance. */
    private static final double SAG = 0.2;

    /** The differences that a comparison keeps: enough to show where a solid is wrong, and few enough to read. */
    private static final int WORST = 12;

    /** A visible or hidden trace, with its place in the view's list. */
    private record Drawn(int number, TracePath path, boolean hidden) {}

    private final double tolerance;
    private final List<Drawn> drawn = new ArrayList<>();
    private final ChordIndex chords;
    private final double size;
    private final double length;
    private final boolean hiddenLines;

    /** Takes a view's traces, and how far in drawing units a line may lie from where it belongs. */
    public Redrawing(List<Trace> traces, double tolerance) {
        this.tolerance = tolerance;
        for (int i = 0; i < traces.size(); i++) {
            Drawing.Style style = traces.get(i).style();
            if (style == Drawing.Style.SOLID || style == Drawing.Style.HIDDEN) {
                drawn.add(new Drawn(i, new TracePath(traces.get(i), SAG * tolerance), style == Drawing.Style.HIDDEN));
            }
        }
        chords = new ChordIndex(drawn.stream().map(Drawn::path).toList());
        Envelope box = new Envelope();
        for (Drawn line : drawn) {
            for (int i = 0; i <= line.path().chords(); i++) {
                box.expandToInclude(
                        line.path().corner(i).x(), line.path().corner(i).y());
            }
        }
        size = box.getDiameter();
        length = drawn.stream().mapToDouble(line -> line.path().length()).sum();
        hiddenLines = drawn.stream().anyMatch(Drawn::hidden);
    }

    /** Compares a solid, seen from the side of {@code eye}, with the view. */
    public Comparison compare(Brep brep, Projection projection, Vec3 eye) {
        return compare(new BrepIndex(brep), projection, eye);
    }

    /** The same for a solid that is compared with several views. */
    public Comparison compare(BrepIndex solid, Projection projection, Vec3 eye) {
        Tally tally = new Tally(hiddenLines);
        BrepView.lines(solid, projection, eye).forEach(tally::lay);
        return tally.finish(new DrawnSeams(solid, projection, eye, tolerance));
    }

    /** Compares the lines of a solid with flat faces, which has no seams. Any hidden edge may be left out. */
    public Comparison compare(List<ViewLine> lines) {
        Tally tally = new Tally(false);
        lines.forEach(tally::lay);
        return tally.finish(null);
    }

    /** What the solid's lines cover of one drawn line. */
    private static final class Cover {
        final Stretches visible = new Stretches();
        final Stretches tangent = new Stretches();
        final Stretches hidden = new Stretches();
        double longestHiddenEdge;
    }

    /** One comparison under way. */
    private final class Tally {
        private final List<Cover> covers =
                Stream.generate(Cover::new).limit(drawn.size()).toList();
        private final List<Comparison.Difference> differences = new ArrayList<>();
        private final List<Comparison.Difference> undrawnTangents = new ArrayList<>();
        private final boolean needsHiddenLines;
        private double excused;

        Tally(boolean needsHiddenLines) {
            this.needsHiddenLines = needsHiddenLines;
        }

        /** Lays one of the solid's lines over the drawing. */
        void lay(ViewLine line) {
            TracePath path = new TracePath(line.trace(), SAG * tolerance);
            boolean tangent = line.kind() == ViewLine.Kind.TANGENT;
            double edge = path.length() / line.share();
            Laying laying = new Laying(line, path, edge);
            chords.forEachNear(path, tolerance, laying);
            if (line.isHidden() && (tangent || !needsHiddenLines)) {
                return;
            }
            Stretches notSolid = Stretches.of(0, path.length()).minus(laying.solid);
            Stretches missing = notSolid.minus(laying.dashed);
            note(Comparison.Fault.UNDRAWN, path, missing, edge, tangent ? undrawnTangents : differences);
            if (!line.isHidden() && !tangent) {
                note(Comparison.Fault.WRONG_STYLE, path, notSolid.minus(missing), edge, differences);
            }
        }

        /** Gathers what one of the solid's lines and the drawn lines near it cover of each other. */
        private final class Laying implements ChordIndex.Visitor {
            final Stretches solid = new Stretches();
            final Stretches dashed = new Stretches();
            private final ViewLine line;
            private final TracePath path;
            private final double edge;
            private final Map<Integer, Boolean> byChords = new HashMap<>();

            Laying(ViewLine line, TracePath path, double edge) {
                this.line = line;
                this.path = path;
                this.edge = edge;
            }

            /** Arcs of one ellipse are laid on each other whole, which spares hundreds of chords. */
            @Override
            public boolean wants(int number) {
                return line.trace().conic() == null || byChords.computeIfAbsent(number, this::needsChords);
            }

            private boolean needsChords(int number) {
                TracePath ink = drawn.get(number).path();
                if (!path.sharesEllipse(ink, tolerance)) {
                    return true;
                }
                double reach = tolerance + Math.max(path.sag(0), ink.sag(0));
                path.coverAlong(ink, reach, own(number));
                met(number, ink.coverAlong(path, reach, covered(number)));
                return false;
            }

            @Override
            public void visit(int chord, int number, int inkChord) {
                TracePath ink = drawn.get(number).path();
                double reach = tolerance + Math.max(path.sag(chord), ink.sag(inkChord));
                path.cover(chord, ink, inkChord, reach, own(number));
                met(number, ink.cover(inkChord, path, chord, reach, covered(number)));
            }

            private Stretches own(int number) {
                return drawn.get(number).hidden() ? dashed : solid;
            }

            private Stretches covered(int number) {
                Cover cover = covers.get(number);
                return line.isHidden()
                        ? cover.hidden
                        : line.kind() == ViewLine.Kind.TANGENT ? cover.tangent : cover.visible;
            }

            private void met(int number, boolean touched) {
                if (touched && line.isHidden()) {
                    covers.get(number).longestHiddenEdge = Math.max(covers.get(number).longestHiddenEdge, edge);
                }
            }
        }

        Comparison finish(@Nullable DrawnSeams seams) {
            List<Integer> unexplained = new ArrayList<>();
            double drawnTangents = 0;
            for (int i = 0; i < drawn.size(); i++) {
                Drawn line = drawn.get(i);
                Cover cover = covers.get(i);
                Stretches notSharp = Stretches.of(0, line.path().length()).minus(cover.visible);
                Stretches notVisible = notSharp.minus(cover.tangent);
                Stretches left = notVisible.minus(cover.hidden);
                if (!line.hidden()) {
                    drawnTangents += notSharp.length() - notVisible.length();
                }
                if (explain(line, cover, notVisible, left, seams)) {
                    continue;
                }
                unexplained.add(line.number());
            }
            double missingTangents = undrawnTangents.stream()
                    .mapToDouble(Comparison.Difference::length)
                    .sum();
            boolean tangents = drawnTangents > missingTangents + 4 * tolerance;
            if (tangents) {
                differences.addAll(undrawnTangents);
            }
            differences.sort(Comparator.comparingDouble(difference -> -difference.length()));
            return new Comparison(
                    length,
                    total(Comparison.Fault.UNEXPLAINED),
                    total(Comparison.Fault.UNDRAWN),
                    total(Comparison.Fault.WRONG_STYLE),
                    excused,
                    List.copyOf(differences.subList(0, Math.min(WORST, differences.size()))),
                    unexplained,
                    hiddenLines,
                    tangents);
        }

        /** Notes what differs along a drawn line, and says whether the solid has a line or a seam all along it. */
        private boolean explain(
                Drawn line, Cover cover, Stretches notVisible, Stretches left, @Nullable DrawnSeams seams) {
            boolean explained = true;
            Stretches onSeams = new Stretches();
            // A seam runs on across the lines that it crosses, and may lie over a hidden one.
            for (Graph.Span span : (line.hidden() ? left : notVisible).spans()) {
                if (span.end() - span.start() > tolerance
                        && seams != null
                        && seams.explain(line.path(), span, line.hidden())) {
                    onSeams.add(span.start(), span.end());
                }
            }
            excused += onSeams.length();
            for (Graph.Span span : left.minus(onSeams).spans()) {
                if (span.end() - span.start() > tolerance) {
                    differences.add(difference(Comparison.Fault.UNEXPLAINED, line.path(), span));
                    explained = false;
                }
            }
            if (!line.hidden()) {
                Stretches wrong = notVisible.minus(left).minus(onSeams);
                note(Comparison.Fault.WRONG_STYLE, line.path(), wrong, cover.longestHiddenEdge, differences);
            }
            return explained;
        }

        private void note(
                Comparison.Fault fault, TracePath path, Stretches where, double edge, List<Comparison.Difference> to) {
            // A line that merely crosses another is within reach of it for a few tolerances.
            double least = fault == Comparison.Fault.WRONG_STYLE ? 4 * tolerance : tolerance;
            for (Graph.Span span : where.spans()) {
                double run = span.end() - span.start();
                if (run > Math.max(least, Math.min(MISJUDGED * size, MISJUDGED_OF_EDGE * edge))) {
                    to.add(difference(fault, path, span));
                } else if (run > least && to == differences) {
                    excused += run;
                }
            }
        }

        private double total(Comparison.Fault fault) {
            return differences.stream()
                    .filter(difference -> difference.fault() == fault)
                    .mapToDouble(Comparison.Difference::length)
                    .sum();
        }
    }

    private static Comparison.Difference difference(Comparison.Fault fault, TracePath path, Graph.Span span) {
        return new Comparison.Difference(
                fault,
                path.point(span.start()),
                path.point((span.start() + span.end()) / 2),
                path.point(span.end()),
                span.end() - span.start());
    }
}
