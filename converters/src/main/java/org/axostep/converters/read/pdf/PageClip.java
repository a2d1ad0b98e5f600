package org.axostep.converters.read.pdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The area within which lines show: a clipping path, inside those set before it. */
final class PageClip {
    /** A line this near to a clipping path, in points, shows with half its width. */
    private static final double MARGIN = 0.3;

    private final @Nullable PageClip outer;
    private final List<List<Vec2>> rings;
    private final boolean evenOdd;
    private final Envelope box = new Envelope();
    private final boolean rectangular;
    final int depth;

    PageClip(@Nullable PageClip outer, List<List<Vec2>> rings, boolean evenOdd) {
        this.outer = outer;
        this.rings = rings;
        this.evenOdd = evenOdd;
        depth = outer == null ? 0 : outer.depth + 1;
        rings.forEach(ring -> box.expandToInclude(Flat.bounds(ring)));
        rectangular = rings.size() == 1 && Math.abs(Flat.area(rings.get(0))) >= (1 - 1e-6) * box.getArea();
        box.expandBy(MARGIN);
    }

    /** This area within a further path. */
    PageClip within(List<List<Vec2>> path, boolean evenOddRule) {
        PageClip inner = new PageClip(this, path, evenOddRule);
        return inner.rectangular && inner.box.covers(box) ? this : inner;
    }

    /** Whether a point is within the bounds of every path, which is enough to tell for text. */
    boolean mayShow(Vec2 p) {
        return box.contains(p.x(), p.y()) && (outer == null || outer.mayShow(p));
    }

    /** The pieces of a chain of points that show. A chain that shows whole is returned as it is. */
    List<List<Vec2>> cut(List<Vec2> chain, Deadline deadline) {
        List<List<Vec2>> pieces = List.of(chain);
        for (PageClip clip = this; clip != null; clip = clip.outer) {
            List<List<Vec2>> next = new ArrayList<>();
            for (List<Vec2> piece : pieces) {
                clip.cutOnce(piece, next, deadline);
            }
            pieces = next;
        }
        return pieces;
    }

    private void cutOnce(List<Vec2> chain, List<List<Vec2>> pieces, Deadline deadline) {
        Envelope bounds = Flat.bounds(chain);
        if (rectangular && box.covers(bounds)) {
            pieces.add(chain);
            return;
        }
        List<Vec2> piece = new ArrayList<>();
        for (int i = 1; i < chain.size() && box.intersects(bounds); i++) {
            deadline.check();
            Vec2 a = chain.get(i - 1);
            Vec2 b = chain.get(i);
            List<Double> shares = crossings(a, b);
            for (int k = 1; k < shares.size(); k++) {
                if (shows(a.towards(b, (shares.get(k - 1) + shares.get(k)) / 2))) {
                    if (piece.isEmpty()) {
                        piece.add(a.towards(b, shares.get(k - 1)));
                    }
                    piece.add(k + 1 == shares.size() ? b : a.towards(b, shares.get(k)));
                } else if (!piece.isEmpty()) {
                    pieces.add(piece);
                    piece = new ArrayList<>();
                }
            }
        }
        if (!piece.isEmpty()) {
            pieces.add(piece);
        }
    }

    private List<Double> crossings(Vec2 a, Vec2 b) {
        List<Double> shares = new ArrayList<>(List.of(0.0, 1.0));
        for (List<Vec2> ring : rings) {
            for (int i = 0; i < ring.size(); i++) {
                Vec2 c = ring.get(i);
                Vec2 d = ring.get((i + 1) % ring.size());
                if (Flat.crossingDepth(a, b, c, d) > 0) {
                    shares.add(Flat.crossingShare(a, b, c, d));
                }
            }
        }
        Collections.sort(shares);
        return shares;
    }

    private boolean shows(Vec2 p) {
        int winding = 0;
        for (List<Vec2> ring : rings) {
            for (int i = 0; i < ring.size(); i++) {
                Vec2 c = ring.get(i);
                Vec2 d = ring.get((i + 1) % ring.size());
                if (Flat.distanceToSegment(p, c, d) <= MARGIN) {
                    return true;
                }
                if (c.y() > p.y() != d.y() > p.y() && d.minus(c).cross(p.minus(c)) > 0 == d.y() > c.y()) {
                    winding += d.y() > c.y() ? 1 : -1;
                }
            }
        }
        return evenOdd ? winding % 2 != 0 : winding != 0;
    }
}
