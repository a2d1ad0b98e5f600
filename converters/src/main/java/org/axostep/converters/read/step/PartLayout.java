package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.read.assembly.AssemblyReader;
import org.axostep.converters.read.assembly.UniqueNames;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Model;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Puts the parts of a STEP file together as an assembly, or as one shape of several bodies. */
final class PartLayout {
    /** Programs print 12 digits or more, so a point is within this share of its distance from the origin. */
    private static final double PRINTED = 1e-11;

    private final List<Mesh.Shape> shapes = new ArrayList<>();
    private final List<Assembly.Placed> parts = new ArrayList<>();
    private final IdentityHashMap<List<Mesh.Shape>, List<Stored>> stored = new IdentityHashMap<>();
    private final UniqueNames shapeNames = new UniqueNames(Set.of());
    private final UniqueNames partNames = new UniqueNames(Set.of());

    private record Stored(int index, String name, double reach) {}

    private PartLayout() {}

    /** An assembly if the file has one, or its bodies cannot be one shape, or there is a clearance to keep between them. */
    static Mesh of(List<Occurrence> all, @Nullable Double clearance) {
        boolean onePart = all.stream()
                        .allMatch(part -> part.path().isEmpty()
                                && part.product().equals(all.get(0).product()))
                && (all.size() == 1
                        || all.stream().allMatch(part -> part.motion().equals(Affine.IDENTITY)));
        if (onePart && clearance == null) {
            Optional<Mesh.Shape> whole = merged(placed(all));
            if (whole.isPresent()) {
                return new Mesh(List.of(whole.get()), null);
            }
        }
        PartLayout assembly = new PartLayout();
        all.forEach(part -> assembly.place(part, all.size() == 1 && clearance != null));
        return new Mesh(
                assembly.shapes,
                new Assembly(AssemblyReader.checked(clearance == null ? 0 : clearance), assembly.parts));
    }

    /** One shape with a body for each placed solid. */
    static Mesh.Shape whole(List<Occurrence> all) {
        return merged(placed(all))
                .orElseThrow(() -> new Refusal(
                        ProblemCode.UNSUPPORTED_FORMAT,
                        "The STEP file has a faceted body that may lie in another, or beside a curved one, so they cannot be one part."
                                + " Export the bodies one by one."));
    }

    /** The shape of a solid with curves. */
    static Mesh.Shape shape(Brep brep) {
        return new Mesh.Shape(
                List.of(), List.of(), List.of(), PRINTED * reach(brep.vertices()), BrepModels.write(brep));
    }

    /** The corners so far with those of one more body, unless they are too many. */
    static int withinLimit(int corners, Mesh.Shape body) {
        List<Face> faces = body.solid() == null ? body.faces() : body.solid().faces();
        int uses = faces.stream()
                .flatMap(face -> face.loops().stream())
                .mapToInt(loop -> loop.corners().size())
                .sum();
        int sum = corners + Math.max(uses, body.points().size());
        if (sum > Boundary.MAX_CORNERS) {
            throw StepFile.tooMuch(Boundary.MAX_CORNERS + " corners of faces");
        }
        return sum;
    }

    private void place(Occurrence part, boolean bodiesApart) {
        List<Stored> own = stored.computeIfAbsent(part.bodies(), bodies -> {
            Optional<Mesh.Shape> whole = bodiesApart ? Optional.empty() : merged(bodies);
            return whole.map(List::of).orElse(bodies).stream()
                    .map(shape -> store(shape, part.product()))
                    .toList();
        });
        for (Stored shape : own) {
            if (parts.size() == Occurrence.MOST) {
                throw StepFile.tooMuch(Occurrence.MOST + " parts");
            }
            Affine motion = part.motion();
            Affine rows = motion.inverse();
            parts.add(new Assembly.Placed(
                    partNames.fresh(part.path().isEmpty() ? shape.name() : String.join("/", part.path())),
                    shape.index(),
                    shape.name(),
                    List.of(rows.x(), rows.y(), rows.z()),
                    motion.origin(),
                    2
                            * (shapes.get(shape.index()).precision()
                                    + PRINTED * (motion.origin().length() + shape.reach()))));
        }
    }

