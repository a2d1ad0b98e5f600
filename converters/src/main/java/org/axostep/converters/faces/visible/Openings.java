package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.faces.visible.front.Label;
import org.axostep.converters.faces.visible.front.Labelling;
import org.axostep.converters.faces.visible.front.LineMap;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;

/** Tells through holes from pockets: what looks like a floor level with the underside is the background. */
final class Openings {
    /** The least sine at which a wall rises from the level of a floor. */
    private static final double LEAST_RISE = 0.1;

    private Openings() {}

    /** The labelling without such floors, if it has any. */
    static Optional<Labelling> of(LineMap map, Labelling labelling) {
        List<Label> labels = new ArrayList<>(labelling.labels());
        for (int region = 0; region < map.regions.size(); region++) {
            List<Integer> own = map.regions.get(region).stream()
                    .filter(side -> labelling.label(side).onLeftFace())
                    .toList();
            if (!own.isEmpty()
                    && own.stream().allMatch(side -> labelling.label(side) == Label.CONCAVE)
                    && isUnderside(map, labelling, labelling.estimate().plane(region))) {
                own.forEach(side -> labels.set(side / 2, side % 2 == 0 ? Label.RIGHT : Label.LEFT));
            }
        }
        return labels.equals(labelling.labels()) ? Optional.empty() : Optional.of(labelling.relabelled(labels));
    }

    /** Whether a face rises from a rim in this plane, so that the solid ends there. */
    private static boolean isUnderside(LineMap map, Labelling labelling, Plane floor) {
        double tolerance = labelling.view().tolerance();
        for (int side = 0; side < 2 * map.pieces(); side++) {
            if (labelling.label(side) == Label.LEFT) {
                Vec3 from = labelling.point(map.left(side), map.start(side));
                Vec3 to = labelling.point(map.left(side), map.end(side));
                Vec3 inwards = labelling
                        .estimate()
                        .plane(map.left(side))
                        .normal()
                        .cross(to.minus(from).unit());
                if (Math.abs(floor.distance(from)) < tolerance
                        && Math.abs(floor.distance(to)) < tolerance
                        && inwards.dot(floor.normal()) > LEAST_RISE) {
                    return true;
                }
            }
        }
        return false;
    }
}
