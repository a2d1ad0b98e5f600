package org.axostep.routes.service;

import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.component.properties.PropertiesComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.axostep.converters.Pipeline;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.http.WebServer;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Faults;
import org.axostep.routes.page.Page;
import org.axostep.routes.stages.StageRunner;
import org.axostep.routes.transport.Broker;
import org.axostep.routes.transport.StageRoutes;
import org.axostep.routes.transport.StageVersions;
import org.axostep.routes.transport.Wire;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running process of the service: some stages, and perhaps the front and the broker. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    /** With no work in this process for so long, the open jobs are waiting for something else. */
    private static final long IDLE_MILLIS = 1500;

    /** How soon the health check learns that the broker has gone or come back. */
    private static final long BROKER_CHECK_MILLIS = 2000;

    /** Short, so that a stop follows soon after the last open job. */
    private static final long DRAIN_POLL_MILLIS = 20;

    /** A front has already waited for its jobs when it stops its routes, so these get little more. */
    private static final int SECONDS_FOR_RUNNING_STAGES = 5;

    private final Settings settings;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final DefaultCamelContext camel = new DefaultCamelContext(false);
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private @Nullable Broker broker;
    private @Nullable Front front;
    private @Nullable WebServer web;
    private int port;
    private boolean usesHome;

    private Service(Settings settings) {
        this.settings = settings;
    }

    /** Starts with these settings and no others, as in {@code Map.of("home", "/tmp/h", "port", "0")}. */
    public static Service start(Map<String, String> settings, Pipeline pipeline) throws Exception {
        return start(new Settings(settings, Map.of(), null, pipeline.names()), pipeline);
    }

    public static Service start(Settings settings, Pipeline pipeline) throws Exception {
        Service service = new Service(settings);
        try {
            service.start(new StageRunner(pipeline, settings.duration(Setting.HANG_SECONDS), true));
            return service;
        } catch (Exception e) {
            service.stop();
            throw e;
        }
    }

    /** The HTTP port. */
    public int port() {
        return port;
    }

    /** Where other programs reach the broker, if there is one. */
    public Optional<String> brokerUrl() {
        return Optional.ofNullable(broker).map(Broker::url);
    }

    private void start(StageRunner runner) throws Exception {
        camel.disableJMX();
        camel.setStreamCaching(false);
        camel.setLoadTypeConverters(true);
        camel.getShutdownStrategy()
                .setTimeout(
                        settings.front()
                                ? SECONDS_FOR_RUNNING_STAGES
                                : Math.max(
                                        1,
                                        settings.duration(Setting.DRAIN_SECONDS).toSeconds()));
        camel.getPropertiesComponent()
                .addOverrideProperty("home", settings.home().toString());
        // Camel would otherwise fill {{home}} from the environment's HOME.
        ((PropertiesComponent) camel.getPropertiesComponent())
                .setEnvironmentVariableMode(PropertiesComponent.ENVIRONMENT_VARIABLES_MODE_NEVER);
        camel.build();
        ProducerTemplate template = camel.createProducerTemplate();
        boolean needsBroker = needsBroker();
        usesHome = settings.front()
                || (needsBroker && settings.text(Setting.BROKER).equals("embedded"));
        if (usesHome) {
            lockHome();
        }
        if (needsBroker) {
            broker = new Broker(settings);
            started.push(broker::stop);
            broker.install(camel);
        }
        StageVersions versions = new StageVersions(settings, broker);
        started.push(versions);
        Wire wire = new Wire(settings, template, versions);
        Chores watch = new Chores();
        started.push(watch);
        if (!settings.stages().isEmpty()) {
            watch.repeat("Announcing the stages that run here", StageVersions.ANNOUNCE_MILLIS, versions::announce);
        }
        if (broker != null) {
            watch.repeat("Reaching the broker at " + broker.url(), BROKER_CHECK_MILLIS, broker::check);
            watch.repeat("Sending to the broker", BROKER_CHECK_MILLIS, broker::probe);
        }
        web = new WebServer(settings, this::faults, meters::scrape);
        started.push(web::stop);
        started.push(camel::stop);
        if (settings.front()) {
            front = new Front(settings, camel, template, wire, broker, meters);
            started.push(front::stop);
            front.serve(web);
            Page.mount(web.router(), runner, new Inputs(settings.maxBytes()));
        }
        camel.addRoutes(new StageRoutes(settings, runner, wire, front == null ? null : front.desk(), meters));
        YamlRoutes.load(settings, camel);
        Stream.of(new JvmMemoryMetrics(), new JvmThreadMetrics(), new FileDescriptorMetrics(), new ProcessorMetrics())
                .forEach(m -> m.bindTo(meters));
        camel.start();
        if (front != null) {
            front.start();
        }
        port = web.listen();
    }

    /** Whether to have a broker. Refuses the mixtures of settings in which jobs could never get through. */
    private boolean needsBroker() {
        String setting = settings.text(Setting.BROKER);
        boolean queues = settings.usesQueues();
        if (queues && setting.equals("none")) {
            throw new IllegalArgumentException(
                    "Queues need a broker. Choose --transport file or direct, or name a broker.");
        }
        if (queues
                && setting.equals("embedded")
                && !settings.front()
                && !settings.stages().isEmpty()) {
            throw new IllegalArgumentException(
                    "A worker needs the broker that it shares with the others, as in --broker tcp://host:61616.");
        }
        if (settings.text(Setting.TRANSPORT).equals("direct")
                && (!settings.front()
                        || settings.allStages().stream()
                                .anyMatch(s -> !settings.stages().contains(s)
                                        && settings.endpoint(s).isEmpty()))) {
            throw new IllegalArgumentException(
                    "The direct transport runs every stage in one process. Choose --transport queue or file for --stages.");
        }
        return queues || (settings.front() && !setting.equals("none"));
    }

    private void lockHome() throws IOException {
        Path file = Files.createDirectories(settings.home().resolve("state")).resolve("lock");
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        started.push(channel);
        if (channel.tryLock() == null) {
            throw new IOException(
                    "Another service is using " + settings.home() + ". Stop it, or choose another --home.");
        }
    }

    private Set<String> faults() {
        Set<String> faults = new TreeSet<>(front == null ? Set.of() : front.faults());
        if (broker != null && !broker.wasReached()) {
            faults.add("broker");
        }
        if (broker != null && broker.isBlocked()) {
            faults.add("broker-blocked");
        }
        if (usesHome && settings.diskIsFull()) {
            faults.add("disk");
        }
        return faults;
    }

    /** Takes no more jobs, gives the open ones time to finish, and stops. Any that are left go on at the next start. */
    @Override
    public void close() {
        try {
            if (web != null) {
                web.drain();
            }
            if (front != null) {
                front.stopTaking();
                drain(front.desk());
            }
        } catch (Exception e) {
            LOG.warn("Draining failed: {}", Faults.describe(e));
        } finally {
            stop();
        }
    }

    private void drain(Desk desk) throws InterruptedException {
        long deadline = System.currentTimeMillis()
                + settings.duration(Setting.DRAIN_SECONDS).toMillis();
        long lastWork = System.currentTimeMillis();
        int open = desk.store().open().size();
        while (open > 0 && System.currentTimeMillis() < Math.min(deadline, lastWork + IDLE_MILLIS)) {
            Thread.sleep(DRAIN_POLL_MILLIS);
            int before = open;
            open = desk.store().open().size();
            if (open != before || desk.busy() || camel.getInflightRepository().size() > 0) {
                lastWork = System.currentTimeMillis();
            }
        }
        LOG.info("Stopping with {} jobs left for the next start", open);
    }

    private void stop() {
        while (!started.isEmpty()) {
            try {
                started.pop().close();
            } catch (Exception e) {
                LOG.warn("Stopping failed: {}", Faults.describe(e));
            }
        }
    }
}
