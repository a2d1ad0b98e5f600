package org.axostep.routes.pdm;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.jobs.Delivery;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;
import org.axostep.schemas.Json;

/** Posts each result to the configured URL, as the JSON of a reply. */
public final class Poster implements Delivery {
    /** For connecting and again for the answer, so that a silent server does not hold a reply up for ever. */
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final JobStore store;
    private final HttpRequest.Builder request;

    public Poster(JobStore store, Settings settings) {
        this.store = store;
        request = HttpRequest.newBuilder(URI.create(settings.text(Setting.POST_URL)))
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json");
        settings.optional(Setting.POST_TOKEN).ifPresent(token -> request.header("Authorization", "Bearer " + token));
    }

    @Override
    public String name() {
        return "post";
    }

    @Override
    public void deliver(Ticket ticket) throws IOException, InterruptedException {
        HttpRequest post = request.copy()
                .header("Idempotency-Key", ticket.id())
                .POST(HttpRequest.BodyPublishers.ofByteArray(Json.write(Reply.of(store, ticket))))
                .build();
        int status = client.send(post, HttpResponse.BodyHandlers.discarding()).statusCode();
        if (status / 100 != 2) {
            throw new IOException("The server answered " + status + ".");
        }
    }
}
