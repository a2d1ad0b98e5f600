package org.axostep.converters.clash;

import java.util.List;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** A triangle of a part's surface, anticlockwise from outside. Equal only to itself. */
final class Triangle {
    /** Below this ratio of height to length, the normal is less exact than the edges that then stand for the face. */
    private static final double SLIVER = 1e-8;

    private final Vec3[] corners;
    private final Plane plane;
    private final double area;
    private final int face;
    private @Nullable Bounds bounds;

    Triangle(Vec3 a, Vec3 b, Vec3 c, int face) {
        this.face = face;
        corners = new Vec3[] {a, b, c};
        Vec3 ab = b.minus(a);
        Vec3 ac = c.minus(a);
        Vec3 normal = ab.cross(ac);
        area = normal.length() / 2;
        plane = Plane.through(a, 2 * area > SLIVER * Math.max(ab.dot(ab), ac.dot(ac)) ? normal : Vec3.ZERO);
    }

    Triangle moved(Affine motion) {
        return new Triangle(motion.apply(corners[0]), motion.apply(corners[1]), motion.apply(corners[2]), face);
    }

    /** This triangle moved into the material. */
    Triangle lowered(double depth) {
        Vec3 step = plane.normal().times(depth);
        return new Triangle(corners[0].minus(step), corners[1].minus(step), corners[2].minus(step), face);
    }

    /** Corner 0, 1 or 2; 3 is 0 again. */
    Vec3 corner(int index) {
        return corners[index == 3 ? 0 : index];
    }

    List<Vec3> corners() {
        return List.of(corners[0], corners[1], corners[2]);
    }

    Bounds bounds() {
        if (bounds == null) {
            bounds = Bounds.of(corners());
        }
        return bounds;
    }

    /** Its plane, with a zero normal if it is a sliver. */
    Plane plane() {
        return plane;
    }

    boolean isSliver() {
        return plane.normal().dot(plane.normal()) == 0;
    }

    /** The index of the face that it is a piece of. */
    int face() {
        return face;
    }

    boolean facesAlongX() {
        return corners[1].minus(corners[0]).cross(corners[2].minus(corners[0])).x() > 0;
    }

    double area() {
        return area;
    }

    /** The plane that stands on the edge after a corner, with the triangle behind it. */
    Plane wall(int edge) {
        return Plane.through(corner(edge), corner(edge + 1).minus(corner(edge)).cross(plane.normal()));
    }

    /** The foot of a point on this triangle's plane, if it falls in the triangle. */
    @Nullable
    Vec3 foot(Vec3 p) {
        for (int i = 0; i < 3; i++) {
            if (corner(i + 1).minus(corner(i)).cross(p.minus(corner(i))).dot(plane.normal()) <= 0) {
                return null;
            }
        }
        return p.minus(plane.normal().times(plane.distance(p)));
    }

    double distance(Vec3 p) {
        if (foot(p) != null) {
            return Math.abs(plane.distance(p));
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 3; i++) {
            Vec3 gap = Gap.nearestOnSegment(p, corner(i), corner(i + 1)).minus(p);
            least = Math.min(least, gap.dot(gap));
        }
        return Math.sqrt(least);
    }

    /** How far another triangle stays on one side of this one's plane: a lower bound of their distance. */
    double planeGap(Triangle other) {
        double a = plane.distance(other.corners[0]);
        double b = plane.distance(other.corners[1]);
        double c = plane.distance(other.corners[2]);
        return Math.max(Math.min(a, Math.min(b, c)), -Math.max(a, Math.max(b, c)));
    }

    /**
     * Whether the ray from a point along +x passes through. Two triangles judge their shared edge by the same sums,
     * so a ray through an edge or a corner keeps its parity and need not be cast again.
     */
    boolean isHitFrom(Vec3 p) {
        Vec3 left = null;
        Vec3 right = null;
        for (int i = 0; i < 3; i++) {
            Vec3 low = corner(i).z() < corner(i + 1).z() ? corner(i) : corner(i + 1);
            Vec3 high = corner(i).z() < corner(i + 1).z() ? corner(i + 1) : corner(i);
            if (low.z() <= p.z() && p.z() < high.z()) {
                Vec3 level = low.towards(high, (p.z() - low.z()) / (high.z() - low.z()));
                if (level.y() <= p.y()) {
                    left = level;
                } else {
                    right = level;
                }
            }
        }
        return left != null
                && right != null
                && left.towards(right, (p.y() - left.y()) / (right.y() - left.y()))
                                .x()
                        > p.x();
    }
}
