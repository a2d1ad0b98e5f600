package org.axostep.routes.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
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
    private static final int USUAL_PORT = 61616;
    private static final long BYTES_IN_MEMORY = 64L << 20;
    private static final long LEAST_FREE_DISK = 200L << 20;
    private static final int DELIVERY_ATTEMPTS = 10;
    private static final AtomicInteger IDS = new AtomicInteger();

    private final ActiveMQServer server;
    private final String inProcess = "vm://" + IDS.getAndIncrement();
    private final String url;

    EmbeddedBroker(Settings settings) throws Exception {
        String host = settings.text(Setting.BROKER_HOST);
        url = "tcp://"
                + Ports.authority(host, Ports.free(settings, Setting.BROKER_HOST, Setting.BROKER_PORT, USUAL_PORT));
        Configuration config = new ConfigurationImpl()
                .setName("axostep")
                .setJournalType(JournalType.NIO)
                .setJournalPoolFiles(10)
                .setJMXManagementEnabled(false)
                .setMaxDiskUsage(-1)
                .setMinDiskFree(LEAST_FREE_DISK)
                .setGlobalMaxSize(BYTES_IN_MEMORY)
                .setSecurityEnabled(settings.optional(Setting.BROKER_USER).isPresent())
                // Artemis lets its cluster user in with a password that is public unless it is changed.
                .setClusterPassword(UUID.randomUUID().toString())
                .addAcceptorConfiguration("process", inProcess)
                .addAcceptorConfiguration(
                        "network",
                        url + "?protocols=CORE,AMQP,STOMP&anycastPrefix=/queue/&useEpoll=false&useKQueue=false")
                .addAddressSetting(
                        "#",
                        queues().setAutoDeleteQueues(true)
                                .setAutoDeleteAddresses(true)
                                .setAutoDeleteQueuesDelay(3_600_000)
                                .setAutoDeleteAddressesDelay(3_600_000))
                .addAddressSetting(Queues.PREFIX + "#", queues().setMaxDeliveryAttempts(-1));
        config.setBrokerInstance(settings.home().resolve("broker").toFile());
        for (String stage : settings.allStages()) {
            config.addAddressSetting(Queues.PREFIX + stage, queues().setMaxDeliveryAttempts(DELIVERY_ATTEMPTS));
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

    private static AddressSettings queues() {
        SimpleString dead = SimpleString.of(Queues.PREFIX + Queues.DEAD);
        return new AddressSettings()
                .setDeadLetterAddress(dead)
                .setExpiryAddress(dead)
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
