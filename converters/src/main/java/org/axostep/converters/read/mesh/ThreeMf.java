package org.axostep.converters.read.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** 3MF: each build item, through its components, with a body for each placed mesh. */
final class ThreeMf {

    /** How deeply components may nest, which also ends a cycle. */
    private static final int DEEPEST = 64;
    /** The types of object that a printer needs and that are not the part. */
    private static final Set<String> AIDS = Set.of("support", "solidsupport", "other");

    private final Soup soup;
    private final Map<String, ThreeMfModel> parts = new HashMap<>();
    private final ThreeMfModel.Tally tally = new ThreeMfModel.Tally();
    private final Set<ThreeMfModel.Shape> open = new HashSet<>();
    private final Set<String> setAside = new TreeSet<>();
    private final ThreeMfPackage archive;
    private int placed;

    private ThreeMf(ThreeMfPackage archive, Soup soup) {
        this.archive = archive;
        this.soup = soup;
    }

    /** Adds the build in the unit of the start part, and gives that part. */
    static ThreeMfModel read(byte[] content, Soup soup, List<String> assumptions) {
        List<ThreeMfModel> start = new ArrayList<>();
        ThreeMfPackage.open(
                content, soup.deadline(), archive -> start.add(new ThreeMf(archive, soup).build(assumptions)));
        return start.get(0);
    }

    private ThreeMfModel build(List<String> assumptions) {
        ThreeMfModel start = part(archive.startPart());
        if (start.build.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT,
                    "The 3MF file has nothing in its build. Export it with the part selected.");
        }
        start.build.forEach(item -> place(item, start, Affine.IDENTITY));
        if (!setAside.isEmpty()) {
            assumptions.add("set aside in the 3MF file: objects of type " + String.join(", ", setAside));
        }
        return start;
    }

    private ThreeMfModel part(String name) {
        return parts.computeIfAbsent(ThreeMfPackage.key(name), key -> {
            ThreeMfModel model = new ThreeMfModel(tally, soup.deadline());
            archive.parse(name, model);
            return model;
        });
    }

    private void place(ThreeMfModel.Instance instance, ThreeMfModel parent, Affine outer) {
        if (++placed > ThreeMfModel.Tally.MOST_INSTANCES || open.size() >= DEEPEST) {
            throw ThreeMfPackage.tooLarge("places over 200,000 objects, or nests them over 64 deep");
        }
        ThreeMfModel model = instance.part() == null ? parent : part(instance.part());
        ThreeMfModel.Shape shape = model.objects.get(instance.object());
        if (shape == null) {
            throw ThreeMfPackage.malformed("places object " + instance.object() + ", which it does not define");
        }
        if (AIDS.contains(shape.type)) {
            setAside.add(shape.type);
            return;
        }
        if (!open.add(shape)) {
            throw ThreeMfPackage.malformed("places object " + instance.object() + " inside itself");
        }
        double ratio = model.millimetres() / parent.millimetres();
        Affine placement = outer.after(instance.placement()).scaled(new Vec3(ratio, ratio, ratio));
        addMesh(shape, placement);
        shape.components.forEach(component -> place(component, model, placement));
        open.remove(shape);
    }

    private void addMesh(ThreeMfModel.Shape shape, Affine placement) {
        int first = soup.points();
        for (Vec3 vertex : shape.vertices) {
            Vec3 point = placement.apply(vertex);
            soup.point(point.x(), point.y(), point.z());
        }
        for (int[] triangle : shape.triangles) {
            for (int corner : triangle) {
                soup.corner(first + corner);
            }
            soup.endChain(true);
        }
        double stretch = placement.stretch();
        soup.rounded(size -> stretch > 0 ? stretch * shape.digits.error(size / stretch) : 0);
    }
}
