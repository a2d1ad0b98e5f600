package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.Graphs;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Candidate;
import org.axostep.converters.lift.place.Mate;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Puts into words what a candidate takes for granted. */
final class Assumptions {

    /** More pieces are counted by their kind, to keep the report short. */
    private static final int MOST_NAMED_PIECES = 8;

    /** Smaller corrections are the file's rounding, and not worth a word. */
    private static final double NOTICEABLE = 1e-6;

    private Assumptions() {}

    static List<String> of(
            Candidate candidate, Beautifier.Shape shape, AxisScales scale, Comparison comparison, Graph graph) {
        Paper paper = Paper.of(graph);
        boolean hasDashes = Graphs.hasDashes(graph);
        SplitReading reading = candidate.reading();
        Frame.Kind kind = candidate.body().frame().kind;
        List<String> assumed = new ArrayList<>(scale.assumptions());
        if (kind != Frame.Kind.GIVEN) {
            String side = candidate.fromBelow() ? "below" : "above";
            assumed.add(
                    hasDashes || reading.source.completed()
                            ? "Z is the axis nearest to upright; the " + (hasDashes ? "hidden lines" : "faces in sight")
                                    + " show the part from " + side
                            : "Z is the axis nearest to upright, and the part is seen from above; from below, it would be the mirror image");
        }
        if (candidate.body().inflated()) {
            assumed.add("the drawing does not fix every depth; the most regular shape that draws the same was taken");
        }
        assumed.addAll(reading.source.assumptions());
        List<Mate> mates = candidate.layout().placed().stream().skip(1).toList();
        if (mates.size() <= MOST_NAMED_PIECES) {
            for (Mate mate : mates) {
                Envelope box = Flat.bounds(
                        Arrays.asList(reading.pieces.get(mate.piece()).points()));
                Vec2 at = paper.drawnPoint(new Vec2(box.centre().x, box.centre().y));
                assumed.add(String.format(
                        Locale.ROOT, "the figure around (%.5g, %.5g) is %s", at.x(), at.y(), words(mate.role())));
            }
        } else {
            mates.stream()
                    .collect(Collectors.groupingBy(Mate::role, TreeMap::new, Collectors.counting()))
                    .forEach((role, count) -> assumed.add(count + " of the separate figures: each is " + words(role)));
        }
        if (!comparison.fits()) {
            assumed.add(Decimals.figures(100 * comparison.misfit(), 2)
                    + (hasDashes
                            ? "% of the lines are dashed where this solid shows them, or solid where it hides them"
                            : "% of the lines are drawn where this solid hides them, or missing where it shows them"));
        }

        addCorrections(assumed, shape, paper.drawnPoint(reading.points[shape.worst()]), graph, paper.size());
        return assumed;
    }

    private static void addCorrections(
            List<String> assumed, Beautifier.Shape shape, Vec2 worst, Graph graph, double size) {
        if (!shape.constraints().sizes().isEmpty()) {
            assumed.add("sizes that are round to within the drawing's precision were made exactly so");
        }

        double correction = shape.correction() * size + graph.correction();
        if (correction > NOTICEABLE * size) {
            assumed.add(String.format(
                    Locale.ROOT,
                    "corners were moved to make the solid exact; the largest correction is %.3g drawing units (%.2g%% of the drawing's size), near (%.5g, %.5g)",
                    correction,
                    100 * correction / size,
                    worst.x(),
                    worst.y()));
        }
    }

    private static String words(Mate.Role role) {
        return switch (role) {
            case BODY -> "the body";
            case THROUGH_HOLE -> "a through hole";
            case POCKET -> "a pocket";
            case BOSS -> "a boss";
            case BRIDGE -> "a bar between two faces";
            case APART -> "a separate body or cavity, whose distance from the viewer the drawing does not fix";
        };
    }
}
