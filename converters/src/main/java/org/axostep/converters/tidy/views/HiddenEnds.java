package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;

/** Mends hidden lines whose dashes were painted one by one: those of a single dash, and those that end in a gap. */
final class HiddenEnds {
    /** The longest dash of a hidden line, in gaps. */
    private static final double LONGEST_DASH = 3.2;

    private final List<SheetLine> edges;
    private final Nearby<SheetLine> nearby;
    private final double touch;
    private final double gap;

    HiddenEnds(List<SheetLine> lines, double touch, double gap) {
        edges = lines.stream().filter(line -> line.style != Style.CENTRE).toList();
        nearby = new Nearby<>(edges, line -> line.points);
        this.touch = touch;
        this.gap = gap + touch;
    }

    /**
     * The thin lines in a view that are hidden lines too short for a gap. A thin tangent edge looks the same, so there
     * must be a sign of dashes: hidden lines in that pen, or a line that stops short.
     */
    List<SheetLine> loneDashes(List<SheetLine> thin, Set<Drawing.Pen> dashedPens) {
        List<SheetLine> attached = thin.stream()
                .filter(line -> line.length <= LONGEST_DASH * gap)
                .filter(line -> line.ends().stream().anyMatch(end -> !isFree(line, end)))
                .toList();
        boolean stopsShort = attached.stream()
                        .filter(line -> line.ends().stream().anyMatch(end -> isFree(line, end)))
                        .count()
                > 1;
        return attached.stream()
                .filter(line -> stopsShort || dashedPens.contains(line.pen))
                .toList();
    }

    /** A line with each free end drawn on across a gap, if it is hidden and meets something there. */
    SheetLine extended(SheetLine line) {
        if (line.style != Style.HIDDEN || line.isLoop(touch)) {
            return line;
        }
        List<Vec2> points = new ArrayList<>(line.points);
        boolean changed = false;
        for (int side = 0; side < 2; side++) {
            Vec2 end = points.get(points.size() - 1);
            Vec2 before = points.get(Math.max(0, points.size() - 3));
            Optional<Vec2> met =
                    isFree(line, end) ? meeting(line, end, end.minus(before).unit()) : Optional.empty();
            met.ifPresent(points::add);
            changed |= met.isPresent();
            Collections.reverse(points);
        }
        return changed ? line.through(points) : line;
    }

    /** Whether an end stops on nothing. A line that it only lies along does not end it. */
    private boolean isFree(SheetLine line, Vec2 end) {
        return nearby.around(end, touch).stream()
                .noneMatch(other -> !other.equals(line) && other.distance(end) <= touch && !isParallel(line, other));
    }

    private static boolean isParallel(SheetLine a, SheetLine b) {
        return a.isStraight() && b.isStraight() && Math.abs(a.direction().cross(b.direction())) < 0.1;
    }

    /** The nearest corner ahead, else the farthest edge crossed: the nearer ones are chamfers that it passes under. */
    private Optional<Vec2> meeting(SheetLine line, Vec2 end, Vec2 way) {

        Vec2 far = end.plus(way.times(gap));
        List<Vec2> corners = new ArrayList<>();
        List<Vec2> crossings = new ArrayList<>();
        for (SheetLine other : nearby.around(end, 2 * gap)) {
            if (other.equals(line) || isParallel(line, other)) {
                continue;
            }
            for (Vec2 p : other.ends()) {
                boolean ahead = line.isStraight()
                        ? Flat.distanceToSegment(p, end, far) <= touch
                        : p.distance(end) <= gap && p.minus(end).unit().dot(way) > 0.8;
                if (ahead && p.distance(end) > touch && (line.isStraight() || other.style == Style.HIDDEN)) {
                    corners.add(line.isStraight() ? end.plus(way.times(way.dot(p.minus(end)))) : p);
                }
            }
            if (line.isStraight()) {
                addCrossings(end, far, other, other.style == Style.HIDDEN ? corners : crossings);
            }
        }
        return corners.stream()
                .min(Comparator.comparingDouble(end::distance))
                .or(() -> crossings.stream().max(Comparator.comparingDouble(end::distance)));
    }

    private void addCrossings(Vec2 from, Vec2 to, SheetLine other, List<Vec2> found) {
        List<Vec2> points = other.points;
        if (other.isStraight() && other.style == Style.HIDDEN) {
            // It may stop short of the same corner.
            Vec2 on = other.direction().times(gap);
            points = List.of(
                    isFree(other, other.first()) ? other.first().minus(on) : other.first(),
                    isFree(other, other.last()) ? other.last().plus(on) : other.last());
        }
        for (int i = 1; i < points.size(); i++) {
            if (Flat.crossingDepth(from, to, points.get(i - 1), points.get(i)) > 0) {
                found.add(from.towards(to, Flat.crossingShare(from, to, points.get(i - 1), points.get(i))));
            }
        }
    }
}
