package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.intersect.Roots;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** A solid as a recipe: the surfaces that may bound it, and a test of what is inside. */
public record Csg(List<Patch> patches, Predicate<Vec3> inside) {
    /** The profile, in the frame's x and y, from one height along its z to another. */
    public static Csg extruded(Affine frame, Profile profile, double from, double to) {
        List<Patch> patches = new ArrayList<>();
        List<Vec3> bottom = new ArrayList<>();
        List<Vec3> top = new ArrayList<>();
        for (Profile.Piece piece : profile.pieces()) {
            List<Vec2> outline = boxOf(piece);
            List<Vec3> low = outline.stream().map(p -> at(frame, p, from)).toList();
            List<Vec3> high = outline.stream().map(p -> at(frame, p, to)).toList();
            bottom.addAll(low);
            top.addAll(high);
            Bounds box = Bounds.of(low).union(Bounds.of(high));
            if (piece.isArc()) {
                patches.add(new Patch(
                        new Cylinder(
                                Affine.frame(at(frame, piece.centre(), from), frame.z(), frame.x()), piece.radius()),
                        box));
            } else if (piece.from().distance(piece.to()) > 0) {
                patches.add(new Patch(
                        Plane.through(low.get(0), low.get(1).minus(low.get(0)).cross(frame.z())), box));
            }
        }
        patches.add(new Patch(Plane.through(at(frame, Vec2.ZERO, from), frame.z()), Bounds.of(bottom)));
        patches.add(new Patch(Plane.through(at(frame, Vec2.ZERO, to), frame.z()), Bounds.of(top)));
        return boxed(patches, point -> {
            Vec3 p = frame.local(point);
            return (p.z() - from) * (p.z() - to) < 0 && profile.contains(new Vec2(p.x(), p.y()));
        });
    }

    /** The profile, with x for the radius and y for the height, turned about the frame's z axis. */
    public static Csg revolved(Affine frame, Profile profile) {
        List<Patch> patches = new ArrayList<>();
        for (Profile.Piece piece : profile.pieces()) {
            Envelope extent = Flat.bounds(piece.extremes());
            double small = 1e-7 * extent.getDiameter();
            if (extent.getMaxX() > 1e4 * small) {
                Bounds box = Ellipse.circle(at(frame, Vec2.ZERO, extent.getMinY()), frame.z(), extent.getMaxX())
                        .bounds()
                        .union(Ellipse.circle(at(frame, Vec2.ZERO, extent.getMaxY()), frame.z(), extent.getMaxX())
                                .bounds());
                patches.add(new Patch(turned(piece, frame, small), box));
            }
        }
        return boxed(patches, point -> {
            Vec3 p = frame.local(point);
            return profile.contains(new Vec2(Math.hypot(p.x(), p.y()), p.z()));
        });
    }

    public static Csg cylinder(Vec3 from, Vec3 to, double radius) {
        return extruded(Affine.frame(from, to.minus(from)), Profile.circle(Vec2.ZERO, radius), 0, from.distance(to));
    }

    public static Csg box(Vec3 min, Vec3 max) {
        List<Vec2> corners = List.of(
                new Vec2(min.x(), min.y()),
                new Vec2(max.x(), min.y()),
                new Vec2(max.x(), max.y()),
                new Vec2(min.x(), max.y()));
        return extruded(Affine.IDENTITY, Profile.polygon(corners), min.z(), max.z());
    }

    /** A solid with flat faces and straight edges. */
    public static Csg polyhedron(Brep solid) {
        List<Patch> patches = new ArrayList<>();
        List<FaceDomain> domains = new ArrayList<>();
        for (Brep.Face face : solid.faces()) {
            patches.add(new Patch(
                    face.surface(),
                    Bounds.of(face.uses().stream()
                            .map(use -> solid.vertices().get(solid.tail(use)))
                            .toList())));
            domains.add(new FaceDomain(solid.edges(), face));
        }
        Vec3 askew = new Vec3(0.3719, 0.5413, 0.7541).unit();
        return boxed(patches, point -> {
            StraightLine ray = new StraightLine(point, askew);
            return domains.stream()
                                    .filter(domain -> Roots.of(ray, 0, Double.MAX_VALUE, domain.surface(), 0).stream()
                                            .anyMatch(root -> domain.contains(ray.point(root.t()))))
                                    .count()
                            % 2
                    == 1;
        });
    }

