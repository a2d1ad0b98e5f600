package org.axostep.routes.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Handler;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Controls;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.pdm.Intake;
import org.axostep.routes.pdm.Reply;
import org.axostep.routes.pdm.Request;
import org.axostep.routes.pdm.RequestEcho;
import org.axostep.routes.stages.Results;
import org.axostep.schemas.Json;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** {@code /convert} and {@code /jobs}. */
final class JobApi {
    /** Jobs in a listing that asks for no number. */
    private static final int USUAL_PAGE = 200;

    /** The most jobs in one listing, which bounds the work of one request. */
    private static final int LARGEST_PAGE = 1000;

    private final Desk desk;
    private final Intake intake;
    private final Controls controls;
    private final JobStore store;
    private final Settings settings;

    JobApi(Desk desk, Intake intake, Controls controls, Settings settings) {
        this.desk = desk;
        this.intake = intake;
        this.controls = controls;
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
            List<String> files,
            @Nullable String requestId,
            @Nullable String correlationId,
            @JsonRawValue @Nullable String metadata,
            @Nullable String retriedAs) {}

    private interface Action {
        void run(RoutingContext context) throws IOException;
    }

    private interface JobAction {
        void run(RoutingContext context, Ticket ticket) throws IOException;
    }

    void mount(Router router) {
        router.post("/convert").blockingHandler(handler(context -> accept(context, this::convert)), false);
        router.post("/jobs").blockingHandler(handler(context -> accept(context, this::submitted)), false);
        router.post("/jobs/:id/cancel").blockingHandler(onJob(this::cancel), false);
        router.post("/jobs/:id/retry").blockingHandler(onJob(this::retry), false);
        WebServer.read(router, "/jobs").blockingHandler(handler(this::list), false);
        WebServer.read(router, "/jobs/:id")
                .blockingHandler(onJob((context, ticket) -> show(context, 200, ticket)), false);
        WebServer.read(router, "/jobs/:id/reply").blockingHandler(onJob(this::reply), false);
        WebServer.read(router, "/jobs/:id/files/:name").blockingHandler(onJob(this::file), false);
    }

