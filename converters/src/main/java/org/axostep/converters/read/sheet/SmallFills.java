package org.axostep.converters.read.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Keeps the outlines of the filled shapes that may be arrowheads or letters. */
public final class SmallFills {
    /** Past this many points, the rest is a picture made of fills, and is left out. */
    private static final int MOST_POINTS = 200_000;

    /** An outline is kept to within this share of its size. */
    private static final double FINENESS = 0.01;

    private final List<List<Vec2>> outlines = new ArrayList<>();
    private int points;

    /** The corners of an outline, without repeated points and those that hardly bend it. */
    public static List<Vec2> corners(List<Vec2> ring) {
        Coordinate[] closed = Stream.concat(ring.stream(), Stream.of(ring.get(0)))
                .map(p -> new Coordinate(p.x(), p.y()))
                .toArray(Coordinate[]::new);
        Geometry line = DouglasPeuckerSimplifier.simplify(
                new GeometryFactory().createLineString(closed), FINENESS * Flat.size(ring));
        return Stream.of(line.getCoordinates())
                .map(c -> new Vec2(c.x, c.y))
                .distinct()
                .toList();
    }

    public void add(List<Vec2> corners) {
        if (corners.size() >= 3 && points < MOST_POINTS) {
            points += corners.size();
            outlines.add(corners);
        }
    }

    public List<List<Vec2>> outlines() {
        return outlines;
    }

    /** The outlines and some hatching as a drawing's markup; null if there is neither. */
    public Drawing.@Nullable Markup markup(List<Trace> hatching) {
        return outlines.isEmpty() && hatching.isEmpty()
                ? null
                : new Drawing.Markup(List.of(), List.of(), outlines, hatching);
    }
}
