package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.axostep.converters.Pipeline;
import org.axostep.converters.parts.Unhurried;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Face;
import org.axostep.schemas.Job;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec3;

/** Solids and cuts on whole coordinates, where planes meet corners, edges and faces all the time. */
final class Lattices {
    static final int SIZE = 4;

    private static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    private Lattices() {}

    /** The unit cubes, among 7 by 7 by 7, whose lowest corner passes the test. */
    static Model cubes(Predicate<Vec3> full) {
        Predicate<Vec3> within = p -> Math.min(p.x(), Math.min(p.y(), p.z())) >= 0
                && Math.max(p.x(), Math.max(p.y(), p.z())) < 7
                && full.test(p);
        List<List<Vec3>> squares = new ArrayList<>();
        for (int i = 0; i < 512; i++) {
            Vec3 p = new Vec3(i & 7, i >> 3 & 7, i >> 6);
            for (int axis = 0; axis < 3; axis++) {
                if (within.test(p) != within.test(p.minus(AXES.get(axis)))) {
                    Vec3 u = AXES.get((axis + 1) % 3);
                    Vec3 v = AXES.get((axis + 2) % 3);
                    squares.add(List.of(p, p.plus(u), p.plus(u).plus(v), p.plus(v)));
                }
            }
        }
        return solid(squares);
    }

    /** A block whose top is a landscape of ridges, valleys, peaks, pits and saddles. */
    static Model terrain(Random random) {
        Vec3[][] top = new Vec3[SIZE + 1][SIZE + 1];
        for (int x = 0; x <= SIZE; x++) {
            for (int y = 0; y <= SIZE; y++) {
                top[x][y] = new Vec3(x, y, 1 + random.nextInt(3));
            }
        }
        List<List<Vec3>> polygons = new ArrayList<>();
        for (int x = 0; x < SIZE; x++) {
            for (int y = 0; y < SIZE; y++) {
                polygons.add(List.of(top[x][y], top[x + 1][y], top[x + 1][y + 1]));
                polygons.add(List.of(top[x][y], top[x + 1][y + 1], top[x][y + 1]));
                polygons.add(
                        List.of(foot(top[x][y]), foot(top[x + 1][y]), foot(top[x + 1][y + 1]), foot(top[x][y + 1])));
            }
            for (int rim : List.of(0, SIZE)) {
                polygons.add(wall(top[x][rim], top[x + 1][rim]));
                polygons.add(wall(top[rim][x], top[rim][x + 1]));
            }
        }
        return solid(polygons);
    }

    /** A plane through a lattice point, with up to {@code steps} steps through others. */
    static Cut cut(Random random, int steps) {
        Vec3 normal = random.nextInt(3) == 0 ? AXES.get(2) : direction(random);
        Vec3 along = Vec3.ZERO;
        while (along.length() == 0) {
            along = normal.cross(direction(random));
        }
        List<Cut.Step> offsets = new ArrayList<>();
        for (int i = 0; i < steps; i++) {
            Cut.Step step = new Cut.Step(point(random), along);
            if (offsets.stream()
                    .allMatch(other -> other.point().minus(step.point()).dot(step.along()) != 0)) {
                offsets.add(step);
            }
        }
        return new Cut(point(random), normal, List.of(), offsets);
    }

    private static Vec3 point(Random random) {
        return new Vec3(1 + random.nextInt(SIZE - 1), 1 + random.nextInt(SIZE - 1), 1 + random.nextInt(SIZE - 1));
    }

    private static Vec3 direction(Random random) {
        Vec3 v = new Vec3(random.nextInt(3) - 1, random.nextInt(3) - 1, random.nextInt(3) - 1);
        return v.length() == 0 ? AXES.get(0) : v;
    }

    private static List<Vec3> wall(Vec3 a, Vec3 b) {
        return List.of(a, b, foot(b), foot(a));
    }

    private static Vec3 foot(Vec3 p) {
        return new Vec3(p.x(), p.y(), 0);
    }

    private static Model solid(List<List<Vec3>> polygons) {
        List<Vec3> points = polygons.stream().flatMap(List::stream).distinct().toList();
        List<Face> faces = polygons.stream()
                .map(polygon -> Face.of(polygon.stream().map(points::indexOf).toList()))
                .toList();
        Mesh mesh = new Mesh(List.of(new Mesh.Shape(points, faces, List.of(), 0)), null);
        Message start = Message.of(Job.of("lattice", Unhurried.OPTIONS), mesh);
        return Pipeline.with()
                .runUntil(start, "write")
                .body(Solids.class)
                .models()
                .get(0);
    }
}
