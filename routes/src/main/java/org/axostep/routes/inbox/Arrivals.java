package org.axostep.routes.inbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the files in a folder and tells which have stopped changing. One thread uses it. */
final class Arrivals {
    private static final Logger LOG = LoggerFactory.getLogger(Arrivals.class);

    /** How long a look at the files that are open for writing is trusted, so that not every poll repeats it. */
    private static final long WRITERS_VALID_MILLIS = 250;

    /** Looking at a folder takes 10 to 20 microseconds, so at this pace an idle inbox costs up to 2% of a core. */
    private static final long SWEEP_MILLIS_PER_ENTRY = 1;

    private final Path root;
    private final Selection selection;
    private final Obstacles unreadable = new Obstacles();

    /** When each folder that is looked at between sweeps had last changed. */
    private Map<Path, FileTime> busyFolders = Map.of();

    /** When files under temporary names last changed, by the NAME that they will have. */
    private Map<Spelling.Key, Long> temporary = Map.of();

    private long nextSweep = now();
    private boolean stirred;
    private final Patience patience;
    private Map<Path, Seen> files = new HashMap<>();
    private Set<Path> writers = Set.of();
    private long writersTime = now();

    /** One state of one file. */
    private static final class Seen {
        final String state;
        final boolean regular;
        final long since = now();

        @Nullable
        Ending ending;

        Seen(BasicFileAttributes attributes) {
            state = state(attributes);
            regular = attributes.isRegularFile();
        }
    }

    Arrivals(Path root, Patience patience, Selection selection) {
        this.selection = selection;
        this.root = root;
        this.patience = patience;
    }

    static long now() {
        return System.nanoTime() / 1_000_000;
    }

    /**
     * Looks again, and gives the regular files, oldest first. Links are never followed. The larger the tree, the more
     * rarely all of it is swept; between sweeps, only the top folder and those that hold files are looked at.
     */
    List<Path> scan() throws IOException {
        Map<Path, FileTime> times = new HashMap<>();
        times.put(root, modified(root));
        for (Path file : files.keySet()) {
            if (!FolderDefaults.is(file)) {
                times.computeIfAbsent(requireNonNull(file.getParent()), Arrivals::modified);
            }
        }
        boolean changed = !times.equals(busyFolders);
        // Once more after a change, since a second one within the clock's tick leaves the folder's time as it was.
        if (changed || stirred || now() >= nextSweep) {
            sweep();
        }
        stirred = changed;
        busyFolders = times;
        return files.entrySet().stream()
                .filter(entry -> entry.getValue().regular)
                .sorted(Comparator.comparingLong((Map.Entry<Path, Seen> entry) -> entry.getValue().since)
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void sweep() throws IOException {
        Sweep sweep = new Sweep(Files.createDirectories(root).toRealPath());
        Files.walkFileTree(sweep.real, sweep);
        files = sweep.found;
        temporary = sweep.growing;
        unreadable.keepOnly(sweep.closed::contains);
        nextSweep = now() + sweep.entries * SWEEP_MILLIS_PER_ENTRY;
    }

    /** One walk through the whole tree. */
    private final class Sweep extends SimpleFileVisitor<Path> {
        final Path real;
        final Map<Path, Seen> found = new HashMap<>();
        final Map<Spelling.Key, Long> growing = new HashMap<>();
        final Set<Path> closed = new HashSet<>();
        int entries;

        Sweep(Path real) {
            this.real = real;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            entries++;
            return !folder.equals(real) && folder.getFileName().toString().startsWith(".")
                    ? FileVisitResult.SKIP_SUBTREE
                    : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            entries++;
            Path path = root.resolve(real.relativize(file));
            Seen old = files.get(path);
            if (old != null || selection.takes(real.relativize(file))) {
                if (old == null && !attributes.isRegularFile()) {
                    LOG.warn("{} is left alone: it is a link or a device, not a file", path);
                }
                found.put(path, old != null && old.state.equals(state(attributes)) ? old : new Seen(attributes));
            } else {
                // As in part.dxf.filepart, and rsync's .part.dxf.X1y2Z3.
                String name = Spelling.of(path).replaceFirst("^\\.", "").replaceFirst("\\.[^.]*$", "");
                if (Names.isInput(name)) {
                    growing.put(
                            Spelling.Key.of(path.resolveSibling(name)),
                            attributes.lastModifiedTime().toMillis());
                }
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException fault) {
            String name = file.getFileName().toString();
            // A volume's own lost+found is closed to all.
            if (!(fault instanceof NoSuchFileException)
                    && !name.equals("lost+found")
                    && (file.equals(real) || !name.startsWith("."))
                    && !selection.excludesAllIn(real.relativize(file))) {
                closed.add(file);
                unreadable.add(file, "it cannot be read, as " + Disk.reason(fault));
            }
            return FileVisitResult.CONTINUE;
        }
    }

    boolean has(Path file) {
        return files.containsKey(file);
    }

    /** Whether a file at this path is, or will be, among those that {@link #scan} gives. */
    boolean watches(Path file) {
        Path relative = root.relativize(file);
        return selection.takes(relative) && !("/" + Spelling.of(root, file)).contains("/.");
    }

    boolean hasUnreadableFolders() {
        return !unreadable.isEmpty();
    }

    /** Whether an input with this file's NAME has lately been growing under a temporary name. */
    boolean isBeingUploaded(Path file, long lateMillis) {
        return System.currentTimeMillis() - temporary.getOrDefault(Spelling.Key.of(file), 0L) < lateMillis;
    }

    /** The milliseconds for which a file has been seen unchanged. */
    long quiet(Path file) {
        Seen seen = files.get(file);
        return seen == null ? 0 : now() - seen.since;
    }

    /** Whether the file has arrived, or will never get any further. */
    boolean isReady(Path file) throws IOException {
        Seen seen = files.get(file);
        if (seen == null || quiet(file) < patience.millis(Ending.WHOLE)) {
            return false;
        }
        if (seen.ending == null && Files.isReadable(file)) {
            seen.ending = Ending.of(file, file.getFileName().toString());
        }
        // Some programs set a file's permissions only after they have written it.
        if (quiet(file) < patience.millis(seen.ending == null ? Ending.UNKNOWN : seen.ending)) {
            return false;
        }
        // A look from after the file last changed still holds, unless the file was open then.
        if (writersTime <= seen.since || (isOpen(file) && now() - writersTime >= WRITERS_VALID_MILLIS)) {
            writersTime = now();
            writers = Writers.under(root.toRealPath());
        }
        if (isOpen(file)) {
            return false;
        }
        BasicFileAttributes attributes =
                Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (!seen.state.equals(state(attributes))) {
            files.put(file, new Seen(attributes));
            return false;
        }
        return true;
    }

    private boolean isOpen(Path file) throws IOException {
        return !writers.isEmpty() && writers.contains(file.toRealPath());
    }

    /** Notes that a file was taken, so that the same one put back counts as new. */
    void forget(Path file) {
        files.remove(file);
    }

    private static FileTime modified(Path folder) {
        try {
            return Files.getLastModifiedTime(folder);
        } catch (IOException gone) {
            return FileTime.fromMillis(0);
        }
    }

    private static String state(BasicFileAttributes attributes) {
        return attributes.size() + " " + attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS) + " "
                + attributes.fileKey();
    }
}
