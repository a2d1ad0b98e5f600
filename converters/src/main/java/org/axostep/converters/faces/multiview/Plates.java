package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.schemas.Vec3;

/** Parts that are one profile with a thickness. They need no search, and no cutting of surfaces. */
final class Plates {
    private Plates() {}

    /** The plate of a view that shows only an outline and openings within it. */
    static Optional<Cutting> of(Stock stock, int view) {
        PlanarMap map = stock.visibleMaps().get(view);
        PlacedView plan = stock.views().get(view);
        Vec3 sight = plan.frame().z();
        return map.cells().stream()
                .max(Comparator.comparingDouble(cell -> cell.region().outer().area()))
                .filter(cell -> cell.walks().size() == map.cells().size() && !plan.isSection())
                .map(cell -> new Cutting(
                        new PrismTool(plan.frame(), cell.region(), stock.low(sight), stock.high(sight)),
                        Cutting.Kind.OUTLINE,
                        view,
                        cell.region().outer().sides().get(0).from()));
    }

    /** The one prism that some cuts leave, if they are an outline and separate openings right through it. */
    static Optional<PrismTool> merged(List<Cutting> cuts, Stock stock) {
        if (!(cuts.get(0).tool() instanceof PrismTool base) || !cuts.get(0).keeps()) {
            return Optional.empty();
        }
        if (cuts.size() == 1) {
            return Optional.of(base);
        }
        List<Ring> holes = new ArrayList<>();
        for (Cutting cut : cuts.subList(1, cuts.size())) {
            if (cut.kind() != Cutting.Kind.THROUGH
                    || !(cut.tool() instanceof PrismTool hole)
                    || !hole.frame().equals(base.frame())
                    || !hole.region().holes().isEmpty()) {
                return Optional.empty();
            }
            holes.add(hole.region().outer().reversed());
        }
        FlatRegion region = new FlatRegion(base.region().outer(), holes);
        PlanarMap map =
                new PlanarMap(region.sides().stream().map(ViewCurve::visible).toList(), stock.tolerance());
        return map.cells().size() == cuts.size()
                        && map.cells().stream().anyMatch(cell -> cell.walks().size() == cuts.size())
                ? Optional.of(new PrismTool(base.frame(), region, base.low(), base.high()))
                : Optional.empty();
    }
}
