package org.axostep.converters.read.svg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.read.sheet.Layers;
import org.axostep.converters.read.sheet.LengthText;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.read.sheet.LineStyles;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Walks an SVG tree in painting order and gathers what shows. A named group counts as a layer. */
final class SvgWalker {

    /** How many characters of a text are kept. Sizes and labels are far shorter. */
    private static final int LONGEST_TEXT = 200;

    private static final Set<String> OWN_BOXES = Set.of("fill-box", "content-box", "stroke-box", "border-box");

    /** What an element inherits. */
    private record Scope(
            Matrix matrix,
            Vec2 viewport,
            Map<String, String> properties,
            String layer,
            boolean hidden,
            boolean chosen,
            int depth) {
        String get(String property, String initial) {
            return properties.getOrDefault(property, initial);
        }

        double number(String property, double initial) {
            return Numbers.length(get(property, ""), 1, initial);
        }

        Scope placed(Matrix inner, Vec2 port) {
            return new Scope(inner, port, properties, layer, hidden, chosen, depth);
        }
    }

    final List<Painted> shapes = new ArrayList<>();
    final List<Label> labels = new ArrayList<>();
    /** The kinds of thing that were left out. */
    final Set<String> aside = new TreeSet<>();

    private final Tree tree;
    private final Css css;
    private final Layers layers;
    private final Deadline deadline;
    private final double textUnit;
    private final Set<Element> openUses = new HashSet<>();
    private long visits;
    private long characters;
    private long points;

    /** Walks a tree that shows with y stretched by a factor, and whose texts are in a unit of so many millimetres. */
    SvgWalker(Tree tree, Layers layers, Deadline deadline, Vec2 viewport, double stretch, double textUnit) {
        this.tree = tree;
        this.css = new Css(tree.css());
        this.layers = layers;
        this.deadline = deadline;
        this.textUnit = textUnit;
        visit(
                tree.root(),
                new Scope(Matrix.IDENTITY.scaled(1, stretch), viewport, Map.of(), "", false, false, 0),
                null);
    }

    private void visit(Element e, Scope outer, @Nullable Element use) {
        Limit.COPIES.check(++visits);
        Limit.NESTING.check(outer.depth());
        characters += e.weight();
        Limit.EXPANDED_MEGABYTES.checkBytes(characters);
        deadline.check();
        Map<String, String> own = css.properties(e, deadline);
        boolean chosen = names(e).stream().filter(layers::chooses).count() > 0;
        if (!chosen
                && ("none".equals(own.get("display")) || Numbers.length(own.getOrDefault("opacity", ""), 1, 1) == 0)) {
            aside.add("elements that are not displayed");
            return;
        }
        Scope scope = inherit(e, outer, own, chosen);
        switch (e.name) {
            case "g", "a" -> e.children.forEach(child -> visit(child, scope, null));
            case "svg", "symbol" -> {
                if (use != null || e.name.equals("svg")) {
                    Scope inner = outer.depth() == 0 ? scope : viewport(e, scope, use);
                    e.children.forEach(child -> visit(child, inner, null));
                }
            }
            case "switch" ->
                e.children.stream()
                        .filter(child ->
                                child.get("requiredExtensions").isEmpty() && !child.name.equals("foreignObject"))
                        .findFirst()
                        .ifPresent(child -> visit(child, scope, null));
            case "use" -> use(e, scope);
            case "image" -> aside.add("images");
            default -> draw(e, scope);
        }
    }

    /** The names that make an element a layer, the most telling first. */
    private static List<String> names(Element e) {
        List<String> names = new ArrayList<>();
        if (e.name.equals("g")) {
            Collections.addAll(names, e.get("inkscape:label"), e.get("data-name"), e.get("id"));
            names.removeIf(String::isEmpty);
        }
        return names;
    }

    private Scope inherit(Element e, Scope outer, Map<String, String> own, boolean chosen) {
        Map<String, String> properties = new HashMap<>(outer.properties());
        properties.putAll(own);
        List<String> names = names(e);
        boolean hidden = outer.hidden() || names.stream().anyMatch(layers::isHidden);
        return new Scope(
                transformed(e, outer, own),
                outer.viewport(),
                properties,
                names.isEmpty() ? outer.layer() : names.get(0),
                hidden,
                chosen || outer.chosen(),
                outer.depth() + 1);
    }

    private Matrix transformed(Element e, Scope outer, Map<String, String> own) {
        if (!own.containsKey("transform")) {
            return outer.matrix();
        }
        boolean ownBox = OWN_BOXES.contains(own.getOrDefault("transform-box", ""));
        Envelope box = ownBox
                ? bounds(e, outer.viewport(), 0)
                : new Envelope(0, outer.viewport().x(), 0, outer.viewport().y());
        Vec2 origin = box.isNull() ? Vec2.ZERO : TransformOrigin.of(own.getOrDefault("transform-origin", "0 0"), box);
        return outer.matrix()
                .moved(origin.x(), origin.y())
                .transformed(own.get("transform"))
                .moved(-origin.x(), -origin.y());
    }

    /** The box around a shape, or around the shapes in a group, before its own transform. */
    private Envelope bounds(Element e, Vec2 viewport, int depth) {
        Limit.NESTING.check(depth);
        deadline.check();
        Envelope box = new Envelope();
        if (SvgShapes.NAMES.contains(e.name)) {
            SvgShapes.trace(e, Matrix.IDENTITY, viewport).rings.forEach(ring -> box.expandToInclude(Flat.bounds(ring)));
        }
        for (Element child : e.children) {
            Envelope inner = bounds(child, viewport, depth + 1);
            Matrix placed =
                    Matrix.IDENTITY.transformed(css.properties(child, deadline).getOrDefault("transform", ""));
            for (int i = 0; i < 4 && !inner.isNull(); i++) {
                Vec2 corner = placed.apply(new Vec2(
                        i < 2 ? inner.getMinX() : inner.getMaxX(), i % 2 == 0 ? inner.getMinY() : inner.getMaxY()));
                box.expandToInclude(corner.x(), corner.y());
            }
        }
        return box;
    }

