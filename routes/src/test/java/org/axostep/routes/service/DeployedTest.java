package org.axostep.routes.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.before;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.drawing;
import static org.axostep.routes.Fixtures.json;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.replacing;
import static org.axostep.routes.Fixtures.report;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQJMSContext;
import org.apache.activemq.artemis.jms.client.ActiveMQSession;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;
import org.axostep.converters.Pipeline;
import org.axostep.routes.files.Disk;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Brokers, fronts and workers apart, over TCP and with credentials, as deploy/ sets them up. */
class DeployedTest {
    private static final long WAIT_MILLIS = 60_000;

    private static Path dir;

    @BeforeAll
    static void start(@TempDir Path folder) {
        dir = folder;
    }

    private static Running secured(String home, Pipeline pipeline, String... settings) throws Exception {
        List<String> all = new ArrayList<>(List.of("broker.user=axostep", "broker.password=secret"));
        all.addAll(List.of(settings));
        return Running.withDefaults(dir.resolve(home), pipeline, all.toArray(String[]::new));
    }

    private static Running broker(String home, String... settings) throws Exception {
        return secured(
                home,
                Pipeline.with(),
                Stream.concat(Stream.of("stages=none", "front=false"), Stream.of(settings))
                        .toArray(String[]::new));
    }

    private static Running front(String home, String url) throws Exception {
        return secured(home, Pipeline.with(), "stages=none", "broker=" + url);
    }

    private static Running worker(String url) throws Exception {
        return secured("worker", Pipeline.with(), "front=false", "broker=" + url);
    }

    /** A drawing that comments have brought to this size. */
    private static byte[] padded(int size) throws IOException {
        return bytes(("999\n" + "x".repeat(95) + "\n").repeat(size / 100) + new String(drawing(), UTF_8));
    }

    private static JsonNode submit(Running front, String name) throws Exception {
        HttpResponse<byte[]> answer = front.post("/jobs?name=" + name + ".off", box(0, 1));
        assertThat(answer.statusCode()).isEqualTo(202);
        return json(answer.body());
    }

    private static void awaitStatus(Running front, JsonNode job, String status) throws Exception {
        await(
                "the job is " + status,
                () -> json(front.get("/jobs/" + job.get("id").asText()).body())
                        .get("status")
                        .asText()
                        .equals(status));
    }

