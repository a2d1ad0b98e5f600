package org.axostep.schemas;

/**
 * One step of the pipeline: a pure function from a message to the next, safe to call from several threads.
 * Stages are found by name through {@link java.util.ServiceLoader}.
 */
public interface Stage {
    /** One of read, tidy, faces, lift, surface, orient, section, clash and write. */
    String name();

    /** The highest message version that it understands. It is never given more, so it drops no curve unawares. */
    default int version() {
        return Message.VERSION;
    }

    /**
     * Does the work.
     *
     * @throws Refusal if the input can give no result
     */
    Message apply(Message message);

    /** Like {@link #apply}, but bad input comes back as a rejection. */
    default Message process(Message message) {
        try {
            return apply(message.forStage(name(), version()));
        } catch (Refusal refusal) {
            return message.reject(
                    refusal.problems().stream().map(p -> p.inStage(name())).toList());
        }
    }
}
