package org.axostep.routes.inbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Faults;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;
import org.axostep.schemas.Report;

/** Decides when a file at the source is fetched, and when the source may lose it. Only the route's thread uses it. */
final class Pickup {
    private final Settings settings;
    private final JobStore store;
    private final Uploads uploads;
    private final Path inbox;
    private final Patience patience;
    private final Selection selection;
    private final long keepMillis;
    private final boolean leaveAll;
    private final Obstacles obstacles = new Obstacles();

    /** The folders of the inbox that pickup has made, which it removes once they are empty. */
    private final Set<Path> made = new HashSet<>();

    /** With {@code leaveAll}, the source keeps every file. */
    Pickup(Settings settings, JobStore store, Uploads uploads, boolean leaveAll) {
        this.settings = settings;
        this.store = store;
        this.uploads = uploads;
        this.leaveAll = leaveAll;
        inbox = settings.home().resolve(Ticket.INBOX);
        patience = Patience.of(settings);
        selection = new Selection(settings);
        keepMillis = settings.duration(Setting.PICKUP_KEEP_SECONDS).toMillis();
    }

    /** Where a file would go in the inbox, if it is one to take. */
    Optional<Path> target(String name) {
        return Names.inside(name).map(Path::of).filter(selection::takes).map(inbox::resolve);
    }

    /** Whether a listed file is to be fetched now: to bring it, or to check it before the source loses it. */
    boolean isDue(Path target, long size, long modified) {
        try {
            Uploads.Upload upload = uploads.listed(target, size, modified);
            return !obstacles.isResting(target)
                    && (upload.brought ? mayGo(target, upload) : hasSettled(upload) && hasRoom(target));
        } catch (IOException e) {
            obstacles.add(target, Faults.describe(e));
            return false;
        }
    }

    /** Copies a file, brings it if it has arrived, and tells whether the source may now lose it. */
    boolean fetch(Path target, InputStream content) throws IOException {
        Uploads.Upload upload = uploads.get(target);
        Path copy = inbox.resolve(".pickup.tmp");
        try {
            Files.deleteIfExists(copy);
            Disk.copyDurably(content, copy);
            String checksum = Disk.sha256(copy);
            boolean asBefore = checksum.equals(upload.checksum);
            upload.checksum = checksum;
            upload.ending = Ending.of(copy, target.getFileName().toString());
            upload.brought &= asBefore;
            // Another size than was listed means that it has grown since, unless the transfer changes line ends.
            boolean steady = asBefore || Files.size(copy) == upload.size;
            if (!upload.brought && steady && hasSettled(upload) && hasRoom(target)) {
                for (Path folder = target.getParent();
                        folder != null && !Files.exists(folder);
                        folder = folder.getParent()) {
                    made.add(folder);
                }
                uploads.bring(copy, target, upload);
            }
        } finally {
            Files.deleteIfExists(copy);
        }
        upload.released = upload.brought && mayGo(target, upload);
        upload.failed = false;
        return upload.released;
    }

    void failed(Path target, String cause) {
        if (uploads.has(target)) {
            uploads.get(target).failed = true;
            obstacles.add(target, "pickup failed: " + cause);
        }
    }

    /** Ends one look at the source. */
    void endPoll() throws IOException {
        uploads.forgetGone();
        obstacles.keepOnly(target -> uploads.has(target) && uploads.get(target).failed);
        made.removeIf(folder -> folder.toFile().delete() || !Files.exists(folder));
    }

    boolean isStuck() {
        return !obstacles.isEmpty();
    }

    private boolean hasSettled(Uploads.Upload upload) {
        return upload.quiet() >= patience.millis(upload.ending);
    }

    private boolean hasRoom(Path target) {
        return (Waiting.isJobFile(target) || FolderDefaults.is(target) || !Files.exists(target))
                && !settings.diskIsFull();
    }

    /**
     * An upload that has only paused would lose its rest if it were deleted. So a file that does not look whole stays
     * until it has given a solid, or has not changed for a long time.
     */
    private boolean mayGo(Path target, Uploads.Upload upload) {
        if (leaveAll || FolderDefaults.is(target)) {
            return false;
        }
        String job = upload.job;
        return upload.ending == Ending.WHOLE
                || upload.quiet() >= keepMillis
                || (job != null
                        && store.outcome(job)
                                .filter(outcome -> outcome.status() != Report.Status.REJECTED)
                                .isPresent());
    }
}
