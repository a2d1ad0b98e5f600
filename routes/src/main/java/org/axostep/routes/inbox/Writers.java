package org.axostep.routes.inbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the files that a program still has open for writing. Only Linux tells, and only of processes that we may see. */
final class Writers {
    private static final Path PROCESSES = Path.of("/proc");

    private Writers() {}

    /** The real paths of such files under a folder. */
    static Set<Path> under(Path realFolder) {
        Set<Path> open = new HashSet<>();
        for (Path process : children(PROCESSES)) {
            if (Character.isDigit(process.getFileName().toString().charAt(0))) {
                for (Path descriptor : children(process.resolve("fd"))) {
                    try {
                        Path file = Files.readSymbolicLink(descriptor);
                        // The link's own permissions are the mode that the file was opened in.
                        if (file.startsWith(realFolder)
                                && Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                                        .contains(PosixFilePermission.OWNER_WRITE)) {
                            open.add(file);
                        }
                    } catch (IOException closedMeanwhile) {
                        // Then it is not open.
                    }
                }
            }
        }
        return open;
    }

    private static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.toList();
        } catch (IOException | UncheckedIOException notOurs) {
            return List.of();
        }
    }
}