    private static Scope viewport(Element e, Scope scope, @Nullable Element use) {
        Vec2 outer = scope.viewport();
        Vec2 at = SvgShapes.point(e, "x", "y", outer);
        Element sized = use != null && !use.get("width").isEmpty() ? use : e;
        Vec2 size = new Vec2(
                Numbers.length(sized.get("width"), outer.x(), outer.x()),
                Numbers.length(sized.get("height"), outer.y(), outer.y()));
        Matrix moved = scope.matrix().moved(at.x(), at.y());
        List<Double> box = viewBox(e);
        return box.isEmpty()
                ? scope.placed(moved, size)
                : scope.placed(moved.fitted(box, size, e.get("preserveAspectRatio")), new Vec2(box.get(2), box.get(3)));
    }

    /** An element's viewBox; empty if it has no valid one. */
    static List<Double> viewBox(Element e) {
        List<Double> box = new Numbers(e.get("viewBox")).list();
        return box.size() == 4 && box.get(2) > 0 && box.get(3) > 0 ? box : List.of();
    }

    private void use(Element e, Scope scope) {
        String link = e.get("href");
        Element target = link.length() > 1 && link.startsWith("#") ? tree.byId(link.substring(1)) : null;
        if (target == null) {
            aside.add("links to things outside the file");
            return;
        }
        if (!openUses.add(e)) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE, "The SVG element " + link + " is used inside itself. Remove that use.");
        }
        Vec2 at = SvgShapes.point(e, "x", "y", scope.viewport());
        visit(target, scope.placed(scope.matrix().moved(at.x(), at.y()), scope.viewport()), e);
        openUses.remove(e);
    }

    private void draw(Element e, Scope scope) {
        if (!scope.get("visibility", "visible").equals("visible") || !(scope.chosen() || layers.readsAll())) {
            return;
        }
        if (e.name.equals("text")) {
            label(e, scope);
        } else if (SvgShapes.NAMES.contains(e.name)) {
            ShapeOutline outline = SvgShapes.trace(e, scope.matrix(), scope.viewport());
            points += outline.points();
            Limit.POINTS.check(points);
            boolean stroked = paints(scope, "stroke", "none") && scope.number("stroke-width", 1) > 0;
            boolean filled = paints(scope, "fill", "black") && !e.name.equals("line");
            // An open line that was merely left with the default fill is no face.
            boolean opaque = filled
                    && scope.properties().containsKey("fill")
                    && scope.number("fill-opacity", 1) * scope.number("opacity", 1) >= 1;
            Style style = scope.hidden() ? Style.HIDDEN : dashes(scope.get("stroke-dasharray", ""));
            Limit.LINES.add(shapes, new Painted(outline, style, scope.layer(), stroked, filled, opaque, pen(scope)));
        }
    }

    private static Drawing.Pen pen(Scope scope) {
        double width = Numbers.length(scope.get("stroke-width", "1"), 1, 1);
        Vec2 origin = scope.matrix().apply(Vec2.ZERO);
        double area = scope.matrix()
                .apply(new Vec2(1, 0))
                .minus(origin)
                .cross(scope.matrix().apply(new Vec2(0, 1)).minus(origin));
        return new Drawing.Pen(width * Math.sqrt(Math.abs(area)), scope.get("stroke", ""));
    }

    private static boolean paints(Scope scope, String property, String initial) {
        String paint = scope.get(property, initial);
        return !paint.equals("none") && !paint.equals("transparent") && scope.number(property + "-opacity", 1) > 0;
    }

    private static Style dashes(String array) {
        List<Double> lengths = new Numbers(array).list();
        List<Double> dashes = new ArrayList<>();
        boolean gaps = false;
        for (int i = 0; i < 2 * lengths.size(); i += 2) { // twice round, as an odd count swaps dashes and gaps
            dashes.add(lengths.get(i % lengths.size()));
            gaps |= lengths.get((i + 1) % lengths.size()) > 0;
        }
        return LineStyles.ofPattern(dashes, gaps);
    }

    private void label(Element e, Scope scope) {
        Element span = e.children.isEmpty() ? e : e.children.get(0);
        Element placed = span.get("x").isEmpty() ? e : span;
        Vec2 at = new Vec2(
                Numbers.length(placed.get("x"), scope.viewport().x(), 0),
                Numbers.length(placed.get("y"), scope.viewport().y(), 0));
        double size = Numbers.length(
                css.properties(span, deadline).getOrDefault("font-size", scope.get("font-size", "")), 16, 16);
        Vec2 foot = scope.matrix().apply(at);
        double height = foot.distance(scope.matrix().apply(at.plus(new Vec2(0, size))));
        String text = e.text.substring(0, Math.min(e.text.length(), LONGEST_TEXT));
        double before =
                switch (css.properties(span, deadline).getOrDefault("text-anchor", scope.get("text-anchor", ""))) {
                    case "middle" -> 0.5;
                    case "end" -> 1;
                    default -> 0;
                };
        // A letter is about half as wide as its font's size, and its middle a third of that size above the baseline.
        double width = 0.55 * size * text.strip().length();
        List<Vec2> midline = DoubleStream.of(-before, 1 - before)
                .mapToObj(share -> scope.matrix().apply(at.plus(new Vec2(share * width, -0.35 * size))))
                .toList();
        Limit.NOTES.add(labels, new Label(foot, height, text, LengthText.millimetres(text, textUnit), midline));
    }
}
