package org.axostep.routes.pdm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.util.Locale;
import org.axostep.routes.files.Disk;
import org.axostep.routes.jobs.Delivery;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.transport.Broker;
import org.axostep.schemas.Json;

/** Sends replies to their queues. The broker drops a second copy, as a kill between sending and noting it would make. */
public final class Replies implements Delivery {
    private final JobStore store;
    private final Broker broker;

    public Replies(JobStore store, Broker broker) {
        this.store = store;
        this.broker = broker;
    }

    @Override
    public String name() {
        return "reply";
    }

    @Override
    public boolean appliesTo(Ticket ticket) {
        return ticket.sender() != null;
    }

    @Override
    public boolean persistent() {
        return true;
    }

    @Override
    public void deliver(Ticket ticket) throws IOException, JMSException {
        send(ticket, requireNonNull(ticket.sender()));
    }

    /** Sends a finished job's reply to this sender, once. */
    void send(Ticket ticket, Ticket.Sender sender) throws IOException, JMSException {
        send(
                Reply.of(store, ticket).to(sender),
                sender,
                ticket.id() + " " + ticket.accepted() + " " + sender.correlationId());
    }

    void send(Reply reply, Ticket.Sender sender, String uniqueId) throws JMSException {
        try (JMSContext jms = broker.connections().createContext()) {
            TextMessage message = jms.createTextMessage(new String(Json.write(reply), UTF_8));
            message.setJMSCorrelationID(sender.correlationId());
            message.setStringProperty("status", reply.status().name().toLowerCase(Locale.ROOT));
            message.setStringProperty("_AMQ_DUPL_ID", Disk.sha256(uniqueId.getBytes(UTF_8)));
            jms.createProducer().send(jms.createQueue(sender.replyTo()), message);
        }
    }
}
