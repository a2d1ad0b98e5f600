package org.axostep.converters.kernel.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * The polygons of a face in its chart's rectangle. A run of the outline that ends on the border is joined along the
 * border to the next that starts there. Both sides of a slit get the same points, and a tip's side is all one point.
 */
final class Rings {
    /** The most steps across a face along one axis. */
    private static final int MOST_STEPS = 400;

    /** The places along each axis at which a surface's bending is measured. */
    private static final int PROBES = 6;

    private final Chart chart;
    private final Stations stations;
    private final double[] low = new double[2];
    private final double[] high = new double[2];
    private final double[] steps = {1, 1};
    private final List<List<Chart.Node>> rings = new ArrayList<>();

    /** The points on the border, by their places on its low sides. A tip has NaN for the value that does not matter. */
    private final Map<Vec2, Integer> shared = new HashMap<>();

    Rings(Chart chart, Stations stations) {
        this.chart = chart;
        this.stations = stations;
        List<List<Chart.Node>> runs = new ArrayList<>();
        chart.outline().forEach(loop -> cut(loop, runs));
        Envelope reach = extent(Stream.concat(runs.stream(), rings.stream()).toList());
        if (chart.surface() instanceof Plane) {
            return;
        }
        frame(0, reach.getMinX(), reach.getMaxX());
        frame(1, reach.getMinY(), reach.getMaxY());
        List<List<Chart.Node>> joined = join(runs);
        boolean closed = IntStream.range(0, 2).allMatch(axis -> chart.period(axis) > 0 || chart.tips(axis).length == 2);
        if (runs.isEmpty() && closed && rings.stream().mapToDouble(Rings::area).sum() <= 0) {
            joined.add(IntStream.range(0, 4).mapToObj(this::corner).toList());
        }
        measure(extent(Stream.concat(joined.stream(), rings.stream()).toList()));
        joined.forEach(ring -> rings.add(filled(ring)));
    }

    /** Outer rings run anticlockwise, and holes clockwise. */
    List<List<Chart.Node>> all() {
        return rings;
    }

    /** How far along an axis a chord may go. */
    double step(int axis) {
        return steps[axis];
    }

    static double area(List<Chart.Node> ring) {
        return Flat.area(ring.stream().map(Chart.Node::uv).toList());
    }

    private static Envelope extent(List<List<Chart.Node>> lists) {
        return Flat.bounds(
                lists.stream().flatMap(List::stream).map(Chart.Node::uv).toList());
    }

