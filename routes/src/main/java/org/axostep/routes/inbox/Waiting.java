package org.axostep.routes.inbox;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.axostep.routes.files.DiskFolder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Refusal;

/** The files that one look at the inbox found, sorted into inputs and what goes with them. */
final class Waiting {
    private final List<Path> inputs = new ArrayList<>();
    private final Map<Spelling.Key, List<Path>> jobFiles = new HashMap<>();
    private final Map<Path, List<Path>> parts = new HashMap<>();
    private final Map<Spelling.Key, List<String>> namesakes = new HashMap<>();
    private final Map<Path, Integer> partUsers = new HashMap<>();
    private final Map<Spelling.Key, Integer> jobFileUsers = new HashMap<>();
    private final Set<Path> coming;
    private final Set<Spelling.Key> comingJobFiles = new HashSet<>();

    /** {@code coming} are the files that pickup has seen and not yet brought. */
    Waiting(List<Path> files, Set<Path> coming, long maxBytes) {
        this.coming = coming;
        for (Path file : files) {
            if (isJobFile(file)) {
                jobFiles.computeIfAbsent(Spelling.Key.of(file), key -> new ArrayList<>())
                        .add(file);
            } else if (Inputs.isAssembly(file.toString())) {
                parts.computeIfAbsent(file, assembly -> findParts(assembly, maxBytes))
                        .forEach(part -> partUsers.merge(part, 1, Integer::sum));
            }
        }
        for (Path file : files) {
            if (!isJobFile(file) && !FolderDefaults.is(file) && !partUsers.containsKey(file)) {
                inputs.add(file);
                addNamesake(file);
                if (Names.isInput(file.toString())) {
                    jobFileUsers.merge(Spelling.Key.of(file), 1, Integer::sum);
                }
            }
        }
        for (Path file : coming) {
            if (isJobFile(file)) {
                comingJobFiles.add(Spelling.Key.of(file));
            } else {
                addNamesake(file);
            }
        }
    }

    /** Every file that is no job file and no part, oldest first. */
    List<Path> inputs() {
        return inputs;
    }

    List<Path> partsOf(Path input) {
        return parts.getOrDefault(input, List.of());
    }

    /** Of job files that differ only in letter case, the one that is spelt like the input. */
    Optional<Path> jobFileOf(Path input) {
        String stem = Names.fullStem(Spelling.of(input));
        return jobFiles.getOrDefault(Spelling.Key.of(input), List.of()).stream()
                .filter(file -> Names.isInput(input.toString()))
                .min(Comparator.comparing(
                        file -> !Names.fullStem(Spelling.of(file)).equals(stem)));
    }

    /** The job files for which no input is here or on its way. */
    List<Path> loneJobFiles() {
        return jobFiles.values().stream()
                .flatMap(List::stream)
                .filter(file -> namesakesOf(file).stream().noneMatch(Names::isInput))
                .toList();
    }

    /** The names of the files with the same NAME, here or on their way. */
    List<String> namesakesOf(Path file) {
        return namesakes.getOrDefault(Spelling.Key.of(file), List.of());
    }

    boolean isComing(Path file) {
        return coming.contains(file);
    }

    boolean isJobFileComing(Path input) {
        return comingJobFiles.contains(Spelling.Key.of(input));
    }

    /** Notes that an assembly takes a part, and tells whether another needs it too. */
    boolean usePart(Path part) {
        return partUsers.merge(part, -1, Integer::sum) > 0;
    }

    /** Notes that an input takes its job file, and tells whether another needs it too. */
    boolean useJobFile(Path input) {
        return jobFileUsers.merge(Spelling.Key.of(input), -1, Integer::sum) > 0;
    }

    static boolean isJobFile(Path file) {
        return Names.endsWith(file.toString(), Names.JOB);
    }

    private void addNamesake(Path file) {
        namesakes
                .computeIfAbsent(Spelling.Key.of(file), key -> new ArrayList<>())
                .add(Spelling.of(file));
    }

    /** Where an assembly's parts are or will be. One outside its folder is left out here, and refused with the job. */
    private static List<Path> findParts(Path assembly, long maxBytes) {
        DiskFolder folder = new DiskFolder(requireNonNull(assembly.getParent()), true, maxBytes);
        try {
            return Inputs.partsOf(folder.load(assembly)).stream()
                    .flatMap(part -> Names.inside(part).stream())
                    .filter(part -> Names.isInput(part) && !Inputs.isAssembly(part))
                    .map(part -> folder.find(part).orElse(assembly.resolveSibling(part)))
                    .distinct()
                    .toList();
        } catch (Refusal unreadable) {
            return List.of();
        }
    }
}
