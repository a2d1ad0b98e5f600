package org.axostep.routes.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.jms.BytesMessage;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.DeliveryMode;
import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Queue;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQSession;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.jms.JmsConfiguration;
import org.apache.camel.component.jms.JmsHeaderFilterStrategy;
import org.apache.camel.component.jms.JmsMessage;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.config.Uris;
import org.axostep.routes.files.Inputs;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;
import org.messaginghub.pooled.jms.JmsPoolConnectionFactory;
import org.messaginghub.pooled.jms.JmsPoolSession;

/** The connection to Artemis, embedded or not, and Camel's {@code jms:} component on it. */
public final class Broker {
    /** Below the journal's buffer of 490 KB. A larger message is kept in a file of its own, which is slow. */
    private static final int LARGE_MESSAGE_BYTES = 400 << 10;

    /** Larger messages go over TCP in pieces of this size. A broker with users drops a client that sends over 128 KB at once. */
    private static final int FRAME_BYTES = 100 << 10;

    /** Each idle consumer asks the broker again this often, which is most of an idle service's work. A stop waits as long. */
    private static final long RECEIVE_MILLIS = 1000;

    /** Artemis pauses after a failed connect. Consumers try in turn, so its 2 s add up, and hold up a stop. */
    private static final long CONNECT_PAUSE_MILLIS = 100;

    /** A broker that has not taken a probe for this long is holding its senders back. */
    private static final long BLOCKED_MILLIS = 6000;

    private final @Nullable EmbeddedBroker embedded;
    private final ActiveMQConnectionFactory factory;
    private final JmsPoolConnectionFactory pool = new JmsPoolConnectionFactory();
    private final String url;
    private volatile boolean reached;
    private volatile long lastProbe = System.nanoTime();

    public Broker(Settings settings) throws Exception {
        String setting = settings.text(Setting.BROKER);
        embedded = setting.equals("embedded") ? new EmbeddedBroker(settings) : null;
        url = embedded == null ? setting.replaceAll("\\?.*", "") : embedded.url();
        factory = new ActiveMQConnectionFactory(embedded == null ? setting : embedded.inProcess());
        settings.optional(Setting.BROKER_USER)
                .ifPresent(user -> factory.setUser(user).setPassword(settings.text(Setting.BROKER_PASSWORD)));
        // Nothing is fetched ahead, so no job waits behind a slow one while another consumer is free.
        factory.setConsumerWindowSize(0);
        factory.setMinLargeMessageSize(embedded == null ? FRAME_BYTES : LARGE_MESSAGE_BYTES);
        if (!setting.contains("retryInterval=")) {
            factory.setRetryInterval(CONNECT_PAUSE_MILLIS);
        }
        factory.setCacheDestinations(true);
        factory.setDeserializationDenyList("*");
        pool.setConnectionFactory(factory);
        pool.setMaxSessionsPerConnection(4096);
    }

    /** Where other programs reach it. */
    public String url() {
        return url;
    }

    public ConnectionFactory connections() {
        return pool;
    }

    /** Consumers are transacted: taking a message and sending the next are one commit. */
    public void install(CamelContext camel) {
        JmsConfiguration config = new JmsConfiguration(pool);
        config.setTransacted(true);
        config.setLazyCreateTransactionManager(false);
        config.setExposeListenerSession(true);
        config.setCacheLevelName("CACHE_CONSUMER");
        config.setReceiveTimeout(RECEIVE_MILLIS);
        config.setRecoveryInterval(1000);
        config.setErrorHandlerLogStackTrace(false);
        JmsComponent jms = new JmsComponent(config);
        jms.setHeaderFilterStrategy(new JmsHeaderFilterStrategy() {
            @Override
            public boolean applyFilterToExternalHeaders(
                    String name, @Nullable Object value, @Nullable Exchange exchange) {
                return name.regionMatches(true, 0, "camel", 0, 5)
                        || super.applyFilterToExternalHeaders(name, value, exchange);
            }
        });
        camel.addComponent("jms", jms);
    }

    /** Tries to reach the broker. */
    public void check() throws JMSException {
        boolean connected = false;
        try (Connection connection = factory.createConnection()) {
            connection.start();
            connected = true;
        } finally {
            if (!reached) {
                lastProbe = System.nanoTime();
            }
            reached = connected;
        }
    }

    /** Sends a message and takes it again. While the broker's disk or memory is full, this does not return. */
    public void probe() throws JMSException {
        if (!reached) {
            return;
        }
        try (Connection connection = connectAnew();
                Session session = connection.createSession()) {
            connection.start();
            Queue queue = session.createQueue(Queues.PREFIX + Queues.PROBE);
            MessageProducer producer = session.createProducer(queue);
            producer.setDeliveryMode(DeliveryMode.NON_PERSISTENT);
            producer.send(session.createMessage());
            MessageConsumer consumer = session.createConsumer(queue);
            while (consumer.receiveNoWait() != null) {
                // Also those of a process that was killed between the two.
            }
        }
        lastProbe = System.nanoTime();
    }

    /** Whether the broker is there but takes no messages. */
    public boolean isBlocked() {
        return reached && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastProbe) > BLOCKED_MILLIS;
    }

    /** A connection outside the pool, which knows nothing of what the broker had before. */
    Connection connectAnew() throws JMSException {
        return factory.createConnection();
    }

    /** Artemis's own session within one of {@link #connections}, which can ask about queues. */
    public static ClientSession core(Session pooled) throws JMSException {
        return ((ActiveMQSession) ((JmsPoolSession) pooled).getInternalSession()).getCoreSession();
    }

    /** How the last {@link #check} went. */
    public boolean wasReached() {
        return reached;
    }

    public void stop() throws Exception {
        pool.stop();
        factory.close();
        if (embedded != null) {
            embedded.stop();
        }
    }

    /** The endpoint that consumes a queue, with each message left as it came. */
    public static String consumer(String uri, int concurrency) {
        return Uris.withDefaults(
                uri, "mapJmsMessage=false", "disableReplyTo=true", "concurrentConsumers=" + concurrency);
    }

    /** The JMS message of an exchange, if it came from a queue. */
    public static Optional<jakarta.jms.Message> received(Exchange exchange) {
        return exchange.getIn() instanceof JmsMessage jms ? Optional.ofNullable(jms.getJmsMessage()) : Optional.empty();
    }

    /** The body of a text or bytes message. Any other kind is refused unopened. */
    public static byte[] body(jakarta.jms.Message message, long maxBytes) throws JMSException {
        if (message instanceof TextMessage text) {
            byte[] bytes = Objects.toString(text.getText(), "").getBytes(UTF_8);
            checkSize(bytes.length, maxBytes);
            return bytes;
        }
        if (message instanceof BytesMessage data) {
            data.reset();
            checkSize(data.getBodyLength(), maxBytes);
            byte[] bytes = new byte[(int) data.getBodyLength()];
            data.readBytes(bytes);
            return bytes;
        }
        throw new Refusal(
                ProblemCode.BAD_MESSAGE, "Only text and bytes messages are taken. Send the JSON as one of those.");
    }

    private static void checkSize(long size, long maxBytes) {
        if (size > maxBytes) {
            throw Inputs.tooLarge("The message", maxBytes);
        }
    }
}
