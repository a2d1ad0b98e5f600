package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face.Use;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The regions that some of an arrangement's seams bound on its surfaces. A solid is a closed set of them. */
public final class CandidateFaces {
    /** What a place outside every region has for its number. */
    public static final int NONE = SurfaceMap.OUTSIDE;

    private final Arrangement arrangement;
    private final List<Brep.Edge> edges;
    private final List<SurfaceMap> maps = new ArrayList<>();
    private final int[] firstFace;
    private final List<Brep.Face> faces = new ArrayList<>();
    private final List<Integer> patchOfFace = new ArrayList<>();

    /** Takes, for each seam, the patches on which it may be an edge. */
    public CandidateFaces(
            Arrangement arrangement, Function<Arrangement.Seam, List<Integer>> allowed, Deadline deadline) {
        this.arrangement = arrangement;
        edges = arrangement.seams().stream().map(Arrangement.Seam::edge).toList();
        List<List<Integer>> owners = new ArrayList<>();
        arrangement.seams().forEach(seam -> owners.add(new ArrayList<>(allowed.apply(seam))));
        List<List<Integer>> seams = withoutDangling(owners);
        firstFace = new int[seams.size()];
        for (int patch = 0; patch < seams.size(); patch++) {
            deadline.check();
            SurfaceMap map = new SurfaceMap(arrangement.surface(patch), edges, seams.get(patch));
            maps.add(map);
            firstFace[patch] = faces.size();
            faces.addAll(map.regions());
            patchOfFace.addAll(Collections.nCopies(map.regions().size(), patch));
        }
    }

    public Arrangement arrangement() {
        return arrangement;
    }

    /** The seams' curves, by the numbers that the faces' loops use. */
    public List<Brep.Edge> edges() {
        return edges;
    }

    public List<Brep.Face> faces() {
        return faces;
    }

    public int patchOf(int face) {
        return patchOfFace.get(face);
    }

    /** The face of a patch at a point of its surface. */
    public int faceAt(int patch, Vec3 point) {
        return numbered(patch, maps.get(patch).regionAt(point));
    }

    /** The faces of a patch on the left and the right of a seam; the same one twice if the seam runs through it. */
    public List<Integer> beside(int seam, int patch) {
        if (maps.get(patch).has(seam)) {
            return List.of(leftOf(patch, new Use(seam, false)), leftOf(patch, new Use(seam, true)));
        }
        int face = maps.get(patch).regions().isEmpty()
                ? NONE
                : faceAt(patch, edges.get(seam).at(0.47));
        return List.of(face, face);
    }

    /** A point of a face, well away from its edges. */
    public Vec3 pointIn(int face) {
        Surface surface = faces.get(face).surface();
        FaceDomain domain = new FaceDomain(edges, faces.get(face));
        List<FaceDomain.Chord> chords = domain.chords();
        Vec3 best = surface.point(0, 0);
        double most = -1;
        for (int i = 0; i < chords.size(); i += Math.max(1, chords.size() / 5)) {
            FaceDomain.Chord chord = chords.get(i);
            Vec2 from = chord.from().towards(chord.to(), 0.4567);
            Vec2 step = chord.to().minus(chord.from());
            boolean alongV = Math.abs(step.x()) * surface.du(from.x(), from.y()).length()
                    > Math.abs(step.y()) * surface.dv(from.x(), from.y()).length();
            double way = Math.signum(alongV ? step.x() : -step.y());
            double period = alongV ? surface.periodV() : surface.periodU();
            List<FaceDomain.Hit> hits = domain.crossings(from, alongV);
            double own = hits.stream()
                    .filter(hit -> hit.chord().equals(chord))
                    .mapToDouble(FaceDomain.Hit::distance)
                    .findFirst()
                    .orElse(0);
            double span = hits.stream()
                    .filter(hit -> !hit.chord().equals(chord))
                    .mapToDouble(hit -> Angles.positive((hit.distance() - own) * way, period))
                    .filter(distance -> distance > 0)
                    .min()
                    .orElse(toTip(surface, from.y(), way));
            double shift = own + way * span * 0.4876;
            Vec2 uv = from.plus(alongV ? new Vec2(0, shift) : new Vec2(shift, 0));
            FaceDomain.Hit aside = domain.cast(uv, !alongV, 0);
            double speedU = surface.du(uv.x(), uv.y()).length();
            double speedV = surface.dv(uv.x(), uv.y()).length();
            double room = Math.min(
                    span / 2 * (alongV ? speedV : speedU),
                    aside == null ? Double.MAX_VALUE : aside.distance() * (alongV ? speedU : speedV));
            if (room > most) {
                most = room;
                best = surface.point(uv.x(), uv.y());
            }
        }
        return best;
    }

    private static double toTip(Surface surface, double v, double way) {
        return surface instanceof Cone cone
                ? v + cone.radius() / cone.slope()
                : surface instanceof Sphere ? Math.PI / 2 - way * v : 0;
    }

    int leftOf(int patch, Use use) {
        return numbered(patch, maps.get(patch).leftOf(use));
    }

    Use next(int patch, Use use) {
        return maps.get(patch).next(use);
    }

    private int numbered(int patch, int region) {
        return region == NONE ? NONE : firstFace[patch] + region;
    }

    /** The seams of each patch. One with a loose end bounds nothing there, and one left on a single patch nothing at all. */
    private List<List<Integer>> withoutDangling(List<List<Integer>> owners) {
        List<List<Integer>> seams = new ArrayList<>();
        int[] degree = new int[arrangement.vertices().size()];
        for (boolean changed = true; changed; ) {
            changed = false;
            seams.clear();
            arrangement.patches().forEach(patch -> seams.add(new ArrayList<>()));
            for (int seam = 0; seam < owners.size(); seam++) {
                for (int patch : owners.get(seam).size() > 1 ? owners.get(seam) : List.<Integer>of()) {
                    seams.get(patch).add(seam);
                }
            }
            for (int patch = 0; patch < seams.size(); patch++) {
                count(seams.get(patch), degree, 1);
                for (int seam : seams.get(patch)) {
                    if (degree[edges.get(seam).from()] < 2
                            || degree[edges.get(seam).to()] < 2) {
                        changed |= owners.get(seam).remove(Integer.valueOf(patch));
                    }
                }
                count(seams.get(patch), degree, -1);
            }
        }
        return seams;
    }

    private void count(List<Integer> seams, int[] degree, int each) {
        for (int seam : seams) {
            degree[edges.get(seam).from()] += each;
            degree[edges.get(seam).to()] += each;
        }
    }
}
