package org.axostep.routes.files;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Writes files so that a reader sees all of one or nothing. */
public final class Disk {
    private static final String PROCESS = Long.toHexString(System.nanoTime() ^ System.currentTimeMillis() << 20);

    /** A channel copies what it is handed into native memory, so large contents go in slices of so many bytes. */
    private static final int SLICE = 1 << 18;

    private Disk() {}

    /** Writes beside the target and renames, which also replaces a link and not what it points to. */
    public static void write(Path target, byte[] bytes) throws IOException {
        write(target, bytes, false);
    }

    private static void write(Path target, byte[] bytes, boolean durably) throws IOException {
        Path temporary = target.resolveSibling(
                "." + PROCESS + "-" + Thread.currentThread().getId() + ".tmp");
        try {
            if (durably) {
                // One sync at the end: with DSYNC, Java waits for the disk after every 8 KB.
                copyDurably(new ByteArrayInputStream(bytes), temporary);
            } else {
                Files.write(temporary, bytes, StandardOpenOption.CREATE_NEW);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            temporary.toFile().delete();
            throw e;
        }
    }

    /** As {@link #write}, with the bytes on the disk before the name is. */
    public static void writeDurably(Path target, byte[] bytes) throws IOException {
        write(target, bytes, true);
    }

    /** Fills a new file from a stream. Its bytes are on the disk when this returns. */
    public static void copyDurably(InputStream in, Path file) throws IOException {
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            OutputStream stream = Channels.newOutputStream(out);
            for (byte[] slice = in.readNBytes(SLICE); slice.length > 0; slice = in.readNBytes(SLICE)) {
                stream.write(slice);
            }
            out.force(false);
        }
    }

    /** Copies under a hidden name and renames. A link is not followed. */
    public static void copy(Path file, Path target) throws IOException {
        makeFolder(requireNonNull(target.getParent()));
        Path temporary = target.resolveSibling(".copy.tmp");
        Files.copy(file, temporary, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.REPLACE_EXISTING);
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes a file, or a folder with all that it holds. Links are not followed. */
    public static void deleteTree(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (Path child : list(path)) {
                deleteTree(child);
            }
        }
        Files.deleteIfExists(path);
    }

    /** Removes a folder and those above it while they are empty, but never the root. */
    public static void deleteEmptyFolders(Path folder, Path root) {
        for (Path at = folder; at != null && at.startsWith(root) && !at.equals(root); at = at.getParent()) {
            if (Files.exists(at, LinkOption.NOFOLLOW_LINKS)
                    && !(Files.isDirectory(at, LinkOption.NOFOLLOW_LINKS)
                            && at.toFile().delete())) {
                return;
            }
        }
    }

    /** Makes a folder and its parents. Unlike the JDK's method, it is quick when the folder is there. */
    public static void makeFolder(Path folder) throws IOException {
        if (!folder.toFile().isDirectory()) {
            Files.createDirectories(folder);
        }
    }

    /** What a folder holds, by name; nothing if it is not there. */
    public static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    public static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(newSha256().digest(bytes));
    }

    public static String sha256(Path file) throws IOException {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), newSha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }

    private static MessageDigest newSha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The cause in plain words. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (e instanceof FileAlreadyExistsException taken) {
            return "the file " + taken.getFile() + " is in the way";
        }
        String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason;
    }
}
