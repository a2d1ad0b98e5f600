package org.axostep.converters.parts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.parts.Boundary.Use;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Makes a part as a machinist would: a prism, then one feature at a time. A feature is made only where it keeps 2 mm
 * from everything else, and each method says whether it was. Outlines are anticlockwise about the origin, in the
 * face's {@link Plane#frame}.
 */
public final class PartBuilder {
    final Boundary boundary = new Boundary();
    private final List<String> features = new ArrayList<>();
    private double volume;
    private int genus;

    private PartBuilder() {}

    /** A block with a corner at the origin. */
    public static PartBuilder block(double x, double y, double z) {
        return prism(Outlines.of(0, 0, x, 0, x, y, 0, y), 2, z);
    }

    /** An anticlockwise profile in YZ, ZX or XY, extruded along axis 0, 1 or 2. */
    public static PartBuilder prism(List<Vec2> profile, int axis, double length) {
        return prism(profile, axis, length, Vec2.ZERO);
    }

    /** A prism whose far end is cut on a slant: over the profile's point p it is {@code length + slope.dot(p)} long. */
    public static PartBuilder prism(List<Vec2> profile, int axis, double length, Vec2 slope) {
        PartBuilder part = new PartBuilder();
        Boundary boundary = part.boundary;
        List<Integer> near =
                boundary.addAll(profile.stream().map(p -> place(p, 0, axis)).toList());
        List<Integer> far = boundary.addAll(
                profile.stream().map(p -> place(p, length + slope.dot(p), axis)).toList());
        boundary.addFace(reversed(near));
        boundary.addFace(far);
        boundary.addWalls(near, far);
        part.made(
                profile.size() + "-sided prism" + (slope.length() > 0 ? " with a slanted end" : ""),
                Flat.area(profile) * (length + slope.dot(centroid(profile))));
        return part;
    }

    /** Cuts a blind pocket, square to the face that holds {@code centre}. */
    public boolean pocket(Vec3 centre, List<Vec2> outline, double depth) {
        return raise("pocket", centre, outline, -depth);
    }

    /** Adds a boss to the face that holds {@code centre}. */
    public boolean boss(Vec3 centre, List<Vec2> outline, double height) {
        return raise("boss", centre, outline, height);
    }

    /** Cuts a hole, square to the face that holds {@code centre}, through to the next face. */
    public boolean hole(Vec3 centre, List<Vec2> outline) {
        int entry = boundary.faceAt(centre);
        if (entry < 0) {
            return false;
        }
        Vec3 inward = boundary.plane(entry).normal().times(-1);
        int exit = boundary.firstHit(centre, inward);
        if (exit < 0) {
            return false;
        }
        List<Vec3> mouth = ring(entry, centre, outline);
        List<Vec3> tool = Stream.concat(mouth.stream(), shadow(mouth, inward, exit).stream())
                .toList();
        if (!boundary.hasRoom(tool, List.of(entry, exit), (a, b) -> false)) {
            return false;
        }
        drill(entry, exit, centre, outline);
        return true;
    }

    /** Cuts a hole for which there is known to be room. */
    void drill(int entry, int exit, Vec3 centre, List<Vec2> outline) {
        Vec3 inward = boundary.plane(entry).normal().times(-1);
        List<Vec3> mouth = ring(entry, centre, outline);
        List<Integer> near = boundary.addAll(mouth);
        List<Integer> far = boundary.addAll(shadow(mouth, inward, exit));
        boundary.addInnerLoop(entry, reversed(near));
        boundary.addInnerLoop(exit, far);
        boundary.addWalls(near, far);
        Vec3 middle = ring(entry, centre, List.of(centroid(outline))).get(0);
        genus++;
        made(outline.size() + "-sided hole", -Flat.area(outline) * boundary.reach(exit, middle, inward));
    }

    /** Cuts a convex corner off on a slant, taking from each edge the size along the axis nearest to it. */
    public boolean cutCorner(Vec3 corner, Vec3 sizes) {
        return removeCorner(corner, sizes, false);
    }

    /** Cuts a blind step into a convex corner, taking from each edge the size along the axis nearest to it. */
    public boolean notchCorner(Vec3 corner, Vec3 sizes) {
        return removeCorner(corner, sizes, true);
    }

