package org.axostep.routes.service;

import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.Pipeline;
import org.axostep.routes.files.Disk;

/** A service in this process, on free ports and with short waits. */
record Running(Service service, Path home) implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** On the direct transport with no broker, unless the settings, each {@code key=value}, say otherwise. */
    static Running start(Path home, Pipeline pipeline, String... settings) throws Exception {
        Map<String, String> all = new HashMap<>(Map.of(
                "home",
                home.toString(),
                "port",
                "0",
                "broker.port",
                "0",
                "transport",
                "direct",
                "broker",
                "none",
                "inbox.settle.seconds",
                "0.2",
                "inbox.stall.seconds",
                "0.6",
                "retry.seconds",
                "0.02",
                "concurrency",
                "2"));
        return start(all, home, pipeline, settings);
    }

    /** With the settings of a plain {@code axostep serve}, but for its ports and those given. */
    static Running withDefaults(Path home, Pipeline pipeline, String... settings) throws Exception {
        return start(
                new HashMap<>(Map.of("home", home.toString(), "port", "0", "broker.port", "0")),
                home,
                pipeline,
                settings);
    }

    static Running withDefaults(Path home, String... settings) throws Exception {
        return withDefaults(home, Pipeline.with(), settings);
    }

    private static Running start(Map<String, String> all, Path home, Pipeline pipeline, String... settings)
            throws Exception {
        for (String setting : settings) {
            all.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return new Running(Service.start(all, pipeline), home);
    }

    static Running start(Path home, String... settings) throws Exception {
        return start(home, Pipeline.with(), settings);
    }

    void drop(String path, byte[] content) throws IOException {
        Path file = home.resolve("inbox").resolve(path);
        Files.createDirectories(file.getParent());
        Disk.write(file, content);
    }

    Path out(String path) {
        return home.resolve("outbox").resolve(path);
    }

    int brokerPort() {
        return URI.create(service.brokerUrl().orElseThrow()).getPort();
    }

    HttpResponse<byte[]> get(String path, String... headers) throws Exception {
        return send(request(path, headers));
    }

    HttpResponse<byte[]> post(String path, byte[] body, String... headers) throws Exception {
        return send(request(path, headers).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    JsonNode jobs() throws Exception {
        return json(get("/jobs").body());
    }

    /** What {@code /health} says is failing. */
    List<String> failing() throws Exception {
        return json(get("/health").body())
                .get("failing")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    boolean hasPendingJobs(String name) throws Exception {
        return jobs().valueStream()
                .anyMatch(job -> job.get("name").asText().equals(name)
                        && Files.exists(
                                home.resolve("state/open/" + job.get("id").asText())));
    }

    void awaitIdle() throws Exception {
        await("no job is open", () -> Disk.list(home.resolve("state/open")).isEmpty());
    }

    private HttpRequest.Builder request(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + service.port() + path));
        return headers.length == 0 ? request : request.headers(headers);
    }

    private static HttpResponse<byte[]> send(HttpRequest.Builder request) throws Exception {
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    @Override
    public void close() {
        service.close();
    }
}
