package org.axostep.converters.tidy.lettering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * The strokes or outlines of one character, in a frame whose x runs along its row and whose y points up.
 *
 * @param filled whether the chains are the outlines of thick strokes, rather than the strokes themselves
 * @param lines the lines of the sheet that draw it
 */
record Glyph(List<List<Vec2>> chains, Envelope box, boolean filled, List<SheetLine> lines) {
    static Glyph of(List<Vec2> chain, boolean filled, List<SheetLine> lines) {
        return new Glyph(List.of(chain), Flat.bounds(chain), filled, lines);
    }

    /** Joins the pieces whose boxes meet, and gives the characters from left to right. */
    static List<Glyph> joined(List<Glyph> pieces, double touch) {
        Nearby<Integer> nearby =
                Nearby.numbered(pieces.size(), i -> pieces.get(i).corners());
        UnionFind sets = new UnionFind(pieces.size());
        for (int i = 0; i < pieces.size(); i++) {
            Glyph piece = pieces.get(i);
            for (int other :
                    nearby.around(piece.corners().get(0), piece.corners().get(1), touch)) {
                // Outlines of neighbours may reach over each other, but only a counter lies wholly within one.
                Envelope box = pieces.get(other).box;
                if (piece.filled == pieces.get(other).filled && (!piece.filled || piece.box.covers(box))) {
                    sets.union(i, other);
                }
            }
        }
        Map<Integer, List<Glyph>> groups = new LinkedHashMap<>();
        for (int i = 0; i < pieces.size(); i++) {
            groups.computeIfAbsent(sets.find(i), root -> new ArrayList<>()).add(pieces.get(i));
        }
        List<Glyph> glyphs = groups.values().stream().map(Glyph::union).toList();
        // Bold letters are filled and then stroked as well.
        Nearby<Glyph> outlines =
                new Nearby<>(glyphs.stream().filter(Glyph::filled).toList(), Glyph::corners);
        return glyphs.stream()
                .filter(glyph -> glyph.filled
                        || outlines
                                .around(glyph.corners().get(0), glyph.corners().get(1), 0)
                                .stream()
                                .noneMatch(outline ->
                                        outline.box.intersection(glyph.box).getArea() > 0.7 * glyph.box.getArea()))
                .sorted(Comparator.comparingDouble(glyph -> glyph.box.getMinX()))
                .toList();
    }

    private static Glyph union(List<Glyph> pieces) {
        Envelope box = new Envelope();
        pieces.forEach(piece -> box.expandToInclude(piece.box));
        return new Glyph(
                pieces.stream()
                        .flatMap(piece -> piece.chains.stream())
                        .distinct()
                        .toList(),
                box,
                pieces.get(0).filled,
                pieces.stream().flatMap(piece -> piece.lines.stream()).toList());
    }

    private List<Vec2> corners() {
        return List.of(new Vec2(box.getMinX(), box.getMinY()), new Vec2(box.getMaxX(), box.getMaxY()));
    }

    double strokeLength() {
        return chains.stream().mapToDouble(Polylines::length).sum() / (filled ? 2 : 1);
    }

    /** Half the width of its strokes: their area over the length of their outlines. */
    double halfStroke() {
        if (!filled) {
            return 0;
        }
        double[] areas = chains.stream()
                .mapToDouble(ring -> Math.abs(Flat.area(ring)))
                .sorted()
                .toArray();
        double area = 2 * areas[areas.length - 1] - Arrays.stream(areas).sum();
        return Math.max(0, area) / (2 * strokeLength());
    }
}
