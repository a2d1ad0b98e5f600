package org.axostep.converters.tidy.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.DigitGroups;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.schemas.Drawing.Dimension;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec2;

/** Finds dimensions drawn as plain lines and text: a line between two parallel extension lines that lead to corners. */
public final class DrawnDimensions {

    /** How far a dimension's lines may stray: the sine of an angle, or a share of their length. */
    private static final double PARALLEL = 0.02;
    /** The most that an arrowhead or an offset takes off a line, as a share of the drawing's size. */
    private static final double CLEARANCE = 0.04;

    /** An extension line, the corner that it leads to, and where the dimension line meets it. */
    private record Extension(int piece, int corner, Vec2 meeting, boolean free) {}

    private final SheetLines sheet;
    private final Net net;
    private final BitSet tips;
    private final boolean rough;
    private final double clearance;
    private final Set<Integer> used = new HashSet<>();
    private final Map<Long, List<Dimension>> found = new LinkedHashMap<>();

    private DrawnDimensions(SheetLines sheet, BitSet tips, boolean rough) {
        this.rough = rough;
        this.sheet = sheet;
        this.net = sheet.net;
        this.tips = tips;
        this.clearance = CLEARANCE * net.size();
    }

    /**
     * Takes the dimensions' lines off the sheet, and returns those that have a length written by them. On a rough sheet,
     * whose gaps are still open, edges have loose ends too, so a dimension needs a text or an arrowhead.
     */
    public static List<Dimension> remove(SheetLines sheet, BitSet tips, boolean rough, Deadline deadline) {
        DrawnDimensions finder = new DrawnDimensions(sheet, tips, rough);
        for (int node = 0; node < sheet.net.nodes().size(); node++) {
            for (int piece : sheet.degree(node) == 1 || tips.get(node) ? sheet.at(node) : List.<Integer>of()) {
                deadline.check();
                finder.tryFrom(node, piece);
            }
        }
        sheet.remove(finder.used, "dimensions");
        return finder.found.values().stream().flatMap(List::stream).toList();
    }

    /** Tries a piece as a dimension line, or as the half of one that its text breaks, starting at a node. */
    private void tryFrom(int node, int piece) {
        Vec2 start = net.at(node);
        Vec2 line = net.at(straightEnd(node, piece)).minus(start);
        boolean dashed = net.piece(piece).hidden();
        if ((rough || dashed)
                && !tips.get(node)
                && sheet.labelsBy(start, start.plus(line)).isEmpty()) {
            return;
        }
        List<Extension> firsts = extensions(net.piecesNear(start, clearance), start, line);
        // Dashed extension lines count only with arrowheads or a dashed dimension line: hidden edges may end in the
        // open.
        Predicate<Extension> edge = extension -> net.piece(extension.piece()).hidden() && !dashed && !tips.get(node);
        firsts.removeIf(edge);
        firsts.removeIf(first -> first.meeting().distance(start) > Math.min(clearance, line.length() / 2));
        if (firsts.isEmpty()) {
            return;
        }
        Vec2 end = start.plus(line);
        Vec2 farthest = end.plus(line.times(2)).plus(line.unit().times(4 * clearance));
        List<Extension> seconds = extensions(net.piecesAround(end, farthest, clearance), start, line);
        seconds.removeIf(edge);
        seconds.removeIf(second -> Flat.share(second.meeting(), start, end) < 1 - PARALLEL);
        for (Extension second : seconds) {
            for (Extension first : firsts) {
                if (match(first, second, line)) {
                    take(first, second, line);
                    return;
                }
            }
        }
    }

    /** Where a straight line from a node ends. An arrowhead's shaft is often a piece of its own. */
    private int straightEnd(int node, int piece) {
        int end = net.piece(piece).other(node);
        if (!isPassedThrough(end)) {
            return end;
        }
        List<Integer> both = sheet.at(end);
        return net.piece(both.get(both.get(0) == piece ? 1 : 0)).other(end);
    }

    private boolean isPassedThrough(int node) {
        List<Integer> both = sheet.at(node);
        return both.size() == 2 && Net.parallel(net.vector(both.get(0)), net.vector(both.get(1)), PARALLEL);
    }

