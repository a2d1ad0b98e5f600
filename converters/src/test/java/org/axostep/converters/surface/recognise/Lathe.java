package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Meshes of turned and extruded shapes, in single precision, as a CAD program would export them. */
final class Lathe {
    private Lathe() {}

    /** The points of an arc, both ends included. Angles are in degrees. */
    static List<Vec2> arc(double x, double y, double radius, double from, double to, int steps) {
        return Arrays.stream(Angles.spaced(Math.toRadians(from), Math.toRadians(to), steps))
                .mapToObj(angle -> new Vec2(x + radius * Math.cos(angle), y + radius * Math.sin(angle)))
                .toList();
    }

    static List<Vec2> points(double... coordinates) {
        return IntStream.range(0, coordinates.length / 2)
                .mapToObj(i -> new Vec2(coordinates[2 * i], coordinates[2 * i + 1]))
                .toList();
    }

    @SafeVarargs
    static List<Vec2> joined(List<Vec2>... pieces) {
        List<Vec2> all = new ArrayList<>();
        for (List<Vec2> piece : pieces) {
            all.addAll(piece);
        }
        return all;
    }

    /** A profile of radii and heights that closes or ends on the axis, turned in so many steps. */
    static List<List<Vec3>> turned(List<Vec2> profile, int steps) {
        return skin(profile.stream()
                .map(at -> arc(0, 0, at.x(), 0, 360, steps).subList(0, steps).stream()
                        .map(p -> new Vec3(p.x(), p.y(), at.y()))
                        .toList())
                .toList());
    }

    /** A prism whose outline can be seen whole from the origin, up to a top of these heights. */
    static List<List<Vec3>> extruded(List<Vec2> outline, ToDoubleFunction<Vec2> top) {
        return skin(List.of(
                Collections.nCopies(outline.size(), Vec3.ZERO),
                outline.stream().map(Points::raised).toList(),
                outline.stream()
                        .map(p -> new Vec3(p.x(), p.y(), top.applyAsDouble(p)))
                        .toList(),
                Collections.nCopies(outline.size(), new Vec3(0, 0, top.applyAsDouble(Vec2.ZERO)))));
    }

    /** The triangles between each ring of points and the next. */
    static List<List<Vec3>> skin(List<List<Vec3>> rings) {
        List<List<Vec3>> triangles = new ArrayList<>();
        for (int i = 1; i < rings.size(); i++) {
            List<Vec3> low = rings.get(i - 1);
            List<Vec3> high = rings.get(i);
            for (int j = 0; j < low.size(); j++) {
                int k = (j + 1) % low.size();
                triangles.add(List.of(low.get(j), low.get(k), high.get(k)));
                triangles.add(List.of(low.get(j), high.get(k), high.get(j)));
            }
        }
        triangles.removeIf(t -> IntStream.range(0, 3).anyMatch(i -> t.get(i).distance(t.get((i + 1) % 3)) < 1e-9));
        return triangles;
    }

    /** The triangles in a place, loose and in random order and winding. */
    static Mesh mesh(List<List<Vec3>> triangles, Affine placement) {
        Random random = new Random(1);
        List<Vec3> points = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        for (List<Vec3> triangle : triangles) {
            int first = points.size();
            faces.add(Face.of(
                    random.nextBoolean()
                            ? List.of(first, first + 1, first + 2)
                            : List.of(first, first + 2, first + 1)));
            placement.apply(triangle).forEach(p -> points.add(new Vec3((float) p.x(), (float) p.y(), (float) p.z())));
        }
        Collections.shuffle(faces, random);
        double farthest = points.stream().mapToDouble(Vec3::length).max().orElseThrow();
        return new Mesh(List.of(new Mesh.Shape(points, faces, List.of(), Math.ulp((float) farthest) / 2)), null);
    }
}
