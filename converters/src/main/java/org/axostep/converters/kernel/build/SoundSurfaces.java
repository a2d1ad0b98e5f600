package org.axostep.converters.kernel.build;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * The check that flat faces do not cut or touch each other, made once for each surface. Lift needs its verdict to choose
 * among solids, and the later stages need it because any stage may be replaced. So a surface that passed is remembered
 * by its content for as long as it is in memory. One that was changed or comes from another process is checked afresh.
 */
public final class SoundSurfaces {

    /** The faces that passed, by their points. */
    private static final Map<List<Vec3>, List<Face>> PASSED = Collections.synchronizedMap(new WeakHashMap<>());

    private SoundSurfaces() {}

    /** A place where faces that have been given their inner loops meet. If there is none, they are remembered. */
    public static Optional<Vec3> check(Model nested, Deadline deadline) {
        Optional<Vec3> contact = SelfIntersection.find(
                nested, PlanarSolids.TOUCHING * Bounds.of(nested.points()).diagonal(), deadline);
        if (contact.isEmpty()) {
            PASSED.put(nested.points(), nested.faces());
        }
        return contact;
    }

    /** Whether just these points and faces have passed, so that they need no nesting and no check. */
    public static boolean hasPassed(Model model) {
        return model.faces().equals(PASSED.get(model.points()));
    }
}
