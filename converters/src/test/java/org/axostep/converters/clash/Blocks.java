package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** A part made of unit cubes, each given by its lowest corner. */
record Blocks(List<Vec3> cubes) {
    static Blocks box(int x, int y, int z) {
        List<Vec3> cubes = new ArrayList<>();
        for (int i = 0; i < x * y * z; i++) {
            int layer = i / (x * y);
            int row = i / x % y;
            cubes.add(new Vec3(i % x, row, layer));
        }
        return new Blocks(cubes);
    }

    /** A box with cubes missing at random, which leaves steps, holes, voids and separate bodies. */
    static Blocks random(Random random) {
        double share = 0.7 * random.nextDouble();
        return box(1 + random.nextInt(3), 1 + random.nextInt(3), 1 + random.nextInt(3))
                .without(cube -> !cube.equals(Vec3.ZERO) && random.nextDouble() < share);
    }

    Blocks without(Predicate<Vec3> removed) {
        return new Blocks(cubes.stream().filter(removed.negate()).toList());
    }

    /** Its surface in unit squares. Each connected piece is listed as a body: the stage treats voids alike. */
    Model model() {
        Map<Vec3, Integer> points = new LinkedHashMap<>();
        List<Face> faces = new ArrayList<>();
        for (Vec3 cube : cubes) {
            for (int axis = 0; axis < 3; axis++) {
                Vec3 out = Convex.AXES.get(axis);
                if (!cubes.contains(cube.plus(out))) {
                    faces.add(square(cube.plus(out), axis + 1, axis + 2, points));
                }
                if (!cubes.contains(cube.minus(out))) {
                    faces.add(square(cube, axis + 2, axis + 1, points));
                }
            }
        }
        UnionFind pieces = new UnionFind(points.size());
        faces.forEach(face ->
                face.outer().forEach(corner -> pieces.union(corner, face.outer().get(0))));
        Map<Integer, List<Integer>> shells = new LinkedHashMap<>();
        for (int f = 0; f < faces.size(); f++) {
            shells.computeIfAbsent(pieces.find(faces.get(f).outer().get(0)), root -> new ArrayList<>())
                    .add(f);
        }
        List<Model.Solid> solids = shells.values().stream()
                .map(shell -> new Model.Solid(shell, List.of()))
                .toList();
        return new Model(List.copyOf(points.keySet()), faces, solids, null, List.of());
    }

    private static Face square(Vec3 corner, int first, int second, Map<Vec3, Integer> points) {
        Vec3 u = Convex.AXES.get(first % 3);
        Vec3 v = Convex.AXES.get(second % 3);
        List<Integer> loop = new ArrayList<>();
        for (Vec3 p : List.of(corner, corner.plus(u), corner.plus(u).plus(v), corner.plus(v))) {
            points.putIfAbsent(p, points.size());
            loop.add(points.get(p));
        }
        return Face.of(loop);
    }
}
