package org.axostep.converters.read.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.read.sheet.CurvePoints;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Vec2;

/** The path that a page is building, in page coordinates. */
final class PathBuilder {
    /** A run of straight pieces, or points along one Bézier curve. */
    record Piece(List<Vec2> points, boolean smooth) {}

    private final List<List<Piece>> subpaths = new ArrayList<>();
    private Vec2 start = Vec2.ZERO;
    private Vec2 current = Vec2.ZERO;
    private int points;

    Vec2 current() {
        return current;
    }

    void moveTo(Vec2 p) {
        count(p, 1);
        subpaths.add(new ArrayList<>());
        start = p;
        current = p;
    }

    void lineTo(Vec2 p) {
        if (!subpaths.isEmpty() && !p.equals(current)) {
            count(p, 1);
            List<Piece> pieces = subpaths.get(subpaths.size() - 1);
            if (pieces.isEmpty() || pieces.get(pieces.size() - 1).smooth) {
                pieces.add(new Piece(new ArrayList<>(List.of(current)), false));
            }
            pieces.get(pieces.size() - 1).points.add(p);
            current = p;
        }
    }

    void curveTo(Vec2 first, Vec2 second, Vec2 end) {
        if (!subpaths.isEmpty()) {
            Stream.of(first, second).forEach(p -> count(p, 0));
            List<Vec2> along = CurvePoints.bezier(List.of(current, first, second, end));
            count(end, along.size());
            subpaths.get(subpaths.size() - 1).add(new Piece(along, true));
            current = end;
        }
    }

    void close() {
        lineTo(start);
    }

    private void count(Vec2 p, int added) {
        Limit.checkDistance(p.length());
        points += added;
        Limit.POINTS.check(points);
    }

    List<Piece> pieces() {
        return subpaths.stream().flatMap(List::stream).toList();
    }

    /** Each subpath as the outline of an area. */
    List<List<Vec2>> rings() {
        return subpaths.stream()
                .filter(pieces -> !pieces.isEmpty())
                .map(pieces ->
                        pieces.stream().flatMap(piece -> piece.points.stream()).toList())
                .toList();
    }
}
