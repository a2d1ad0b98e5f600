package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.annotation.Pens;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Trace;
import org.locationtech.jts.geom.Geometry;

/** Gathers the lines that are left on a sheet into figures, and gives each the lines of other styles within it. */
final class ViewFinder {
    /** A figure under this share of the sheet's diagonal is a letter or a sign, unless it lines up with a view. */
    private static final double SMALLEST = 0.004;

    /** Annotation hangs on a view by no more lines in a row than this. */
    private static final int PEELS = 3;

    static final String LOOSE = "loose lines";

    /** The arms of a centre mark are up to this share of the sheet's diagonal long: 3 mm on A4. */
    private static final double LARGEST_CROSS = 0.009;

    /** The least length of whole hatch lines in a section, in sides of a square as large as its view. */
    private static final double LEAST_HATCHING = 0.35;

    /** The same for hatching that is drawn as pieces in tiles. */
    private static final double LEAST_TILED = 3;

    private final SheetInk ink;
    private final Deadline deadline;
    private final boolean annotated;
    private final List<SheetLine> thinInViews = new ArrayList<>();

    /** A finder for a sheet that has drawn annotation, or that has none, so that every line in a view counts. */
    ViewFinder(SheetInk ink, boolean annotated, Deadline deadline) {
        this.ink = ink;
        this.annotated = annotated;
        this.deadline = deadline;
    }

    /** The figures that groups make, given largest first: each group with the smaller ones that reach into it. */
    List<SheetFigure> figures(List<LineGroup> groups) {
        List<SheetFigure> views = new ArrayList<>();
        List<LineGroup> ordered = new ArrayList<>(groups);
        ordered.sort(Comparator.comparing(group -> !group.isClosed() && group.lines.size() < 4));
        for (LineGroup group : ordered) {
            deadline.check();
            Optional<SheetFigure> around =
                    views.stream().filter(view -> reachesInto(group, view)).findFirst();
            if (around.isPresent()) {
                SheetFigure view = around.get();
                view.groups.add(group);
                view.lines.addAll(group.lines);
                if (group.isClosed() && !view.box.covers(group.box)) {
                    view.measure();
                }
            } else if (group.size() > SMALLEST * ink.size() && (group.isClosed() || group.lines.size() >= 3)) {
                views.add(new SheetFigure(group));
            }
        }
        views.forEach(this::clean);
        return views;
    }

    private boolean reachesInto(LineGroup group, SheetFigure view) {
        return view.box.distance(group.box) <= ink.touch
                && (view.holds(group.lines.get(0).first(), ink.touch) || view.hull.distance(group.hull()) <= ink.touch);
    }

    /** Takes from a figure the lines that are thinner than its outline, and those that stick out of it. */
    private void clean(SheetFigure view) {
        Map<Pen, Double> lengths = new LinkedHashMap<>();
        view.groups.get(0).lines.forEach(line -> lengths.merge(line.pen, line.length, Double::sum));
        lengths.entrySet().stream()
                .filter(pen -> pen.getValue() > 1.6 * view.size())
                .map(Map.Entry::getKey)
                .max(Comparator.comparingDouble(Pen::width))
                .ifPresent(outline -> {
                    List<SheetLine> thin = view.lines.stream()
                            .filter(line -> Pens.isThinner(line.pen, outline))
                            .toList();
                    // With no annotation on the sheet, pens are more likely to tell a cutter its order of work.
                    if (annotated && !thin.isEmpty()) {
                        view.lines.removeAll(new HashSet<>(thin));
                        thinInViews.addAll(thin);
                    }
                });
        if (view.isClosed()) {
            peel(view);
        }
        if (annotated) {
            List<Conic> circles = circles(view.lines);
            view.lines.replaceAll(line -> isCross(line, circles) ? line.as(Style.CENTRE) : line);
        }
        view.measure();
    }

