package org.axostep.routes.inbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.DiskFolder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Faults;
import org.axostep.routes.jobs.Ticket;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a job of each input in the inbox, together with its job file and parts. One thread calls {@link #poll}. */
public final class Inbox {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

    /** For this long, an assembly can use a part that came ahead of it and was taken. */
    private static final long PARTS_KEPT_MILLIS = 60_000;

    private final Path root;
    private final Desk desk;
    private final long maxBytes;
    private final Patience patience;
    private final Arrivals arrivals;
    private final Map<Path, Taken> taken = new LinkedHashMap<>();
    private final Map<Path, Taken> withoutJobFile = new LinkedHashMap<>();
    private final Map<Path, FileTime> usedLate = new HashMap<>();
    private final Set<Path> failing = new HashSet<>();

    /** A file that has left the inbox, and its copy in a job. */
    private record Taken(Ticket ticket, Path copy, long time) {}

    public Inbox(Settings settings, Desk desk) throws IOException {
        this.desk = desk;
        root = Files.createDirectories(settings.home().resolve(Ticket.INBOX));
        maxBytes = settings.maxBytes();
        patience = Patience.of(settings);
        arrivals = new Arrivals(root, patience);
    }

    /** Takes what is ready, for as long as the condition holds. */
    public void poll(BooleanSupplier goOn) throws IOException {
        List<Path> files = arrivals.scan();
        expire(taken, PARTS_KEPT_MILLIS);
        expire(withoutJobFile, patience.stallMillis());
        failing.retainAll(new HashSet<>(files));
        Map<Path, Path> jobFiles = new HashMap<>();
        Map<Path, List<Path>> parts = new HashMap<>();
        // How many inputs that are still here need each job file (by its key) and each part.
        Map<Path, Integer> users = new HashMap<>();
        for (Path file : files) {
            if (isJobFile(file)) {
                jobFiles.put(key(file), file);
            } else if (Inputs.isAssembly(file.toString())) {
                parts.computeIfAbsent(file, this::partsOf).forEach(part -> users.merge(part, 1, Integer::sum));
            }
        }
        List<Path> inputs = files.stream()
                .filter(file -> !isJobFile(file) && !users.containsKey(file))
                .toList();
        inputs.forEach(input -> users.merge(key(input), 1, Integer::sum));
        for (Path input : inputs) {
            if (goOn.getAsBoolean()) {
                attempt(
                        input,
                        () -> take(input, jobFiles.get(key(input)), parts.getOrDefault(input, List.of()), users));
            }
        }
        for (Path jobFile : jobFiles.values()) {
            if (!users.containsKey(key(jobFile))) {
                attempt(jobFile, () -> takeLate(jobFile));
            }
        }
    }

    private void take(Path input, @Nullable Path jobFile, List<Path> parts, Map<Path, Integer> users)
            throws IOException {
        if (!arrivals.isReady(input) || (jobFile != null && !arrivals.isReady(jobFile))) {
            return;
        }
        for (Path part : parts) {
            Ending wait = taken.containsKey(part) ? Ending.UNKNOWN : Ending.CUT_OFF;
            if (isFile(part) ? !arrivals.isReady(part) : arrivals.quiet(input) < patience.millis(wait)) {
                return;
            }
        }
        Path folder = requireNonNull(input.getParent());
        Ticket ticket = ticket(input);
        desk.accept(ticket, job -> {
            for (Path part : parts) {
                Path copy = job.resolve(folder.relativize(part));
                Taken ahead = taken.get(part);
                if (isFile(part)) {
                    bring(part, copy, users.merge(part, -1, Integer::sum) > 0, ticket);
                } else if (ahead != null && isFile(ahead.copy())) {
                    Disk.makeFolder(requireNonNull(copy.getParent()));
                    Files.copy(ahead.copy(), copy);
                }
            }
            boolean shared = users.merge(key(input), -1, Integer::sum) > 0;
            if (jobFile != null) {
                bring(jobFile, jobFileIn(job, ticket), shared, ticket);
                usedLate.remove(jobFile);
            }
            bring(input, job.resolve(ticket.fileName()), false, ticket);
        });
        withoutJobFile.remove(key(input));
        if (jobFile == null) {
            withoutJobFile.put(key(input), requireNonNull(taken.get(input)));
        }
    }

    /**
     * A job file that comes after its drawing was taken converts that drawing again. It may just as well have come ahead
     * of the drawing's next version, so it stays for a while.
     */
    private void takeLate(Path jobFile) throws IOException {
        Taken drawing = withoutJobFile.get(key(jobFile));
        if (drawing != null && arrivals.isReady(jobFile)) {
            Ticket old = drawing.ticket();
            Ticket ticket = desk.store().newTicket(old.fileName(), Ticket.INBOX, old.folder(), JobOptions.none());
            desk.accept(ticket, job -> {
                Map<String, Path> files = desk.store().inputFiles(old.id());
                files.remove(old.fileName());
                for (Map.Entry<String, Path> part : files.entrySet()) {
                    copy(part.getValue(), job.resolve(part.getKey()));
                }
                copy(jobFile, jobFileIn(job, ticket));
                copy(drawing.copy(), job.resolve(ticket.fileName()));
            });
            withoutJobFile.remove(key(jobFile));
            usedLate.put(jobFile, Files.getLastModifiedTime(jobFile));
        } else if (usedLate.containsKey(jobFile) && arrivals.quiet(jobFile) > patience.stallMillis()) {
            if (Files.getLastModifiedTime(jobFile).equals(usedLate.remove(jobFile))) {
                Files.delete(jobFile);
            }
        }
    }

    private void bring(Path file, Path target, boolean leave, Ticket ticket) throws IOException {
        Disk.makeFolder(requireNonNull(target.getParent()));
        if (leave) {
            copy(file, target);
            return;
        }
        try {
            Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException onAnotherDisk) {
            copy(file, target);
            Files.delete(file);
        }
        arrivals.forget(file);
        taken.remove(file);
        taken.put(file, new Taken(ticket, target, Arrivals.now()));
    }

    private static void copy(Path file, Path target) throws IOException {
        Disk.makeFolder(requireNonNull(target.getParent()));
        Path temporary = target.resolveSibling(".copy.tmp");
        Files.copy(file, temporary, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.REPLACE_EXISTING);
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private Ticket ticket(Path input) {
        List<String> path = new ArrayList<>();
        root.relativize(input).forEach(segment -> path.add(Names.plain(segment.toString())));
        String fileName = path.remove(path.size() - 1);
        return desk.store().newTicket(fileName, Ticket.INBOX, String.join("/", path), JobOptions.none());
    }

    /** Where an assembly's parts are or will be. One outside its folder is left out here, and refused with the job. */
    private List<Path> partsOf(Path assembly) {
        DiskFolder folder = new DiskFolder(requireNonNull(assembly.getParent()), true, maxBytes);
        try {
            return Inputs.partsOf(folder.load(assembly)).stream()
                    .flatMap(part -> Names.inside(part).stream())
                    .filter(part -> Names.isInput(part) && !Inputs.isAssembly(part))
                    .map(part -> folder.find(part).orElse(assembly.resolveSibling(part)))
                    .distinct()
                    .toList();
        } catch (Refusal unreadable) {
            return List.of();
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    /** One file that cannot be taken must neither hold up the rest nor fill the log. */
    private void attempt(Path file, Step step) {
        try {
            step.run();
        } catch (IOException | RuntimeException e) {
            arrivals.forget(file);
            if (Files.exists(file) && failing.add(file)) {
                LOG.warn("{} cannot be taken yet: {}", file, Faults.describe(e));
            }
        }
    }

    private static void expire(Map<Path, Taken> oldestFirst, long millis) {
        Iterator<Taken> entries = oldestFirst.values().iterator();
        while (entries.hasNext() && Arrivals.now() - entries.next().time() > millis) {
            entries.remove();
        }
    }

    /** What an input and its job file have in common. No file that is watched has such a path. */
    private static Path key(Path file) {
        return file.resolveSibling(".name")
                .resolve(Names.plain(Names.fullStem(file.getFileName().toString())));
    }

    private static Path jobFileIn(Path job, Ticket ticket) {
        return job.resolve(Names.fullStem(ticket.fileName()) + Names.JOB);
    }

    private static boolean isJobFile(Path file) {
        return Names.endsWith(file.toString(), Names.JOB);
    }

    private static boolean isFile(Path path) {
        return Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
    }
}
