package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Vec3;

/** Which shape representations a file shows, and where: its assembly tree, by relationships or by mapped items. */
final class Structure {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_PLACEMENTS = 200_000;
    private static final String RELATIONSHIP = "REPRESENTATION_RELATIONSHIP";
    private static final String MOVED = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
    private static final String USAGE = "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION";
    private static final String DEFINITION = "SHAPE_DEFINITION_REPRESENTATION";

    private final StepFile file;
    private final Units units;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Long, Integer> numbers = new HashMap<>();

    /** Representations related with no transformation share one space; the first of them stands for it. */
    private final UnionFind spaces;

    private final Set<Integer> placed = new HashSet<>();
    private int visits;

    private record Node(Instance representation, List<Instance> members, List<Child> children) {}

    private record Child(int space, Affine motion) {}

    Structure(StepFile file, Units units) {
        this.file = file;
        this.units = units;
        for (Instance representation : file.all(Structure::isShape)) {
            numbers.put(representation.id(), nodes.size());
            nodes.add(new Node(representation, new ArrayList<>(), new ArrayList<>()));
            count();
        }
        spaces = new UnionFind(nodes.size());
        for (Instance relation : file.all(("SHAPE_" + RELATIONSHIP)::equals)) {
            Instance own = relation.as(RELATIONSHIP, 0);
            if (!relation.is(MOVED) && joinsShapes(own)) {
                spaces.union(space(own, 2), space(own, 3));
            }
        }
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(spaces.find(i)).members().add(nodes.get(i).representation());
            linkMappedItems(nodes.get(i).representation(), spaces.find(i));
        }
        linkRelationships();
    }

    /** Whether this class needs the instances of a type listed. */
    static boolean needs(String type) {
        return type.contains("REPRESENTATION");
    }

    private static boolean isShape(String type) {
        return (type.endsWith("SHAPE_REPRESENTATION") && !type.equals(USAGE))
                || type.equals("SHAPE_REPRESENTATION_WITH_PARAMETERS");
    }

    /** Hands over each component's representations, once for each place where they stand. */
    void components(BiConsumer<Instance, Affine> visitor) {
        visits = 0;
        Set<Integer> unreached = new HashSet<>(placed);
        roots().forEach(root -> descend(nodes.get(root), Affine.IDENTITY, 0, visitor, unreached));
        if (!unreached.isEmpty()) {
            throw nodes.get(unreached.iterator().next())
                    .representation()
                    .fault("is in an assembly that contains itself");
        }
    }

    /** The representations that are in no assembly. */
    List<Instance> unplaced() {
        return roots().mapToObj(nodes::get)
                .flatMap(node -> node.members().stream())
                .toList();
    }

    /** Whether some component has nothing but placements, as when its shape is in another file. */
    boolean hasEmptyComponent() {
        return placed.stream()
                .map(nodes::get)
                .anyMatch(node -> node.children().isEmpty()
                        && node.members().stream()
                                .flatMap(member -> StreamSupport.stream(
                                        member.as("REPRESENTATION", 0).refs(1).spliterator(), false))
                                .allMatch(item -> item.is("AXIS2_PLACEMENT_3D")));
    }

    private IntStream roots() {
        return IntStream.range(0, nodes.size()).filter(i -> spaces.find(i) == i && !placed.contains(i));
    }

    private void descend(
            Node parent, Affine motion, int depth, BiConsumer<Instance, Affine> visitor, Set<Integer> unreached) {
        if (depth > MAX_DEPTH) {
            throw StepFile.tooMuch(MAX_DEPTH + " levels of assembly, or an assembly contains itself");
        }
        for (Child child : parent.children()) {
            Node node = nodes.get(child.space());
            Affine whole = motion.after(child.motion());
            unreached.remove(child.space());
            for (Instance member : node.members()) {
                count();
                visitor.accept(member, whole);
            }
            descend(node, whole, depth + 1, visitor, unreached);
        }
    }

    private void count() {
        if (++visits > MAX_PLACEMENTS) {
            throw StepFile.tooMuch(MAX_PLACEMENTS + " placed shapes");
        }
    }

    private void linkMappedItems(Instance parent, int space) {
        for (Instance item : parent.as("REPRESENTATION", 0).refs(1)) {
            if (item.is("MAPPED_ITEM")) {
                Instance own = item.as("MAPPED_ITEM", 1);
                Instance map = own.ref(0);
                Affine from = onto(map.ref(0), units.of(map.ref(1)));
                link(space, space(map, 1), onto(own.ref(1), units.of(parent)).after(from.inverse()));
            }
        }
    }

    private void linkRelationships() {
        Set<Long> reversed = reversedRelationships();
        for (Instance relation : file.all(MOVED::equals)) {
            Instance own = relation.as(RELATIONSHIP, 0);
            if (!joinsShapes(own)) {
                continue;
            }
            Instance transformation = relation.as(MOVED, 4).ref(0);
            if (!transformation.is("ITEM_DEFINED_TRANSFORMATION")) {
                throw transformation.fault("places a part, which only an ITEM_DEFINED_TRANSFORMATION may do here");
            }
            int child = reversed.contains(relation.id()) ? 3 : 2;
            int parent = 5 - child;
            int childItem = itemOf(own.ref(child), transformation, child);
            Affine from = onto(transformation.ref(childItem), units.of(own.ref(child)));
            Affine to = onto(transformation.ref(5 - childItem), units.of(own.ref(parent)));
            link(space(own, parent), space(own, child), to.after(from.inverse()));
        }
    }

    /** Which of a transformation's two placements is the child's: the usual one, unless the child lists only the other. */
    private static int itemOf(Instance child, Instance transformation, int usual) {
        List<Long> items = child.as("REPRESENTATION", 0).ids(1);
        return !items.contains(transformation.id(usual)) && items.contains(transformation.id(5 - usual))
                ? 5 - usual
                : usual;
    }

    /** Most programs name the component first and the assembly second. The product structure shows those that do not. */
    private Set<Long> reversedRelationships() {
        Set<List<Long>> shapesOfProducts = new HashSet<>();
        for (Instance link : file.all(DEFINITION::equals)) {
            if (numbers.containsKey(link.id(1)) && link.ref(0).is("PRODUCT_DEFINITION_SHAPE")) {
                shapesOfProducts.add(List.of(link.ref(0).id(2), (long) space(link, 1)));
            }
        }
        Set<Long> reversed = new HashSet<>();
        for (Instance link : file.all(USAGE::equals)) {
            Instance relation = link.ref(0).as(RELATIONSHIP, 0);
            long assembly =
                    link.ref(1).ref(2).as("PRODUCT_DEFINITION_RELATIONSHIP", 0).id(3);
            if (joinsShapes(relation) && shapesOfProducts.contains(List.of(assembly, (long) space(relation, 2)))) {
                reversed.add(relation.id());
            }
        }
        return reversed;
    }

    private void link(int parent, int child, Affine motion) {
        count();
        nodes.get(parent).children().add(new Child(child, motion));
        placed.add(child);
    }

    private boolean joinsShapes(Instance relation) {
        return numbers.containsKey(relation.id(2)) && numbers.containsKey(relation.id(3));
    }

    private int space(Instance from, int attribute) {
        Integer number = numbers.get(from.id(attribute));
        if (number == null) {
            throw from.fault("refers to no shape representation");
        }
        return spaces.find(number);
    }

    /** The motion onto an AXIS2_PLACEMENT_3D, in millimetres. */
    private static Affine onto(Instance placement, double mmPerUnit) {
        if (!placement.is("AXIS2_PLACEMENT_3D")) {
            throw placement.fault("places a part, which only an AXIS2_PLACEMENT_3D may do here");
        }
        Affine world = Affine.IDENTITY;
        Vec3 z = placement.isRef(2) ? placement.ref(2).triple().unit() : world.z();
        Vec3 towardsX =
                placement.isRef(3) ? placement.ref(3).triple() : z.y() == 0 && z.z() == 0 ? world.y() : world.x();
        Vec3 y = z.cross(towardsX).unit();
        if (!(y.length() > 0)) {
            throw placement.fault("has axes that are zero or parallel");
        }
        return new Affine(y.cross(z), y, z, placement.ref(1).triple().times(mmPerUnit));
    }
}
