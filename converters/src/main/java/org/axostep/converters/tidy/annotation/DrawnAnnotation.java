package org.axostep.converters.tidy.annotation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** Finds the dimensions and leaders that are drawn as arrowheads and lines, and takes them off the sheet. */
public final class DrawnAnnotation {
    /** An extension line goes on past its arrowhead by up to this many times the arrowhead's length. */
    private static final double OVERSHOOT = 1.6;

    /** The most pieces in a leader: its shaft, an elbow or two, and the shelf under its note. */
    private static final int LEADER_PIECES = 4;

    /**
     * An arrowhead with what is drawn to it.
     *
     * @param direction the direction in which it points, taken from its shaft where that is straight
     * @param path the lines from it to where its text may stand, as pairs of points
     * @param foot the end of its extension line that is near the part; its tip if it has none
     * @param pen the pen of its shaft; null if the file gives it as a leader
     */
    public record Arrow(
            Vec2 tip,
            Vec2 direction,
            double length,
            List<List<Vec2>> path,
            Vec2 foot,
            @Nullable Pen pen) {
        boolean isExtended() {
            return !foot.equals(tip);
        }
    }

    /** A dimension line meets its extension lines squarely, or at up to 30° off in a pictorial view: the sine of that. */
    private static final double SQUARE_ON = 0.55;

    private final SheetInk ink;
    private final Set<SheetLine> taken = new LinkedHashSet<>();

    private final Nearby<Arrowhead> heads;

    private DrawnAnnotation(SheetInk ink, List<Arrowhead> heads) {
        this.heads = new Nearby<>(heads, head -> List.of(head.tip()));
        this.ink = ink;
    }

    /** Takes the arrowheads off a sheet, with their dimension lines, extension lines and leaders. */
    public static List<Arrow> remove(SheetInk ink, Deadline deadline) {
        List<Arrowhead> heads = Arrowhead.on(ink, deadline);
        heads.forEach(head -> ink.remove(head.lines(), "dimensions and leaders"));
        for (Arrowhead head : heads) {
            // SVG takes the stretch of a shaft under a filled head for hidden.
            List<SheetLine> covered = ink.near(head.tip().towards(head.base(), 0.5), ink.touch);
            covered.removeIf(line ->
                    line.style != Style.HIDDEN || line.length > 2.2 * head.length() || !head.isAlong(line, ink.touch));
            ink.remove(covered, "dimensions and leaders");
        }
        DrawnAnnotation annotation = new DrawnAnnotation(ink, heads);
        List<Arrow> arrows = new ArrayList<>();
        for (Arrowhead head : heads) {
            deadline.check();
            annotation.follow(head).ifPresent(arrows::add);
        }
        ink.remove(annotation.taken, "dimensions and leaders");
        for (List<Vec2> leader : ink.markup.leaders()) {
            if (leader.size() > 1) {
                Vec2 tip = leader.get(0);
                List<List<Vec2>> path = IntStream.range(1, leader.size())
                        .mapToObj(i -> leader.subList(i - 1, i + 1))
                        .toList();
                arrows.add(new Arrow(tip, tip.minus(leader.get(1)).unit(), 0, path, tip, null));
            }
        }
        return arrows;
    }

    private Optional<Arrow> follow(Arrowhead head) {
        List<SheetLine> shafts =
                new ArrayList<>(ink.near(head.tip().towards(head.base(), 0.5), 0.5 * head.length() + 2 * ink.touch));
        shafts.removeIf(
                line -> line.style != Style.SOLID || !(head.isAlong(line, ink.touch) || curvesInto(line, head)));
        // An arrow may lie along an edge of the part; its own shaft is the thinner, or the one that ends at it.
        Optional<SheetLine> own = shafts.stream()
                .min(Comparator.<SheetLine>comparingDouble(line -> line.pen.width())
                        .thenComparing(line -> line.distance(head.base()) > 2 * ink.touch)
                        .thenComparing(line -> !line.isStraight()));
        if (own.isEmpty()) {
            return Optional.empty();
        }
        SheetLine shaft = own.get();
        shafts.removeIf(line -> !sameTool(line, shaft) || line.isStraight() != shaft.isStraight());
        Vec2 direction = shaft.isStraight() && shaft.length > head.length()
                ? shaft.direction().times(Math.signum(shaft.direction().dot(head.direction())))
                : head.direction();
        Vec2 foot = foot(head, direction, shaft);
        List<SheetLine> path = new ArrayList<>(shafts);
        for (SheetLine start : shafts) {
            start.ends().stream()
                    .filter(end -> end.distance(head.tip()) > head.length() + 2 * ink.touch)
                    .forEach(end -> path.addAll(elbows(start, end)));
        }
        taken.addAll(path);
        return Optional.of(new Arrow(
                head.tip(),
                direction,
                head.length(),
                path.stream().filter(SheetLine::isStraight).map(SheetLine::ends).toList(),
                foot,
                shaft.pen));
    }

