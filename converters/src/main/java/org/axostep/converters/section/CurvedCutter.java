package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.brep.split.Degenerate;
import org.axostep.converters.kernel.brep.split.EdgePool;
import org.axostep.converters.kernel.brep.split.FacePiece;
import org.axostep.converters.kernel.brep.split.PlaneSplit;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Model;
import org.axostep.schemas.Sections.Section;

/** Makes one cut through a solid with curves: parts each body into slabs at the risers, and cuts each at its level. */
final class CurvedCutter {
    /** How far the halves' volume and area may differ from the whole's, beyond what the tolerance explains. */
    private static final double SUMS = 1e-6;

    private final Brep brep;
    private final Staircase stairs;
    private final double tolerance;
    private final Deadline deadline;
    private final EdgePool pool;
    private final CurvedHalf above;
    private final CurvedHalf below;
    private final CurvedOutline outline;

    private CurvedCutter(Brep brep, Staircase stairs, double tolerance, Deadline deadline) {
        this.brep = brep;
        this.stairs = stairs;
        this.tolerance = tolerance;
        this.deadline = deadline;
        pool = new EdgePool(brep.vertices(), brep.edges());
        above = new CurvedHalf(brep, pool, tolerance);
        below = new CurvedHalf(brep, pool, tolerance);
        outline = new CurvedOutline(pool, stairs, tolerance);
    }

    /** A section, and how far its splines may lie from the tori and free-form faces that they cut; 0 if it has none. */
    record Outcome(Section section, double fit) {}

    /**
     * Cuts a solid, taking what is within the tolerance of a plane as lying in it.
     *
     * @throws Degenerate if that gives no closed halves that add up to the whole
     */
    static Outcome cut(Brep brep, MassProperties whole, Staircase stairs, double tolerance, Deadline deadline) {
        CurvedCutter cutter = new CurvedCutter(brep, stairs, tolerance, deadline);
        brep.solids().forEach(cutter::cut);
        CurvedHalf above = cutter.above;
        CurvedHalf below = cutter.below;
        double gap = Math.max(brep.tolerance(), Math.max(above.gap(), below.gap()));
        double size = whole.min().distance(whole.max());
        if (Math.abs(above.volume() + below.volume() - whole.volume()) > (gap + SUMS * size) * whole.area()
                || Math.abs(above.skin() + below.skin() - whole.area()) > (SUMS + 100 * gap / size) * whole.area()) {
            throw new Degenerate("the halves do not add up");
        }
        return new Outcome(
                new Section(above.model(), below.model(), cutter.outline.regions(), cutter.outline.area(), null),
                Math.max(above.fit(), below.fit()));
    }

    private void cut(Model.Solid solid) {
        List<Plane> planes = stairs.planes();
        List<PlaneSplit> splits = IntStream.range(0, planes.size())
                .mapToObj(i -> new PlaneSplit(pool, planes.get(i), ~i, tolerance, deadline))
                .toList();
        List<FacePiece> rest = Stream.concat(
                        solid.outer().stream(), solid.voids().stream().flatMap(List::stream))
                .map(this::piece)
                .toList();
        List<FacePiece> upper = new ArrayList<>();
        List<FacePiece> lower = new ArrayList<>();
        List<Integer> levels = stairs.levelOfSlab();
        for (int slab = 0; slab < levels.size(); slab++) {
            List<FacePiece> cell = rest;
            if (slab + 1 < levels.size()) {
                if (levels.get(slab).equals(levels.get(slab + 1))) {
                    continue;
                }
                PlaneSplit.Sides parted =
                        splits.get(stairs.levels().size() + slab).split(rest);
                cell = parted.below();
                rest = parted.above();
            }
            PlaneSplit.Sides sides = splits.get(levels.get(slab)).split(cell);
            upper.addAll(sides.above());
            lower.addAll(sides.below());
        }
        outline.add(lower.stream()
                .filter(piece ->
                        piece.isCap() && ~piece.source() < stairs.levels().size())
                .toList());
        above.add(upper, splits);
        below.add(lower, splits);
    }

    private FacePiece piece(int index) {
        Brep.Face face = brep.faces().get(index);
        return new FacePiece(index, face.surface(), face.reversed(), face.uses());
    }
}
