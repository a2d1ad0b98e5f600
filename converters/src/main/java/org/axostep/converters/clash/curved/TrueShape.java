package org.axostep.converters.clash.curved;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** A solid made ready for asking how far a point is from its true faces and edges. For one thread at a time. */
public final class TrueShape {
    /** Golden-section steps along an ellipse or spline. They shrink the stretch to 1e-6 of a chord. */
    private static final int SECTIONS = 30;

    /** The share of its stretch that each of those steps keeps. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** The share of a face's size by which the chords of its edges may stand off them. */
    private static final double SAG = 2e-3;

    private final Brep brep;
    private final BrepIndex index;
    private final @Nullable Bounds[] edgeBoxes;

    /** The two faces at each edge. */
    private final int[] sides;

    private final List<Body> bodies = new ArrayList<>();

    private record Body(BitSet faces, Bounds box) {}

    /**
     * The nearest point of a face.
     *
     * @param edge the edge on which it lies, or -1
     * @param corner whether it is a vertex or a tip
     */
    record Foot(int face, Vec3 point, double distance, int edge, boolean corner) {}

    /**
     * How a point stands to the solid.
     *
     * @param height its distance from the boundary, negative inside
     * @param up the unit direction in which the height rises
     */
    record Level(double height, Vec3 up, Vec3 foot) {}

    public TrueShape(Brep brep) {
        this.brep = brep;
        index = new BrepIndex(brep);
        edgeBoxes = new Bounds[brep.edges().size()];
        sides = new int[2 * edgeBoxes.length];
        for (int face = 0; face < brep.faces().size(); face++) {
            for (Face.Use use : brep.faces().get(face).uses()) {
                sides[2 * use.edge() + (use.reversed() ? 1 : 0)] = face;
            }
        }
        for (Model.Solid solid : brep.solids()) {
            BitSet faces = new BitSet();
            solid.outer().forEach(faces::set);
            solid.voids().forEach(shell -> shell.forEach(faces::set));
            bodies.add(new Body(
                    faces,
                    solid.outer().stream().map(index::box).reduce(Bounds::union).orElseThrow()));
        }
    }

    public BrepIndex index() {
        return index;
    }

    double size() {
        return index.bounds().diagonal();
    }

    /** How far its edges may lie from its faces. */
    double gap() {
        return brep.tolerance();
    }

    Vec3 outward(int face, Vec3 point) {
        return brep.faces().get(face).outward(point);
    }

    /** Whether a point is in the material, by rays. The bodies of one part may overlap. */
    boolean contains(Vec3 point) {
        return bodies.stream().anyMatch(body -> encloses(body, point));
    }

    private boolean encloses(Body body, Vec3 point) {
        return body.box().contains(point) && index.encloses(point, body.faces()::get);
    }

    /** How a point stands to the solid. The search is quickest if the boundary is within {@code reach} of it. */
    Level level(Vec3 point, double reach) {
        Foot foot = nearest(point, reach);
        Vec3 off = point.minus(foot.point());
        Vec3 normal = outward(foot.face(), foot.point());
        if (foot.edge() >= 0) {
            // From an edge, the mean of its two normals tells outside from inside.
            normal = outward(sides[2 * foot.edge()], foot.point())
                    .plus(outward(sides[2 * foot.edge() + 1], foot.point()))
                    .unit();
        }
        if (foot.distance() < Brep.EXACT / 10) {
            return new Level(0, normal, foot.point());
        }
        boolean inside = foot.corner()
                ? contains(point)
                : off.dot(normal) < 0
                        || bodies.stream().anyMatch(body -> !body.faces().get(foot.face()) && encloses(body, point));
        double height = inside ? -foot.distance() : foot.distance();
        return new Level(height, off.times(1 / height), foot.point());
    }

    private Foot nearest(Vec3 point, double reach) {
        List<Integer> faces = new ArrayList<>();
        index.near(point, point, reach, faces::add);
        faces.sort(Comparator.comparingDouble(face -> index.box(face).distance(point)));
        Foot best = null;
        for (int face : faces) {
            double limit = best == null ? reach : best.distance();
            if (index.box(face).distance(point) > limit) {
                break;
            }
            Foot foot = onFace(face, point, limit);
            best = foot != null ? foot : best;
        }
        if (best == null && reach > 4 * (size() + index.bounds().distance(point))) {
            throw new Refusal(
                    ProblemCode.BAD_MESSAGE,
                    "A part has no face with an inside. Check the stage that wrote the message.");
        }
        return best != null ? best : nearest(point, 8 * reach + 1e-4 * size());
    }

