package org.axostep.routes.transport;

import static java.util.Objects.requireNonNull;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.schemas.Message;
import org.jspecify.annotations.Nullable;

/**
 * Which message version the program behind each stage's endpoint speaks. Another program speaks 1 unless a setting says
 * otherwise. A process of AxoStep needs no setting, since it announces the stages that it runs: by listening on a
 * queue that carries nothing, or by touching a file.
 */
public final class StageVersions implements AutoCloseable {
    /** How often {@link #announce} is to be called. */
    public static final long ANNOUNCE_MILLIS = 1000;

    /** After a restart of the broker, a worker's announcement may come back later than its consumers. */
    private static final long GRACE_MILLIS = 5000;

    /** How often to look again while waiting for a stage to say which version it speaks. */
    private static final long GRACE_POLL_MILLIS = 250;

    /** A file that was touched longer ago is a killed process's. It allows for clocks that differ. */
    private static final long FILE_VALID_MILLIS = 60_000;

    private final Settings settings;
    private final @Nullable Broker broker;
    private final Map<String, Heard> heard = new ConcurrentHashMap<>();
    private @Nullable Connection announcing;
    private volatile boolean lost;

    private record Heard(int version, long nanos) {}

    /** Who takes a stage's messages at this moment. */
    private enum Taker {
        AXOSTEP,
        ANOTHER_PROGRAM,
        NOBODY
    }

    public StageVersions(Settings settings, @Nullable Broker broker) {
        this.settings = settings;
        this.broker = settings.text(Setting.TRANSPORT).equals("queue") ? broker : null;
    }

    /** The highest version that may be sent to a stage. One in this process checks for itself. */
    int spokenBy(String stage) {
        return settings.version(stage).orElseGet(() -> {
            if (settings.stages().contains(stage)) {
                return Message.LATEST_VERSION;
            }
            return settings.endpoint(stage).isPresent() ? Message.VERSION : announced(stage);
        });
    }

    /** Tells other processes which stages run here. */
    public synchronized void announce() throws JMSException, IOException {
        if (settings.text(Setting.TRANSPORT).equals("file")) {
            for (String stage : settings.stages()) {
                Disk.makeFolder(requireNonNull(file(stage).getParent()));
                Files.writeString(file(stage), Message.LATEST_VERSION + "\n");
            }
        } else if (broker != null && broker.wasReached() && (announcing == null || lost)) {
            hangUp();
            lost = true;
            announcing = broker.connectAnew();
            Session session = announcing.createSession();
            for (String stage : settings.stages()) {
                session.createConsumer(session.createQueue(queue(stage)));
            }
            lost = false;
            announcing.setExceptionListener(fault -> lost = true);
        }
    }

    @Override
    public synchronized void close() throws JMSException, IOException {
        hangUp();
        if (settings.text(Setting.TRANSPORT).equals("file")) {
            for (String stage : settings.stages()) {
                Files.deleteIfExists(file(stage));
            }
        }
    }

    /** While nobody takes the stage's messages, the one who did last is expected back. */
    private int announced(String stage) {
        Heard last = heard.get(stage);
        if (last != null && millisSince(last.nanos()) < ANNOUNCE_MILLIS) {
            return last.version();
        }
        boolean wasOurs = last != null && last.version() > Message.VERSION;
        long start = System.nanoTime();
        Taker taker = taker(stage);
        while (taker != Taker.AXOSTEP
                && (last == null || (wasOurs && taker == Taker.ANOTHER_PROGRAM))
                && millisSince(start) < GRACE_MILLIS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(GRACE_POLL_MILLIS));
            taker = taker(stage);
        }
        int version =
                taker == Taker.AXOSTEP || (taker == Taker.NOBODY && wasOurs) ? Message.LATEST_VERSION : Message.VERSION;
        heard.put(stage, new Heard(version, System.nanoTime()));
        return version;
    }

    private Taker taker(String stage) {
        if (broker == null) {
            long touched = file(stage).toFile().lastModified();
            return System.currentTimeMillis() - touched < FILE_VALID_MILLIS ? Taker.AXOSTEP : Taker.NOBODY;
        }
        try (Connection connection = broker.connections().createConnection();
                Session session = connection.createSession()) {
            ClientSession core = Broker.core(session);
            if (core.queueQuery(SimpleString.of(queue(stage))).getConsumerCount() > 0) {
                return Taker.AXOSTEP;
            }
            return core.queueQuery(SimpleString.of(Queues.PREFIX + stage)).getConsumerCount() > 0
                    ? Taker.ANOTHER_PROGRAM
                    : Taker.NOBODY;
        } catch (JMSException | ActiveMQException e) {
            throw new IllegalStateException("The broker does not say who runs the " + stage + " stage.", e);
        }
    }

    private void hangUp() throws JMSException {
        Connection old = announcing;
        announcing = null;
        if (old != null) {
            old.close();
        }
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    private static String queue(String stage) {
        return Queues.PREFIX + "speaks" + Message.LATEST_VERSION + "." + stage;
    }

    private Path file(String stage) {
        return settings.home().resolve("stages").resolve(stage + ".version");
    }
}
