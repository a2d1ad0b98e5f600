package org.axostep.converters.read.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.axostep.schemas.Vec2;

/** Draws lines across a hatched area. Its own pattern says no more than that the area is cut. */
public final class HatchRows {
    /** The lines across the diagonal of one area: enough to mark a wall of a hundredth of its size. */
    private static final int ROWS = 60;

    private HatchRows() {}

    /** The ends of each line across the area within some loops. */
    public static List<List<Vec2>> across(List<List<Vec2>> loops) {
        Vec2 way = new Vec2(1, 1).unit();
        DoubleSummaryStatistics across =
                loops.stream().flatMap(List::stream).mapToDouble(way::cross).summaryStatistics();
        List<List<Vec2>> lines = new ArrayList<>();
        for (int row = 0; row < ROWS && across.getCount() > 2; row++) {
            double level = across.getMin() + (row + 0.5) / ROWS * (across.getMax() - across.getMin());
            List<Vec2> crossings = crossings(loops, way, level);
            for (int i = 1; i < crossings.size(); i += 2) {
                Limit.LINES.add(lines, crossings.subList(i - 1, i + 1));
            }
        }
        return lines;
    }

    private static List<Vec2> crossings(List<List<Vec2>> loops, Vec2 way, double level) {
        List<Vec2> crossings = new ArrayList<>();
        for (List<Vec2> loop : loops) {
            for (int i = 0; i < loop.size(); i++) {
                Vec2 a = loop.get(i);
                Vec2 b = loop.get((i + 1) % loop.size());
                double overA = way.cross(a) - level;
                double overB = way.cross(b) - level;
                if (overA > 0 != overB > 0) {
                    crossings.add(a.towards(b, overA / (overA - overB)));
                }
            }
        }
        crossings.sort(Comparator.comparingDouble(way::dot));
        return crossings;
    }
}
