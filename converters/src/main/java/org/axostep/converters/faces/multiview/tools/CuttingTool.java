package org.axostep.converters.faces.multiview.tools;

import java.util.List;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec3;

/** A simple solid that is taken from the stock, or to which the stock is trimmed. */
public interface CuttingTool {
    Bounds bounds();

    /** Where a line enters and leaves it, in order. */
    List<RayHit> cast(StraightLine ray);

    boolean contains(Vec3 point);

    Csg csg();
}
