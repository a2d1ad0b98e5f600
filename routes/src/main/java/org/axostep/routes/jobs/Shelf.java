package org.axostep.routes.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axostep.routes.files.Disk;
import org.axostep.schemas.Json;

/**
 * A folder that holds the newest files of each name; those that they replace move to {@code earlier/JOB/}.
 * Files are first copied in under hidden names, then a note makes the job the name's owner, and then they are renamed.
 * A rename cannot happen twice, so after a kill no file appears again that its reader has already taken away.
 */
final class Shelf {
    private final Path root;
    private final Path notes;

    Shelf(Path home, String name) {
        root = home.resolve(name);
        notes = home.resolve("state/owners").resolve(name);
    }

    /** The job whose files have a name at present. */
    record Owner(String job, List<String> files) {}

    /** Makes the files appear in their order. */
    void place(Ticket ticket, Map<String, Path> files) throws IOException {
        Path folder = root.resolve(ticket.folder());
        Path note = notes.resolve(Disk.sha256((ticket.folder() + "/" + ticket.name()).getBytes(UTF_8))
                .substring(0, 32));
        List<String> names = List.copyOf(files.keySet());
        Disk.makeFolder(folder);
        if (owner(note).filter(owner -> owner.job().equals(ticket.id())).isEmpty()) {
            for (int i = 0; i < names.size(); i++) {
                Files.copy(files.get(names.get(i)), hidden(folder, ticket, i), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        synchronized (this) {
            Owner owner = owner(note).orElse(new Owner("", List.of()));
            int order = owner.job().compareTo(ticket.id());
            if (order < 0) {
                Path earlier = earlier(folder, owner.job().isEmpty() ? "before-" + ticket.id() : owner.job());
                List<String> replaced = new ArrayList<>(names);
                replaced.addAll(owner.files());
                // Backwards, so that the old report goes first.
                for (int i = replaced.size() - 1; i >= 0; i--) {
                    moveIfThere(folder.resolve(replaced.get(i)), earlier.resolve(replaced.get(i)));
                }
                Disk.makeFolder(notes);
                Disk.write(note, Json.write(new Owner(ticket.id(), names)));
            }
            // A slow job may finish after a later one of the same name, which then stays current.
            Path target = order > 0 ? earlier(folder, ticket.id()) : folder;
            for (int i = 0; i < names.size(); i++) {
                moveIfThere(hidden(folder, ticket, i), target.resolve(names.get(i)));
            }
        }
    }

    /** Removes what was placed before that time, and the folders of earlier results that this empties. */
    synchronized void removeBefore(long millis) throws IOException {
        removeBefore(root, millis);
        removeBefore(notes, millis);
    }

    private void removeBefore(Path folder, long millis) throws IOException {
        for (Path child : Disk.list(folder)) {
            if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                removeBefore(child, millis);
                if (folder.endsWith("earlier") || child.endsWith("earlier")) {
                    child.toFile().delete();
                }
            } else if (!child.getFileName().toString().startsWith(".")
                    && child.toFile().lastModified() < millis) {
                Files.deleteIfExists(child);
            }
        }
    }

    private static Optional<Owner> owner(Path note) throws IOException {
        return note.toFile().length() > 0
                ? Optional.of(Json.read(Files.readAllBytes(note), Owner.class))
                : Optional.empty();
    }

    private static Path hidden(Path folder, Ticket ticket, int index) {
        return folder.resolve("." + ticket.id() + "-" + index + ".tmp");
    }

    private static Path earlier(Path folder, String job) {
        return folder.resolve("earlier").resolve(job);
    }

    private static void moveIfThere(Path from, Path to) throws IOException {
        if (from.toFile().exists()) {
            Disk.makeFolder(requireNonNull(to.getParent()));
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
