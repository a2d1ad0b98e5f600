package org.axostep.routes.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Queue;
import jakarta.jms.QueueBrowser;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.UUID;
import org.axostep.routes.files.Disk;

/**
 * Notices a broker that no longer has this home's messages. A mark is kept both in the home and as a durable message,
 * so another broker, or one that has lost its data, lacks it.
 */
public final class BrokerMark {
    private final Broker broker;
    private final Path file;
    private final String queue;
    private final Remedy remedy;
    private volatile boolean checked;

    /** What to do about lost messages. After a kill it may be done twice. */
    public interface Remedy {
        void apply() throws IOException;
    }

    public BrokerMark(Broker broker, Path home, String homeId, Remedy remedy) {
        this.broker = broker;
        this.remedy = remedy;
        file = home.resolve("state/broker");
        queue = Queues.PREFIX + Queues.MARK + "." + homeId;
    }

    /** Whether a check has succeeded since the start. */
    public boolean wasChecked() {
        return checked;
    }

    public synchronized void check() throws JMSException, IOException {
        String expected = Files.exists(file) ? Files.readString(file) : "";
        try (Connection connection = broker.connectAnew();
                Session session = connection.createSession()) {
            connection.start();
            Queue marks = session.createQueue(queue);
            if (!holds(session, marks, expected)) {
                try (MessageConsumer old = session.createConsumer(marks)) {
                    while (old.receiveNoWait() != null) {
                        // An earlier mark, from before the home used another broker.
                    }
                }
                String mark = UUID.randomUUID().toString();
                session.createProducer(marks).send(session.createTextMessage(mark));
                remedy.apply();
                Disk.writeDurably(file, mark.getBytes(UTF_8));
            }
        }
        checked = true;
    }

    private static boolean holds(Session session, Queue marks, String expected) throws JMSException {
        try (QueueBrowser browser = session.createBrowser(marks)) {
            Enumeration<?> messages = browser.getEnumeration();
            return messages.hasMoreElements()
                    && messages.nextElement() instanceof TextMessage mark
                    && expected.equals(mark.getText());
        }
    }
}