    /**
     * Cuts a blind slot into a convex edge, between two distances from its first corner. It reaches {@code left}
     * into the face on the edge's left, seen from outside, and {@code right} into the other.
     */
    public boolean notchEdge(Vec3 from, Vec3 to, double start, double end, double left, double right) {
        int a = boundary.cornerAt(from);
        int b = boundary.cornerAt(to);
        List<Use> sides = Stream.concat(
                        boundary.uses(a).stream().filter(use -> use.after() == b),
                        boundary.uses(b).stream().filter(use -> use.after() == a))
                .toList();
        if (sides.size() != 2 || end >= from.distance(to)) {
            return false;
        }
        Vec3 along = to.minus(from).unit();
        Vec3 leftNormal = boundary.plane(sides.get(0).face()).normal();
        Vec3 l = leftNormal.cross(along).times(left);
        Vec3 r = along.cross(boundary.plane(sides.get(1).face()).normal()).times(right);
        List<Vec3> tool = Stream.of(start, end)
                .map(distance -> from.plus(along.times(distance)))
                .flatMap(p -> Stream.of(p, p.plus(r), p.plus(l).plus(r), p.plus(l)))
                .toList();
        List<Integer> opened = sides.stream().map(Use::face).toList();
        if (r.dot(leftNormal) > -Boundary.TINY || !boundary.hasRoom(tool, opened, (i, j) -> i == a && j == b)) {
            return false;
        }
        List<Integer> s = boundary.addAll(tool.subList(0, 4));
        List<Integer> t = boundary.addAll(tool.subList(4, 8));
        insertAfter(sides.get(0).loop(), a, List.of(s.get(0), s.get(3), t.get(3), t.get(0)));
        insertAfter(sides.get(1).loop(), b, List.of(t.get(0), t.get(1), s.get(1), s.get(0)));
        boundary.addFace(s);
        boundary.addFace(reversed(t));
        boundary.addFace(List.of(t.get(3), s.get(3), s.get(2), t.get(2)));
        boundary.addFace(List.of(s.get(1), t.get(1), t.get(2), s.get(2)));
        return made("blind slot", -l.cross(r).length() * (end - start));
    }

    public KnownPart build() {
        return new KnownPart(boundary.model(), volume, genus, String.join(", ", features));
    }

    private boolean raise(String feature, Vec3 centre, List<Vec2> outline, double height) {
        int face = boundary.faceAt(centre);
        if (face < 0) {
            return false;
        }
        Vec3 lift = boundary.plane(face).normal().times(height);
        List<Vec3> foot = ring(face, centre, outline);
        List<Vec3> top = foot.stream().map(lift::plus).toList();
        if (!boundary.hasRoom(Stream.concat(foot.stream(), top.stream()).toList(), Set.of(face), (a, b) -> false)) {
            return false;
        }
        List<Integer> near = boundary.addAll(foot);
        List<Integer> far = boundary.addAll(top);
        boundary.addInnerLoop(face, reversed(near));
        boundary.addWalls(near, far);
        boundary.addFace(far);
        return made(outline.size() + "-sided " + feature, Flat.area(outline) * height);
    }

    private boolean removeCorner(Vec3 at, Vec3 sizes, boolean notch) {
        int corner = boundary.cornerAt(at);
        List<Use> uses = boundary.uses(corner);
        if (uses.size() != 3) {
            return false;
        }
        Map<Integer, Vec3> legs = new HashMap<>();
        for (Use use : uses) {
            Vec3 along = boundary.points.get(use.after()).minus(at).unit();
            legs.put(use.after(), along.times(sizes.get(nearestAxis(along))));
        }
        Vec3 diagonal = uses.stream().map(use -> legs.get(use.after())).reduce(Vec3.ZERO, Vec3::plus);
        List<Vec3> tool = new ArrayList<>(List.of(at, at.plus(diagonal)));
        double box = 0;
        for (Use use : uses) {
            Vec3 normal = boundary.plane(use.face()).normal();
            double area = legs.get(use.after()).cross(legs.get(use.before())).dot(normal);
            double depth = -diagonal.dot(normal);
            if (area < Boundary.TINY || depth < Boundary.TINY) {
                return false;
            }
            box = area * depth;
            tool.add(at.plus(legs.get(use.after())));
            tool.add(at.plus(diagonal).minus(legs.get(use.after())));
        }
        if (!boundary.hasRoom(tool, uses.stream().map(Use::face).toList(), (a, b) -> a == corner)) {
            return false;
        }
        if (notch) {
            notch(corner, uses, legs, at.plus(diagonal));
            return made("blind step", -box);
        }
        truncate(corner, uses, legs);
        return made("cut corner", -box / 6);
    }

