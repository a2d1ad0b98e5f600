package org.axostep.converters.read.svg;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.read.sheet.Layers;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.read.sheet.SmallFills;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Reads an SVG file as a drawing in the user units of its root element, with y down. */
public final class SvgReader {
    /** The viewport of an SVG file that gives no size. */
    private static final Vec2 DEFAULT_SIZE = new Vec2(300, 150);

    /** A filled shape under this share of the drawing's diagonal may be an arrowhead or a letter. */
    private static final double SMALL = 0.05;

    private SvgReader() {}

    /** Reads a file, and adds what was assumed or set aside to the assumptions, and its guesses to the review. */
    public static Drawing read(byte[] bytes, Options options, List<String> assumptions, List<Review> review) {

        Tree tree = Tree.parse(bytes);
        Element root = tree.root();
        List<Double> box = SvgWalker.viewBox(root);
        Vec2 size = new Vec2(Numbers.length(root.get("width"), 0, 0), Numbers.length(root.get("height"), 0, 0));
        Vec2 viewport =
                !box.isEmpty() ? new Vec2(box.get(2), box.get(3)) : size.x() > 0 && size.y() > 0 ? size : DEFAULT_SIZE;
        Vec2 zoom = box.isEmpty() ? new Vec2(1, 1) : zoom(size, viewport, root.get("preserveAspectRatio"));
        Unit given = options.units();
        boolean physical = !box.isEmpty() && Pixel.isSizedPhysically(root);
        Pixel pixel = physical ? Pixel.CSS : Pixel.of(tree);
        double unit = given != null ? given.millimetres() : pixel.millimetres() * zoom.x();
        if (given == null && pixel.author().isEmpty() && !Pixel.isSizedPhysically(root)) {
            review.add(
                    Review.of(
                            ReviewCode.UNIT_ASSUMED,
                            "The SVG file is sized in pixels, and 96 were taken to the inch. Set the option units, or give a known length."));
        }
        double stretch = zoom.y() / zoom.x();
        if (!(Math.min(unit, stretch) > 1e-15 && Math.max(unit, stretch) < 1e15)) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    "The SVG file's size and viewBox give no usable scale. Correct them, or set the option units.");
        }
        assumptions.add("one SVG unit is "
                + Decimals.figures(unit, 6) + " mm, "
                + (given != null
                        ? "as the job says"
                        : "by the file's size at " + Math.round(pixel.perInch()) + " pixels to the inch"
                                + (pixel.author().isEmpty() ? "" : ", as in " + pixel.author())
                                + "; the option units overrides it"));
        if (stretch != 1) {
            assumptions.add("the SVG file is read as it shows, stretched by preserveAspectRatio: each y in the job and"
                    + " the report is the file's times " + Decimals.figures(stretch, 6));
        }
        Unit textUnit = given != null ? given : Unit.MM;
        Layers layers = new Layers(options);
        Deadline deadline = Budget.start(options, bytes);
        SvgWalker walker = new SvgWalker(tree, layers, deadline, viewport, stretch, textUnit.millimetres());
        layers.report(assumptions);
        Drawing drawing = drawing(walker, unit, deadline);
        if (!walker.aside.isEmpty()) {
            assumptions.add("set aside: " + String.join(", ", walker.aside));
        }
        return drawing;
    }

    /** The pixels across and down in one unit of a viewBox that is fitted into a size, of which a side may be absent. */
    private static Vec2 zoom(Vec2 size, Vec2 box, String aspect) {
        double x = size.x() / box.x();
        double y = size.y() / box.y();
        if (!(x > 0 && y > 0)) {
            double even = x > 0 ? x : y > 0 ? y : 1;
            return new Vec2(even, even);
        }
        // A size that was rounded to whole pixels is no stretch.
        if (aspect.contains("none") && Math.abs(y / x - 1) > 0.5 / size.x() + 0.5 / size.y()) {
            return new Vec2(x, y);
        }
        double even = aspect.contains("slice") ? Math.max(x, y) : Math.min(x, y);
        return new Vec2(even, even);
    }

    private static Drawing drawing(SvgWalker walker, double unit, Deadline deadline) {
        List<Painted> shapes = Fills.withoutDecals(walker.shapes, deadline);
        if (shapes.size() < walker.shapes.size()) {
            walker.aside.add("highlights and other marks painted on faces");
        }
        Set<Painted> faces = Fills.faces(shapes);
        // Files written by a script often leave the stroke to the page that shows them.
        boolean unstyled = faces.isEmpty() && shapes.stream().noneMatch(Painted::stroked);
        Fills fills = new Fills(shapes, deadline);
        boolean pens = shapes.stream()
                        .filter(Painted::stroked)
                        .map(Painted::pen)
                        .distinct()
                        .count()
                > 1;
        Envelope sheet = new Envelope();
        shapes.forEach(shape -> sheet.expandToInclude(shape.bounds()));
        SmallFills small = new SmallFills();
        List<Line> lines = new ArrayList<>();
        List<Curve> curves = new ArrayList<>();
        for (int i = 0; i < shapes.size(); i++) {
            Painted shape = shapes.get(i);
            Drawing.Pen pen = pens
                    ? new Drawing.Pen(
                            Math.round(shape.pen().width() * unit * 1e3) / 1e3,
                            shape.pen().colour())
                    : null;
            if (shape.filled() && !unstyled && (!shape.stroked() || shape.opaque())) {
                shape.outline().rings.stream()
                        .filter(ring -> ring.size() > 2 && Flat.size(ring) < SMALL * sheet.getDiameter())
                        .forEach(ring -> small.add(SmallFills.corners(ring)));
            }
            if (!shape.stroked() && !faces.contains(shape) && !unstyled) {
                walker.aside.add("shapes with no stroke");
                continue;
            }
            for (List<Vec2> part : shape.outline().parts) {
                if (part.size() == 2) {
                    fills.pieces(i, part.get(0), part.get(1))
                            .forEach(piece -> Limit.LINES.add(
                                    lines,
                                    new Line(
                                            piece.kind(),
                                            piece.from(),
                                            piece.to(),
                                            piece.style(),
                                            piece.layer(),
                                            pen)));
                } else {
                    curves.add(new Curve(
                            part,
                            shape.layer(),
                            shape.style(),
                            shape.outline().conics.get(part),
                            pen));
                }
            }
        }
        if (lines.isEmpty() && curves.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT,
                    "The SVG file shows no lines"
                            + (walker.aside.isEmpty() ? "" : ", only " + String.join(", ", walker.aside))
                            + ". Export the part as vector lines.");
        }
        return new Drawing(lines, true, unit, curves, List.of(), walker.labels, small.markup(List.of()), null, null);
    }
}