    /** Those of the pieces that could be extension lines of a dimension line, nearest to its start first. */
    private List<Extension> extensions(List<Integer> pieces, Vec2 start, Vec2 line) {
        List<Extension> extensions = new ArrayList<>();
        for (int piece : pieces) {
            for (int outer : List.of(net.piece(piece).from(), net.piece(piece).to())) {
                Vec2 inward = net.leaving(outer, piece);
                if (!sheet.has(piece)
                        || (sheet.degree(outer) != 1 && !tips.get(outer))
                        || Net.parallel(inward, line, 0.2)) {
                    continue;
                }
                double share = start.minus(net.at(outer)).cross(line) / inward.cross(line);
                int corner =
                        share > -PARALLEL && share < 1 ? corner(net.piece(piece).other(outer), inward) : -1;
                if (corner >= 0) {
                    boolean free = tips.get(outer)
                            || net.passing(outer, 0.02 * inward.length()).isEmpty();
                    extensions.add(new Extension(piece, corner, net.at(outer).plus(inward.times(share)), free));
                }
            }
        }
        extensions.sort(
                Comparator.comparingDouble(extension -> extension.meeting().distance(start)));
        return extensions;
    }

    /** The corner at an extension line's inner end or just ahead of it, or -1. */
    private int corner(int inner, Vec2 inward) {
        if (sheet.degree(inner) > 2) {
            return inner;
        }
        int best = -1;
        double nearest = clearance;
        for (int piece : net.passing(inner, clearance)) {
            for (int node : List.of(net.piece(piece).from(), net.piece(piece).to())) {
                Vec2 gap = net.at(node).minus(net.at(inner));
                if (sheet.degree(node) >= 2
                        && gap.length() < nearest
                        && gap.dot(inward) > 0
                        && Net.parallel(gap, inward, 0.1)) {
                    nearest = gap.length();
                    best = node;
                }
            }
        }
        return best;
    }

    /** Edges that pass behind another also run from corners to loose ends, but those ends are not free. */
    private boolean match(Extension first, Extension second, Vec2 line) {
        return first.corner() != second.corner()
                && (first.free() || second.free())
                && Net.parallel(net.vector(first.piece()), net.vector(second.piece()), PARALLEL)
                && (Net.parallel(net.at(second.corner()).minus(net.at(first.corner())), line, PARALLEL)
                        || (first.free() && second.free()));
    }

    private void take(Extension first, Extension second, Vec2 line) {
        Vec2 a = first.meeting();
        Vec2 b = second.meeting();
        Collections.addAll(used, first.piece(), second.piece());
        for (int piece : net.piecesAround(a, b, clearance)) {
            if (IntStream.of(net.piece(piece).from(), net.piece(piece).to())
                    .allMatch(node -> (sheet.degree(node) == 1 || tips.get(node) || isPassedThrough(node))
                            && Flat.distanceToSegment(net.at(node), a, b) <= PARALLEL * a.distance(b))) {
                used.add(piece);
            }
        }
        Vec2 from = net.at(first.corner());
        Vec2 to = net.at(second.corner());
        if (Net.parallel(to.minus(from), line, PARALLEL)) {
            sheet.labelsBy(a.towards(b, 0.3), a.towards(b, 0.7)).stream()
                    .findFirst()
                    .ifPresent(label -> found.put(Net.pair(first.corner(), second.corner()), stated(from, to, label)));
        }
    }

    /** A text such as 1,200 gives two dimensions to choose from, and one that is no length gives none. */
    private List<Dimension> stated(Vec2 from, Vec2 to, Label label) {
        if (!(label.mm() > 0)) {
            sheet.review.add(Review.of(
                            ReviewCode.DIMENSION_DISAGREES,
                            "The dimension \"" + label.text() + "\" cannot be read as a length, and was not used.")
                    .at(label.at()));
            return List.of();
        }
        Dimension plain = new Dimension(from, to, label.mm(), true);
        return DigitGroups.isOpen(label.text())
                ? List.of(plain, new Dimension(from, to, DigitGroups.THOUSAND * label.mm(), true))
                : List.of(plain);
    }
}
