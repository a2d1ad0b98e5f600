package org.axostep.converters.read.pdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.dashes.DashRows;
import org.axostep.converters.drawing.dashes.PenPath;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.read.sheet.HatchRows;
import org.axostep.converters.read.sheet.LengthText;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.read.sheet.SmallFills;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** What one page shows, and the drawing that it makes. */
final class PageInk {

    /** PDF's unit is a 72nd of an inch. */
    private static final double MM_PER_POINT = 25.4 / 72;

    /** The largest arrowhead or letter, in points. */
    private static final double LARGEST_ARROWHEAD = 45;

    /** The widest line that is painted as a filled bar, in points: a little under 1 mm. */
    private static final double WIDEST_BAR = 2.5;

    /** A page with fewer lines than this over a picture of half its area is a scan in a frame. */
    private static final int FEW_LINES = 40;

    /** No chord of a curve spans more of it than this, in radians, unless it stays within the rounding. */
    private static final double WIDEST_CHORD = 0.55;

    final List<PenPath> paths = new ArrayList<>();

    /** The boxes in which lines are letters. */
    final List<Envelope> lettered = new ArrayList<>();

    /** The kinds of thing that were left out. */
    final Set<String> aside = new TreeSet<>();

    private final double mmPerUnit;
    private final double area;
    private final SmallFills fills = new SmallFills();
    private final List<Label> labels = new ArrayList<>();
    private final List<Trace> hatching = new ArrayList<>();
    private double pictured;
    private long points;

    PageInk(double userUnit, double area) {
        mmPerUnit = MM_PER_POINT * userUnit;
        this.area = area;
    }

    void paint(
            PathBuilder path,
            PaintState state,
            Style style,
            String layer,
            boolean stroked,
            boolean filled,
            Deadline deadline) {
        List<List<Vec2>> rings = filled ? path.rings() : List.of();
        if (filled && state.patterned) {
            HatchRows.across(rings).stream()
                    .flatMap(row -> state.clip.cut(row, deadline).stream())
                    .forEach(row ->
                            Limit.LINES.add(hatching, Trace.line(row.get(0), row.get(row.size() - 1), Style.SOLID)));
        }
        boolean heads = !rings.isEmpty();
        for (List<Vec2> ring : rings) {
            List<Vec2> corners = Flat.size(ring) < LARGEST_ARROWHEAD
                    ? SmallFills.corners(ring)
                    : ring.stream().distinct().limit(6).toList();
            Optional<PenPath> bar = stroked ? Optional.empty() : bar(corners, state, layer);
            boolean head = bar.isEmpty() && Flat.size(ring) < LARGEST_ARROWHEAD && !corners.isEmpty();
            bar.ifPresent(line -> add(line, state, deadline));
            if (head && state.clip.mayShow(corners.get(0))) {
                fills.add(corners);
            } else if (bar.isEmpty() && !stroked) {
                aside.add("filled areas");
            }
            heads &= head && corners.size() == 3;
        }
        if (stroked && !heads) {
            Pen pen = pen(state.width * state.matrix.scale(), state.strokeColour);
            path.pieces()
                    .forEach(piece ->
                            add(new PenPath(piece.points(), piece.smooth(), style, pen, layer), state, deadline));
        }
    }

    private Pen pen(double width, int colour) {
        return new Pen(
                Math.round(Math.abs(width) * mmPerUnit * 200) / 200.0,
                HexFormat.of().toHexDigits(colour).substring(2));
    }

    /** Printer drivers paint level and upright lines as thin rectangles. */
    private Optional<PenPath> bar(List<Vec2> corners, PaintState state, String layer) {
        if (corners.size() != 4) {
            return Optional.empty();
        }
        int i = corners.get(0).distance(corners.get(1)) < corners.get(1).distance(corners.get(2)) ? 0 : 1;
        double width = corners.get(i).distance(corners.get(i + 1));
        Vec2 from = corners.get(i).towards(corners.get(i + 1), 0.5);
        Vec2 to = corners.get(i + 2).towards(corners.get((i + 3) % 4), 0.5);
        boolean even = Math.abs(corners.get(i + 2).distance(corners.get((i + 3) % 4)) - width) < 0.1 * width;
        return even && width < WIDEST_BAR && from.distance(to) > 16 * width
                ? Optional.of(new PenPath(List.of(from, to), false, Style.SOLID, pen(width, state.fillColour), layer))
                : Optional.empty();
    }

