package org.axostep.routes.inbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Faults;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.outbox.Outbox;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a job of each input in the inbox, together with its job file and parts. One thread calls {@link #poll}. */
public final class Inbox {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

    /** For this long, an assembly can use a part that came ahead of it and was taken. */
    private static final long PARTS_KEPT_MILLIS = 60_000;

    private final Path root;
    private final Desk desk;
    private final Outbox outbox;
    private final Uploads uploads;
    private final long maxBytes;
    private final long stuckMillis;
    private final Patience patience;
    private final Arrivals arrivals;
    private final Companions companions;
    private final LoneJobFiles loneJobFiles;
    private final Obstacles obstacles = new Obstacles();
    private final Map<Path, Taken> taken = new HashMap<>();

    /** The copy in a job of a file that has left the inbox. */
    private record Taken(Path copy, long time) {}

    public Inbox(Settings settings, Desk desk, Outbox outbox, Uploads uploads) throws IOException {
        this.desk = desk;
        this.outbox = outbox;
        this.uploads = uploads;
        root = Files.createDirectories(settings.home().resolve(Ticket.INBOX));
        maxBytes = settings.maxBytes();
        stuckMillis = settings.duration(Setting.STUCK_SECONDS).toMillis();
        patience = Patience.of(settings);
        arrivals = new Arrivals(root, patience, new Selection(settings));
        companions = new Companions(desk.store(), outbox);
        loneJobFiles = new LoneJobFiles(settings, desk, outbox, arrivals, companions);
    }

    /** Takes what is ready, for as long as the condition holds. */
    public void poll(BooleanSupplier goOn) throws IOException {
        // Asked first, so that a file that pickup brings meanwhile is in one of the two.
        Set<Path> coming = uploads.coming();
        List<Path> files = arrivals.scan();
        taken.values().removeIf(file -> Arrivals.now() - file.time() > PARTS_KEPT_MILLIS);
        loneJobFiles.forgetOldInputs();
        companions.forgetClosedJobs();
        obstacles.keepOnly(arrivals::has);
        Waiting waiting = new Waiting(files, files.isEmpty() ? Set.of() : coming, maxBytes);
        for (Path input : waiting.inputs()) {
            if (goOn.getAsBoolean()) {
                attempt(input, () -> consider(input, waiting));
            }
        }
        for (Path jobFile : waiting.loneJobFiles()) {
            attempt(jobFile, () -> loneJobFiles.settle(jobFile));
        }
    }

    /** Whether some file or folder cannot be taken. Any thread may ask. */
    public boolean isStuck() {
        return !obstacles.isEmpty() || arrivals.hasUnreadableFolders();
    }

    private void consider(Path input, Waiting waiting) throws IOException {
        if (!isReady(input)) {
            return;
        }
        Optional<Path> jobFile = waiting.jobFileOf(input);
        List<Path> places = FolderDefaults.places(root, input);
        List<Path> defaults = places.stream().filter(Inbox::isFile).toList();
        List<Path> needed = Stream.concat(jobFile.stream(), defaults.stream()).toList();
        if (waiting.isJobFileComing(input)
                || places.stream().anyMatch(waiting::isComing)
                || !haveArrived(needed, input)
                || !havePartsArrived(input, waiting)) {
            return;
        }
        String folder = Spelling.of(root, requireNonNull(input.getParent()));
        String name = Spelling.of(input);
        Optional<String> principal = companions.principalOf(folder, name, waiting.namesakesOf(input));
        if (principal.isPresent() && !Names.isInput(name)) {
            requireRemovable(input);
            outbox.archive(folder, name, input);
            Files.delete(input);
            arrivals.forget(input);
            LOG.info("{} goes with {}, and is now in archive/", Path.of(folder, name), principal.get());
            return;
        }
        Ticket ticket = desk.store().newTicket(name, Ticket.INBOX, folder, JobOptions.none());
        Optional<String> denial = denial(input, Stream.concat(needed.stream(), waiting.partsOf(input).stream()));
        if (denial.isPresent()) {
            refuse(input, ticket.dropped(List.of(), principal.isPresent()), denial.get());
            return;
        }
        take(input, ticket.dropped(FolderDefaults.read(root, defaults), principal.isPresent()), waiting);
        principal.ifPresent(other -> LOG.info("{} goes with {}, so its result will be in companions/", name, other));
    }

    private boolean isReady(Path file) throws IOException {
        boolean ready = arrivals.isReady(file);
        if (!ready && arrivals.quiet(file) > stuckMillis + patience.stallMillis()) {
            obstacles.add(file, "a program keeps it open for writing");
        }
        return ready;
    }

    /** A file that the patterns leave out, or that no sweep reaches, is used as it stands. */
    private boolean haveArrived(List<Path> files, Path input) throws IOException {
        for (Path file : files) {
            if (arrivals.has(file)
                    ? !isReady(file)
                    : arrivals.watches(file) && arrivals.quiet(input) < patience.stallMillis()) {
                return false;
            }
        }
        return true;
    }

    private boolean havePartsArrived(Path assembly, Waiting waiting) throws IOException {
        for (Path part : waiting.partsOf(assembly)) {
            Ending wait = taken.containsKey(part) ? Ending.UNKNOWN : Ending.CUT_OFF;
            boolean ready = isFile(part)
                    ? haveArrived(List.of(part), assembly)
                    : !waiting.isComing(part) && arrivals.quiet(assembly) >= patience.millis(wait);
            if (!ready) {
                return false;
            }
        }
        return true;
    }

    /** Why the service may not take an input, if it may not. */
    private Optional<String> denial(Path input, Stream<Path> others) {
        if (!Files.isWritable(requireNonNull(input.getParent()))) {
            return Optional.of("The service may not write in the folder of " + Spelling.of(root, input)
                    + ", so it cannot take the file. Allow that, and it will be converted.");
        }
        return Stream.concat(Stream.of(input), others)
                .filter(file -> isFile(file) && !Files.isReadable(file))
                .findFirst()
                .map(file -> "The service may not read " + Spelling.of(root, file)
                        + ", which stays in the inbox. Allow that, and it will be converted.");
    }

    /** The file stays, so it gets its report only once. */
    private void refuse(Path input, Ticket ticket, String cause) throws IOException {
        if (!obstacles.has(input, cause)) {
            desk.refuse(ticket, new Refusal(ProblemCode.UNREADABLE_FILE, cause));
        }
        obstacles.add(input, cause);
    }

    private void take(Path input, Ticket ticket, Waiting waiting) throws IOException {
        Path folder = requireNonNull(input.getParent());
        Optional<Path> jobFile = waiting.jobFileOf(input);
        desk.accept(ticket, job -> {
            for (Path part : waiting.partsOf(input)) {
                Path copy = job.resolve(folder.relativize(part));
                Taken ahead = taken.get(part);
                if (isFile(part)) {
                    bring(part, copy, waiting.usePart(part) || !arrivals.has(part), ticket);
                } else if (ahead != null && isFile(ahead.copy())) {
                    Disk.copy(ahead.copy(), copy);
                }
            }
            if (jobFile.isPresent()) {
                Path copy = job.resolve(Names.fullStem(ticket.fileName()) + Names.JOB);
                bring(jobFile.get(), copy, waiting.useJobFile(input), ticket);
            }
            bring(input, job.resolve(ticket.fileName()), false, ticket);
        });
        obstacles.remove(input);
        companions.accepted(ticket);
        loneJobFiles.taken(input, ticket, jobFile);
    }

    private void bring(Path file, Path target, boolean leave, Ticket ticket) throws IOException {
        if (leave) {
            Disk.copy(file, target);
            return;
        }
        Disk.makeFolder(requireNonNull(target.getParent()));
        uploads.taken(file, ticket.id());
        try {
            Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException onAnotherDisk) {
            Disk.copy(file, target);
            try {
                Files.delete(file);
            } catch (IOException e) {
                Files.delete(target);
                throw e;
            }
        }
        arrivals.forget(file);
        taken.put(file, new Taken(target, Arrivals.now()));
    }

    /** Fails if the file could not be deleted, so that it is not copied over and over. */
    static void requireRemovable(Path file) throws IOException {
        if (!Files.isWritable(requireNonNull(file.getParent()))) {
            throw new AccessDeniedException(file.getParent().toString());
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    /** One file that cannot be taken must neither hold up the rest nor fill the log. */
    private void attempt(Path file, Step step) {
        try {
            if (!obstacles.isResting(file)) {
                step.run();
            }
        } catch (IOException | RuntimeException e) {
            if (Files.exists(file)) {
                obstacles.add(file, Faults.describe(e));
            }
        }
    }

    private static boolean isFile(Path path) {
        return Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
    }
}
