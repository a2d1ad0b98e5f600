package org.axostep.converters.tidy.curves;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Trace;
import org.locationtech.jts.geom.Envelope;

/** Picks the pictorial view of a part with curves from the traces of a sheet. */
public final class PictorialPart {
    /** An end this share of the sheet's size from a trace is meant to be on it. */
    private static final double TOUCH = 1e-3;

    /** A border is nearly all level and upright lines. */
    private static final double BORDER = 0.9;

    /** A pictorial view has at least this share of its length in slanted lines and ellipses. */
    private static final double SLANTED = 0.1;

    /** A pictorial figure beside the part and under this share of its size is a logo or symbol. */
    private static final double SYMBOL = 0.25;

    private PictorialPart() {}

    /**
     * The traces of the part, with its centre lines; none if the sheet has no pictorial figure, or that has no curve.
     * The kinds of what is left out are added to {@code aside}.
     */
    public static List<Trace> of(CurveTracer.Traced sheet, Set<String> aside, Deadline deadline) {
        List<Trace> edges = sheet.traces().stream()
                .filter(trace -> trace.style() != Style.CENTRE)
                .toList();
        double size = Flat.size(
                edges.stream().flatMap(trace -> Polylines.of(trace, 1).stream()).toList());
        List<Island> islands = Island.of(edges, Math.max(2 * sheet.noise(), TOUCH * size), deadline);
        List<Island> outermost = new ArrayList<>();
        for (Island island : islands) {
            deadline.check();
            Optional<Island> around =
                    outermost.stream().filter(outer -> outer.overlaps(island)).findFirst();
            if (around.isPresent()) {
                around.get().traces.addAll(island.traces);
            } else if (isBorder(island, islands)) {
                aside.add("the border and title block");
            } else {
                outermost.add(island);
            }
        }
        List<Island> part = new ArrayList<>();
        for (Island island : outermost) {
            if (isPictorial(island, outermost.size() == 1)
                    && (part.isEmpty() || island.size() > SYMBOL * part.get(0).size())) {
                part.add(island);
            } else {
                aside.add("flat views, tables and symbols beside the part");
            }
        }
        if (part.stream().noneMatch(Island::hasCurve)) {
            return List.of();
        }
        Set<Trace> kept = new HashSet<>();
        part.forEach(island -> kept.addAll(island.traces));
        return sheet.traces().stream()
                .filter(trace -> kept.contains(trace) || (trace.style() == Style.CENTRE && crosses(trace, part)))
                .toList();
    }

    private static boolean isBorder(Island island, List<Island> all) {
        return island.square() > BORDER
                && island.fillsItsBox()
                && all.stream()
                        .anyMatch(inner -> inner.size() < island.size()
                                && island.box.covers(inner.box)
                                && inner.branched
                                && inner.slant() > SLANTED);
    }

    /** Circles show no depth, except in an oblique view; beside other figures, they are taken for a flat view's. */
    private static boolean isPictorial(Island island, boolean alone) {
        return island.branched
                && (island.slant() > 4 * SLANTED
                        || (island.hasEllipse() && island.slant() > SLANTED)
                        || (alone && (island.slant() > 0 || island.square() < 0.5)));
    }

    private static boolean crosses(Trace trace, List<Island> part) {
        Envelope box = Flat.bounds(Polylines.of(trace, 0.5));
        return part.stream().anyMatch(island -> island.box.intersects(box));
    }
}
