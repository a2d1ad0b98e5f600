package org.axostep.converters.faces.multiview.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** A region in a frame's x and y, from one height along its z to a greater one. */
public final class PrismTool implements CuttingTool {
    private final Affine frame;
    private final FlatRegion region;
    private final double low;
    private final double high;
    private final Plane bottom;
    private final Plane top;
    private final List<Ring> rings;
    private final Bounds bounds;
    private final List<List<Surface>> walls = new ArrayList<>();

    public PrismTool(Affine frame, FlatRegion region, double low, double high) {
        this.frame = frame;
        this.region = region;
        this.low = low;
        this.high = high;
        rings = region.rings();
        bottom = Plane.through(frame.apply(new Vec3(0, 0, low)), frame.z().times(-1));
        top = Plane.through(frame.apply(new Vec3(0, 0, high)), frame.z());
        bounds = box(frame, region.outer().bounds(), low, high);
    }

    public Affine frame() {
        return frame;
    }

    public FlatRegion region() {
        return region;
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    @Override
    public List<RayHit> cast(StraightLine ray) {
        Vec3 from = frame.local(ray.origin());
        Vec3 direction = ray.direction();
        Vec2 origin = new Vec2(from.x(), from.y());
        Vec2 way = new Vec2(direction.dot(frame.x()), direction.dot(frame.y()));
        double climb = direction.dot(frame.z());
        if (Math.abs(climb) < 1e-9) {
            return from.z() > low && from.z() < high ? walls(origin, way) : List.of();
        }
        boolean axial = way.dot(way) < 1e-18;
        if (axial && !region.contains(origin)) {
            return List.of();
        }
        RayHit lower = new RayHit((low - from.z()) / climb, bottom, false);
        RayHit upper = new RayHit((high - from.z()) / climb, top, false);
        List<RayHit> slab = climb > 0 ? List.of(lower, upper) : List.of(upper, lower);
        return axial ? slab : RayHit.combined(walls(origin, way), slab, true, 0);
    }

    @Override
    public boolean contains(Vec3 point) {
        Vec3 p = frame.local(point);
        return p.z() > low && p.z() < high && region.contains(new Vec2(p.x(), p.y()));
    }

    @Override
    public Csg csg() {
        return new Csg(Csg.extruded(frame, profile(region), low, high).patches(), this::contains);
    }

    /** The prism on its own, in time that grows only with the number of its sides. */
    public Brep solid() {
        List<Vec3> vertices = new ArrayList<>();
        List<Brep.Edge> edges = new ArrayList<>();
        List<Brep.Face> faces = new ArrayList<>();
        List<Brep.Loop> below = new ArrayList<>();
        List<Brep.Loop> above = new ArrayList<>();
        for (Ring ring : rings) {
            int count = ring.sides().size();
            int corner = vertices.size();
            int edge = edges.size();
            int step = count == 1 ? 2 : 3;
            for (LineOrArc side : ring.sides()) {
                vertices.add(at(frame, side.from(), low));
                vertices.add(at(frame, side.from(), high));
            }
            for (int i = 0; i < count; i++) {
                LineOrArc side = ring.sides().get(i);
                int from = corner + 2 * i;
                int to = corner + 2 * ((i + 1) % count);
                int own = edge + step * i;
                edges.add(edge(side, low, from, to));
                edges.add(edge(side, high, from + 1, to + 1));
                List<Brep.Loop> loops = List.of(
                        new Brep.Loop(List.of(new Face.Use(own, false)), from),
                        new Brep.Loop(List.of(new Face.Use(own + 1, true)), from + 1));
                if (count > 1) {
                    edges.add(new Brep.Edge(
                            from, from + 1, new StraightLine(vertices.get(from), frame.z()), 0, high - low));
                    loops = List.of(new Brep.Loop(
                            List.of(
                                    new Face.Use(own, false),
                                    new Face.Use(edge + step * ((i + 1) % count) + 2, false),
                                    new Face.Use(own + 1, true),
                                    new Face.Use(own + 2, true)),
                            from));
                }
                faces.add(new Brep.Face(wall(frame, side), side.sweep() < 0, loops, false));
            }
            below.add(new Brep.Loop(
                    IntStream.range(0, count)
                            .mapToObj(i -> new Face.Use(edge + step * (count - 1 - i), true))
                            .toList(),
                    corner));
            above.add(new Brep.Loop(
                    IntStream.range(0, count)
                            .mapToObj(i -> new Face.Use(edge + step * i + 1, false))
                            .toList(),
                    corner + 1));
        }
        faces.add(new Brep.Face(bottom, false, below, false));
        faces.add(new Brep.Face(top, false, above, false));
        Model.Solid body =
                new Model.Solid(IntStream.range(0, faces.size()).boxed().toList(), List.of());
        return new Brep(vertices, edges, faces, List.of(body), Brep.EXACT);
    }

    private Brep.Edge edge(LineOrArc side, double height, int from, int to) {
        Vec3 first = at(frame, side.from(), height);
        if (!side.isArc()) {
            return new Brep.Edge(from, to, StraightLine.through(first, at(frame, side.to(), height)), 0, side.length());
        }
        Vec3 centre = at(frame, side.centre(), height);
        Affine plane = Affine.frame(centre, frame.z().times(Math.signum(side.sweep())), first.minus(centre));
        return new Brep.Edge(from, to, new Ellipse(plane, side.radius(), side.radius()), 0, Math.abs(side.sweep()));
    }

    private List<RayHit> walls(Vec2 origin, Vec2 way) {
        if (walls.isEmpty()) {
            rings.forEach(ring -> walls.add(
                    ring.sides().stream().map(side -> wall(frame, side)).toList()));
        }
        List<RayHit> hits = new ArrayList<>();
        for (int i = 0; i < rings.size(); i++) {
            List<Surface> surfaces = walls.get(i);
            rings.get(i).cross(origin, way, (t, side, leaving) -> hits.add(new RayHit(t, surfaces.get(side), leaving)));
        }
        hits.sort((a, b) -> Double.compare(a.t(), b.t()));
        return hits.size() % 2 == 0 ? hits : List.of();
    }

    /** The surface that a side sweeps along the frame's z; a plane faces to the side's right. */
    static Surface wall(Affine frame, LineOrArc side) {
        return side.isArc()
                ? new Cylinder(new Affine(frame.x(), frame.y(), frame.z(), at(frame, side.centre(), 0)), side.radius())
                : Plane.through(
                        at(frame, side.from(), 0),
                        frame.turn(Points.raised(side.left(side.from()).times(-1))));
    }

    static Profile profile(FlatRegion region) {
        return new Profile(region.sides().stream()
                .map(side -> new Profile.Piece(
                        side.from(), side.to(), side.isArc() ? side.centre() : side.from(), side.sweep()))
                .toList());
    }

    static Bounds box(Affine frame, Envelope flat, double low, double high) {
        List<Vec3> corners = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            corners.add(frame.apply(new Vec3(
                    i % 2 == 0 ? flat.getMinX() : flat.getMaxX(),
                    i % 4 < 2 ? flat.getMinY() : flat.getMaxY(),
                    i < 4 ? low : high)));
        }
        return Bounds.of(corners);
    }

    static Vec3 at(Affine frame, Vec2 point, double height) {
        return frame.apply(new Vec3(point.x(), point.y(), height));
    }
}
