package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;

/**
 * A face of one part and a face of another.
 *
 * @param gap a lower bound of their distance, in millimetres
 */
record FacePair(int own, int other, double gap) {
    /** Whether the first cannot go under the second or be flush with it, so that it can do no more than touch it. */
    boolean onlyTouches(FaceTrees first, FaceTrees second, Affine toSecond, double tolerance) {
        return first.hull(own).standsOver(second.face(other), toSecond, tolerance);
    }

    /** The pairs that may be within reach of each other, nearest first. */
    static List<FacePair> near(FaceTrees own, FaceTrees other, Affine toOther, double reach) {
        Affine toOwn = toOther.inverse();
        double slack = own.index().brep().tolerance() + other.index().brep().tolerance();
        List<FacePair> pairs = new ArrayList<>();
        own.index()
                .near(Bounds.of(toOwn.apply(other.index().bounds().corners())).grown(reach), face -> {
                    FaceHull hull = own.hull(face);
                    Bounds box = Bounds.of(toOther.apply(hull.box().corners()));
                    other.index().near(box.grown(reach + slack), facing -> {
                        double gap = box.distance(other.hull(facing).box()) - slack;
                        gap = gap > reach
                                ? gap
                                : Math.max(gap, hull.distance(other.face(facing).surface(), toOther) - slack);
                        gap = gap > reach
                                ? gap
                                : Math.max(
                                        gap,
                                        other.hull(facing)
                                                        .distance(own.face(face).surface(), toOwn)
                                                - slack);
                        if (gap <= reach) {
                            pairs.add(new FacePair(face, facing, gap));
                        }
                    });
                });
        pairs.sort(Comparator.comparingDouble(FacePair::gap));
        return pairs;
    }
}
