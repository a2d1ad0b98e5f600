package org.axostep.converters.lift.depth;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec2;

/** What a view costs, in nats. A usual one earns a credit, which is a cost below 0. */
public final class ViewPrior {

    /** The credit for an upright axis. It and the costs below are tuned on research wireframes and machined parts. */
    private static final double UPRIGHT = 0.6;

    /** The credit for an isometric, cabinet or military view, and the cost of any other oblique one. */
    private static final double STANDARD_VIEW = 1.2;

    /** In place of {@link #UPRIGHT} in an exact drawing, where it is no accident. */
    private static final double PLUMB = 2.4;

    /** In place of {@link #STANDARD_VIEW} for three axes that are exactly isometric, which is next to proof. */
    private static final double TRUE_ISOMETRIC = 24;

    /** The credit for each edge along an axis, which only breaks ties. */
    private static final double PER_AXIS_EDGE = 0.02;

    /** Times the logarithm of a shape's depth over its drawn size. */
    private static final double ELONGATED = 3.2;

    private final Piece piece;
    private final double noise;
    private final boolean freehand;

    public ViewPrior(Piece piece, double noise, boolean freehand) {
        this.piece = piece;
        this.noise = noise;
        this.freehand = freehand;
    }

    public double cost(Frame frame, AxisEdges labels) {
        boolean upright = frame.kind == Frame.Kind.FREE
                ? piece.bundles().stream().anyMatch(b -> b.edges().size() > 2 && isUpright(b.direction()))
                : isUpright(frame.axes.z());
        // Any symmetric figure has level and upright lines; they speak for a standard view only if they are its main
        // ones.
        double share = Math.min(1, 2.0 * labels.edges() / piece.edges().length);
        boolean exact = Noise.isExact(noise);
        double worth =
                exact && frame.kind == Frame.Kind.ISOMETRIC && labels.count() == 3 ? TRUE_ISOMETRIC : STANDARD_VIEW;
        double standard = isStandard(frame) ? worth * share * share : frame.kind.isOblique() ? -STANDARD_VIEW : 0;
        return -(upright ? (exact ? PLUMB : UPRIGHT) : 0) - standard - PER_AXIS_EDGE * labels.edges();
    }

    /** Nobody draws a part end-on, so a shape much deeper than it is drawn wide is unlikely. */
    public double elongationCost(double[] depths) {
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
