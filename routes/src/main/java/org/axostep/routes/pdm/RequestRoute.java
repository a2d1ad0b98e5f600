package org.axostep.routes.pdm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.util.Objects;
import java.util.UUID;
import org.apache.activemq.artemis.jms.client.ActiveMQDestination;
import org.apache.camel.builder.RouteBuilder;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.transport.Broker;
import org.axostep.routes.transport.Queues;
import org.axostep.schemas.Json;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Takes requests off their queue. A request that was seen before is not converted again. */
public final class RequestRoute extends RouteBuilder {
    public static final String ID = Queues.REQUESTS;

    private static final Logger LOG = LoggerFactory.getLogger(RequestRoute.class);
    private static final String QUEUE = Queues.PREFIX + Queues.REQUESTS;
    private static final String DEFAULT_REPLIES = Queues.PREFIX + Queues.REPLIES;
    private static final long MILLIS_UNTIL_ASKED_AGAIN = 1000;

    private final Desk desk;
    private final Broker broker;
    private final Replies replies;
    private final long maxBytes;

    public RequestRoute(Desk desk, Broker broker, Replies replies, long maxBytes) {
        this.desk = desk;
        this.broker = broker;
        this.replies = replies;
        this.maxBytes = maxBytes;
    }

    /** One consumer, so that two copies of a request are never looked up at once. */
    @Override
    public void configure() {
        from(Broker.consumer("jms:queue:" + QUEUE, 1))
                .routeId(ID)
                .process(e -> take(Broker.received(e).orElseThrow()));
    }

    private void take(jakarta.jms.Message message) throws IOException, JMSException {
        byte[] json = {};
        try {
            json = Broker.body(message, Request.encodedSize(maxBytes));
            Request request = Request.read(json);
            take(message, request, sender(message, json, request.digest()));
        } catch (Refusal | OutOfMemoryError e) {
            Refusal refusal = e instanceof Refusal r ? r : Inputs.outOfMemory("The request");
            LOG.warn("Refused a request: {}", refusal.getMessage());
            Ticket.Sender sender = sender(message, json, "");
            replies.send(Reply.refusing(sender, refusal), sender, messageId(message));
        }
    }

    private void take(jakarta.jms.Message message, Request request, Ticket.Sender sender)
            throws IOException, JMSException {
        String key = sender.requestId() != null
                ? sender.requestId()
                : sender.correlationId() != null ? sender.correlationId() + " " + sender.digest() : messageId(message);
        String id = "pdm-" + Disk.sha256(key.getBytes(UTF_8)).substring(0, 24);
        Submission submission = request.submission();
        Ticket first = desk.store().ticket(id).orElse(null);
        if (first == null) {
            desk.accept(
                    new Ticket(
                            id,
                            submission.fileName(),
                            "queue",
                            "",
                            System.currentTimeMillis(),
                            submission.options(),
                            sender),
                    submission);
        } else if (!requireNonNull(first.sender()).digest().equals(sender.digest())) {
            throw new Refusal(
                    ProblemCode.BAD_MESSAGE,
                    "The request id '" + key
                            + "' was used for another file or other options. Give this request a new id.");
        } else if (sender.equals(first.sender())) {
            try (MDC.MDCCloseable ignored = MDC.putCloseable("job", id)) {
                LOG.info("The request came again, and its one reply stands");
            }
        } else if (desk.store().outcome(id).isPresent()) {
            replies.send(first, sender);
        } else {
            // The same request with another return address: it waits on the queue until there is a result to send
            // there.
            try (JMSContext jms = broker.connections().createContext()) {
                jms.createProducer()
                        .setDeliveryDelay(MILLIS_UNTIL_ASKED_AGAIN)
                        .setJMSReplyTo(jms.createQueue(sender.replyTo()))
                        .setJMSCorrelationID(sender.correlationId())
                        .send(jms.createQueue(QUEUE), Broker.body(message, Integer.MAX_VALUE));
            }
        }
    }

    /** The ids of a request, as far as they can be read even from one that is refused. */
    record Ids(@Nullable String requestId, @Nullable String correlationId) {}

    private static Ticket.Sender sender(jakarta.jms.Message message, byte[] json, String digest) throws JMSException {
        Ids ids;
        try {
            ids = Objects.requireNonNullElse(Json.read(json, Ids.class), new Ids(null, null));
        } catch (IOException notJson) {
            ids = new Ids(null, null);
        }
        String correlationId = ids.correlationId() != null ? ids.correlationId() : message.getJMSCorrelationID();
        return new Ticket.Sender(replyTo(message.getJMSReplyTo()), correlationId, ids.requestId(), digest);
    }

    /** A sender may name any queue but those of the service itself. */
    private static String replyTo(@Nullable Destination destination) throws JMSException {
        String name = destination instanceof ActiveMQDestination artemis ? artemis.getAddress() : "";
        name = name.replaceFirst("^(/queue/|queue://)", "");
        boolean internal =
                name.startsWith("activemq.") || (name.startsWith(Queues.PREFIX) && !name.startsWith(DEFAULT_REPLIES));
        return internal || !name.matches("(?!.*::)[^*#]{1,200}") ? DEFAULT_REPLIES : name;
    }

    /** Not every protocol gives a message an id. */
    private static String messageId(jakarta.jms.Message message) throws JMSException {
        return Objects.requireNonNullElseGet(
                message.getJMSMessageID(), () -> UUID.randomUUID().toString());
    }
}
