package org.axostep.routes.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Blob;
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
 * @param sender who asked for it in a request
 * @param reference the path or URL of an input that is still to be fetched
 * @param defaults the files of options that its job file wins over, the weakest first
 * @param companion whether its NAME belongs to an input of another kind
 */
public record Ticket(
        String id,
        String fileName,
        String source,
        String folder,
        long accepted,
        ObjectNode options,
        @Nullable Sender sender,
        @Nullable String reference,
        List<Defaults> defaults,
        boolean companion) {
    public static final String INBOX = "inbox";

    /** The stem of its outputs. */
    public String name() {
        return Names.stem(fileName);
    }

    /** The subfolder for its results. A companion has one of its own, so that it displaces nothing. */
    public String resultFolder() {
        return companion ? (folder.isEmpty() ? "" : folder + "/") + "companions/" + Names.kind(fileName) : folder;
    }

    /** The same work under the id and time of another ticket. */
    public Ticket renewedAs(Ticket fresh) {
        return new Ticket(
                fresh.id, fileName, source, folder, fresh.accepted, options, sender, reference, defaults, companion);
    }

    /** This ticket, for a file in the inbox. */
    public Ticket dropped(List<Defaults> folderDefaults, boolean asCompanion) {
        return new Ticket(
                id, fileName, source, folder, accepted, options, sender, reference, folderDefaults, asCompanion);
    }

    /**
     * A folder's default options, as they were when the job was accepted.
     *
     * @param path of the file within the inbox
     * @param content its bytes
     */
    public record Defaults(String path, Blob content) {}

    /**
     * The sender of a request.
     *
     * @param replyTo the queue for the reply; none over HTTP
     * @param correlationId what the reply is to carry
     * @param requestId what tells a repeat from a new request
     * @param digest of what was asked, to notice an id that is used again for something else
     * @param metadata a JSON object of the sender's own, kept as text so that it comes back untouched
     * @param binaryId a correlation id that is not text
     * @param messageId what the reply carries in place of a correlation id, if there is none
     * @param messageKey tells the broker's redelivery of a message from the sender's repeat of it
     */
    public record Sender(
            @Nullable String replyTo,
            @Nullable String correlationId,
            @Nullable String requestId,
            String digest,
            @Nullable String metadata,
            @Nullable Blob binaryId,
            @Nullable String messageId,
            @Nullable String messageKey) {}
}
