package org.axostep.converters.lift.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.converters.kernel.view.Occluders;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * What overlaps what in the drawing. Depths cannot change that, so it is worked out once and then serves to judge any
 * number of layouts.
 */
public final class LoopOverlaps {
    /** Features that overlap are looked for among this many pieces at most. */
    private static final int MOST_OVERLAPPING = 24;

    public final SplitReading reading;
    /** For each loop, three corners that fix its plane; none if it is seen edge-on. */
    public final int[][] anchors;
    /** For each edge, the points at which the drawing says whether it is seen. */
    public final List<List<Sample>> samples = new ArrayList<>();
    /** For each edge, the loops of other pieces that it may pass through. */
    public final int[][] obstacles;
    /** For each piece, the edges whose cost may change when it is placed. */
    public final List<Set<Integer>> affected = new ArrayList<>();
    /** For each piece, its loops paired with another loop that is drawn around it or within it. */
    public final List<List<Joint>> joints = new ArrayList<>();

    private final List<List<Vec2>> polygons = new ArrayList<>();
    private final Occluders occluders;
    private final double margin;

    /** A point a share {@code at} along an edge, what is drawn there, and the loops that are drawn over it. */
    public record Sample(double at, DrawnStyles.Style style, Occluders.Sightline sightline) {}

    /** Two loops that would open each other if they lay in one plane. */
    public record Joint(int own, int other, Overlap overlap) {}

    /** How two loops lie on each other in the drawing. */
    public enum Overlap {
        /** One is within the other, as the mouth of a hole is in its face. */
        ENCLOSED,
        /** Their outlines cross, and the lines were drawn as ending there, so the edges meet in space. */
        MEETING,
        /** Their outlines cross, as any two may in a picture. */
        CROSSING
    }

    public LoopOverlaps(SplitReading reading, DrawnStyles styles) {
        this.reading = reading;
        margin = 2 * reading.noise;
        occluders = new Occluders(Arrays.asList(reading.points), reading.faces());
        anchors = new int[reading.loops.length][];
        obstacles = new int[reading.edges.length][];
        for (int loop = 0; loop < anchors.length; loop++) {
            addLoop(loop);
        }
        for (int piece = 0; piece < reading.pieces.size(); piece++) {
            affected.add(new LinkedHashSet<>());
            joints.add(new ArrayList<>());
        }
        for (int piece = 0; piece < reading.pieces.size(); piece++) {
            for (int edge = reading.firstEdge[piece]; edge < reading.firstEdge[piece + 1]; edge++) {
                addEdge(piece, edge, styles);
            }
        }
        for (int loop = 0; loop < anchors.length && (reading.pieces.size() > 1 || reading.source.placed()); loop++) {
            addJoints(loop);
        }
        if (reading.pieces.size() > 1 && reading.pieces.size() <= MOST_OVERLAPPING && !Noise.isRough(reading.noise)) {
            addOverlaps(styles);
        }
    }

    public boolean contains(int loop, Vec2 point) {
        return Flat.contains(polygons.get(loop), point);
    }

    /** Whether a point lies in a loop, and not just on its outline, where two edges may meet. */
    public boolean surrounds(int loop, Vec2 point) {
        return occluders.locate(loop, point, !Noise.isRough(reading.noise) ? margin : 0) == Region.Place.INSIDE;
    }

    /** The loops that are drawn over a point. */
    public int[] covering(Vec2 point) {
        return near(point, point, loop -> contains(loop, point));
    }

    /** The loops that a segment may pass over and that pass a test, but for those seen edge-on. */
    private int[] near(Vec2 from, Vec2 to, IntPredicate test) {
        return filtered(occluders.near(from, to, margin), loop -> anchors[loop].length > 0 && test.test(loop));
    }

