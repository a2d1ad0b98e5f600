package org.axostep.converters.read.mesh;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/** One model part of a 3MF package: its unit, its objects and its build. */
final class ThreeMfModel implements ThreeMfPackage.Listener {
    private static final String EXTENSIONS = "http://schemas.microsoft.com/3dmanufacturing/";
    private static final String CORE = EXTENSIONS + "core/2015/02";
    private static final String PRODUCTION = EXTENSIONS + "production/2015/06";
    /** What a file may require without a change to its shape. */
    private static final Set<String> UNDERSTOOD =
            Set.of(CORE, PRODUCTION, EXTENSIONS + "material/2015/02", EXTENSIONS + "trianglesets/2021/07");
    /** Extensions' elements that hold shape. */
    private static final Set<String> SHAPES =
            Set.of("beamlattice", "booleanshape", "displacementmesh", "levelset", "mirrormesh");

    private static final Map<String, Double> MILLIMETRES =
            Map.of("micron", 1e-3, "millimeter", 1.0, "centimeter", 10.0, "inch", 25.4, "foot", 304.8, "meter", 1e3);

    /** A build item or a component: an object, of this part if {@code part} is null, in a place. */
    record Instance(@Nullable String part, int object, Affine placement) {}

    /** A mesh, or a list of components. */
    static final class Shape {
        final String type;
        final List<Vec3> vertices = new ArrayList<>();
        final List<int[]> triangles = new ArrayList<>();
        final List<Instance> components = new ArrayList<>();
        final Digits digits = new Digits();

        Shape(String type) {
            this.type = type;
        }
    }

    /** What all the parts of a package hold so far. */
    static final class Tally {

        /** The most placed objects, since nested components multiply. */
        static final int MOST_INSTANCES = 200_000;

        private int vertices;
        private int triangles;
        private int instances;
    }

    final Map<Integer, Shape> objects = new HashMap<>();
    final List<Instance> build = new ArrayList<>();

    private final Tally tally;
    private final Deadline deadline;
    private String unit = "millimeter";
    private boolean started;
    private @Nullable Shape current;

    ThreeMfModel(Tally tally, Deadline deadline) {
        this.tally = tally;
        this.deadline = deadline;
    }

    String unit() {
        return unit;
    }

    double millimetres() {
        return requireNonNull(MILLIMETRES.get(unit));
    }

    @Override
    public void element(String namespace, String name, Attributes attributes, Map<String, String> prefixes) {
        if (!started) {
            start(namespace, name, attributes, prefixes);
        } else if (!namespace.equals(CORE)) {
            if (SHAPES.contains(name)) {
                throw unsupported("has a shape of the kind " + name);
            }
        } else {
            switch (name) {
                case "vertex" -> addVertex(attributes);
                case "triangle" -> addTriangle(attributes);
                case "object" -> addObject(attributes);
                case "component" -> current().components.add(instance(attributes));
                case "item" -> build.add(instance(attributes));
                default -> {}
            }
        }
    }

    private void start(String namespace, String name, Attributes attributes, Map<String, String> prefixes) {
        started = true;
        if (!name.equals("model") || !namespace.equals(CORE)) {
            throw ThreeMfPackage.malformed("has a model part that does not start with a 3MF model element");
        }
        unit = text(attributes, "unit", unit).toLowerCase(Locale.ROOT);
        if (!MILLIMETRES.containsKey(unit)) {
            throw ThreeMfPackage.malformed("has the unit '" + unit + "', which 3MF does not know");
        }
        for (String prefix : text(attributes, "requiredextensions", "").split("\\s+", -1)) {
            String extension = prefixes.getOrDefault(prefix, prefix);
            if (!prefix.isEmpty() && !UNDERSTOOD.contains(extension)) {
                throw unsupported("requires the extension " + extension);
            }
        }
    }

    private void addObject(Attributes attributes) {
        countInstance();
        int id = whole(attributes, "id");
        current = new Shape(text(attributes, "type", "model"));
        if (objects.put(id, current) != null) {
            throw ThreeMfPackage.malformed("defines object " + id + " twice");
        }
    }

    private void addVertex(Attributes attributes) {
        if (++tally.vertices > Soup.MOST_POINTS) {
            throw Soup.tooLarge();
        }
        String all = text(attributes, "x", "") + " " + text(attributes, "y", "") + " " + text(attributes, "z", "");
        current().vertices.add(vectors(all, 1, current().digits, "vertex").get(0));
    }

    private void addTriangle(Attributes attributes) {
        if (++tally.triangles > Soup.MOST_POLYGONS) {
            throw Soup.tooLarge();
        }
        int[] corners = {whole(attributes, "v1"), whole(attributes, "v2"), whole(attributes, "v3")};
        for (int corner : corners) {
            if (corner < 0 || corner >= current().vertices.size()) {
                throw ThreeMfPackage.malformed("has a triangle with vertex " + corner + ", in a mesh of "
                        + current().vertices.size() + " vertices");
            }
        }
        current().triangles.add(corners);
    }

    /** A transform lists where the three axes and then the origin go. */
    private Instance instance(Attributes attributes) {
        countInstance();
        String transform = text(attributes, "transform", "");
        Affine placement = Affine.IDENTITY;
        if (!transform.isEmpty()) {
            List<Vec3> rows = vectors(transform, 4, new Digits(), "transform");
            placement = new Affine(rows.get(0), rows.get(1), rows.get(2), rows.get(3));
        }
        return new Instance(attributes.getValue(PRODUCTION, "path"), whole(attributes, "objectid"), placement);
    }

    private void countInstance() {
        if (++tally.instances > Tally.MOST_INSTANCES) {
            throw ThreeMfPackage.tooLarge("has over 200,000 objects, components and build items");
        }
    }

    private Shape current() {
        if (current == null) {
            throw ThreeMfPackage.malformed("has a mesh or a component outside any object");
        }
        return current;
    }

    private List<Vec3> vectors(String text, int count, Digits digits, String what) {
        Words words = new Words(text.getBytes(StandardCharsets.UTF_8), false, deadline);
        List<Vec3> vectors = new ArrayList<>(count);
        try {
            while (vectors.size() < count) {
                vectors.add(
                        new Vec3(words.numberInLine(digits), words.numberInLine(digits), words.numberInLine(digits)));
            }
        } catch (Refusal notANumber) {
            deadline.check();
        }
        if (vectors.size() < count || words.next()) {
            throw ThreeMfPackage.malformed("has a " + what + " that is not " + 3 * count + " numbers: " + shown(text));
        }
        return vectors;
    }

    private static int whole(Attributes attributes, String name) {
        String text = text(attributes, name, "");
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw ThreeMfPackage.malformed("has " + shown(text) + " for " + name + ", where a whole number belongs");
        }
    }

    private static String text(Attributes attributes, String name, String otherwise) {
        String value = attributes.getValue("", name);
        return value == null ? otherwise : value.strip();
    }

    private static String shown(String text) {
        return "'" + text.substring(0, Math.min(text.length(), 60)) + "'";
    }

    private static Refusal unsupported(String fault) {
        return new Refusal(
                ProblemCode.UNSUPPORTED_FORMAT,
                "The 3MF file " + fault + ", which is not read. Export it as plain triangles.");
    }
}
