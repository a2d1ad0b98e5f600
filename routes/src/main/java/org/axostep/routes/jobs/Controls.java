package org.axostep.routes.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Report;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What can be done to a job after it was accepted: cancel it, try it again, send it again, or give it up. */
public final class Controls {
    private static final Logger LOG = LoggerFactory.getLogger(Controls.class);

    private final Desk desk;
    private final JobStore store;
    private final DeadLetters dead;
    private final Carrier carrier;

    public Controls(Desk desk, Carrier carrier) {
        this.desk = desk;
        this.carrier = carrier;
        store = desk.store();
        dead = desk.deadLetters();
    }

    /** Ends a job as rejected. Gives false if it has its result already. */
    public boolean cancel(Ticket ticket) throws IOException {
        boolean ended = desk.reject(
                ticket, new Refusal(ProblemCode.CANCELLED, "The job was cancelled. Retry it to convert it."));
        if (ended) {
            dead.remove(ticket.id());
        }
        return ended;
    }

    /**
     * Replays a job's dead letters, sends a pending job again, or makes a new job from the input of a rejected one.
     *
     * @return the job that does the work; none if there is nothing to try again
     */
    public synchronized Optional<Ticket> retry(Ticket asked) throws IOException {
        Ticket ticket = store.latest(asked);
        if (dead.replayAll(ticket.id())) {
            replay();
            return Optional.of(ticket);
        }
        Optional<JobStore.Outcome> outcome = store.outcome(ticket.id());
        if (outcome.isEmpty()) {
            desk.sendAgain(ticket);
            return Optional.of(ticket);
        }
        if (outcome.get().status() != Report.Status.REJECTED
                || (ticket.reference() == null && !store.hasInput(ticket))) {
            return Optional.empty();
        }
        // A new id, so that a late answer from the first run cannot pass for the second's.
        Ticket again = ticket.renewedAs(store.newTicket(ticket.fileName(), ticket.source(), "", ticket.options()));
        desk.accept(again, input -> store.copyInput(ticket, input));
        store.noteRetry(ticket.id(), again.id());
        return Optional.of(again);
    }

    /** Replays the letters that have been handed over. */
    public synchronized void replay() throws IOException {
        for (Path file : dead.toReplay()) {
            DeadLetter letter = DeadLetters.read(file);
            Desk.log(letter.job(), () -> LOG.info("Replaying {}", letter.step()));
            Blob message = letter.message();
            Optional<Ticket> ticket = store.ticket(letter.job());
            if (message != null) {
                carrier.resend(letter.step(), message.bytes());
            } else if (ticket.isPresent()) {
                desk.repeat(ticket.get(), Names.token(letter.step()));
            }
            Files.delete(file);
        }
    }

    /** Sends every job that is with the stages again, as when their messages have been lost. */
    public void sendAllAgain() throws IOException {
        Set<String> letters = dead.jobs();
        int count = 0;
        for (String id : new TreeSet<>(store.open())) {
            Optional<Ticket> ticket = store.ticket(id).filter(desk::wasSent);
            if (ticket.isPresent() && !letters.contains(id) && !store.hasEnded(id)) {
                desk.sendAgain(ticket.get());
                count++;
            }
        }
        if (count > 0) {
            LOG.warn("The broker is new to this home, or has lost its messages. {} jobs are sent again.", count);
        }
    }

    /** Drops older dead letters. A job that was waiting for one is rejected, so that it too has an end. */
    public void dropLettersBefore(long millis) throws IOException {
        for (DeadLetter letter : dead.list()) {
            if (letter.time() < millis) {
                Optional<Ticket> ticket = store.ticket(letter.job());
                if (ticket.isPresent()) {
                    desk.reject(
                            ticket.get(),
                            new Refusal(
                                    ProblemCode.INTERNAL_ERROR,
                                    "The job failed at " + letter.step() + " (" + letter.reason()
                                            + ") and was not replayed. Send it again."));
                }
                dead.remove(letter);
            }
        }
    }
}
