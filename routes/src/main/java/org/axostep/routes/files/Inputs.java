package org.axostep.routes.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.axostep.converters.read.assembly.AssemblyReader;
import org.axostep.converters.read.step.StepReader;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Source;

/** Makes a job's first message from an input, its job file and its parts. Every way in comes through here. */
public final class Inputs {
    /** The most that one input may hold, with its parts or unpacked. Reading needs two copies in a 512 MB heap. */
    public static final long MAX_BYTES = 200L << 20;

    /** Far more than any set of options needs, and little enough to parse whole. */
    private static final long MAX_JOB_FILE_BYTES = 1L << 20;

    /** More than an assembly may have parts. It ends the search in a folder that is linked into itself. */
    private static final int MAX_PART_FILES = 50_000;

    private final long maxBytes;

    public Inputs(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** The time to write into the outputs of a job that starts now. */
    public static long timestamp() {
        return timestamp(System.currentTimeMillis());
    }

    /** The time to write into outputs: SOURCE_DATE_EPOCH if it is set, else this one. */
    public static long timestamp(long millis) {
        String epoch = System.getenv("SOURCE_DATE_EPOCH");
        if (epoch == null || epoch.isBlank()) {
            return millis / 1000;
        }
        if (!epoch.strip().matches("\\d{1,11}")) {
            throw new IllegalArgumentException(
                    "SOURCE_DATE_EPOCH must be whole seconds since 1970, not '" + epoch + "'.");
        }
        return Long.parseLong(epoch.strip());
    }

    /**
     * A source for the read stage, or a rejection for the write stage.
     *
     * @param job the job, whose options are replaced
     * @param flags options that win over those of job files
     */
    public Message open(Job job, String fileName, Supplier<Blob> content, Folder folder, ObjectNode flags) {
        return open(job, fileName, content, folder, Map.of(), flags);
    }

    /** The same, with files of default options that job files win over, by their paths and the weakest first. */
    public Message open(
            Job job,
            String fileName,
            Supplier<Blob> content,
            Folder folder,
            Map<String, Blob> defaults,
            ObjectNode flags) {
        try {
            return Memory.withSecondTry(() -> load(job, fileName, content.get(), folder, defaults, flags));
        } catch (Refusal refusal) {
            return rejected(job, refusal);
        } catch (OutOfMemoryError e) {
            return rejected(job, outOfMemory(fileName));
        }
    }

    private Message load(
            Job job, String fileName, Blob bytes, Folder folder, Map<String, Blob> defaults, ObjectNode flags) {
        if (bytes.size() == 0) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, fileName + " is empty. Save or copy it again.");
        }
        List<String> assumed = new ArrayList<>();
        ObjectNode usual = JobOptions.none();
        for (Map.Entry<String, Blob> file : defaults.entrySet()) {
            usual = JobOptions.merge(usual, parse(file.getValue(), file.getKey(), assumed));
            assumed.add("default options from " + file.getKey());
        }
        ObjectNode beside = jobFile(folder, fileName, assumed);
        ZipPackage zip = Names.endsWith(fileName, Names.ZIP) ? ZipPackage.open(bytes, maxBytes) : null;
        Options options =
                JobOptions.of(usual, zip == null ? JobOptions.none() : packedJobFile(zip, assumed), beside, flags);
        Source source = zip == null
                ? source(fileName, bytes, folder)
                : source(zip.fileName(), requireNonNull(zip.files().get(zip.input())), zip.folder());
        return new Message(
                Message.VERSION,
                new Job(job.id(), job.name(), options, job.timestamp(), job.context()),
                assumed,
                source);
    }

    /** The message of a job that was refused before any stage saw it. */
    public static Message rejected(Job job, Refusal refusal) {
        return Message.of(
                job,
                new Rejection(
                        refusal.problems().stream().map(p -> p.inStage("read")).toList(), null));
    }

    /**
     * The part files that an assembly file or a STEP file names, by their paths from the input's folder. Its faults are
     * left for the read stage to report.
     */
    public static List<String> partsOf(String path, Blob content) {
        try {
            return isAssembly(path)
                    ? AssemblyReader.partFiles(content)
                    : isStep(path) ? StepReader.partFiles(path, content) : List.of();
        } catch (Refusal refusal) {
            return List.of();
        }
    }

    /** The part files that an assembly file names, as it spells them. */
    public static List<String> partsOf(Blob assembly) {
        return partsOf(Names.ASSEMBLY, assembly);
    }

    /** As for one file, with the files that the files of a STEP assembly name in turn. */
    public static List<String> partsOf(String fileName, Blob content, Folder folder) {
        List<String> paths = new ArrayList<>(partsOf(fileName, content));
        Set<String> known = new HashSet<>(paths);
        for (int i = 0; isStep(fileName) && i < Math.min(paths.size(), MAX_PART_FILES); i++) {
            String path = paths.get(i);
            folder.read(path)
                    .ifPresent(part ->
                            partsOf(path, part).stream().filter(known::add).forEach(paths::add));
        }
        return paths;
    }

    public static boolean isStep(String fileName) {
        return StepReader.takes(fileName);
    }

    public static boolean isAssembly(String fileName) {
        return Names.endsWith(fileName, Names.ASSEMBLY);
    }

    public static Refusal outOfMemory(String what) {
        return new Refusal(
                ProblemCode.OUT_OF_MEMORY, what + " does not fit in memory. Give Java more, as in JAVA_OPTS=-Xmx4g.");
    }

    public static Refusal tooLarge(String what, long maxBytes) {
        return new Refusal(
                ProblemCode.LIMIT_EXCEEDED,
                what + " is larger than the limit of " + (maxBytes >> 20) + " MB. Remove what the part does not need.");
    }

    private static ObjectNode jobFile(Folder folder, String fileName, List<String> assumed) {
        String name = Names.fullStem(fileName);
        return folder.jobFile(name)
                .map(job -> parse(job, name + Names.JOB, assumed))
                .orElseGet(JobOptions::none);
    }

    /** A package holds one input, so its one job file is meant for it whatever its name. */
    private static ObjectNode packedJobFile(ZipPackage zip, List<String> assumed) {
        List<String> jobs = zip.files().keySet().stream()
                .filter(p -> Names.endsWith(p, Names.JOB))
                .toList();
        return jobs.size() == 1 && !isAssembly(zip.input())
                ? parse(requireNonNull(zip.files().get(jobs.get(0))), jobs.get(0), assumed)
                : jobFile(zip.folder(), zip.fileName(), assumed);
    }

    private static ObjectNode parse(Blob job, String fileName, List<String> assumed) {
        if (job.size() > MAX_JOB_FILE_BYTES) {
            throw tooLarge(fileName, MAX_JOB_FILE_BYTES);
        }
        JobOptions.encodingNote(job.bytes(), fileName).ifPresent(assumed::add);
        return JobOptions.parse(job.bytes(), fileName);
    }

    private Source source(String fileName, Blob content, Folder folder) {
        Map<String, Blob> parts = new HashMap<>();
        long size = content.size();
        for (String path : partsOf(fileName, content, folder)) {
            Optional<Blob> part = folder.read(path);
            part.ifPresent(found -> parts.put(path, found));
            size += part.map(Blob::size).orElse(0);
            if (size > maxBytes) {
                throw tooLarge(fileName + " with its parts", maxBytes);
            }
        }
        return new Source(fileName, content, parts);
    }
}
