package org.axostep.routes.service;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.http.WebServer;
import org.axostep.routes.inbox.Inbox;
import org.axostep.routes.inbox.PickupRoute;
import org.axostep.routes.inbox.Uploads;
import org.axostep.routes.jobs.Carrier;
import org.axostep.routes.jobs.Controls;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.References;
import org.axostep.routes.outbox.EndpointDelivery;
import org.axostep.routes.outbox.Outbox;
import org.axostep.routes.outbox.Retention;
import org.axostep.routes.pdm.Intake;
import org.axostep.routes.pdm.Poster;
import org.axostep.routes.pdm.Replies;
import org.axostep.routes.pdm.RequestRoute;
import org.axostep.routes.transport.Broker;
import org.axostep.routes.transport.BrokerMark;
import org.axostep.routes.transport.Wire;
import org.axostep.schemas.Message;
import org.jspecify.annotations.Nullable;

/** The ways in and out: the inbox, the request queue, remote folders and routes, all around one desk. */
final class Front {
    /** Short beside the wait for a copy to end, so that it adds little to the time from drop to result. */
    private static final long INBOX_POLL_MILLIS = 50;

    /** Soon enough for a person who has asked for a replay. */
    private static final long REPLAY_POLL_MILLIS = 500;

    /** Seldom, since each look is a round trip to the broker and a lost store is rare. */
    private static final long MARK_POLL_MILLIS = 2000;

    private static final String WATCHING = "Watching the inbox";
    private static final String REMOVING = "Removing old results";

    private final Settings settings;
    private final CamelContext camel;
    private final Desk desk;
    private final Controls controls;
    private final Intake intake;
    private final Outbox outbox;
    private final Inbox inbox;
    private final Chores chores = new Chores();
    private final List<String> intakeRoutes = new ArrayList<>();
    private @Nullable PickupRoute pickup;
    private @Nullable BrokerMark mark;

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
        desk = new Desk(settings, store, new Marked(wire), meters);
        controls = new Controls(desk, wire);
        intake = new Intake(desk, new References(settings));
        outbox = new Outbox(settings.home(), store);
        Uploads uploads = new Uploads(settings.home());
        desk.discardUnaccepted();
        inbox = new Inbox(settings, desk, outbox, uploads);
        desk.add(outbox);
        settings.optional(Setting.DELIVER_ENDPOINT)
                .ifPresent(uri -> desk.add(new EndpointDelivery(store, template, uri)));
        settings.optional(Setting.POST_URL).ifPresent(url -> desk.add(new Poster(store, settings)));
        if (broker != null) {
            Replies replies = new Replies(store, broker, settings.retention());
            replies.steps().forEach(desk::add);
            camel.addRoutes(new RequestRoute(desk, intake, replies, settings.maxBytes()));
            intakeRoutes.addAll(RequestRoute.IDS);
            if (settings.usesQueues()) {
                mark = new BrokerMark(broker, settings.home(), store.homeId(), controls::sendAllAgain);
            }
        }
        if (settings.optional(Setting.PICKUP_ENDPOINT).isPresent()) {
            pickup = new PickupRoute(settings, store, uploads);
            camel.addRoutes(pickup);
            intakeRoutes.add(PickupRoute.ID);
        }
        camel.addRoutes(new OwnRoutes(settings.home(), desk, outbox));
    }

    Desk desk() {
        return desk;
    }

    void serve(WebServer web) {
        web.serveJobs(desk, intake, controls);
    }

    /** Call it once the routes run. */
    void start() {
        desk.resume();
        chores.repeat(WATCHING, INBOX_POLL_MILLIS, () -> inbox.poll(chores::running));
        chores.repeat("Replaying dead letters", REPLAY_POLL_MILLIS, controls::replay);
        if (mark != null) {
            chores.repeat("Checking that the broker has this home's jobs", MARK_POLL_MILLIS, mark::check);
        }
        Retention retention = new Retention(desk, controls, outbox);
        settings.retention()
                .ifPresent(age -> chores.repeat(
                        REMOVING,
                        Math.min(age.toMillis(), Duration.ofHours(1).toMillis()),
                        () -> retention.removeOlderThan(age)));
    }

    /** The parts that are failing at present. */
    Set<String> faults() {
        Set<String> faults = new TreeSet<>(desk.failing());
        if (inbox.isStuck() || chores.isFailing(WATCHING)) {
            faults.add("inbox");
        }
        if (pickup != null && pickup.isFailing()) {
            faults.add("pickup");
        }
        if (chores.isFailing(REMOVING)) {
            faults.add("retention");
        }
        return faults;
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

    /** Sees that the broker has its mark before the first job, which would otherwise count as lost and be sent twice. */
    private final class Marked implements Carrier {
        private final Wire wire;

        Marked(Wire wire) {
            this.wire = wire;
        }

        @Override
        public void send(Message message) {
            try {
                if (mark != null && !mark.wasChecked()) {
                    mark.check();
                }
            } catch (JMSException | IOException e) {
                // Its chore reports that. If the broker is away, sending fails too.
            }
            wire.send(message);
        }

        @Override
        public void resend(String step, byte[] message) {
            wire.resend(step, message);
        }
    }
}
