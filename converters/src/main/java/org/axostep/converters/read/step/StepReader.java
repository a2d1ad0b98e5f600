package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.support.Budget;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/**
 * Reads the solids of an AP203, AP214 or AP242 file, whose faces must be planar. The parts of an assembly come as
 * separate bodies, each in its place. A file with no solid gives its surface models instead.
 */
public final class StepReader {
    /** Programs print 12 digits or more, so a point is within this share of its distance from the origin. */
    private static final double PRINTED = 1e-11;

    private final Units units;
    private final Predicate<String> wanted;
    private final Map<Long, List<Mesh.Shape>> shapes = new HashMap<>();
    private final Set<Long> itemsRead = new HashSet<>();
    private final Set<String> setAside = new TreeSet<>();
    private final List<Vec3> points = new ArrayList<>();
    private final List<Face> faces = new ArrayList<>();
    private double precision;
    private int held;
    private int corners;

    private StepReader(Units units, Predicate<String> wanted) {
        this.units = units;
        this.wanted = wanted;
    }

    /** The file's faces in millimetres. What was assumed or left out is added to {@code assumptions}. */
    public static Mesh.Shape read(byte[] content, Options options, List<String> assumptions) {
        StepFile file =
                new StepFile(content, t -> Structure.needs(t) || Boundary.isSolid(t), Budget.start(options, content));
        Units units = new Units(options.units(), assumptions);
        Iterable<Instance> solids = file.all(Boundary::isSolid);
        Predicate<String> kind = solids.iterator().hasNext() ? Boundary::isSolid : Boundary::isSurfaceModel;
        StepReader reader = new StepReader(units, kind);
        Structure structure = new Structure(file, units);
        structure.components(reader::place);
        for (Instance representation : structure.unplaced()) {
            // A solid is listed again where a name, a colour or a property refers to it.
            reader.shapesOf(representation, item -> !reader.itemsRead.contains(item.id()))
                    .forEach(shape -> reader.add(shape, Affine.IDENTITY));
        }
        for (Instance solid : solids) {
            if (reader.itemsRead.isEmpty()) {
                // The barest writers leave out the representation, and the unit with it.
                reader.add(Boundary.read(solid, units.unstated()), Affine.IDENTITY);
            } else if (!reader.itemsRead.contains(solid.id())) {
                reader.setAside.add("a solid that belongs to no shape");
            }
        }
        if (structure.hasEmptyComponent()) {
            reader.setAside.add("components whose shape is not in this file");
        }
        return reader.finish(assumptions);
    }

    private void place(Instance representation, Affine motion) {
        shapes.computeIfAbsent(representation.id(), id -> shapesOf(representation, item -> true))
                .forEach(shape -> add(shape, motion));
    }

    private List<Mesh.Shape> shapesOf(Instance representation, Predicate<Instance> due) {
        List<Mesh.Shape> found = new ArrayList<>();
        for (Instance item : representation.as("REPRESENTATION", 0).refs(1)) {
            if (!item.isAny(wanted)) {
                setAside(item);
            } else if (due.test(item)) {
                itemsRead.add(item.id());
                found.add(counted(Boundary.read(item, units.of(representation))));
            }
        }
        return found;
    }

    /** Shapes are held before they are placed, so they have a limit of their own. */
    private Mesh.Shape counted(Mesh.Shape shape) {
        held = withinLimit(held, shape);
        return shape;
    }

    private static int withinLimit(int corners, Mesh.Shape shape) {
        int uses = shape.faces().stream()
                .flatMap(face -> face.loops().stream())
                .mapToInt(loop -> loop.corners().size())
                .sum();
        int sum = corners + Math.max(uses, shape.points().size());
        if (sum > Boundary.MAX_CORNERS) {
            throw StepFile.tooMuch(Boundary.MAX_CORNERS + " corners of faces");
        }
        return sum;
    }

    private void setAside(Instance item) {
        String type = item.type();
        // A tessellation beside an exact solid is a picture of it. Any other solid is material that would be lost.
        if (type.contains("SOLID") && !type.startsWith("TESSELLATED")) {
            throw new Refusal(
                    ProblemCode.UNSUPPORTED_FORMAT,
                    "Solid #" + item.id() + " is a " + type + ". Export it as a boundary representation (B-rep).");
        }
        if (!type.equals("AXIS2_PLACEMENT_3D") && !type.equals("MAPPED_ITEM")) {
            setAside.add(type);
        }
    }

    private void add(Mesh.Shape shape, Affine motion) {
        corners = withinLimit(corners, shape);
        int base = points.size();
        precision = Math.max(precision, shape.precision());
        for (Vec3 point : shape.points()) {
            Vec3 placed = motion.apply(point);
            points.add(placed);
            precision = Math.max(precision, PRINTED * placed.length());
        }
        shape.faces().forEach(face -> faces.add(PlanarFaces.renumbered(face, corner -> corner + base)));
    }

    private Mesh.Shape finish(List<String> assumptions) {
        String others = String.join(", ", setAside);
        if (faces.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT,
                    "The STEP file holds no solid with faces" + (others.isEmpty() ? "" : ", only " + others)
                            + ". Export the solid as a boundary representation (B-rep), with all its parts in one file.");
        }
        if (!others.isEmpty()) {
            assumptions.add("set aside in the STEP file: " + others);
        }
        return new Mesh.Shape(points, faces, List.of(), precision);
    }
}
