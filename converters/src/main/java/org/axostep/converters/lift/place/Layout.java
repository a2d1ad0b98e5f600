package org.axostep.converters.lift.place;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.view.DepthPlane;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.verify.DrawnStyles;
import org.axostep.converters.lift.verify.LoopOverlaps;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * Depths for some or all of a reading's pieces. Every loop counts as a filled face, and two in one plane cancel where
 * they overlap, which is how the mouth of a hole opens the face that it lies in.
 */
public final class Layout {
    /** For an edge that passes through another piece's face. */
    private static final double PIERCING = 6;
    /** For an edge that is drawn seen where it would be hidden, or the other way round. */
    static final double WRONG_STYLE = 2;
    /** Some CAD programs draw a partly hidden edge in one style throughout. */
    private static final double PARTLY_WRONG_STYLE = 0.3;

    /** As a share of the drawing's size: a gap in depth that is never put down to noise, however steep the face. */
    private static final double WIDEST_GAP = 0.05;

    public final LoopOverlaps overlaps;
    /** Not a number until the corner's piece is placed. */
    public final double[] depths;

    final @Nullable DepthPlane[] planes;
    /** For each placed piece, how it was placed. */
    final @Nullable Mate[] mates;
    /** The cost of the mates and of all placed edges. */
    double cost;

    /** How far from a plane a point may lie that belongs in it. A rough drawing gets fewer noises, or faces would join that are apart. */
    private final double flush;

    Layout(LoopOverlaps overlaps) {
        flush = (Noise.isExact(overlaps.reading.noise) ? 10 : 4) * overlaps.reading.noise;
        this.overlaps = overlaps;
        depths = new double[overlaps.reading.points.length];
        Arrays.fill(depths, Double.NaN);
        planes = new DepthPlane[overlaps.reading.loops.length];
        mates = new Mate[overlaps.reading.pieces.size()];
    }

    Layout(Layout other) {
        flush = other.flush;
        overlaps = other.overlaps;
        depths = other.depths.clone();
        planes = other.planes.clone();
        mates = other.mates.clone();
        cost = other.cost;
    }

    public List<Mate> placed() {
        return Arrays.stream(mates).filter(Objects::nonNull).toList();
    }

    /** Whether every piece is joined and the dashes confirm it, so that a wider search has nothing to add. */
    boolean isBorneOut() {
        return cost - placed().stream().mapToDouble(Mate::cost).sum() < WRONG_STYLE
                && placed().stream().noneMatch(mate -> mate.role() == Mate.Role.APART)
                && overlaps.samples.stream().anyMatch(samples -> !samples.isEmpty());
    }

    /** Gives a piece its depths, leaving the cost as it is. */
    void put(int piece, double[] own) {
        SplitReading reading = overlaps.reading;
        System.arraycopy(
                own,
                0,
                depths,
                reading.firstCorner[piece],
                reading.pieces.get(piece).size());
        for (int loop = reading.firstLoop[piece]; loop < reading.firstLoop[piece + 1]; loop++) {
            planes[loop] = overlaps.anchors[loop].length == 0
                    ? null
                    : DepthPlane.through(reading.points, depths, overlaps.anchors[loop]);
        }
    }

    void remove(int piece) {
        SplitReading reading = overlaps.reading;
        Arrays.fill(depths, reading.firstCorner[piece], reading.firstCorner[piece + 1], Double.NaN);
        Arrays.fill(planes, reading.firstLoop[piece], reading.firstLoop[piece + 1], null);
    }

    /** The cost of the placed edges that a piece can touch or hide. */
    double costAround(int piece) {
        double sum = 0;
        for (int edge : overlaps.affected.get(piece)) {
            if (!Double.isNaN(depths[overlaps.reading.edges[edge].from()])) {
                sum += styleCost(edge) + (pierces(edge) ? PIERCING : 0);
            }
        }
        return sum;
    }

    /** Draws the edge again with hidden lines, and compares. */
    double styleCost(int edge) {
        List<LoopOverlaps.Sample> samples = overlaps.samples.get(edge);
        int wrong = 0;
        boolean oneStyle = true;
        for (LoopOverlaps.Sample sample : samples) {
            wrong += isHidden(edge, sample) == (sample.style() == DrawnStyles.Style.SOLID) ? 1 : 0;
            oneStyle &= sample.style() == samples.get(0).style();
        }
        if (wrong == 0) {
            return 0;
        }
        boolean excused = wrong < samples.size()
                && (oneStyle || 4 * wrong <= samples.size())
                && !overlaps.reading.source.completed();
        return excused ? PARTLY_WRONG_STYLE : WRONG_STYLE;
    }

    /** Whether a loop lies in another's plane. */
    boolean isFlush(LoopOverlaps.Joint joint) {
        return isFlush(joint.own(), joint.other());
    }

    private boolean isFlush(int loop, int other) {
        DepthPlane plane = planes[other];
        if (plane == null) {
            return false;
        }
        double tolerance = tolerance(plane);
        for (int corner : overlaps.reading.loops[loop]) {
            if (!(Math.abs(depths[corner] - plane.depth(overlaps.reading.points[corner])) <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a point is inside the material of the pieces other than this one, by the parity of the loops before it. */
    boolean isInside(Vec2 point, double depth, int piece) {
        boolean inside = false;
        for (int loop : overlaps.covering(point)) {
            DepthPlane plane = planes[loop];
            inside ^= plane != null && overlaps.reading.pieceOfLoop(loop) != piece && plane.depth(point) > depth;
        }
        return inside;
    }

    private boolean isHidden(int edge, LoopOverlaps.Sample sample) {
        EdgeEnds ends = overlaps.reading.edges[edge];
        double depth = depths[ends.from()] + sample.at() * (depths[ends.to()] - depths[ends.from()]);
        // A solid line is wrong only if a face is clearly in front. Any other is right if a face is barely so.
        double clearance = sample.style() == DrawnStyles.Style.SOLID ? flush : flush / 10;
        return sample.sightline()
                .isBlocked(
                        depth,
                        planes,
                        clearance,
                        loop -> !isOpened(loop, sample.sightline().inside()));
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
        EdgeEnds ends = overlaps.reading.edges[edge];
        Vec2 from = overlaps.reading.points[ends.from()];
        Vec2 to = overlaps.reading.points[ends.to()];
        for (int loop : overlaps.obstacles[edge]) {
            DepthPlane plane = planes[loop];
            if (plane == null) {
                continue;
            }
            double first = depths[ends.from()] - plane.depth(from);
            double second = depths[ends.to()] - plane.depth(to);
            if (first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > tolerance(plane)) {
                Vec2 point = from.towards(to, first / (first - second));
                if (overlaps.surrounds(loop, point) && !isOpened(loop, overlaps.covering(point))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The same as {@link #flush}, measured in depth. */
    private double tolerance(DepthPlane plane) {
        return Math.min(WIDEST_GAP, flush * plane.steepness());
    }
}
