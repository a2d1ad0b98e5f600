package org.axostep.converters.kernel.brep;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The points inside a round face that may reach further along an axis than its boundary does. */
final class Summits {
    private Summits() {}

    static List<Vec3> of(FaceDomain domain) {
        Surface surface = domain.surface();
        List<Vec3> points = new ArrayList<>();
        if (surface instanceof Cone cone) {
            // The apex has no u of its own, so ask just beside it.
            double tip = -cone.radius() / cone.slope();
            double nearest = domain.chords().stream()
                    .mapToDouble(chord -> chord.from().y())
                    .min()
                    .orElse(tip);
            return domain.contains(new Vec2(1, (tip + nearest) / 2)) ? List.of(cone.apex()) : List.of();
        }
        if (surface instanceof RoundSurface round) {
            for (int i = 0; i < 6; i++) {
                Vec3 way = new Vec3(i % 3 == 0 ? 1 : 0, i % 3 == 1 ? 1 : 0, i % 3 == 2 ? 1 : 0).times(i < 3 ? 1 : -1);
                Vec3 local = round.frame().local(round.frame().origin().plus(way));
                double across = Math.hypot(local.x(), local.y());
                Vec2 uv = new Vec2(Math.atan2(local.y(), local.x()), Math.atan2(local.z(), across));
                if (domain.contains(uv)) {
                    points.add(surface.point(uv.x(), uv.y()));
                }
            }
        }
        return points;
    }
}
