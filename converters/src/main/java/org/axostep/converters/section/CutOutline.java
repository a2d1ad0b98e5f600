package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Sections.Region;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The cut material seen from above. As on a drawing, no line shows where a stepped cut changes its level. */
final class CutOutline {
    private static final GeometryFactory JTS = new GeometryFactory();

    private final Staircase stairs;
    private final double tolerance;
    private final Plane.Frame view;

    /** A frame whose first coordinate runs across the steps, so that caps on either side of one meet exactly. */
    private final Plane.Frame across;

    private final List<Region> regions = new ArrayList<>();

    CutOutline(Staircase stairs, double tolerance) {
        this.stairs = stairs;
        this.tolerance = tolerance;
        view = new Plane(stairs.normal(), 0).frame();
        Vec3 along =
                stairs.risers().isEmpty() ? view.u() : stairs.risers().get(0).normal();
        across = new Plane.Frame(Vec3.ZERO, along, stairs.normal().cross(along));
    }

    /** Adds the caps of one body. */
    void add(List<Vec3> points, List<Face> caps) {
        List<Geometry> polygons = new ArrayList<>();
        for (Face cap : caps) {
            List<LinearRing> rings = cap.loops().stream()
                    .map(loop -> ring(points, loop.corners()))
                    .toList();
            LinearRing[] holes = rings.subList(1, rings.size()).toArray(LinearRing[]::new);
            polygons.add(GeometryFixer.fix(JTS.createPolygon(rings.get(0), holes)));
        }
        Geometry union = OverlayNGRobust.union(polygons, JTS);
        for (int i = 0; i < union.getNumGeometries(); i++) {
            if (union.getGeometryN(i) instanceof Polygon polygon && !polygon.isEmpty()) {
                List<List<Vec2>> loops = new ArrayList<>(List.of(loop(polygon.getExteriorRing(), 1)));
                for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                    loops.add(loop(polygon.getInteriorRingN(hole), -1));
                }
                regions.add(new Region(loops));
            }
        }
    }

    List<Region> regions() {
        return regions;
    }

    double area() {
        return regions.stream()
                .flatMap(region -> region.loops().stream())
                .mapToDouble(Flat::area)
                .sum();
    }

    private LinearRing ring(List<Vec3> points, List<Integer> corners) {
        Coordinate[] ring = new Coordinate[corners.size() + 1];
        for (int i = 0; i < ring.length; i++) {
            Vec2 p = across.flatten(points.get(corners.get(i % corners.size())));
            ring[i] = new Coordinate(p.x(), p.y());
            for (Plane riser : stairs.risers()) {
                if (Math.abs(p.x() - riser.offset()) <= tolerance) {
                    ring[i].setX(riser.offset());
                }
            }
        }
        return JTS.createLinearRing(ring);
    }

    /** The ring in the view, with no corner in a straight line, and with an area of the given sign. */
    private List<Vec2> loop(LinearRing ring, int sign) {
        List<Vec2> all = new ArrayList<>();
        for (int i = 1; i < ring.getNumPoints(); i++) {
            Coordinate c = ring.getCoordinateN(i);
            all.add(view.flatten(across.raise(new Vec2(c.x, c.y))));
        }
        if (Flat.area(all) * sign < 0) {
            Collections.reverse(all);
        }
        List<Vec2> corners = new ArrayList<>();
        Vec2 previous = all.get(all.size() - 1);
        for (int i = 0; i < all.size(); i++) {
            Vec2 next = i + 1 < all.size() || corners.isEmpty() ? all.get((i + 1) % all.size()) : corners.get(0);
            if (Flat.distanceToSegment(all.get(i), previous, next) > tolerance) {
                previous = all.get(i);
                corners.add(previous);
            }
        }
        return corners.size() < 3 ? all : corners;
    }
}
