package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;

/**
 * A solid that was drawn again into the views of one layout.
 *
 * @param comparisons how it differs from each view, in millimetres of the part
 * @param guesses what was guessed on the way to it
 * @param missing what the sheet would have to show for it to be the part
 */
record Rebuilt(
        Brep solid,
        List<PlacedView> views,
        List<Comparison> comparisons,
        boolean isPlate,
        List<String> assumptions,
        List<Review> guesses,
        List<Problem> missing) {

    /** The most places that a report marks in one view. */
    private static final int MARKED = 4;

    boolean fits() {
        return comparisons.stream().allMatch(Comparison::fits);
    }

    /** What differs, as a share of all that is drawn. */
    double misfit() {
        return comparisons.stream()
                        .mapToDouble(view -> view.misfit() * view.drawn())
                        .sum()
                / comparisons.stream().mapToDouble(Comparison::drawn).sum();
    }

    List<Problem> mismatches() {
        List<Problem> problems = new ArrayList<>();
        for (int i = 0; i < views.size(); i++) {
            PlacedView view = views.get(i);
            comparisons.get(i).worst().stream()
                    .limit(MARKED)
                    .forEach(difference -> problems.add(difference.problem().at(view.onPaper(difference.at()))));
        }
        return problems;
    }

    List<Review> review() {
        return Stream.concat(
                        guesses.stream(),
                        mismatches().stream()
                                .map(problem -> new Review(
                                        ReviewCode.LINES_UNEXPLAINED.name(), problem.message(), problem.at())))
                .toList();
    }
}
