package org.axostep.converters.kernel.brep.measure;

import java.util.Collection;
import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** The volume, area, centroid and genus of a solid, from its true surfaces. Analytic faces come out to about 1e-9. */
public final class BrepMeasures {
    private BrepMeasures() {}

    /** The figures of a closed model of either version. */
    public static MassProperties of(Model model) {
        return BrepModels.isCurved(model) ? of(BrepModels.read(model)) : MassProperties.of(model);
    }

    /** The figures of a closed boundary, over all its faces. */
    public static MassProperties of(Brep brep) {
        Bounds box = FaceBounds.of(brep);
        FaceMass sum = FaceMass.NONE;
        int handles = 0;
        for (Brep.Face face : brep.faces()) {
            FaceIntegral integral = new FaceIntegral(brep.edges(), face, box.centre());
            sum = sum.plus(integral.mass(), 1);
            handles += integral.hasHandle() ? 1 : 0;
        }
        Vec3 centroid = box.centre().plus(sum.moment().times(sum.volume() == 0 ? 0 : 1 / sum.volume()));
        return new MassProperties(sum.volume(), sum.area(), centroid, box.min(), box.max(), handles + genus(brep));
    }

    /** The volume that these faces enclose, negative if they look inwards. Sums for parts of one Brep add up. */
    public static double volume(Brep brep, Collection<Integer> faces) {
        return sum(brep, faces).volume();
    }

    /** The area of these faces. One whose loops run the wrong way counts as negative, or as the rest of a closed surface. */
    public static double area(Brep brep, Collection<Integer> faces) {
        return sum(brep, faces).area();
    }

    /** The same for one face, which need not belong to a solid yet. */
    public static double area(List<Brep.Edge> edges, Brep.Face face) {
        return of(edges, face, Vec3.ZERO).area();
    }

    /** One face's area, and its share of the volume as seen from an origin. */
    public static FaceMass of(List<Brep.Edge> edges, Brep.Face face, Vec3 origin) {
        return new FaceIntegral(edges, face, origin).mass();
    }

    /** The same within a few per cent, which is much quicker for a free-form face. */
    public static FaceMass roughly(List<Brep.Edge> edges, Brep.Face face, Vec3 origin) {
        return new FaceIntegral(edges, face, origin, true).mass();
    }

    private static FaceMass sum(Brep brep, Collection<Integer> faces) {
        Vec3 origin = brep.vertices().isEmpty() ? Vec3.ZERO : brep.vertices().get(0);
        FaceMass sum = FaceMass.NONE;
        for (int face : faces) {
            sum = sum.plus(new FaceIntegral(brep.edges(), brep.faces().get(face), origin).mass(), 1);
        }
        return sum;
    }

    /** Euler and Poincare: vertices - edges + faces - inner loops = 2 (shells - genus). */
    private static int genus(Brep brep) {
        int[] firstFaceAt = new int[brep.vertices().size()];
        int[] lastLoopAt = new int[firstFaceAt.length];
        UnionFind shells = new UnionFind(brep.faces().size() + 1);
        int count = brep.faces().size();
        int twiceEuler = 4 * count;
        int loops = 0;
        for (int f = 1; f <= brep.faces().size(); f++) {
            int loopsBefore = loops;
            for (Brep.Loop loop : brep.faces().get(f - 1).loops()) {
                loops++;
                twiceEuler -= loop.uses().isEmpty() ? 0 : 2 + loop.uses().size();
                for (Face.Use use : loop.uses()) {
                    int vertex = brep.tail(use);
                    if (firstFaceAt[vertex] == 0) {
                        firstFaceAt[vertex] = f;
                        twiceEuler += 2;
                    }
                    count -= shells.union(f, firstFaceAt[vertex]) ? 1 : 0;
                    // Loops of a face that touch at a vertex count as one.
                    twiceEuler += lastLoopAt[vertex] > loopsBefore && lastLoopAt[vertex] < loops ? 2 : 0;
                    lastLoopAt[vertex] = loops;
                }
            }
        }
        return Math.max(0, count - twiceEuler / 4);
    }
}
