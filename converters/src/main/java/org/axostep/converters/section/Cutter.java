package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Sections.Section;
import org.axostep.schemas.Vec3;

/** Makes one cut: splits each body into cells by all the cut's planes, and joins the cells on each side. */
final class Cutter {
    private final Model model;
    private final Staircase stairs;
    private final List<Plane> planes;
    private final double tolerance;
    private final Deadline deadline;
    private final List<Vec3> points;
    private final Bodies above = new Bodies();
    private final Bodies below = new Bodies();
    private final CutOutline outline;

    private Cutter(Model model, Staircase stairs, double tolerance, Deadline deadline) {
        this.model = model;
        this.stairs = stairs;
        this.tolerance = tolerance;
        this.deadline = deadline;
        planes = stairs.planes();
        points = new ArrayList<>(model.points());
        outline = new CutOutline(stairs, tolerance);
    }

    /**
     * Cuts a model, taking corners within the tolerance of a plane as lying on it.
     *
     * @throws Degenerate if that gives no closed halves
     */
    static Section cut(Model model, Staircase stairs, double tolerance, Deadline deadline) {
        Cutter cutter = new Cutter(model, stairs, tolerance, deadline);
        model.solids().forEach(cutter::cut);
        return new Section(
                cutter.above.model(), cutter.below.model(), cutter.outline.regions(), cutter.outline.area(), null);
    }

    private void cut(Model.Solid solid) {
        List<Splitter> splitters = new ArrayList<>();
        for (int i = 0; i < planes.size(); i++) {
            splitters.add(new Splitter(points, planes.get(i), ~i, tolerance));
        }
        int levels = stairs.levels().size();
        List<PlanarPatch> upper = new ArrayList<>();
        List<PlanarPatch> lower = new ArrayList<>();
        List<List<PlanarPatch>> layers = slice(sheets(solid), splitters.subList(0, levels));
        for (int layer = 0; layer < layers.size(); layer++) {
            List<List<PlanarPatch>> cells = slice(layers.get(layer), splitters.subList(levels, planes.size()));
            for (int slab = 0; slab < cells.size(); slab++) {
                (layer > stairs.levelOfSlab().get(slab) ? upper : lower).addAll(cells.get(slab));
            }
        }
        Half lowerHalf = new Half(points, planes, tolerance, lower);
        List<Face> caps = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            caps.addAll(lowerHalf.cap(level));
        }
        outline.add(points, caps);
        below.add(points, lowerHalf.faces(model.faces()));
        above.add(points, new Half(points, planes, tolerance, upper).faces(model.faces()));
    }

    /** What lies before, between and after parallel planes. */
    private List<List<PlanarPatch>> slice(List<PlanarPatch> solid, List<Splitter> splitters) {
        List<List<PlanarPatch>> slices = new ArrayList<>();
        List<PlanarPatch> rest = solid;
        for (Splitter splitter : splitters) {
            deadline.check();
            Splitter.Sides sides = splitter.split(rest);
            slices.add(sides.below());
            rest = sides.above();
        }
        slices.add(rest);
        return slices;
    }

    private List<PlanarPatch> sheets(Model.Solid solid) {
        return Stream.concat(solid.outer().stream(), solid.voids().stream().flatMap(List::stream))
                .map(this::sheet)
                .toList();
    }

    private PlanarPatch sheet(int index) {
        Face face = model.faces().get(index);
        List<Link> links = new ArrayList<>();
        for (Face.Loop loop : face.loops()) {
            List<Integer> corners = loop.corners();
            for (int i = 0; i < corners.size(); i++) {
                links.add(new Link(corners.get(i), corners.get((i + 1) % corners.size()), 1));
            }
        }
        return new PlanarPatch(index, Plane.areaVector(points, face.outer()).unit(), links, true);
    }
}
