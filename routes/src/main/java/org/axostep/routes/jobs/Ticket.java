package org.axostep.routes.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.axostep.routes.files.Names;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a job when it is accepted. It never changes.
 *
 * @param id the job's id
 * @param fileName its input's name
 * @param source the way it came in: inbox, http, queue or route
 * @param folder its subfolder of the inbox; empty for none
 * @param accepted when, in milliseconds since 1970
 * @param options options that win over its job file
 * @param sender who asked for it over the request queue
 */
public record Ticket(
        String id,
        String fileName,
        String source,
        String folder,
        long accepted,
        ObjectNode options,
        @Nullable Sender sender) {
    public static final String INBOX = "inbox";

    /** The stem of its outputs. */
    public String name() {
        return Names.stem(fileName);
    }

    /**
     * The sender of a request.
     *
     * @param replyTo the queue for the reply
     * @param correlationId what the reply is to carry
     * @param requestId what tells a repeat from a new request
     * @param digest of what was asked, to notice an id that is used again for something else
     */
    public record Sender(
            String replyTo,
            @Nullable String correlationId,
            @Nullable String requestId,
            String digest) {}
}
