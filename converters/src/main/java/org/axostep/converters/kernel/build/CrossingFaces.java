package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.intersect.Marching;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Finds a place where two faces of a curved solid pass through each other. Chords of the edges and of the curved faces
 * serve only as probes: each hit is moved onto both true surfaces before it counts, so a thin wall is no fault.
 */
public final class CrossingFaces {
    /** The probes in a turn. A chord stands off its circle by under 1% of the radius, and a shallower crossing may be missed. */
    private static final int STEPS = 24;

    /** The share of a step by which the profiles miss the round angles, at which corners lie. */
    private static final double ASKEW = 0.0137;

    /** Faces that meet within this share of the solid's size of an edge or corner meet there by right. */
    private static final double MARGIN = 1e-5;

    /** The sine of the angle below which two surfaces touch and do not cross. */
    private static final double TOUCHING = 0.02;

    private final Brep brep;
    private final BrepIndex index;
    private final double margin;
    private final BoxTree edges;

    private CrossingFaces(Brep brep) {
        this.brep = brep;
        index = new BrepIndex(brep);
        margin = MARGIN * index.bounds().diagonal();
        BoxTree.Builder builder = new BoxTree.Builder(brep.edges().size());
        for (int edge = 0; edge < brep.edges().size(); edge++) {
            Bounds box = FaceBounds.of(brep.edges().get(edge));
            builder.add(edge, box.min()).add(edge, box.max());
        }
        edges = builder.build();
    }

    public static Optional<Vec3> find(Brep brep, Deadline deadline) {
        CrossingFaces search = new CrossingFaces(brep);
        for (int face = 0; face < brep.faces().size(); face++) {
            deadline.check();
            for (List<Vec3> probe : search.probes(face)) {
                for (int i = 1; i < probe.size(); i++) {
                    Optional<Vec3> found = search.along(face, probe.get(i - 1), probe.get(i));
                    if (found.isPresent()) {
                        return found;
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Chains of points along a face's straight edges, and along the edges and profiles of a curved face. */
    private List<List<Vec3>> probes(int face) {
        boolean flat = brep.faces().get(face).surface() instanceof Plane;
        List<List<Vec3>> probes = new ArrayList<>();
        for (Face.Use use : brep.faces().get(face).uses()) {
            Brep.Edge edge = brep.edges().get(use.edge());
            if (edge.curve() instanceof StraightLine || (!flat && edge.curve() instanceof SplineCurve)) {
                probes.add(index.polyline(use.edge()));
            } else if (!flat) {
                probes.add(Arrays.stream(steps(edge.start(), edge.end()))
                        .mapToObj(edge.curve()::point)
                        .toList());
            }
        }
        if (index.domain(face).surface() instanceof RoundSurface round) {
            for (int i = 0; i < STEPS; i++) {
                addProfiles(index.domain(face), round, Angles.TURN * (i + ASKEW) / STEPS, probes);
            }
        }
        return probes;
    }

    /** Adds the stretches of a face's profile at one angle that lie in the face. */
    private static void addProfiles(FaceDomain domain, RoundSurface surface, double u, List<List<Vec3>> probes) {
        double[] ends = DoubleStream.concat(
                        domain.crossings(new Vec2(u, 0), true).stream().mapToDouble(FaceDomain.Hit::distance),
                        Arrays.stream(surface.periodV() > 0 ? new double[] {-Math.PI, Math.PI} : surface.tips(true)))
                .sorted()
                .toArray();
        boolean straight = surface instanceof Cylinder || surface instanceof Cone;
        for (int i = 1; i < ends.length; i++) {
            if (domain.contains(new Vec2(u, (ends[i - 1] + ends[i]) / 2))) {
                double[] levels = straight ? new double[] {ends[i - 1], ends[i]} : steps(ends[i - 1], ends[i]);
                probes.add(
                        Arrays.stream(levels).mapToObj(v -> surface.point(u, v)).toList());
            }
        }
    }

    private static double[] steps(double from, double to) {
        return Angles.spaced(from, to, 1 + (int) (Math.abs(to - from) * STEPS / Angles.TURN));
    }

    private Optional<Vec3> along(int face, Vec3 from, Vec3 to) {
        List<Vec3> found = new ArrayList<>();
        index.any(StraightLine.through(from, to), margin, from.distance(to) - margin, hit -> {
            if (hit.face() != face) {
                confirmed(face, hit).ifPresent(found::add);
            }
            return !found.isEmpty();
        });
        return found.stream().findFirst();
    }

    /** A point near the hit that is well inside both faces. A hit on an edge is followed a little way along the crossing. */
    private Optional<Vec3> confirmed(int face, BrepIndex.Crossing hit) {
        Surface a = brep.faces().get(face).surface();
        Surface b = brep.faces().get(hit.face()).surface();
        Marching meeting = new Marching(a, b, margin / 100);
        Vec3 along = a.normalAt(hit.point()).cross(b.normalAt(hit.point()));
        if (along.length() < TOUCHING) {
            return Optional.empty();
        }
        return IntStream.of(0, 100, -100)
                .mapToObj(steps -> meeting.settled(hit.point().plus(along.unit().times(steps * margin))))
                .filter(point -> Math.abs(a.distance(point)) + Math.abs(b.distance(point)) < margin / 10
                        && a.normalAt(point).cross(b.normalAt(point)).length() > TOUCHING
                        && index.domain(face).contains(point)
                        && index.domain(hit.face()).contains(point)
                        && !edges.any(
                                point,
                                point,
                                margin,
                                edge -> brep.edges().get(edge).curve().distance(point) < margin))
                .findFirst();
    }
}
