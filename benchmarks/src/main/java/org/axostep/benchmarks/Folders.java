package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Lists and removes files. */
final class Folders {
    private Folders() {}

    /** The files of a folder that have one of these endings, by name. */
    static List<Path> list(Path folder, String... endings) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> endsWith(file, endings)).sorted().toList();
        }
    }

    static boolean endsWith(Path file, String... endings) {
        return Arrays.stream(endings).anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
    }

    /** Where an input's job file is, if it has one. */
    static Path jobFile(Path input) {
        return input.resolveSibling(String.valueOf(input.getFileName()).replaceFirst("\\.[^.]*$", "") + ".job.json");
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
