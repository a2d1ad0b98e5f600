package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.axostep.converters.geometry.Flat;
import org.axostep.schemas.Sections.Region;
import org.axostep.schemas.Vec2;

/** Draws a section: its outlines, filled with parallel lines. */
final class Hatching {
    /** So many lines cross a square section from corner to corner. */
    private static final int LINES = 48;

    /** An island narrower than two gaps gets closer lines, so that it does not look like a hole. */
    private static final int LEAST_LINES = 2;

    private static final Vec2 ALONG = new Vec2(1, 1).unit();
    private static final Vec2 ACROSS = new Vec2(-1, 1).unit();

    private Hatching() {}

    static Sheet of(List<Region> regions) {
        List<List<Vec2>> loops =
                regions.stream().flatMap(region -> region.loops().stream()).toList();
        double gap = Flat.size(loops.stream().flatMap(List::stream).toList()) / LINES;
        List<List<Vec2>> lines = new ArrayList<>();
        for (Region region : regions) {
            DoubleSummaryStatistics reach =
                    region.loops().get(0).stream().mapToDouble(ACROSS::dot).summaryStatistics();
            double width = reach.getMax() - reach.getMin();
            double step = Math.min(gap, width / LEAST_LINES);
            for (int i = 0; (i + 0.5) * step < width; i++) {
                fill(region, reach.getMin() + (i + 0.5) * step, lines);
            }
        }
        return new Sheet(loops, List.of(), List.of(), lines);
    }

    /** Adds the stretches of one line that lie in the material. */
    private static void fill(Region region, double level, List<List<Vec2>> lines) {
        List<Vec2> crossings = new ArrayList<>();
        for (List<Vec2> loop : region.loops()) {
            Vec2 a = loop.get(loop.size() - 1);
            for (Vec2 b : loop) {
                double from = ACROSS.dot(a) - level;
                double to = ACROSS.dot(b) - level;
                if ((from > 0) != (to > 0)) {
                    crossings.add(a.towards(b, from / (from - to)));
                }
                a = b;
            }
        }
        crossings.sort(Comparator.comparingDouble(ALONG::dot));
        for (int i = 0; i + 1 < crossings.size(); i += 2) {
            lines.add(List.of(crossings.get(i), crossings.get(i + 1)));
        }
    }
}
