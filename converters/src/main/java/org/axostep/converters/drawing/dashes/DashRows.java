package org.axostep.converters.drawing.dashes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;

/**
 * Joins dashes that are painted one by one. They follow each other in the file, which tells them apart even where
 * several dashed lines lie on top of each other.
 */
public final class DashRows {
    /** The narrowest gap between two dashes, in points: 0.2 mm. */
    private static final double LEAST_GAP = 0.55;

    /** The widest gap, in points: 4 mm. */
    private static final double WIDEST_GAP = 11.5;

    /** The long dash of a centre line, in points: up to 40 mm. */
    private static final double LONGEST_DASH = 115;

    /** The cosine of the turn from a dash to its gap on the smallest circle that is still dashed. */
    private static final double SHARPEST = 0.5;

    /** Pieces up to this many points long may be chords of one curve. */
    private static final double LONGEST_CHORD = 16;

    /** The cosine of the most that such chords turn by. */
    private static final double GENTLE = 0.85;

    /**
     * The paths of a sheet with its dashes joined.
     *
     * @param gap the widest gap between dashes, if the sheet paints all its dashes one by one; else 0
     */
    public record Joined(List<PenPath> paths, double gap) {}

    private final double rounding;
    private final double point;
    private final Nearby<PenPath> nearby;

    private DashRows(List<PenPath> paths, double rounding, double point) {
        this.point = point;
        this.rounding = rounding;
        nearby = new Nearby<>(paths, PenPath::points);
    }

    /** The paths with each row of dashes as one, given their rounding and the length of a point on paper. */
    public static Joined join(List<PenPath> paths, double rounding, double point, Deadline deadline) {
        DashRows joiner = new DashRows(paths, rounding, point);
        List<List<PenPath>> rows = new ArrayList<>();
        for (PenPath path : joiner.chained(paths)) {
            deadline.check();
            if (rows.isEmpty() || !joiner.extend(rows.get(rows.size() - 1), path)) {
                rows.add(new ArrayList<>(List.of(path)));
            }
        }
        // Two strokes with a gap are dashes only if longer rows in that pen have the same gap.
        Map<Pen, Set<Double>> gaps = new HashMap<>();
        rows.stream()
                .filter(row -> row.size() > 2)
                .forEach(row -> gaps.computeIfAbsent(row.get(0).pen(), pen -> new HashSet<>())
                        .add(Math.rint(10 * gap(row, 1) / point) * point / 10));
        List<PenPath> joined = new ArrayList<>();
        for (List<PenPath> row : rows) {
            boolean known = row.size() == 2
                    && gaps.getOrDefault(row.get(0).pen(), Set.of()).stream()
                            .anyMatch(gap -> joiner.isAlike(gap, gap(row, 1)));
            if (row.size() > 2 || known) {
                joined.add(joiner.joined(row));
            } else {
                joined.addAll(row);
            }
        }
        // A program that has dash patterns still paints the few dashes of a centre mark one by one.
        double[] seen = rows.stream()
                .filter(row -> row.size() > 2)
                .mapToDouble(row -> gap(row, 1))
                .toArray();
        boolean exploded = paths.stream().allMatch(path -> path.style() == Style.SOLID)
                && (rows.stream().anyMatch(row -> row.size() > 4)
                        || joined.stream().anyMatch(path -> path.style() == Style.HIDDEN));
        return new Joined(joined, exploded ? Arrays.stream(seen).max().orElse(0) : 0);
    }

    /** Printer drivers paint each chord of a curve on its own. */
    private List<PenPath> chained(List<PenPath> paths) {
        List<PenPath> chains = new ArrayList<>();
        for (int from = 0, to = 1; to <= paths.size(); to++) {
            if (to == paths.size() || !goesOn(paths.get(to - 1), paths.get(to))) {
                PenPath first = paths.get(from);
                List<Vec2> points = new ArrayList<>(first.points());
                paths.subList(from + 1, to)
                        .forEach(chord -> points.addAll(
                                chord.points().subList(1, chord.points().size())));
                chains.add(new PenPath(points, first.smooth(), first.style(), first.pen(), first.layer()));
                from = to;
            }
        }
        return chains;
    }

    private boolean goesOn(PenPath before, PenPath after) {
        return Stream.of(before, after)
                        .allMatch(chord ->
                                !chord.smooth() && chord.points().size() <= 3 && chord.length() < LONGEST_CHORD * point)
                && before.pen().equals(after.pen())
                && before.style() == after.style()
                && before.last().distance(after.first()) <= 2 * rounding
                && (Math.min(before.length(), after.length()) < LEAST_GAP * point
                        || leaving(before).dot(leaving(reversed(after))) < -GENTLE);
    }

    private static double gap(List<PenPath> row, int before) {
        return row.get(before - 1).last().distance(row.get(before).first());
    }

    private boolean isAlike(double gap, double other) {
        return Math.abs(gap - other) <= 0.2 * gap + 2 * rounding;
    }

