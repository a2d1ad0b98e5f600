package org.axostep.routes.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.UUID;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.files.Names;
import org.axostep.routes.inbox.PickupRoute;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.outbox.Outbox;
import org.axostep.schemas.Blob;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The endpoints through which an operator's own routes hand files in. The body is the file. */
final class OwnRoutes extends RouteBuilder {
    private static final Logger LOG = LoggerFactory.getLogger(OwnRoutes.class);

    /** How long a file waits for its namesake to leave the inbox, before its route is told to try again. */
    private static final long ROOM_MILLIS = 20_000;

    /** How often to look whether the inbox has taken the earlier file of that name. */
    private static final long ROOM_POLL_MILLIS = 100;

    private final Path inbox;
    private final Desk desk;
    private final Outbox outbox;

    OwnRoutes(Path home, Desk desk, Outbox outbox) {
        inbox = home.resolve(Ticket.INBOX);
        this.desk = desk;
        this.outbox = outbox;
    }

    @Override
    public void configure() {
        getContext().getRegistry().bind("jobFilesFirst", PickupRoute.JOB_FILES_FIRST);
        from("direct:submit").routeId("submit").process(this::submit);
        from("direct:inbox").routeId("inbox").process(this::drop);
    }

    /** Starts a job of one input, and answers with its id. */
    private void submit(Exchange exchange) throws Exception {
        org.apache.camel.Message in = exchange.getMessage();
        String name = String.valueOf(in.getHeader("name", () -> in.getHeader(Exchange.FILE_NAME_ONLY, "")));
        Submission submission =
                new Submission(name, Blob.of(in.getMandatoryBody(byte[].class)), Map.of(), JobOptions.none(), null);
        if (Names.endsWith(name, Names.JOB)) {
            String cause = name + " is a job file, and direct:submit takes inputs alone. Send both to direct:inbox.";
            Path copy = copy(exchange);
            try {
                outbox.setAside("", name, copy, cause);
            } finally {
                Files.delete(copy);
            }
            LOG.warn("{} It is now in failed/.", cause);
            in.setBody("");
            return;
        }
        Ticket ticket = desk.store().newTicket(name, "route", "", submission.options());
        desk.accept(ticket, submission);
        in.setBody(ticket.id());
    }

    /** Puts a file into the inbox, whose rules then find its job file, parts and companions. */
    private void drop(Exchange exchange) throws Exception {
        org.apache.camel.Message in = exchange.getMessage();
        String name = String.valueOf(in.getHeader("name", () -> in.getHeader(Exchange.FILE_NAME, "")));
        Path target = inbox.resolve(Names.inside(name)
                .filter(path -> !path.isEmpty())
                .orElseThrow(() -> new IOException("'" + name + "' is not the name of a file within the inbox.")));
        Path copy = copy(exchange);
        try {
            Disk.makeFolder(requireNonNull(target.getParent()));
            if (!Names.isInput(name) && Names.endsWith(name, ".json")) {
                Files.move(copy, target, StandardCopyOption.ATOMIC_MOVE);
                return;
            }
            for (long waited = 0; waited < ROOM_MILLIS && Files.exists(target); waited += ROOM_POLL_MILLIS) {
                Thread.sleep(ROOM_POLL_MILLIS);
            }
            Files.move(copy, target);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private Path copy(Exchange exchange) throws Exception {
        Path copy = inbox.resolve("." + UUID.randomUUID() + ".tmp");
        try (InputStream content = exchange.getMessage().getMandatoryBody(InputStream.class)) {
            Disk.copyDurably(content, copy);
            return copy;
        } catch (IOException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }
}