    private Handler<RoutingContext> onJob(JobAction action) {
        return handler(context -> {
            Optional<Ticket> ticket = store.ticket(context.pathParam("id"));
            if (ticket.isPresent()) {
                action.run(context, ticket.get());
            } else {
                Responses.error(context, 404, "There is no such job.");
            }
        });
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

    private interface Answer {
        void give(RoutingContext context, Intake.Taken taken, Ticket.Sender sender);
    }

    private void accept(RoutingContext context, Answer answer) throws IOException {
        Request request = Posted.read(context);
        RequestEcho labels = request.labels();
        String digest = labels.requestId() == null ? "" : Intake.digest(request.submission());
        Ticket.Sender sender = new Ticket.Sender(
                null, labels.correlationId(), labels.requestId(), digest, labels.metadata(), null, null, null);
        Intake.Taken taken = intake.take(request.submission(), sender, "http", labels.requestId());
        context.response().putHeader("Location", "/jobs/" + taken.ticket().id());
        if (taken.kind() == Intake.Kind.CONFLICT) {
            Responses.json(context, 409, Results.refused(Intake.conflict(labels.requestId())));
        } else {
            answer.give(context, taken, sender);
        }
    }

    private void submitted(RoutingContext context, Intake.Taken taken, Ticket.Sender sender) {
        show(context, taken.kind() == Intake.Kind.NEW ? 202 : 200, taken.ticket());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The handler answers its own faults.
    private void convert(RoutingContext context, Intake.Taken taken, Ticket.Sender sender) {
        desk.whenFinished(taken.ticket().id(), settings.duration(Setting.CONVERT_SECONDS))
                .thenRun(() -> context.vertx()
                        .executeBlocking(
                                () -> {
                                    handler(c -> converted(c, taken.ticket(), sender))
                                            .handle(context);
                                    return true;
                                },
                                false)
                        .onFailure(context::fail));
    }

    private void converted(RoutingContext context, Ticket ticket, Ticket.Sender sender) throws IOException {
        if (!store.hasEnded(ticket.id())) {
            Responses.error(context, 504, "There is no result yet. The job is kept: ask /jobs/" + ticket.id() + ".");
            return;
        }
        putOutcome(context, ticket);
        Map<String, Path> files = store.resultFiles(ticket.id());
        boolean solid = files.containsKey(ticket.name() + ".step");
        if (Posted.prefersJson(context)) {
            Responses.json(context, solid ? 200 : 422, Reply.of(store, ticket, sender));
        } else {
            String name = ticket.name() + (solid ? ".step" : Names.REPORT);
            Responses.file(context, solid ? 200 : 422, name, requireNonNull(files.get(name)));
        }
    }

    private void reply(RoutingContext context, Ticket ticket) throws IOException {
        if (store.hasEnded(ticket.id())) {
            putOutcome(context, ticket);
            Responses.json(context, 200, Reply.of(store, ticket));
        } else {
            show(context, 202, ticket);
        }
    }

    private void putOutcome(RoutingContext context, Ticket ticket) throws IOException {
        Path report = requireNonNull(store.resultFiles(ticket.id()).get(ticket.name() + Names.REPORT));
        context.response()
                .putHeader("AxoStep-Review", Reply.reviewCodes(Json.read(Files.readAllBytes(report), JsonNode.class)));
        JobStore.Outcome outcome = store.outcome(ticket.id()).orElseThrow();
        context.response().putHeader("AxoStep-Status", outcome.status().name().toLowerCase(Locale.ROOT));
    }

    private void cancel(RoutingContext context, Ticket ticket) throws IOException {
        if (controls.cancel(ticket)) {
            show(context, 200, ticket);
        } else {
            Responses.error(context, 409, "The job has its result already.");
        }
    }

    private void retry(RoutingContext context, Ticket ticket) throws IOException {
        Optional<Ticket> again = controls.retry(ticket);
        if (again.isPresent()) {
            context.response().putHeader("Location", "/jobs/" + again.get().id());
            show(context, 202, again.get());
        } else {
            Responses.error(
                    context, 409, "There is nothing to try again: the job gave a solid, or never had its input.");
        }
    }

    private void list(RoutingContext context) {
        Map<String, String> query = new HashMap<>();
        Posted.query(context).forEach(parameter -> query.put(parameter.getKey(), parameter.getValue()));
        String requestId = query.getOrDefault("requestId", query.get("request-id"));
        Stream<Ticket> tickets = requestId != null
                ? intake.find(requestId).stream()
                : page(context, query.get("before"), query.getOrDefault("limit", "" + USUAL_PAGE)).stream()
                        .flatMap(id -> store.ticket(id).stream());
        Set<String> dead = desk.deadLetters().jobs();
        Responses.json(context, 200, tickets.map(ticket -> view(ticket, dead)).toList());
    }

    /** A page starts after a job and not at a count, so jobs that come meanwhile do not shift it. */
    private List<String> page(RoutingContext context, @Nullable String before, String limit) {
        int size = limit.matches("\\d{1,4}") ? Integer.parseInt(limit) : 0;
        if (size < 1 || size > LARGEST_PAGE) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS, "'limit' must be a whole number from 1 to " + LARGEST_PAGE + ".");
        }
        if (before != null && store.ticket(before).isEmpty()) {
            throw new Refusal(ProblemCode.BAD_OPTIONS, "'before' must be the id of a job that is still kept.");
        }
        List<String> ids = store.page(before, size + 1);
        if (ids.size() <= size) {
            return ids;
        }
        context.response()
                .putHeader("Link", "</jobs?limit=" + size + "&before=" + ids.get(size - 1) + ">; rel=\"next\"");
        return ids.subList(0, size);
    }

    private void show(RoutingContext context, int status, Ticket ticket) {
        Responses.json(context, status, view(ticket, desk.deadLetters().jobs()));
    }

    private void file(RoutingContext context, Ticket ticket) throws IOException {
        String name = context.pathParam("name");
        Path file = store.resultFiles(ticket.id()).get(name);
        if (file == null) {
            Responses.error(context, 404, "The job has no such file.");
        } else {
            Responses.file(context, 200, name, file);
        }
    }

    private JobView view(Ticket ticket, Set<String> dead) {
        Optional<JobStore.Outcome> outcome = store.outcome(ticket.id());
        Optional<Ticket.Sender> sender = Optional.ofNullable(ticket.sender());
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
                outcome.map(JobStore.Outcome::files).orElse(List.of()),
                sender.map(Ticket.Sender::requestId).orElse(null),
                sender.map(Ticket.Sender::correlationId).orElse(null),
                sender.map(Ticket.Sender::metadata).orElse(null),
                store.retriedAs(ticket.id()).map(Ticket::id).orElse(null));
    }
}
