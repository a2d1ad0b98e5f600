package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.converters.tidy.annotation.SheetText;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Tells a sheet's frame, title block and tables, with the logos and symbols in their cells, from its views. */
final class Furniture {
    /** A frame spans this share of all that is drawn, both ways. */
    private static final double SPAN = 0.8;

    /** A frame or table has this share of level and upright lines; the rest is a logo or a struck-out cell. */
    private static final double SQUARE = 0.8;

    /** A cell of a title block covers less than this share of the sheet. */
    private static final double CELL = 0.06;

    /** The groups that may belong to views, largest first. */
    final List<LineGroup> rest;

    /** The boxes that are drawn around single views, to set them apart from the others. */
    final List<Envelope> insets = new ArrayList<>();

    private final SheetInk ink;
    private final List<Vec2> measured;
    private final List<SheetLine> walls = new ArrayList<>();
    private final boolean plate;
    boolean framed;

    /** Sorts the groups of ordinary and of thin lines on a sheet, on which dimensions point at some places. The job may say that it shows a plate. */
    Furniture(
            SheetInk ink,
            List<LineGroup> groups,
            List<LineGroup> thin,
            List<Vec2> measured,
            boolean plate,
            Deadline deadline) {
        this.plate = plate;
        this.ink = ink;
        this.measured = measured;
        rest = new ArrayList<>(groups);
        Set<LineGroup> taken = new HashSet<>();
        for (LineGroup group : Stream.concat(groups.stream(), thin.stream()).toList()) {
            deadline.check();
            if (group.squareShare() < SQUARE || groups.isEmpty()) {
                continue;
            }
            boolean frame = isFrame(group, groups);
            if (frame || isTable(group, groups) || isInset(group, groups)) {
                framed |= frame;
                taken.add(group);
                take(group);
            }
        }
        Set<SheetLine> thick = new HashSet<>(walls);
        Nearby<SheetLine> nearby = new Nearby<>(walls, wall -> wall.points);
        for (LineGroup group : thin) {
            deadline.check();
            if (!thick.contains(group.lines.get(0))
                    && group.squareShare() >= SQUARE
                    && group.lines.stream()
                            .flatMap(line -> line.ends().stream())
                            .anyMatch(end -> !nearby.around(end, ink.touch).isEmpty())) {
                take(group);
            }
        }
        rest.removeAll(taken);
        for (LineGroup group : rest) {
            deadline.check();
            if (cell(group.centre()).isPresent() && !isMeasured(group)) {
                taken.add(group);
                ink.remove(group.lines, "logos and symbols");
            }
        }
        rest.removeAll(taken);
    }

    private void take(LineGroup group) {
        group.lines.stream().filter(SheetLine::isSquare).forEach(walls::add);
        ink.remove(group.lines, "the frame, title block and tables");
    }

    private boolean isFrame(LineGroup group, List<LineGroup> groups) {
        if (group.box.getWidth() < SPAN * ink.box.getWidth() || group.box.getHeight() < SPAN * ink.box.getHeight()) {
            // With other things beside it, a frame is known by holding all the dimensions, and a title block.
            return measured.size() >= 2
                    && measured.stream().allMatch(p -> isWellInside(p, group))
                    && textsIn(group).count() >= 5
                    && !isMeasured(group)
                    && hasCells(group);
        }
        // A rectangular plate with holes spans its sheet too, but its dimensions lead to its rim or stand outside it.
        if (measured.stream().filter(p -> !isWellInside(p, group)).count() * 4 > measured.size() && !hasCells(group)) {
            return false;
        }
        List<LineGroup> inside = groups.stream()
                .filter(other -> !other.equals(group) && other.isClosed() && group.box.covers(other.box))
                .toList();
        long words = textsIn(group)
                .filter(text ->
                        text.text().codePoints().filter(Character::isLetter).count() > 2)
                .count();
        boolean hidden = ink.lines().stream()
                .anyMatch(line -> line.style == Drawing.Style.HIDDEN && isWellInside(line.first(), group));
        return !inside.isEmpty()
                && (!measured.isEmpty()
                        || hasCells(group)
                        || hasCells(inside.get(0))
                        || (!plate && (words >= 3 || hidden)));
    }

