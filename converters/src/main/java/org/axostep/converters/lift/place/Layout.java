package org.axostep.converters.lift.place;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.lift.depth.Slant;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.verify.DrawnStyles;
import org.axostep.converters.lift.verify.Scene;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * Depths for some or all of a figure's pieces. Every loop counts as a sheet, and two sheets at one depth cancel, which is
 * how the mouth of a hole opens the face that it lies in.
 */
public final class Layout {
    /** For an edge that passes through another piece's face. */
    private static final double PIERCING = 6;
    /** For an edge that is drawn seen where it would be hidden, or the other way round. */
    static final double WRONG_STYLE = 2;
    /** Some CAD programs draw a partly hidden edge in one style throughout. */
    private static final double PARTLY_WRONG_STYLE = 0.3;

    public final Scene scene;
    /** Not a number until the corner's piece is placed. */
    public final double[] depths;

    final @Nullable Slant[] planes;
    /** For each placed piece, how it was placed. */
    final @Nullable Mate[] seats;
    /** The cost of the seats and of all placed edges. */
    double cost;

    Layout(Scene scene) {
        this.scene = scene;
        depths = new double[scene.figure.points.length];
        Arrays.fill(depths, Double.NaN);
        planes = new Slant[scene.figure.loops.length];
        seats = new Mate[scene.figure.pieces.size()];
    }

    Layout(Layout other) {
        scene = other.scene;
        depths = other.depths.clone();
        planes = other.planes.clone();
        seats = other.seats.clone();
        cost = other.cost;
    }

    public List<Mate> placed() {
        return Arrays.stream(seats).filter(Objects::nonNull).toList();
    }

    /** Whether every piece is joined and the dashes confirm it, so that a wider search has nothing to add. */
    boolean isBorneOut() {
        return cost - placed().stream().mapToDouble(Mate::cost).sum() < WRONG_STYLE
                && placed().stream().noneMatch(seat -> seat.role() == Mate.Role.APART)
                && scene.samples.stream().anyMatch(samples -> !samples.isEmpty());
    }

    /** Gives a piece its depths, leaving the cost as it is. */
    void put(int piece, double[] own) {
        SplitReading figure = scene.figure;
        System.arraycopy(
                own,
                0,
                depths,
                figure.firstCorner[piece],
                figure.pieces.get(piece).size());
        for (int loop = figure.firstLoop[piece]; loop < figure.firstLoop[piece + 1]; loop++) {
            planes[loop] =
                    scene.anchors[loop].length == 0 ? null : Slant.through(figure.points, depths, scene.anchors[loop]);
        }
    }

    void remove(int piece) {
        SplitReading figure = scene.figure;
        Arrays.fill(depths, figure.firstCorner[piece], figure.firstCorner[piece + 1], Double.NaN);
        Arrays.fill(planes, figure.firstLoop[piece], figure.firstLoop[piece + 1], null);
    }

    /** The cost of the placed edges that a piece can touch or hide. */
    double costAround(int piece) {
        double sum = 0;
        for (int edge : scene.affected.get(piece)) {
            if (!Double.isNaN(depths[scene.figure.edges[edge][0]])) {
                sum += styleCost(edge) + (pierces(edge) ? PIERCING : 0);
            }
        }
        return sum;
    }

    /** Draws the edge again with hidden lines, and compares. */
    double styleCost(int edge) {
        List<Scene.Sample> samples = scene.samples.get(edge);
        int wrong = 0;
        boolean oneStyle = true;
        for (Scene.Sample sample : samples) {
            wrong += isHidden(edge, sample) == (sample.style() == DrawnStyles.Style.SOLID) ? 1 : 0;
            oneStyle &= sample.style() == samples.get(0).style();
        }
        if (wrong == 0) {
            return 0;
        }
        boolean excused = wrong < samples.size()
                && (oneStyle || 4 * wrong <= samples.size())
                && !scene.figure.reading.completed();
        return excused ? PARTLY_WRONG_STYLE : WRONG_STYLE;
    }

    /** Whether a loop lies in another's plane. */
    boolean isFlush(Scene.Joint joint) {
        return isFlush(joint.own(), joint.other());
    }

    private boolean isFlush(int loop, int other) {
        Slant plane = planes[other];
        if (plane == null) {
            return false;
        }
        double tolerance = tolerance(plane);
        for (int corner : scene.figure.loops[loop]) {
            if (!(Math.abs(depths[corner] - plane.depth(scene.figure.points[corner])) <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a point is inside the material of the pieces other than this one, by the parity of the sheets before it. */
    boolean isInside(Vec2 point, double depth, int piece) {
        boolean inside = false;
        for (int loop : scene.covering(point)) {
            Slant plane = planes[loop];
            inside ^= plane != null && scene.figure.pieceOfLoop(loop) != piece && plane.depth(point) > depth;
        }
        return inside;
    }

    private boolean isHidden(int edge, Scene.Sample sample) {
        int[] ends = scene.figure.edges[edge];
        double depth = depths[ends[0]] + sample.at() * (depths[ends[1]] - depths[ends[0]]);
        for (int loop : sample.grazes()) {
            Slant plane = planes[loop];
            if (plane != null && plane.depth(sample.point()) > depth) {
                return true;
            }
        }
        for (int loop : sample.covers()) {
            Slant plane = planes[loop];
            // Where the drawing shows no line, any sheet in front will do; to call a solid line wrong, it must be
            // clearly in front.
            if (plane != null
                    && plane.depth(sample.point())
                            > depth + (sample.style() == DrawnStyles.Style.SOLID ? 1 : 0.1) * tolerance(plane)
                    && !isOpened(loop, sample.covers())) {
                return true;
            }
        }
        return false;
    }

    /** Whether an odd number of these loops lie in the plane of one of them, besides itself. */
    private boolean isOpened(int loop, int[] overlapping) {
        boolean opened = false;
        for (int other : overlapping) {
            opened ^= other != loop && planes[other] != null && (isFlush(loop, other) || isFlush(other, loop));
        }
        return opened;
    }

    private boolean pierces(int edge) {
        int[] ends = scene.figure.edges[edge];
        Vec2 from = scene.figure.points[ends[0]];
        Vec2 to = scene.figure.points[ends[1]];
        for (int loop : scene.obstacles[edge]) {
            Slant plane = planes[loop];
            if (plane == null) {
                continue;
            }
            double first = depths[ends[0]] - plane.depth(from);
            double second = depths[ends[1]] - plane.depth(to);
            if (first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > tolerance(plane)) {
                Vec2 point = from.towards(to, first / (first - second));
                if (scene.surrounds(loop, point) && !isOpened(loop, scene.covering(point))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A precise drawing can afford a wide margin; in a rough one it would join faces that are apart. */
    private double tolerance(Slant plane) {
        return Math.min(0.05, (scene.figure.noise < Precision.EXACT ? 10 : 4) * scene.figure.noise * plane.steepness());
    }
}
