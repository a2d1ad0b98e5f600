package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.drawing.Noise;
import org.axostep.schemas.Vec2;

/**
 * Which of a piece's bundles run along the axes.
 *
 * @param bundles for each axis the number of its bundle, or -1
 * @param edges how many edges that accounts for
 */
public record AxisEdges(int[] bundles, int edges) {
    public static final AxisEdges NONE = new AxisEdges(new int[] {-1, -1, -1}, 0);

    /** An edge may only look parallel to an axis, so every consistent choice is listed, the fullest first. */
    public static List<AxisEdges> all(Piece piece, Frame frame, double noise) {
        List<AxisEdges> found = List.of(NONE);
        for (int axis = 0; axis < 3 && frame.kind != Frame.Kind.FREE; axis++) {
            List<AxisEdges> longer = new ArrayList<>(found);
            Vec2 drawn = frame.axes.get(axis);
            for (int b = 0, tried = 0; b < piece.bundles().size() && tried < 3; b++) {
                Piece.Parallels bundle = piece.bundles().get(b);
                if (drawn.length() > 0 && Noise.parallel(bundle.direction().times(bundle.length()), drawn, noise)) {
                    tried++;
                    for (AxisEdges labels : found) {
                        if (labels.axisOf(b) < 0) {
                            longer.add(labels.with(axis, b, bundle.edges().size()));
                        }
                    }
                }
            }
            found = longer;
        }
        return found.stream()
                .filter(labels -> labels.count() < 3
                        || span(
                                Arrays.stream(labels.bundles)
                                        .mapToObj(piece.bundles()::get)
                                        .toList(),
                                noise))
                .sorted(Comparator.comparingInt(labels -> -labels.edges))
                .toList();
    }

    /** Whether three bundles are clear of lying in one plane. */
    static boolean span(List<Piece.Parallels> triple, double noise) {
        double volume = triple.get(0)
                .roughDirection()
                .cross(triple.get(1).roughDirection())
                .dot(triple.get(2).roughDirection());
        return Math.abs(volume) > Math.min(0.08, 100 * noise);
    }

    public int count() {
        return (bundles[0] < 0 ? 0 : 1) + (bundles[1] < 0 ? 0 : 1) + (bundles[2] < 0 ? 0 : 1);
    }

    /** The axis of a bundle, or -1. */
    public int axisOf(int bundle) {
        return bundles[0] == bundle ? 0 : bundles[1] == bundle ? 1 : bundles[2] == bundle ? 2 : -1;
    }

    private AxisEdges with(int axis, int bundle, int size) {
        int[] more = bundles.clone();
        more[axis] = bundle;
        return new AxisEdges(more, edges + size);
    }
}
