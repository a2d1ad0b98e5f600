package org.axostep.routes.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.axostep.routes.files.Disk;
import org.axostep.routes.jobs.Ticket;
import org.axostep.schemas.Json;
import org.jspecify.annotations.Nullable;

/**
 * What pickup has seen at its source, by the path that each file has in the inbox. A receipt on the disk says which
 * content has been brought already, so that a kill before the source is cleared does not make a second job.
 */
public final class Uploads {
    private final Path inbox;
    private final Path receipts;
    private final Map<Path, Upload> files = new ConcurrentHashMap<>();

    /** One state of one file at the source. */
    static final class Upload {
        final long size;
        final long modified;
        final long since = Arrivals.now();

        /** How it looked when it was last fetched. */
        Ending ending = Ending.WHOLE;

        String checksum = "";
        boolean listed = true;

        /** Whether Camel has been left to delete or move it. */
        boolean released;

        volatile boolean brought;
        volatile boolean failed;
        volatile @Nullable String job;

        Upload(long size, long modified) {
            this.size = size;
            this.modified = modified;
        }

        long quiet() {
            return Arrivals.now() - since;
        }
    }

    /** What has been brought of a file. */
    record Receipt(long size, long modified, String checksum, Ending ending) {}

    public Uploads(Path home) {
        inbox = home.resolve(Ticket.INBOX);
        receipts = home.resolve("state/receipts");
    }

    /** The files that are on their way to the inbox. */
    Set<Path> coming() {
        Set<Path> coming = new HashSet<>();
        files.forEach((path, upload) -> {
            if (!upload.brought && !upload.failed) {
                coming.add(path);
            }
        });
        return coming;
    }

    /** Notes the job that the inbox has given a file to. */
    void taken(Path file, String job) {
        Upload upload = files.get(file);
        if (upload != null && upload.brought) {
            upload.job = job;
        }
    }

    boolean has(Path target) {
        return files.containsKey(target);
    }

    Upload get(Path target) {
        return requireNonNull(files.get(target));
    }

    /** Notes that the source lists a file. One that has changed starts anew. */
    Upload listed(Path target, long size, long modified) throws IOException {
        Upload upload = files.get(target);
        if (upload == null || upload.size != size || upload.modified != modified) {
            upload = new Upload(size, modified);
            Optional<Receipt> receipt = receipt(target).filter(r -> r.size() == size && r.modified() == modified);
            if (receipt.isPresent()) {
                upload.checksum = receipt.get().checksum();
                upload.ending = receipt.get().ending();
                upload.brought = true;
            }
            files.put(target, upload);
        }
        upload.listed = true;
        return upload;
    }

    /** Renames a fetched copy into the inbox. The receipt counts from that very rename. */
    void bring(Path copy, Path target, Upload upload) throws IOException {
        Files.move(copy, staged(id(target)), StandardCopyOption.ATOMIC_MOVE);
        Disk.makeFolder(receipts);
        Disk.writeDurably(
                receipts.resolve(id(target)),
                Json.write(new Receipt(upload.size, upload.modified, upload.checksum, upload.ending)));
        upload.job = null;
        Disk.makeFolder(requireNonNull(target.getParent()));
        Files.move(staged(id(target)), target, StandardCopyOption.ATOMIC_MOVE);
        upload.brought = true;
    }

    /** Ends a look at the source: forgets the files that are no longer there. */
    void forgetGone() throws IOException {
        files.values().removeIf(upload -> !upload.listed || (upload.released && !upload.failed));
        Set<String> kept = new HashSet<>();
        files.forEach((target, upload) -> {
            upload.listed = false;
            upload.released = false;
            if (upload.brought) {
                kept.add(id(target));
            }
        });
        for (Path receipt : Disk.list(receipts)) {
            String id = receipt.getFileName().toString();
            if (!kept.contains(id)) {
                Files.delete(receipt);
                Files.deleteIfExists(staged(id));
            }
        }
    }

    private Optional<Receipt> receipt(Path target) throws IOException {
        Path file = receipts.resolve(id(target));
        return Files.exists(file) && !Files.exists(staged(id(target)))
                ? Optional.of(Json.read(Files.readAllBytes(file), Receipt.class))
                : Optional.empty();
    }

    private Path staged(String id) {
        return inbox.resolve(".pickup-" + id + ".tmp");
    }

    private String id(Path target) {
        return Disk.sha256(inbox.relativize(target).toString().getBytes(UTF_8)).substring(0, 32);
    }
}
