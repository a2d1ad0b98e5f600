package org.axostep.routes.inbox;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.axostep.routes.files.Names;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the files in a folder and tells which have stopped changing. One thread uses it. */
final class Arrivals {
    private static final Logger LOG = LoggerFactory.getLogger(Arrivals.class);
    private static final long WRITERS_VALID_MILLIS = 250;

    private final Path root;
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

    Arrivals(Path root, Patience patience) {
        this.root = root;
        this.patience = patience;
    }

    static long now() {
        return System.nanoTime() / 1_000_000;
    }

    /** Looks again, and gives the regular files, oldest first. Links are never followed. */
    List<Path> scan() throws IOException {
        Map<Path, Seen> found = new HashMap<>();
        Path real = Files.createDirectories(root).toRealPath();
        Files.walkFileTree(real, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return !folder.equals(real) && folder.getFileName().toString().startsWith(".")
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (!Names.isTemporary(file.getFileName().toString())) {
                    Path path = root.resolve(real.relativize(file));
                    Seen old = files.get(path);
                    if (old == null && !attributes.isRegularFile()) {
                        LOG.warn("{} is left alone: it is a link or a device, not a file", path);
                    }
                    found.put(path, old != null && old.state.equals(state(attributes)) ? old : new Seen(attributes));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException goneOrUnreadable) {
                return FileVisitResult.CONTINUE;
            }
        });
        files = found;
        return found.entrySet().stream()
                .filter(entry -> entry.getValue().regular)
                .sorted(Comparator.comparingLong((Map.Entry<Path, Seen> entry) -> entry.getValue().since)
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey)
                .toList();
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
        if (seen.ending == null) {
            seen.ending =
                    Files.isReadable(file) ? Ending.of(file, file.getFileName().toString()) : Ending.CUT_OFF;
        }
        if (quiet(file) < patience.millis(seen.ending)) {
            return false;
        }
        // A look from after the file last changed still holds, unless the file was open then.
        if (writersTime <= seen.since || (isOpen(file) && now() - writersTime >= WRITERS_VALID_MILLIS)) {
            writersTime = now();
            writers = Writers.under(root.toRealPath());
        }
        return !isOpen(file)
                && seen.state.equals(
                        state(Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)));
    }

    private boolean isOpen(Path file) throws IOException {
        return !writers.isEmpty() && writers.contains(file.toRealPath());
    }

    /** Notes that a file was taken, so that the same one put back counts as new. */
    void forget(Path file) {
        files.remove(file);
    }

    private static String state(BasicFileAttributes attributes) {
        return attributes.size() + " " + attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS) + " "
                + attributes.fileKey();
    }
}
