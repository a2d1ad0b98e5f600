package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.sheet.CurvePoints;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Review;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** What one space of a DXF file shows, in world coordinates. */
final class Content {
    /** A line of two points, or a curve of more, which may be known as an arc. */
    record Path(
            List<Vec3> points,
            Style style,
            String layer,
            @Nullable Arc arc,
            @Nullable Pen pen) {}

    /** The points {@code centre + u cos t + v sin t} over a sweep of t, in radians. */
    record Arc(Vec3 centre, Vec3 u, Vec3 v, double start, double sweep) {
        Arc placed(Affine axes) {
            return new Arc(axes.apply(centre), axes.turn(u), axes.turn(v), start, sweep);
        }
    }

    record Note(Vec3 at, double height, String text, List<Vec3> midline) {}

    record Measured(Vec3 from, Vec3 to, double mm, boolean typed) {}

    final List<Path> lines = new ArrayList<>();
    final List<Path> curves = new ArrayList<>();
    final List<List<Vec3>> faces = new ArrayList<>();
    /** The numbers of the faces with which a mesh entity or a copy of a block starts or ends. */
    final BitSet bodyStarts = new BitSet();

    final List<Note> notes = new ArrayList<>();
    final List<Measured> dimensions = new ArrayList<>();
    final Markups markups = new Markups();
    /** The dimensions whose text is not understood. */
    final List<Review> unread = new ArrayList<>();

    /** The kinds of thing that were left out. */
    final Set<String> aside = new TreeSet<>();

    /** The pen of the entity that is being drawn. */
    @Nullable
    Pen pen;

    private long points;

    void line(Vec3 from, Vec3 to, Style style, String layer) {
        Limit.LINES.add(lines, new Path(List.of(checked(from), checked(to)), style, layer, null, pen));
    }

    void arc(Arc arc, Style style, String layer) {
        curve(CurvePoints.arc(arc.centre(), arc.u(), arc.v(), arc.start(), arc.sweep()), style, layer, arc);
    }

    void curve(List<Vec3> along, Style style, String layer, @Nullable Arc arc) {
        if (CurvePoints.straight(along)) {
            line(along.get(0), along.get(along.size() - 1), style, layer);
        } else {
            points += along.size();
            Limit.POINTS.check(points);
            along.forEach(Content::checked);
            curves.add(new Path(along, style, layer, arc, pen));
        }
    }

    /** Adds a face without its repeated corners, which is how DXF writes a triangle. */
    void face(List<Vec3> corners) {
        List<Vec3> distinct = List.copyOf(new LinkedHashSet<>(corners));
        distinct.forEach(Content::checked);
        if (distinct.size() >= 3) {
            points += Math.max(0, distinct.size() - 4);
            Limit.POINTS.check(points);
            Limit.FACES.add(faces, distinct);
        }
    }

    /** Faces from here on share no corner with earlier ones, so that bodies which touch stay apart. */
    void startBody() {
        bodyStarts.set(faces.size());
    }

    boolean isEmpty() {
        return lines.isEmpty() && curves.isEmpty() && faces.isEmpty();
    }

    static Vec3 checked(Vec3 p) {
        Limit.checkDistance(p.length());
        return p;
    }
}
