package org.axostep.schemas;

import java.util.List;

/**
 * What a job gives.
 *
 * @param report the report
 * @param files every output file, NAME.report.json last
 */
public record Result(Report report, List<Output> files) implements Body {
    public Result {
        files = List.copyOf(files);
    }

    /**
     * One output file.
     *
     * @param name its name, with no folder
     * @param content its bytes
     */
    public record Output(String name, Blob content) {}
}
