package org.axostep.converters.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Round solids with no seams, each with its volume and area from a formula. */
public final class SeamlessParts {
    private static final Vec3 UP = new Vec3(0, 0, 1);
    private static final double PI = Math.PI;

    /** A solid and its true figures. */
    public record Known(String name, Brep brep, double volume, double area, int genus) {
        @Override
        public String toString() {
            return name;
        }
    }

    private final List<Vec3> vertices = new ArrayList<>();
    private final List<Brep.Edge> edges = new ArrayList<>();
    private final List<Brep.Face> faces = new ArrayList<>();

    private SeamlessParts() {}

    public static List<Known> all() {
        return List.of(
                tube(), drilled(), dome(), cutBall(), ball(), ring(), halfRing(), rounded(), crossDrilled(), hollow());
    }

    /** Radii 10 and 4, height 20. */
    public static Known tube() {
        SeamlessParts p = new SeamlessParts();
        int[] e = {p.circle(10, 0), p.circle(10, 20), p.circle(4, 0), p.circle(4, 20)};
        p.face(new Cylinder(Affine.IDENTITY, 10), false, e[0], -e[1]);
        p.face(new Cylinder(Affine.IDENTITY, 4), true, -e[2], e[3]);
        p.face(new Plane(UP, 0), true, -e[0], e[2]);
        p.face(new Plane(UP, 20), false, e[1], -e[3]);
        return p.known("tube", PI * 84 * 20, PI * (28 * 20 + 168), 1);
    }

    public static Known drilled() {
        SeamlessParts p = new SeamlessParts();
        int[] e = {p.circle(10, 0), p.circle(10, 20), p.circle(4, 8), p.circle(4, 20)};
        p.face(new Cylinder(Affine.IDENTITY, 10), false, e[0], -e[1]);
        p.face(new Cylinder(Affine.IDENTITY, 4), true, -e[2], e[3]);
        p.face(Cone.through(UP.times(5), 0, UP.times(8), 4), true, e[2]);
        p.face(new Plane(UP, 0), true, -e[0]);
        p.face(new Plane(UP, 20), false, e[1], -e[3]);
        return p.known("drilled", PI * (2000 - 16 * 12 - 16), PI * (400 + 96 + 20 + 184), 0);
    }

    /** Half a ball, whose poles lie on its edge. */
    public static Known dome() {
        SeamlessParts p = new SeamlessParts();
        int rim = p.circle(5, 0);
        p.face(new Sphere(Affine.frame(Vec3.ZERO, new Vec3(1, 1, 0)), 5), false, rim);
        p.face(new Plane(UP, 0), true, -rim);
        return p.known("dome", PI * 250 / 3, PI * 75, 0);
    }

    /** A ball with a small flat, whose face holds both poles. */
    public static Known cutBall() {
        SeamlessParts p = new SeamlessParts();
        int rim = p.circle(3, 4);
        p.face(new Sphere(Affine.frame(Vec3.ZERO, new Vec3(1, 0, 0)), 5), false, -rim);
        p.face(new Plane(UP, 4), false, rim);
        return p.known("cutBall", PI * (500 - 14) / 3, PI * (90 + 9), 0);
    }

    public static Known ball() {
        SeamlessParts p = new SeamlessParts();
        p.face(new Sphere(Affine.IDENTITY, 5), false);
        return p.known("ball", PI * 500 / 3, PI * 100, 0);
    }

    public static Known ring() {
        SeamlessParts p = new SeamlessParts();
        p.face(new Torus(Affine.IDENTITY, 10, 2), false);
        return p.known("ring", 80 * PI * PI, 80 * PI * PI, 1);
    }

    public static Known halfRing() {
        SeamlessParts p = new SeamlessParts();
        Vec3 y = new Vec3(0, 1, 0);
        int a = p.closed(Ellipse.circle(new Vec3(10, 0, 0), y, 2));
        int b = p.closed(Ellipse.circle(new Vec3(-10, 0, 0), y, 2));
        p.face(new Torus(Affine.IDENTITY, 10, 2), false, a, b);
        p.face(new Plane(y, 0), true, -a);
        p.face(new Plane(y, 0), true, -b);
        return p.known("halfRing", 40 * PI * PI, 40 * PI * PI + 8 * PI, 0);
    }

