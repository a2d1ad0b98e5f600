package org.axostep.routes.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerConnectionPlugin;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;
import org.axostep.routes.config.Ports;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.jspecify.annotations.Nullable;

/** A persistent Artemis broker in this process, speaking the core protocol, AMQP 1.0 and STOMP on one port. */
final class EmbeddedBroker {
    /** Artemis's own default, which is tried first if no port is set. */
    private static final int USUAL_PORT = 61616;

    /** Messages beyond this are paged to disk, which leaves the heap to the stages. */
    private static final long BYTES_IN_MEMORY = 64L << 20;

    /** Artemis's 128 KB would drop the workers of AxoStep 1.0, which send 400 KB at once. */
    private static final int FRAME_BYTES = 512 << 10;

    /** An hour: how long a client's queue may be empty and unread before it goes, if no retention is set. */
    private static final long EMPTY_QUEUE_MILLIS = 3_600_000;

    /** The longest time between two looks for queues that can go. */
    private static final long SCAN_MILLIS = 30_000;

    /** The sender of a request that has expired is waiting to be told. */
    private static final long EXPIRY_SCAN_MILLIS = 1000;

    /** How often a stage's message is delivered before it is a dead letter, so that one that kills its worker does not go round for ever. */
    private static final int DELIVERY_ATTEMPTS = 10;

    private static final AtomicInteger IDS = new AtomicInteger();

    private final ActiveMQServer server;
    private final String inProcess = "vm://" + IDS.getAndIncrement();
    private final String url;

    EmbeddedBroker(Settings settings) throws Exception {
        String host = settings.text(Setting.BROKER_HOST);
        int port = Ports.free(settings, Setting.BROKER_HOST, Setting.BROKER_PORT, USUAL_PORT);
        boolean tls = settings.optional(Setting.TLS_KEYSTORE).isPresent();
        url = "tcp://" + Ports.authority(host, port) + (tls ? "?sslEnabled=true" : "");
        Configuration config = new ConfigurationImpl()
                .setName("axostep")
                .setJournalType(JournalType.NIO)
                .setJournalPoolFiles(10)
                .setJMXManagementEnabled(false)
                .setMaxDiskUsage(-1)
                .setMinDiskFree(settings.minFreeBytes())
                .setMessageExpiryScanPeriod(EXPIRY_SCAN_MILLIS)
                .setAddressQueueScanPeriod(Math.min(
                        SCAN_MILLIS,
                        settings.retention().map(Duration::toMillis).orElse(SCAN_MILLIS)))
                .setGlobalMaxSize(BYTES_IN_MEMORY)
                .setSecurityEnabled(settings.optional(Setting.BROKER_USER).isPresent())
                // Artemis lets its cluster user in with a password that is public unless it is changed.
                .setClusterPassword(UUID.randomUUID().toString())
                .addAcceptorConfiguration("process", inProcess)
                .addAcceptorConfiguration(network(settings, host, port))
                .addAddressSetting("#", replyQueues(settings))
                .addAddressSetting(Queues.PREFIX + "#", ownQueues().setMaxDeliveryAttempts(-1))
                .addAddressSetting(Queues.PREFIX + Queues.REPLIES + ".*.#", replyQueues(settings))
                .addAddressSetting(
                        Queues.PREFIX + Queues.REQUESTS, ownQueues().setExpiryAddress(address(Queues.EXPIRED)))
                .addAddressSetting(Queues.PREFIX + Queues.ANSWERS, ownQueues().setExpiryAddress(address(Queues.DEAD)));
        config.setBrokerInstance(settings.home().resolve("broker").toFile());
        for (String stage : settings.allStages()) {
            config.addAddressSetting(
                    Queues.PREFIX + stage,
                    ownQueues().setMaxDeliveryAttempts(DELIVERY_ATTEMPTS).setExpiryAddress(address(Queues.DEAD)));
        }
        for (String name : Queues.all(settings.allStages())) {
            config.addQueueConfiguration(
                    QueueConfiguration.of(Queues.PREFIX + name).setRoutingType(RoutingType.ANYCAST));
        }
        config.registerBrokerPlugin(new NoBrowsers());
        server = ActiveMQServers.newActiveMQServer(
                config, null, new OneUser(settings.text(Setting.BROKER_USER), settings.text(Setting.BROKER_PASSWORD)));
        server.start();
        if (!server.isActive()) {
            throw new IOException(
                    "The broker did not start in " + settings.home().resolve("broker") + ". The log above says why.");
        }
    }

