package org.axostep.converters.read.dxf;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Cuts what a clipped block adds to the content down to what shows within its boundary. */
final class Window {
    /** As a share of the boundary's size: a line along the boundary shows. */
    private static final double ON_BOUNDARY = 1e-9;

    private final Content content;
    private final List<Vec2> boundary;
    private final double margin;
    private final int firstLine;
    private final int firstCurve;

    private final int firstNote;
    private final int firstDimension;

    /** Opens before the block is walked, with its boundary in world coordinates. */
    Window(Content content, List<Vec3> corners) {
        this.content = content;
        boundary = corners.stream().map(Content::checked).map(Points::flat).toList();
        margin = ON_BOUNDARY * Flat.size(boundary);
        firstLine = content.lines.size();
        firstCurve = content.curves.size();

        firstNote = content.notes.size();
        firstDimension = content.dimensions.size();
    }

    /** Lines are cut at the boundary. Curves and notes stay whole if some of them shows, and 3D faces all stay. */
    void clip() {
        List<Content.Path> lines = List.copyOf(from(content.lines, firstLine));
        from(content.lines, firstLine).clear();
        lines.forEach(this::addShown);
        from(content.curves, firstCurve)
                .removeIf(curve -> curve.points().stream().noneMatch(this::shows));

        from(content.notes, firstNote).removeIf(note -> !shows(note.at()));
        from(content.dimensions, firstDimension).removeIf(dimension -> !shows(dimension.from()));
        content.aside.add("what lies outside a block's clipping boundary");
    }

    private static <T> List<T> from(List<T> all, int first) {
        return all.subList(first, all.size());
    }

    private void addShown(Content.Path line) {
        Vec3 from = line.points().get(0);
        Vec3 to = line.points().get(1);
        Vec2 a = Points.flat(from);
        Vec2 b = Points.flat(to);
        Set<Double> cuts = new TreeSet<>(List.of(1.0));
        for (int i = 0; i < boundary.size(); i++) {
            if (Flat.crossingDepth(a, b, boundary.get(i), corner(i + 1)) > margin) {
                cuts.add(Flat.crossingShare(a, b, boundary.get(i), corner(i + 1)));
            } else if (Flat.distanceToSegment(boundary.get(i), a, b) < margin && a.distance(b) > margin) {
                cuts.add(Math.min(1, Flat.share(boundary.get(i), a, b)));
            }
        }
        double reached = 0;
        for (double cut : cuts) {
            if (cut > reached && shows(from.towards(to, (reached + cut) / 2))) {
                List<Vec3> ends = List.of(from.towards(to, reached), cut == 1 ? to : from.towards(to, cut));
                Limit.LINES.add(content.lines, new Content.Path(ends, line.style(), line.layer(), null, line.pen()));
            }
            reached = Math.max(reached, cut);
        }
    }

    private Vec2 corner(int i) {
        return boundary.get(i % boundary.size());
    }

    private boolean shows(Vec3 point) {
        Vec2 at = Points.flat(point);
        return Flat.contains(boundary, at)
                || IntStream.range(0, boundary.size())
                        .anyMatch(i -> Flat.distanceToSegment(at, corner(i), corner(i + 1)) <= margin);
    }
}
