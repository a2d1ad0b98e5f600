package org.axostep.converters.kernel.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * A boundary as triangles that share their corners and face outwards. Each corner lies on the true boundary.
 *
 * @param points the Brep's vertices, in their places, and then the others
 * @param triangles for each face, its triangles as three indices of points
 * @param edges for each edge, the indices of the points along it; none if it is a seam or unused
 */
public record Tessellation(List<Vec3> points, List<List<int[]>> triangles, List<int[]> edges) {
    /** How often the edges of a face are refined because their chords cross each other. */
    private static final int ATTEMPTS = 4;

    /** The chord bound of files and previews, as a share of the solid's diagonal: under a pixel on a screen. */
    private static final double USUAL = 2e-4;

    /** The chord bound in millimetres that is used where none is asked for. */
    public static double usualChord(Brep brep) {
        return USUAL * FaceBounds.of(brep).diagonal();
    }

    /** Triangles that stand off the faces by no more than {@code chord} millimetres, with about 15° of a turn in each. */
    public static Tessellation of(Brep brep, double chord, Deadline deadline) {
        return of(brep, chord, face -> true, deadline);
    }

    /** The same for some of the faces; the others get no triangles. */
    public static Tessellation of(Brep brep, double chord, IntPredicate wanted, Deadline deadline) {
        Map<Integer, Integer> halvings = new HashMap<>();
        for (int attempt = 1; ; attempt++) {
            Stations stations = new Stations(brep, chord, halvings);
            Map<Integer, Chart> charts = new TreeMap<>();
            for (int face = 0; face < brep.faces().size(); face++) {
                if (wanted.test(face)) {
                    deadline.check();
                    charts.put(face, new Chart(stations, face));
                }
            }
            charts.values().forEach(Chart::slit);
            List<List<int[]>> triangles =
                    new ArrayList<>(Collections.nCopies(brep.faces().size(), List.of()));
            Set<Integer> tangled = new HashSet<>();
            for (Map.Entry<Integer, Chart> chart : charts.entrySet()) {
                FaceMesh mesh = new FaceMesh(chart.getValue(), stations, deadline);
                if (mesh.isTangled() && attempt < ATTEMPTS) {
                    brep.faces().get(chart.getKey()).uses().forEach(use -> tangled.add(use.edge()));
                } else {
                    triangles.set(chart.getKey(), mesh.triangles());
                }
            }
            if (tangled.isEmpty()) {
                return new Tessellation(stations.points(), triangles, stations.polylines());
            }
            tangled.forEach(edge -> halvings.merge(edge, 1, Integer::sum));
        }
    }

    /** The model of flat faces that stands for the solid of which this is the whole tessellation. */
    public Model model(Brep brep) {
        List<Face> faces = new ArrayList<>();
        List<List<Integer>> facets = new ArrayList<>();
        for (int i = 0; i < brep.faces().size(); i++) {
            int first = faces.size();
            faces.addAll(facets(brep, i));
            facets.add(IntStream.range(first, faces.size()).boxed().toList());
        }
        UnaryOperator<List<Integer>> shell =
                old -> old.stream().flatMap(face -> facets.get(face).stream()).toList();
        List<Model.Solid> solids = brep.solids().stream()
                .map(solid -> new Model.Solid(
                        shell.apply(solid.outer()),
                        solid.voids().stream().map(shell).toList()))
                .toList();
        return new Model(points, faces, solids, null, List.of());
    }

    /** A flat face stays one polygon if its author put its edges exactly in its plane. */
    private List<Face> facets(Brep brep, int index) {
        Brep.Face face = brep.faces().get(index);
        List<List<Integer>> loops = new ArrayList<>();
        boolean flat = face.surface() instanceof Plane;
        for (int i = 0; flat && i < face.loops().size(); i++) {
            List<Integer> corners = new ArrayList<>();
            for (Face.Use use : face.loops().get(i).uses()) {
                int[] along = edges.get(use.edge());
                flat &= along.length > 0;
                for (int k = 0; k + 1 < along.length; k++) {
                    corners.add(along[use.reversed() ? along.length - 1 - k : k]);
                }
            }
            flat &= corners.size() > 2
                    && corners.stream()
                            .allMatch(c -> Math.abs(face.surface().distance(points.get(c))) < Brep.EXACT / 2);
            loops.add(corners);
        }
        return flat
                ? List.of(Face.of(loops, face.inferred()))
                : triangles.get(index).stream()
                        .map(t -> Face.of(List.of(List.of(t[0], t[1], t[2])), face.inferred()))
                        .toList();
    }
}
