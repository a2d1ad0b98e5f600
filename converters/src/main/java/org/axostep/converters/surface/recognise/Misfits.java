package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.build.CrossingFaces;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Compares an exact solid with the mesh that it was made from, and finds the faces that went wrong. */
final class Misfits {
    /** In millimetres, how far an edge may lie from its faces: half of what strict checkers of STEP allow. */
    private static final double ON_FACE = 5e-6;
    /** An arc of 60 degrees, the most that a facet spans, is 5% longer than its chord. */
    private static final double MOST_STRETCH = 1.15;

    /** Loops whose chords cross may only be close, so they are looked at again with this many times the chords. */
    private static final int FINER = 16;

    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final FacetMesh mesh;
    private final RoughBoundary rough;
    private final Brep solid;

    private Misfits(FacetMesh mesh, RoughBoundary rough, Brep solid) {
        this.mesh = mesh;
        this.rough = rough;
        this.solid = solid;
    }

    /** The numbers of the faces that are not sound, or not where their facets were. */
    static List<Integer> of(FacetMesh mesh, RoughBoundary rough, Brep solid, Deadline deadline) {
        Misfits misfits = new Misfits(mesh, rough, solid);
        List<Integer> wrong = new ArrayList<>();
        for (int face = 0; face < solid.faces().size(); face++) {
            deadline.check();
            if (!misfits.isSound(face)) {
                wrong.add(face);
            }
        }
        if (wrong.isEmpty()) {
            // A round face bulges from its facets, and may now break through a thin wall.
            CrossingFaces.find(solid, deadline).ifPresent(place -> wrong.addAll(misfits.roundFacesAt(place)));
        }
        return wrong;
    }

    private List<Integer> roundFacesAt(Vec3 place) {
        return IntStream.range(0, solid.faces().size())
                .filter(face -> solid.faces().get(face).surface() instanceof RoundSurface round
                        && Math.abs(round.distance(place)) < 10 * mesh.tolerance())
                .boxed()
                .toList();
    }

    private boolean isSound(int number) {
        Brep.Face face = solid.faces().get(number);
        if (!face.uses().stream().allMatch(use -> follows(use.edge(), face.surface()))) {
            return false;
        }
        if (face.surface() instanceof Plane plane) {
            return isSimple(face, plane, 1) || isSimple(face, plane, FINER);
        }
        double facets = rough.facets(number).stream().mapToDouble(mesh::area).sum();
        double area = BrepMeasures.area(solid.edges(), face);
        return area > facets / 2 && area < 2 * facets;
    }

    /** Whether an edge lies on a face, reaches its vertices and takes the way of the mesh's sides. */
    private boolean follows(int number, Surface surface) {
        Brep.Edge edge = solid.edges().get(number);
        List<Vec3> points = new ArrayList<>(edge.polyline());
        double length = length(points);
        if (edge.curve() instanceof SplineCurve spline) {
            double[] breaks = spline.knots().breaks();
            IntStream.range(1, breaks.length).forEach(i -> points.add(spline.point((breaks[i - 1] + breaks[i]) / 2)));
        }
        points.add(edge.at(0.5));
        double chords = length(rough.chain(number));
        return SurfaceFit.worst(surface, points) <= ON_FACE
                && edge.at(0).distance(solid.vertices().get(edge.from())) <= ON_FACE
                && edge.at(1).distance(solid.vertices().get(edge.to())) <= ON_FACE
                && length <= MOST_STRETCH * chords + mesh.tolerance()
                && chords <= MOST_STRETCH * length + mesh.tolerance();
    }

    /** Whether the loops of a flat face run the right way and, now that they bulge, still keep clear of each other. */
    private boolean isSimple(Brep.Face face, Plane plane, int fineness) {
        Plane.Frame frame = plane.frame();
        List<LinearRing> rings = new ArrayList<>();
        for (Brep.Loop loop : face.loops()) {
            List<Coordinate> ring = new ArrayList<>();
            for (Face.Use use : loop.uses()) {
                List<Vec3> points = polyline(solid.edges().get(use.edge()), fineness);
                if (use.reversed()) {
                    Collections.reverse(points);
                }
                points.subList(0, points.size() - 1).stream()
                        .map(frame::flatten)
                        .forEach(at -> ring.add(new Coordinate(at.x(), at.y())));
            }
            if (ring.size() < 3) {
                return false;
            }
            ring.add(ring.get(0));
            rings.add(FACTORY.createLinearRing(ring.toArray(Coordinate[]::new)));
        }
        LinearRing outer = rings.remove(0);
        // JTS counts a clockwise ring as positive.
        return Area.ofRingSigned(outer.getCoordinates()) < 0
                && ((outer.getNumPoints() == 4 && rings.isEmpty())
                        || FACTORY.createPolygon(outer, rings.toArray(LinearRing[]::new))
                                .isValid());
    }

    private static List<Vec3> polyline(Brep.Edge edge, int fineness) {
        double[] steps = edge.curve().samples(edge.start(), edge.end());
        int chords = edge.curve() instanceof StraightLine ? 1 : fineness;
        List<Vec3> points = new ArrayList<>(List.of(edge.at(0)));
        for (int i = 1; i < steps.length; i++) {
            for (int k = 1; k <= chords; k++) {
                points.add(edge.curve().point(steps[i - 1] + (steps[i] - steps[i - 1]) * k / chords));
            }
        }
        return points;
    }

    private static double length(List<Vec3> points) {
        double length = 0;
        for (int i = 1; i < points.size(); i++) {
            length += points.get(i).distance(points.get(i - 1));
        }
        return length;
    }
}