    private void peel(SheetFigure view) {
        Set<SheetLine> core = new LinkedHashSet<>(view.lines);
        Set<SheetLine> loose = new LinkedHashSet<>();
        for (int round = 0; round < PEELS; round++) {
            List<SheetLine> peeled =
                    core.stream().filter(line -> freeEnds(line, core) > 0).toList();
            peeled.forEach(core::remove);
            loose.addAll(peeled);
        }
        // An outline with a gap in it unravels: that must be reported, not mended by leaving lines out.
        if (loose.isEmpty() || core.isEmpty()) {
            return;
        }
        Geometry hull = LineGroup.hull(List.copyOf(core));
        double outside = loose.stream()
                .filter(line -> line.ends().stream().allMatch(end -> LineGroup.distance(hull, end) > ink.touch))
                .mapToDouble(line -> line.length)
                .sum();
        if (!annotated && outside > 0) {
            return;
        }
        List<Conic> circles = circles(core);
        Set<SheetLine> all = new HashSet<>(view.lines);
        view.lines.removeAll(loose);
        for (SheetLine line : loose) {
            boolean inLine = annotated
                    && line.isSquare()
                    && circles.stream()
                            .anyMatch(circle -> Math.abs(line.direction()
                                            .cross(circle.centre().minus(line.first())))
                                    <= ink.touch);
            if ((inLine || marksCentre(line, circles)) && freeEnds(line, all) > 0) {
                view.lines.add(line.as(Style.CENTRE));
            } else if (line.ends().stream().allMatch(end -> LineGroup.distance(hull, end) <= ink.touch)
                    && !(annotated && line.isStraight() && freeEnds(line, all) == 2)) {
                view.lines.add(line);
            } else {
                ink.aside.add(LOOSE);
            }
        }
    }

    private long freeEnds(SheetLine line, Set<SheetLine> among) {
        deadline.check();
        if (line.isLoop(ink.touch)) {
            return 0;
        }
        return line.ends().stream()
                .filter(end -> ink.near(end, ink.touch).stream()
                        .noneMatch(other -> !other.equals(line) && among.contains(other)))
                .count();
    }

    private List<Conic> circles(Collection<SheetLine> lines) {
        return lines.stream().flatMap(line -> circle(line).stream()).toList();
    }

    private Optional<Conic> circle(SheetLine line) {
        return line.isStraight() || line.length < 1.2 * line.first().distance(line.last())
                ? Optional.empty()
                : ConicFit.circle(line.points).filter(circle -> Conics.misfit(circle, line.points) <= ink.touch);
    }

    /** An arm of the cross within a small circle, which meets the circle and so has no free end. */
    private boolean isCross(SheetLine line, List<Conic> circles) {
        return line.isSquare()
                && circles.stream()
                        .anyMatch(circle -> line.distance(circle.centre()) <= ink.touch
                                && Conics.major(circle) < LARGEST_CROSS * ink.size()
                                && line.ends().stream()
                                        .allMatch(end ->
                                                end.distance(circle.centre()) <= Conics.major(circle) + ink.touch));
    }

    private boolean marksCentre(SheetLine line, List<Conic> circles) {
        return line.isStraight() && circles.stream().anyMatch(circle -> line.distance(circle.centre()) <= ink.touch);
    }

