package org.axostep.converters.kernel.brep.polyhedron;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * The figures of a closed model, over all its bodies.
 *
 * @param volume negative if the faces point inwards
 * @param area that of all faces, also those of voids
 * @param centroid the centre of the volume
 * @param min the low corner of the bounding box
 * @param max the high corner
 * @param genus the number of through holes
 */
public record MassProperties(double volume, double area, Vec3 centroid, Vec3 min, Vec3 max, int genus) {
    /** Measures a model whose loops are wound as in a solid. Points that no face uses are ignored. */
    public static MassProperties of(Model model) {
        List<Vec3> points = model.points();
        int[] lastFaceAt = new int[points.size()];
        List<Vec3> used = new ArrayList<>();
        UnionFind shells = new UnionFind(points.size());
        int joins = 0;
        int sides = 0;
        int loops = 0;
        for (int f = 1; f <= model.faces().size(); f++) {
            Face face = model.faces().get(f - 1);
            for (Face.Loop loop : face.loops()) {
                loops++;
                for (int corner : loop.corners()) {
                    sides++;
                    joins += shells.union(corner, face.outer().get(0)) ? 1 : 0;
                    if (lastFaceAt[corner] == 0) {
                        used.add(points.get(corner));
                    }
                    // Loops of a face that touch at a corner count as one.
                    loops -= lastFaceAt[corner] == f ? 1 : 0;
                    lastFaceAt[corner] = f;
                }
            }
        }
        // Euler and Poincare: corners - edges + faces - inner loops = 2 (shells - genus).
        int euler = used.size() - sides / 2 + 2 * model.faces().size() - loops;
        return integrate(model, Bounds.of(used), used.size() - joins - euler / 2);
    }

    /** Sums signed tetrahedra from the middle of the box, so that a part far from the origin loses no digits. */
    private static MassProperties integrate(Model model, Bounds box, int genus) {
        List<Vec3> points = model.points();
        Vec3 origin = box.centre();
        double volume = 0;
        double area = 0;
        Vec3 moment = Vec3.ZERO;
        for (Face face : model.faces()) {
            Vec3 areaVector = Vec3.ZERO;
            for (Face.Loop loop : face.loops()) {
                List<Integer> corners = loop.corners();
                areaVector = areaVector.plus(Plane.areaVector(points, corners));
                Vec3 a = points.get(corners.get(0)).minus(origin);
                for (int i = 1; i + 1 < corners.size(); i++) {
                    Vec3 b = points.get(corners.get(i)).minus(origin);
                    Vec3 c = points.get(corners.get(i + 1)).minus(origin);
                    double piece = a.dot(b.cross(c)) / 6;
                    volume += piece;
                    moment = moment.plus(a.plus(b).plus(c).times(piece / 4));
                }
            }
            area += areaVector.length();
        }
        Vec3 centroid = volume == 0 ? origin : origin.plus(moment.times(1 / volume));
        return new MassProperties(volume, area, centroid, box.min(), box.max(), genus);
    }
}