    private static int[] filtered(int[] loops, IntPredicate test) {
        int[] kept = new int[loops.length];
        int count = 0;
        for (int loop : loops) {
            if (test.test(loop)) {
                kept[count++] = loop;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private void addLoop(int loop) {
        Vec2[] points = reading.points;
        polygons.add(Arrays.stream(reading.loops[loop]).mapToObj(c -> points[c]).toList());
        int[] three = Coplanar.anchors(points, reading.loops[loop]);
        double height = Math.abs(Coplanar.twiceArea(points[three[0]], points[three[1]], points[three[2]]))
                / points[three[0]].distance(points[three[1]]);
        anchors[loop] = height > margin ? three : new int[0];
    }

    private void addEdge(int piece, int edge, DrawnStyles styles) {
        Vec2 from = reading.points[reading.edges[edge].from()];
        Vec2 to = reading.points[reading.edges[edge].to()];
        int[] near = near(from, to, loop -> !bounds(loop, reading.edges[edge]) && straddles(loop, from, to));
        obstacles[edge] =
                filtered(near, loop -> loop < reading.firstLoop[piece] || loop >= reading.firstLoop[piece + 1]);
        affected.get(piece).add(edge);
        for (int loop : obstacles[edge]) {
            affected.get(reading.pieceOfLoop(loop)).add(edge);
        }
        List<Sample> own = new ArrayList<>();
        if (styles.hasDashes || reading.source.completed()) {
            for (DrawnStyles.Mark mark : styles.along(from, to)) {
                Sample sample = new Sample(
                        mark.at(), mark.style(), occluders.sightline(from.towards(to, mark.at()), margin, near));
                // On another edge's line, it may be that edge which is drawn solid.
                if (sample.style != DrawnStyles.Style.SOLID || sample.sightline.grazed().length == 0) {
                    own.add(sample);
                }
            }
        }
        samples.add(own);
    }

    /** A long slanted edge's box holds many loops that lie wholly to one side of it. */
    private boolean straddles(int loop, Vec2 from, Vec2 to) {
        double reach = margin * from.distance(to);
        boolean left = false;
        boolean right = false;
        for (int i = 0; i < reading.loops[loop].length && !(left && right); i++) {
            double side = Coplanar.twiceArea(from, to, reading.points[reading.loops[loop][i]]);
            left |= side > -reach;
            right |= side < reach;
        }
        return left && right;
    }

    private boolean bounds(int loop, EdgeEnds edge) {
        int[] corners = reading.loops[loop];
        for (int i = 0; i < corners.length; i++) {
            if (corners[i] == edge.from()) {
                return corners[(i + 1) % corners.length] == edge.to()
                        || corners[(i + corners.length - 1) % corners.length] == edge.to();
            }
        }
        return false;
    }

    private void addJoints(int inner) {
        int piece = reading.pieceOfLoop(inner);
        for (int outer : covering(polygons.get(inner).get(0))) {
            int host = reading.pieceOfLoop(outer);
            if (outer != inner && (host != piece || reading.source.placed()) && encloses(outer, inner)) {
                joints.get(piece).add(new Joint(inner, outer, Overlap.ENCLOSED));
                if (host != piece && anchors[inner].length > 0) {
                    joints.get(host).add(new Joint(outer, inner, Overlap.ENCLOSED));
                }
            }
        }
    }

    /** Pairs the loops of different pieces whose outlines cross. */
    private void addOverlaps(DrawnStyles styles) {
        List<Envelope> boxes = polygons.stream().map(Flat::bounds).toList();
        for (int own = 0; own < anchors.length; own++) {
            int piece = reading.pieceOfLoop(own);
            for (int other = reading.firstLoop[piece + 1]; other < anchors.length && anchors[own].length > 0; other++) {
                List<Vec2> crossings =
                        anchors[other].length > 0 && boxes.get(own).intersects(boxes.get(other))
                                ? crossings(own, other, margin)
                                : List.of();
                if (!crossings.isEmpty()) {
                    Overlap overlap = styles.areCutAt(crossings) ? Overlap.MEETING : Overlap.CROSSING;
                    joints.get(piece).add(new Joint(own, other, overlap));
                    joints.get(reading.pieceOfLoop(other)).add(new Joint(other, own, overlap));
                }
            }
        }
    }

    private boolean encloses(int outer, int inner) {
        return polygons.get(inner).stream()
                        .allMatch(p -> occluders.locate(outer, p, margin / 20) == Region.Place.INSIDE)
                && crossings(inner, outer, 0).isEmpty();
    }

    /** Where the outlines of two loops cross by more than a depth. */
    private List<Vec2> crossings(int loop, int other, double depth) {
        List<Vec2> first = polygons.get(loop);
        List<Vec2> second = polygons.get(other);
        List<Vec2> found = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            Vec2 a = first.get(i);
            Vec2 b = first.get((i + 1) % first.size());
            for (int j = 0; j < second.size(); j++) {
                Vec2 c = second.get(j);
                Vec2 d = second.get((j + 1) % second.size());
                if (Flat.crossingDepth(a, b, c, d) > depth) {
                    found.add(a.towards(b, Flat.crossingShare(a, b, c, d)));
                }
            }
        }
        return found;
    }
}
