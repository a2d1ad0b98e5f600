package org.axostep.routes.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.SAMPLES;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.drawing;
import static org.axostep.routes.Fixtures.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.axostep.routes.stages.Schemas;
import org.axostep.schemas.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpTest {
    private static Running service;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        service = Running.start(home, "max.megabytes=1");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void convertAnswersWithTheStepFileOrTheReport() throws Exception {
        HttpResponse<byte[]> good = service.post(
                "/convert?name=a%22b.dxf&part-number=N-7",
                drawing(), "Content-Type", "application/x-www-form-urlencoded");
        assertThat(good.body()).asString(UTF_8).startsWith("ISO-10303-21;").contains("'N-7'");
        assertThat(good.headers().firstValue("AxoStep-Status")).contains("converted");
        assertThat(good.headers().firstValue("Content-Disposition").orElseThrow())
                .contains("filename=\"a_b.step\"", "a%22b.step");
        HttpResponse<byte[]> bad = service.post("/convert?name=a.dxf", new byte[0]);
        assertThat(bad.statusCode()).isEqualTo(422);
        assertThat(json(bad.body()).at("/problems/0/code").asText()).isEqualTo("EMPTY_INPUT");
        assertThat(service.get("/metrics").body())
                .asString(UTF_8)
                .contains("axostep_stage_seconds_count{outcome=\"passed\",stage=\"lift\"} 1", "axostep_jobs_total");
    }

    @Test
    void aJobHasItsStatusAndFiles() throws Exception {
        HttpResponse<byte[]> accepted = service.post("/jobs?name=cut.off&plane=z%3D1", box(0, 2));
        assertThat(accepted.statusCode()).isEqualTo(202);
        String job = accepted.headers().firstValue("Location").orElseThrow();
        await("the job ends", () -> json(service.get(job).body()).has("finished"));
        assertThat(json(service.get(job).body()).get("files"))
                .extracting(JsonNode::asText)
                .contains("cut.section1.svg")
                .endsWith("cut.report.json");
        assertThat(service.get(job + "/files/cut.section1.above.step").body())
                .asString(UTF_8)
                .contains("MANIFOLD_SOLID_BREP");
        assertThat(service.jobs().at("/0/name").asText()).isEqualTo("cut");
        for (String path : List.of(job + "/files/..%2Fjob.json", "/jobs/..%2Fstate", "/jobs/none", "/nothing")) {
            assertThat(service.get(path).statusCode()).as(path).isEqualTo(404);
        }
    }

    @Test
    void aJsonRequestCarriesAnAssemblyWithItsParts() throws Exception {
        byte[] request = Json.write(Map.of(
                "fileName",
                "x.assembly.json",
                "content",
                bytes("{\"parts\": [{\"file\": \"p/a.off\"}, {\"file\": \"p/a.off\"}]}"),
                "attachments",
                Map.of("p/a.off", box(0, 1))));
        byte[] reply = service.post(
                        "/convert", request, "Content-Type", "application/json", "Accept", "application/json")
                .body();
        assertThat(Schemas.check("/org/axostep/routes/reply.schema.json", reply)
                        .at("/report/clashes/0/state")
                        .asText())
                .isEqualTo("interfering");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "?name=..%2Fa.dxf",
                "?name=a%0D%0A.dxf",
                "?name=..",
                "?name=a.dxf&units=yd",
                "?name=a.dxf&unit=mm"
            })
    void badParametersMakeNoJob(String query) throws Exception {
        int before = service.jobs().size();
        assertThat(service.post("/convert" + query, box(0, 1)).statusCode()).isEqualTo(400);
        assertThat(service.jobs()).hasSize(before);
    }

    @Test
    void otherSitesAndLargeBodiesAreTurnedAway() throws Exception {
        assertThat(service.post("/jobs?name=a.off", box(0, 1), "Origin", "https://other.example")
                        .statusCode())
                .isEqualTo(403);
        assertThat(service.get(
                                "/jobs",
                                "Origin",
                                "http://127.0.0.1:" + service.service().port())
                        .statusCode())
                .isEqualTo(200);
        assertThat(statusLine("GET /jobs HTTP/1.1\r\nHost: localhost.other.example"))
                .contains("403");
        assertThat(statusLine("POST /convert?name=a.dxf HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1048577"))
                .contains("413");
        assertThat(
                        statusLine(
                                "POST /preview HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 2000000"))
                .contains("413");
    }

    @Test
    void headIsAnsweredAndNoReferenceIsAllowedUnlessItsRootIsSet() throws Exception {
        for (String path : List.of("/health", "/ready", "/jobs")) {
            assertThat(statusLine("HEAD " + path + " HTTP/1.1\r\nHost: localhost"))
                    .contains("200");
        }
        byte[] request =
                Json.write(Map.of("reference", SAMPLES.resolve("bracket.dxf").toString()));
        assertThat(service.post("/jobs", request, "Content-Type", "application/json")
                        .body())
                .asString(UTF_8)
                .contains("reference.roots");
    }

    @Test
    void aTokenGuardsAllButHealthAndThePagesFiles(@TempDir Path home) throws Exception {
        try (Running guarded = Running.start(home, "token=sesame")) {
            for (String path : List.of("/jobs", "/metrics", "/openapi.yaml", "/page/../jobs", "/page/%2e%2e/jobs")) {
                assertThat(guarded.get(path, "Authorization", "Bearer wrong").statusCode())
                        .as(path)
                        .isEqualTo(401);
                assertThat(guarded.get(path, "Authorization", "Bearer sesame").statusCode())
                        .as(path)
                        .isEqualTo(200);
            }
            assertThat(guarded.post("/preview", new byte[0]).statusCode()).isEqualTo(401);
            assertThat(guarded.get("/health").statusCode()).isEqualTo(200);
        }
    }

    private static String statusLine(String head) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), service.service().port())) {
            socket.getOutputStream().write(bytes(head + "\r\n\r\n"));
            return new String(socket.getInputStream().readNBytes(12), UTF_8);
        }
    }
}
