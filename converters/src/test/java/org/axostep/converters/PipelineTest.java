package org.axostep.converters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Result;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Source;
import org.axostep.schemas.Stage;
import org.junit.jupiter.api.Test;

class PipelineTest {
    private static final Source BLOCK = Source.of(
            "block.dxf",
            Blob.ofText(Drawings.dxf(
                    PartBuilder.block(80, 50, 30).build().model(), Views.ISOMETRIC, Drawings.Hidden.DASHED)));
    private static final Job JOB = Job.of("block", Unhurried.OPTIONS);

    private record Refusing(String name) implements Stage {
        @Override
        public Message apply(Message message) {
            throw new Refusal(ProblemCode.LIMIT_EXCEEDED, "No.");
        }
    }

    @Test
    void convertsAFileWithTheReportLast() {
        Result result = Pipeline.load().convert(JOB, BLOCK);
        assertThat(result.files()).extracting(Result.Output::name).containsExactly("block.step", "block.report.json");
        assertThat(result.report().solutions().get(0).volume()).isCloseTo(80 * 50 * 30, within(1e-3));
    }

    @Test
    void aReplacementTakesTheStageOfItsName() {
        assertThat(Pipeline.with(new Refusing("lift"))
                        .convert(JOB, BLOCK)
                        .report()
                        .problems())
                .extracting(Problem::stage)
                .containsExactly("lift");
        assertThatThrownBy(() -> Pipeline.with(new Refusing("polish"))).hasMessageContaining("polish");
    }

    @Test
    void theManualExplainsEveryProblemAndReviewCode() throws IOException {
        String page = Files.readString(Path.of("../docs/problems.md"));
        assertThat(ProblemCode.values()).allMatch(code -> page.contains("| `" + code + "` |"));
        assertThat(ReviewCode.values()).allMatch(code -> page.contains("| `" + code + "` |"));
    }
}
