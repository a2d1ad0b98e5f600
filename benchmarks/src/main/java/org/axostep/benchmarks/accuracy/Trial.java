package org.axostep.benchmarks.accuracy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.Options;
import org.axostep.schemas.Source;

/** One input with its options, what was drawn in words, and what must come of it. */
record Trial(Source source, Options options, String what, Truth truth) {
    static Trial of(String ending, byte[] content, Object what, Truth truth) {
        return new Trial(Source.of("part" + ending, Blob.of(content)), Options.DEFAULT, what.toString(), truth);
    }

    static Trial of(String ending, String text, Object what, Truth truth) {
        return of(ending, text.getBytes(StandardCharsets.UTF_8), what, truth);
    }

    Trial with(Options.Builder given) {
        return new Trial(source, given.build(), what, truth);
    }

    /** Writes the files that the command line needs to do the same. */
    void save(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.write(folder.resolve(source.fileName()), source.content().bytes());
        for (Map.Entry<String, Blob> part : source.attachments().entrySet()) {
            Files.write(folder.resolve(part.getKey()), part.getValue().bytes());
        }
        if (!options.equals(Options.DEFAULT)) {
            Files.write(folder.resolve("part.job.json"), Json.write(options));
        }
    }
}
