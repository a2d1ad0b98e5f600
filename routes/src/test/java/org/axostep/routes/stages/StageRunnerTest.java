package org.axostep.routes.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.axostep.converters.Pipeline;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class StageRunnerTest {
    @Test
    void eachCutHasItsTimeLimitBeforeTheStageCountsAsHung() {
        Options options = Options.builder()
                .timeLimit(10.0)
                .sections(Collections.nCopies(7, Cut.of(Vec3.ZERO, new Vec3(0, 0, 1))))
                .build();
        Message message = Message.of(Job.of("part", options), new Solids(List.of(), null));
        StageRunner runner = new StageRunner(Pipeline.with(), Duration.ofSeconds(3), false);
        assertThat(runner.secondsUntilHung("section", message)).isEqualTo(73);
        assertThat(runner.secondsUntilHung("orient", message)).isEqualTo(13);
    }
}