    /** Gives the views their hidden lines, centre lines, hatching and thread arcs. */
    void complete(List<SheetFigure> views, List<SheetLine> minor) {
        List<SheetLine> thin = new ArrayList<>(minor);
        thin.addAll(thinInViews);
        List<SheetLine> styled =
                ink.lines().stream().filter(line -> line.style != Style.SOLID).toList();
        Set<Pen> dashedPens = styled.stream()
                .filter(line -> line.style == Style.HIDDEN)
                .map(line -> line.pen)
                .collect(Collectors.toCollection(HashSet::new));
        for (SheetFigure view : views) {
            deadline.check();
            double slack = 2 * ink.touch + 2e-3 * view.size();
            List<Conic> circles = circles(view.lines);
            for (SheetLine line : styled) {
                boolean belongs = line.style == Style.HIDDEN
                        ? isWithin(line, view, slack)
                        : line.box.intersects(view.box) && view.hull.intersects(LineGroup.hull(List.of(line)));
                if (belongs) {
                    view.lines.add(line);
                }
            }
            List<SheetLine> within = new ArrayList<>(
                    thin.stream().filter(line -> isWithin(line, view, slack)).toList());
            List<SheetLine> hatching = hatching(view, within);
            within.removeAll(new HashSet<>(hatching));
            hatching.forEach(line -> view.hatching.add(Trace.line(line.first(), line.last(), Style.SOLID)));
            ink.markup.hatching().stream()
                    .filter(line -> view.holds(line.first().towards(line.last(), 0.5), slack))
                    .forEach(view.hatching::add);
            within.stream().filter(line -> isThreadArc(line, circles)).forEach(view.lines::add);
            if (ink.dashGap > 0) {
                within.removeIf(line -> marksCentre(line, circles) || isThreadArc(line, circles));
                // The bottom of a small hole hangs on its sides, which are lone dashes too.
                for (int round = 0; round < 2; round++) {
                    List<SheetLine> dashes = hiddenEnds(view).loneDashes(within, dashedPens);
                    within.removeAll(dashes);
                    dashes.forEach(dash -> {
                        view.lines.add(dash.as(Style.HIDDEN));
                        dashedPens.add(dash.pen);
                    });
                }
                view.lines.replaceAll(hiddenEnds(view)::extended);
            }
            thin.stream()
                    .filter(line -> line.box.intersects(view.box) && line.isSquare() && marksCentre(line, circles))
                    .forEach(line -> view.lines.add(line.as(Style.CENTRE)));
        }
    }

    /** Hatching runs from edge to edge, unless it is painted in tiles. Leaders and signs may be parallel too, but are few. */
    private List<SheetLine> hatching(SheetFigure view, List<SheetLine> thin) {
        ToDoubleFunction<List<SheetLine>> inSizes =
                lines -> lines.stream().mapToDouble(line -> line.length).sum() / Math.sqrt(view.box.getArea());
        Set<SheetLine> edges = new HashSet<>(view.lines);
        List<SheetLine> spanning = HatchLines.among(
                thin.stream().filter(line -> freeEnds(line, edges) == 0).toList(), HatchLines.FEWEST_THIN, ink.touch);
        List<SheetLine> tiled = HatchLines.among(thin, HatchLines.FEWEST_PLAIN, ink.touch);
        if (inSizes.applyAsDouble(tiled) > Math.max(LEAST_TILED, 2 * inSizes.applyAsDouble(spanning))) {
            return tiled;
        }
        return inSizes.applyAsDouble(spanning) > LEAST_HATCHING ? spanning : List.of();
    }

    private HiddenEnds hiddenEnds(SheetFigure view) {
        return new HiddenEnds(view.lines, ink.touch, ink.dashGap);
    }

    private static boolean isWithin(SheetLine line, SheetFigure view, double slack) {
        return view.holds(line.first(), slack)
                && view.holds(line.last(), slack)
                && view.holds(line.points.get(line.points.size() / 2), slack);
    }

    /** About three quarters of a circle, close around or within a whole one. */
    private boolean isThreadArc(SheetLine line, List<Conic> circles) {
        return circle(line)
                .filter(arc -> {
                    double radius = Conics.major(arc);
                    double turns = line.length / radius / Angles.TURN;
                    return turns > 0.65
                            && turns < 0.9
                            && circles.stream()
                                    .anyMatch(hole -> hole.centre().distance(arc.centre()) <= 2 * ink.touch
                                            && Math.abs(Math.log(Conics.major(hole) / radius)) < 0.35);
                })
                .isPresent();
    }
}
