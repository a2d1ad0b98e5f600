package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** One reading at size 1, split into pieces, the largest first. Corners, loops and edges are numbered piece by piece. */
public final class SplitReading {
    public final Loops.Reading source;
    public final double noise;

    /** The directions of the axes, if the faces stage found them. */
    public final List<Vec2> axes;

    public final List<Piece> pieces = new ArrayList<>();
    public final Vec2[] points;
    public final int[][] loops;
    public final EdgeEnds[] edges;
    /** Whether each loop belongs to a face of which nothing is drawn. */
    final boolean[] inferred;
    /** For each piece, and one past the last, the number of its first corner, loop and edge. */
    public final int[] firstCorner;

    public final int[] firstLoop;
    public final int[] firstEdge;

    public final List<TrihedralCorner> trihedralCorners;

    private record Loop(List<Integer> corners, boolean inferred) {}

    public SplitReading(Loops.Reading reading, Paper paper, double noise) {
        source = reading;
        axes = reading.axes().stream().map(paper::vector).toList();
        this.noise = noise;
        List<Vec2> drawn = reading.corners().stream()
                .map(c -> paper.point(new Vec2(c.x(), c.y())))
                .toList();
        List<List<Loop>> groups = connected(reading, drawn);
        firstCorner = new int[groups.size() + 1];
        firstLoop = new int[groups.size() + 1];
        firstEdge = new int[groups.size() + 1];
        inferred = new boolean[groups.stream().mapToInt(List::size).sum()];
        List<int[]> allLoops = new ArrayList<>();
        List<EdgeEnds> allEdges = new ArrayList<>();
        for (List<Loop> group : groups) {
            Map<Integer, Integer> local = new LinkedHashMap<>();
            int[][] own = new int[group.size()][];
            for (int i = 0; i < own.length; i++) {
                own[i] = group.get(i).corners.stream()
                        .mapToInt(c -> local.computeIfAbsent(c, k -> local.size()))
                        .toArray();
                inferred[allLoops.size() + i] = group.get(i).inferred;
            }
            Piece piece = Piece.of(
                    local.keySet().stream().map(drawn::get).toArray(Vec2[]::new),
                    local.keySet().stream()
                            .mapToDouble(c -> reading.corners().get(c).z() / paper.size())
                            .toArray(),
                    own,
                    noise,
                    reading.placed());
            int offset = firstCorner[pieces.size()];
            Arrays.stream(piece.loops()).forEach(loop -> allLoops.add(shifted(loop, offset)));
            Arrays.stream(piece.edges()).forEach(edge -> allEdges.add(edge.shifted(offset)));
            pieces.add(piece);
            firstCorner[pieces.size()] = offset + piece.size();
            firstLoop[pieces.size()] = allLoops.size();
            firstEdge[pieces.size()] = allEdges.size();
        }
        points = pieces.stream().flatMap(piece -> Arrays.stream(piece.points())).toArray(Vec2[]::new);
        loops = allLoops.toArray(int[][]::new);
        edges = allEdges.toArray(EdgeEnds[]::new);
        trihedralCorners = TrihedralCorner.all(points.length, allEdges);
    }

    /** Each loop as a face of its own. */
    public List<Face> faces() {
        return IntStream.range(0, loops.length)
                .mapToObj(loop ->
                        Face.of(List.of(Arrays.stream(loops[loop]).boxed().toList()), inferred[loop]))
                .toList();
    }

    public Piece body() {
        return pieces.get(0);
    }

    public int pieceOfLoop(int loop) {
        int found = Arrays.binarySearch(firstLoop, loop);
        return found >= 0 ? found : -found - 2;
    }

    /** A loop's corners, numbered within its piece. */
    public int[] ownLoop(int loop) {
        int piece = pieceOfLoop(loop);
        return pieces.get(piece).loops()[loop - firstLoop[piece]];
    }

    /** The angle at each corner of each loop. */
    public List<FaceAngle> angles() {
        return IntStream.range(0, pieces.size())
                .boxed()
                .flatMap(p -> pieces.get(p).angles().stream().map(w -> w.shifted(firstCorner[p])))
                .toList();
    }

    private static int[] shifted(int[] corners, int offset) {
        int[] moved = corners.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += offset;
        }
        return moved;
    }

    /** A reading that has placed its pieces already counts as one piece. */
    private static List<List<Loop>> connected(Loops.Reading reading, List<Vec2> drawn) {
        List<Loop> all = reading.faces().stream()
                .flatMap(face -> face.loops().stream().map(loop -> new Loop(loop.corners(), face.inferred())))
                .toList();
        UnionFind joined = new UnionFind(drawn.size());
        for (Loop loop : all) {
            int first = (reading.placed() ? all.get(0) : loop).corners.get(0);
            loop.corners.forEach(corner -> joined.union(first, corner));
        }
        Map<Integer, Envelope> extent = new HashMap<>();
        for (int c = 0; c < drawn.size(); c++) {
            extent.computeIfAbsent(joined.find(c), root -> new Envelope())
                    .expandToInclude(drawn.get(c).x(), drawn.get(c).y());
        }
        Map<Integer, List<Loop>> groups = all.stream()
                .collect(Collectors.groupingBy(
                        loop -> joined.find(loop.corners.get(0)), TreeMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry ->
                        -Objects.requireNonNull(extent.get(entry.getKey())).getArea()))
                .map(Map.Entry::getValue)
                .toList();
    }
}
