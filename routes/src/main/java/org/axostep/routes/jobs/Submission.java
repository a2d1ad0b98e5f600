package org.axostep.routes.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.axostep.routes.files.Folder;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * An input that arrived in a request.
 *
 * @param fileName its name, which gives its format
 * @param content its bytes
 * @param attachments its job file and parts, by their paths beside it
 * @param options options that win over the job file
 * @param reference the path or URL to fetch it from, in place of the content
 */
public record Submission(
        String fileName,
        Blob content,
        Map<String, Blob> attachments,
        ObjectNode options,
        @Nullable String reference) {
    public Submission {
        if (!Names.isPlain(fileName)) {
            throw new Refusal(
                    ProblemCode.BAD_MESSAGE, "The name must be a file's name with no folder, such as part.dxf.");
        }
        Map<String, Blob> inside = new TreeMap<>();
        attachments.forEach((path, file) ->
                inside.put(Names.inside(path).filter(p -> !p.isEmpty()).orElseThrow(() -> Folder.outside(path)), file));
        for (String path : inside.keySet()) {
            boolean inFile = IntStream.range(0, path.length())
                    .anyMatch(i -> path.charAt(i) == '/'
                            && (inside.containsKey(path.substring(0, i)) || fileName.equals(path.substring(0, i))));
            if (inFile || path.equals(fileName) || path.length() > 500) {
                throw new Refusal(
                        ProblemCode.BAD_MESSAGE,
                        "The attachment '" + path + "' has too long a path, or that of another file.");
            }
        }
        attachments = inside;
        JobOptions.of(options);
    }
}
