package org.axostep.converters.write;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Body;
import org.axostep.schemas.Clashes;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Sections;
import org.axostep.schemas.Solids;

/** Gathers the guesses that a report lists for review. */
final class Reviews {
    private Reviews() {}

    /** The job's guesses, and those of its best solid or of every shape of its assembly. A rejection has none. */
    static List<Review> of(Message message) {
        Body body = message.body();
        if (body instanceof Rejection) {
            return List.of();
        }
        Set<Review> review = new LinkedHashSet<>(message.review());
        if (body instanceof Clashes clashes) {
            clashes.models().forEach(shape -> review.addAll(shape.review()));
        } else if (body instanceof Sections sections) {
            addBest(sections.models(), review);
        } else if (message.body(Solids.class).assembly() == null) {
            addBest(message.body(Solids.class).models(), review);
        } else {
            message.body(Solids.class).models().forEach(shape -> review.addAll(shape.review()));
        }
        return List.copyOf(review);
    }

    /** What a strict job gives in place of a solid that rests on guesses. */
    static Rejection asRejection(List<Review> review) {
        return new Rejection(
                review.stream()
                        .map(guess -> new Problem(guess.code(), "write", guess.message(), guess.at(), null))
                        .toList(),
                null);
    }

    private static void addBest(List<Model> readings, Set<Review> review) {
        readings.stream().limit(1).forEach(best -> review.addAll(best.review()));
        int others = Math.min(readings.size(), Readings.MOST) - 1;
        if (others > 0) {
            review.add(Review.of(
                    ReviewCode.OTHER_READINGS,
                    (others == 1 ? "Another solid fits" : others + " other solids fit")
                            + " the input as well. Compare them, or give an input that tells them apart."));
        }
    }
}
