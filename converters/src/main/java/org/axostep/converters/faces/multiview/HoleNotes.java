package org.axostep.converters.faces.multiview;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.axostep.converters.faces.multiview.carve.Carver;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.schemas.Vec2;

/** What the notes on holes say of their depth. */
final class HoleNotes {
    private static final Pattern THROUGH = Pattern.compile("(?iu)thru|through|durch|travers|passant|pasante|贯穿|通孔");

    private HoleNotes() {}

    static void impose(Stock stock, Carver carver) {}

    /** A place on an opening of a cut that no note calls a through hole. */
    static Optional<Vec2> unnoted(PlacedView view, Cutting cut, double tolerance) {
        FlatRegion region = ((PrismTool) cut.tool()).region();
        return (cut.keeps() ? region.holes() : List.of(region.outer()))
                .stream()
                        .map(ring -> ring.sides().get(0))
                        .filter(side -> !side.isCircle()
                                || view.callouts().stream()
                                        .noneMatch(note -> THROUGH.matcher(note.text())
                                                        .find()
                                                && Math.abs(note.mm() / 2 - side.radius()) < note.step() + tolerance))
                        .map(side -> side.at(0.5))
                        .findFirst();
    }
}
