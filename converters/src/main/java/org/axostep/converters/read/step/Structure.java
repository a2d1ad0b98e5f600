package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Affine;

/** Which shape representations a file shows, and where: its assembly tree, by relationships or by mapped items. */
final class Structure {

    /** How deeply assemblies may nest, which also ends a cycle. */
    private static final int MAX_DEPTH = 64;

    /** The most placements that are followed, since nested assemblies multiply. */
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

    /** The names that programs make up for an occurrence, which say less than its product's. */
    private static final Pattern MADE_UP =
            Pattern.compile("|(NAUO)?\\d+|=>.*|Next assembly relationship", Pattern.CASE_INSENSITIVE);

    /**
     * The representations of one space.
     *
     * @param products the product definitions whose shape it is
     */
    record Node(
            int number,
            Instance representation,
            List<Instance> members,
            List<Child> children,
            List<Instance> products) {
        /** Its product's name, or else number; empty if it has neither. */
        String name() {
            if (products.isEmpty()) {
                return "";
            }
            Instance definition = products.get(0).as("PRODUCT_DEFINITION", 0);
            if (!definition.isRef(2)) {
                return "";
            }
            Instance product =
                    definition.ref(2).as("PRODUCT_DEFINITION_FORMATION", 0).ref(2);
            return product.text(1).isEmpty() ? product.text(0) : product.text(1);
        }

        boolean has(Predicate<String> type) {
            return members.stream().flatMap(member -> items(member).stream()).anyMatch(item -> item.isAny(type));
        }

        /** Whether it has nothing but placements, as when its shape is in another file. */
        boolean isEmpty() {
            return children.isEmpty() && !has(type -> !type.equals("AXIS2_PLACEMENT_3D"));
        }
    }

    /** A space where it stands, with the names of the occurrences that lead to it. */
    record Place(Node node, List<String> path, Affine motion) {}

    private record Child(int space, String name, Affine motion) {}

    Structure(StepFile file, Units units) {
        this.file = file;
        this.units = units;
        for (Instance representation : file.all(Structure::isShape)) {
            numbers.put(representation.id(), nodes.size());
            nodes.add(new Node(nodes.size(), representation, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
            count();
        }
        spaces = new UnionFind(nodes.size());
        for (Instance relation : file.all(("SHAPE_" + RELATIONSHIP)::equals)) {
            Instance own = relation.as(RELATIONSHIP, 0);
            if (!relation.is(MOVED) && joinsShapes(own)) {
                spaces.union(space(own, 2), space(own, 3));
            }
        }
        linkProducts();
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
                || type.contains("SHAPE_REPRESENTATION_WITH_");
    }

    static List<Instance> items(Instance representation) {
        List<Instance> items = new ArrayList<>();
        representation.as("REPRESENTATION", 0).refs(1).forEach(items::add);
        return items;
    }

    /** Hands over each component, once for each place where it stands. */
    void components(Consumer<Place> visitor) {
        visits = 0;
        Set<Integer> unreached = new HashSet<>(placed);
        unplaced().forEach(root -> descend(root, 0, visitor, unreached));
        if (!unreached.isEmpty()) {
            throw nodes.get(unreached.iterator().next())
                    .representation()
                    .fault("is in an assembly that contains itself");
        }
    }

    /** The spaces that are in no assembly. */
    List<Place> unplaced() {
        return nodes.stream()
                .filter(node -> spaces.find(node.number()) == node.number() && !placed.contains(node.number()))
                .map(node -> new Place(node, List.of(), Affine.IDENTITY))
                .toList();
    }

    private void descend(Place parent, int depth, Consumer<Place> visitor, Set<Integer> unreached) {
        if (depth > MAX_DEPTH) {
            throw StepFile.tooMuch(MAX_DEPTH + " levels of assembly, or an assembly contains itself");
        }
        for (Child child : parent.node().children()) {
            Node node = nodes.get(child.space());
            String name =
                    MADE_UP.matcher(child.name()).matches() && !node.name().isEmpty() ? node.name() : child.name();
            Place place = new Place(
                    node,
                    name.isEmpty()
                            ? parent.path()
                            : Stream.concat(parent.path().stream(), Stream.of(name))
                                    .toList(),
                    parent.motion().after(child.motion()));
            unreached.remove(child.space());
            count();
            visitor.accept(place);
            descend(place, depth + 1, visitor, unreached);
        }
    }

    /** Gives each space its products. A product's tessellation lies in the space of its other shape. */
    private void linkProducts() {
        Map<Long, List<Integer>> shapes = new LinkedHashMap<>();
        Map<Long, Instance> products = new HashMap<>();
        for (Instance link : file.all(DEFINITION::equals)) {
            if (numbers.containsKey(link.id(1)) && link.ref(0).is("PRODUCT_DEFINITION_SHAPE")) {
                Instance product = link.ref(0).ref(2);
                if (product.is("PRODUCT_DEFINITION") || product.is("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")) {
                    products.put(product.id(), product);
                    shapes.computeIfAbsent(product.id(), id -> new ArrayList<>())
                            .add(numbers.get(link.id(1)));
                }
            }
        }
        for (List<Integer> own : shapes.values()) {
            if (own.stream()
                    .anyMatch(shape -> nodes.get(shape).representation().type().startsWith("TESSELLATED"))) {
                own.forEach(shape -> spaces.union(shape, own.get(0)));
            }
        }
        shapes.forEach((id, own) ->
                own.forEach(shape -> nodes.get(spaces.find(shape)).products().add(products.get(id))));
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
                Affine from = onto(map.ref(0), map.ref(1));
                link(
                        space,
                        space(map, 1),
                        item.as("REPRESENTATION_ITEM", 0).text(0),
                        onto(own.ref(1), parent).after(from.inverse()));
            }
        }
    }

