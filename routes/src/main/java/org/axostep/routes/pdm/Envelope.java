package org.axostep.routes.pdm;

import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import java.util.List;
import java.util.UUID;
import org.apache.activemq.artemis.jms.client.ActiveMQDestination;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.transport.Queues;
import org.axostep.schemas.Blob;
import org.jspecify.annotations.Nullable;

/** Reads from a request's message where its reply goes and what that must carry, in any of the broker's protocols. */
final class Envelope {
    static final String DEFAULT_REPLIES = Queues.PREFIX + Queues.REPLIES;

    private Envelope() {}

    static Ticket.Sender sender(jakarta.jms.Message message, RequestEcho labels, String digest) throws JMSException {
        Object own = labels.correlationId() != null ? labels.correlationId() : correlationId(message);
        return new Ticket.Sender(
                replyTo(message.getJMSReplyTo()),
                own instanceof String text ? text : null,
                labels.requestId(),
                digest,
                labels.metadata(),
                own instanceof byte[] bytes ? Blob.of(bytes) : null,
                own == null ? messageId(message) : null,
                key(message));
    }

    /** The same each time that the broker delivers one message, and for no other. Not every protocol gives an id. */
    static String key(jakarta.jms.Message message) throws JMSException {
        return message instanceof ActiveMQMessage artemis
                ? artemis.getCoreMessage().getMessageID() + " " + message.getJMSTimestamp() + " " + messageId(message)
                : UUID.randomUUID().toString();
    }

    /** Text or bytes. */
    private static @Nullable Object correlationId(jakarta.jms.Message message) throws JMSException {
        return message instanceof ActiveMQMessage artemis
                        && artemis.getCoreMessage().getCorrelationID() instanceof byte[] bytes
                ? bytes
                : message.getJMSCorrelationID();
    }

    /** The id that the sender gave its message. Artemis keeps that of AMQP and of STOMP in properties. */
    private static @Nullable String messageId(jakarta.jms.Message message) throws JMSException {
        for (String property : List.of("NATIVE_MESSAGE_ID", "message-id")) {
            if (message.propertyExists(property)) {
                return message.getStringProperty(property);
            }
        }
        return message.getJMSMessageID();
    }

    /** A sender may name any address but those of the service itself. */
    private static String replyTo(@Nullable Destination destination) throws JMSException {
        String name = destination instanceof ActiveMQDestination artemis ? artemis.getAddress() : "";
        name = name.replaceFirst("^(/queue/|queue://)", "");
        boolean internal =
                name.startsWith("activemq.") || (name.startsWith(Queues.PREFIX) && !name.startsWith(DEFAULT_REPLIES));
        return internal || !name.matches("(?!.*::)[^*#]{1,200}") ? DEFAULT_REPLIES : name;
    }
}
