package org.axostep.schemas;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a message belongs to.
 *
 * @param id identifies the job in logs and stores
 * @param name the stem of every output file
 * @param options the job's options
 * @param timestamp the time written into outputs, in seconds since 1970
 * @param context kept unchanged by every stage, for whoever started the job
 */
public record Job(String id, String name, Options options, long timestamp, Map<String, String> context) {
    public Job {
        context = Collections.unmodifiableMap(new TreeMap<>(context));
    }

    /** A job whose id is its name, stamped 1970. */
    public static Job of(String name, Options options) {
        return new Job(name, name, options, 0, Map.of());
    }
}
