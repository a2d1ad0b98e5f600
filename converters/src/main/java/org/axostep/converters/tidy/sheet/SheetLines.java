package org.axostep.converters.tidy.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** A net from which annotation is taken away, one kind after another. */
public final class SheetLines {
    /** An end this share of the size from a line may be meant to stop on it, as in a drawing made by eye. */
    private static final double TOUCH = 0.015;

    public final Net net;

    /** The guesses that were made in taking things away. */
    public final List<Review> review = new ArrayList<>();

    /** The boxes of the flat views and tables that were taken away. */
    public final List<Envelope> flatViews = new ArrayList<>();

    private final Nearby<Label> labels;
    private final BitSet gone = new BitSet();
    private final Set<String> aside;

    /** The kinds of what is taken away are added to {@code aside}. */
    public SheetLines(Net net, List<Label> labels, Set<String> aside) {
        this.net = net;

        this.aside = aside;
        // How a text is turned and aligned is not known, so it may reach its own width in any direction.
        this.labels = new Nearby<>(labels, label -> {
            Vec2 reach = new Vec2(reach(label), reach(label));
            return List.of(label.at().minus(reach), label.at().plus(reach));
        });
    }

    private static double reach(Label label) {
        return label.height() * (2.5 + 0.7 * Math.min(label.text().length(), 20));
    }

    /** The texts that may belong to the stretch between two points, nearest first. */
    public List<Label> labelsBy(Vec2 a, Vec2 b) {
        return labels.around(a, b, 0).stream()
                .filter(label -> Flat.distanceToSegment(label.at(), a, b) <= reach(label))
                .sorted(Comparator.comparingDouble(label -> label.at().distance(a.towards(b, 0.5))))
                .toList();
    }

    public void remove(Collection<Integer> pieces, String kind) {
        if (!pieces.isEmpty()) {
            pieces.forEach(gone::set);
            aside.add(kind);
        }
    }

    /** Takes away lines on the part for which no reason is known. */
    void removeUnexplained(List<Integer> pieces) {
        remove(pieces, "loose lines");
        pieces.stream()
                .limit(1)
                .map(net::piece)
                .forEach(piece -> review.add(Review.of(
                                ReviewCode.LINES_UNEXPLAINED,
                                "A line on the part meets none of its corners, and was set aside. It may belong to a feature that is not fully drawn.")
                        .at(net.at(piece.from()).towards(net.at(piece.to()), 0.5))));
    }

    public boolean has(int piece) {
        return !gone.get(piece);
    }

    public boolean isWhole() {
        return gone.isEmpty();
    }

    public List<Integer> pieces() {
        return IntStream.range(0, net.pieces().size()).filter(this::has).boxed().toList();
    }

    /** The remaining pieces that end at a node. */
    public List<Integer> at(int node) {
        return isWhole()
                ? net.incident(node)
                : net.incident(node).stream().filter(this::has).toList();
    }

    int degree(int node) {
        return at(node).size();
    }

    /** The remaining piece that a line's end stops on, or -1. */
    int stopsOn(int node) {
        double reach = Math.min(
                TOUCH * net.size(), 0.5 * net.leaving(node, at(node).get(0)).length());
        return net.passing(node, reach).stream()
                .filter(this::has)
                .min(Comparator.comparingDouble(piece -> net.distance(net.at(node), piece)))
                .orElse(-1);
    }

    /** Whether a single line ends at a node, on nothing. */
    boolean isFree(int node) {
        return degree(node) == 1 && stopsOn(node) < 0;
    }
}
