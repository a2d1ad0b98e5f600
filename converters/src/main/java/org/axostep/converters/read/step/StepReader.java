package org.axostep.converters.read.step;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Source;

/**
 * Reads an AP203, AP214 or AP242 file. A shape that the file gives exactly comes with its solid, which needs no mending;
 * facets come as polygons for the surface stage.
 */
public final class StepReader {
    /** Enough for an assembly with a file for each level. */
    private static final int MAX_NESTED_FILES = 16;

    private static final List<String> ENDINGS = List.of(".step", ".stp", ".stpz", ".p21");

    private final Source source;
    private final Options options;
    private final List<String> assumptions;
    private final Deadline deadline;
    private final Set<String> setAside = new TreeSet<>();
    private final Map<String, List<Occurrence>> done = new HashMap<>();
    private final Set<String> open = new HashSet<>();

    private StepReader(Source source, Options options, List<String> assumptions) {
        this.source = source;
        this.options = options;
        this.assumptions = assumptions;
        deadline = Budget.start(options, source);
    }

    /** Whether a file's name says that it is STEP. */
    public static boolean takes(String fileName) {
        return ENDINGS.stream().anyMatch(fileName.toLowerCase(Locale.ROOT)::endsWith);
    }

    /**
     * The file's part or assembly, in millimetres. What was assumed or left out is added to {@code assumptions}. An
     * assembly that is to be cut comes as one part, and a part that is given a clearance as an assembly of its bodies.
     */
    public static Mesh read(Source source, Options options, List<String> assumptions) {
        List<Occurrence> all = new StepReader(source, options, assumptions).occurrences();
        return options.sections().isEmpty()
                ? PartLayout.of(all, options.clearance())
                : new Mesh(List.of(PartLayout.whole(all)), null);
    }

    /** The same as one shape, with a body for each placed solid. */
    public static Mesh.Shape part(Source source, Options options, List<String> assumptions) {
        return PartLayout.whole(new StepReader(source, options, assumptions).occurrences());
    }

    /**
     * The paths at which the other files that a STEP file names are looked for: keys of {@link Source#attachments}.
     *
     * @param path the file's own path from the input's folder
     * @throws Refusal if it names files and is damaged
     */
    public static List<String> partFiles(String path, Blob content) {
        byte[] text = Packing.unpacked(content);
        if (!PartFiles.mayBeNamedIn(text)) {
            return List.of();
        }
        StepFile file = new StepFile(text, PartFiles::needs, Budget.start(Options.DEFAULT, text));
        return PartFiles.byProduct(file).values().stream()
                .flatMap(name -> PartFiles.paths(path, name).stream())
                .filter(other -> !other.equalsIgnoreCase(path))
                .distinct()
                .toList();
    }

    private List<Occurrence> occurrences() {
        List<Occurrence> all = read(source.fileName(), source.content());
        String others = String.join(", ", setAside);
        if (all.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT,
                    "The STEP file holds no solid with faces" + (others.isEmpty() ? "" : ", only " + others)
                            + ". Export the solid as a boundary representation (B-rep).");
        }
        if (!others.isEmpty()) {
            assumptions.add("set aside in the STEP file: " + others);
        }
        return all;
    }

    private List<Occurrence> read(String path, Blob content) {
        StepFile file = new StepFile(Packing.unpacked(content), Contents::needs, deadline);
        return new Contents(file, new Units(options.units(), assumptions), setAside, deadline)
                .read(name -> external(path, name));
    }

    private List<Occurrence> external(String from, String name) {
        for (String path : PartFiles.paths(from, name)) {
            Blob content = source.attachments().get(path);
            if (content != null && !done.containsKey(path)) {
                if (!open.add(path) || open.size() > MAX_NESTED_FILES) {
                    throw StepFile.tooMuch(
                            MAX_NESTED_FILES + " files inside each other, or an assembly contains itself");
                }
                try {
                    done.put(path, read(path, content));
                } catch (Refusal refusal) {
                    throw Readings.labelled("In the part file '" + path + "': ", refusal);
                }
                open.remove(path);
            }
            List<Occurrence> found = done.get(path);
            if (found != null) {
                return found;
            }
        }
        throw new Refusal(
                ProblemCode.MISSING_PART,
                "The part file '" + name
                        + "' was not found. Put it beside the assembly, or send the assembly and its parts as one .zip package.");
    }
}
