package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;

/**
 * A solid that was drawn again into the views of one layout.
 *
 * @param guesses what was guessed on the way to it
 * @param missing what the sheet would have to show for it to be the part
 */
record Rebuilt(
        Verifier.Verdict verdict,
        List<PlacedView> views,
        List<String> assumptions,
        List<Review> guesses,
        List<Problem> missing) {
    /** The most places that a report marks in one view. */
    static final int MARKED = 4;

    Brep solid() {
        return verdict.solid();
    }

    /** Whether it draws like the sheet, and the sheet fixes it. */
    boolean isSound() {
        return verdict.fits() && missing.isEmpty();
    }

    /** How well it draws like the sheet, in words for the report. */
    List<String> summary() {
        return List.of(
                verdict.fits()
                        ? "drawn again, the solid gives every line of the flat views"
                        : "drawn again, the solid differs from " + Decimals.atMost(100 * verdict.misfit())
                                + "% of the lines of the flat views");
    }

    List<Problem> mismatches() {
        List<Problem> problems = new ArrayList<>();
        for (int i = 0; i < views.size(); i++) {
            PlacedView view = views.get(i);
            verdict.comparisons().get(i).worst().stream()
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
