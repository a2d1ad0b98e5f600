package org.axostep.converters.read.dxf;

import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.sheet.LengthText;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;

/** Reads texts and dimensions. */
final class Notes {
    private static final int ROTATED = 0;
    private static final int ALIGNED = 1;
    private static final int DIMLFAC = 144;
    private static final int LONGEST_TEXT = 200;

    private Notes() {}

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
        return new Content.Note(
                Content.checked(axes.apply(at)), height, text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
    }

    /** The length that a linear dimension states between its two points, if it states one. */
    static Optional<Content.Measured> dimension(Entity e, Affine placement, Document document, double unit) {
        int type = e.integer(70) & 7;
        if ((type != ROTATED && type != ALIGNED) || !e.has(13) || !e.has(14)) {
            return Optional.empty();
        }
        Vec3 from = e.point(13);
        Vec3 to = e.point(14);
        double factor = factor(e, document);
        double shown = shownUnit(factor, unit);
        String text = e.string(1, "");
        boolean typed = !text.isEmpty() && !text.contains("<>");
        Vec3 direction = e.rotated(e.objectAxes()).x();
        boolean along = type == ALIGNED || Math.abs(to.minus(from).unit().dot(direction)) > 1 - 1e-6;
        double mm = typed
                ? LengthText.millimetres(DxfText.plain(text), shown)
                : along ? from.distance(to) * factor * shown : 0;
        return mm > 0
                ? Optional.of(new Content.Measured(
                        Content.checked(placement.apply(from)), Content.checked(placement.apply(to)), mm, typed))
                : Optional.empty();
    }

    /** The entity's own DIMLFAC, else its style's. A negative one holds only through a viewport. */
    private static double factor(Entity e, Document document) {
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
    private static double shownUnit(double factor, double unit) {
        for (Unit shown : List.of(Unit.MM, Unit.CM, Unit.INCH)) {
            if (Math.abs(factor * shown.millimetres() / unit - 1) < 1e-3 && (unit != 1 || shown == Unit.INCH)) {
                return unit / factor;
            }
        }
        return unit;
    }
}
