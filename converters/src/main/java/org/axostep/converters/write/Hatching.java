package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Sections.Region;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/** Draws a section: its outlines, filled with parallel lines. */
final class Hatching {
    /** So many lines cross a square section from corner to corner. */
    private static final int LINES = 48;

    /** An island narrower than two gaps gets closer lines, so that it does not look like a hole. */
    private static final int LEAST_LINES = 2;

    /** 45 degrees, or 30 or 60 where much of the outline runs at 45. */
    private static final List<Vec2> SLOPES =
            List.of(new Vec2(1, 1).unit(), new Vec2(Math.sqrt(3), 1).unit(), new Vec2(1, Math.sqrt(3)).unit());

    /** The sine of the angle, about 5 degrees, within which an edge is taken for one of the lines. */
    private static final double PARALLEL = 0.09;

    private Hatching() {}

    static LineDrawing of(List<Region> regions) {
        List<List<Vec2>> loops =
                regions.stream().flatMap(region -> region.loops().stream()).toList();
        double gap = Flat.size(loops.stream().flatMap(List::stream).toList()) / LINES;
        Vec2 along = Collections.min(SLOPES, Comparator.comparingDouble(slope -> lengthAlong(slope, loops)));
        List<Trace> lines = new ArrayList<>();
        for (Region region : regions) {
            DoubleSummaryStatistics reach =
                    region.loops().get(0).stream().mapToDouble(along::cross).summaryStatistics();
            double width = reach.getMax() - reach.getMin();
            double step = Math.min(gap, width / LEAST_LINES);
            for (int i = 0; (i + 0.5) * step < width; i++) {
                fill(region, along, reach.getMin() + (i + 0.5) * step, lines);
            }
        }
        return new LineDrawing(
                regions.stream().flatMap(region -> outlines(region).stream()).toList(), List.of(), List.of(), lines);
    }

    private static List<List<Trace>> outlines(Region region) {
        return !region.outlines().isEmpty()
                ? region.outlines()
                : region.loops().stream()
                        .map(loop -> IntStream.range(0, loop.size())
                                .mapToObj(i ->
                                        Trace.line(loop.get(i), loop.get((i + 1) % loop.size()), Drawing.Style.SOLID))
                                .toList())
                        .toList();
    }

    private static double lengthAlong(Vec2 slope, List<List<Vec2>> loops) {
        double length = 0;
        for (List<Vec2> loop : loops) {
            for (int i = 0; i < loop.size(); i++) {
                Vec2 edge = loop.get((i + 1) % loop.size()).minus(loop.get(i));
                length += Math.abs(slope.cross(edge.unit())) < PARALLEL ? edge.length() : 0;
            }
        }
        return length;
    }

    /** Adds the stretches of one line that lie in the material. */
    private static void fill(Region region, Vec2 along, double level, List<Trace> lines) {
        List<Vec2> crossings = new ArrayList<>();
        for (List<Vec2> loop : region.loops()) {
            Vec2 a = loop.get(loop.size() - 1);
            for (Vec2 b : loop) {
                double from = along.cross(a) - level;
                double to = along.cross(b) - level;
                if ((from > 0) != (to > 0)) {
                    crossings.add(a.towards(b, from / (from - to)));
                }
                a = b;
            }
        }
        crossings.sort(Comparator.comparingDouble(along::dot));
        for (int i = 0; i + 1 < crossings.size(); i += 2) {
            lines.add(Trace.line(crossings.get(i), crossings.get(i + 1), Drawing.Style.SOLID));
        }
    }
}
