package org.axostep.converters.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.converters.geometry.Bounds;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Renumbers a large mesh along a Z curve. With neighbours near in memory, all later steps are much quicker. */
final class SpaceOrder {
    /** A smaller mesh fits the processor's cache in any order. */
    private static final int FEWEST_FACES = 10_000;

    private static final int BITS_PER_AXIS = 10;

    private SpaceOrder() {}

    /** The same shape, without the points that no face uses. */
    static Model of(Model model) {
        if (model.faces().size() < FEWEST_FACES) {
            return Polygons.compact(model);
        }
        Bounds box = Bounds.of(model.points());
        double scale = ((1 << BITS_PER_AXIS) - 1) / box.diagonal();
        long[] keys = new long[model.faces().size()];
        for (int f = 0; f < keys.length; f++) {
            Vec3 corner = model.points().get(model.faces().get(f).outer().get(0));
            keys[f] = (interleaved(corner.minus(box.min()).times(scale)) << 32) | f;
        }
        Arrays.sort(keys);
        List<Vec3> points = new ArrayList<>();
        List<Face> faces = new ArrayList<>(keys.length);
        int[] place = new int[model.points().size()];
        Arrays.fill(place, -1);
        for (long key : keys) {
            faces.add(Polygons.renumbered(model.faces().get((int) key), corner -> {
                if (place[corner] < 0) {
                    place[corner] = points.size();
                    Vec3 point = model.points().get(corner);
                    points.add(new Vec3(point.x(), point.y(), point.z()));
                }
                return place[corner];
            }));
        }
        return Model.of(points, faces);
    }

    private static long interleaved(Vec3 cell) {
        long code = 0;
        for (int bit = BITS_PER_AXIS - 1; bit >= 0; bit--) {
            for (int axis = 0; axis < 3; axis++) {
                code = 2 * code + (((int) cell.get(axis) >> bit) & 1);
            }
        }
        return code;
    }
}
