package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Reads the boundaries of a HATCH. */
final class Hatches {

    /** In group 92 of a boundary path: it is a polyline, and not a list of edges. */
    private static final int POLYLINE = 2;

    /** Group 72 of a straight edge. */
    private static final int LINE = 1;

    /** Group 72 of a circular edge. */
    private static final int ARC = 2;

    /** Group 72 of an elliptic edge. */
    private static final int ELLIPSE = 3;

    /** The turn between two points of an arc, in radians. */
    private static final double ARC_STEP = 0.05;

    private Hatches() {}

    /** Each boundary starts at a group 92, and the hatch style, group 75, follows the last. */
    static List<List<Vec2>> loops(Entity e) {
        List<List<Vec2>> loops = new ArrayList<>();
        int end = e.find(75, 0) < 0 ? e.size() : e.find(75, 0);
        for (int start = e.find(92, 0); start >= 0 && start < end; ) {
            int next = e.find(92, start + 1);
            int stop = next < 0 ? end : Math.min(next, end);
            List<Vec2> loop = new ArrayList<>();
            if (((int) e.numberAt(start) & POLYLINE) != 0) {
                polyline(e, start, stop, loop);
            } else {
                for (int at = e.find(72, start); at >= 0 && at < stop; at = e.find(72, at + 1)) {
                    int after = e.find(72, at + 1);
                    edge(e, at, after < 0 ? stop : Math.min(after, stop), loop);
                }
            }
            loops.add(loop);
            start = next;
        }
        return loops;
    }

    private static void polyline(Entity e, int start, int stop, List<Vec2> loop) {
        List<Vec2> corners = new ArrayList<>();
        List<Double> bulges = new ArrayList<>();
        for (int i = start; i < stop; i++) {
            if (e.codeAt(i) == 10) {
                corners.add(flat(e, i));
                bulges.add(i + 2 < stop && e.codeAt(i + 2) == 42 ? e.numberAt(i + 2) : 0);
            }
        }
        for (int i = 0; i < corners.size(); i++) {
            Vec2 from = corners.get(i);
            Vec2 to = corners.get((i + 1) % corners.size());
            double bulge = bulges.get(i);
            loop.add(from);
            if (Math.abs(bulge) > 1e-6) {
                Vec2 centre = from.towards(to, 0.5).plus(left(to.minus(from)).times((1 / bulge - bulge) / 4));
                arc(centre, from.minus(centre), 1, 0, 4 * Math.atan(bulge), loop);
            }
        }
    }

    /** A spline is taken as its control polygon, which is near enough to say where the material is. */
    private static void edge(Entity e, int start, int stop, List<Vec2> loop) {
        int type = (int) e.numberAt(start);
        Map<Integer, Double> values = new HashMap<>();
        List<Vec2> points = new ArrayList<>();
        for (int i = start + 1; i < stop; i++) {
            int code = e.codeAt(i);
            if (code == 10 || (code == 11 && (type == LINE || type == ELLIPSE))) {
                points.add(flat(e, i));
            } else if (code == 40 || code == 50 || code == 51 || code == 73) {
                values.put(code, e.numberAt(i));
            }
        }
        if ((type != ARC && type != ELLIPSE) || points.isEmpty()) {
            loop.addAll(points);
            return;
        }
        double size = values.getOrDefault(40, 0.0);
        double first = Math.toRadians(values.getOrDefault(50, 0.0));
        double sweep = Angles.positive(Math.toRadians(values.getOrDefault(51, 360.0)) - first, Angles.TURN);
        // The angles of a clockwise arc are measured clockwise.
        double sense = values.getOrDefault(73, 1.0) == 0 ? -1 : 1;
        Vec2 major = type == ARC ? new Vec2(size, 0) : points.get(points.size() - 1);
        arc(
                points.get(0),
                major,
                type == ARC ? 1 : size,
                sense * first,
                sense * (sweep < 1e-9 ? Angles.TURN : sweep),
                loop);
    }

    private static void arc(Vec2 centre, Vec2 major, double ratio, double start, double sweep, List<Vec2> loop) {
        Conic conic = new Conic(centre, major, left(major).times(ratio), 0, Angles.TURN);
        for (double t : Angles.spaced(start, start + sweep, 1 + (int) (Math.abs(sweep) / ARC_STEP))) {
            Limit.POINTS.add(loop, conic.point(t));
        }
    }

    private static Vec2 flat(Entity e, int i) {
        Vec3 p = e.pointAt(i);
        return new Vec2(p.x(), p.y());
    }

    private static Vec2 left(Vec2 v) {
        return new Vec2(-v.y(), v.x());
    }
}
