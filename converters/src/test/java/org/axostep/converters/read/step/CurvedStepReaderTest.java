package org.axostep.converters.read.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.write.step.StepWriter;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Unit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CurvedStepReaderTest {
    static List<SeamlessParts.Known> parts() {
        return SeamlessParts.all();
    }

    @ParameterizedTest
    @MethodSource("parts")
    void whatIsWrittenInInchesIsReadBackWhole(SeamlessParts.Known part) {
        Job job = Job.of("part", Options.builder().outputUnits(Unit.INCH).build());
        Message read = StepFiles.read("part.stp", StepWriter.part(job, "part.stp", "", BrepModels.write(part.brep())));
        Model model = read.body(Solids.class).models().get(0);
        assertThat(model.faces()).hasSameSizeAs(part.brep().faces());
        assertThat(BrepMeasures.of(model).volume() / part.volume()).isCloseTo(1, within(1e-7));
        assertThat(BrepMeasures.of(model).genus()).isEqualTo(part.genus());
    }
}
