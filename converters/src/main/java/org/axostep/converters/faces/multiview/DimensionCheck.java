package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * The sheet's dimensions, each measured again on the solid.
 *
 * @param summary how many agree, in words for the report; empty if the sheet has none
 * @param review those that do not
 */
record DimensionCheck(List<String> summary, List<Review> review) {
    /** How many tolerances the end of a dimension may be from the corner, centre or side that it points at. */
    private static final double REACH = 4;

    /** An overall dimension that is off by more than this share belongs to a view that is broken or not to scale. */
    private static final double FAR_OFF = 0.1;

    static DimensionCheck of(Brep solid, List<PlacedView> views, double tolerance) {
        List<Review> review = new ArrayList<>();
        int count = 0;
        for (PlacedView view : views) {
            Map<Vec2, double[]> stations = new HashMap<>();
            for (Callout callout : view.callouts()) {
                if (callout.kind() == Callout.Kind.THREAD) {
                    continue;
                }
                count++;
                double measured = DoubleStream.concat(
                                round(solid, callout), across(solid, view, callout, stations, tolerance))
                        .boxed()
                        .min(Comparator.comparingDouble(size -> Math.abs(size - callout.mm())))
                        .orElse(Double.NaN);
                if (spansView(view, callout, tolerance) && Math.abs(measured / callout.mm() - 1) > FAR_OFF) {
                    throw new Refusal(Problem.of(
                                    ProblemCode.CONFLICTING_DIMENSIONS,
                                    "This overall dimension states " + Decimals.places(callout.mm(), 3)
                                            + " mm, and its view is drawn " + Decimals.places(measured, 3)
                                            + " mm long. Draw the view whole and to scale.")
                            .at(view.onPaper(callout.from().towards(callout.to(), 0.5))));
                }
                if (!(Math.abs(measured - callout.mm()) <= callout.step() / 2 + 1.5 * tolerance)) {
                    review.add(Review.of(
                                    ReviewCode.DIMENSION_DISAGREES,
                                    "The dimension \"" + callout.text() + "\" states "
                                            + Decimals.places(callout.mm(), 3) + " mm, and the solid has "
                                            + (Double.isNaN(measured)
                                                    ? "nothing to measure there."
                                                    : Decimals.places(measured, 3) + " mm."))
                            .at(view.onPaper(callout.from().towards(callout.to(), 0.5))));
                }
            }
        }
        return new DimensionCheck(
                count == 0
                        ? List.of()
                        : List.of(count - review.size() + " of " + count + " dimensions agree with the solid"),
                review);
    }

    /** The diameters or radii of the solid's circles. */
    private static DoubleStream round(Brep solid, Callout callout) {
        if (callout.kind() == Callout.Kind.LENGTH) {
            return DoubleStream.empty();
        }
        return solid.edges().stream()
                .map(Brep.Edge::curve)
                .flatMap(curve -> curve instanceof Ellipse ellipse ? Stream.of(ellipse) : Stream.empty())
                .mapToDouble(ellipse -> ellipse.minor() * (callout.kind() == Callout.Kind.RADIUS ? 1 : 2));
    }

    /** The distance between the solid's stations that are nearest to the two ends. */
    private static DoubleStream across(
            Brep solid, PlacedView view, Callout callout, Map<Vec2, double[]> known, double tolerance) {
        Vec2 along =
                callout.along() == null ? callout.to().minus(callout.from()).unit() : callout.along();
        if (along.length() == 0) {
            return DoubleStream.empty();
        }
        double[] stations =
                known.computeIfAbsent(along, key -> stations(solid, view.frame().turn(Points.raised(along))));
        double from = nearest(stations, callout.from().dot(along), REACH * tolerance);
        return DoubleStream.of(Math.abs(nearest(stations, callout.to().dot(along), REACH * tolerance) - from));
    }

    /** An end that points at nothing of the solid, such as a centre line or a corner that was rounded off, stays where it is drawn. */
    private static double nearest(double[] stations, double drawn, double reach) {
        return Arrays.stream(stations)
                .boxed()
                .min(Comparator.comparingDouble(station -> Math.abs(station - drawn)))
                .filter(station -> Math.abs(station - drawn) < reach)
                .orElse(drawn);
    }

    /** Where the corners, the centres and the farthest points of the circles lie along a direction. */
    private static double[] stations(Brep solid, Vec3 direction) {
        DoubleStream.Builder stations = DoubleStream.builder();
        for (Brep.Edge edge : solid.edges()) {
            if (edge.from() != edge.to()) {
                stations.add(edge.at(0).dot(direction)).add(edge.at(1).dot(direction));
            }
            if (edge.curve() instanceof Ellipse ellipse) {
                Affine frame = ellipse.frame();
                double centre = frame.origin().dot(direction);
                double reach = Math.hypot(
                        ellipse.major() * frame.x().dot(direction),
                        ellipse.minor() * frame.y().dot(direction));
                stations.add(centre).add(centre - reach).add(centre + reach);
            }
        }
        return stations.build().toArray();
    }

    private static boolean spansView(PlacedView view, Callout callout, double tolerance) {
        Vec2 span = callout.to().minus(callout.from());
        Vec2 along = callout.along() == null ? span.unit() : callout.along();
        return callout.kind() == Callout.Kind.LENGTH
                && IntStream.of(0, 1)
                        .anyMatch(c -> Math.abs(LineOrArc.get(along, c)) > 0.999
                                && Math.abs(Math.abs(LineOrArc.get(span, c)) - LineOrArc.get(view.size(), c))
                                        < REACH * tolerance);
    }
}
