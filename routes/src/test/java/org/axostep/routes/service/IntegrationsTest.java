package org.axostep.routes.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.json;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.report;
import static org.axostep.routes.Fixtures.volume;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.axostep.routes.cli.Cli;
import org.axostep.routes.files.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntegrationsTest {
    @TempDir
    Path dir;

    @Test
    void filesArePickedUpFromAndDeliveredToSftp() throws Exception {
        Path remote = dir.resolve("remote");
        put(remote.resolve("in/sub/${a}.off"), box(0, 1));
        put(remote.resolve("in/sub/${a}.job.json"), bytes("{\"units\": \"cm\"}"));
        try (Sftp sftp = Sftp.serve(remote, dir.resolve("known_hosts"))) {
            try (Running service = Running.start(
                    dir.resolve("home"), "pickup.endpoint=" + sftp.uri("in"), "deliver.endpoint=" + sftp.uri("out"))) {
                await(
                        "the job file is used",
                        () -> Files.exists(remote.resolve("out/sub/_{a}.report.json"))
                                && volume(remote.resolve("out/sub/_{a}.report.json")) == 100_000);
                service.awaitIdle();
                assertThat(remote.resolve("out/sub/_{a}.step")).hasSameBinaryContentAs(service.out("sub/${a}.step"));
                await(
                        "the remote input is gone",
                        () -> Disk.list(remote.resolve("in/sub")).isEmpty());
                sftp.close();
                await("health tells", () -> service.failing().contains("pickup"));
            }
        }
    }

    @Test
    void resultsArePostedWithRetriesAndCanBeReplayed() throws Exception {
        List<String> keys = new CopyOnWriteArrayList<>();
        AtomicReference<byte[]> body = new AtomicReference<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/results", request -> {
            body.set(request.getRequestBody().readAllBytes());
            keys.add(request.getRequestHeaders().getFirst("Idempotency-Key") + " "
                    + request.getRequestHeaders().getFirst("Authorization"));
            request.sendResponseHeaders(keys.size() <= 3 ? 503 : 204, -1);
            request.close();
        });
        receiver.start();
        try (Running service = Running.start(
                dir,
                "retry.attempts=2",
                "post.token=t",
                "post.url=http://127.0.0.1:" + receiver.getAddress().getPort() + "/results")) {
            service.drop("a.off", box(0, 1));
            report(service.out("a.report.json"));
            service.awaitIdle();
            assertThat(Cli.run("dead-letters", "replay", "--home", dir).out()).contains("post", "503");
            await("the post is taken", () -> keys.size() == 4);
            assertThat(keys).containsOnly(service.jobs().at("/0/id").asText() + " Bearer t");
            assertThat(service.out("a.step"))
                    .hasBinaryContent(json(body.get()).at("/step/content").binaryValue());
        } finally {
            receiver.stop(0);
        }
    }
}
