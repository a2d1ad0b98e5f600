package org.axostep.routes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Json;
import org.axostep.schemas.Result;

/** Puts a result in place of an earlier run's, so that nothing of that run is left to pass as current. */
final class ResultFolder {
    /** The most alternatives that a job writes beside its best solid, and so the most that an earlier run left. */
    private static final int MAX_ALTERNATIVES = 7;

    /** Enough of a STEP file to hold its header, which names the program that wrote it. */
    private static final int HEADER_BYTES = 4096;

    private static final List<String> SECTION_ENDINGS = List.of(".above.step", ".below.step", ".svg", ".dxf");

    private ResultFolder() {}

    /** Writes the files in their order, after the kept messages. No input is removed. */
    static void write(Task task, Result result, Map<String, byte[]> messages, Plan plan) throws IOException {
        Path out = task.out();
        Disk.makeFolder(out);
        clear(task, plan);
        for (Map.Entry<String, byte[]> message : messages.entrySet()) {
            Disk.write(Files.createDirectories(stages(task)).resolve(message.getKey()), message.getValue());
        }
        for (Result.Output file : result.files()) {
            Disk.write(out.resolve(file.name()), file.content().bytes());
        }
    }

    /** The files that a report says were written with it; none if it is no report. */
    static Set<String> listedIn(Path report) {
        Set<String> names = new HashSet<>();
        try {
            if (report.toFile().isFile()) {
                JsonNode tree = Json.read(Files.readAllBytes(report), JsonNode.class);
                names.addAll(tree.findValuesAsText("file"));
                tree.findValues("files").forEach(list -> list.forEach(name -> names.add(name.asText())));
            }
        } catch (IOException notAReport) {
            // Then only the names that the contract reserves are cleared.
        }
        return names;
    }

    private static void clear(Task task, Plan plan) throws IOException {
        Path out = task.out();
        String name = task.name();
        Path report = out.resolve(name + Names.REPORT);
        Set<String> stale = listedIn(report);
        stale.removeIf(file -> !Names.isPlain(file) || !file.startsWith(name + "."));
        stale.addAll(reserved(out, name));
        // The report goes first: without it, what is left of the old result no longer counts as complete.
        if (report.toFile().exists()) {
            Files.delete(report);
        }
        for (String file : stale) {
            if (!plan.isInput(out.resolve(file))) {
                Files.deleteIfExists(out.resolve(file));
            }
        }
        if (stages(task).toFile().isDirectory()) {
            for (Path file : Disk.list(stages(task))) {
                if (file.getFileName().toString().matches("\\d-[a-z]+\\.json")) {
                    Files.delete(file);
                }
            }
            stages(task).toFile().delete();
        }
    }

    /** The files there that only a result of this name would be called. NAME.step could also be the user's own model. */
    private static List<String> reserved(Path out, String name) throws IOException {
        List<String> names = new ArrayList<>(List.of(name + ".problems.svg"));
        for (int k = 1; k <= MAX_ALTERNATIVES; k++) {
            names.add(name + ".alt" + k + ".step");
        }
        for (int k = 1; out.resolve(name + ".section" + k + ".svg").toFile().exists(); k++) {
            for (String ending : SECTION_ENDINGS) {
                names.add(name + ".section" + k + ending);
            }
        }
        names.removeIf(file ->
                !out.resolve(file).toFile().isFile() || Files.exists(out.resolve(Names.stem(file) + Names.REPORT)));
        Path best = out.resolve(name + ".step");
        if (best.toFile().isFile()) {
            try (InputStream in = Files.newInputStream(best)) {
                if (new String(in.readNBytes(HEADER_BYTES), UTF_8).contains("AxoStep")) {
                    names.add(name + ".step");
                }
            }
        }
        return names;
    }

    private static Path stages(Task task) {
        return task.out().resolve(task.name() + ".stages");
    }
}
