package org.axostep.converters.lift.depth;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec2;

/** How usual a view is, counted in right angles so that it adds to a shape's regularity. */
public final class ViewPrior {
    private static final double UPRIGHT = 1.5;
    private static final double STANDARD_VIEW = 3;
    // In an exact drawing these are no accident.
    private static final double EXACTLY_UPRIGHT = 6;
    private static final double EXACT_ISOMETRIC = 60;
    /** Only breaks ties. */
    private static final double PER_AXIS_EDGE = 0.05;

    private static final double ELONGATED = 8;

    private final Piece piece;
    private final double noise;
    private final boolean freehand;

    public ViewPrior(Piece piece, double noise, boolean freehand) {
        this.piece = piece;
        this.noise = noise;
        this.freehand = freehand;
    }

    public double merit(Frame frame, AxisEdges labels) {
        boolean upright = frame.kind == Frame.Kind.FREE
                ? piece.bundles().stream().anyMatch(b -> b.edges().size() > 2 && isUpright(b.direction()))
                : isUpright(frame.axes.z());
        // Any symmetric figure has level and upright lines; they speak for a standard view only if they are its main
        // ones.
        double share = Math.min(1, 2.0 * labels.edges() / piece.edges().length);
        boolean exact = noise < Precision.EXACT;
        double worth =
                exact && frame.kind == Frame.Kind.ISOMETRIC && labels.count() == 3 ? EXACT_ISOMETRIC : STANDARD_VIEW;
        double standard = isStandard(frame) ? worth * share * share : frame.kind.isOblique() ? -STANDARD_VIEW : 0;
        return (upright ? (exact ? EXACTLY_UPRIGHT : UPRIGHT) : 0) + standard + PER_AXIS_EDGE * labels.edges();
    }

    /** Nobody draws a part end-on, so a shape much deeper than it is drawn wide is unlikely. */
    public double elongation(double[] depths) {
        DoubleSummaryStatistics range = Arrays.stream(depths, 0, piece.size()).summaryStatistics();
        return ELONGATED
                * Math.max(0, Math.log((range.getMax() - range.getMin()) / Flat.size(Arrays.asList(piece.points()))));
    }

    public boolean isStandard(Frame frame) {
        Axes axes = frame.axes;
        return switch (frame.kind) {
            case GIVEN -> true;
            case ISOMETRIC -> isUpright(axes.z());
            case CABINET ->
                isUpright(axes.z()) && isUpright(new Vec2(axes.x().y(), axes.x().x()));
            case MILITARY ->
                !freehand && isUpright(axes.z()) && isUpright(new Vec2(axes.x().dot(axes.y()), 1));
            case ORTHOGRAPHIC, FREE -> false;
        };
    }

    public boolean isUpright(Vec2 direction) {
        return Math.abs(direction.unit().x()) < 1e-3 + 6 * noise;
    }
}
