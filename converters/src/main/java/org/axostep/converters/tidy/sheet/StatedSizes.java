package org.axostep.converters.tidy.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.IsometricScale;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Decimals;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.schemas.Drawing.Dimension;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * What a drawing's dimensions say of the part's size.
 *
 * @param mmPerUnit the drawing's own scale, times the factor that its measured dimensions agree on
 * @param measures the true distances between corners
 */
public record StatedSizes(double mmPerUnit, List<Measure> measures) {
    /** A dimension's point this share of the drawing's size from a corner is meant to be on it. */
    private static final double SNAP = 0.005;
    /** A printed length is rounded by up to this share. */
    private static final double PRINTED = 0.002;

    /** In millimetres: half of the second decimal, to which lengths are printed. */
    private static final double LAST_DIGIT = 0.005;

    /**
     * A typed dimension gives a true distance. A measured one gives the drawn length, which is foreshortened, so it says
     * only what scale the sheet is drawn to.
     */
    public static StatedSizes of(
            List<Dimension> dimensions, Net net, IntPredicate isCorner, double mmPerUnit, List<String> assumptions) {
        List<Measure> typed = new ArrayList<>();
        List<Measure> measured = new ArrayList<>();
        List<Double> factors = new ArrayList<>();
        int unused = 0;
        for (Dimension dimension : dimensions) {
            int from = nodeAt(dimension.from(), net, isCorner);
            int to = nodeAt(dimension.to(), net, isCorner);
            if (from < 0 || to < 0 || from == to || !alongAnEdge(from, to, net)) {
                unused += dimension.typed() ? 1 : 0;
                continue;
            }
            (dimension.typed() ? typed : measured).add(new Measure(net.at(from), net.at(to), dimension.mm()));
            if (!dimension.typed()) {
                factors.add(dimension.mm() / (dimension.from().distance(dimension.to()) * mmPerUnit));
            }
        }
        if (unused > 0) {
            assumptions.add("typed dimensions that do not run along an edge between corners were not used: " + unused);
        }
        if (!typed.isEmpty() || factors.isEmpty()) {
            return new StatedSizes(mmPerUnit, typed);
        }
        double factor = factors.get(0);
        if (Collections.max(factors) > (1 + PRINTED) * Collections.min(factors)) {
            return new StatedSizes(mmPerUnit, measured); // each axis has a factor of its own
        }
        List<Measure> fixed = isFullSizeIsometric(measured, net) ? measured : List.of();
        if (Math.abs(factor - 1) < 1e-9) {
            return new StatedSizes(mmPerUnit, fixed);
        }
        assumptions.add("the dimensions state " + Decimals.figures(factor, 6)
                + " times the drawn lengths, which sets the scale");
        return new StatedSizes(mmPerUnit * factor, fixed);
    }

    /** Along the axes of an isometric, a measured length is the true one, unless it is a foreshortened round size. */
    private static boolean isFullSizeIsometric(List<Measure> measured, Net net) {
        long onAxes = IntStream.range(0, net.pieces().size())
                .mapToObj(net::vector)
                .filter(StatedSizes::isIsometricAxis)
                .filter(v -> Math.abs(v.x()) > Math.abs(v.y()))
                .map(v -> v.x() * v.y() > 0)
                .distinct()
                .count();
        return onAxes == 2
                && measured.stream().allMatch(m -> isIsometricAxis(m.to().minus(m.from())))
                && IsometricScale.byRoundSizes(
                                        measured.stream().map(Measure::mm).toList(), LAST_DIGIT)
                                .orElse(IsometricScale.FULL_SIZE)
                        == IsometricScale.FULL_SIZE;
    }

    private static boolean isIsometricAxis(Vec2 line) {
        return Math.abs(Math.IEEEremainder(Math.atan2(line.x(), line.y()), Math.PI / 3)) < PRINTED;
    }

    /**
     * Whether a dimension's text only repeats the length as drawn, as that of an exploded dimension does. A round
     * length that is drawn so is no accident, and says that its edge is full size.
     */
    public static boolean repeatsDrawnLength(Dimension dimension, double mmPerUnit) {
        double drawn = dimension.from().distance(dimension.to()) * mmPerUnit;
        return Math.abs(dimension.mm() / drawn - 1) <= PRINTED
                && !(dimension.mm() % 0.5 == 0 && Math.abs(dimension.mm() - drawn) < LAST_DIGIT);
    }

    /** The width and height of the part in each flat view, at the scale that the view's own dimensions give. */
    public static List<Vec2> ofFlatViews(List<Envelope> views, List<Dimension> dimensions, double mmPerUnit) {
        double stated = Quantiles.median(dimensions.stream()
                .filter(d -> views.stream().anyMatch(view -> holds(view, d)))
                .mapToDouble(d -> d.mm() / d.from().distance(d.to())));
        return views.stream()
                .map(view -> new Vec2(view.getWidth(), view.getHeight()).times(stated > 0 ? stated : mmPerUnit))
                .toList();
    }

    /** Whether a dimension runs level or upright between two points of a view. */
    private static boolean holds(Envelope view, Dimension dimension) {
        Envelope span = Flat.bounds(List.of(dimension.from(), dimension.to()));
        Envelope around = new Envelope(view);
        around.expandBy(SNAP * view.getDiameter());
        return around.covers(span) && span.minExtent() < PRINTED * span.maxExtent();
    }

    private static int nodeAt(Vec2 p, Net net, IntPredicate isCorner) {
        return net.nodesNear(p, SNAP * net.size()).stream()
                .filter(node -> isCorner.test(node) && net.incident(node).size() > 1)
                .findFirst()
                .orElse(-1);
    }

    private static boolean alongAnEdge(int from, int to, Net net) {
        Vec2 span = net.at(to).minus(net.at(from));
        return Stream.concat(net.incident(from).stream(), net.incident(to).stream())
                .anyMatch(piece -> Net.parallel(net.vector(piece), span, 0.02));
    }
}
