package org.axostep.routes.files;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** The files that lie around an input: on a disk, in a package or in a request. */
public interface Folder {
    /** The file at this path, as an assembly spells it, if it is there. */
    Optional<Blob> read(String path);

    /** The job file for an input of this NAME. */
    default Optional<Blob> jobFile(String name) {
        return read(name + Names.JOB);
    }

    /** Files in memory, by their paths. {@code base} is the input's folder among them: empty, or ending in a slash. */
    static Folder of(Map<String, Blob> files, String base) {
        Map<String, Blob> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        anyCase.putAll(files);
        return path -> {
            boolean absolute = path.startsWith("/") || path.startsWith("\\");
            String key = Names.inside(absolute ? path : base + path).orElseThrow(() -> outside(path));
            return Optional.ofNullable(files.getOrDefault(key, anyCase.get(key)));
        };
    }

    /** The refusal of a reference that leaves its folder. */
    static Refusal outside(String path) {
        return new Refusal(
                ProblemCode.MISSING_PART,
                "The part '" + path
                        + "' lies outside the assembly's folder. Put it beside the assembly file or below it.");
    }
}