    private void notch(int corner, List<Use> uses, Map<Integer, Vec3> legs, Vec3 deepest) {
        Vec3 at = boundary.points.get(corner);
        Map<Integer, Integer> onEdge = new HashMap<>();
        Map<Integer, Integer> inFaceAfter = new HashMap<>();
        Map<Integer, Integer> inFaceBefore = new HashMap<>();
        for (Use use : uses) {
            Vec3 end = at.plus(legs.get(use.after()));
            onEdge.put(use.after(), boundary.add(end));
            int inFace = boundary.add(end.plus(legs.get(use.before())));
            inFaceAfter.put(use.after(), inFace);
            inFaceBefore.put(use.before(), inFace);
        }
        boundary.points.set(corner, deepest);
        for (Use use : uses) {
            int edge = use.after();
            replace(use.loop(), corner, List.of(onEdge.get(use.before()), inFaceAfter.get(edge), onEdge.get(edge)));
            boundary.addFace(List.of(onEdge.get(edge), inFaceAfter.get(edge), corner, inFaceBefore.get(edge)));
        }
    }

    private void truncate(int corner, List<Use> uses, Map<Integer, Vec3> legs) {
        Vec3 at = boundary.points.get(corner);
        Use first = uses.get(0);
        Map<Integer, Integer> onEdge = new HashMap<>(Map.of(first.after(), corner));
        boundary.points.set(corner, at.plus(legs.get(first.after())));
        uses.subList(1, 3).forEach(use -> onEdge.put(use.after(), boundary.add(at.plus(legs.get(use.after())))));
        uses.forEach(use -> replace(use.loop(), corner, List.of(onEdge.get(use.before()), onEdge.get(use.after()))));
        int third = uses.get(uses.get(1).after() == first.before() ? 2 : 1).after();
        boundary.addFace(List.of(corner, onEdge.get(first.before()), onEdge.get(third)));
    }

    private boolean made(String feature, double gained) {
        if (!features.contains(feature)) {
            features.add(feature);
        }
        volume += gained;
        return true;
    }

    private List<Vec3> ring(int face, Vec3 centre, List<Vec2> outline) {
        Plane.Frame frame = boundary.plane(face).frame();
        return outline.stream()
                .map(new Plane.Frame(centre, frame.u(), frame.v())::raise)
                .toList();
    }

    private List<Vec3> shadow(List<Vec3> ring, Vec3 direction, int face) {
        return ring.stream()
                .map(p -> p.plus(direction.times(boundary.reach(face, p, direction))))
                .toList();
    }

    private static Vec3 place(Vec2 p, double w, int axis) {
        return switch (axis) {
            case 0 -> new Vec3(w, p.x(), p.y());
            case 1 -> new Vec3(p.y(), w, p.x());
            default -> new Vec3(p.x(), p.y(), w);
        };
    }

    private static int nearestAxis(Vec3 d) {
        int axis = Math.abs(d.y()) > Math.abs(d.x()) ? 1 : 0;
        return Math.abs(d.z()) > Math.abs(d.get(axis)) ? 2 : axis;
    }

    private static Vec2 centroid(List<Vec2> polygon) {
        Vec2 sum = Vec2.ZERO;
        Vec2 a = polygon.get(polygon.size() - 1);
        for (Vec2 b : polygon) {
            sum = sum.plus(a.plus(b).times(a.cross(b)));
            a = b;
        }
        return sum.times(1 / (6 * Flat.area(polygon)));
    }

    private static void insertAfter(List<Integer> loop, int corner, List<Integer> corners) {
        loop.addAll(loop.indexOf(corner) + 1, corners);
    }

    private static void replace(List<Integer> loop, int corner, List<Integer> corners) {
        int at = loop.indexOf(corner);
        loop.remove(at);
        loop.addAll(at, corners);
    }

    private static List<Integer> reversed(List<Integer> loop) {
        List<Integer> copy = new ArrayList<>(loop);
        Collections.reverse(copy);
        return copy;
    }
}