    /** For other processes. */
    String url() {
        return url;
    }

    /** For this process, with no socket between. */
    String inProcess() {
        return inProcess;
    }

    void stop() throws Exception {
        server.stop();
    }

    private static TransportConfiguration network(Settings settings, String host, int port) {
        Map<String, Object> options = new HashMap<>(Map.of(
                "host", host, "port", port, "protocols", "CORE,AMQP,STOMP", "useEpoll", false, "useKQueue", false));
        settings.optional(Setting.TLS_KEYSTORE)
                .ifPresent(file -> options.putAll(Map.of(
                        "sslEnabled",
                        true,
                        "keyStorePath",
                        file,
                        "keyStorePassword",
                        settings.text(Setting.TLS_PASSWORD))));
        Map<String, Object> protocols =
                new HashMap<>(Map.of("anycastPrefix", "/queue/", "coreMaxFrameSize", FRAME_BYTES));
        return new TransportConfiguration(NettyAcceptorFactory.class.getName(), options, "network", protocols);
    }

    /** Queues that clients have named. One goes when it has long been empty and unread. Under a retention, replies expire, which empties it. */
    private static AddressSettings replyQueues(Settings settings) {
        long millis = settings.retention().map(Duration::toMillis).orElse(EMPTY_QUEUE_MILLIS);
        return ownQueues()
                .setAutoDeleteQueues(true)
                .setAutoDeleteQueuesSkipUsageCheck(true)
                .setAutoDeleteQueuesDelay(millis)
                .setAutoDeleteAddresses(true)
                .setAutoDeleteAddressesSkipUsageCheck(true)
                .setAutoDeleteAddressesDelay(millis);
    }

    private static SimpleString address(String queue) {
        return SimpleString.of(Queues.PREFIX + queue);
    }

    private static AddressSettings ownQueues() {
        return new AddressSettings()
                .setDeadLetterAddress(address(Queues.DEAD))
                // What expires is dropped. With no address at all, Artemis would warn of each queue.
                .setExpiryAddress(SimpleString.of(""))
                .setDefaultAddressRoutingType(RoutingType.ANYCAST)
                .setDefaultQueueRoutingType(RoutingType.ANYCAST)
                .setAutoDeleteQueues(false)
                .setAutoDeleteAddresses(false)
                .setRedeliveryDelay(250)
                .setRedeliveryMultiplier(2)
                .setMaxRedeliveryDelay(10_000);
    }

    /** Artemis takes WebSockets on any port, which would let every web page reach a broker on loopback. */
    private static final class NoBrowsers implements ActiveMQServerConnectionPlugin {
        @Override
        public void afterCreateConnection(RemotingConnection connection) throws ActiveMQException {
            if (connection.getTransportConnection() instanceof NettyConnection netty
                    && netty.getChannel().pipeline().names().stream().anyMatch(name -> name.startsWith("websocket"))) {
                netty.close();
                throw new ActiveMQSecurityException("WebSocket connections are not taken.");
            }
        }
    }

    private record OneUser(String user, String password) implements ActiveMQSecurityManager {
        @Override
        public boolean validateUser(@Nullable String name, @Nullable String secret) {
            return user.equals(name)
                    && secret != null
                    && MessageDigest.isEqual(secret.getBytes(UTF_8), password.getBytes(UTF_8));
        }

        @Override
        public boolean validateUserAndRole(
                @Nullable String name, @Nullable String secret, Set<Role> roles, CheckType check) {
            return validateUser(name, secret);
        }
    }
}
