package org.axostep.routes.inbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.outbox.Outbox;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Job files that have no input beside them: one may be late, early, or an orphan. */
final class LoneJobFiles {
    private static final Logger LOG = LoggerFactory.getLogger(LoneJobFiles.class);

    private final Path root;
    private final Desk desk;
    private final Outbox outbox;
    private final Arrivals arrivals;
    private final Companions companions;
    private final long stallMillis;
    private final long orphanMillis;
    private final Map<Spelling.Key, Bare> withoutJobFile = new HashMap<>();
    private final Map<Path, FileTime> usedLate = new HashMap<>();

    /** An input that was taken with no job file. */
    private record Bare(Ticket ticket, long time) {}

    LoneJobFiles(Settings settings, Desk desk, Outbox outbox, Arrivals arrivals, Companions companions) {
        this.desk = desk;
        this.outbox = outbox;
        this.arrivals = arrivals;
        this.companions = companions;
        root = settings.home().resolve(Ticket.INBOX);
        stallMillis = settings.duration(Setting.INBOX_STALL_SECONDS).toMillis();
        orphanMillis = settings.duration(Setting.INBOX_ORPHAN_SECONDS).toMillis();
    }

    void taken(Path input, Ticket ticket, Optional<Path> jobFile) {
        if (jobFile.isPresent()) {
            withoutJobFile.remove(Spelling.Key.of(input));
            usedLate.remove(jobFile.get());
        } else if (!ticket.companion() && Names.isInput(ticket.fileName())) {
            withoutJobFile.put(Spelling.Key.of(input), new Bare(ticket, Arrivals.now()));
        }
    }

    void forgetOldInputs() {
        withoutJobFile.values().removeIf(input -> Arrivals.now() - input.time() > stallMillis);
    }

    /**
     * A job file that comes after its drawing was taken converts that drawing again. It may just as well have come ahead
     * of the drawing's next version, so it stays for a while. One that finds no input is set aside, lest it change the
     * size of some later drawing.
     */
    void settle(Path jobFile) throws IOException {
        Bare drawing = withoutJobFile.get(Spelling.Key.of(jobFile));
        if (!arrivals.isReady(jobFile)) {
            return;
        }
        if (drawing != null) {
            convertAgain(drawing.ticket(), jobFile);
        } else if (usedLate.containsKey(jobFile) && arrivals.quiet(jobFile) > stallMillis) {
            if (Files.getLastModifiedTime(jobFile).equals(usedLate.remove(jobFile))) {
                Files.delete(jobFile);
                arrivals.forget(jobFile);
            }
        } else if (arrivals.quiet(jobFile) > orphanMillis && !arrivals.isBeingUploaded(jobFile, orphanMillis)) {
            setAside(jobFile);
        }
    }

    private void convertAgain(Ticket old, Path jobFile) throws IOException {
        Ticket ticket = old.renewedAs(desk.store().newTicket(old.fileName(), Ticket.INBOX, "", old.options()));
        desk.accept(ticket, job -> {
            Disk.copy(jobFile, job.resolve(Names.fullStem(ticket.fileName()) + Names.JOB));
            desk.store().copyInput(old, job);
        });
        companions.accepted(ticket);
        withoutJobFile.remove(Spelling.Key.of(jobFile));
        usedLate.put(jobFile, Files.getLastModifiedTime(jobFile));
    }

    private void setAside(Path jobFile) throws IOException {
        Inbox.requireRemovable(jobFile);
        String name = Spelling.of(jobFile);
        String cause = name + " found no input of its name within " + orphanMillis / 1000
                + " s, and was not used. Drop it again together with its input.";
        outbox.setAside(Spelling.of(root, requireNonNull(jobFile.getParent())), name, jobFile, cause);
        Files.delete(jobFile);
        arrivals.forget(jobFile);
        LOG.warn("{} It is now in failed/.", cause);
    }
}