    private void linkRelationships() {
        Map<Long, Instance> usages = new HashMap<>();
        for (Instance link : file.all(USAGE::equals)) {
            usages.put(link.id(0), link.ref(1).ref(2).as("PRODUCT_DEFINITION_RELATIONSHIP", 0));
        }
        for (Instance relation : file.all(MOVED::equals)) {
            Instance own = relation.as(RELATIONSHIP, 0);
            if (!joinsShapes(own)) {
                continue;
            }
            Instance transformation = relation.as(MOVED, 4).ref(0);
            if (!transformation.is("ITEM_DEFINED_TRANSFORMATION")) {
                throw transformation.fault("places a part, which only an ITEM_DEFINED_TRANSFORMATION may do here");
            }
            // Most programs name the component first and the assembly second. The product structure shows those that do
            // not.
            Instance usage = usages.get(relation.id());
            int child = usage != null
                            && nodes.get(space(own, 2)).products().stream()
                                    .anyMatch(product -> product.id() == usage.id(3))
                    ? 3
                    : 2;
            int parent = 5 - child;
            int childItem = itemOf(own.ref(child), transformation, child);
            Affine from = onto(transformation.ref(childItem), own.ref(child));
            Affine to = onto(transformation.ref(5 - childItem), own.ref(parent));
            link(space(own, parent), space(own, child), usage == null ? "" : usage.text(1), to.after(from.inverse()));
        }
    }

    /** Which of a transformation's two placements is the child's: the usual one, unless the child lists only the other. */
    private static int itemOf(Instance child, Instance transformation, int usual) {
        List<Long> items = child.as("REPRESENTATION", 0).ids(1);
        return !items.contains(transformation.id(usual)) && items.contains(transformation.id(5 - usual))
                ? 5 - usual
                : usual;
    }

    private void link(int parent, int child, String name, Affine motion) {
        count();
        nodes.get(parent).children().add(new Child(child, name, motion));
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

    private Affine onto(Instance placement, Instance representation) {
        return units.of(representation).curves().frame(placement);
    }
}
