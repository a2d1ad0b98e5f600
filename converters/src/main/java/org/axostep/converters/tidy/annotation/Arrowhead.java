package org.axostep.converters.tidy.annotation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Vec2;

/**
 * An arrowhead, filled or drawn with lines.
 *
 * @param direction the unit vector in which it points
 * @param lines the lines that draw it
 */
public record Arrowhead(Vec2 tip, Vec2 direction, double length, List<SheetLine> lines) {
    /** The narrowest base for a length of 1: a tip of 8°. */
    private static final double NARROWEST = 0.14;

    /** The widest base for a length of 1: a tip a little past 60°. */
    private static final double WIDEST = 1.25;

    /** No arrowhead is longer than this share of the sheet's diagonal, even on a sheet with no frame. */
    private static final double LONGEST = 0.05;

    /** The arrowheads on a sheet. */
    static List<Arrowhead> on(SheetInk ink, Deadline deadline) {
        List<Arrowhead> found = new ArrayList<>();
        for (List<Vec2> fill : ink.markup.fills()) {
            deadline.check();
            filled(fill, ink).ifPresent(found::add);
        }
        for (SheetLine line : ink.lines()) {
            deadline.check();
            if (isBarb(line, ink)) {
                line.ends().forEach(end -> drawn(line, end, ink).ifPresent(found::add));
            }
        }
        // One head may be filled and outlined too, and one of lines is found from each of its sides.
        Nearby<Arrowhead> nearby = new Nearby<>(found, head -> List.of(head.tip));
        List<Arrowhead> heads = new ArrayList<>();
        for (Arrowhead head : found) {
            deadline.check();
            List<Arrowhead> same = nearby.around(head.tip, 2 * ink.touch);
            same.removeIf(other -> other.direction.dot(head.direction) < 0.98);
            if (same.get(0).equals(head) && !heads.contains(head)) {
                heads.add(new Arrowhead(
                        head.tip,
                        head.direction,
                        head.length,
                        same.stream()
                                .flatMap(other -> other.lines.stream())
                                .distinct()
                                .toList()));
            }
        }
        return heads.stream().distinct().toList();
    }

    public Vec2 base() {
        return tip.minus(direction.times(length));
    }

    /** Whether a straight line runs along its axis. */
    boolean isAlong(SheetLine line, double touch) {
        Vec2 way = line.direction();
        double slack = touch * (1 + 2 * length / line.length);
        return line.isStraight()
                && Math.abs(way.cross(tip.minus(line.first()))) <= slack
                && Math.abs(way.cross(base().minus(line.first()))) <= slack + 0.03 * length
                && Math.abs(way.dot(direction)) > 0.97;
    }

    /** A triangle, or a dart with a notch in its base. */
    private static Optional<Arrowhead> filled(List<Vec2> outline, SheetInk ink) {
        List<Vec2> corners = new ArrayList<>();
        for (Vec2 p : outline) {
            if (corners.stream().noneMatch(corner -> corner.distance(p) <= ink.touch / 2)) {
                corners.add(p);
            }
            if (corners.size() > 4) {
                return Optional.empty();
            }
        }
        int count = corners.size();
        Optional<Arrowhead> best = Optional.empty();
        for (int i = 0; i < count && count >= 3; i++) {
            Vec2 tip = corners.get(i);
            Vec2 opposite = corners.get((i + 2) % count);
            Optional<Arrowhead> head = between(
                            tip, corners.get((i + 1) % count), corners.get((i + count - 1) % count), List.of(), ink)
                    .filter(h -> count == 3 || Math.abs(h.direction.cross(opposite.minus(tip))) <= ink.touch);
            if (head.isPresent() && (best.isEmpty() || head.get().length > best.get().length)) {
                best = head;
            }
        }
        return best;
    }

    private static boolean isBarb(SheetLine line, SheetInk ink) {
        return line.isStraight()
                && line.style == Drawing.Style.SOLID
                && line.length > 6 * ink.touch
                && line.length < LONGEST * ink.size();
    }

    /** Two short lines that meet on a third, which halves their angle. Their other ends are free or joined. */
    private static Optional<Arrowhead> drawn(SheetLine barb, Vec2 tip, SheetInk ink) {
        Vec2 left = barb.endFarFrom(tip);
        for (SheetLine other : ink.near(tip, ink.touch)) {
            Vec2 right = other.endFarFrom(tip);
            if (other.equals(barb)
                    || !isBarb(other, ink)
                    || !other.pen.equals(barb.pen)
                    || other.endFarFrom(right).distance(tip) > ink.touch) {
                continue;
            }
            List<SheetLine> lines = new ArrayList<>(List.of(barb, other));
            Optional<Arrowhead> head = between(tip, left, right, lines, ink);
            if (head.isEmpty()) {
                continue;
            }
            List<SheetLine> atBase = ink.near(head.get().base(), ink.touch);
            atBase.stream()
                    .filter(line ->
                            line.isStraight() && line.distance(left) <= ink.touch && line.distance(right) <= ink.touch)
                    .filter(line -> line.length <= left.distance(right) + 2 * ink.touch)
                    .forEach(lines::add);
            boolean apart = Stream.of(left, right)
                    .anyMatch(end -> ink.near(end, ink.touch).stream()
                            .allMatch(line -> lines.contains(line)
                                    || (line.length < 1.2 * barb.length && line.distance(tip) <= ink.touch)));
            boolean shafted = atBase.stream()
                    .anyMatch(line -> line.style == Drawing.Style.SOLID
                            && line.pen.equals(barb.pen)
                            && (!line.isStraight() || head.get().isAlong(line, ink.touch)));
            if (apart && shafted) {
                return head;
            }
        }
        return Optional.empty();
    }

    private static Optional<Arrowhead> between(Vec2 tip, Vec2 left, Vec2 right, List<SheetLine> lines, SheetInk ink) {
        Vec2 axis = tip.minus(left.towards(right, 0.5));
        double length = axis.length();
        double width = left.distance(right);
        boolean even = Math.abs(tip.distance(left) - tip.distance(right)) <= ink.touch + 0.02 * length;
        return even
                        && width >= NARROWEST * length
                        && width <= WIDEST * length
                        && length > 4 * ink.touch
                        && length < LONGEST * ink.size()
                ? Optional.of(new Arrowhead(tip, axis.unit(), length, lines))
                : Optional.empty();
    }
}
