package org.axostep.converters.parts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** The faces of a part while it is being made, and whether there is room for a feature. */
final class Boundary {
    /** The thinnest wall left between a feature and anything else, in millimetres. */
    private static final double WALL = 2;

    /** Far above the rounding of coordinates of some hundred millimetres, and far below a wall. */
    static final double TINY = 1e-7;

    final List<Vec3> points = new ArrayList<>();
    final List<List<List<Integer>>> faces = new ArrayList<>();

    /** A corner of a face, between the corners before and after it. */
    record Use(int face, List<Integer> loop, int before, int after) {}

    int add(Vec3 point) {
        points.add(point);
        return points.size() - 1;
    }

    List<Integer> addAll(List<Vec3> ring) {
        return ring.stream().map(this::add).toList();
    }

    void addFace(List<Integer> loop) {
        faces.add(new ArrayList<>(List.of(new ArrayList<>(loop))));
    }

    void addInnerLoop(int face, List<Integer> loop) {
        faces.get(face).add(new ArrayList<>(loop));
    }

    /** Adds the faces between two rings, along the first in its direction and along the second against it. */
    void addWalls(List<Integer> from, List<Integer> to) {
        for (int i = 0; i < from.size(); i++) {
            int j = (i + 1) % from.size();
            addFace(List.of(from.get(i), from.get(j), to.get(j), to.get(i)));
        }
    }

    Plane plane(int face) {
        return Plane.of(points, faces.get(face).get(0));
    }

    List<Use> uses(int corner) {
        List<Use> uses = new ArrayList<>();
        for (int face = 0; face < faces.size(); face++) {
            for (List<Integer> loop : faces.get(face)) {
                int at = loop.indexOf(corner);
                int n = loop.size();
                if (at >= 0) {
                    uses.add(new Use(face, loop, loop.get((at + n - 1) % n), loop.get((at + 1) % n)));
                }
            }
        }
        return uses;
    }

    /** The corner at a point, or -1. */
    int cornerAt(Vec3 point) {
        return IntStream.range(0, points.size())
                .filter(i -> points.get(i).distance(point) < TINY)
                .findFirst()
                .orElse(-1);
    }

    /** The face that holds a point, or -1. */
    int faceAt(Vec3 point) {
        return IntStream.range(0, faces.size())
                .filter(face -> Math.abs(plane(face).distance(point)) < TINY && covers(face, point))
                .findFirst()
                .orElse(-1);
    }

    /** The first face that a ray meets after its start, or -1. */
    int firstHit(Vec3 start, Vec3 direction) {
        int first = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int face = 0; face < faces.size(); face++) {
            double reach = reach(face, start, direction);
            if (reach > TINY && reach < nearest && covers(face, start.plus(direction.times(reach)))) {
                first = face;
                nearest = reach;
            }
        }
        return first;
    }

    /** How many times {@code direction} leads from a point to a face's plane. */
    double reach(int face, Vec3 start, Vec3 direction) {
        Plane plane = plane(face);
        return -plane.distance(start) / plane.normal().dot(direction);
    }

    /** Whether a tool keeps a wall away from every face and edge but those that it is meant to open. */
    boolean hasRoom(List<Vec3> tool, Collection<Integer> openedFaces, BiPredicate<Integer, Integer> openedEdge) {
        Box box = Box.around(tool, WALL);
        for (int face = 0; face < faces.size(); face++) {
            for (List<Integer> loop : faces.get(face)) {
                for (int i = 0; i < loop.size(); i++) {
                    int a = loop.get(i);
                    int b = loop.get((i + 1) % loop.size());
                    if (a < b
                            && !openedEdge.test(a, b)
                            && !openedEdge.test(b, a)
                            && box.meets(points.get(a), points.get(b))) {
                        return false;
                    }
                }
            }
            if (!openedFaces.contains(face) && slices(face, box)) {
                return false;
            }
        }
        return true;
    }

    /** A face with no edge in a box either misses it or slices right through, and so through a diagonal. */
    private boolean slices(int face, Box box) {
        Vec3 normal = plane(face).normal();
        Vec3 low = box.farthest(normal.times(-1));
        Vec3 diagonal = box.farthest(normal).minus(low);
        double reach = reach(face, low, diagonal);
        return reach >= 0 && reach <= 1 && covers(face, low.plus(diagonal.times(reach)));
    }

    private boolean covers(int face, Vec3 point) {
        Plane.Frame frame = plane(face).frame();
        boolean inside = false;
        for (List<Integer> loop : faces.get(face)) {
            inside ^= Flat.contains(
                    loop.stream().map(points::get).map(frame::flatten).toList(), frame.flatten(point));
        }
        return inside;
    }

    Model model() {
        List<Integer> all = IntStream.range(0, faces.size()).boxed().toList();
        return new Model(
                points,
                faces.stream().map(loops -> Face.of(loops, false)).toList(),
                List.of(new Model.Solid(all, List.of())),
                null,
                List.of());
    }

    private record Box(Vec3 min, Vec3 max) {
        static Box around(List<Vec3> points, double margin) {
            Vec3 min = points.get(0);
            Vec3 max = min;
            for (Vec3 p : points) {
                min = new Vec3(Math.min(min.x(), p.x()), Math.min(min.y(), p.y()), Math.min(min.z(), p.z()));
                max = new Vec3(Math.max(max.x(), p.x()), Math.max(max.y(), p.y()), Math.max(max.z(), p.z()));
            }
            Vec3 grow = new Vec3(margin, margin, margin);
            return new Box(min.minus(grow), max.plus(grow));
        }

        Vec3 farthest(Vec3 d) {
            return new Vec3((d.x() > 0 ? max : min).x(), (d.y() > 0 ? max : min).y(), (d.z() > 0 ? max : min).z());
        }

        boolean meets(Vec3 a, Vec3 b) {
            double enter = 0;
            double leave = 1;
            for (int axis = 0; axis < 3; axis++) {
                double low = min.get(axis) - a.get(axis);
                double high = max.get(axis) - a.get(axis);
                double run = b.get(axis) - a.get(axis);
                if (run != 0) {
                    enter = Math.max(enter, Math.min(low / run, high / run));
                    leave = Math.min(leave, Math.max(low / run, high / run));
                } else if (low > 0 || high < 0) {
                    return false;
                }
            }
            return enter <= leave;
        }
    }
}
