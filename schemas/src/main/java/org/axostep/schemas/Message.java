package org.axostep.schemas;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What one stage hands to the next.
 *
 * @param version the format version
 * @param job the job
 * @param assumptions what the stages so far have assumed, in words for the report
 * @param body the data, whose type decides the next stage
 */
public record Message(int version, Job job, List<String> assumptions, Body body) {
    public static final int VERSION = 1;

    public Message {
        assumptions = List.copyOf(assumptions);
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
        return new Message(VERSION, job, assumptions, next);
    }

    /** The next message of this job, with further assumptions. */
    public Message with(Body next, List<String> assumed) {
        Set<String> all = new LinkedHashSet<>(assumptions);
        all.addAll(assumed);
        return new Message(VERSION, job, List.copyOf(all), next);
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