    private void cut(List<Chart.Side> loop, List<List<Chart.Node>> runs) {
        int first = IntStream.range(0, loop.size())
                .filter(i -> loop.get(i).fromBorder())
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            rings.add(loop.stream().map(Chart.Side::from).toList());
            return;
        }
        List<Chart.Node> run = new ArrayList<>();
        for (int i = 0; i < loop.size(); i++) {
            Chart.Side side = loop.get((first + i) % loop.size());
            run.add(side.from());
            if (side.toBorder()) {
                run.add(side.to());
                runs.add(run);
                run = new ArrayList<>();
            }
        }
    }

    private void frame(int axis, double least, double most) {
        double[] tips = chart.tips(axis);
        if (chart.period(axis) > 0) {
            low[axis] = chart.slit(axis);
            high[axis] = chart.slit(axis) + chart.period(axis);
            return;
        }
        double margin = most > least ? most - least : 1;
        low[axis] = tips.length == 2 ? tips[0] : least - margin;
        high[axis] = tips.length == 2 ? tips[1] : most + margin;
        if (tips.length == 1) {
            (tips[0] < (least + most) / 2 ? low : high)[axis] = tips[0];
        }
    }

    /** Closes the runs into rings, with the rectangle's corners that lie between them. */
    private List<List<Chart.Node>> join(List<List<Chart.Node>> runs) {
        List<List<Chart.Node>> joined = new ArrayList<>();
        List<List<Chart.Node>> waiting = new ArrayList<>(runs);
        for (List<Chart.Node> run : runs) {
            shared.put(key(run.get(0).uv()), run.get(0).point());
        }
        while (!waiting.isEmpty()) {
            List<Chart.Node> ring = new ArrayList<>();
            List<Chart.Node> first = waiting.get(0);
            List<Chart.Node> run = first;
            do {
                ring.addAll(run);
                double end = around(run.get(run.size() - 1).uv());
                ToDoubleFunction<List<Chart.Node>> ahead =
                        other -> Angles.positive(around(other.get(0).uv()) - end, 4);
                run = Collections.min(waiting, Comparator.comparingDouble(ahead));
                waiting.remove(run);
                for (int corner = (int) end + 1; corner < end + ahead.applyAsDouble(run); corner++) {
                    ring.add(corner(corner % 4));
                }
            } while (!run.equals(first));
            joined.add(ring);
        }
        return joined;
    }

    /** How far round the border a place is, anticlockwise from the lowest corner, with 1 for each side. */
    private double around(Vec2 uv) {
        double x = (uv.x() - low[0]) / (high[0] - low[0]);
        double y = (uv.y() - low[1]) / (high[1] - low[1]);
        double nearest = Math.min(Math.min(x, 1 - x), Math.min(y, 1 - y));
        return nearest == y ? x : nearest == 1 - x ? 1 + y : nearest == 1 - y ? 3 - x : 4 - y;
    }

    private Chart.Node corner(int number) {
        return node(new Vec2(number == 1 || number == 2 ? high[0] : low[0], number > 1 ? high[1] : low[1]));
    }

    private Chart.Node node(Vec2 uv) {
        return new Chart.Node(
                shared.computeIfAbsent(
                        key(uv), key -> stations.add(chart.surface().point(uv.x(), uv.y()))),
                uv);
    }

    private Vec2 key(Vec2 uv) {
        Vec2 key = uv;
        for (int axis = 0; axis < 2; axis++) {
            for (double tip : chart.tips(axis)) {
                if (Math.abs(Chart.get(uv, axis) - tip) < 1e-9 * (high[axis] - low[axis])) {
                    return Chart.with(new Vec2(Double.NaN, Double.NaN), axis, tip);
                }
            }
            key = chart.period(axis) > 0 && Chart.get(uv, axis) == high[axis] ? Chart.with(key, axis, low[axis]) : key;
        }
        return key;
    }

    /** Finds the steps from the sag and the turn of chords on a grid. A straight direction needs only one. */
    private void measure(Envelope reach) {
        Surface surface = chart.surface();
        for (int axis = 0; axis < 2; axis++) {
            double span = axis == 0 ? reach.getWidth() : reach.getHeight();
            Vec2 half = Chart.with(Vec2.ZERO, axis, span / PROBES / 2);
            double count = 0.5;
            for (int i = 0; i < PROBES * PROBES; i++) {
                Vec2 uv = new Vec2(
                        reach.getMinX() + reach.getWidth() * (i % PROBES + 0.5) / PROBES,
                        reach.getMinY() + reach.getHeight() * (Math.floorDiv(i, PROBES) + 0.5) / PROBES);
                Vec3 from = surface.point(uv.x() - half.x(), uv.y() - half.y());
                Vec3 to = surface.point(uv.x() + half.x(), uv.y() + half.y());
                double sag = StraightLine.through(from, to).distance(surface.point(uv.x(), uv.y()));
                double turn = sag < stations.chord() / 1000 ? 0 : 4 * Math.atan(2 * sag / from.distance(to));
                count = Math.max(count, PROBES * Math.max(Math.sqrt(sag / stations.chord()), turn / Stations.TURN));
            }
            steps[axis] = span > 0 ? span / Math.min(count, MOST_STEPS) : 1;
        }
    }

    /** The ring with a point at each step along the border. */
    private List<Chart.Node> filled(List<Chart.Node> ring) {
        List<Chart.Node> all = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            Vec2 from = ring.get(i).uv();
            Vec2 to = ring.get((i + 1) % ring.size()).uv();
            if (!from.equals(to)) {
                all.add(ring.get(i));
            }
            for (int axis = 0; axis < 2; axis++) {
                if (isOnBorder(from, to, 1 - axis)) {
                    double start = Math.min(Chart.get(from, axis), Chart.get(to, axis));
                    double end = Math.max(Chart.get(from, axis), Chart.get(to, axis));
                    double[] values = Angles.spaced(start, end, (int) Math.ceil((end - start) / steps[axis] + 1e-9));
                    for (int k = 1; k + 1 < values.length; k++) {
                        double value = values[Chart.get(from, axis) == start ? k : values.length - 1 - k];
                        all.add(node(Chart.with(from, axis, value)));
                    }
                }
            }
        }
        return all;
    }

    private boolean isOnBorder(Vec2 from, Vec2 to, int axis) {
        double value = Chart.get(from, axis);
        return value == Chart.get(to, axis) && (value == low[axis] || value == high[axis]);
    }
}
