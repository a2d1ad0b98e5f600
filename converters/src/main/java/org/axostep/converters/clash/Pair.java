package org.axostep.converters.clash;

import java.util.Optional;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Vec3;

/** Decides how two parts stand to each other. */
final class Pair {
    private final PlacedPart a;
    private final PlacedPart b;
    private final double tolerance;
    private final Deadline deadline;

    Pair(PlacedPart a, PlacedPart b, Deadline deadline) {
        this.a = a;
        this.b = b;
        this.tolerance = a.tolerance() + b.tolerance();
        this.deadline = deadline;
    }

    /** The clash, unless the parts keep the clearance. A gap that equals the clearance keeps it. */
    Optional<Clash> clash(double clearance) {
        deadline.check();
        PlacedPart coarse = a.shape().size() <= b.shape().size() ? a : b;
        PlacedPart fine = a.shape().size() <= b.shape().size() ? b : a;
        Overlap underCoarse = new Overlap(coarse, fine, tolerance, deadline);
        Overlap underFine = new Overlap(fine, coarse, tolerance, deadline);
        Optional<Vec3> buried = underCoarse.findUnderShells().or(underFine::findUnderShells);
        if (buried.isPresent()) {
            return buried.map(this::interfering);
        }

        Gap gap = gap(coarse, fine, Math.max(tolerance, clearance - tolerance));
        Vec3 middle = gap.middle();
        if (middle == null) {
            return Optional.empty();
        }
        Vec3 at = fine.motion().apply(middle);
        if (gap.distance() > tolerance) {
            return Optional.of(new Clash(a.name(), b.name(), Clash.State.NEAR, gap.distance(), at));
        }
        return underCoarse
                .findAtContact()
                .or(underFine::findAtContact)
                .map(this::interfering)
                .or(() -> Optional.of(new Clash(a.name(), b.name(), Clash.State.TOUCHING, 0, at)));
    }

    private Clash interfering(Vec3 at) {
        return new Clash(a.name(), b.name(), Clash.State.INTERFERING, 0, at);
    }

    /** The gap between the surfaces, in the coordinates of {@code fixed}. The search ends at the first contact. */
    private Gap gap(PlacedPart moving, PlacedPart fixed, double limit) {
        Gap gap = new Gap(limit);
        Affine motion = moving.motion().into(fixed.motion());
        moving.shape().searchNear(fixed.shape(), motion, gap::distance, triangle -> {
            deadline.check();
            return fixed.shape().searchNear(triangle, gap::distance, other -> {
                gap.narrow(triangle, other);
                return gap.middle() != null && gap.distance() <= tolerance;
            });
        });
        return gap;
    }
}
