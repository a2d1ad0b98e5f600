package org.axostep.converters.write.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.kernel.shape.free.ExtrudedSurface;
import org.axostep.converters.kernel.shape.free.RevolvedSurface;
import org.axostep.converters.kernel.shape.free.SplineSurface;
import org.axostep.schemas.Vec3;

/** Writes curves and surfaces as the entities of ISO 10303-42. */
record GeometryWriter(Part21 file, StepPlacements space) {
    int curve(Curve curve) {
        if (curve instanceof StraightLine line) {
            int point = space.point(line.origin());
            int vector = space.vector(line.direction());
            return file.item("LINE").ref(point).ref(vector).end();
        }
        if (curve instanceof Ellipse e) {
            return e.isCircle()
                    ? sized("CIRCLE", e.frame(), e.major()).end()
                    : sized("ELLIPSE", e.frame(), e.major(), e.minor()).end();
        }
        return spline((SplineCurve) curve);
    }

    /** Writes a surface. A plane is placed at {@code near}, a point of its face, which keeps its parameters small. */
    int surface(Surface surface, Vec3 near) {
        if (surface instanceof Plane plane) {
            return sized(
                            "PLANE",
                            Affine.frame(
                                    plane.nearest(near),
                                    plane.normal(),
                                    plane.frame().u()))
                    .end();
        }
        if (surface instanceof Cylinder cylinder) {
            return sized("CYLINDRICAL_SURFACE", cylinder.frame(), cylinder.radius())
                    .end();
        }
        if (surface instanceof Cone cone) {
            // Its radius may not be negative, and some readers want it positive.
            double height = cone.radius() > 0 ? 0 : 1 - cone.radius() / cone.slope();
            return sized(
                            "CONICAL_SURFACE",
                            cone.frame().moved(new Vec3(0, 0, height)),
                            cone.profile(height).x())
                    .real(Math.atan(cone.slope()))
                    .end();
        }
        if (surface instanceof Sphere sphere) {
            return sized("SPHERICAL_SURFACE", sphere.frame(), sphere.radius()).end();
        }
        if (surface instanceof SplineSurface spline) {
            return spline(spline);
        }
        if (surface instanceof ExtrudedSurface extruded) {
            int profile = curve(extruded.profile());
            int vector = space.vector(extruded.direction());
            return file.item("SURFACE_OF_LINEAR_EXTRUSION")
                    .ref(profile)
                    .ref(vector)
                    .end();
        }
        if (surface instanceof RevolvedSurface revolved) {
            int profile = curve(revolved.profile());
            int point = space.point(revolved.axis().origin());
            int direction = space.direction(revolved.axis().direction());
            int axis = file.item("AXIS1_PLACEMENT").ref(point).ref(direction).end();
            return file.item("SURFACE_OF_REVOLUTION").ref(profile).ref(axis).end();
        }
        Torus torus = (Torus) surface;
        return torus.major() < torus.minor() * (1 - 1e-9)
                ? sized("DEGENERATE_TOROIDAL_SURFACE", torus.frame(), torus.major(), torus.minor())
                        .flag(true)
                        .end()
                : sized("TOROIDAL_SURFACE", torus.frame(), torus.major(), torus.minor())
                        .end();
    }

    private Part21 sized(String type, Affine frame, double... lengths) {
        int placement = space.placement(frame);
        file.item(type).ref(placement);
        for (double length : lengths) {
            file.real(space.length(length));
        }
        return file;
    }

    private int spline(SplineCurve curve) {
        int[] poles = points(curve.poles());
        boolean rational = !curve.weights().isEmpty();
        if (rational) {
            file.entity("").part("BOUNDED_CURVE").close().part("B_SPLINE_CURVE");
        } else {
            file.item("B_SPLINE_CURVE_WITH_KNOTS");
        }
        // Some readers remake a spline that is called closed, and every one finds out for itself whether it is.
        file.integer(curve.knots().degree()).refs(poles).raw(".UNSPECIFIED.,.U.,.U.");
        if (rational) {
            file.close().part("B_SPLINE_CURVE_WITH_KNOTS");
        }
        knots(curve.knots());
        if (rational) {
            file.close()
                    .part("CURVE")
                    .close()
                    .part("GEOMETRIC_REPRESENTATION_ITEM")
                    .close();
            file.part("RATIONAL_B_SPLINE_CURVE").reals(curve.weights()).close();
            file.part("REPRESENTATION_ITEM").text("").close();
        }
        return file.end();
    }

    private int spline(SplineSurface surface) {
        int[] poles = points(surface.poles());
        int run = surface.knots(true).poles();
        boolean rational = !surface.weights().isEmpty();
        if (rational) {
            file.entity("").part("BOUNDED_SURFACE").close().part("B_SPLINE_SURFACE");
        } else {
            file.item("B_SPLINE_SURFACE_WITH_KNOTS");
        }
        file.integer(surface.knots(false).degree())
                .integer(surface.knots(true).degree())
                .open();
        for (int first = 0; first < poles.length; first += run) {
            file.refs(Arrays.copyOfRange(poles, first, first + run));
        }
        file.close()
                .raw(".UNSPECIFIED.")
                .flag(surface.periodU() > 0)
                .flag(surface.periodV() > 0)
                .raw(".U.");
        if (rational) {
            file.close().part("B_SPLINE_SURFACE_WITH_KNOTS");
        }
        knots(surface.knots(false), surface.knots(true));
        if (rational) {
            file.close()
                    .part("GEOMETRIC_REPRESENTATION_ITEM")
                    .close()
                    .part("RATIONAL_B_SPLINE_SURFACE")
                    .open();
            for (int first = 0; first < poles.length; first += run) {
                file.reals(surface.weights().subList(first, first + run));
            }
            file.close()
                    .close()
                    .part("REPRESENTATION_ITEM")
                    .text("")
                    .close()
                    .part("SURFACE")
                    .close();
        }
        return file.end();
    }

    private int[] points(List<Vec3> points) {
        return points.stream().mapToInt(space::point).toArray();
    }

    /** How often each knot counts in each direction, and then the knots. */
    private void knots(Knots... directions) {
        List<List<Double>> distinct = new ArrayList<>();
        for (Knots knots : directions) {
            double[] values = knots.values();
            List<Double> seen = new ArrayList<>();
            file.open();
            int first = 0;
            for (int i = 1; i <= values.length; i++) {
                if (i == values.length || values[i] > values[first]) {
                    file.integer(i - first);
                    seen.add(values[first]);
                    first = i;
                }
            }
            file.close();
            distinct.add(seen);
        }
        distinct.forEach(file::reals);
        file.raw(".UNSPECIFIED.");
    }
}
