package org.axostep.routes.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.json;
import static org.axostep.routes.Fixtures.put;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.types.Binary;
import org.axostep.routes.cli.Cli;
import org.axostep.routes.stages.Schemas;
import org.axostep.schemas.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PdmTest {
    private static final long WAIT_MILLIS = 60_000;

    private static Running service;
    private static ActiveMQConnectionFactory factory;
    private static JMSContext jms;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        put(
                home.resolve("routes/echo.yaml"),
                bytes(
                        "- from: {uri: 'jms:queue:ping', steps: [{setBody: {simple: 'Headers: ${headers}'}}, {to: 'jms:queue:pong'}]}"));
        service = Running.withDefaults(home, "broker.user=pdm", "broker.password=secret");
        factory = new ActiveMQConnectionFactory(service.service().brokerUrl().orElseThrow());
        jms = factory.createContext("pdm", "secret");
    }

    @AfterAll
    static void stop() {
        jms.close();
        factory.close();
        service.close();
    }

    private static String request(String id, double height) {
        Map<String, String> part = Map.of(
                "number",
                "A-100",
                "revision",
                "Rev-B",
                "name",
                "Soporte ñ",
                "description",
                "For the pump",
                "author",
                "Design office",
                "organisation",
                "Works",
                "approval",
                "approved",
                "securityClass",
                "confidential");
        return new String(
                Json.write(Map.of("requestId", id, "fileName", "a.off", "content", box(0, height), "part", part)),
                UTF_8);
    }

    private static void send(String json, String replyTo, String correlationId) {
        jms.createProducer()
                .setJMSReplyTo(jms.createQueue(replyTo))
                .setJMSCorrelationID(correlationId)
                .send(jms.createQueue("axostep.requests"), json);
    }

    private static JsonNode reply(Queue queue) throws JMSException {
        try (JMSConsumer consumer = jms.createConsumer(queue)) {
            jakarta.jms.Message message = consumer.receive(WAIT_MILLIS);
            JsonNode reply =
                    Schemas.check("/org/axostep/routes/reply.schema.json", bytes(message.getBody(String.class)));
            if (reply.has("correlationId")) {
                assertThat(message.getJMSCorrelationID())
                        .isEqualTo(reply.get("correlationId").textValue());
            }
            return reply;
        }
    }

    private static JsonNode reply(String queue) throws JMSException {
        return reply(jms.createQueue(queue));
    }

    @Test
    void theReplyCarriesTheStepFileWithTheMetadata() throws Exception {
        Queue temporary = jms.createTemporaryQueue();
        send(request("r1", 1), temporary.getQueueName(), "c1");
        JsonNode reply = reply(temporary);
        byte[] step = reply.at("/step/content").binaryValue();
        assertThat(reply.get("correlationId").asText()).isEqualTo("c1");
        assertThat(reply.at("/report/status").asText()).isEqualTo("converted");
        assertThat(reply.at("/step/sha256").asText())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(step)));
        assertThat(step)
                .asString(UTF_8)
                .contains(
                        "PRODUCT('A-100','Soporte \\X2\\00F1\\X0\\'",
                        "'Rev-B'",
                        "'For the pump'",
                        "'Design office'",
                        "'Works'",
                        "APPROVAL_STATUS('approved')",
                        "SECURITY_CLASSIFICATION_LEVEL('confidential')");
    }

    @Test
    void aRepeatedRequestGetsTheStoredReplyAgain() throws Exception {
        send(request("r2", 1), "first", "c2");
        send(request("r2", 1), "first", "c2");
        send(request("r2", 1), "second", "c3");
        JsonNode reply = reply("first");
        assertThat(reply("first")).isEqualTo(reply);
        assertThat(reply("second").get("job")).isEqualTo(reply.get("job"));
        send(request("r2", 1), "first", "c2");
        assertThat(reply("first")).isEqualTo(reply);
        send(request("r2", 2), "first", "c4");
        assertThat(reply("first").at("/report/problems/0/message").asText()).contains("new id");
        assertThat(json(service.get("/jobs?requestId=r2").body()).at("/0/id")).isEqualTo(reply.get("job"));
    }

    @Test
    void aReplyToAMulticastAddressReachesItsSubscribersOrElseTheCommonQueue() throws Exception {
        Topic topic = jms.createTopic("news");
        try (JMSConsumer subscriber = jms.createConsumer(topic)) {
            jms.createProducer().setJMSReplyTo(topic).send(jms.createQueue("axostep.requests"), request("r6", 1));
            assertThat(subscriber.receiveBody(String.class, WAIT_MILLIS)).contains("\"r6\"", "converted");
        }
        send("{\"requestId\": \"r7\"}", "news", "c9");
        assertThat(reply("axostep.replies").get("requestId").asText()).isEqualTo("r7");
    }

    @Test
    void aReplyEchoesTheMessageIdOrABinaryCorrelationId() throws Exception {
        Queue back = jms.createQueue("echo");
        try (JMSConsumer consumer = jms.createConsumer(back)) {
            jakarta.jms.Message plain = jms.createTextMessage(request("r8", 1));
            jms.createProducer().setJMSReplyTo(back).send(jms.createQueue("axostep.requests"), plain);
            assertThat(consumer.receive(WAIT_MILLIS).getJMSCorrelationID()).isEqualTo(plain.getJMSMessageID());
            byte[] id = {0, -1, -128, 7};
            jms.createProducer()
                    .setJMSReplyTo(back)
                    .setJMSCorrelationIDAsBytes(id)
                    .send(jms.createQueue("axostep.requests"), request("r9", 1));
            assertThat(consumer.receive(WAIT_MILLIS).getJMSCorrelationIDAsBytes())
                    .isEqualTo(id);
        }
    }

    @Test
    void anExpiredRequestIsAnsweredWithItsMetadata() throws Exception {
        try (JMSContext own = factory.createContext("pdm", "secret")) {
            own.createProducer()
                    .setJMSReplyTo(jms.createQueue("late"))
                    .setDeliveryDelay(100)
                    .setTimeToLive(1)
                    .send(
                            jms.createQueue("axostep.requests"),
                            "{\"metadata\": {\"item\": 7}," + request("r10", 1).substring(1));
        }
        assertThat(reply("late").toString()).contains("expired", "{\"item\":7}", "\"partNumber\":\"A-100\"", "a.off");
    }

    @Test
    void badRequestsAreAnsweredAndObjectsNeverOpened() throws Exception {
        send("{\"fileName\": \"a.dxf\", \"correlationId\": \"c5\"}", "bad", "ignored");
        assertThat(reply("bad").toString()).contains("\"c5\"", "BAD_MESSAGE", "content");
        send("{\"fileName\": \"a.dxf\", \"content\": \"\", \"attachments\": {\"../b.stl\": \"\"}}", "bad", "c6");
        assertThat(reply("bad").toString()).contains("outside");
        jms.createProducer()
                .setJMSReplyTo(jms.createQueue("axostep.read"))
                .send(jms.createQueue("axostep.requests"), jms.createObjectMessage(request("r3", 1)));
        assertThat(reply("axostep.replies").toString()).contains("Only text and bytes");
    }

    @Test
    void amqpClientsWork() throws Exception {
        try (Client client = Client.create();
                var connection = client.connect(
                        "127.0.0.1",
                        service.brokerPort(),
                        new ConnectionOptions().user("pdm").password("secret"))) {
            var replies = connection.openReceiver("amqp-replies");
            connection
                    .openSender("axostep.requests")
                    .send(org.apache.qpid.protonj2.client.Message.create(request("r4", 1))
                            .replyTo("amqp-replies")
                            .correlationId("c7")
                            .durable(true));
            var reply = replies.receive(WAIT_MILLIS, TimeUnit.MILLISECONDS).<String>message();
            assertThat(reply.correlationId()).isEqualTo("c7");
            assertThat(json(bytes(reply.body())).get("status").asText()).isEqualTo("converted");
            var sender = connection.openSender("axostep.requests");
            for (Object id : List.of("m1", UUID.randomUUID(), new Binary(new byte[] {0, -1, 7}))) {
                var request =
                        org.apache.qpid.protonj2.client.Message.create("{}").replyTo("amqp-replies");
                sender.send(request.messageId(id));
                assertThat(replies.receive(WAIT_MILLIS, TimeUnit.MILLISECONDS)
                                .message()
                                .correlationId())
                        .isEqualTo(id);
                sender.send(request.messageId("other").correlationId(id));
                assertThat(replies.receive(WAIT_MILLIS, TimeUnit.MILLISECONDS)
                                .message()
                                .correlationId())
                        .isEqualTo(id);
            }
        }
    }

    @Test
    void stompClientsWorkAlsoWithLargeMessages() throws Exception {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.brokerPort())) {
            socket.setSoTimeout((int) WAIT_MILLIS);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            socket.getOutputStream()
                    .write(bytes("CONNECT\naccept-version:1.2\nhost:localhost\nlogin:pdm\npasscode:secret\n\n\0"));
            assertThat(frame(in)).startsWith("CONNECTED");
            String large = request("r5", 1) + " ".repeat(500_000);
            socket.getOutputStream()
                    .write(bytes("SUBSCRIBE\nid:0\ndestination:/queue/stomp-replies\n\n\0"
                            + "SEND\ndestination:/queue/axostep.requests\nreply-to:/queue/stomp-replies\ncorrelation-id:c8\npersistent:true\n\n"
                            + large + "\0"));
            assertThat(frame(in)).contains("correlation-id:c8", "\"status\":\"converted\"", "\"sha256\"");
        }
    }

    @Test
    void theBrokerTakesNoStrangersAndNoBrowsers() throws Exception {
        assertThatThrownBy(() -> factory.createConnection("pdm", "wrong")).isInstanceOf(JMSSecurityException.class);
        CompletableFuture<String> answer = new CompletableFuture<>();
        WebSocket.Listener listener = new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
                answer.complete(UTF_8.decode(data).toString());
                return null;
            }

            @Override
            public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
                answer.complete("closed");
                return null;
            }

            @Override
            public void onError(WebSocket socket, Throwable error) {
                answer.complete("closed");
            }
        };
        HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .subprotocols("v12.stomp")
                .buildAsync(URI.create("ws://127.0.0.1:" + service.brokerPort()), listener)
                .join()
                .sendText("CONNECT\naccept-version:1.2\nhost:localhost\nlogin:pdm\npasscode:secret\n\n\0", true)
                .join();
        assertThat(answer.get(WAIT_MILLIS, TimeUnit.MILLISECONDS)).isEqualTo("closed");
    }

    @Test
    void camelHeadersFromOutsideAreDroppedInAnyCase() throws Exception {
        jms.createProducer()
                .setProperty("CamelFileName", "one")
                .setProperty("cAMELExecCommand", "two")
                .setProperty("mine", "three")
                .send(jms.createQueue("ping"), "");
        try (JMSConsumer consumer = jms.createConsumer(jms.createQueue("pong"))) {
            assertThat(consumer.receiveBody(String.class, WAIT_MILLIS))
                    .contains("mine=three")
                    .doesNotContain("=one", "=two");
        }
    }

    @Test
    void aStageMessageThatBreaksItsSchemaRejectsItsJobOrIsADeadLetter() throws Exception {
        String broken =
                "{'version': 1, 'job': {'id': 'x', 'name': 'x', 'options': {}, 'timestamp': 0, 'context': {'home': 'other'}}, 'body': {'type': 'mesh', 'shapes': 7}}";
        jms.createProducer()
                .setProperty("axostepSeal", "0")
                .send(jms.createQueue("axostep.surface"), broken.replace('\'', '"'));
        try (JMSConsumer consumer = jms.createConsumer(jms.createQueue("axostep.results.other"))) {
            assertThat(consumer.receiveBody(byte[].class, WAIT_MILLIS))
                    .asString(UTF_8)
                    .contains("BAD_MESSAGE", "/body/shapes");
        }
        jms.createProducer().send(jms.createQueue("axostep.lift"), "no JSON");
        await(
                "it is a dead letter",
                () -> Cli.run("dead-letters", "--home", service.home()).out().contains("is not JSON"));
    }

    private static String frame(InputStream in) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        for (int c = in.read(); c > 0; c = in.read()) {
            frame.write(c);
        }
        return frame.toString(UTF_8).strip();
    }
}
