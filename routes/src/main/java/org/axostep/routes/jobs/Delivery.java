package org.axostep.routes.jobs;

import java.io.IOException;

/** One place that a result has to reach. After a kill, it may be asked to deliver the same result again. */
public interface Delivery {
    /** Names the step in marks, logs and dead letters. */
    String name();

    default boolean appliesTo(Ticket ticket) {
        return true;
    }

    /** Whether to keep trying for ever, in place of ending as a dead letter. */
    default boolean persistent() {
        return false;
    }

    /** Whether there is nothing left to do. Most steps are done once, and leave a mark. */
    default boolean isDone(JobStore store, Ticket ticket) {
        return store.isDone(ticket.id(), name());
    }

    /** Called after the last attempt has failed. Gives true if that has been dealt with, and needs no dead letter. */
    default boolean giveUp(Ticket ticket, String reason) throws IOException {
        return false;
    }

    void deliver(Ticket ticket) throws Exception;
}
