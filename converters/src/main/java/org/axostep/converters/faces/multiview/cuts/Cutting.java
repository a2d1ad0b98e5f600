package org.axostep.converters.faces.multiview.cuts;

import java.util.List;
import org.axostep.converters.faces.multiview.tools.CuttingTool;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * One step from the stock towards the part.
 *
 * @param view the number of the view that suggests it
 * @param at a place in that view, for the report
 * @param clear points of which most must be clear of material already: a chamfer needs its two faces, or it is a groove
 */
public record Cutting(CuttingTool tool, Kind kind, int view, Vec2 at, List<Vec3> clear) {
    public Cutting(CuttingTool tool, Kind kind, int view, Vec2 at) {
        this(tool, kind, view, at, List.of());
    }

    /** The kinds, each with its price in drawn lines. The rarer a kind is, the more it must explain. */
    public enum Kind {
        /** Keeps what lies within a turned outline. */
        TURNED_OUTLINE(0.01),
        /** Keeps what lies within a view's outline. */
        OUTLINE(0.015),
        /** Clears a gap between a view's outline and its box. */
        NOTCH(0.35),
        THROUGH(0.02),
        /** A hole whose depth a note gives. */
        NOTED(0.005),
        /** A turned hole. */
        BORE(0.1),
        TURNED(0.25),
        BEVEL(0.15),
        /** Open at one end. */
        BLIND(0.3),
        /** Closed at both ends. */
        BETWEEN(0.45);

        private final double price;

        Kind(double price) {
            this.price = price;
        }
    }

    public double price() {
        // Of two bores that draw alike the longer is likelier, and of two circles the smaller is the one that goes
        // through.
        double size = kind == Kind.BORE || kind == Kind.THROUGH ? tool.bounds().diagonal() : 0;
        return kind.price + (kind == Kind.BORE ? -0.003 : 0.003) * size / (size + 20);
    }

    /** Whether the boxes of the two come within a distance of each other. */
    public boolean meets(Cutting other, double reach) {
        Bounds a = tool.bounds();
        Bounds b = other.tool.bounds();
        for (int axis = 0; axis < 3; axis++) {
            if (Math.max(
                            a.min().get(axis) - b.max().get(axis),
                            b.min().get(axis) - a.max().get(axis))
                    > reach) {
                return false;
            }
        }
        return true;
    }

    /** Whether what lies within the tool stays, and the rest goes. */
    public boolean keeps() {
        return kind == Kind.OUTLINE || kind == Kind.TURNED_OUTLINE;
    }
}
