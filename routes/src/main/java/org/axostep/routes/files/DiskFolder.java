package org.axostep.routes.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** A folder on a disk. A name that is not there as spelt is also looked for in another letter case. */
public final class DiskFolder implements Folder {
    private static final List<String> JOB_ENDINGS =
            List.of(Names.JOB, ".JOB.JSON", ".job.JSON", ".JOB.json", ".Job.json", ".Job.Json");

    private final Path folder;
    private final boolean confined;
    private final long maxBytes;

    /** If {@code confined}, no path and no link may lead out of the folder. */
    public DiskFolder(Path folder, boolean confined, long maxBytes) {
        this.folder = folder;
        this.confined = confined;
        this.maxBytes = maxBytes;
    }

    @Override
    public Optional<Blob> read(String path) {
        return find(path).map(this::load);
    }

    @Override
    public Optional<Blob> jobFile(String name) {
        return findJobFile(name).map(this::load);
    }

    /** Tries the usual spellings, since listing the folder for each input would make a large batch quadratic. */
    private Optional<Path> findJobFile(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String capital = lower.isEmpty() ? lower : Character.toUpperCase(lower.charAt(0)) + lower.substring(1);
        return Stream.of(name, lower, name.toUpperCase(Locale.ROOT), capital)
                .distinct()
                .flatMap(stem -> JOB_ENDINGS.stream().map(ending -> folder.resolve(stem + ending)))
                .filter(file -> file.toFile().isFile())
                .findFirst()
                .map(file -> checked(file, name + Names.JOB));
    }

    /** Where a part is. */
    public Optional<Path> find(String path) {
        if (confined && Names.inside(path).isEmpty()) {
            throw Folder.outside(path);
        }
        try {
            Path file = folder.resolve(path.replace('\\', '/'));
            return (Files.exists(file) ? Optional.of(file) : inAnyCase(file))
                    .filter(Files::isRegularFile)
                    .map(found -> checked(found, path));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Optional<Path> inAnyCase(Path file) {
        Path parent = file.getParent();
        if (parent == null) {
            return Optional.empty();
        }
        return (Files.exists(parent) ? Optional.of(parent) : inAnyCase(parent)).flatMap(found -> {
            String name = file.getFileName().toString();
            try (Stream<Path> siblings = Files.list(found)) {
                return siblings.filter(p -> p.getFileName().toString().equalsIgnoreCase(name))
                        .sorted()
                        .findFirst();
            } catch (IOException e) {
                return Optional.empty();
            }
        });
    }

    private Path checked(Path file, String path) {
        try {
            if (confined && !file.toRealPath().startsWith(folder.toRealPath())) {
                throw Folder.outside(path);
            }
            return file;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Reads one file, refusing a missing, unreadable or too large one. */
    public Blob load(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new IOException("it is not a regular file");
            }
            if (attributes.size() > maxBytes) {
                throw Inputs.tooLarge(file.getFileName().toString(), maxBytes);
            }

            return Blob.of(Files.readAllBytes(file));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static Refusal unreadable(Path file, IOException e) {
        return new Refusal(
                ProblemCode.UNREADABLE_FILE,
                file.getFileName() + " cannot be read: " + Disk.reason(e) + ". Check its path and permissions.");
    }
}
