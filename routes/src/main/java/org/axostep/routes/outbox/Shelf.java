package org.axostep.routes.outbox;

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
    /** Starts the folder for files that were in a job's way and had no owner. */
    private static final String BEFORE = "before-";

    private final Path root;
    private final Path notes;

    Shelf(Path home, String name) {
        root = home.resolve(name);
        notes = home.resolve("state/owners").resolve(name);
    }

    /** The job whose files have a name at present. */
    record Owner(String job, List<String> files) {}

    /** A job's claim to a name in a subfolder. */
    record Place(String job, String folder, String name) {}

    /** Makes the files appear in their order. */
    void place(Place place, Map<String, Path> files) throws IOException {
        Path folder = root.resolve(place.folder());
        Path note = note(place.folder(), place.name());
        String job = place.job();
        List<String> names = List.copyOf(files.keySet());
        Disk.makeFolder(folder);
        if (owner(note).filter(owner -> owner.job().equals(job)).isEmpty()) {
            for (int i = 0; i < names.size(); i++) {
                Files.copy(files.get(names.get(i)), hidden(folder, job, i), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        synchronized (this) {
            Owner owner = owner(note).orElse(new Owner("", List.of()));
            int order = owner.job().compareTo(job);
            if (order < 0) {
                Path earlier = earlier(folder, owner.job().isEmpty() ? BEFORE + job : owner.job());
                List<String> replaced = new ArrayList<>(names);
                replaced.addAll(owner.files());
                // Backwards, so that the old report goes first.
                for (int i = replaced.size() - 1; i >= 0; i--) {
                    moveIfThere(folder.resolve(replaced.get(i)), earlier.resolve(replaced.get(i)));
                }
                Disk.makeFolder(notes);
                Disk.write(note, Json.write(new Owner(job, names)));
            }
            // A slow job may finish after a later one of the same name, which then stays current.
            Path target = order > 0 ? earlier(folder, job) : folder;
            for (int i = 0; i < names.size(); i++) {
                moveIfThere(hidden(folder, job, i), target.resolve(names.get(i)));
            }
        }
    }

    /** Removes a job's files if they still have these checksums, and the folders that this leaves empty. */
    synchronized void remove(Place place, Map<String, String> checksums) throws IOException {
        Path folder = root.resolve(place.folder());
        boolean current = owner(place.folder(), place.name())
                .filter(owner -> owner.job().equals(place.job()))
                .isPresent();
        List<Path> folders =
                new ArrayList<>(List.of(earlier(folder, place.job()), earlier(folder, BEFORE + place.job())));
        if (current) {
            folders.add(folder);
        }
        for (Path where : folders) {
            for (Map.Entry<String, String> ours : checksums.entrySet()) {
                Path file = where.resolve(ours.getKey());
                if (hasChecksum(file, ours.getValue())) {
                    Files.delete(file);
                }
                Disk.deleteEmptyFolders(requireNonNull(file.getParent()), root);
            }
        }
        if (current) {
            Files.delete(note(place.folder(), place.name()));
        }
    }

    Optional<Owner> owner(String folder, String name) throws IOException {
        return owner(note(folder, name));
    }

    boolean has(String folder, String file) {
        return Files.exists(root.resolve(folder).resolve(file));
    }

    boolean holds(String folder, String file, String checksum) throws IOException {
        return hasChecksum(root.resolve(folder).resolve(file), checksum);
    }

    private static boolean hasChecksum(Path file, String checksum) throws IOException {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Files.isReadable(file)
                && Disk.sha256(file).equals(checksum);
    }

    private Path note(String folder, String name) {
        return notes.resolve(Disk.sha256((folder + "/" + name).getBytes(UTF_8)).substring(0, 32));
    }

    private static Optional<Owner> owner(Path note) throws IOException {
        return note.toFile().length() > 0
                ? Optional.of(Json.read(Files.readAllBytes(note), Owner.class))
                : Optional.empty();
    }

    private static Path hidden(Path folder, String job, int index) {
        return folder.resolve("." + job + "-" + index + ".tmp");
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
