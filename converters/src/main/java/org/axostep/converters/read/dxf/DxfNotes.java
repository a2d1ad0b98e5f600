package org.axostep.converters.read.dxf;

import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.sheet.LengthText;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;

/** Reads texts and dimensions. */
final class DxfNotes {

    /** The group code of the factor by which a dimension's length is multiplied for its text. */
    private static final int DIMLFAC = 144;

    /** How many characters of a text are kept. Sizes and labels are far shorter. */
    private static final int LONGEST_TEXT = 200;

    /** The width of a letter for a height of 1, in the usual drafting fonts. */
    private static final double LETTER = 0.75;

    /** The line weight where none is set, in hundredths of a millimetre. */
    private static final int DEFAULT_WEIGHT = 25;

    private DxfNotes() {}

    static Content.Note text(Entity e, Affine placement) {
        boolean multiline = e.type().equals("MTEXT");
        Vec3 at = e.point(10, Vec3.ZERO);
        if (!multiline && (e.integer(72) != 0 || e.integer(73) != 0)) {
            at = e.point(11, at);
        }
        Affine axes = multiline ? placement : placement.after(e.objectAxes());
        String text = DxfText.plain(e.string(1, ""));
        double height =
                Math.abs(e.number(40, 0)) * Content.checked(placement.y()).length();
        String kept = text.substring(0, Math.min(text.length(), LONGEST_TEXT));
        List<Vec3> midline = midline(e, at, kept.length()).stream()
                .map(axes::apply)
                .map(Content::checked)
                .toList();
        return new Content.Note(Content.checked(axes.apply(at)), height, kept, midline);
    }

    /** The line through the middle of a text's letters; none if it is level and starts at its point. */
    private static List<Vec3> midline(Entity e, Vec3 at, int letters) {
        boolean multiline = e.type().equals("MTEXT");
        double turn = Math.toRadians(e.number(50, 0));
        Vec3 way = multiline && e.has(11) ? e.point(11, Vec3.ZERO).unit() : new Vec3(Math.cos(turn), Math.sin(turn), 0);
        // The shares of its width and height that lie left of and below its point.
        int attachment = Math.max(1, e.integer(71)) - 1;
        int vertical = e.integer(e.type().equals("ATTRIB") ? 74 : 73);
        double left = multiline
                ? attachment % 3 / 2.0
                : switch (e.integer(72)) {
                    case 0 -> 0;
                    case 1, 4 -> 0.5;
                    default -> 1;
                };
        double below = multiline
                ? 1 - Math.floorDiv(attachment, 3) / 2.0
                : e.integer(72) == 4 ? 0.5 : Math.max(0, vertical - 1) / 2.0;
        if (left == 0 && below == 0 && way.x() == 1) {
            return List.of();
        }
        double height = Math.abs(e.number(40, 0));
        Vec3 run = way.times(LETTER * height * letters);
        Vec3 from = at.minus(run.times(left)).plus(new Vec3(-way.y(), way.x(), 0).times((0.5 - below) * height));
        return List.of(from, from.plus(run));
    }

    /** An entity's line weight, its own or its layer's. Colours in DXF tell too little to be kept. */
    static Drawing.Pen pen(Entity e, Document.Layer layer) {
        int weight = e.number(370, -1) >= 0 ? e.integer(370) : layer.weight();
        return new Drawing.Pen((weight >= 0 ? weight : DEFAULT_WEIGHT) / 100.0, "");
    }

    /** The length that a linear dimension states between its two points, if it states one. */
    static Optional<Content.Measured> dimension(Entity e, Affine placement, Document document, double unit) {
        int type = e.integer(70) & 7;
        if ((type != Markups.ROTATED && type != Markups.ALIGNED) || !e.has(13) || !e.has(14)) {
            return Optional.empty();
        }
        Vec3 from = e.point(13);
        Vec3 to = e.point(14);
        double factor = factor(e, document);
        double shown = shownUnit(factor, unit);
        String text = e.string(1, "");
        boolean typed = !text.isEmpty() && !text.contains("<>");
        Vec3 direction = e.rotated(e.objectAxes()).x();
        boolean along =
                type == Markups.ALIGNED || Math.abs(to.minus(from).unit().dot(direction)) > 1 - 1e-6;
        double mm = typed
                ? LengthText.millimetres(DxfText.plain(text), shown)
                : along ? from.distance(to) * factor * shown : 0;
        return mm > 0
                ? Optional.of(new Content.Measured(
                        Content.checked(placement.apply(from)), Content.checked(placement.apply(to)), mm, typed))
                : Optional.empty();
    }

    /** The entity's own DIMLFAC, else its style's. A negative one holds only through a viewport. */
    static double factor(Entity e, Document document) {
        double factor = document.dimensionFactor(e.string(3, "STANDARD"));
        for (int i = e.find(1070, 0); i >= 0 && i + 1 < e.size(); i = e.find(1070, i + 1)) {
            if (e.codeAt(i + 1) == 1040 && e.numberAt(i) == DIMLFAC) {
                factor = e.numberAt(i + 1);
            }
        }
        return factor > 0 ? factor : 1;
    }

    /**
     * The millimetres in the unit that dimensions show. A factor that turns inches into millimetres, or metres into
     * centimetres, changes the unit. A factor of 10 in a drawing in millimetres is a scale.
     */
    static double shownUnit(double factor, double unit) {
        for (Unit shown : List.of(Unit.MM, Unit.CM, Unit.INCH)) {
            if (Math.abs(factor * shown.millimetres() / unit - 1) < 1e-3 && (unit != 1 || shown == Unit.INCH)) {
                return unit / factor;
            }
        }
        return unit;
    }
}
