package org.axostep.converters.parts;

import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.mesh.Tessellation;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Model;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * A solid with round faces. Its figures are worked out from its features, and not by the kernel that builds it.
 *
 * @param genus the number of through holes
 * @param features how it was made, for failure messages
 */
public record KnownRoundPart(Csg recipe, Brep brep, double volume, int faces, int genus, String features) {
    static KnownRoundPart of(Csg recipe, double volume, int faces, int genus, String features) {
        return new KnownRoundPart(recipe, RoundParts.solid(recipe), volume, faces, genus, features);
    }

    /** One view from above, with or without its hidden lines and its tangent edges. */
    public List<Trace> drawn(Axes view, boolean hidden, boolean tangents) {
        return BrepView.traces(brep, new Projection(Vec2.ZERO, view), view.eye(false), hidden, tangents);
    }

    /** Flat faces with their corners on the true ones, and no farther from them than so many millimetres. */
    public Model faceted(double chord) {
        return Tessellation.of(brep, chord, Deadline.of(Unhurried.OPTIONS)).model(brep);
    }

    @Override
    public String toString() {
        return features;
    }
}
