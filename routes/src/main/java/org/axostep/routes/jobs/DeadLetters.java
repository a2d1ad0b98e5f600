package org.axostep.routes.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Json;

/** The dead-letter queue: a file for each letter in {@code dead/}, so that it can be read while the service is down. */
public final class DeadLetters {
    private final Path folder;
    private final Path replay;

    public DeadLetters(Path home) {
        folder = home.resolve("dead");
        replay = home.resolve("state/replay");
    }

    void add(DeadLetter letter) throws IOException {
        Disk.writeDurably(Files.createDirectories(folder).resolve(fileName(letter)), Json.writePretty(letter));
    }

    /** The letters, without their messages. */
    public List<DeadLetter> list() throws IOException {
        List<DeadLetter> letters = new ArrayList<>();
        for (Path file : files(folder)) {
            DeadLetter letter = read(file);
            letters.add(new DeadLetter(letter.job(), letter.step(), letter.reason(), letter.time(), null));
        }
        return letters;
    }

    /** The ids of the jobs that have a letter. */
    public Set<String> jobs() {
        try {
            return files(folder).stream()
                    .map(file -> file.getFileName().toString().split("\\.", 2)[0])
                    .collect(Collectors.toSet());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Hands a letter to the service, which replays it at once or when it next starts. */
    public void replay(DeadLetter letter) throws IOException {
        Files.move(
                folder.resolve(fileName(letter)),
                Files.createDirectories(replay).resolve(fileName(letter)),
                StandardCopyOption.ATOMIC_MOVE);
    }

    /** Hands over all the letters of a job, and tells whether it had any. */
    boolean replayAll(String job) throws IOException {
        List<Path> letters = filesOf(job);
        for (Path file : letters) {
            Files.move(
                    file, Files.createDirectories(replay).resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
        }
        return !letters.isEmpty();
    }

    void remove(DeadLetter letter) throws IOException {
        Files.deleteIfExists(folder.resolve(fileName(letter)));
    }

    void remove(String job) throws IOException {
        for (Path file : filesOf(job)) {
            Files.deleteIfExists(file);
        }
    }

    private List<Path> filesOf(String job) throws IOException {
        return files(folder).stream()
                .filter(file -> file.getFileName().toString().startsWith(Names.token(job) + "."))
                .toList();
    }

    List<Path> toReplay() throws IOException {
        return files(replay);
    }

    static DeadLetter read(Path file) throws IOException {
        return Json.read(Files.readAllBytes(file), DeadLetter.class);
    }

    private static List<Path> files(Path folder) throws IOException {
        return Disk.list(folder).stream()
                .filter(file -> file.toString().endsWith(".json"))
                .toList();
    }

    private static String fileName(DeadLetter letter) {
        return Names.token(letter.job()) + "." + Names.token(letter.step()) + ".json";
    }
}
