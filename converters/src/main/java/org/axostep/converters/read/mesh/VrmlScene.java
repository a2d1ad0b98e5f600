package org.axostep.converters.read.mesh;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Walks a VRML 1 or 2 scene and gathers its geometry. A node that holds shape and cannot be read is refused. */
final class VrmlScene {

    /** The most bytes of a gzipped file once unpacked, which bounds the memory. */
    private static final int MOST_UNPACKED = 100 << 20;
    /** The corners of a box's faces; bit 0, 1 and 2 of a corner's number choose its side in x, y and z. */
    private static final int[][] BOX = {
        {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
    };

    /** What a Shape may hold without material being lost. */
    private static final Set<String> GEOMETRY = Set.of("IndexedFaceSet", "IndexedLineSet", "Box", "Text", "PointSet");

    /** The standard's nodes that hold shape and are not read. */
    private static final Set<String> UNREAD = Set.of(
            "Sphere", "Cylinder", "Cone", "Inline", "WWWInline", "Extrusion", "ElevationGrid", VrmlParser.PROTOTYPE);

    /** How many bytes at the start are searched for the version line. */
    private static final int HEADER = 256;

    private final Soup soup;
    /** In VRML 1 a Transform moves the nodes after it, and in VRML 2 the nodes in it. */
    private final boolean versionOne;

    private final Set<String> setAside = new TreeSet<>();
    private int visits;
    private Affine placement = Affine.IDENTITY;
    /** In VRML 1 the points and the placement last until their Separator ends. */
    private VrmlNode.Numbers coordinates = new VrmlNode.Numbers();

    private VrmlScene(Soup soup, boolean versionOne) {
        this.versionOne = versionOne;
        this.soup = soup;
    }

    static void read(byte[] content, Soup soup, List<String> assumptions) {
        byte[] text = unpacked(content);
        VrmlScene scene = new VrmlScene(soup, isVersionOne(text));
        scene.visit(VrmlParser.parse(text, soup.deadline()), 0);
        if (!scene.setAside.isEmpty()) {
            assumptions.add("set aside in the VRML file: " + String.join(", ", scene.setAside));
        }
    }

    private static boolean isVersionOne(byte[] text) {
        String header = Text.decode(Arrays.copyOf(text, Math.min(text.length, HEADER)));
        StringBuilder letters = new StringBuilder();
        header.chars().filter(c -> c > ' ' && c <= '~').forEach(letters::appendCodePoint);
        String bare = letters.toString().toUpperCase(Locale.ROOT);
        if (!header.isBlank() && !bare.contains("#VRMLV1") && !bare.contains("#VRMLV2")) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    "The file does not start with '#VRML V1.0' or '#VRML V2.0'. Export the model as VRML.");
        }
        return bare.contains("#VRMLV1") && !bare.startsWith("#VRMLV2");
    }

    /** VRML is often stored with gzip, under the same extension. */
    private static byte[] unpacked(byte[] content) {
        if (content.length < 2 || content[0] != 0x1F || content[1] != (byte) 0x8B) {
            return content;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(content))) {
            byte[] unpacked = in.readNBytes(MOST_UNPACKED);
            if (in.read() >= 0) {
                throw new Refusal(
                        ProblemCode.LIMIT_EXCEEDED, "The VRML file unpacks to over 100 MB. Export the model as STL.");
            }
            return unpacked;
        } catch (IOException broken) {
            throw new Refusal(
                    ProblemCode.TRUNCATED_FILE, "The packed VRML file is cut off or damaged. Copy or export it again.");
        }
    }

    private void visit(VrmlNode node, int depth) {
        if (depth > VrmlParser.DEEPEST) {
            throw VrmlParser.tooComplex();
        }
        switch (node.type()) {
            case "Group", "Anchor", "Billboard", "Collision", "Shape" -> visitAll(node.children(), depth);
            case "Separator", "WWWAnchor" -> separately(node.children(), depth);
            case "LOD" -> separately(chosen(node, 0), depth);
            case "Switch" ->
                visitAll(chosen(node, node.values("whichChoice", node.values("whichChild", -1))[0]), depth);
            case "TransformSeparator" -> placed(Affine.IDENTITY, node, depth);
            case "Transform" -> transform(node, depth);
            case "Translation", "Rotation", "Scale" -> placement = placement.after(node.transform());
            case "MatrixTransform" -> placement = placement.after(node.matrix());
            case "Coordinate3" -> coordinates = node.list("point");
            case "IndexedFaceSet" -> addChains(node, true);
            case "IndexedLineSet" -> addChains(node, false);
            case "Box" -> addBox(node.vector("size", 2));
            case "Cube" ->
                addBox(new Vec3(node.values("width", 2)[0], node.values("height", 2)[0], node.values("depth", 2)[0]));
            case "Text", "AsciiText", "PointSet" -> setAside.add(node.type());
            default -> refuseIfShape(node);
        }
    }

    /** Counts work that adds no corner, which USE could otherwise multiply without end. */
    private void count() {
        if (++visits > VrmlParser.MOST_NODES) {
            throw VrmlParser.tooComplex();
        }
    }

    /** Lights, cameras and the like pass. A node of another standard shows by its children or its indices. */
    private void refuseIfShape(VrmlNode node) {
        boolean holdsShape = UNREAD.contains(node.type()) || node.fields().containsKey("coordIndex");
        for (VrmlNode.Child child : node.children()) {
            count();
            holdsShape |= child.field().equals("children");
        }
        if (holdsShape) {
            throw refusal(node);
        }
    }

    private static Refusal refusal(VrmlNode node) {
        String has = "The VRML file has a node of type " + node.type();
        String advice = " Export the model as one file of IndexedFaceSet nodes.";
        return switch (node.type()) {
            case "Sphere", "Cylinder", "Cone" ->
                new Refusal(ProblemCode.CURVED_FACE, has + ", which is curved." + advice);
            case "Inline", "WWWInline" ->
                new Refusal(ProblemCode.UNSUPPORTED_FORMAT, has + ", and links are never followed." + advice);
            default -> new Refusal(ProblemCode.UNSUPPORTED_FORMAT, has + ", which is not read." + advice);
        };
    }

    private void visitAll(List<VrmlNode.Child> children, int depth) {
        for (VrmlNode.Child child : children) {
            count();
            if (child.field().equals("geometry")
                    && !GEOMETRY.contains(child.node().type())) {
                throw refusal(child.node());
            }
            if (!child.field().equals("appearance") && !child.field().equals("proxy")) {
                visit(child.node(), depth + 1);
            }
        }
    }

    /** The child of that number; -3 chooses all, and any other number out of range none. */
    private static List<VrmlNode.Child> chosen(VrmlNode node, double which) {
        if (which == -3) {
            return node.children();
        }
        return which >= 0 && which < node.children().size()
                ? List.of(node.children().get((int) which))
                : List.of();
    }

    private void separately(List<VrmlNode.Child> children, int depth) {
        Affine outerPlacement = placement;
        VrmlNode.Numbers outerCoordinates = coordinates;
        visitAll(children, depth);
        placement = outerPlacement;
        coordinates = outerCoordinates;
    }

    private void transform(VrmlNode node, int depth) {
        if (versionOne) {
            placement = placement.after(node.transform());
        } else {
            placed(node.transform(), node, depth);
        }
    }

    private void placed(Affine local, VrmlNode group, int depth) {
        Affine outer = placement;
        placement = outer.after(local);
        visitAll(group.children(), depth);
        placement = outer;
    }

    private void addChains(VrmlNode node, boolean polygons) {
        VrmlNode.Numbers points = coordinates;
        for (VrmlNode.Child child : node.children()) {
            count();
            points = child.field().equals("coord") ? child.node().list("point") : points;
        }
        VrmlNode.Numbers indices = node.list("coordIndex");
        soup.startBody();
        for (int i = 0; i < indices.count(); i++) {
            double index = indices.get(i);
            if (index == -1 && i > 0 && indices.get(i - 1) == -1) {
                count();
            } else if (index == -1) {
                soup.endChain(polygons);
            } else if (index >= 0 && index == Math.rint(index) && 3 * index + 2 < points.count()) {
                addCorner(points.vector(3 * (int) index));
            } else {
                throw new Refusal(
                        ProblemCode.MALFORMED_FILE,
                        "An " + node.type() + " uses point " + (long) index + ", but has " + points.count() / 3
                                + " points. Export the model again.");
            }
        }
        soup.endChain(polygons);
        Digits digits = points.digits();
        double stretch = placement.stretch();
        soup.rounded(size -> stretch * digits.error(size / stretch));
    }

    private void addBox(Vec3 size) {
        soup.startBody();
        for (int[] face : BOX) {
            for (int corner : face) {
                addCorner(new Vec3(
                        size.x() * ((corner & 1) - 0.5),
                        size.y() * (((corner >> 1) & 1) - 0.5),
                        size.z() * ((corner >> 2) - 0.5)));
            }
            soup.endChain(true);
        }
    }

    private void addCorner(Vec3 local) {
        Vec3 point = placement.apply(local);
        soup.corner(soup.sharedPoint(point.x(), point.y(), point.z()));
    }
}
