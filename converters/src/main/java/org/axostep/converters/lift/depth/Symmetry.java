package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Mirror symmetry of faces and of whole shapes. */
public final class Symmetry {
    /** Any triangle is the picture of a symmetric one, and so is any trapezium. With more corners that is no accident. */
    static final int FEWEST_CORNERS = 5;

    /** Corners are compared in pairs; a larger shape is not examined. */
    private static final int MOST_CORNERS = 1000;

    /** A mirror as it is drawn: the direction from a corner to its image, and the line that the mirror cuts in the face. */
    record Mirror(Vec2 across, Vec2 along) {}

    private Symmetry() {}

    /** The ways in which a drawn polygon may be the picture of a symmetric face. */
    static List<Mirror> skewed(List<Vec2> polygon, double tolerance) {
        int count = polygon.size();
        List<Mirror> mirrors = new ArrayList<>();
        for (int sum = 0; sum < count; sum++) {
            List<Vec2> chords = new ArrayList<>();
            List<Vec2> middles = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                Vec2 image = polygon.get(Math.floorMod(sum - i, count));
                chords.add(image.minus(polygon.get(i)));
                middles.add(image.towards(polygon.get(i), 0.5));
            }
            Vec2 across = Collections.max(chords, Comparator.comparingDouble(Vec2::length));
            Vec2 end = Collections.max(middles, Comparator.comparingDouble(middles.get(0)::distance));
            Vec2 other = Collections.max(middles, Comparator.comparingDouble(end::distance));
            if (end.distance(other) > 2 * tolerance
                    && chords.stream().allMatch(chord -> Math.abs(chord.cross(across.unit())) < tolerance)
                    && middles.stream().allMatch(middle -> Flat.distanceToSegment(middle, end, other) < tolerance)) {
                mirrors.add(new Mirror(across, other.minus(end)));
            }
        }
        return mirrors;
    }

    /** How many conditions the mirror symmetry of faces meets, beyond those that any face can be made to meet. */
    public static int conditions(Vec3[] points, int[][] loops, double tolerance) {
        return Arrays.stream(loops)
                .filter(loop -> loop.length >= FEWEST_CORNERS
                        && IntStream.range(0, loop.length).anyMatch(sum -> isMirrored(points, loop, sum, tolerance)))
                .mapToInt(loop -> loop.length - 3)
                .sum();
    }

    /** Whether each corner is as far from its next two as its image is from theirs. */
    private static boolean isMirrored(Vec3[] points, int[] loop, int sum, double tolerance) {
        IntFunction<Vec3> corner = i -> points[loop[Math.floorMod(i, loop.length)]];
        for (int i = 0; i < loop.length; i++) {
            for (int step = 1; step <= 2; step++) {
                if (Math.abs(corner.apply(i).distance(corner.apply(i + step))
                                - corner.apply(sum - i).distance(corner.apply(sum - i - step)))
                        > tolerance) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether the mirror image of the corners can be turned to lie on them. */
    public static boolean isOwnMirrorImage(List<Vec3> corners, double tolerance) {
        if (corners.size() > MOST_CORNERS) {
            return false;
        }
        Vec3 centre = Points.mean(corners);
        List<Vec3> arms = corners.stream().map(corner -> corner.minus(centre)).toList();
        Vec3 a = Collections.max(arms, Comparator.comparingDouble(Vec3::length));
        Vec3 b = Collections.max(
                arms, Comparator.comparingDouble(arm -> arm.cross(a).length()));
        Affine own = Affine.frame(Vec3.ZERO, a.cross(b), a);
        List<Vec3> mirrored = arms.stream()
                .map(own::local)
                .map(p -> new Vec3(p.x(), p.y(), -p.z()))
                .toList();
        for (Vec3 p : arms.stream()
                .filter(arm -> Math.abs(arm.length() - a.length()) < tolerance)
                .toList()) {
            for (Vec3 q : arms) {
                if (Math.abs(q.length() - b.length()) < tolerance
                        && Math.abs(p.distance(q) - a.distance(b)) < tolerance) {
                    Affine turned = Affine.frame(Vec3.ZERO, p.cross(q), p);
                    if (mirrored.stream()
                            .map(turned::apply)
                            .allMatch(image -> arms.stream().anyMatch(arm -> arm.distance(image) < 3 * tolerance))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
