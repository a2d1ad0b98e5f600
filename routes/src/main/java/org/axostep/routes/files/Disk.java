package org.axostep.routes.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes files so that a reader sees all of one or nothing. */
public final class Disk {
    private static final String PROCESS = Long.toHexString(System.nanoTime() ^ System.currentTimeMillis() << 20);

    private Disk() {}

    /** Writes beside the target and renames, which also replaces a link and not what it points to. */
    public static void write(Path target, byte[] bytes) throws IOException {
        Path temporary = target.resolveSibling(
                "." + PROCESS + "-" + Thread.currentThread().getId() + ".tmp");
        try {
            Files.write(temporary, bytes);
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            temporary.toFile().delete();
            throw e;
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
