package org.axostep.routes.stages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;

/** Results made outside the write stage. */
public final class Results {
    private Results() {}

    /** The report of a request that was refused before it became a job. */
    public static Report refused(Refusal refusal) {
        return rejected(
                        "",
                        refusal.problems().stream().map(p -> p.inStage("read")).toList())
                .report();
    }

    /** A report of these problems, and no other file. */
    public static Result rejected(String name, List<Problem> problems) {
        try {
            Report report = Json.read(
                    Json.write(
                            Map.of("version", Report.VERSION, "status", Report.Status.REJECTED, "problems", problems)),
                    Report.class);
            return new Result(
                    report, List.of(new Result.Output(name + ".report.json", Blob.of(Json.writePretty(report)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
