package org.axostep.routes.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.axostep.schemas.Report;

/** Ends a job from the inbox: its input goes to archive/ or failed/, and its result to outbox/. */
public final class Outbox implements Delivery {
    private final JobStore store;
    private final Shelf results;
    private final Shelf archive;
    private final Shelf failed;

    public Outbox(Path home, JobStore store) {
        this.store = store;
        results = new Shelf(home, "outbox");
        archive = new Shelf(home, "archive");
        failed = new Shelf(home, "failed");
        // A folder that cannot be made now is tried again with each result.
        Stream.of("outbox", "archive", "failed")
                .forEach(name -> home.resolve(name).toFile().mkdirs());
    }

    @Override
    public String name() {
        return "outbox";
    }

    @Override
    public boolean appliesTo(Ticket ticket) {
        return ticket.source().equals(Ticket.INBOX);
    }

    @Override
    public boolean persistent() {
        return true;
    }

    @Override
    public void deliver(Ticket ticket) throws IOException {
        Map<String, Path> input = store.inputFiles(ticket.id());
        Map<String, Path> result = store.resultFiles(ticket.id());
        if (store.outcome(ticket.id()).orElseThrow().status() == Report.Status.REJECTED) {
            result.forEach(input::putIfAbsent);
            failed.place(ticket, input);
        } else {
            archive.place(ticket, input);
        }
        results.place(ticket, result);
    }

    /** Applies the retention: removes older results, inputs and jobs, but no job that has a dead letter. */
    public void removeOlderThan(Duration age, DeadLetters dead) throws IOException {
        long millis = System.currentTimeMillis() - age.toMillis();
        store.removeBefore(millis, dead.jobs()::contains);
        for (Shelf shelf : List.of(results, archive, failed)) {
            shelf.removeBefore(millis);
        }
    }
}
