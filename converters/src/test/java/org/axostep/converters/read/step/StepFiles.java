package org.axostep.converters.read.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.read.ReadStage;
import org.axostep.converters.write.step.StepWriter;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Source;

/** Puts STEP files through the read stage. */
final class StepFiles {
    private StepFiles() {}

    static Message read(String name, Blob content) {
        return read(Source.of(name, content), Options.DEFAULT);
    }

    static Message read(Source source, Options options) {
        return new ReadStage().apply(Message.of(Job.of("part", options), source));
    }

    /** The file with more instances at the end of its data. */
    static String plus(String file, String instances) {
        return file.replace("ENDSEC;\nEND-", instances + "ENDSEC;\nEND-");
    }

    static Message read(String text) {
        return read("part.step", Blob.ofText(text));
    }

    static String written(Brep brep) {
        return StepWriter.part(Job.of("part", Options.DEFAULT), "part.step", "", BrepModels.write(brep))
                .text();
    }

    static void assertRefused(String text, String code, String words) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(text));
        assertThat(refusal).as(words).hasMessageContaining(words);
        assertThat(refusal.problems().get(0).code()).isEqualTo(code);
    }
}
