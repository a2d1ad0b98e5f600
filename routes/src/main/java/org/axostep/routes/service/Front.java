package org.axostep.routes.service;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.inbox.Inbox;
import org.axostep.routes.inbox.PickupRoute;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.EndpointDelivery;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Outbox;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.pdm.Poster;
import org.axostep.routes.pdm.Replies;
import org.axostep.routes.pdm.RequestRoute;
import org.axostep.routes.transport.Broker;
import org.axostep.routes.transport.Wire;
import org.axostep.schemas.Blob;
import org.jspecify.annotations.Nullable;

/** The ways in and out: the inbox, the request queue, remote folders and routes, all around one desk. */
final class Front {

    private static final long INBOX_POLL_MILLIS = 50;
    private static final long REPLAY_POLL_MILLIS = 500;

    private final Settings settings;
    private final CamelContext camel;
    private final Desk desk;
    private final Outbox outbox;
    private final Inbox inbox;
    private final Chores chores = new Chores();
    private final List<String> intakeRoutes = new ArrayList<>();

    Front(
            Settings settings,
            CamelContext camel,
            ProducerTemplate template,
            Wire wire,
            @Nullable Broker broker,
            MeterRegistry meters)
            throws Exception {
        this.settings = settings;
        this.camel = camel;
        JobStore store = new JobStore(settings.home());
        desk = new Desk(settings, store, wire, meters);
        inbox = new Inbox(settings, desk);
        outbox = new Outbox(settings.home(), store);
        desk.add(outbox);
        settings.optional(Setting.DELIVER_ENDPOINT)
                .ifPresent(uri -> desk.add(new EndpointDelivery(store, template, uri)));
        settings.optional(Setting.POST_URL).ifPresent(url -> desk.add(new Poster(store, settings)));
        if (broker != null) {
            Replies replies = new Replies(store, broker);
            desk.add(replies);
            addIntake(RequestRoute.ID, new RequestRoute(desk, broker, replies, settings.maxBytes()));
        }
        if (settings.optional(Setting.PICKUP_ENDPOINT).isPresent()) {
            addIntake(PickupRoute.ID, new PickupRoute(settings));
        }
        RouteBuilder.addRoutes(
                camel, routes -> routes.from("direct:submit").routeId("submit").process(this::submit));
        desk.discardUnaccepted();
    }

    Desk desk() {
        return desk;
    }

    /** Call it once the routes run. */
    void start() {
        desk.resume();
        chores.repeat("Watching the inbox", INBOX_POLL_MILLIS, () -> inbox.poll(chores::running));
        chores.repeat("Replaying dead letters", REPLAY_POLL_MILLIS, desk::replay);
        if (settings.optional(Setting.RETENTION_DAYS).isPresent()) {
            Duration age = settings.duration(Setting.RETENTION_DAYS);
            chores.repeat(
                    "Removing old results",
                    Math.min(age.toMillis(), Duration.ofHours(1).toMillis()),
                    () -> outbox.removeOlderThan(age, desk.deadLetters()));
        }
    }

    void stopTaking() throws Exception {
        chores.close();
        for (String route : intakeRoutes) {
            camel.getRouteController().stopRoute(route);
        }
    }

    void stop() throws InterruptedException {
        chores.close();
        desk.stop();
    }

    private void addIntake(String id, RouteBuilder route) throws Exception {
        camel.addRoutes(route);
        intakeRoutes.add(id);
    }

    /** For routes in YAML: the body is the file, the header {@code name} or the file component names it, and the answer is the job's id. */
    private void submit(Exchange exchange) throws Exception {
        org.apache.camel.Message in = exchange.getMessage();
        Object name = in.getHeader("name", () -> in.getHeader(Exchange.FILE_NAME_ONLY, ""));
        Submission submission = new Submission(
                String.valueOf(name), Blob.of(in.getMandatoryBody(byte[].class)), Map.of(), JobOptions.none());
        in.setBody(desk.accept(submission, "route").id());
    }
}
