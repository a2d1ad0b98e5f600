package org.axostep.converters.kernel.brep.polyhedron;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Builds test shapes from closed prisms, each loop a face of its own. */
public final class Shapes {
    private final List<Vec3> points = new ArrayList<>();
    private final List<Face> loops = new ArrayList<>();

    public Shapes box(double x0, double y0, double z0, double x1, double y1, double z1) {
        return prism(z0, z1, x0, y0, x1, y0, x1, y1, x0, y1);
    }

    /** An upright prism on the outline x, y, x, y and so on. */
    public Shapes prism(double bottom, double top, double... outline) {
        int base = points.size();
        int count = outline.length / 2;
        List<Integer> floor = new ArrayList<>();
        List<Integer> roof = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            points.add(new Vec3(outline[2 * i], outline[2 * i + 1], bottom));
            points.add(new Vec3(outline[2 * i], outline[2 * i + 1], top));
            int here = base + 2 * i;
            int next = base + 2 * ((i + 1) % count);
            floor.add(here);
            roof.add(here + 1);
            loops.add(Face.of(List.of(here, next, next + 1, here + 1)));
        }
        loops.add(Face.of(floor));
        loops.add(Face.of(roof));
        return this;
    }

    /** A plate 2 thick with a square grid of holes 4 wide, 10 apart. */
    public static Shapes plate(int holesPerSide) {
        Shapes plate = new Shapes().box(0, 0, 0, 10 * holesPerSide, 10 * holesPerSide, 2);
        for (int x = 0; x < 10 * holesPerSide; x += 10) {
            for (int y = 0; y < 10 * holesPerSide; y += 10) {
                plate.box(x + 3, y + 3, 0, x + 7, y + 7, 2);
            }
        }
        return plate;
    }

    public Shapes moved(UnaryOperator<Vec3> motion) {
        points.replaceAll(motion);
        return this;
    }

    /** A random rotation and shift. */
    public static UnaryOperator<Vec3> motion(Random random) {
        Vec3 x = vector(random).unit();
        Vec3 y = x.cross(vector(random)).unit();
        Vec3 shift = vector(random).times(50);
        return p ->
                shift.plus(x.times(p.x())).plus(y.times(p.y())).plus(x.cross(y).times(p.z()));
    }

    public static Vec3 vector(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    public Model loops() {
        return Model.of(points, loops);
    }

    public Model nested() {
        return Model.of(points, PlanarFaces.nest(points, loops, 1e-7));
    }

    public Model solid() {
        return Shells.orient(nested(), 1e-7);
    }
}
