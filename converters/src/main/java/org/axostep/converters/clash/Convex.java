package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;

/** Flat convex polygons in space, as lists of corners. Two corners are a segment, and none are nothing. */
final class Convex {
    static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    private Convex() {}

    /** The part that is in a box. */
    static List<Vec3> within(List<Vec3> polygon, Bounds box) {
        List<Vec3> rest = polygon;
        for (int axis = 0; axis < 3 && !rest.isEmpty(); axis++) {
            rest = below(rest, new Plane(AXES.get(axis), box.max().get(axis)));
            rest = below(rest, new Plane(AXES.get(axis), box.min().get(axis)).flipped());
        }
        return rest;
    }

    /** The part that is on the plane or behind it. */
    static List<Vec3> below(List<Vec3> polygon, Plane plane) {
        int size = polygon.size();
        int above = 0;
        for (int i = 0; i < size; i++) {
            above += plane.distance(polygon.get(i)) > 0 ? 1 : 0;
        }
        if (above == 0 || above == size) {
            return above == 0 ? polygon : List.of();
        }
        List<Vec3> kept = new ArrayList<>(size + 1);
        for (int i = 0; i < size; i++) {
            Vec3 from = polygon.get(i);
            if (plane.distance(from) <= 0) {
                kept.add(from);
            }
            // A segment has one side, which must not be cut twice.
            if (size > 2 || i == 0) {
                addCrossing(from, polygon.get((i + 1) % size), plane, kept);
            }
        }
        return kept;
    }

    /** The segment in which a polygon passes through a plane, or nothing. */
    static List<Vec3> crossing(List<Vec3> polygon, Plane plane) {
        List<Vec3> ends = new ArrayList<>(2);
        for (int i = 0; i < polygon.size(); i++) {
            addCrossing(polygon.get(i), polygon.get((i + 1) % polygon.size()), plane, ends);
        }
        return ends;
    }

    private static void addCrossing(Vec3 from, Vec3 to, Plane plane, List<Vec3> into) {
        double start = plane.distance(from);
        double end = plane.distance(to);
        if ((start > 0) != (end > 0)) {
            into.add(from.towards(to, start / (start - end)));
        }
    }
}
