package org.axostep.converters.faces.multiview.tools;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * A chamfer or a rounding between a wall and the flat face at its top or bottom.
 *
 * @param width how far it reaches into the face
 * @param wall the height at which it leaves the wall
 * @param face the height of the face
 * @param round whether it is a quarter circle, as wide as it is high
 */
public record Bevel(double width, double wall, double face, boolean round) {
    /** Sides that meet at a smaller sine than this run smoothly into each other. */
    private static final double SMOOTH = 0.05;

    /** How many widths a mitre may reach past its corner. */
    private static final double MITRE = 3;

    /** What it takes away along the chosen sides of a ring that has the material on its left. */
    public SweptTool along(Affine frame, Ring ring, BitSet chosen) {
        Envelope flat = new Envelope();
        chosen.stream().forEach(i -> flat.expandToInclude(reach(ring, i)));
        return new SweptTool(box(frame, flat), () -> dividers(frame, ring, chosen), () -> {
            List<Patch> patches = new ArrayList<>();
            List<Envelope> reaches = IntStream.range(0, ring.sides().size())
                    .mapToObj(i -> reach(ring, i))
                    .toList();
            patches.add(new Patch(
                    Plane.through(PrismTool.at(frame, Vec2.ZERO, face), frame.z()),
                    PrismTool.box(frame, flat, face, face)));
            chosen.stream()
                    .forEach(i -> surfaces(frame, ring, chosen, i)
                            .forEach(surface -> patches.add(new Patch(surface, box(frame, reaches.get(i))))));
            return new Csg(patches, point -> {
                Vec3 p = frame.local(point);
                double share = (p.z() - wall) / (face - wall);
                double depth = width * (round ? 1 - Math.sqrt(Math.max(0, 1 - share * share)) : share);
                for (int i = chosen.nextSetBit(0); i >= 0 && share > 0 && share < 1; i = chosen.nextSetBit(i + 1)) {
                    if (reaches.get(i).contains(p.x(), p.y())
                            && takes(ring, chosen, i, new Vec2(p.x(), p.y()), depth)) {
                        return true;
                    }
                }
                return false;
            });
        });
    }

    private List<Patch> dividers(Affine frame, Ring ring, BitSet chosen) {
        return chosen.stream()
                .filter(i -> !ring.isCircle() && Math.abs(turn(ring, i, 1)) < SMOOTH)
                .mapToObj(ring.sides()::get)
                .map(side -> {
                    LineOrArc square = LineOrArc.line(
                            side.to(), side.to().plus(side.left(side.to()).times(width)));
                    Envelope flat = Flat.bounds(square.extremes());
                    flat.expandBy(width / 5);
                    return new Patch(PrismTool.wall(frame, square), box(frame, flat));
                })
                .toList();
    }

    private boolean takes(Ring ring, BitSet chosen, int index, Vec2 point, double depth) {
        LineOrArc side = ring.sides().get(index);
        double offset = side.offset(point);
        if (offset <= 0 || offset >= depth) {
            return false;
        }
        double share = side.share(point);
        if (share >= 0 && share <= 1) {
            return true;
        }
        int way = share < 0 ? -1 : 1;
        int next = Math.floorMod(index + way, ring.sides().size());
        double turn = turn(ring, index, way);
        double other = ring.sides().get(next).offset(point);
        return Math.abs(turn) > SMOOTH
                && point.distance(way < 0 ? side.from() : side.to()) < MITRE * width
                && other > 0
                && (turn > 0 || (chosen.get(next) && other < depth));
    }

    /** The sine of the turn to the side before or after; positive at an outer corner of the material. */
    private static double turn(Ring ring, int index, int way) {
        LineOrArc side = ring.sides().get(index);
        Vec2 corner = way < 0 ? side.from() : side.to();
        return way
                * side.left(corner)
                        .cross(ring.sides()
                                .get(Math.floorMod(index + way, ring.sides().size()))
                                .left(corner));
    }

    private List<Surface> surfaces(Affine frame, Ring ring, BitSet chosen, int index) {
        LineOrArc side = ring.sides().get(index);
        List<Surface> surfaces = new ArrayList<>(List.of(slope(frame, side), PrismTool.wall(frame, side)));
        for (int way = -1; way <= 1; way += 2) {
            int next = Math.floorMod(index + way, ring.sides().size());
            Vec2 corner = way < 0 ? side.from() : side.to();
            if (!chosen.get(next)) {
                LineOrArc square = LineOrArc.line(corner, corner.plus(side.left(corner)));
                surfaces.add(PrismTool.wall(
                        frame, turn(ring, index, way) > SMOOTH ? ring.sides().get(next) : square));
            }
        }
        return surfaces;
    }

    private Surface slope(Affine frame, LineOrArc side) {
        if (!side.isArc()) {
            Vec2 inner = side.from().plus(side.left(side.from()).times(width));
            Vec3 foot = PrismTool.at(frame, side.from(), wall);
            Vec3 along = PrismTool.at(frame, side.to(), wall).minus(foot);
            return round
                    ? new Cylinder(Affine.frame(PrismTool.at(frame, inner, wall), along), width)
                    : Plane.through(
                            foot, along.cross(PrismTool.at(frame, inner, face).minus(foot)));
        }
        double inner = side.radius() - width * Math.signum(side.sweep());
        Vec3 centre = PrismTool.at(frame, side.centre(), wall);
        if (!round) {
            return Cone.through(centre, side.radius(), PrismTool.at(frame, side.centre(), face), inner);
        }
        Affine axis = Affine.frame(centre, frame.z());
        return inner < width / 100 ? new Sphere(axis, width) : new Torus(axis, inner, width);
    }

    private Envelope reach(Ring ring, int index) {
        LineOrArc side = ring.sides().get(index);
        List<Vec2> points = new ArrayList<>(side.extremes());
        side.extremes().forEach(point -> points.add(point.plus(side.left(point).times(width))));
        Envelope box = Flat.bounds(points);
        boolean sharp = Math.max(Math.abs(turn(ring, index, -1)), Math.abs(turn(ring, index, 1))) > SMOOTH;
        box.expandBy(width * (sharp ? MITRE : 0.2));
        return box;
    }

    private Bounds box(Affine frame, Envelope flat) {
        return PrismTool.box(frame, flat, Math.min(wall, face), Math.max(wall, face));
    }
}
