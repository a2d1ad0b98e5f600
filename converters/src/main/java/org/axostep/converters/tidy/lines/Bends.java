package org.axostep.converters.tidy.lines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.sheet.LineFigure;
import org.axostep.converters.tidy.sheet.SheetLines;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Tells the curved edges of the part, which are refused, from the curves in its annotation. */
public final class Bends {
    /** So many gentle turns in a row, with no edge leaving any of them, are a curve that was exported as short lines. */
    private static final int FEWEST_TURNS = 10;

    /** The sine of the sharpest turn within such a curve: a circle of 26 chords or more turns by less. */
    private static final double SHARPEST_TURN = Math.sin(Math.toRadians(14));
    /** A curve that ends within this share of the part's size of one of its lines is joined to it. */
    private static final double TOUCH = 0.005;

    /** More problems of one kind would bury the first. */
    private static final int MOST_REPORTED = 20;

    private Bends() {}

    /** The curves that were drawn as chains of short lines, each as its turning points. */
    public static List<Curve> flattened(SheetLines sheet) {
        Net net = sheet.net;
        UnionFind chains = new UnionFind(net.pieces().size());
        List<Integer> turns = new ArrayList<>();
        for (int node = 0; node < net.nodes().size(); node++) {
            List<Integer> both = sheet.at(node);
            if (both.size() == 2 && Net.parallel(net.vector(both.get(0)), net.vector(both.get(1)), SHARPEST_TURN)) {
                chains.union(both.get(0), both.get(1));
                turns.add(node);
            }
        }
        Map<Integer, List<Integer>> byChain = new LinkedHashMap<>();
        turns.forEach(node -> byChain.computeIfAbsent(chains.find(sheet.at(node).get(0)), root -> new ArrayList<>())
                .add(node));
        List<Curve> curves = new ArrayList<>();
        for (List<Integer> chain : byChain.values()) {
            List<Vec2> points = chain.stream().map(net::at).toList();
            if (chain.size() >= FEWEST_TURNS && bends(points)) {
                curves.add(new Curve(
                        points, net.piece(sheet.at(chain.get(0)).get(0)).line().layer()));
            }
        }
        return curves;
    }

    /** Whether points stand well off the line through the two that are farthest apart. */
    private static boolean bends(List<Vec2> points) {
        Vec2 a = Collections.max(points, Comparator.comparingDouble(points.get(0)::distance));
        Vec2 b = Collections.max(points, Comparator.comparingDouble(a::distance));
        return points.stream().anyMatch(p -> Flat.distanceToSegment(p, a, b) > 0.01 * a.distance(b));
    }

    /** Refuses the drawing if any of the curves belongs to the part. With no bodies, the curves may be all there is. */
    public static void check(
            List<Curve> curves, Net drawn, SheetLines sheet, List<LineFigure> bodies, Deadline deadline) {
        double size = bodies.isEmpty() ? sheet.net.size() : bodies.get(0).size();
        List<Problem> problems = new ArrayList<>();
        for (Curve curve : curves) {
            deadline.check();
            List<Vec2> points = curve.points();
            if (problems.size() < MOST_REPORTED
                    && !isNote(points, drawn, sheet, size)
                    && (bodies.isEmpty() || isOn(points, sheet, bodies, size) || isRoundBody(points, size))) {
                problems.add(Problem.of(
                                ProblemCode.CURVED_EDGE,
                                "The part has a curved edge here, and only straight ones"
                                        + " are converted. Redraw it with straight lines or, if it is annotation, leave its layer out.")
                        .at(points.get(points.size() / 2)));
            }
        }
        if (!problems.isEmpty()) {
            throw new Refusal(problems);
        }
    }

    /** Whether a curve is a balloon around a text, the arc of an angle, or the dot at the end of a leader. */
    public static boolean isNote(List<Vec2> points, Net drawn, SheetLines sheet, double size) {
        Envelope box = Flat.bounds(points);
        Vec2 centre = new Vec2(box.centre().x, box.centre().y);
        Vec2 middle = points.get(points.size() / 2);
        if (!isClosed(points)) {
            return sheet.labelsBy(middle, middle).stream()
                    .anyMatch(label -> label.text().endsWith("°"));
        }
        double radius = box.maxExtent() / 2;
        return box.minExtent() > 0.95 * box.maxExtent()
                && (sheet.labelsBy(centre, centre).stream()
                                .anyMatch(
                                        label -> label.at().distance(centre) < radius && radius < 2.5 * label.height())
                        || (radius < 0.02 * size
                                && drawn.nodesNear(centre, radius / 4).stream()
                                        .anyMatch(node -> drawn.incident(node).size() == 1)));
    }

    private static boolean isOn(List<Vec2> points, SheetLines sheet, List<LineFigure> bodies, double size) {
        return bodies.stream().anyMatch(body -> points.stream().anyMatch(body::surrounds))
                || Stream.of(points.get(0), points.get(points.size() - 1))
                        .anyMatch(end ->
                                sheet.net.piecesNear(end, TOUCH * size).stream().anyMatch(sheet::has));
    }

    /** Whether a curve is the end of a cylinder or cone beside the part: a sizeable ellipse. A flat view shows a circle. */
    private static boolean isRoundBody(List<Vec2> points, double size) {
        if (!isClosed(points)) {
            return false;
        }
        Envelope box = Flat.bounds(points);
        Vec2 centre = new Vec2(box.centre().x, box.centre().y);
        double longest = points.stream().mapToDouble(centre::distance).max().orElse(0);
        double shortest = points.stream().mapToDouble(centre::distance).min().orElse(0);
        double ellipse = Math.PI * longest * shortest;
        return longest > 0.05 * size
                && longest > 1.2 * shortest
                && Math.abs(Math.abs(Flat.area(points)) / ellipse - 1) < 0.06;
    }

    private static boolean isClosed(List<Vec2> points) {
        return points.get(0).distance(points.get(points.size() - 1)) <= 0.01 * Flat.size(points);
    }
}