    /** The nearest point of one face, if it is within the limit. */
    @Nullable
    Foot onFace(int number, Vec3 point, double limit) {
        Surface surface = brep.faces().get(number).surface();
        Vec2 uv = surface.parameters(point);
        boolean tip = surface instanceof Cone && uv.y() <= surface.tips(true)[0];
        uv = tip ? new Vec2(uv.x(), surface.tips(true)[0]) : uv;
        Vec3 foot = surface.point(uv.x(), uv.y());
        if (foot.distance(point) >= limit) {
            return null;
        }
        return holds(number, uv, foot)
                ? new Foot(number, foot, foot.distance(point), -1, tip)
                : onBorder(number, point, limit);
    }

    /** Whether a point of a face's surface is in the face. Its domain follows chords, so close to an edge that decides. */
    private boolean holds(int face, Vec2 uv, Vec3 point) {
        Foot border = onBorder(face, point, SAG * index.box(face).diagonal());
        if (border == null || border.corner()) {
            return index.domain(face).contains(uv);
        }
        boolean forwards = sides[2 * border.edge()] == face;
        Vec3 along = brep.edges().get(border.edge()).curve().tangent(parameter(border.edge(), point));
        double left = outward(face, point).cross(along).dot(point.minus(border.point()));
        return (forwards && left >= 0) || (sides[2 * border.edge() + 1] == face && left <= 0);
    }

    /** The nearest point of a face's edges, if it is within the limit. */
    @Nullable
    Foot onBorder(int face, Vec3 point, double limit) {
        Foot best = null;
        double least = limit;
        for (Brep.Loop loop : brep.faces().get(face).loops()) {
            for (Face.Use use : loop.uses()) {
                if (box(use.edge()).distance(point) < least) {
                    Brep.Edge edge = brep.edges().get(use.edge());
                    double t = parameter(use.edge(), point);
                    Vec3 foot = edge.curve().point(t);
                    if (foot.distance(point) < least) {
                        least = foot.distance(point);
                        boolean end = Math.min(t - edge.start(), edge.end() - t) < 1e-6 * (edge.end() - edge.start());
                        best = new Foot(face, foot, least, use.edge(), end);
                    }
                }
            }
        }
        return best;
    }

    private double parameter(int number, Vec3 point) {
        Brep.Edge edge = brep.edges().get(number);
        Curve curve = edge.curve();
        if (curve instanceof StraightLine || (curve instanceof Ellipse e && e.isCircle())) {
            double middle = (edge.start() + edge.end()) / 2;
            double t = middle + Angles.nearest(curve.parameter(point) - middle, curve.period());
            return Math.max(edge.start(), Math.min(edge.end(), t));
        }
        double[] t = curve.samples(edge.start(), edge.end());
        List<Vec3> chords = index.polyline(number);
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i + 1 < chords.size(); i++) {
            Vec3 along = chords.get(i + 1).minus(chords.get(i));
            double share = point.minus(chords.get(i)).dot(along) / Math.max(along.dot(along), Double.MIN_NORMAL);
            double distance = chords.get(i)
                    .plus(along.times(Math.max(0, Math.min(1, share))))
                    .distance(point);
            best = distance < least ? i : best;
            least = Math.min(least, distance);
        }
        double low = t[Math.max(0, best - 1)];
        double high = t[Math.min(t.length - 1, best + 2)];
        for (int i = 0; i < SECTIONS; i++) {
            double inset = (1 - GOLDEN) * (high - low);
            if (curve.point(low + inset).distance(point)
                    < curve.point(high - inset).distance(point)) {
                high -= inset;
            } else {
                low += inset;
            }
        }
        return low == edge.start() ? low : high;
    }

    private Bounds box(int edge) {
        Bounds box = edgeBoxes[edge];
        if (box == null) {
            box = FaceBounds.of(brep.edges().get(edge));
            box = box.grown(1e-3 * box.diagonal());
            edgeBoxes[edge] = box;
        }
        return box;
    }
}
