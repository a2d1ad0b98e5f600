package org.axostep.converters.tidy.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Keeps the pictorial figures of a sheet with what lies inside them, and takes away borders, tables and flat views. */
public final class PictorialFigures {
    /** A box without hidden lines shows depth at 4 of 7 corners. A flat view does only at the odd chamfer. */
    private static final double PICTORIAL = 0.25;

    /** The share of corners that show depth from which a figure is surely pictorial. */
    private static final double SURELY_PICTORIAL = 0.5;
    /** Faces seen edge-on leave a view little depth, but it still has no more than this share of level and upright lines. */
    private static final double SLANTED = 0.6;
    /** A border is nearly all level and upright lines; an oblique view of a thin plate can be too, but holds no view. */
    private static final double BORDER = 0.9;
    /** A pictorial figure under this share of the part's size, walled off in a box of its own, is a logo or symbol. */
    private static final double SYMBOL = 0.25;
    /** More loose lines than this inside the part are a feature that was drawn badly, and must not go unnoticed. */
    private static final int MOST_STRAYS = 2;

    private PictorialFigures() {}

    /** Leaves only the part on the sheet, and returns its outermost figures; none if no figure shows depth. */
    public static List<LineFigure> choose(SheetLines sheet, Deadline deadline) {
        List<LineFigure> figures = new ArrayList<>(LineFigure.on(sheet, deadline));
        figures.sort(Comparator.comparingDouble(figure -> -figure.size()));
        List<LineFigure> frames = frames(figures, deadline);
        figures.removeAll(new HashSet<>(frames));
        double needed = Math.min(
                PICTORIAL,
                figures.stream().mapToDouble(figure -> figure.depth).max().orElse(0));
        List<LineFigure> flat = figures.stream()
                .filter(figure -> figure.closed && (figure.depth == 0 || figure.depth < needed))
                .toList();
        List<LineFigure> bodies = new ArrayList<>();
        List<LineFigure> flatViews = new ArrayList<>();
        for (LineFigure figure : figures) {
            deadline.check();
            if (isPictorial(figure, needed, figures)
                    && !inside(figure, bodies)
                    && !isSymbol(figure, bodies, frames, sheet.net)) {
                List<LineFigure> neighbours = figure.depth < needed ? figures : flat;
                (neighbours.stream().anyMatch(figure::linesUpWith) ? flatViews : bodies).add(figure);
            }
        }
        // What lies inside a flat view, such as a countersink, goes with it.
        bodies.removeIf(body -> inside(body, flatViews)
                || flat.stream()
                        .anyMatch(view ->
                                view.box.covers(body.box) && flat.stream().anyMatch(view::linesUpWith)));
        if (bodies.isEmpty()) {
            flatViews.stream()
                    .filter(view -> view.depth >= SURELY_PICTORIAL && view.square < BORDER)
                    .forEach(bodies::add);
        }
        if (!bodies.isEmpty()) {
            frames.forEach(frame -> sheet.remove(frame.pieces, "the border and title block"));
            removeRest(sheet, figures, bodies, deadline);
        }
        return bodies;
    }

    /** A slanted outline around a pictorial figure counts too, or a hole would be taken for the part. */
    private static boolean isPictorial(LineFigure figure, double needed, List<LineFigure> figures) {
        return (figure.depth > 0 && (figure.depth >= needed || figure.square < SLANTED))
                || (figure.closed
                        && figure.square < BORDER
                        && figures.stream().anyMatch(inner -> inner.depth > 0 && inside(inner, List.of(figure))));
    }

    /** The rectangles, with whatever is joined to them, that lie around a figure with depth. */
    private static List<LineFigure> frames(List<LineFigure> figures, Deadline deadline) {
        List<LineFigure> frames = new ArrayList<>();
        for (LineFigure figure : figures) {
            deadline.check();
            if (figure.square > BORDER
                    && fillsItsBox(figure)
                    && figures.stream()
                            .anyMatch(inner ->
                                    inner.depth > 0 && inner.size() < figure.size() && figure.box.covers(inner.box))) {
                frames.add(figure);
            }
        }
        return frames;
    }

    /** A pictorial view leaves two corners of its bounding box empty, however thin the part is. */
    private static boolean fillsItsBox(LineFigure figure) {
        Envelope inner = new Envelope(figure.box);
        // Centring marks and trimming marks stand out of a border that shows no depth.
        inner.expandBy(-(figure.depth < PICTORIAL ? 0.05 : 1e-3) * figure.size());
        return Stream.of(
                        new Vec2(inner.getMinX(), inner.getMinY()),
                        new Vec2(inner.getMinX(), inner.getMaxY()),
                        new Vec2(inner.getMaxX(), inner.getMinY()),
                        new Vec2(inner.getMaxX(), inner.getMaxY()))
                .allMatch(figure::surrounds);
    }

    private static boolean inside(LineFigure figure, List<LineFigure> bodies) {
        return bodies.stream()
                .anyMatch(body ->
                        body.box.covers(figure.box) && figure.points.stream().allMatch(body::surrounds));
    }

    private static boolean isSymbol(LineFigure figure, List<LineFigure> bodies, List<LineFigure> frames, Net net) {
        if (bodies.isEmpty() || figure.size() > SYMBOL * bodies.get(0).size()) {
            return false;
        }
        Vec2 here = figure.points.get(0);
        Vec2 part = bodies.get(0).points.get(0);
        return frames.stream()
                .flatMap(frame -> frame.pieces.stream())
                .map(net::piece)
                .anyMatch(wall -> Flat.crossingDepth(here, part, net.at(wall.from()), net.at(wall.to())) > 0);
    }

    private static void removeRest(
            SheetLines sheet, List<LineFigure> figures, List<LineFigure> bodies, Deadline deadline) {
        Set<LineFigure> kept = new HashSet<>(bodies);
        List<Integer> strays = new ArrayList<>();
        for (LineFigure figure : figures) {
            deadline.check();
            if (kept.contains(figure)) {
                continue;
            }
            if (!figure.closed) {
                if (inside(figure, bodies)) {
                    strays.addAll(figure.pieces);
                } else if (figure.points.stream().anyMatch(p -> bodies.stream().anyMatch(body -> body.surrounds(p)))) {
                    sheet.removeUnexplained(figure.pieces);
                } else {
                    sheet.remove(figure.pieces, "loose lines");
                }
            } else if (figure.points.stream().noneMatch(p -> bodies.stream().anyMatch(body -> body.surrounds(p)))) {
                sheet.remove(figure.pieces, "flat views, tables and symbols beside the part");
                if (figure.size() > SYMBOL * bodies.get(0).size() / 2) {
                    sheet.flatViews.add(figure.box);
                }
            }
        }
        if (strays.size() <= MOST_STRAYS) {
            sheet.removeUnexplained(strays);
        }
    }
}
