package org.axostep.routes.outbox;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.axostep.routes.jobs.Controls;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Ticket;

/** Removes old jobs, dead letters and the files that the service wrote for them, and no others. */
public final class Retention {
    private final Desk desk;
    private final Controls controls;
    private final Outbox outbox;

    public Retention(Desk desk, Controls controls, Outbox outbox) {
        this.desk = desk;
        this.controls = controls;
        this.outbox = outbox;
    }

    /** One job that cannot be removed keeps no other; its fault is thrown at the end. */
    public void removeOlderThan(Duration age) throws IOException {
        long millis = System.currentTimeMillis() - age.toMillis();
        controls.dropLettersBefore(millis);
        Set<String> letters = desk.deadLetters().jobs();
        IOException fault = null;
        for (String id : desk.store().closedBefore(millis)) {
            Optional<Ticket> ticket = desk.store().ticket(id);
            try {
                if (ticket.isPresent() && !letters.contains(id)) {
                    // The job says which files are the service's, so it goes last.
                    outbox.remove(ticket.get());
                    desk.removeIfClosed(id);
                }
            } catch (IOException e) {
                fault = e;
            }
        }
        outbox.removeLooseBefore(millis);
        if (fault != null) {
            throw fault;
        }
    }
}
