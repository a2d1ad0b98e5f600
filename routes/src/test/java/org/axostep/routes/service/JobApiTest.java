package org.axostep.routes.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.before;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.json;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.zip;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.axostep.converters.Pipeline;
import org.axostep.routes.stages.Schemas;
import org.axostep.schemas.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a PDM system does over HTTP, on the default transport. */
class JobApiTest {
    private static final Set<String> HELD = ConcurrentHashMap.newKeySet();
    private static final Map<String, byte[]> POSTED = new ConcurrentHashMap<>();
    private static final List<String> FETCHED = new CopyOnWriteArrayList<>();

    private static Path vault;
    private static HttpServer server;
    private static String site;
    private static Running service;

    @BeforeAll
    static void start(@TempDir Path dir) throws Exception {
        vault = Files.createDirectories(dir.resolve("vault"));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/results", request -> {
            POSTED.put(
                    request.getRequestHeaders().getFirst("Idempotency-Key"),
                    request.getRequestBody().readAllBytes());
            request.sendResponseHeaders(204, -1);
            request.close();
        });
        server.createContext("/", request -> {
            String path = request.getRequestURI().getPath();
            FETCHED.add(path + " " + request.getRequestHeaders().getFirst("Authorization"));
            request.getResponseHeaders().add("Location", "/private/a.off");
            request.sendResponseHeaders(path.contains("moved") ? 302 : path.contains("busy") ? 503 : 200, 0);
            request.getResponseBody().write(box(0, 3));
            request.close();
        });
        server.start();
        site = "http://127.0.0.1:" + server.getAddress().getPort();
        Pipeline holding = Pipeline.with(before("read", message -> {
            while (HELD.contains(message.job().name())) {
                LockSupport.parkNanos(10_000_000);
            }
        }));
        service = Running.withDefaults(
                dir.resolve("home"),
                holding,
                "reference.roots=" + vault + ", " + site + "/files",
                "reference.token=t",
                "retry.attempts=2",
                "post.url=" + site + "/results");
    }

    @AfterAll
    static void stop() {
        service.close();
        server.stop(0);
    }

    private static HttpResponse<byte[]> ask(String path, Map<String, Object> request) throws Exception {
        return service.post(
                path,
                Json.write(request),
                "Content-Type",
                "application/json",
                "Accept",
                "application/json, text/plain, */*");
    }

    private static JsonNode byReference(Object reference) throws Exception {
        return json(ask("/convert", Map.of("reference", reference.toString())).body());
    }

    private static JsonNode awaitReply(String job) throws Exception {
        await("there is a reply", () -> service.get(job + "/reply").statusCode() == 200);
        return json(service.get(job + "/reply").body());
    }

    private static String location(HttpResponse<byte[]> answer) {
        return answer.headers().firstValue("Location").orElseThrow();
    }

    @Test
    void idsAndMetadataComeBackInTheReplyAndInThePostedResult() throws Exception {
        String metadata = "{\"item\":1.10,\"of\":[null,\"ñ\"]}";
        String request = "{\"requestId\": \"m/1\", \"correlationId\": \"c\", \"metadata\": " + metadata
                + ", \"fileName\": \"a.zip\", \"content\": \""
                + Base64.getEncoder()
                        .encodeToString(zip(
                                Map.of("a.off", box(0, 1), "a.job.json", bytes("{\"part\": {\"number\": \"N-1\"}}"))))
                + "\"}";
        byte[] reply = service.post(
                        "/convert", bytes(request), "Content-Type", "application/json", "Accept", "application/json")
                .body();
        String job = Schemas.check("/org/axostep/routes/reply.schema.json", reply)
                .get("job")
                .asText();
        await("the result is posted", () -> POSTED.containsKey(job));
        assertThat(POSTED.get(job))
                .isEqualTo(reply)
                .asString(UTF_8)
                .contains(
                        "\"requestId\":\"m/1\"",
                        "\"correlationId\":\"c\"",
                        metadata,
                        "\"fileName\":\"a.zip\"",
                        "\"partNumber\":\"N-1\"");
        assertThat(service.get("/jobs?requestId=m%2F1").body()).asString(UTF_8).contains(job, metadata);
        assertThat(json(service.get("/jobs?requestId=unknown").body())).isEmpty();
    }

    @Test
    void aRepeatedSubmissionIsOneJobAndAnotherFileUnderItsIdIsRefused() throws Exception {
        HttpResponse<byte[]> first = service.post("/jobs?name=a.off", box(0, 1), "Idempotency-Key", "k");
        HttpResponse<byte[]> again = service.post("/jobs?name=a.off&request-id=k", box(0, 1));
        assertThat(List.of(first.statusCode(), again.statusCode())).containsExactly(202, 200);
        assertThat(location(again)).isEqualTo(location(first));
        assertThat(json(ask("/convert", Map.of("requestId", "k", "fileName", "a.off", "content", box(0, 1)))
                        .body()))
                .isEqualTo(awaitReply(location(first)));
        assertThat(service.post("/jobs?name=a.off&request-id=k", box(0, 2)).statusCode())
                .isEqualTo(409);
    }

    @Test
    void aCancelledJobIsRejectedAndItsRetryTakesOverItsRequestId() throws Exception {
        HELD.add("slow");
        String job = location(service.post("/jobs?name=slow.off&request-id=slow", box(0, 1)));
        assertThat(service.get(job + "/reply").statusCode()).isEqualTo(202);
        assertThat(service.post(job + "/cancel", new byte[0]).statusCode()).isEqualTo(200);
        HELD.remove("slow");
        String retry = location(service.post(job + "/retry", new byte[0]));
        assertThat(awaitReply(retry).get("status").asText()).isEqualTo("converted");
        assertThat(awaitReply(job).at("/report/problems/0/code").asText()).isEqualTo("CANCELLED");
        assertThat("/jobs/"
                        + json(service.get("/jobs?requestId=slow").body())
                                .at("/0/id")
                                .asText())
                .isEqualTo(retry);
        for (String action : List.of("/cancel", "/retry")) {
            assertThat(service.post(retry + action, new byte[0]).statusCode()).isEqualTo(409);
        }
    }

    @Test
    void pagesFollowOneAnotherWhileJobsCome() throws Exception {
        for (int i = 0; i < 5; i++) {
            service.post("/jobs?name=empty.off", new byte[0]);
        }
        List<String> all = service.jobs().findValuesAsText("id");
        List<String> paged = new ArrayList<>();
        for (Optional<String> next = Optional.of("/jobs?limit=2"); next.isPresent(); ) {
            HttpResponse<byte[]> page = service.get(next.get());
            assertThat(json(page.body())).hasSizeBetween(1, 2);
            paged.addAll(json(page.body()).findValuesAsText("id"));
            service.post("/jobs?name=empty.off", new byte[0]);
            next = page.headers().firstValue("Link").map(link -> link.substring(1, link.indexOf('>')));
        }
        assertThat(paged).isEqualTo(all);
        assertThat(service.get("/jobs?limit=0").statusCode()).isEqualTo(400);
    }

    @Test
    void aReferenceBringsAnInputWithItsJobFileAndParts() throws Exception {
        put(vault.resolve("p/a b.off"), box(0, 1));
        put(vault.resolve("p/a b.job.json"), bytes("{\"units\": \"cm\"}"));
        put(
                vault.resolve("x.assembly.json"),
                bytes("{\"parts\": [{\"file\": \"p/a b.off\"}, {\"file\": \"p/a b.off\"}]}"));
        assertThat(byReference(vault.resolve("p/a b.off").toUri())
                        .at("/report/solutions/0/volume")
                        .asDouble())
                .isBetween(99_999.0, 100_001.0);
        assertThat(byReference(vault.resolve("x.assembly.json")).at("/report/clashes"))
                .hasSize(1);
        assertThat(byReference(site + "/files/b.off").at("/step/name").asText()).isEqualTo("b.step");
        assertThat(FETCHED).contains("/files/b.off Bearer t");
        assertThat(byReference(site + "/files/busy.off")
                        .at("/report/problems/0/message")
                        .asText())
                .contains("503");
        String job =
                "/jobs/" + byReference(vault.resolve("late.off")).get("job").asText();
        assertThat(awaitReply(job).at("/report/problems/0/code").asText()).isEqualTo("UNREADABLE_FILE");
        put(vault.resolve("late.off"), box(0, 1));
        assertThat(awaitReply(location(service.post(job + "/retry", new byte[0])))
                        .has("step"))
                .isTrue();
    }

    @Test
    void noReferenceLeadsOutOfTheRoots() throws Exception {
        Path outside = put(vault.resolveSibling("vault-2/a.off"), box(0, 1));
        for (Object reference : List.of(
                outside,
                vault + "/../vault-2/a.off",
                site + "/files-2/a.off",
                site + "/files/../private/a.off",
                site + "/files/%2e%2e/private/a.off")) {
            assertThat(byReference(reference).at("/problems/0/message").asText())
                    .as("%s", reference)
                    .contains("reference.roots");
        }
        assertThat(byReference(Files.createSymbolicLink(vault.resolve("link.off"), outside))
                        .at("/report/problems/0/message")
                        .asText())
                .contains("reference.roots");
        assertThat(byReference(site + "/files/moved.off")
                        .at("/report/problems/0/message")
                        .asText())
                .contains("302");
        assertThat(FETCHED).allMatch(path -> path.startsWith("/files/") && !path.contains("private"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "application/json, text/plain, */* | application/json",
                "Application/JSON; charset=utf-8 | application/json",
                "model/step;q=0.5, application/* | application/json",
                "*/* | model/step",
                "application/json;q=0.5, */* | model/step",
                "text/html, application/xml;q=0.9, */*;q=0.8 | model/step"
            })
    void theAnswerIsOfTheTypeThatTheClientPrefers(String accept, String type) throws Exception {
        assertThat(service.post("/convert?name=a.off&request-id=types", box(0, 1), "Accept", accept)
                        .headers()
                        .firstValue("Content-Type"))
                .contains(type);
    }
}
