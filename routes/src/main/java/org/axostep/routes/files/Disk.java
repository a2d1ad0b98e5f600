package org.axostep.routes.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Writes files so that a reader sees all of one or nothing. */
public final class Disk {
    private static final String PROCESS = Long.toHexString(System.nanoTime() ^ System.currentTimeMillis() << 20);

    private Disk() {}

    /** Writes beside the target and renames, which also replaces a link and not what it points to. */
    public static void write(Path target, byte[] bytes) throws IOException {
        write(target, bytes, StandardOpenOption.WRITE);
    }

    private static void write(Path target, byte[] bytes, StandardOpenOption mode) throws IOException {
        Path temporary = target.resolveSibling(
                "." + PROCESS + "-" + Thread.currentThread().getId() + ".tmp");
        try {
            Files.write(temporary, bytes, StandardOpenOption.CREATE_NEW, mode);
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            temporary.toFile().delete();
            throw e;
        }
    }

    /** As {@link #write}, with the bytes on the disk before the name is. */
    public static void writeDurably(Path target, byte[] bytes) throws IOException {
        write(target, bytes, StandardOpenOption.DSYNC);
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
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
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
