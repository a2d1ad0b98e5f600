package org.axostep.routes.jobs;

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

    void deliver(Ticket ticket) throws Exception;
}