    private Stored store(Mesh.Shape shape, String product) {
        shapes.add(moved(shape, Affine.IDENTITY));
        return new Stored(
                shapes.size() - 1, shapeNames.fresh(product.isEmpty() ? "part" : product), AssemblyReader.reach(shape));
    }

    private static List<Mesh.Shape> placed(List<Occurrence> all) {
        List<Mesh.Shape> bodies = new ArrayList<>();
        int corners = 0;
        for (Occurrence part : all) {
            for (Mesh.Shape body : part.bodies()) {
                corners = withinLimit(corners, body);
                bodies.add(moved(body, part.motion()));
            }
        }
        return bodies;
    }

    private static Mesh.Shape moved(Mesh.Shape body, Affine motion) {
        List<Vec3> points = motion.equals(Affine.IDENTITY) ? body.points() : motion.apply(body.points());
        Model solid = body.solid();
        if (solid != null && !motion.equals(Affine.IDENTITY)) {
            solid = BrepModels.isCurved(solid)
                    ? BrepModels.write(BrepModels.read(solid).moved(motion))
                    : solid.with(motion.apply(solid.points()), solid.faces(), solid.solids());
        }
        return new Mesh.Shape(
                points, body.faces(), List.of(), Math.max(body.precision(), PRINTED * reach(points)), solid);
    }

    /** The bodies as one shape; none if the surface stage would take one for a void, or could not keep a curved one. */
    private static Optional<Mesh.Shape> merged(List<Mesh.Shape> bodies) {
        if (bodies.size() == 1) {
            return Optional.of(moved(bodies.get(0), Affine.IDENTITY));
        }
        List<Model> solids =
                bodies.stream().flatMap(body -> Stream.ofNullable(body.solid())).toList();
        boolean curved = solids.stream().anyMatch(BrepModels::isCurved);
        if (solids.size() < bodies.size() && (curved || areNested(bodies))) {
            return Optional.empty();
        }
        Mesh.Shape polygons = polygons(bodies);
        Model solid = solids.size() < bodies.size()
                ? null
                : BrepModels.write(
                        Brep.joined(solids.stream().map(BrepModels::read).toList()));
        return Optional.of(new Mesh.Shape(
                curved ? List.of() : polygons.points(),
                curved ? List.of() : polygons.faces(),
                List.of(),
                polygons.precision(),
                solid));
    }

    /** The pieces, with all that are polygons only as one. */
    static List<Mesh.Shape> joined(List<Mesh.Shape> pieces) {
        List<Mesh.Shape> loose =
                pieces.stream().filter(piece -> piece.solid() == null).toList();
        return Stream.concat(
                        pieces.stream().filter(piece -> piece.solid() != null),
                        loose.isEmpty() ? Stream.empty() : Stream.of(polygons(loose)))
                .toList();
    }

    private static Mesh.Shape polygons(List<Mesh.Shape> bodies) {
        List<Vec3> points = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        double precision = 0;
        for (Mesh.Shape body : bodies) {
            int base = points.size();
            precision = Math.max(precision, body.precision());
            points.addAll(body.points());
            body.faces().forEach(face -> faces.add(PlanarFaces.renumbered(face, corner -> corner + base)));
        }
        return new Mesh.Shape(points, faces, List.of(), Math.max(precision, PRINTED * reach(points)));
    }

    /** Whether one body's box lies within another's.  */
    private static boolean areNested(List<Mesh.Shape> bodies) {
        List<Bounds> boxes =
                bodies.stream().map(body -> Bounds.of(body.points())).toList();
        BoxTree.Builder builder = new BoxTree.Builder(boxes.size());
        for (int i = 0; i < boxes.size(); i++) {
            builder.add(i, boxes.get(i).min()).add(i, boxes.get(i).max());
        }
        BoxTree tree = builder.build();
        return IntStream.range(0, boxes.size())
                .anyMatch(i -> tree.any(
                        boxes.get(i).min(),
                        boxes.get(i).min(),
                        0,
                        k -> k != i && boxes.get(k).contains(boxes.get(i).max())));
    }

    private static double reach(List<Vec3> points) {
        return points.stream().mapToDouble(Vec3::length).max().orElse(0);
    }
}
