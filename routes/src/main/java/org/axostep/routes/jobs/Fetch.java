package org.axostep.routes.jobs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Folder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Copies an input that was given by reference into its job. It is a step of its own, so a slow vault holds up no other. */
final class Fetch implements Delivery {
    private final Desk desk;
    private final References references;
    private final long maxBytes;

    Fetch(Settings settings, Desk desk) {
        this.desk = desk;
        references = new References(settings);
        maxBytes = settings.maxBytes();
    }

    @Override
    public String name() {
        return "fetch";
    }

    @Override
    public boolean isDone(JobStore store, Ticket ticket) {
        return store.hasInput(ticket) || store.hasEnded(ticket.id());
    }

    @Override
    public void deliver(Ticket ticket) throws IOException {
        try {
            copy(ticket, requireNonNull(ticket.reference()));
        } catch (Refusal refusal) {
            desk.reject(ticket, refusal);
        } catch (OutOfMemoryError e) {
            desk.reject(ticket, Inputs.outOfMemory(ticket.fileName()));
        }
    }

    /** The sender is waiting for a reply, which a dead letter would not give. */
    @Override
    public boolean giveUp(Ticket ticket, String reason) throws IOException {
        desk.reject(
                ticket,
                new Refusal(
                        ProblemCode.UNREADABLE_FILE,
                        ticket.fileName() + " cannot be fetched (" + reason + "). Retry the job once it can."));
        return true;
    }

    private void copy(Ticket ticket, String reference) throws IOException {
        Blob content = references
                .read(reference)
                .orElseThrow(() -> new Refusal(
                        ProblemCode.UNREADABLE_FILE, "There is no file at '" + reference + "'. Check the reference."));
        Path input = desk.store().input(ticket.id());
        add(input.resolve(Names.fullStem(ticket.fileName()) + Names.JOB), references.jobFile(reference));
        long size = content.size();
        for (String named : Inputs.isAssembly(ticket.fileName()) ? Inputs.partsOf(content) : List.<String>of()) {
            String path = Names.inside(named).orElseThrow(() -> Folder.outside(named));
            if (!path.equals(ticket.fileName()) && !Files.exists(input.resolve(path))) {
                size += add(input.resolve(path), references.readBeside(reference, path));
            }
            if (size > maxBytes) {
                throw Inputs.tooLarge(ticket.fileName() + " with its parts", maxBytes);
            }
        }
        Disk.writeDurably(input.resolve(ticket.fileName()), content.bytes());
    }

    /** A file that came with the request wins. */
    private static int add(Path target, Optional<Blob> file) throws IOException {
        if (file.isEmpty() || Files.exists(target)) {
            return 0;
        }
        Disk.makeFolder(requireNonNull(target.getParent()));
        Disk.writeDurably(target, file.get().bytes());
        return file.get().size();
    }
}
