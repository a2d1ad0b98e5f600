package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The lines along which a round face turns away from the viewer. */
final class Silhouettes {
    /** The sine of the angle within which the line of sight runs along or across an axis. */
    static final double EDGE_ON = 1e-7;

    private final FaceDomain domain;
    private final Vec3 eye;
    private final List<Vec3> gates;
    private final double near;
    private final List<SpacePath> found = new ArrayList<>();

    private Silhouettes(FaceDomain domain, Vec3 eye, List<Vec3> gates, double near) {
        this.domain = domain;
        this.eye = eye;
        this.gates = new ArrayList<>(gates);
        this.near = near;
    }

    /**
     * The silhouettes within a face.
     *
     * @param gates the points of its boundary at which a silhouette may enter or leave
     * @param near how far such a point may lie from the silhouette, in millimetres
     */
    static List<SpacePath> of(FaceDomain domain, Vec3 eye, List<Vec3> gates, double near) {
        Silhouettes silhouettes = new Silhouettes(domain, eye, gates, near);
        if (domain.surface() instanceof RoundSurface round) {
            silhouettes.find(round);
        }
        return silhouettes.found;
    }

    private void find(RoundSurface surface) {
        Affine frame = surface.frame();
        double along = eye.dot(frame.z());
        double across = eye.cross(frame.z()).length();
        double facing = Math.atan2(eye.dot(frame.y()), eye.dot(frame.x()));
        if (surface instanceof Sphere sphere) {
            clip(Ellipse.circle(frame.origin(), eye, sphere.radius()));
        } else if (surface instanceof Torus torus) {
            torus(torus, along, across, facing);
        } else {
            double slope = surface.profileTangent(0).x();
            if (across > EDGE_ON && Math.abs(slope * along) < across) {
                double aside = Math.acos(slope * along / across);
                ruling(surface, facing + aside);
                ruling(surface, facing - aside);
            }
        }
    }

    private void ruling(RoundSurface surface, double u) {
        StraightLine line = new StraightLine(
                surface instanceof Cone cone ? cone.apex() : surface.point(u, 0),
                surface.dv(u, 0).unit());
        List<Double> cuts = cuts(line::point, line::parameter);
        if (surface instanceof Cone) {
            cuts.add(0.0);
        }
        keep(cuts, line::point, (from, to) -> SpacePath.of(line, from, to));
    }

    private void torus(Torus torus, double along, double across, double facing) {
        Affine frame = torus.frame();
        for (int i = 0; i < 4; i++) {
            // Seen edge-on, its silhouettes cross here, and one may leave the face across another.
            gates.add(torus.point(facing + Math.PI * (i % 2 - 0.5), Math.PI * (i < 2 ? 0.5 : -0.5)));
        }
        for (int side = 0; side < 2; side++) {
            double half = side * Math.PI;
            if (across < EDGE_ON) {
                parallel(torus, half);
            } else if (Math.abs(along) < EDGE_ON) {
                parallel(torus, half + Math.PI / 2);
                double u = facing + Math.PI / 2 + half;
                Vec3 centre = torus.point(u, Math.PI / 2).minus(frame.z().times(torus.minor()));
                clip(Ellipse.circle(centre, eye, torus.minor()));
            } else {
                DoubleFunction<Vec3> at = u -> torus.point(u, half + Math.atan2(-across * Math.cos(u - facing), along));
                List<Double> cuts = cuts(at, gate -> torus.parameters(gate).x());
                keep(round(cuts), at, (from, to) -> SpacePath.free(at, from, to));
            }
        }
    }

    private void parallel(Torus torus, double v) {
        Vec2 place = torus.profile(v);
        if (place.x() > near) {
            clip(new Ellipse(torus.frame().moved(new Vec3(0, 0, place.y())), place.x(), place.x()));
        }
    }

    private void clip(Ellipse circle) {
        keep(round(cuts(circle::point, circle::parameter)), circle::point, (a, b) -> SpacePath.of(circle, a, b));
    }

    private List<Double> cuts(DoubleFunction<Vec3> at, ToDoubleFunction<Vec3> parameter) {
        List<Double> cuts = new ArrayList<>();
        for (Vec3 gate : gates) {
            double t = parameter.applyAsDouble(gate);
            if (at.apply(t).distance(gate) < near) {
                cuts.add(t);
            }
        }
        return cuts;
    }

    /** The cuts of a closed curve, with the first one again a turn later. */
    private static List<Double> round(List<Double> cuts) {
        List<Double> all = new ArrayList<>(cuts.isEmpty() ? List.of(0.0) : cuts);
        all.add(Collections.min(all) + Angles.TURN);
        return all;
    }

    private void keep(List<Double> cuts, DoubleFunction<Vec3> at, BiFunction<Double, Double, SpacePath> path) {
        Collections.sort(cuts);
        double start = Double.NaN;
        for (int i = 0; i + 1 < cuts.size(); i++) {
            Vec3 inner = at.apply(cuts.get(i) + BrepView.INNER * (cuts.get(i + 1) - cuts.get(i)));
            if (inner.distance(at.apply(cuts.get(i))) < Brep.EXACT) {
                continue;
            }
            boolean inside = Math.abs(domain.surface().distance(inner)) < near && domain.contains(inner);
            if (inside && Double.isNaN(start)) {
                start = cuts.get(i);
            } else if (!inside && !Double.isNaN(start)) {
                found.add(path.apply(start, cuts.get(i)));
                start = Double.NaN;
            }
        }
        if (!Double.isNaN(start)) {
            found.add(path.apply(start, cuts.get(cuts.size() - 1)));
        }
    }
}
