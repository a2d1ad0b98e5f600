package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * A model in its own coordinates, prepared once for all the places where it stands.
 *
 * @param size the number of its triangles
 * @param onePerShell the largest triangle of each outer shell and of each void
 */
record Shape(SphereTree tree, int size, List<Triangle> onePerShell) {
    static Shape of(Model model, int treeDepth) {
        List<Triangle> all = new ArrayList<>();
        List<Triangle> largest = new ArrayList<>();
        for (Model.Solid solid : model.solids()) {
            List<List<Integer>> shells = new ArrayList<>(List.of(solid.outer()));
            shells.addAll(solid.voids());
            for (List<Integer> shell : shells) {
                List<Triangle> triangles = triangles(model, shell);
                all.addAll(triangles);
                triangles.stream()
                        .max(Comparator.comparingDouble(Triangle::area))
                        .ifPresent(largest::add);
            }
        }

        return new Shape(new SphereTree(all, treeDepth), all.size(), largest);
    }

    private static List<Triangle> triangles(Model model, List<Integer> faces) {
        List<Vec3> points = model.points();
        List<Triangle> triangles = new ArrayList<>();
        for (int face : faces) {
            for (int[] corners : Triangles.of(points, model.faces().get(face))) {
                triangles.add(new Triangle(points.get(corners[0]), points.get(corners[1]), points.get(corners[2])));
            }
        }
        return triangles;
    }

    /** Searches the triangles that may be within reach of another shape, and hands them over in its coordinates. */
    void searchNear(Shape other, Affine toOther, DoubleSupplier reach, Predicate<Triangle> ends) {
        tree.search(
                sphere -> other.distance(toOther.apply(sphere.centre()), sphere.radius() + reach.getAsDouble())
                        - sphere.radius(),
                reach,
                triangle -> ends.test(triangle.moved(toOther)));
    }

    /** Searches the triangles that may be within reach of a triangle, and says whether {@code ends} ended it. */
    boolean searchNear(Triangle target, DoubleSupplier reach, Predicate<Triangle> ends) {
        return tree.search(sphere -> target.distance(sphere.centre()) - sphere.radius(), reach, ends);
    }

    /** Whether a whole ball lies in the material. */
    boolean holds(Vec3 centre, double radius) {
        return encloses(centre) && Double.isInfinite(distance(centre, radius));
    }

    /** The distance from a point to the surface; infinite if it is beyond the limit. */
    private double distance(Vec3 point, double limit) {
        double[] least = {Double.POSITIVE_INFINITY};
        tree.search(sphere -> sphere.gapTo(point), () -> Math.min(limit, least[0]), triangle -> {
            if (Math.abs(triangle.plane().distance(point)) <= Math.min(limit, least[0])) {
                least[0] = Math.min(least[0], triangle.distance(point));
            }
            return false;
        });
        return least[0] <= limit ? least[0] : Double.POSITIVE_INFINITY;
    }

    /** By the parity of a ray along +x. For a point on the surface, either answer may come. */
    private boolean encloses(Vec3 point) {
        boolean[] odd = {false};
        tree.search(
                sphere -> sphere.gapTo(
                        new Vec3(Math.max(point.x(), sphere.centre().x()), point.y(), point.z())),
                () -> 0,
                triangle -> {
                    odd[0] ^= triangle.isHitFrom(point);
                    return false;
                });
        return odd[0];
    }
}
