package org.axostep.converters.tidy.strokes;

import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;

/** Refuses arcs and ellipses, which would otherwise pass for polygons. */
final class Curves {
    /** Turning smoothly by this many degrees is more than a careless hand bows a line. */
    private static final double TURN = 80;

    /** An arc shorter than this share of the sketch is a rounded corner. */
    private static final double LENGTH = 0.12;

    private Curves() {}

    /** Checks the strokes that were cut into these lines. */
    static void refuse(List<Path> paths, List<Line> lines, Hand hand) {
        Nearby<End> ends = End.nearby(End.of(lines));
        for (Path path : paths) {
            int first = 1;
            for (int k = 1; k <= path.legs(); k++) {
                if (k == path.legs() || !path.smooth(k)) {
                    if (k > first && isArc(path, first, k - 1, hand)) {
                        IntStream.range(first, k).forEach(cut -> refuseIfBare(path.corner(cut), ends, hand));
                    }
                    first = k + 1;
                }
            }
        }
    }

    private static boolean isArc(Path path, int first, int last, Hand hand) {
        double turn = path.bow(first - 1)
                + IntStream.rangeClosed(first, last).mapToDouble(path::turn).sum()
                + path.bow(last);
        List<Vec2> ink = path.ink()
                .points()
                .subList(path.cuts().get(first - 1), path.cuts().get(last + 1));
        return Math.abs(turn) > TURN && Ink.length(ink) > LENGTH * hand.size();
    }

    /** A third line makes the place a corner after all, and fewer than two mean that the curve was erased. */
    private static void refuseIfBare(Vec2 cut, Nearby<End> ends, Hand hand) {
        List<End> near = ends.around(cut, 4 * hand.wobble());
        if (near.size() == 2 && near.stream().allMatch(end -> end.at().equals(cut))) {
            throw new Refusal(Problem.of(
                            ProblemCode.CURVED_EDGE,
                            "This stroke is a curve, and only straight edges are converted. Scribble it out and draw"
                                    + " straight lines in its place.")
                    .at(cut));
        }
    }
}
