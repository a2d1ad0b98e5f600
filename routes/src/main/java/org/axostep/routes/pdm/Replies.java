package org.axostep.routes.pdm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.jms.Connection;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Destination;
import jakarta.jms.InvalidDestinationException;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.jms.client.ActiveMQDestination;
import org.apache.activemq.artemis.jms.client.JMSExceptionHelper;
import org.axostep.routes.files.Disk;
import org.axostep.routes.jobs.Delivery;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.transport.Broker;
import org.axostep.schemas.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends replies to their queues. The broker drops a second copy, as a kill between sending and noting it would make. */
public final class Replies {
    private static final Logger LOG = LoggerFactory.getLogger(Replies.class);

    private final JobStore store;
    private final Broker broker;
    private final long millisToLive;

    /** A reply that nobody takes is dropped after the {@code retention}. */
    public Replies(JobStore store, Broker broker, Optional<Duration> retention) {
        this.store = store;
        this.broker = broker;
        millisToLive = retention.map(Duration::toMillis).orElse(0L);
    }

    /** The steps that send a job's reply: to its sender, and to those who have asked again. */
    public List<Delivery> steps() {
        return List.of(new First(), new Again());
    }

    private final class First implements Delivery {
        @Override
        public String name() {
            return "reply";
        }

        @Override
        public boolean appliesTo(Ticket ticket) {
            return ticket.sender() != null && ticket.sender().replyTo() != null;
        }

        @Override
        public boolean persistent() {
            return true;
        }

        @Override
        public void deliver(Ticket ticket) throws IOException, JMSException {
            Ticket.Sender sender = requireNonNull(ticket.sender());
            send(Reply.of(store, ticket), sender, ticket.id() + " " + ticket.accepted() + " " + sender.correlationId());
        }
    }

    private final class Again implements Delivery {
        @Override
        public String name() {
            return "reply-again";
        }

        @Override
        public boolean isDone(JobStore jobs, Ticket ticket) {
            return ticket.sender() == null || jobs.repeats(ticket.id()).isEmpty();
        }

        @Override
        public boolean persistent() {
            return true;
        }

        @Override
        public void deliver(Ticket ticket) throws IOException, JMSException {
            for (Path repeat : store.repeats(ticket.id())) {
                Ticket.Sender sender = Json.read(Files.readAllBytes(repeat), Ticket.Sender.class);
                send(Reply.of(store, ticket, sender), sender, ticket.id() + " " + sender.messageKey());
                Files.delete(repeat);
            }
        }
    }

    /** Sends a reply where its sender asked or, if the broker will never take it there, to the common queue. */
    void send(Reply reply, Ticket.Sender sender, String uniqueId) throws JMSException {
        try (Connection connection = broker.connections().createConnection();
                Session session = connection.createSession()) {
            String address = requireNonNull(sender.replyTo());
            try {
                send(session, destination(session, address), message(session, reply, sender, uniqueId));
            } catch (InvalidDestinationException | JMSSecurityException e) {
                LOG.warn(
                        "The reply goes to {}, since {} does not take it: {}",
                        Envelope.DEFAULT_REPLIES,
                        address,
                        e.getMessage());
                send(
                        session,
                        ActiveMQDestination.createQueue(Envelope.DEFAULT_REPLIES),
                        message(session, reply, sender, uniqueId));
            }
        }
    }

    /** Never the session's cached destination: the broker drops without a word what is sent to a queue that it has deleted. */
    private static Destination destination(Session session, String address) throws JMSException {
        try {
            ClientSession.AddressQuery known = Broker.core(session).addressQuery(SimpleString.of(address));
            if (!known.isExists() || known.isSupportsAnycast()) {
                return ActiveMQDestination.createQueue(address);
            }
            if (known.getQueueNames().isEmpty()) {
                throw new InvalidDestinationException("It is a multicast address with no subscriber.");
            }
            return ActiveMQDestination.createTopic(address);
        } catch (ActiveMQException e) {
            throw JMSExceptionHelper.convertFromActiveMQException(e);
        }
    }

    private void send(Session session, Destination to, TextMessage message) throws JMSException {
        try (MessageProducer producer = session.createProducer(null)) {
            producer.send(to, message, DeliveryMode.PERSISTENT, jakarta.jms.Message.DEFAULT_PRIORITY, millisToLive);
        }
    }

    private static TextMessage message(Session session, Reply reply, Ticket.Sender sender, String uniqueId)
            throws JMSException {
        TextMessage message = session.createTextMessage(new String(Json.write(reply), UTF_8));
        if (sender.binaryId() != null) {
            message.setJMSCorrelationIDAsBytes(sender.binaryId().bytes());
        } else {
            message.setJMSCorrelationID(sender.correlationId() != null ? sender.correlationId() : sender.messageId());
        }
        message.setStringProperty("status", reply.status().name().toLowerCase(Locale.ROOT));
        message.setStringProperty("review", Reply.reviewCodes(reply.report()));
        message.setStringProperty("_AMQ_DUPL_ID", Disk.sha256(uniqueId.getBytes(UTF_8)));
        return message;
    }
}
