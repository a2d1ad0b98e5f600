package org.axostep.converters.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Strokes.Stroke;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** A seeded hand that misses corners, bows and shakes its lines, and rounds to whole pixels. */
public final class Sketcher {
    private final Random random;
    private final double miss;
    private final List<Stroke> strokes = new ArrayList<>();
    private final Map<Vec2, Vec2> places = new HashMap<>();
    private double clock;

    /** A hand whose ends miss by about so many pixels. */
    public Sketcher(long seed, double miss) {
        random = new Random(seed);
        this.miss = miss;
    }

    /** Lines scaled to a diagonal of 800 pixels, with the second coordinate pointing down. */
    public static List<Drawing.Line> onScreen(List<Drawing.Line> lines) {
        double scale = 800
                / Flat.size(lines.stream()
                        .flatMap(line -> List.of(line.from(), line.to()).stream())
                        .toList());
        return lines.stream()
                .map(line -> Drawing.Line.of(onScreen(line.from(), scale), onScreen(line.to(), scale), line.style()))
                .toList();
    }

    private static Vec2 onScreen(Vec2 p, double scale) {
        return new Vec2(Math.round(p.x() * scale * 16) / 16.0, Math.round(-p.y() * scale * 16) / 16.0);
    }

    public Strokes strokes() {
        return new Strokes(strokes);
    }

    /** Where this hand put a corner that belongs at {@code p}. */
    public Vec2 place(Vec2 p) {
        return places.computeIfAbsent(p, exact -> exact.plus(scatter(miss)));
    }

    /** Draws lines with the habits of people: several in one stroke, some twice, some in two parts. */
    public Sketcher sketch(List<Drawing.Line> lines) {
        List<Drawing.Line> left = new ArrayList<>(lines);
        while (!left.isEmpty()) {
            Drawing.Line line = left.remove(0);
            Vec2 from = place(line.from());
            Vec2 to = place(line.to());
            double habit = from.distance(to) > 150 ? random.nextDouble() : 1;
            if (line.style() == Drawing.Style.HIDDEN) {
                dashes(from, to);
            } else if (habit < 0.08) {
                draw(from, to).draw(to, from);
            } else if (habit < 0.14) {
                draw(from, from.towards(to, 0.6)).draw(from.towards(to, random.nextDouble(0.4, 0.6)), to);
            } else {
                List<Vec2> corners = new ArrayList<>(List.of(from, to));
                carryOn(line.to(), corners, left);
                draw(corners.toArray(Vec2[]::new));
            }
        }
        return this;
    }

    private void carryOn(Vec2 at, List<Vec2> corners, List<Drawing.Line> left) {
        for (Drawing.Line next : left) {
            if (next.style() == Drawing.Style.SOLID
                    && (next.from().equals(at) || next.to().equals(at))
                    && random.nextDouble() < 0.3) {
                Vec2 onward = next.from().equals(at) ? next.to() : next.from();
                left.remove(next);
                corners.add(place(onward));
                carryOn(onward, corners, left);
                return;
            }
        }
    }

    /** One stroke through these corners, slowing at each, and now and then with a hook as the pen lifts. */
    public Sketcher draw(Vec2... corners) {
        List<Vec2> points = new ArrayList<>();
        Vec2 from = aimAt(corners[0], corners[1]);
        for (int i = 1; i < corners.length; i++) {
            Vec2 to = aimAt(corners[i], corners[i - 1]);
            leg(from, to, points);
            from = to;
        }
        if (random.nextDouble() < 0.2) {
            points.add(from.plus(scatter(miss)));
        }
        return trace(points);
    }

    public Sketcher dashes(Vec2 from, Vec2 to) {
        int count = (int) Math.max(1, Math.round(from.distance(to) / 32));
        for (int i = 0; i < count; i++) {
            List<Vec2> points = new ArrayList<>();
            double stop = (i + random.nextDouble(0.5, 0.7)) / (count - 0.3);
            leg(
                    from.towards(to, (i + random.nextDouble(0.1)) / (count - 0.3))
                            .plus(scatter(miss / 3)),
                    from.towards(to, stop).plus(scatter(miss / 3)),
                    points);
            trace(points);
        }
        return this;
    }

    /** A zigzag from one place to another, so many pixels to either side. */
    public Sketcher scribble(Vec2 from, Vec2 to, double width, int legs) {
        Vec2 along = to.minus(from).unit();
        Vec2[] corners = new Vec2[legs + 1];
        for (int i = 0; i <= legs; i++) {
            corners[i] = from.towards(to, (double) i / legs)
                    .plus(new Vec2(-along.y(), along.x()).times(i % 2 == 0 ? width : -width));
        }
        return draw(corners);
    }

    /** A curve that drifts and shakes, and misses its ends. Dashed, it is cut up as the page does it. */
    public Sketcher curve(List<Vec2> way, Drawing.Style style) {
        Vec2 offset = scatter(miss);
        Vec2 drift = scatter(miss);
        Vec2 wave = scatter(miss / 2);
        List<Vec2> points = new ArrayList<>();
        for (Vec2 point : way) {
            double share = (double) points.size() / way.size();
            Vec2 aside = offset.plus(drift.times(2 * share - 1)).plus(wave.times(Math.sin(9 * share)));
            points.add(point.plus(aside).plus(scatter(0.1 * miss)));
        }
        if (style != Drawing.Style.HIDDEN) {
            return trace(points);
        }
        List<Vec2> even = evenlySpaced(points, 22 / 3.0);
        for (int i = 0; i + 2 < even.size(); i += 3) {
            trace(even.subList(i, i + 3));
        }
        return this;
    }

    /** One stroke through just these points, at a point each 8 ms. */
    public Sketcher trace(List<Vec2> points) {
        List<Double> times = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            clock += 8;
            times.add(clock);
        }
        strokes.add(new Stroke(
                points.stream()
                        .map(p -> new Vec2(Math.rint(p.x()), Math.rint(p.y())))
                        .toList(),
                times));
        return this;
    }

    private static List<Vec2> evenlySpaced(List<Vec2> points, double step) {
        LengthIndexedLine line = new LengthIndexedLine(new GeometryFactory()
                .createLineString(
                        points.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new)));
        int steps = (int) Math.max(1, Math.ceil(line.getEndIndex() / step));
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> line.extractPoint(line.getEndIndex() * i / steps))
                .map(p -> new Vec2(p.x, p.y))
                .toList();
    }

    private Vec2 aimAt(Vec2 corner, Vec2 other) {
        double care = Math.min(1, corner.distance(other) / 120 + 0.3);
        Vec2 overshoot = corner.minus(other).unit().times(random.nextGaussian() * miss);
        return corner.plus(scatter(miss).plus(overshoot).times(care));
    }

    private void leg(Vec2 from, Vec2 to, List<Vec2> points) {
        Vec2 run = to.minus(from);
        Vec2 side = new Vec2(-run.y(), run.x());
        double bow = random.nextGaussian() * 0.005 * miss;
        double wave = random.nextGaussian() * 0.002 * miss;
        int steps = 8 + (int) (run.length() / 5);
        for (int i = 0; i <= steps; i++) {
            double t = (1 - Math.cos(Math.PI * i / steps)) / 2;
            double aside = bow * Math.sin(Math.PI * t) + wave * Math.sin(3 * Math.PI * t);
            points.add(from.towards(to, t).plus(side.times(aside)).plus(scatter(0.1 * miss)));
        }
    }

    private Vec2 scatter(double deviation) {
        return new Vec2(random.nextGaussian(), random.nextGaussian()).times(deviation);
    }
}
