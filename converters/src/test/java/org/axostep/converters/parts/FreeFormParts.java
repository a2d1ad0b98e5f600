package org.axostep.converters.parts;

import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.free.RevolvedSurface;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Solids with a face that has no formula. */
public final class FreeFormParts {
    private FreeFormParts() {}

    /** A parabola turned about the Z axis: 20 long, 5 in radius, with a tip at each end and no edge. */
    public static Brep spindle() {
        SplineCurve profile = new SplineCurve(
                Knots.of(2, List.of(0.0, 0.0, 0.0, 1.0, 1.0, 1.0)),
                List.of(Vec3.ZERO, new Vec3(10, 0, 10), new Vec3(0, 0, 20)),
                List.of());
        Surface surface = new RevolvedSurface(profile, new StraightLine(Vec3.ZERO, new Vec3(0, 0, 1)));
        Brep.Face face = new Brep.Face(surface, false, List.of(new Brep.Loop(List.of(), 0)), false);
        return new Brep(
                List.of(Vec3.ZERO),
                List.of(),
                List.of(face),
                List.of(new Model.Solid(List.of(0), List.of())),
                Brep.EXACT);
    }
}
