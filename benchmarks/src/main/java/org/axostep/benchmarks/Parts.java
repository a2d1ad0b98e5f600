package org.axostep.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.parts.RandomParts;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Model;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec3;

/** Seeded parts and assemblies, the same in every run. */
public final class Parts {
    /** Any seed would do; a fixed one makes runs comparable. */
    private static final long SEED = 1;

    /** Millimetres within which pairs are reported, so that distances are searched for as well as overlaps. */
    private static final double CLEARANCE = 3;

    private Parts() {}

    static List<Model> machined(int count) {
        RandomParts parts = RandomParts.irregular(SEED);
        return Stream.generate(() -> parts.next().model()).limit(count).toList();
    }

    /** Ten machined shapes, turned at random on a grid so close that each part clashes with a few others. */
    public static Solids crate(int count) {
        List<Model> shapes = machined(10);
        double pitch = 90;
        int side = (int) Math.ceil(Math.cbrt(count));
        Random random = new Random(SEED);
        List<Assembly.Placed> parts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int shape = random.nextInt(shapes.size());
            int row = i / side % side;
            int layer = i / side / side;
            List<Vec3> rotation = rotation(random);
            Vec3 centre = Bounds.of(shapes.get(shape).points()).centre();
            Vec3 turned = new Vec3(
                    rotation.get(0).dot(centre),
                    rotation.get(1).dot(centre),
                    rotation.get(2).dot(centre));
            Vec3 translation = new Vec3(i % side, row, layer).times(pitch).minus(turned);
            parts.add(new Assembly.Placed("p" + i, shape, "shape" + shape, rotation, translation));
        }
        return new Solids(shapes, new Assembly(CLEARANCE, parts));
    }

    /** Rings of 5,000 triangles that pass through each other, within the clearance but without contact. */
    public static Solids chain(int links) {
        List<Vec3> flat = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
        List<Vec3> upright = List.of(new Vec3(1, 0, 0), new Vec3(0, 0, -1), new Vec3(0, 1, 0));
        double pitch = 2 * (FineMesh.RING_RADIUS - FineMesh.TUBE_RADIUS) - CLEARANCE / 2;
        List<Assembly.Placed> parts = IntStream.range(0, links)
                .mapToObj(i ->
                        new Assembly.Placed("p" + i, 0, "link", i % 2 == 0 ? flat : upright, new Vec3(i * pitch, 0, 0)))
                .toList();
        return new Solids(List.of(FineMesh.CURVED.model(5000)), new Assembly(CLEARANCE, parts));
    }

    private static List<Vec3> rotation(Random random) {
        Vec3 x = direction(random);
        Vec3 y = x.cross(direction(random)).unit();
        return List.of(x, y, x.cross(y));
    }

    private static Vec3 direction(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }
}
