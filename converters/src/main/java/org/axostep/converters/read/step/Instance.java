package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/**
 * One entity instance. A simple one has a single type with all its attributes; a complex one has several types, each
 * with its own. An attribute is a Double, a String (a text, an enumeration, $ or *), a {@link Ref} or a List.
 */
record Instance(StepFile file, long id, Map<String, List<Object>> parts, String type, List<Object> attributes) {
    /** Its type and attributes are those of a simple instance, or the first of a complex one. */
    Instance(StepFile file, long id, Map<String, List<Object>> parts) {
        this(file, id, parts, parts.entrySet().iterator().next());
    }

    private Instance(StepFile file, long id, Map<String, List<Object>> parts, Map.Entry<String, List<Object>> first) {
        this(file, id, parts, first.getKey(), first.getValue());
    }

    /** A reference to another instance. */
    record Ref(long id) {}

    boolean is(String type) {
        return this.type.equals(type) || (parts.size() > 1 && parts.containsKey(type));
    }

    boolean isAny(Predicate<String> type) {
        return parts.keySet().stream().anyMatch(type);
    }

    /**
     * The attributes that a supertype declares, counted from its first.
     *
     * @param inherited how many attributes come before them in a simple instance
     */
    Instance as(String supertype, int inherited) {
        List<Object> own = parts.get(supertype);
        if (parts.size() == 1) {
            List<Object> all = attributes();
            own = all.subList(Math.min(inherited, all.size()), all.size());
        } else if (own == null) {
            throw fault("is not a " + supertype);
        }
        return new Instance(file, id, Map.of(supertype, own));
    }

    String word(int index) {
        return cast(get(index), String.class, "a text");
    }

    /** A text as its author meant it; empty for one that is missing or a mere placeholder. */
    String text(int index) {
        String text =
                get(index) instanceof String written ? Escapes.decode(written).strip() : "";
        return text.equals("$") || text.equals("NONE") ? "" : text;
    }

    List<?> list(int index) {
        return cast(get(index), List.class, "a list");
    }

    /** The numbers in a list, or in a list of lists. */
    List<Double> numbers(int index) {
        return numbersIn(get(index));
    }

    /** The same for a part of an attribute. */
    List<Double> numbersIn(Object list) {
        List<Double> numbers = new ArrayList<>();
        for (Object item : cast(list, List.class, "a list")) {
            for (Object inner : item instanceof List<?> row ? row : List.of(item)) {
                numbers.add(cast(inner, Double.class, "a number"));
            }
        }
        return numbers;
    }

    boolean flag(int index) {
        return !word(index).equals(".F.");
    }

    /** A number, bare or inside its type, as in {@code LENGTH_MEASURE(25.4)}. */
    double number(int index) {
        Object value = get(index);
        return cast(
                value instanceof List<?> typed && typed.size() == 1 ? typed.get(0) : value, Double.class, "a number");
    }

    boolean isRef(int index) {
        return get(index) instanceof Ref;
    }

    long id(int index) {
        return cast(get(index), Ref.class, "a reference").id();
    }

    Instance ref(int index) {
        return file.get(id(index), this);
    }

    /** The numbers of the instances in a list, or in a list of lists. */
    List<Long> ids(int index) {
        List<Long> ids = new ArrayList<>();
        for (Object item : cast(get(index), List.class, "a list")) {
            for (Object inner : item instanceof List<?> row ? row : List.of(item)) {
                ids.add(cast(inner, Ref.class, "a reference").id());
            }
        }
        return ids;
    }

    /** The instances in a list, each parsed when it is reached. */
    Iterable<Instance> refs(int index) {
        return () -> new Iterator<>() {
            private final Iterator<Long> ids = ids(index).iterator();

            @Override
            public boolean hasNext() {
                return ids.hasNext();
            }

            @Override
            public Instance next() {
                return file.get(ids.next(), Instance.this);
            }
        };
    }

    /** The coordinates of a point or a direction. */
    Vec3 triple() {
        if (!(get(1) instanceof List<?> list) || list.size() != 3) {
            throw fault("does not have three coordinates");
        }
        return new Vec3(
                cast(list.get(0), Double.class, "a number"),
                cast(list.get(1), Double.class, "a number"),
                cast(list.get(2), Double.class, "a number"));
    }

    Refusal fault(String what) {
        return new Refusal(
                ProblemCode.MALFORMED_FILE,
                type() + " #" + id + " on line " + file.lineOf(id) + " " + what + ". Export the STEP file again.");
    }

    private Object get(int index) {

        if (index >= attributes.size()) {
            throw fault("has too few attributes");
        }
        return attributes.get(index);
    }

    private <T> T cast(Object value, Class<T> type, String expected) {
        if (!type.isInstance(value)) {
            throw fault("has something else where " + expected + " belongs");
        }
        return type.cast(value);
    }
}
