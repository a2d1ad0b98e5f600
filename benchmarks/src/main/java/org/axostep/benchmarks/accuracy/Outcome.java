package org.axostep.benchmarks.accuracy;

import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;

/** What the product made of an input: the message that the write stage took, and what it gave. */
record Outcome(Message beforeWriting, Result result) {
    private static final Pipeline PIPELINE = Pipeline.with();

    static Outcome of(Source source, Options options) {
        Message message = PIPELINE.runUntil(Message.of(Job.of("part", options), source), "write");
        return new Outcome(message, PIPELINE.runUntil(message, "").body(Result.class));
    }

    Brep solid(int solution) {
        return BrepModels.read(beforeWriting.body(Solids.class).models().get(solution));
    }

    /** The volume of a written STEP file when it is read again; NaN if it is missing or cannot be read. */
    double volumeOf(String fileName) {
        return result.files().stream()
                .filter(file -> file.name().equals(fileName))
                .flatMap(file ->
                        of(Source.of(fileName, file.content()), Options.DEFAULT).result.report().solutions().stream())
                .mapToDouble(Report.Solution::volume)
                .findFirst()
                .orElse(Double.NaN);
    }
}