    /** Whether lines stop on other lines several times, as the walls of cells do. An outline only turns corners. */
    private boolean hasCells(LineGroup group) {
        return group.lines.stream()
                        .filter(SheetLine::isSquare)
                        .flatMap(line -> line.ends().stream())
                        .filter(end -> ink.near(end, ink.touch).stream()
                                .anyMatch(wall -> wall.style == Drawing.Style.SOLID
                                        && wall.isSquare()
                                        && wall.ends().stream().allMatch(p -> p.distance(end) > 10 * ink.touch)))
                        .limit(4)
                        .count()
                == 4;
    }

    private boolean isWellInside(Vec2 p, LineGroup group) {
        Envelope inner = new Envelope(group.box);
        inner.expandBy(-0.015 * group.size());
        return inner.contains(p.x(), p.y());
    }

    /** Level and upright lines around text, which no dimension measures. */
    private boolean isTable(LineGroup group, List<LineGroup> groups) {
        if (!group.isClosed() || isMeasured(group)) {
            return false;
        }
        List<SheetText> texts = textsIn(group).toList();
        double covered =
                texts.stream().mapToDouble(text -> text.width() * text.height()).sum();
        // A part may carry a mark or a note, but not much of one.
        return !group.equals(groups.get(0))
                && (covered > 0.04 * group.box.getArea()
                        || (texts.size() >= 3 && covered > 0.01 * group.box.getArea() && hasCells(group)));
    }

    /** A plain rectangle with a view and all of that view's dimensions inside. */
    private boolean isInset(LineGroup group, List<LineGroup> groups) {
        boolean inset = framed
                && group.lines.size() == 4
                && !isMeasured(group)
                && measured.stream()
                                .filter(p -> group.box.contains(p.x(), p.y()))
                                .count()
                        >= 2
                && textsIn(group).findAny().isPresent()
                && groups.stream()
                        .anyMatch(other -> other.size() > 0.15 * group.size()
                                && other.size() < group.size()
                                && group.box.covers(other.box));
        if (inset) {
            insets.add(group.box);
        }
        return inset;
    }

    private boolean isMeasured(LineGroup group) {
        return measured.stream()
                        .filter(p -> group.passes(p, 25 * ink.touch))
                        .limit(2)
                        .count()
                == 2;
    }

    private Stream<SheetText> textsIn(LineGroup group) {
        return ink.textsAround(group.centre(), group.centre(), group.size() / 2).stream()
                .filter(text ->
                        group.box.contains(text.centre().x(), text.centre().y()));
    }

    /** The cell of the title block or of a table that a point is in. */
    Optional<Envelope> cell(Vec2 p) {
        double left = Double.NEGATIVE_INFINITY;
        double right = Double.POSITIVE_INFINITY;
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (SheetLine wall : walls) {
            Envelope box = wall.box;
            if (box.getHeight() > box.getWidth() && box.getMinY() <= p.y() && p.y() <= box.getMaxY()) {
                left = box.getMinX() < p.x() ? Math.max(left, box.getMinX()) : left;
                right = box.getMinX() >= p.x() ? Math.min(right, box.getMinX()) : right;
            } else if (box.getHeight() < box.getWidth() && box.getMinX() <= p.x() && p.x() <= box.getMaxX()) {
                low = box.getMinY() < p.y() ? Math.max(low, box.getMinY()) : low;
                high = box.getMinY() >= p.y() ? Math.min(high, box.getMinY()) : high;
            }
        }
        return (right - left) * (high - low) < CELL * ink.box.getArea()
                ? Optional.of(new Envelope(left, right, low, high))
                : Optional.empty();
    }
}
