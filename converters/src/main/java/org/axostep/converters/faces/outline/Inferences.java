package org.axostep.converters.faces.outline;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.drawing.choose.PlainestChoice.Bore;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Model;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Makes a model of a solid, which says what the view does not show of it. */
final class Inferences {
    /** An edge is looked for at this many places. */
    private static final int GLANCES = 24;

    /** The holes that the review names one by one, so that it stays readable. */
    private static final int MOST_NAMED_HOLES = 8;

    private final Brep solid;
    private final Viewpoint sight;

    /** For each edge, those of the places on it that are seen. */
    private final List<List<Vec3>> seen = new ArrayList<>();

    private Inferences(Brep solid, Viewpoint sight) {
        this.solid = solid;
        this.sight = sight;
        BrepIndex index = new BrepIndex(solid);
        double far = 2 * index.bounds().diagonal();
        for (Brep.Edge edge : solid.edges()) {
            seen.add(IntStream.range(0, GLANCES)
                    .mapToObj(i -> edge.at((i + 0.43) / GLANCES))
                    .filter(point -> !index.any(
                            new StraightLine(point, sight.eye()), 4 * sight.tolerance(), far, crossing -> true))
                    .toList());
        }
    }

    /** The model, with the low corner of its box at the origin. */
    static Model model(Brep solid, Viewpoint sight, List<Bore> bores) {
        Inferences inferences = new Inferences(solid, sight);
        List<Brep.Face> faces = solid.faces().stream()
                .map(face -> new Brep.Face(face.surface(), face.reversed(), face.loops(), !inferences.shows(face)))
                .toList();
        long inferred = faces.stream().filter(Brep.Face::inferred).count();
        List<String> assumptions = new ArrayList<>(List.of(
                "the view has no hidden lines, so the back was completed with the fewest corners and edges; faces that are not seen: "
                        + inferred));
        List<Review> review = new ArrayList<>(
                List.of(
                        Review.of(
                                ReviewCode.BACK_INFERRED,
                                "The view has no hidden lines, so whatever it does not show was taken to be as plain as it can be. Draw the hidden edges dashed to settle it.")));
        List<Vec2> holes = bores.stream()
                .filter(inferences::hasUnseenEnd)
                .map(bore -> sight.projection().apply(bore.axis().origin()))
                .distinct()
                .toList();
        if (!holes.isEmpty()) {
            assumptions.add("holes whose end is not seen go through: " + holes.size());
        }
        holes.stream()
                .limit(MOST_NAMED_HOLES)
                .forEach(at -> review.add(Review.of(
                                ReviewCode.HOLE_DEPTH_INFERRED,
                                "The end of this hole is not seen, so it was taken to go through. Draw its hidden edges if it is blind.")
                        .at(at)));
        Vec3 low = FaceBounds.of(solid).min();
        Brep marked = new Brep(solid.vertices(), solid.edges(), faces, solid.solids(), solid.tolerance());
        return BrepModels.write(marked.moved(Affine.IDENTITY.moved(low.times(-1))))
                .with(new Projection(
                        sight.projection().apply(low), sight.projection().axes()))
                .noting(assumptions, review);
    }

    private Stream<Vec3> seenOn(Brep.Face face) {
        return face.uses().stream().flatMap(use -> seen.get(use.edge()).stream());
    }

    private boolean shows(Brep.Face face) {
        return seenOn(face).anyMatch(point -> face.outward(point).dot(sight.eye()) > 0);
    }

    /** Whether the solid has this hole, and nothing is seen of the far half of its wall's edges. */
    private boolean hasUnseenEnd(Bore bore) {
        double slack = 4 * sight.tolerance();
        List<Brep.Face> walls = solid.faces().stream()
                .filter(face -> face.reversed()
                        && face.surface() instanceof Cylinder wall
                        && Math.abs(wall.radius() - bore.radius()) < slack
                        && wall.axis().distance(bore.axis().origin()) < slack)
                .toList();
        DoubleSummaryStatistics depths = walls.stream()
                .flatMap(face -> face.uses().stream())
                .mapToDouble(use ->
                        bore.axis().parameter(solid.edges().get(use.edge()).at(0.5)))
                .summaryStatistics();
        // The far rim of a thin plate's hole suggests a hole of its own, which starts where that one ends.
        boolean fromItsMouth = depths.getMin() > -bore.radius() && depths.getAverage() > slack;
        return !walls.isEmpty()
                && fromItsMouth
                && walls.stream()
                        .flatMap(this::seenOn)
                        .noneMatch(point -> bore.axis().parameter(point) > 0.75 * depths.getMax());
    }
}
