package org.axostep.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Rings of any number of triangles. The two kinds are the extremes of how many faces are left after merging. */
enum FineMesh {
    /** A square frame, whose triangles merge into 16 faces. */
    FLAT,
    /** A torus, whose triangles nearly all stay faces of their own. */
    CURVED;

    /** Millimetres from the axis to the middle of the tube. */
    static final double RING_RADIUS = 60;

    /** Millimetres. The ring's hole is wide enough for the tubes of two neighbours in a chain. */
    static final double TUBE_RADIUS = 20;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A ring about Z of at least this many triangles. */
    Model model(int triangles) {
        int across = 4 * (int) Math.round(Math.sqrt(triangles / 5.0) / 4);
        int around = 4 * (int) Math.ceil(triangles / 8.0 / across);
        List<Vec3> points = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        for (int i = 0; i < around; i++) {
            for (int j = 0; j < across; j++) {
                // Each row of the torus is shifted half a step, or its triangles would merge in pairs.
                points.add(point((i + (this == CURVED ? j % 2 / 2.0 : 0)) / around, (double) j / across));
                int a = i * across + j;
                int b = (i + 1) % around * across + j;
                int c = (i + 1) % around * across + (j + 1) % across;
                int d = i * across + (j + 1) % across;
                faces.add(Face.of(j % 2 == 0 ? List.of(a, b, d) : List.of(a, b, c)));
                faces.add(Face.of(j % 2 == 0 ? List.of(b, c, d) : List.of(a, c, d)));
            }
        }
        Model.Solid body =
                new Model.Solid(IntStream.range(0, faces.size()).boxed().toList(), List.of());
        return new Model(points, faces, List.of(body), null, List.of());
    }

    private Vec3 point(double aroundRing, double aroundTube) {
        Vec3 tube = outline(aroundTube).times(TUBE_RADIUS);
        return outline(aroundRing).times(RING_RADIUS + tube.x()).plus(new Vec3(0, 0, tube.y()));
    }

    /** The point a share of the way round the unit circle, or round the square with its corners on it. */
    private Vec3 outline(double share) {
        if (this == CURVED) {
            return circle(share);
        }
        double side = Math.floor(4 * share);
        return circle(side / 4).towards(circle((side + 1) / 4), 4 * share - side);
    }

    private static Vec3 circle(double share) {
        return new Vec3(Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share), 0);
    }
}
