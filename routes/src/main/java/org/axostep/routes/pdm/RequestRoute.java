package org.axostep.routes.pdm;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.util.List;
import org.apache.camel.builder.RouteBuilder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.jobs.DeadLetter;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Faults;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.transport.Broker;
import org.axostep.routes.transport.Queues;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes requests off their queue. Each gets one reply, and one that was seen before is not converted again. */
public final class RequestRoute extends RouteBuilder {
    public static final List<String> IDS = List.of(Queues.REQUESTS, Queues.EXPIRED);

    private static final Logger LOG = LoggerFactory.getLogger(RequestRoute.class);

    /** A request that fails comes again at once, so the route waits. */
    private static final long MILLIS_BEFORE_ROLLBACK = 500;

    /** The deliveries after which a request that keeps failing is taken out of the way of the others. */
    private static final int MOST_DELIVERIES = 4;

    private final Desk desk;
    private final Intake intake;
    private final Replies replies;
    private final long maxBytes;

    public RequestRoute(Desk desk, Intake intake, Replies replies, long maxBytes) {
        this.desk = desk;
        this.intake = intake;
        this.replies = replies;
        this.maxBytes = maxBytes;
    }

    /** One consumer each, so that jobs are accepted in the order of their requests. */
    @Override
    public void configure() {
        errorHandler(noErrorHandler());
        for (String queue : IDS) {
            from(Broker.consumer("jms:queue:" + Queues.PREFIX + queue, 1))
                    .routeId(queue)
                    .process(e -> receive(Broker.received(e).orElseThrow(), queue.equals(Queues.EXPIRED)));
        }
    }

    private void receive(jakarta.jms.Message message, boolean expired) throws Exception {
        try {
            answer(message, expired);
        } catch (IOException | JMSException | RuntimeException e) {
            // A fault of the disk is no fault of this request, and the next would fare no better.
            if (e instanceof IOException || message.getIntProperty("JMSXDeliveryCount") < MOST_DELIVERIES) {
                LOG.warn("A request failed, and will be taken again: {}", Faults.describe(e));
                Thread.sleep(MILLIS_BEFORE_ROLLBACK);
                throw e;
            }
            desk.bury(DeadLetter.stray(Queues.REQUESTS, Faults.describe(e), bodyIfAny(message)));
        }
    }

    private void answer(jakarta.jms.Message message, boolean expired) throws IOException, JMSException {
        try {
            if (expired) {
                throw new Refusal(
                        ProblemCode.TIME_LIMIT,
                        "The request expired before the service took it. Send it again with a longer time to live.");
            }
            take(message, Request.read(Broker.body(message, Request.encodedSize(maxBytes))));
        } catch (Refusal | OutOfMemoryError e) {
            Refusal refusal = e instanceof Refusal r ? r : Inputs.outOfMemory("The request");
            LOG.warn("Refused a request: {}", refusal.getMessage());
            RequestEcho labels = RequestEcho.read(bodyIfAny(message));
            Ticket.Sender sender = Envelope.sender(message, labels, "");
            replies.send(Reply.refusing(sender, labels, refusal), sender, Envelope.key(message));
        }
    }

    private void take(jakarta.jms.Message message, Request request) throws IOException, JMSException {
        Submission submission = request.submission();
        Ticket.Sender sender = Envelope.sender(message, request.labels(), Intake.digest(submission));
        // The file behind a reference may have changed, so only a request id makes such a request a repeat.
        String key = sender.requestId() != null
                ? sender.requestId()
                : (sender.correlationId() != null && submission.reference() == null
                                ? sender.correlationId()
                                : sender.messageKey())
                        + " " + sender.digest();
        Intake.Taken taken = intake.take(submission, sender, "queue", key);
        if (taken.kind() == Intake.Kind.CONFLICT) {
            throw Intake.conflict(key);
        }
        if (!sender.equals(taken.ticket().sender())) {
            desk.replyAlsoTo(taken.ticket(), sender);
        }
    }

    private byte[] bodyIfAny(jakarta.jms.Message message) throws JMSException {
        try {
            return Broker.body(message, Integer.MAX_VALUE);
        } catch (Refusal | OutOfMemoryError unopened) {
            return new byte[0];
        }
    }
}