    /** A disc of radius 10 and height 5, with a fillet of 2 on top. */
    public static Known rounded() {
        SeamlessParts p = new SeamlessParts();
        int[] e = {p.circle(10, 0), p.circle(10, 3), p.circle(8, 5)};
        p.face(new Plane(UP, 0), true, -e[0]);
        p.face(new Cylinder(Affine.IDENTITY, 10), false, e[0], -e[1]);
        p.face(new Torus(Affine.frame(UP.times(3), UP), 8, 2), false, e[1], -e[2]);
        p.face(new Plane(UP, 5), false, e[2]);
        return p.known("rounded", PI * (428 + 16 * PI + 16.0 / 3), PI * (224 + 16 * PI + 8), 0);
    }

    /** A bar of radius 10 with a hole of radius 3 across it, right where u comes round. */
    public static Known crossDrilled() {
        SeamlessParts p = new SeamlessParts();
        int[] e = {p.circle(10, -10), p.circle(10, 10), p.closed(mouth(1)), p.closed(mouth(-1))};
        p.face(new Cylinder(Affine.IDENTITY, 10), false, e[0], -e[1], -e[2], e[3]);
        p.face(new Cylinder(Affine.frame(Vec3.ZERO, new Vec3(1, 0, 0)), 3), true, e[2], -e[3]);
        p.face(new Plane(UP, -10), true, -e[0]);
        p.face(new Plane(UP, 10), false, e[1]);
        double volume = 2000 * PI;
        double area = 600 * PI;
        for (double t : Arrays.copyOf(Angles.spaced(0, 2 * PI, 64), 64)) {
            double x = Math.sqrt(100 - 9 * Math.cos(t) * Math.cos(t));
            double strip = 18 * Math.sin(t) * Math.sin(t) * 2 * PI / 64;
            volume -= x * strip;
            area += 6 * x * 2 * PI / 64 - 10 / x * strip;
        }
        return p.known("crossDrilled", volume, area, 1);
    }

    /** A bar with a round void. */
    public static Known hollow() {
        SeamlessParts p = new SeamlessParts();
        int[] e = {p.circle(10, -10), p.circle(10, 10)};
        p.face(new Cylinder(Affine.IDENTITY, 10), false, e[0], -e[1]);
        p.face(new Plane(UP, -10), true, -e[0]);
        p.face(new Plane(UP, 10), false, e[1]);
        p.face(new Sphere(Affine.IDENTITY, 3), true);
        Model.Solid solid = new Model.Solid(List.of(0, 1, 2), List.of(List.of(3)));
        return new Known(
                "hollow", new Brep(p.vertices, p.edges, p.faces, List.of(solid), Brep.EXACT), PI * 1964, PI * 636, 0);
    }

    private static SplineCurve mouth(int side) {
        List<Vec3> points = new ArrayList<>();
        List<Vec3> tangents = new ArrayList<>();
        for (double t : Angles.spaced(0, 2 * PI, 64)) {
            double y = 3 * Math.cos(t);
            double z = 3 * Math.sin(t);
            double x = side * Math.sqrt(100 - y * y);
            points.add(new Vec3(x, y, z));
            tangents.add(new Vec3(y * z / x, -z, y).unit());
        }
        return SplineCurve.through(points, tangents);
    }

    private int circle(double radius, double height) {
        return closed(Ellipse.circle(UP.times(height), UP, radius));
    }

    /** Gives the edge's number counted from 1, so that it can take a sign. */
    private int closed(Curve curve) {
        vertices.add(curve.point(0));
        edges.add(new Brep.Edge(vertices.size() - 1, vertices.size() - 1, curve, 0, curve.period()));
        return edges.size();
    }

    private void face(Surface surface, boolean reversed, int... loops) {
        faces.add(new Brep.Face(
                surface,
                reversed,
                Arrays.stream(loops)
                        .mapToObj(e -> new Brep.Loop(List.of(new Face.Use(Math.abs(e) - 1, e < 0)), Math.abs(e) - 1))
                        .toList(),
                false));
    }

    private Known known(String name, double volume, double area, int genus) {
        Model.Solid solid =
                new Model.Solid(IntStream.range(0, faces.size()).boxed().toList(), List.of());
        return new Known(name, new Brep(vertices, edges, faces, List.of(solid), Brep.EXACT), volume, area, genus);
    }
}
