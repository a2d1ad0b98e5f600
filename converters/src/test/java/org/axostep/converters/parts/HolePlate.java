package org.axostep.converters.parts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A plate with round through holes. Its drawings and figures come from formulas, so any number of holes is quick. */
public record HolePlate(double length, double width, double thickness, List<Hole> holes) {
    private static final double TURN = 2 * Math.PI;

    public record Hole(Vec2 centre, double radius) {}

    /** Holes of 6, 8 and 10 mm at random, in rows 23 by 19 mm apart. The larger ones show their far rim in a pictorial. */
    public static HolePlate of(int count, long seed) {
        Random random = new Random(seed);
        int columns = (int) Math.ceil(Math.sqrt(count));
        int rows = (count + columns - 1) / columns;
        List<Hole> holes = IntStream.range(0, count)
                .mapToObj(i -> new Hole(
                        new Vec2(17 + 23.0 * (i % columns), 14 + 19.0 * Math.floorDiv(i, columns)),
                        3 + random.nextInt(3)))
                .toList();
        return new HolePlate(23 * columns + 14, 19 * rows + 11, 4, holes);
    }

    public int faces() {
        return 6 + holes.size();
    }

    public double volume() {
        return thickness
                * (length * width
                        - holes.stream()
                                .mapToDouble(h -> Math.PI * h.radius * h.radius)
                                .sum());
    }

    public Csg recipe() {
        return Csg.box(Vec3.ZERO, new Vec3(length, width, thickness))
                .minus(Csg.union(holes.stream()
                        .map(hole -> Csg.cylinder(at(hole, -1), at(hole, thickness + 1), hole.radius))
                        .toList()));
    }

    /** One view from above with its hidden lines, in random order. */
    public List<Trace> pictorial(Axes view) {
        List<Trace> traces = new ArrayList<>();
        Drawings.lines(PartBuilder.block(length, width, thickness).build().model(), view, Drawings.Hidden.DASHED)
                .forEach(line -> traces.add(Trace.line(line.from(), line.to(), line.style())));
        for (Hole hole : holes) {
            Vec2 a = view.x().times(hole.radius);
            Vec2 b = view.y().times(hole.radius);
            Conic near = new Conic(view.apply(at(hole, thickness)), a, b, 0, TURN);
            Conic far = new Conic(view.apply(at(hole, 0)), a, b, 0, TURN);
            // With the rims as unit circles, the far one shows where it lies within the near one.
            Vec2 apart = Conics.local(far, near.centre());
            double towards = Math.atan2(apart.y(), apart.x());
            double half = Math.acos(Math.min(1, apart.length() / 2));
            traces.add(Trace.arc(near, Style.SOLID));
            traces.add(Trace.arc(new Conic(far.centre(), a, b, towards + half, TURN - 2 * half), Style.HIDDEN));
            if (half > 0) {
                traces.add(Trace.arc(new Conic(far.centre(), a, b, towards - half, 2 * half), Style.SOLID));
            }
            for (double side : new double[] {towards - TURN / 4, towards + TURN / 4}) {
                traces.add(Trace.line(near.point(side), far.point(side), Style.HIDDEN));
            }
        }
        Collections.shuffle(traces, new Random(traces.size()));
        return traces;
    }

    /** The top, front and right views in third angle, with hidden lines, none twice and in random order. */
    public List<Trace> flatViews() {
        double gap = Math.max(20, length / 10);
        double low = -gap - thickness;
        double left = length + gap;
        List<Trace> traces = new ArrayList<>();
        traces.addAll(box(0, 0, length, width));
        traces.addAll(box(0, low, length, -gap));
        traces.addAll(box(left, low, left + width, -gap));
        for (Hole hole : holes) {
            double r = hole.radius;
            traces.add(Trace.arc(new Conic(hole.centre, new Vec2(r, 0), new Vec2(0, r), 0, TURN), Style.SOLID));
            for (double middle : new double[] {hole.centre.x(), left + hole.centre.y()}) {
                for (double x : new double[] {middle - r, middle + r}) {
                    traces.add(Trace.line(new Vec2(x, low), new Vec2(x, -gap), Style.HIDDEN));
                }
            }
        }
        Collections.shuffle(traces, new Random(traces.size()));
        return traces.stream().distinct().toList();
    }

    private static List<Trace> box(double left, double low, double right, double high) {
        List<Vec2> corners = Outlines.of(left, low, right, low, right, high, left, high);
        return IntStream.range(0, 4)
                .mapToObj(i -> Trace.line(corners.get(i), corners.get((i + 1) % 4), Style.SOLID))
                .toList();
    }

    private static Vec3 at(Hole hole, double height) {
        return new Vec3(hole.centre.x(), hole.centre.y(), height);
    }
}
