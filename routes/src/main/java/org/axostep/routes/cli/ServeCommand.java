package org.axostep.routes.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.axostep.converters.Pipeline;
import org.axostep.routes.config.Ports;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.config.Tls;
import org.axostep.routes.service.Service;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Runs the service: a watched folder, queues, HTTP and the web page.")
final class ServeCommand implements Callable<Integer> {
    @Mixin
    private HomeFlags home = new HomeFlags();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 1,
            description = "Any setting of docs/service.md. Repeatable.")
    private Map<String, String> more = new HashMap<>();

    private final Map<String, String> flags = new HashMap<>();
    private final Terminal terminal;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where HTTP listens (default: 127.0.0.1). Any other needs AXOSTEP_TOKEN.")
    void host(String value) {
        flags.put(Setting.HOST.key(), value);
    }

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port (default: 8080, or a free one).")
    void port(String value) {
        flags.put(Setting.PORT.key(), value);
    }

    @Option(
            names = "--transport",
            paramLabel = "queue|file|direct",
            description = "What lies between the stages (default: queue).")
    void transport(String value) {
        flags.put(Setting.TRANSPORT.key(), value);
    }

    @Option(names = "--stages", paramLabel = "LIST", description = "Run only these stages, or none (default: all).")
    void stages(String value) {
        flags.put(Setting.STAGES.key(), value);
    }

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "An Artemis broker to use in place of the embedded one.")
    void broker(String value) {
        flags.put(Setting.BROKER.key(), value);
    }

    @Override
    public Integer call() throws Exception {
        more.forEach(flags::putIfAbsent);
        Pipeline pipeline = Pipeline.load();
        Settings settings = home.settings(flags, pipeline);

        Service service = Service.start(settings, pipeline);
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            service.close();
                            // Java would exit with 143 after SIGTERM, which supervisors take for a failure.
                            Runtime.getRuntime().halt(Main.OK);
                        },
                        "drain"));
        terminal.out().println(greeting(settings, service));
        new CountDownLatch(1).await();
        return Main.OK;
    }

    private static String greeting(Settings settings, Service service) {
        List<String> lines = new ArrayList<>();
        if (settings.front()) {
            lines.add("Drop files in  " + settings.home().resolve("inbox"));
            lines.add("Results go to  " + settings.home().resolve("outbox"));
        }
        lines.add((settings.front() ? "Page and HTTP  " : "Health         ") + Tls.scheme(settings) + "://"
                + Ports.authority(settings.text(Setting.HOST), service.port()) + (settings.front() ? "/" : "/health"));
        service.brokerUrl().ifPresent(url -> lines.add("Broker         " + url));
        List<String> elsewhere = settings.allStages().stream()
                .filter(stage -> !settings.stages().contains(stage))
                .toList();
        if (!elsewhere.isEmpty()) {
            lines.add("Not run here   " + String.join(", ", elsewhere));
        }
        lines.add("AxoStep is ready, on the " + settings.text(Setting.TRANSPORT) + " transport. Ctrl-C stops it.");
        return String.join(System.lineSeparator(), lines);
    }
}
