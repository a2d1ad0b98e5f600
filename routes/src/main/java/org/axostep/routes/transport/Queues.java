package org.axostep.routes.transport;

import java.util.List;
import java.util.stream.Stream;

/** The names of the queues. Without the prefix, they are also the folders of the file transport. */
public final class Queues {
    public static final String PREFIX = "axostep.";
    public static final String REQUESTS = "requests";
    public static final String REPLIES = "replies";

    /** Where the broker puts the requests whose time to live has run out. */
    public static final String EXPIRED = "expired";

    /** Where a stage in another program puts its answers, so that it need not know which stage is next. */
    static final String ANSWERS = "answers";

    static final String RESULTS = "results";
    static final String DEAD = "dead";

    static final String MARK = "mark";
    static final String PROBE = "probe";

    private Queues() {}

    static List<String> all(List<String> stages) {
        return Stream.concat(stages.stream(), Stream.of(REQUESTS, REPLIES, EXPIRED, ANSWERS, RESULTS, DEAD))
                .toList();
    }
}
