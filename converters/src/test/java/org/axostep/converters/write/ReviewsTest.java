package org.axostep.converters.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class ReviewsTest {
    private static final Options STRICT = Options.builder().strict(true).build();
    private static final Model BLOCK = PartBuilder.block(8, 5, 3).build().model();
    private static final Review UNIT = Review.of(ReviewCode.UNIT_ASSUMED, "Millimetres.");
    private static final Review BACK =
            Review.of(ReviewCode.BACK_INFERRED, "A flat back.").at(new Vec2(1, 2));

    private static Result written(Options options, List<Review> ofJob, Model... readings) {
        Message message = Message.of(Job.of("part", options), new Solids(List.of(readings), null))
                .reviewing(ofJob);
        return new WriteStage().process(message).body(Result.class);
    }

    private static Model guessing(Review guess) {
        return BLOCK.noting(List.of(), List.of(guess));
    }

    @Test
    void theReportHasTheGuessesOfTheJobAndOfTheBestSolid() {
        assertThat(written(Options.DEFAULT, List.of(UNIT), guessing(BACK))
                        .report()
                        .review())
                .containsExactly(UNIT, BACK);
    }

    @Test
    void otherReadingsAreOneEntryAndKeepTheirGuessesToThemselves() {
        assertThat(written(Options.DEFAULT, List.of(), BLOCK, guessing(BACK))
                        .report()
                        .review())
                .extracting(Review::code)
                .containsExactly("OTHER_READINGS");
    }

    @Test
    void aStrictJobIsRejectedWithItsGuessesAsProblems() {
        Result result = written(STRICT, List.of(), guessing(BACK));
        assertThat(result.report().status()).isEqualTo(Report.Status.REJECTED);
        assertThat(result.report().problems())
                .containsExactly(new Problem("BACK_INFERRED", "write", "A flat back.", List.of(1.0, 2.0), null));
        assertThat(result.files()).extracting(Result.Output::name).noneMatch(name -> name.endsWith(".step"));
    }

    @Test
    void aStrictJobWithNoGuessIsConverted() {
        assertThat(written(STRICT, List.of(), BLOCK).report().status()).isEqualTo(Report.Status.CONVERTED);
    }
}