    @Overlapping
    void aStockBrokerWithTheShippedPropertiesPassesLargeJobsAndAnswersExpiredRequests() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String url = "tcp://127.0.0.1:" + port;
        Configuration config = new ConfigurationImpl()
                .setJournalType(JournalType.NIO)
                .setMaxDiskUsage(-1)
                .setConfigurationFileRefreshPeriod(-1)
                .addAcceptorConfiguration("artemis", url);
        config.setBrokerInstance(dir.resolve("stock").toFile());
        ActiveMQServer stock = ActiveMQServers.newActiveMQServer(config, null, new ActiveMQSecurityManager() {
            @Override
            public boolean validateUser(String user, String password) {
                return "secret".equals(password);
            }

            @Override
            public boolean validateUserAndRole(String user, String password, Set<Role> roles, CheckType check) {
                return validateUser(user, password);
            }
        });
        stock.setProperties("../deploy/artemis/broker.properties");
        stock.start();
        try (ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(url);
                JMSContext jms = factory.createContext("axostep", "secret")) {
            jms.createProducer()
                    .setTimeToLive(1)
                    .setJMSCorrelationID("late")
                    .send(jms.createQueue("axostep.requests"), "{}");
            try (Running front = front("large", url);
                    Running ignored = worker(url)) {
                for (int size : List.of(100_000, 300_000, 3_000_000)) {
                    assertThat(front.post("/convert?name=a.dxf", padded(size)).statusCode())
                            .isEqualTo(200);
                }
                assertThat(jms.createConsumer(jms.createQueue("axostep.replies"))
                                .receiveBody(String.class, WAIT_MILLIS))
                        .contains("\"late\"", "expired");
                assertThat(front.failing()).isEmpty();
            }
        } finally {
            stock.stop();
        }
    }

    @Overlapping
    void jobsAreAcceptedWithoutTheBrokerAndOutliveTheLossOfItsVolume() throws Exception {
        Running lost = broker("lost");
        String url = lost.service().brokerUrl().orElseThrow();
        int port = lost.brokerPort();
        try (lost;
                Running front = front("patient", url)) {
            JsonNode sent = submit(front, "sent");
            await(
                    "the broker has it",
                    () -> Files.exists(
                            front.home().resolve("jobs/" + sent.get("id").asText() + "/send-queue.done")));
            lost.close();
            await("health tells", () -> front.get("/health").statusCode() == 503);
            Matcher probe = Pattern.compile("readinessProbe.*path: ([/a-z]+)")
                    .matcher(Files.readString(Path.of("../deploy/kubernetes/front.yaml")));
            assertThat(probe.find()).isTrue();
            assertThat(front.get(probe.group(1)).statusCode()).isEqualTo(200);
            JsonNode later = submit(front, "later");
            try (Running empty = broker("empty", "broker.port=" + port);
                    Running ignored = worker(empty.service().brokerUrl().orElseThrow())) {
                awaitStatus(front, sent, "converted");
                awaitStatus(front, later, "converted");
                assertThat(front.post("/convert?name=a.dxf", padded(200_000)).statusCode())
                        .isEqualTo(200);
            }
        }
    }

    @Overlapping
    void aChangeOfBrokerStrandsNoJobAndHealthTellsOfJobsThatAreStuck() throws Exception {
        JsonNode job;
        try (Running old = broker("old");
                Running front = secured(
                        "moved",
                        Pipeline.with(),
                        "stages=none",
                        "stuck.seconds=1",
                        "broker=" + old.service().brokerUrl().orElseThrow())) {
            job = submit(front, "a");
            await(
                    "it is sent",
                    () -> Files.exists(
                            front.home().resolve("jobs/" + job.get("id").asText() + "/send-queue.done")));
            await("health tells", () -> front.failing().contains("jobs"));
        }
        try (Running front = Running.withDefaults(dir.resolve("moved"))) {
            awaitStatus(front, job, "converted");
        }
    }

    @Overlapping
    void eachFrontGetsItsOwnDeadLetters() throws Exception {
        AtomicBoolean mended = new AtomicBoolean();
        Pipeline failing = Pipeline.with(before("read", message -> {
            if (!mended.get()) {
                throw new IllegalStateException("the licence server is away");
            }
        }));
        try (Running one = secured("one", failing, "retry.attempts=1");
                Running two = front("two", one.service().brokerUrl().orElseThrow())) {
            List<JsonNode> jobs = List.of(submit(two, "a"), submit(two, "b"), submit(two, "c"));
            for (JsonNode job : jobs) {
                awaitStatus(two, job, "dead-letter");
            }
            assertThat(one.home().resolve("dead")).doesNotExist();
            mended.set(true);
            assertThat(two.post("/jobs/" + jobs.get(0).get("id").asText() + "/retry", new byte[0])
                            .statusCode())
                    .isEqualTo(202);
            awaitStatus(two, jobs.get(0), "converted");
        }
    }

    @Overlapping
    void healthTellsOfAFullDiskAndOfTheBrokerThatItBlocks() throws Exception {
        try (Running full = broker("full", "min.free.megabytes=999999999");
                Running front = front("held", full.service().brokerUrl().orElseThrow())) {
            assertThat(full.get("/health").statusCode()).isEqualTo(503);
            assertThat(full.failing()).contains("disk");
            await("the front tells", () -> front.failing().contains("broker-blocked"));
            full.close();
        }
    }

    @Overlapping
    void theRetentionRemovesWhatTheServiceWroteAndNothingElse() throws Exception {
        Path home = dir.resolve("kept");
        Pipeline failing = Pipeline.with(before("read", message -> {
            if (message.job().name().equals("dead")) {
                throw new IllegalStateException("the licence server is away");
            }
        }));
        try (Running service = Running.withDefaults(home, failing, "retry.attempts=1")) {
            Files.setLastModifiedTime(put(service.out("mine/notes.txt"), bytes("mine")), FileTime.fromMillis(0));
            service.drop("deep/er/a.dxf", drawing());
            service.drop("deep/er/a.xml", bytes("<part/>"));
            service.drop("dead.dxf", drawing());
            service.drop("edited.dxf", drawing());
            report(service.out("deep/er/a.report.json"));
            report(service.out("edited.report.json"));
            put(service.out("edited.step"), bytes("changed by its reader"));
            await("there is a letter", () -> !Disk.list(home.resolve("dead")).isEmpty());
            await("the companion is kept", () -> Files.exists(home.resolve("archive/deep/er/a.xml")));
        }
        try (Running service = Running.withDefaults(home, "retention.days=0.00002");
                ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(
                        service.service().brokerUrl().orElseThrow());
                JMSContext jms = factory.createContext()) {
            jms.createProducer()
                    .setJMSReplyTo(jms.createQueue("nobody"))
                    .send(
                            jms.createQueue("axostep.requests"),
                            Json.write(Map.of("fileName", "a.off", "content", box(0, 1))));
            ClientSession session = ((ActiveMQSession) ((ActiveMQJMSContext) jms).getSession()).getCoreSession();
            for (String ended : List.of("\"inbox\",status=\"rejected\"} 1", "\"queue\",status=\"converted\"} 1")) {
                await(ended, () -> new String(service.get("/metrics").body(), UTF_8).contains(ended));
            }
            await(
                    "the jobs are gone",
                    () -> Disk.list(home.resolve("inbox/deep/er")).isEmpty()
                            && service.jobs().isEmpty());
            await(
                    "the shelves are cleared",
                    () -> Disk.list(home.resolve("archive")).isEmpty());
            assertThat(Disk.list(home.resolve("outbox")))
                    .containsExactly(service.out("edited.step"), service.out("mine"));
            assertThat(service.out("mine/notes.txt")).exists();
            assertThat(home.resolve("failed")).isEmptyDirectory();
            assertThat(home.resolve("dead")).isEmptyDirectory();
            await(
                    "the queue is gone",
                    () -> !session.queueQuery(SimpleString.of("nobody")).isExists());
        }
    }

    /** A read stage whose mesh has a round face, which only version 2 can say. */
    private static Pipeline readingRoundFaces() {
        return Pipeline.with(replacing("read", message -> {
            Message plain = Pipeline.with().stage("read").apply(message);
            String json = new String(Json.write(plain), UTF_8);
            try {
                return message.job().name().equals("round")
                        ? Json.read(bytes(json.replaceFirst("\"plane\"", "\"cylinder\"")), Message.class)
                        : plain;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    @Overlapping
    void aStageInAnotherProgramGetsVersion2OnlyIfItIsDeclaredToSpeakIt() throws Exception {
        try (Running broker = broker("versions");
                ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(
                        broker.service().brokerUrl().orElseThrow());
                JMSContext jms = factory.createContext("axostep", "secret");
                JMSConsumer surface = jms.createConsumer(jms.createQueue("axostep.surface"))) {
            String url = "broker=" + broker.service().brokerUrl().orElseThrow();
            try (Running front = secured("undeclared", readingRoundFaces(), "stages=read", url)) {
                assertThat(front.post("/convert?name=round.off", box(0, 1)).body())
                        .asString(UTF_8)
                        .contains("STAGE_TOO_OLD", "The surface stage", "cylinder faces");
                submit(front, "flat");
                Message first = Json.read(surface.receiveBody(byte[].class, WAIT_MILLIS), Message.class);
                assertThat(first.job().name() + first.version()).isEqualTo("flat1");
            }
            try (Running front =
                    secured("declared", readingRoundFaces(), "stages=read", "stage.surface.version=2", url)) {
                submit(front, "round");
                assertThat(Json.read(surface.receiveBody(byte[].class, WAIT_MILLIS), Message.class)
                                .version())
                        .isEqualTo(2);
            }
        }
    }

    @Overlapping
    void aWorkerOfAxoStepNeedsNoSettingToGetVersion2() throws Exception {
        for (String transport : List.of("queue", "file")) {
            try (Running front = secured(transport, readingRoundFaces(), "stages=read", "transport=" + transport);
                    Running worker = secured(
                            transport,
                            Pipeline.with(),
                            "stages=surface,orient,write",
                            "transport=" + transport,
                            "broker=" + front.service().brokerUrl().orElseThrow())) {
                assertThat(front.post("/convert?name=round.off", box(0, 1)).body())
                        .asString(UTF_8)
                        .doesNotContain("STAGE_TOO_OLD");
                assertThat(worker.get("/metrics").body())
                        .asString(UTF_8)
                        .containsPattern("stage_seconds_count.*\"surface\"} 1");
            }
        }
    }

    @Overlapping
    void guessesAreNamedInHeadersAndAStrictServiceRejectsThem() throws Exception {
        Pipeline guessing = Pipeline.with(replacing(
                "read",
                message -> Pipeline.with()
                        .stage("read")
                        .apply(message)
                        .reviewing(
                                message.job().name().equals("guess")
                                        ? List.of(Review.of(ReviewCode.COMPROMISE, "A corner was moved."))
                                        : List.of())));
        try (Running service = Running.withDefaults(dir.resolve("strict"), guessing, "strict=true");
                ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(
                        service.service().brokerUrl().orElseThrow());
                JMSContext jms = factory.createContext()) {
            HttpResponse<byte[]> sure = service.post("/convert?name=sure.off&units=mm", box(0, 1));
            assertThat(sure.statusCode()).isEqualTo(200);
            assertThat(sure.headers().firstValue("AxoStep-Review")).contains("");
            HttpResponse<byte[]> guess = service.post("/convert?name=guess.off&units=mm&strict=false", box(0, 1));
            assertThat(guess.statusCode()).isEqualTo(422);
            assertThat(guess.headers().firstValue("AxoStep-Review")).contains("COMPROMISE");
            jms.createProducer()
                    .send(
                            jms.createQueue("axostep.requests"),
                            Json.write(Map.of("fileName", "guess.off", "content", box(0, 1))));
            assertThat(jms.createConsumer(jms.createQueue("axostep.replies"))
                            .receive(WAIT_MILLIS)
                            .getStringProperty("review"))
                    .contains("COMPROMISE");
        }
    }

    @Overlapping
    void httpAndTheBrokerSpeakTls() throws Exception {
        Path keys = dir.resolve("keys.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        List<String> command = new ArrayList<>(List.of(keytool, "-keystore", keys.toString()));
        command.addAll(
                List.of("-genkeypair -keyalg EC -dname CN=axostep -ext san=ip:127.0.0.1,dns:localhost -storepass sesame"
                        .split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(keys.toFile(), "sesame".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        assertThatThrownBy(() -> broker("wrong", "tls.keystore=" + keys, "tls.password=other"))
                .hasMessageContaining("tls.password");
        try (Running front =
                        secured("tls", Pipeline.with(), "stages=none", "tls.keystore=" + keys, "tls.password=sesame");
                Running ignored = worker(front.service().brokerUrl().orElseThrow() + "&trustStorePath=" + keys
                        + "&trustStorePassword=sesame")) {
            String origin = "https://127.0.0.1:" + front.service().port();
            HttpRequest request = HttpRequest.newBuilder(URI.create(origin + "/convert?name=a.off"))
                    .header("Origin", origin)
                    .POST(HttpRequest.BodyPublishers.ofByteArray(box(0, 1)))
                    .build();
            assertThat(HttpClient.newBuilder()
                            .sslContext(tls)
                            .build()
                            .send(request, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .startsWith("ISO-10303-21;");
            assertThatThrownBy(() -> front.get("/health")).isInstanceOf(IOException.class);
            try (ActiveMQConnectionFactory plain =
                    new ActiveMQConnectionFactory("tcp://127.0.0.1:" + front.brokerPort() + "?callTimeout=2000")) {
                assertThatThrownBy(() -> plain.createConnection("axostep", "secret"))
                        .isInstanceOf(JMSException.class);
            }
        }
    }
}
