package org.axostep.converters.faces.visible.front;

import java.util.List;
import java.util.Optional;
import org.axostep.converters.faces.visible.PlaneEstimate;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * One reading of what is seen: a label for each line and a plane for each region.
 *
 * @param view the axes
 * @param labels each piece's label
 * @param axes the axis that each piece follows in space, or -1
 * @param estimate the regions' planes
 * @param bounds what the labels demand of the planes: ridges and valleys, and which face is in front
 * @param cost in nats, how unusual it is
 * @param guessed whether a depth that the lines leave open was chosen
 */
public record Labelling(
        AxisGuess view,
        List<Label> labels,
        List<Integer> axes,
        PlaneEstimate estimate,
        List<PlaneEstimate.Bound> bounds,
        double cost,
        boolean guessed) {
    public Label label(int side) {
        return Label.of(side, labels);
    }

    /** The point of a region's plane that is drawn at a place. */
    public Vec3 point(int region, Vec2 at) {
        return new Vec3(at.x(), at.y(), estimate.mean(PlaneEstimate.Form.depth(region, at)));
    }

    public Labelling relabelled(List<Label> others) {
        return new Labelling(view, others, axes, estimate, bounds, cost, guessed);
    }

    /** This labelling with one more equation, if the labels allow it. */
    Optional<Labelling> assuming(PlaneEstimate.Form form, double value, double price) {
        PlaneEstimate next = estimate.given(form, value, PlaneEstimate.CERTAIN);
        return next.allows(bounds)
                ? Optional.of(new Labelling(view, labels, axes, next, bounds, cost + price, true))
                : Optional.empty();
    }
}