    /** The union of many, which stays quick to ask. */
    public static Csg union(List<Csg> parts) {
        BoxTree.Builder builder = new BoxTree.Builder(parts.size());
        for (int i = 0; i < parts.size(); i++) {
            Bounds box = parts.get(i).bounds();
            builder.add(i, box.min()).add(i, box.max());
        }
        BoxTree index = builder.build();
        return new Csg(
                parts.stream().flatMap(part -> part.patches.stream()).toList(),
                point -> index.any(point, point, 0, i -> parts.get(i).inside.test(point)));
    }

    public Csg plus(Csg other) {
        return new Csg(both(other), inside.or(other.inside));
    }

    public Csg minus(Csg other) {
        return new Csg(both(other), inside.and(other.inside.negate()));
    }

    public Csg common(Csg other) {
        return new Csg(both(other), inside.and(other.inside));
    }

    /** A box that holds the solid. */
    public Bounds bounds() {
        return patches.stream().map(Patch::box).reduce(Bounds::union).orElse(Bounds.of(List.of()));
    }

    /**
     * The exact solid; nothing if it is empty or touches itself along an edge. Surfaces that coincide or touch to
     * within the tolerance are made to do so exactly, and features must be several times as large as that.
     */
    public Optional<Brep> solid(double tolerance, Deadline deadline) {
        CandidateFaces candidates =
                new CandidateFaces(new Arrangement(patches, tolerance, deadline), Arrangement.Seam::surfaces, deadline);
        BitSet chosen = new BitSet();
        for (int face = 0; face < candidates.faces().size(); face++) {
            deadline.check();
            Vec3 point = candidates.pointIn(face);
            Vec3 step = candidates.faces().get(face).surface().normalAt(point).times(1.5 * tolerance);
            chosen.set(face, inside.test(point.plus(step)) != inside.test(point.minus(step)));
        }
        return Sewing.sew(candidates, chosen).flatMap(Exactifier::exact);
    }

    private List<Patch> both(Csg other) {
        return Stream.concat(patches.stream(), other.patches.stream()).toList();
    }

    private static Csg boxed(List<Patch> patches, Predicate<Vec3> inside) {
        Bounds box = new Csg(patches, inside).bounds();
        return new Csg(patches, point -> box.contains(point) && inside.test(point));
    }

    private static Surface turned(Profile.Piece piece, Affine frame, double small) {
        Vec2 from = piece.from();
        Vec2 to = piece.to();
        if (piece.isArc()) {
            Affine centre = Affine.frame(at(frame, Vec2.ZERO, piece.centre().y()), frame.z(), frame.x());
            return Math.abs(piece.centre().x()) <= small
                    ? new Sphere(centre, piece.radius())
                    : new Torus(centre, piece.centre().x(), piece.radius());
        }
        if (Math.abs(from.y() - to.y()) <= small) {
            return Plane.through(at(frame, Vec2.ZERO, from.y()), frame.z());
        }
        return Math.abs(from.x() - to.x()) <= small
                ? new Cylinder(Affine.frame(at(frame, Vec2.ZERO, from.y()), frame.z(), frame.x()), from.x())
                : Cone.through(at(frame, Vec2.ZERO, from.y()), from.x(), at(frame, Vec2.ZERO, to.y()), to.x());
    }

    /** Points whose box holds the piece, however the frame is turned. */
    private static List<Vec2> boxOf(Profile.Piece piece) {
        Envelope box = Flat.bounds(piece.extremes());
        return !piece.isArc()
                ? List.of(piece.from(), piece.to())
                : List.of(
                        new Vec2(box.getMinX(), box.getMinY()),
                        new Vec2(box.getMaxX(), box.getMinY()),
                        new Vec2(box.getMaxX(), box.getMaxY()),
                        new Vec2(box.getMinX(), box.getMaxY()));
    }

    private static Vec3 at(Affine frame, Vec2 point, double height) {
        return frame.apply(new Vec3(point.x(), point.y(), height));
    }
}