    private void add(PenPath path, PaintState state, Deadline deadline) {
        for (List<Vec2> piece : state.clip.cut(path.points(), deadline)) {
            points += piece.size();
            Limit.POINTS.check(points);
            Limit.LINES.add(paths, new PenPath(piece, path.smooth(), path.style(), path.pen(), path.layer()));
        }
    }

    void picture(PageMatrix placed) {
        pictured += Math.abs(placed.x().cross(placed.y()));
        aside.add("images");
    }

    void label(String text, Vec2 at, double height, Vec2 from, Vec2 to) {
        Limit.checkDistance(from.length() + to.length() + height);
        Limit.NOTES.add(labels, new Label(at, height, text, LengthText.millimetres(text, 1), List.of(from, to)));
    }

    boolean isScan() {
        return pictured > 0
                && (paths.isEmpty()
                        || (paths.size() < FEW_LINES && pictured > area / 2 && richness() < 2L * paths.size()));
    }

    /** Whether it has two arrowheads and a number, as one dimension has. */
    boolean hasDimensions() {
        return fills.outlines().stream().filter(fill -> fill.size() == 3).count() >= 2
                && labels.stream().anyMatch(label -> label.mm() > 0)
                && !paths.isEmpty();
    }

    /** The number of its lines, where one that no table would have counts for ten. */
    long richness() {
        return paths.stream()
                .mapToLong(path -> {
                    Envelope box = Flat.bounds(path.points());
                    boolean plain = path.length() >= box.getWidth() + box.getHeight() - 0.01
                            && path.points().size() <= 5;
                    return plain && path.style() == Style.SOLID ? 1 : 10;
                })
                .sum();
    }

    Drawing drawing(Deadline deadline) {
        Nearby<Envelope> letters = new Nearby<>(
                lettered,
                box -> List.of(new Vec2(box.getMinX(), box.getMinY()), new Vec2(box.getMaxX(), box.getMaxY())));
        paths.removeIf(path ->
                letters.around(path.first(), 0).stream().anyMatch(box -> box.covers(Flat.bounds(path.points()))));
        double rounding = PageGrid.step(paths);
        List<Line> lines = new ArrayList<>();
        List<Curve> curves = new ArrayList<>();
        DashRows.Joined joined = DashRows.join(paths, rounding, 1, deadline);
        for (PenPath path : joined.paths()) {
            deadline.check();
            List<Vec2> along = path.points();
            Vec2 a = Collections.max(along, Comparator.comparingDouble(path.first()::distance));
            Vec2 b = Collections.max(along, Comparator.comparingDouble(a::distance));
            if (along.stream().allMatch(p -> Flat.distanceToSegment(p, a, b) <= rounding)) {
                // Curves that are seen edge-on are written as many points on one line, there and back.
                Limit.LINES.add(lines, new Line(EdgeKind.LINE, b, a, path.style(), path.layer(), path.pen()));
            } else if (path.smooth() || isArc(along, rounding)) {
                curves.add(new Curve(along, path.layer(), path.style(), null, path.pen()));
            } else {
                for (int i = 1; i < along.size(); i++) {
                    Limit.LINES.add(
                            lines,
                            new Line(
                                    EdgeKind.LINE,
                                    along.get(i - 1),
                                    along.get(i),
                                    path.style(),
                                    path.layer(),
                                    path.pen()));
                }
            }
        }
        return new Drawing(
                lines,
                false,
                mmPerUnit,
                curves,
                List.of(),
                labels,
                fills.markup(hatching),
                rounding,
                joined.gap() > 0 ? joined.gap() : null);
    }

    /** Whether a chain is the chords of one circle. Other chains stay lines, for tidying to fit. */
    private static boolean isArc(List<Vec2> chain, double rounding) {
        return chain.size() >= 5
                && ConicFit.circle(chain)
                        .filter(circle -> Conics.misfit(circle, chain) <= 1.2 * rounding)
                        .filter(circle -> IntStream.range(1, chain.size())
                                .allMatch(i -> chain.get(i - 1).distance(chain.get(i))
                                        <= WIDEST_CHORD * Conics.major(circle) + 2 * rounding))
                        .isPresent();
    }
}