    /** Adds a path to a row if it is its next dash, or the rest of a curved dash. */
    private boolean extend(List<PenPath> row, PenPath next) {
        PenPath last = row.get(row.size() - 1);
        if (last.style() != Style.SOLID
                || next.style() != Style.SOLID
                || !last.pen().equals(next.pen())
                || !last.layer().equals(next.layer())
                || Math.max(last.length(), next.length()) > LONGEST_DASH * point) {
            return false;
        }
        if (row.size() > 1
                && last.smooth()
                && next.smooth()
                && last.last().distance(next.first()) <= 2 * rounding
                && leaving(last).dot(leaving(reversed(next))) < -0.95) {
            row.set(
                    row.size() - 1,
                    new PenPath(points(List.of(last, next)), true, Style.SOLID, last.pen(), last.layer()));
            return true;
        }
        for (PenPath before : row.size() == 1 ? List.of(last, reversed(last)) : List.of(last)) {
            for (PenPath after : List.of(next, reversed(next))) {
                double gap = before.last().distance(after.first());
                if (gap >= LEAST_GAP * point
                        && gap <= WIDEST_GAP * point
                        && (row.size() == 1 || isAlike(gap(row, 1), gap))
                        && follows(before, after)
                        && !(isCorner(before) && isCorner(reversed(after)))) {
                    row.set(row.size() - 1, before);
                    return row.add(after);
                }
            }
        }
        return false;
    }

    private boolean follows(PenPath before, PenPath after) {
        Vec2 across = after.first().minus(before.last()).unit();
        Vec2 out = leaving(before);
        Vec2 in = leaving(reversed(after)).times(-1);
        if (before.points().size() == 2 && after.points().size() == 2) {
            double slack = 2 * rounding + 0.02 * point;
            if (Flat.distanceToSegment(before.last(), before.first(), after.last()) <= slack
                    && Flat.distanceToSegment(after.first(), before.first(), after.last()) <= slack) {
                return after.first().distance(before.first()) > before.length();
            }
            // Chords of a dashed curve turn a little, and the same way, at both ends of their gap.
            return out.cross(across) * across.cross(in) > 0 && Math.min(out.dot(across), in.dot(across)) > 0.9;
        }
        return Math.min(out.dot(across), in.dot(across)) > SHARPEST;
    }

    /** Whether a path ends on an edge or at a corner, as at the teeth of a comb, which stand in a row like dashes. */
    private boolean isCorner(PenPath path) {
        Vec2 end = path.last();
        double reach = rounding + 0.02 * point;
        // Hatching is broken by holes of one size, and stops on their thicker outlines.
        boolean onOutline = nearby.around(end, 2 * reach).stream()
                .filter(other -> other.pen().width() > path.pen().width())
                .anyMatch(other -> IntStream.range(1, other.points().size())
                        .anyMatch(i -> Flat.distanceToSegment(
                                        end,
                                        other.points().get(i - 1),
                                        other.points().get(i))
                                <= 2 * reach));
        return onOutline
                || nearby.around(end, reach).stream()
                        .filter(other -> other.pen().equals(path.pen()))
                        .flatMap(other -> Stream.of(other, reversed(other)))
                        .anyMatch(other -> other.last().distance(end) <= reach
                                && leaving(other).dot(leaving(path)) < 0.9
                                && (other.smooth() || leaving(other).dot(leaving(path)) > -0.99));
    }

    private Vec2 leaving(PenPath path) {
        List<Vec2> points = path.points();
        int from = points.size() - 2;
        // Rounding turns a very short chord any way.
        while (from > 0 && points.get(from).distance(path.last()) < LEAST_GAP * point) {
            from--;
        }
        return path.last().minus(points.get(from)).unit();
    }

    private static PenPath reversed(PenPath path) {
        List<Vec2> points = new ArrayList<>(path.points());
        Collections.reverse(points);
        return new PenPath(points, path.smooth(), path.style(), path.pen(), path.layer());
    }

    private static List<Vec2> points(List<PenPath> row) {
        return row.stream().flatMap(dash -> dash.points().stream()).toList();
    }

    private PenPath joined(List<PenPath> row) {
        List<Double> lengths = new ArrayList<>(
                row.subList(1, row.size() - 1).stream().map(PenPath::length).toList());
        // The dashes at the ends are cut short or drawn out to fit, so they count only when they are much longer.
        double end = Math.min(row.get(0).length(), row.get(row.size() - 1).length());
        if (lengths.size() == 1 && end > 2.5 * lengths.get(0)) {
            lengths.add(end);
        }
        PenPath first = row.get(0);
        List<Vec2> points = new ArrayList<>(points(row));
        if (row.size() > 2 && first.first().distance(points.get(points.size() - 1)) <= 1.3 * gap(row, 1)) {
            points.add(first.first());
        }
        boolean round = row.stream().anyMatch(dash -> dash.points().size() > 2)
                && ConicFit.circle(points)
                        .filter(circle -> Conics.misfit(circle, points) <= 2 * rounding)
                        .isPresent();
        return new PenPath(
                points,
                round || row.stream().anyMatch(PenPath::smooth),
                !lengths.isEmpty() && Collections.max(lengths) > 2 * Collections.min(lengths)
                        ? Style.CENTRE
                        : Style.HIDDEN,
                first.pen(),
                first.layer());
    }
}
