package org.axostep.routes.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.Refusal;

/** A batch's inputs, each with an output name that no other input and no other result has. */
final class Plan {
    /** A NAME that reads like an output of a shorter NAME, such as {@code a.alt1}. */
    private static final Pattern DERIVED =
            Pattern.compile("\\.(alt\\d+|section\\d+(\\.above|\\.below)?|problems|solid|view)$");

    private final List<Task> tasks = new ArrayList<>();
    private final Set<String> inputs = new HashSet<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<Path, Path> realFolders = new ConcurrentHashMap<>();

    private final List<Path> passedOver;

    private Plan(Path out, List<Task> found, List<Path> passedOver) throws IOException {
        this.passedOver = passedOver;
        Files.createDirectories(out);
        if (!Files.isWritable(out)) {
            throw new AccessDeniedException(out.toString());
        }
        Set<Path> seen = new HashSet<>();
        List<Task> distinct =
                found.stream().filter(task -> seen.add(real(task.input()))).toList();
        Set<String> stems = distinct.stream().map(Plan::key).collect(Collectors.toSet());
        List<Boolean> free = new ArrayList<>();
        for (Task task : distinct) {
            protect(task);
            Matcher derived = DERIVED.matcher(key(task));
            free.add(!(derived.find() && stems.contains(derived.replaceFirst(""))) && taken.add(key(task)));
        }
        for (int i = 0; i < distinct.size(); i++) {
            tasks.add(free.get(i) ? distinct.get(i) : renamed(distinct.get(i)));
        }
    }

    /** Files, and the inputs in folders, whose subfolders are mirrored under {@code out}. */
    static Plan of(List<Path> paths, Path out) throws IOException {
        List<Task> found = new ArrayList<>();
        List<Path> others = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                search(path, out, out, found, others, new HashSet<>());
            } else if (!Names.endsWith(path.toString(), Names.JOB)) {
                found.add(Task.of(path, out));
            }
        }
        if (found.isEmpty()) {
            throw new IllegalArgumentException("There is no drawing, model, assembly or package in " + paths.get(0)
                    + (others.isEmpty()
                            ? "."
                            : ", only files of other kinds, such as "
                                    + others.get(0).getFileName() + "."));
        }
        return new Plan(out, found, others);
    }

    /** One assembly of these parts, each where its file has it. */
    static Plan assembling(String name, List<Path> parts, Path out) throws IOException {
        List<Map<String, String>> entries =
                parts.stream().map(part -> Map.of("file", part.toString())).toList();
        Blob assembly = Blob.of(Json.write(Map.of("parts", entries)));
        return new Plan(out, List.of(new Task(Path.of(name + Names.ASSEMBLY), assembly, out, name)), List.of());
    }

    private static void search(
            Path folder, Path mirror, Path out, List<Task> found, List<Path> others, Set<Path> visited)
            throws IOException {
        if (!visited.add(folder.toRealPath())) {
            return;
        }
        List<Path> children = Disk.list(folder);
        Set<String> results = new HashSet<>();
        if (Files.exists(mirror) && Files.isSameFile(folder, mirror)) {
            children.stream()
                    .filter(p -> p.toString().endsWith(Names.REPORT))
                    .forEach(p -> results.addAll(ResultFolder.listedIn(p)));
        }
        for (Path child : children) {
            String name = child.getFileName().toString();
            if (Names.isTemporary(name) || results.contains(name)) {
                continue;
            }
            if (!Files.isDirectory(child)) {
                if (Names.isInput(name)) {
                    found.add(Task.of(child, mirror));
                } else if (!Names.endsWith(name, Names.JOB) && !Names.endsWith(name, Names.REPORT)) {
                    others.add(child);
                }
            } else if (!(Files.exists(out) && Files.isSameFile(child, out))) {
                search(child, mirror.resolve(child.getFileName()), out, found, others, visited);
            }
        }
    }

    List<Task> tasks() {
        return tasks;
    }

    /** The files in the folders that are of no kind that is read. */
    List<Path> passedOver() {
        return passedOver;
    }

    /** Whether the batch reads this file. */
    boolean isInput(Path file) {
        return inputs.contains(key(real(file)));
    }

    /** The task under the next free name: {@code a-svg}, then {@code a-svg-2}. */
    synchronized Task renamed(Task task) {
        String file = task.fileName();
        String base = Names.stem(file) + "-"
                + file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        Task other = task.named(base);
        for (int n = 2; !taken.add(key(other)); n++) {
            other = task.named(base + "-" + n);
        }
        return other;
    }

    private void protect(Task task) throws IOException {
        protect(task.input());
        if (Inputs.isAssembly(task.fileName()) || Inputs.isStep(task.fileName())) {
            try {
                for (String part : Inputs.partsOf(task.fileName(), task.content(), task.folder())) {
                    Optional<Path> file = task.folder().find(part);
                    if (file.isPresent()) {
                        protect(file.get());
                    }
                }
            } catch (Refusal unreadable) {
                // The task meets the same refusal when it runs, and reports it.
            }
        }
    }

    private void protect(Path file) throws IOException {
        if (Files.exists(file)) {
            inputs.add(key(real(file)));
            inputs.add(key(file.toRealPath()));
        }
    }

    /** The file's one true place. The file itself may be a link, or not be there. */
    private Path real(Path file) {
        Path folder =
                realFolders.computeIfAbsent(requireNonNull(file.toAbsolutePath().getParent()), path -> {
                    try {
                        return path.toRealPath();
                    } catch (IOException notThere) {
                        return path.normalize();
                    }
                });
        return folder.resolve(file.getFileName());
    }

    private static String key(Task task) {
        return (task.out() + File.separator + task.name()).toLowerCase(Locale.ROOT);
    }

    /** Names that differ only in case count as one, as they do on Windows and macOS. */
    private static String key(Path path) {
        return path.toString().toLowerCase(Locale.ROOT);
    }
}
