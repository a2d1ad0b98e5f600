package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.SizeText;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.sheet.HatchRows;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Callout.Kind;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Markup;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Gathers the dimensions, leaders, arrowheads and hatches of one space, which a sheet of flat views is read by. */
final class Markups {

    /** The kind of a DIMENSION along a given direction, in the low bits of group 70. */
    static final int ROTATED = 0;

    /** The kind of one along the line between its points. */
    static final int ALIGNED = 1;

    /** The kind of one across a circle. */
    private static final int DIAMETER = 3;

    /** The kind of one from a centre. */
    private static final int RADIUS = 4;

    private record Stated(
            Kind kind, Vec3 from, Vec3 to, @Nullable Vec3 along, double mm, double step, String text) {}

    private final List<Stated> dimensions = new ArrayList<>();
    private final List<List<Vec3>> leaders = new ArrayList<>();
    private final List<List<Vec3>> fills = new ArrayList<>();
    private final List<List<Vec3>> hatching = new ArrayList<>();

    /** Takes an entity if it is of one of those kinds, in a file whose unit has so many millimetres. */
    void add(Entity e, Affine placement, Document document, double unit) {
        switch (e.type()) {
            case "DIMENSION" -> dimension(e, placement, document, unit);
            case "LEADER" -> Limit.NOTES.add(leaders, placed(e.points(10), placement));
            case "SOLID" -> {
                // Its third and fourth corners are written crosswise.
                List<Vec3> corners = IntStream.of(10, 11, 13, 12)
                        .filter(e::has)
                        .mapToObj(code -> e.point(code, Vec3.ZERO))
                        .toList();
                Limit.LINES.add(fills, placed(corners, placement.after(e.objectAxes())));
            }
            case "HATCH" -> hatch(e, placement.after(e.objectAxes()));
            default -> {
                // Not markup.
            }
        }
    }

    private void hatch(Entity e, Affine axes) {
        List<List<Vec2>> loops = Hatches.loops(e);
        boolean arrowhead = e.flag(1)
                && loops.size() == 1
                && loops.get(0).stream().distinct().count() == 3;
        for (List<Vec2> points : arrowhead ? loops : HatchRows.across(loops)) {
            List<Vec3> placed =
                    placed(points.stream().map(p -> new Vec3(p.x(), p.y(), 0)).toList(), axes);
            if (arrowhead) {
                Limit.LINES.add(fills, placed);
            } else {
                Limit.LINES.add(hatching, placed);
            }
        }
    }

    private static List<Vec3> placed(List<Vec3> points, Affine placement) {
        return placement.apply(points).stream().map(Content::checked).toList();
    }

    private void dimension(Entity e, Affine placement, Document document, double unit) {
        int type = e.integer(70) & 7;
        boolean linear = (type == ROTATED || type == ALIGNED) && e.has(13) && e.has(14);
        if (!linear && !((type == DIAMETER || type == RADIUS) && e.has(10) && e.has(15))) {
            return;
        }
        Vec3 from = e.point(linear ? 13 : 15);
        Vec3 to = e.point(linear ? 14 : 10);
        Vec3 along = type == ROTATED ? e.rotated(e.objectAxes()).x() : null;
        double factor = DxfNotes.factor(e, document);
        double shown = DxfNotes.shownUnit(factor, unit);
        double measured = factor
                * (along == null ? from.distance(to) : Math.abs(to.minus(from).dot(along)));
        String typed = DxfText.plain(e.string(1, ""));
        String sign = type == DIAMETER ? "Ø" : type == RADIUS ? "R" : "";
        boolean own = typed.isEmpty() || typed.contains("<>");
        String text = (typed.isEmpty() ? "<>" : typed)
                .replaceFirst("^<>", sign + "<>")
                .replace("<>", Decimals.figures(measured, 6));
        Optional<SizeText> size = SizeText.in(text).stream().findFirst();
        if (own ? !(measured > 0) : size.isEmpty()) {
            return;
        }
        Kind plain = type == DIAMETER ? Kind.DIAMETER : type == RADIUS ? Kind.RADIUS : Kind.LENGTH;
        Kind kind = size.map(SizeText::kind)
                .filter(stated -> stated == Kind.THREAD || (linear && stated == Kind.DIAMETER))
                .orElse(plain);
        boolean exact = size.isEmpty() || (own && kind != Kind.THREAD);
        Limit.NOTES.add(
                dimensions,
                new Stated(
                        kind,
                        Content.checked(placement.apply(from)),
                        Content.checked(placement.apply(type == RADIUS ? from : to)),
                        along == null ? null : placement.turn(along),
                        exact ? measured * shown : size.get().millimetres(shown),
                        exact ? 0 : size.get().lastPlace(shown),
                        text));
    }

    /** All of it on paper; null if there is none. */
    @Nullable
    Markup on(Function<Vec3, Vec2> flat) {
        Function<List<Vec3>, List<Vec2>> each =
                points -> points.stream().map(flat).toList();
        Markup markup = new Markup(
                dimensions.stream()
                        .map(d -> new Callout(
                                d.kind,
                                flat.apply(d.from),
                                flat.apply(d.to),
                                d.along == null ? null : flat.apply(d.along).unit(),
                                d.mm,
                                d.step,
                                d.text))
                        .toList(),
                leaders.stream().map(each).toList(),
                fills.stream().map(each).toList(),
                hatching.stream()
                        .map(each)
                        .map(ends -> Trace.line(ends.get(0), ends.get(1), Drawing.Style.SOLID))
                        .toList());
        return markup.equals(Markup.NONE) ? null : markup;
    }
}
