package org.axostep.converters.tidy.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.axostep.converters.support.Decimals;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.schemas.Drawing.Dimension;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Vec2;

/**
 * What a drawing's dimensions say of the part's size.
 *
 * @param mmPerUnit the drawing's own scale, times the factor that its measured dimensions agree on
 * @param measures the true distances between corners
 */
public record Scale(double mmPerUnit, List<Measure> measures) {
    /** A dimension's point this share of the drawing's size from a corner is meant to be on it. */
    private static final double SNAP = 0.005;
    /** A printed length is rounded by up to this share. */
    private static final double PRINTED = 0.002;

    /**
     * A typed dimension gives a true distance. A measured one gives the drawn length, which is foreshortened, so it says
     * only what scale the sheet is drawn to.
     */
    public static Scale of(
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
            return new Scale(mmPerUnit, typed);
        }
        double factor = factors.get(0);
        if (Collections.max(factors) > (1 + PRINTED) * Collections.min(factors)) {
            return new Scale(mmPerUnit, measured); // each axis has a factor of its own
        }
        if (Math.abs(factor - 1) < 1e-9) {
            return new Scale(mmPerUnit, List.of());
        }
        assumptions.add("the dimensions state " + Decimals.figures(factor, 6)
                + " times the drawn lengths, which sets the scale");
        return new Scale(mmPerUnit * factor, List.of());
    }

    /** Whether a dimension's text only repeats the length as drawn, as that of an exploded dimension does. */
    public static boolean repeatsDrawnLength(Dimension dimension, double mmPerUnit) {
        return Math.abs(dimension.mm() / (dimension.from().distance(dimension.to()) * mmPerUnit) - 1) <= PRINTED;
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
