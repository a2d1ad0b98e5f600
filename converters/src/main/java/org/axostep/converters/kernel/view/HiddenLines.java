package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * What a set of faces hides in a parallel view. A face hides what lies more than the tolerance behind it, its outline
 * included: an edge exactly behind another is hidden. A face seen edge-on hides nothing.
 */
public final class HiddenLines {
    private final double tolerance;
    private final Plane.Frame view;
    private final Vec3 towardsViewer;
    private final DepthPlane[] planes;
    private final Occluders occluders;

    /** Takes faces in any direction; {@code eye} points to the viewer. */
    public HiddenLines(List<Vec3> points, List<Face> faces, Vec3 eye, double tolerance) {
        this.tolerance = tolerance;
        towardsViewer = eye.unit();
        view = new Plane(towardsViewer, 0).frame();
        List<Vec2> flat = points.stream().map(view::flatten).toList();
        List<Face> kept = new ArrayList<>();
        for (Face face : faces) {
            double seenArea = Plane.areaVector(points, face.outer()).dot(towardsViewer);
            if (Math.abs(seenArea) > tolerance * extent(flat, face.outer())) {

                kept.add(face);
            }
        }
        planes = kept.stream()
                .map(face -> inView(Plane.of(points, face.outer())))
                .toArray(DepthPlane[]::new);
        occluders = new Occluders(flat, kept);
    }

    private DepthPlane inView(Plane plane) {
        Vec3 normal = plane.normal();
        return DepthPlane.of(new Plane(
                new Vec3(normal.dot(view.u()), normal.dot(view.v()), normal.dot(towardsViewer)), plane.offset()));
    }

    private static double extent(List<Vec2> flat, List<Integer> loop) {
        double extent = 0;
        for (int corner : loop) {
            extent = Math.max(extent, flat.get(corner).distance(flat.get(loop.get(0))));
        }
        return extent;
    }

    public boolean isHidden(Vec3 point) {
        return occluders
                .sightline(view.flatten(point), tolerance)
                .isBlocked(point.dot(towardsViewer), planes, tolerance, face -> true);
    }

    /** The hidden stretches of a segment, in order and apart; a wholly hidden one gives exactly 0 to 1. */
    public List<Graph.Span> hidden(Vec3 a, Vec3 b) {
        Vec2 start = view.flatten(a);
        Vec2 end = view.flatten(b);
        double slack = tolerance / start.distance(end);
        if (!(slack < 0.5)) {
            return isHidden(a) && isHidden(b) ? List.of(new Graph.Span(0, 1)) : List.of();
        }
        List<Graph.Span> spans = new ArrayList<>();
        for (int face : occluders.near(start, end, tolerance)) {
            double depthA = behind(face, start, a);
            double depthB = behind(face, end, b);
            if (depthA > 0 || depthB > 0) {
                double pierces = depthA / (depthA - depthB);
                Graph.Span behind = new Graph.Span(depthA >= 0 ? 0 : pierces, depthB >= 0 ? 1 : pierces);
                cover(face, start, end, behind, slack, spans);
                if (!spans.isEmpty() && spans.get(spans.size() - 1).equals(new Graph.Span(0, 1))) {
                    break;
                }
            }
        }
        return joined(spans, slack);
    }

    private double behind(int face, Vec2 at, Vec3 point) {
        double distance = planes[face].distanceBehind(at, point.dot(towardsViewer));
        return Math.abs(distance) <= tolerance ? 0 : distance;
    }

    /** Cuts the stretch where it meets the picture's outline, and adds the pieces that the picture covers. */
    private void cover(int face, Vec2 start, Vec2 end, Graph.Span behind, double slack, List<Graph.Span> spans) {
        Vec2 along = end.minus(start).unit();
        List<Double> cuts = new ArrayList<>();
        Region picture = occluders.picture(face);
        picture.anySide(start, end, tolerance, side -> {
            Vec2 c = picture.start(side);
            Vec2 d = picture.end(side);
            double offC = along.cross(c.minus(start));
            double offD = along.cross(d.minus(start));
            if (Math.abs(offC) <= tolerance) {
                cuts.add(Flat.share(c, start, end));
            }
            if (offC * offD < 0) {
                cuts.add(Flat.share(c.towards(d, offC / (offC - offD)), start, end));
            }
            return false;
        });
        cuts.removeIf(cut -> cut > behind.end() - slack);
        cuts.add(behind.end());
        cuts.sort(null);
        double from = behind.start();
        for (double cut : cuts) {
            if (cut - from >= slack) {
                if (occluders.locate(face, start.towards(end, (from + cut) / 2), tolerance) != Region.Place.OUTSIDE) {
                    spans.add(new Graph.Span(from, cut));
                }
                from = cut;
            }
        }
    }

    /** Joins spans across gaps that rounding may have left, and drops those that it may have made. */
    private static List<Graph.Span> joined(List<Graph.Span> spans, double slack) {
        spans.sort(Comparator.comparingDouble(Graph.Span::start));
        List<Graph.Span> joined = new ArrayList<>();
        for (int i = 0; i < spans.size(); ) {
            double start = spans.get(i).start();
            double end = start;
            for (; i < spans.size() && spans.get(i).start() <= end + 2 * slack; i++) {
                end = Math.max(end, spans.get(i).end());
            }
            if (end - start > 2 * slack) {
                joined.add(new Graph.Span(start <= slack ? 0 : start, end >= 1 - slack ? 1 : end));
            }
        }
        return joined;
    }
}
