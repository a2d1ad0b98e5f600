package org.axostep.converters.read.step;

import org.axostep.converters.read.ReadStage;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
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
}
