package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What one stage hands to the next.
 *
 * @param version the format version: the lowest that can express the body
 * @param job the job
 * @param assumptions what the stages so far have assumed, in words for the report
 * @param body the data, whose type decides the next stage
 * @param review the guesses so far that could make the solid differ from the part
 */
public record Message(
        int version,
        Job job,
        List<String> assumptions,
        Body body,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Review> review) {
    /** The version of a message with no curves. */
    public static final int VERSION = 1;

    /** The highest version that this release reads and writes. */
    public static final int LATEST_VERSION = 2;

    public Message {
        assumptions = List.copyOf(assumptions);
        review = List.copyOf(review);
        version = version == VERSION ? Versions.needed(body) : version;
    }

    public Message(int version, Job job, List<String> assumptions, Body body) {
        this(version, job, assumptions, body, List.of());
    }

    public static Message of(Job job, Body body) {
        return new Message(VERSION, job, List.of(), body);
    }

    /** The body, refusing a message that holds another type. */
    public <T extends Body> T body(Class<T> type) {
        if (!type.isInstance(body)) {
            throw new Refusal(
                    ProblemCode.BAD_MESSAGE,
                    "This stage does not take a " + body.getClass().getSimpleName() + " message.");
        }
        return type.cast(body);
    }

    /** The next message of this job. */
    public Message with(Body next) {
        return new Message(VERSION, job, assumptions, next, review);
    }

    /** The next message of this job, with further assumptions. */
    public Message with(Body next, List<String> assumed) {
        return new Message(VERSION, job, union(assumptions, assumed), next, review);
    }

    /** This message with further guesses to review. */
    public Message reviewing(List<Review> guesses) {
        return new Message(version, job, assumptions, body, union(review, guesses));
    }

    /** This message without the guesses of one kind, which a later finding has settled. */
    public Message settling(ReviewCode code) {
        return new Message(
                version,
                job,
                assumptions,
                body,
                review.stream()
                        .filter(guess -> !guess.code().equals(code.name()))
                        .toList());
    }

    /**
     * This message for a stage that speaks versions up to {@code spoken}.
     *
     * @throws Refusal if its version is unknown, or the stage would drop some of it unawares
     */
    public Message forStage(String stage, int spoken) {
        if (version < VERSION || version > LATEST_VERSION) {
            throw new Refusal(
                    ProblemCode.BAD_MESSAGE,
                    "The message has format version " + version + ", and this release reads up to version "
                            + LATEST_VERSION + ".");
        }
        if (version <= spoken) {
            return this;
        }
        Message plain = with(Versions.plain(body));
        Optional<String> beyond = Versions.beyondVersion1(plain.body());
        if (beyond.isPresent()) {
            throw new Refusal(
                    ProblemCode.STAGE_TOO_OLD,
                    "The " + stage + " stage speaks message version " + spoken + ", which cannot carry " + beyond.get()
                            + ". Update the stage, or use the built-in one.");
        }
        return plain;
    }

    static <T> List<T> union(List<T> first, List<T> second) {
        Set<T> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }

    /** This job as rejected. */
    public Message reject(List<Problem> problems) {
        boolean drawn =
                body instanceof Drawing || body instanceof Strokes || body instanceof Graph || body instanceof Loops;
        return with(new Rejection(problems, drawn ? body : null));
    }

    /** The stage that takes this message; none once it holds the result. */
    public Optional<String> nextStage() {
        if (body instanceof Source) {
            return Optional.of("read");
        }
        if (body instanceof Drawing || body instanceof Strokes) {
            return Optional.of("tidy");
        }
        if (body instanceof Graph) {
            return Optional.of("faces");
        }
        if (body instanceof Loops) {
            return Optional.of("lift");
        }
        if (body instanceof Lifted || body instanceof Mesh) {
            return Optional.of("surface");
        }
        if (body instanceof Surfaces) {
            return Optional.of("orient");
        }
        if (body instanceof Solids solids) {
            return Optional.of(
                    solids.assembly() != null
                            ? "clash"
                            : job.options().sections().isEmpty() ? "write" : "section");
        }
        return body instanceof Result ? Optional.empty() : Optional.of("write");
    }
}
