package org.axostep.schemas;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * An input file, for the read stage.
 *
 * @param fileName the file's name, whose extension gives its format
 * @param content the file
 * @param attachments the files that an assembly names, by the name that it uses
 */
public record Source(String fileName, Blob content, Map<String, Blob> attachments) implements Body {
    public Source {
        attachments = Collections.unmodifiableMap(new TreeMap<>(attachments));
    }

    public static Source of(String fileName, Blob content) {
        return new Source(fileName, content, Map.of());
    }
}
