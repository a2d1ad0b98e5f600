package org.axostep.routes.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.axostep.routes.files.DiskFolder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Part;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One input of a batch.
 *
 * @param input its file
 * @param made its content, if it was made up from the command line
 * @param out the folder for its outputs
 * @param name their stem: NAME, unless that is taken
 */
record Task(Path input, @Nullable Blob made, Path out, String name) {
    static Task of(Path input, Path out) {
        return new Task(input, null, out, Names.stem(String.valueOf(input.getFileName())));
    }

    String fileName() {
        return String.valueOf(input.getFileName());
    }

    Task named(String other) {
        return new Task(input, made, out, other);
    }

    boolean renamed() {
        return !name.equals(Names.stem(fileName()));
    }

    DiskFolder folder() {
        return new DiskFolder(requireNonNull(input.toAbsolutePath().getParent()), false, Inputs.MAX_BYTES);
    }

    boolean mayHaveJobFile() {
        try {
            return Names.endsWith(fileName(), Names.ZIP)
                    || folder().jobFile(Names.fullStem(fileName())).isPresent();
        } catch (Refusal unreadable) {
            return true; // The task meets the same refusal when it runs, and reports it.
        }
    }

    Blob content() {
        return made != null ? made : folder().load(input);
    }

    /** The job's first message. */
    Message open(ObjectNode flags, long timestamp) {
        Job job = new Job(name, name, Options.DEFAULT, timestamp, Map.of());
        Message first = new Inputs(Inputs.MAX_BYTES).open(job, fileName(), this::content, folder(), flags);
        return renamed() ? keepingPartName(first) : first;
    }

    /** Only the files are renamed: the part's number and name still default to NAME. */
    private Message keepingPartName(Message first) {
        Job job = first.job();
        String stem = Names.stem(fileName());
        Part part = Objects.requireNonNullElse(job.options().part(), Part.NONE);
        Part named = new Part(
                Objects.requireNonNullElse(part.number(), stem),
                part.revision(),
                Objects.requireNonNullElse(part.name(), stem),
                part.description(),
                part.author(),
                part.organization(),
                part.approval(),
                part.securityClass());
        Options options = job.options().toBuilder().part(named).build();
        return new Message(
                first.version(),
                new Job(job.id(), name, options, job.timestamp(), job.context()),
                first.assumptions(),
                first.body());
    }
}
