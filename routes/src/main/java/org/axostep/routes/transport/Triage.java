package org.axostep.routes.transport;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.Memory;
import org.axostep.routes.jobs.Carrier;
import org.axostep.routes.jobs.DeadLetter;
import org.axostep.routes.stages.Results;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** Opens what arrives on a queue, and deals with whatever is not as it should be. */
final class Triage {
    private final Wire wire;

    Triage(Wire wire) {
        this.wire = wire;
    }

    /** A bad message is not retried: its job is rejected if it names one, and else it is a dead letter. */
    Optional<Message> receive(String step, Exchange exchange) throws Exception {
        try {
            return Optional.of(Memory.withSecondTry(() -> wire.receive(exchange)));
        } catch (Refusal | JacksonException | OutOfMemoryError e) {

            byte[] bytes = bytesIfAny(exchange);
            Refusal refusal = e instanceof Refusal r
                    ? r
                    : e instanceof OutOfMemoryError
                            ? Inputs.outOfMemory("The message")
                            : new Refusal(ProblemCode.BAD_MESSAGE, "The message cannot be read.");
            Optional<Job> job = jobOf(bytes);
            if (job.isPresent()) {
                List<Problem> problems =
                        refusal.problems().stream().map(p -> p.inStage(step)).toList();
                wire.send(Message.of(job.get(), Results.rejected(job.get().name(), problems)));
            } else {
                wire.bury(DeadLetter.stray(step, refusal.problems().get(0).message(), bytes), null);
            }
            return Optional.empty();
        }
    }

    /** A letter from a stage's route, or a message that the broker gave up on because no consumer acknowledged it. */
    DeadLetter letter(Exchange exchange) throws Exception {
        byte[] bytes = bytesIfAny(exchange);
        Optional<jakarta.jms.Message> jms = Broker.received(exchange);
        String origin = jms.isPresent() ? jms.get().getStringProperty("_AMQ_ORIG_ADDRESS") : null;
        if (origin != null) {
            String step = origin.replace(Queues.PREFIX, "");
            String reason = "It expired, or was delivered again and again and never acknowledged.";
            return jobOf(bytes)
                    .map(job -> DeadLetter.of(job.id(), step, reason, Blob.of(bytes)))
                    .orElseGet(() -> DeadLetter.stray(step, reason, bytes));
        }
        try {
            return Json.read(bytes, DeadLetter.class);
        } catch (IOException e) {
            return DeadLetter.stray(Queues.DEAD, "This is no dead letter.", bytes);
        }
    }

    /** The home of a letter's job, if its message tells. */
    static Optional<String> homeOf(DeadLetter letter) {
        return Optional.ofNullable(letter.message())
                .flatMap(message -> jobOf(message.bytes()))
                .map(job -> job.context().get(Carrier.HOME));
    }

    private byte[] bytesIfAny(Exchange exchange) throws Exception {
        try {
            return wire.bytes(exchange);
        } catch (Refusal | OutOfMemoryError unopened) {
            return new byte[0];
        }
    }

    /** What is needed of a broken message to reject its job. */
    record Envelope(@Nullable Head job) {
        record Head(@Nullable String id, @Nullable String name, Map<String, String> context) {}
    }

    private static Optional<Job> jobOf(byte[] json) {
        try {
            Envelope.Head job = Optional.ofNullable(Json.read(json, Envelope.class))
                    .map(Envelope::job)
                    .orElse(null);
            return job == null
                            || job.id() == null
                            || job.name() == null
                            || job.context().get(Carrier.HOME) == null
                    ? Optional.empty()
                    : Optional.of(new Job(
                            job.id(),
                            job.name(),
                            Options.DEFAULT,
                            0,
                            Map.of(Carrier.HOME, job.context().get(Carrier.HOME))));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
