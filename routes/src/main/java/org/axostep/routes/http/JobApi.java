package org.axostep.routes.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Flag;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.pdm.Reply;
import org.axostep.routes.pdm.Request;
import org.axostep.routes.stages.Results;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** {@code /convert} and {@code /jobs}. */
final class JobApi {
    private final Desk desk;
    private final JobStore store;
    private final Settings settings;

    JobApi(Desk desk, Settings settings) {
        this.desk = desk;
        this.settings = settings;
        store = desk.store();
    }

    /** A job as openapi.yaml describes it. */
    record JobView(
            String id,
            String name,
            String fileName,
            String folder,
            String source,
            String status,
            String time,
            @Nullable String finished,
            @Nullable String problem,
            List<String> files) {}

    private interface Action {
        void run(RoutingContext context) throws IOException;
    }

    void mount(Router router) {
        router.post("/convert").blockingHandler(handler(this::convert), false);
        router.post("/jobs")
                .blockingHandler(
                        handler(context -> Responses.json(context, 202, view(accept(context), Set.of()))), false);
        router.get("/jobs").blockingHandler(handler(this::list), false);
        router.get("/jobs/:id").blockingHandler(handler(this::status), false);
        router.get("/jobs/:id/files/:name").blockingHandler(handler(this::file), false);
    }

    private static Handler<RoutingContext> handler(Action action) {
        return context -> {
            try {
                action.run(context);
            } catch (Refusal refusal) {
                boolean large = refusal.problems().get(0).code().equals(ProblemCode.LIMIT_EXCEEDED.name());
                Responses.json(context, large ? 413 : 400, Results.refused(refusal));
            } catch (IOException e) {
                context.fail(e);
            }
        };
    }

    /** With {@code name}, the body is the file and the query holds its options. Without, the body is a JSON request. */
    private Ticket accept(RoutingContext context) throws IOException {
        Buffer buffer = context.body().buffer();
        byte[] body = buffer == null ? new byte[0] : buffer.getBytes();
        String name = null;
        ObjectNode options = JobOptions.none();
        for (Map.Entry<String, String> parameter : query(context)) {
            if (parameter.getKey().equals("name")) {
                name = parameter.getValue();
            } else {
                Flag.named(parameter.getKey())
                        .orElseThrow(() -> new Refusal(
                                ProblemCode.BAD_OPTIONS,
                                "There is no parameter '" + parameter.getKey() + "'. /openapi.yaml lists them."))
                        .addTo(options, parameter.getValue());
            }
        }
        if (name == null
                && !Objects.toString(context.get(WebServer.CONTENT_TYPE), "").contains("json")) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS,
                    "Name the file, as in ?name=part.dxf, or send a request as application/json.");
        }
        Submission given = name == null
                ? Request.read(body).submission()
                : new Submission(name, Blob.of(body), Map.of(), JobOptions.none());
        Ticket ticket = desk.accept(
                new Submission(
                        given.fileName(),
                        given.content(),
                        given.attachments(),
                        JobOptions.merge(given.options(), options)),
                "http");
        context.response().putHeader("Location", "/jobs/" + ticket.id());
        return ticket;
    }

    /** Curl sends a name's UTF-8 bytes unescaped, and a semicolon is no separator here. */
    private static List<Map.Entry<String, String>> query(RoutingContext context) {
        String query = new String(
                Objects.toString(context.request().query(), "").getBytes(StandardCharsets.ISO_8859_1), UTF_8);
        try {
            return Arrays.stream(query.split("&", -1))
                    .filter(pair -> !pair.isEmpty())
                    .map(pair -> pair.split("=", 2))
                    .map(pair -> Map.entry(
                            URLDecoder.decode(pair[0], UTF_8),
                            pair.length == 1 ? "" : URLDecoder.decode(pair[1], UTF_8)))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new Refusal(ProblemCode.BAD_OPTIONS, "The query has a bad escape. Write a per cent sign as %25.");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The handler answers its own faults.
    private void convert(RoutingContext context) throws IOException {
        Ticket ticket = accept(context);
        desk.whenFinished(ticket.id(), settings.duration(Setting.CONVERT_SECONDS))
                .thenRun(() -> context.vertx()
                        .executeBlocking(
                                () -> {
                                    handler(c -> answer(c, ticket)).handle(context);
                                    return true;
                                },
                                false)
                        .onFailure(context::fail));
    }

    private void answer(RoutingContext context, Ticket ticket) throws IOException {
        JobView job = view(ticket, Set.of());
        if (job.finished() == null) {
            Responses.error(context, 504, "There is no result yet. The job is kept: ask /jobs/" + ticket.id() + ".");
            return;
        }
        context.response().putHeader("AxoStep-Status", job.status());
        Map<String, Path> files = store.resultFiles(ticket.id());
        boolean solid = files.containsKey(ticket.name() + ".step");
        if (Objects.toString(context.request().getHeader("Accept"), "").strip().equals("application/json")) {
            Responses.json(context, solid ? 200 : 422, Reply.of(store, ticket));
        } else {
            String name = ticket.name() + (solid ? ".step" : Names.REPORT);
            Responses.file(context, solid ? 200 : 422, name, requireNonNull(files.get(name)));
        }
    }

    private void list(RoutingContext context) {
        Set<String> dead = desk.deadLetters().jobs();
        Responses.json(
                context,
                200,
                store.recent().stream()
                        .flatMap(id -> store.ticket(id).stream())
                        .map(ticket -> view(ticket, dead))
                        .toList());
    }

    private void status(RoutingContext context) {
        store.ticket(context.pathParam("id"))
                .ifPresentOrElse(
                        ticket -> Responses.json(
                                context, 200, view(ticket, desk.deadLetters().jobs())),
                        () -> Responses.error(context, 404, "There is no such job."));
    }

    private void file(RoutingContext context) throws IOException {
        String name = context.pathParam("name");
        Path file = store.resultFiles(context.pathParam("id")).get(name);
        if (file == null) {
            Responses.error(context, 404, "There is no such job, or it has no such file.");
        } else {
            Responses.file(context, 200, name, file);
        }
    }

    private JobView view(Ticket ticket, Set<String> dead) {
        Optional<JobStore.Outcome> outcome = store.outcome(ticket.id());
        return new JobView(
                ticket.id(),
                ticket.name(),
                ticket.fileName(),
                ticket.folder(),
                ticket.source(),
                outcome.map(o -> o.status().name().toLowerCase(Locale.ROOT))
                        .orElse(dead.contains(ticket.id()) ? "dead-letter" : "pending"),
                Instant.ofEpochMilli(ticket.accepted()).toString(),
                outcome.map(o -> Instant.ofEpochMilli(o.finished()).toString()).orElse(null),
                outcome.map(JobStore.Outcome::problem).orElse(null),
                outcome.map(JobStore.Outcome::files).orElse(List.of()));
    }
}
