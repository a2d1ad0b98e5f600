package org.axostep.converters.kernel.build;

import java.util.Optional;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.brep.polyhedron.Shells;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Model;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Makes bodies and voids of flat faces that close up. */
public final class PlanarSolids {
    /** As a share of a model's size: below the detail that the surface stage keeps, above the warp that it leaves. */
    public static final double TOUCHING = 5e-8;

    private PlanarSolids() {}

    /**
     * The model with outward faces and its solids. Bodies may touch, unless they come from a drawing.
     *
     * @throws Refusal if the surface is open, is not manifold or cuts itself
     */
    public static Model of(Model model, Deadline deadline) {
        double tolerance = TOUCHING * Bounds.of(model.points()).diagonal();
        Optional<Vec3> contact =
                SoundSurfaces.hasPassed(model) ? Optional.empty() : SelfIntersection.find(model, tolerance, deadline);
        if (contact.isEmpty()) {
            return Shells.orient(model, tolerance);
        }
        Model bodies = Shells.orientApart(model, tolerance);
        // In a drawing, pieces that only touch have been slid to the wrong depth.
        if (bodies.solids().size() == 1 || model.projection() != null) {
            throw new Refusal(SelfIntersection.problem(contact.get()));
        }
        return TouchingBodies.checked(bodies, tolerance, deadline);
    }
}