    /** The arc of an angle's dimension. */
    private boolean curvesInto(SheetLine line, Arrowhead head) {
        double slack = ink.touch + 0.12 * head.length();
        return !line.isStraight()
                && line.first().distance(line.last()) > ink.touch
                && line.distance(head.base()) <= slack
                && line.ends().stream().anyMatch(end -> end.distance(head.tip()) <= 2.5 * head.length());
    }

    private static boolean sameTool(SheetLine a, SheetLine b) {
        return a.pen.equals(b.pen) && a.layer.equals(b.layer) && a.style == b.style;
    }

    /** Takes the extension line that an arrowhead points at, and gives its far end. */
    private Vec2 foot(Arrowhead head, Vec2 direction, SheetLine shaft) {
        Vec2 foot = head.tip();
        for (SheetLine line : ink.near(head.tip(), 2 * ink.touch)) {
            if (!line.isStraight()
                    || !sameTool(line, shaft)
                    || Math.abs(line.direction().dot(direction)) > SQUARE_ON) {
                continue;
            }
            // Dimensions in a stack share an extension line, which ends just past the outermost of them.
            Optional<Vec2> outer = line.ends().stream()
                    .filter(end -> overshoot(line, end) <= OVERSHOOT * head.length() && endsFree(line, end))
                    .min(Comparator.comparingDouble(end ->
                            Math.abs(overshoot(line, end) - 0.5 * head.length()) + 1e-3 * end.distance(head.tip())));
            if (outer.isPresent()) {
                taken.add(line);
                Vec2 far = line.endFarFrom(outer.get());
                foot = far.distance(head.tip()) > foot.distance(head.tip()) ? far : foot;
            }
        }
        return foot;
    }

    /** How far an end of a line is from the nearest arrowhead that points at the line. */
    private double overshoot(SheetLine line, Vec2 end) {
        return heads.around(line.first(), line.last(), 2 * ink.touch).stream()
                .filter(head -> line.distance(head.tip()) <= 2 * ink.touch
                        && Math.abs(head.direction().dot(line.direction())) < SQUARE_ON)
                .mapToDouble(head -> head.tip().distance(end))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether no line in the same pen turns a corner with it there, but for a dimension line. */
    private boolean endsFree(SheetLine line, Vec2 end) {
        return ink.near(end, ink.touch).stream()
                .allMatch(other -> !sameTool(other, line)
                        || isOnLine(other, line)
                        || heads.around(end, 2 * ink.touch).stream().anyMatch(head -> head.isAlong(other, ink.touch)));
    }

    private boolean isOnLine(SheetLine other, SheetLine line) {
        return other.isStraight() && Math.abs(other.direction().cross(line.direction())) < 0.02;
    }

    /** The lines that go on from the end of a shaft, one after another, until a free end. */
    private List<SheetLine> elbows(SheetLine shaft, Vec2 start) {
        List<SheetLine> chain = new ArrayList<>();
        SheetLine last = shaft;
        Vec2 end = start;
        while (chain.size() < LEADER_PIECES) {
            SheetLine from = last;
            Vec2 at = end;
            List<SheetLine> next = ink.near(at, ink.touch);
            next.removeIf(line -> line.equals(from)
                    || !line.isStraight()
                    || !sameTool(line, from)
                    || line.endFarFrom(line.endFarFrom(at)).distance(at) > ink.touch);
            if (next.isEmpty()) {
                return chain;
            }
            // Leaders from several arrowheads may share a shelf, which is the level one.
            last = Collections.min(
                    next,
                    Comparator.comparingDouble(line -> Math.abs(line.direction().y())));
            if (last.equals(shaft) || chain.contains(last)) {
                break;
            }
            chain.add(last);
            end = last.endFarFrom(at);
        }
        return List.of();
    }
}
