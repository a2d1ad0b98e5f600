package org.axostep.converters.drawing.axes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Options;
import org.axostep.schemas.PartView;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.Vec3;

/**
 * One reading of how a pictorial view draws the model's axes, in the input file's own coordinates.
 *
 * @param axes the drawn vector of one millimetre along each axis
 * @param eye the unit vector from the part to the viewer
 * @param kind the kind of view
 * @param assumptions what it takes for granted, in words for the report
 * @param review the guesses among them that could change the solid
 */
public record ViewAxes(Axes axes, Vec3 eye, Kind kind, List<String> assumptions, List<Review> review) {
    private static final String FROM_ABOVE = "Z is the axis nearest to upright, and the part is seen from above";
    private static final String FROM_BELOW = "Z is the axis nearest to upright, and the part is seen from below";

    /** A kind of view. */
    public enum Kind {
        GIVEN,
        ISOMETRIC,
        ORTHOGRAPHIC,
        OBLIQUE
    }

    /**
     * The likely axes of a view, best first; none if it shows no depth. All see the part from above, unless the job gives
     * the axes; see {@link #fromBelow}. Where a view fixes only one axis, as a turned part's does, the others are any
     * square pair.
     */
    public static List<ViewAxes> find(Graph graph, PartView view, Options options, Deadline deadline) {
        Axes given = options.axes();
        if (given != null && !(given.eye(false).length() > 0)) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS,
                    "The job's axes all lie along one line. Give three axes that span the drawing.");
        }
        List<AxisSearch.Triad> triads = given != null
                ? List.of(new AxisSearch.Triad(given, Kind.GIVEN, -1, false))
                : new AxisSearch(view.traces(), graph.noise(), deadline)
                        .best().stream()
                                .map(triad -> triad.named(graph.yDown()))
                                .toList();
        List<ViewAxes> found = new ArrayList<>();
        for (AxisSearch.Triad triad : triads) {
            ViewScale scale = new ViewScale(triad, graph, view, options);
            if (given == null) {
                scale.assumptions.add(FROM_ABOVE);
            }
            found.add(new ViewAxes(
                    scale.axes(),
                    scale.axes().eye(graph.yDown()),
                    triad.kind(),
                    List.copyOf(scale.assumptions),
                    List.copyOf(scale.review)));
        }
        return found;
    }

    /** The reading in which the same lines have all their depths reversed; empty if the job gave the axes. */
    public Optional<ViewAxes> fromBelow() {
        List<String> said = assumptions.stream()
                .map(text -> text.equals(FROM_ABOVE) ? FROM_BELOW : text)
                .toList();
        return kind == Kind.GIVEN
                ? Optional.empty()
                : Optional.of(new ViewAxes(
                        new Axes(axes.x(), axes.y().times(-1), axes.z()),
                        new Vec3(-eye.x(), eye.y(), -eye.z()),
                        kind,
                        said,
                        review));
    }
}
