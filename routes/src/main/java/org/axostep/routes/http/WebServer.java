package org.axostep.routes.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.axostep.routes.config.Ports;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.config.Tls;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.jobs.Controls;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.pdm.Intake;
import org.axostep.routes.pdm.Request;
import org.axostep.routes.stages.Results;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Health and metrics for every process and, for a front, the jobs and the page. */
public final class WebServer {
    /** The key under which a request's own content type is kept. */
    static final String CONTENT_TYPE = "contentType";

    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

    /** The port that is tried first if none is set. */
    private static final int USUAL_PORT = 8080;

    /** How long a silent connection stays open beyond the time that a request may wait for its conversion. */
    private static final int IDLE_SECONDS = 60;

    private final Settings settings;
    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setWorkerPoolSize(8)
            .setMaxWorkerExecuteTime(Long.MAX_VALUE)
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private final Router router = Router.router(vertx);
    private final BodyHandler bodies;
    private volatile boolean taking;

    /** {@code health} names the parts that are failing. The process is down without its broker or with a full disk. */
    public WebServer(Settings settings, Supplier<Set<String>> health, Supplier<String> metrics) throws IOException {
        this.settings = settings;
        router.route().handler(new Guard(settings.text(Setting.TOKEN)));
        bodies = BodyHandler.create(false).setBodyLimit(Request.encodedSize(settings.maxBytes()));
        router.route().handler(this::readBody);
        read(router, "/health")
                .blockingHandler(context -> health(context, health.get(), Set.of("broker", "disk")), false);
        // A front accepts jobs without the broker, and sends them on once it is back.
        Set<String> needed = settings.front() ? Set.of("disk") : Set.of("broker", "disk");
        read(router, "/ready").blockingHandler(context -> health(context, health.get(), needed), false);
        read(router, "/metrics")
                .blockingHandler(
                        context -> Responses.send(
                                context,
                                200,
                                "text/plain; version=0.0.4; charset=utf-8",
                                metrics.get().getBytes(UTF_8)),
                        false);
        for (String name : List.of("openapi.yaml", "request.schema.json", "reply.schema.json")) {
            try (InputStream in =
                    requireNonNull(WebServer.class.getResourceAsStream("/org/axostep/routes/" + name), name)) {
                byte[] bytes = in.readAllBytes();
                read(router, "/" + name)
                        .handler(c -> Responses.send(
                                c, 200, name.endsWith("json") ? "application/json" : "application/yaml", bytes));
            }
        }
        router.errorHandler(
                400,
                context ->
                        Responses.error(context, 400, "The request is not valid HTTP, or its URL has a bad escape."));
        router.errorHandler(
                404,
                context -> Responses.error(context, 404, "There is nothing here. /openapi.yaml lists what there is."));
        router.errorHandler(
                405,
                context -> Responses.error(
                        context, 405, "This method is not taken here. /openapi.yaml lists those that are."));
        router.errorHandler(413, this::tooLarge);
        router.errorHandler(500, context -> {
            LOG.error("{} {} failed", context.request().method(), context.normalizedPath(), context.failure());
            Responses.error(context, 500, "The service failed. Its log says why.");
        });
    }

    /** Adds {@code /convert} and {@code /jobs}. */
    public void serveJobs(Desk desk, Intake intake, Controls controls) {
        new JobApi(desk, intake, controls, settings).mount(router);
    }

    /** For further routes, which come after the token and origin checks and, for POST, find the body read. */
    public Router router() {
        return router;
    }

    /** Starts to listen, and gives the port. Workers take any free one unless told, so that many can run on one machine. */
    public int listen() throws IOException {
        int port = Ports.free(settings, Setting.HOST, Setting.PORT, settings.front() ? USUAL_PORT : 0);
        int idle =
                IDLE_SECONDS + (int) settings.duration(Setting.CONVERT_SECONDS).toSeconds();
        HttpServerOptions options =
                new HttpServerOptions().setHttp2ClearTextEnabled(false).setIdleTimeout(idle);
        Tls.keys(settings).ifPresent(keys -> options.setSsl(true).setKeyCertOptions(KeyCertOptions.wrap(keys)));
        taking = true;
        return vertx.createHttpServer(options)
                .requestHandler(router)
                .listen(port, settings.text(Setting.HOST))
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
    }

    /** From now on, answers but takes no more work. */
    public void drain() {
        taking = false;
    }

    public void stop() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    /** A route for GET and HEAD. */
    static Route read(Router router, String path) {
        return router.get(path).method(HttpMethod.HEAD);
    }

    private void readBody(RoutingContext context) {
        String type = Objects.toString(context.request().getHeader("Content-Type"), "")
                .toLowerCase(Locale.ROOT);
        String length = Objects.toString(context.request().getHeader("Content-Length"), "");
        if (!context.request().method().equals(HttpMethod.POST)) {
            context.next();
        } else if (!taking) {
            Responses.error(context, 503, "The service is stopping.");
        } else if (type.startsWith("multipart/")) {
            Responses.error(context, 415, "Send the file itself as the body, as in curl --data-binary @part.dxf.");
        } else if (!type.contains("json")
                && length.matches("\\d{1,18}")
                && Long.parseLong(length) > settings.maxBytes()) {
            tooLarge(context);
        } else {
            // Curl calls any body a form, which Vert.x would try to decode.
            context.put(CONTENT_TYPE, type).request().headers().remove("Content-Type");
            bodies.handle(context);
        }
    }

    private void tooLarge(RoutingContext context) {
        Responses.json(context, 413, Results.refused(Inputs.tooLarge("The body", settings.maxBytes())));
    }

    private void health(RoutingContext context, Set<String> faults, Set<String> needed) {
        boolean down = !taking || needed.stream().anyMatch(faults::contains);
        // Anyone may ask, so the causes are left to the log.
        Responses.json(
                context, down ? 503 : 200, new Health(down ? "DOWN" : faults.isEmpty() ? "UP" : "DEGRADED", faults));
    }

    record Health(String status, Set<String> failing) {}
}
