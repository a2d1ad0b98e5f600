package org.axostep.routes.jobs;

import org.axostep.schemas.Message;

/** What takes jobs through the stages. */
public interface Carrier {
    /** The key in a job's context that says which home gets its result. */
    String HOME = "home";

    /** Hands a message to its next stage. Once this returns, the message is safe or its result is in. */
    void send(Message message);

    /** Hands a dead letter's message to the step that failed. */
    void resend(String step, byte[] message);
}
