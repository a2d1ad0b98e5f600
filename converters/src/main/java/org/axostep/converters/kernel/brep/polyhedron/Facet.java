package org.axostep.converters.kernel.brep.polyhedron;

import java.util.List;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** A face in space, ready for questions about points. Not for use by two threads. */
public final class Facet {
    private final List<Vec3> points;
    private final Face face;
    private final Plane plane;
    /** The coordinate that flattening drops, which shortens no length to less than 58%. */
    private final int dropped;

    private @Nullable Region region;

    public Facet(List<Vec3> points, Face face) {
        this.points = points;
        this.face = face;
        plane = Plane.of(points, face.outer());
        Vec3 n = plane.normal();
        int larger = Math.abs(n.y()) > Math.abs(n.x()) ? 1 : 0;
        dropped = Math.abs(n.z()) > Math.abs(n.get(larger)) ? 2 : larger;
    }

    static Facet[] all(List<Vec3> points, List<Face> faces) {
        Facet[] facets = new Facet[faces.size()];
        for (int f = 0; f < facets.length; f++) {
            facets[f] = new Facet(points, faces.get(f));
        }
        return facets;
    }

    /** An index of the faces' boxes. */
    public static BoxTree index(List<Vec3> points, List<Face> faces) {
        BoxTree.Builder boxes = new BoxTree.Builder(faces.size());
        for (int f = 0; f < faces.size(); f++) {
            for (int corner : faces.get(f).outer()) {
                boxes.add(f, points.get(corner));
            }
        }
        return boxes.build();
    }

    Plane plane() {
        return plane;
    }

    Region region() {
        if (region == null) {
            region = new Region(face, corner -> flatten(points.get(corner)));
        }
        return region;
    }

    /** Flattens so that the outer loop runs anticlockwise. */
    public Vec2 flatten(Vec3 point) {
        return new Vec2(point.get(axis(0)), point.get(axis(1)));
    }

    /** Where a point of the plane lies. */
    Region.Place locate(Vec3 point, double tolerance) {
        return region().locate(flatten(point), tolerance);
    }

    Vec3 interiorPoint() {
        Vec2 flat = region().interiorPoint();
        double[] xyz = new double[3];
        xyz[axis(0)] = flat.x();
        xyz[axis(1)] = flat.y();
        xyz[dropped] = -plane.distance(new Vec3(xyz[0], xyz[1], xyz[2]))
                / plane.normal().get(dropped);
        return new Vec3(xyz[0], xyz[1], xyz[2]);
    }

    private int axis(int which) {
        return (dropped + 1 + (plane.normal().get(dropped) < 0 ? 1 - which : which)) % 3;
    }
}
