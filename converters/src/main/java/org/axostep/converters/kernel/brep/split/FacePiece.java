package org.axostep.converters.kernel.brep.split;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * A part of a face or of a cutting plane, in any number of islands.
 *
 * @param source the index of the solid's face, or a negative number that stands for the cutting plane
 * @param reversed whether the outward normal opposes the surface's
 * @param uses its boundary, in any order
 */
public record FacePiece(int source, Surface surface, boolean reversed, List<Face.Use> uses) {
    public boolean isCap() {
        return source < 0;
    }

    public FacePiece with(List<Face.Use> boundary) {
        return new FacePiece(source, surface, reversed, boundary);
    }

    /** A face with all the uses in one loop, which does for measuring and for asking what is inside. */
    public Brep.Face untraced() {
        return new Brep.Face(surface, reversed, List.of(new Brep.Loop(uses, 0)), false);
    }

    public Vec3 outward(Vec3 point) {
        return surface.normalAt(point).times(reversed ? -1 : 1);
    }

    /** The uses that no other runs against. */
    public static List<Face.Use> unmatched(List<Face.Use> uses) {
        Set<Face.Use> all = new HashSet<>(uses);
        return uses.stream().filter(use -> !all.contains(use.flipped())).toList();
    }
}
