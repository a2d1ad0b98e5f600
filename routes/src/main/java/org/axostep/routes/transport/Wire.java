package org.axostep.routes.transport;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.config.Uris;
import org.axostep.routes.files.Memory;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Carrier;
import org.axostep.routes.jobs.DeadLetter;
import org.axostep.routes.stages.Results;
import org.axostep.routes.stages.Schemas;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** Sends messages to the endpoints of the stages, and takes them off again. */
public final class Wire implements Carrier {
    /** A checksum of the body. A message whose seal fits is as AxoStep wrote it, and is spared the schema check. */
    private static final String SEAL = "axostepSeal";

    private final Settings settings;
    private final ProducerTemplate template;
    private final StageVersions versions;
    private final Map<String, String> uris = new ConcurrentHashMap<>();

    public Wire(Settings settings, ProducerTemplate template, StageVersions versions) {
        this.versions = versions;
        this.settings = settings;
        this.template = template;
    }

    /** The endpoint of a stage, or of one of the other queues. */
    public String uri(String name) {
        return uris.computeIfAbsent(
                name,
                key -> settings.endpoint(key).orElseGet(() -> switch (settings.text(Setting.TRANSPORT)) {
                    case "queue" -> "jms:queue:" + Queues.PREFIX + key;

                    case "file" -> "file:{{home}}/stages/" + key;
                    default -> "direct:" + key;
                }));
    }

    /** On a broker, each home has a queue of its own for its results, and one for its dead letters. */
    String own(String queue, @Nullable String home) {
        return home != null && settings.text(Setting.TRANSPORT).equals("queue")
                ? queue + "." + Names.token(home)
                : queue;
    }

    @Override
    public void send(Message message) {
        String stage = message.nextStage().orElse(null);
        if (stage == null || message.version() == Message.VERSION) {
            pass(message);
            return;
        }
        Message carried;
        try {
            carried = message.forStage(stage, versions.spokenBy(stage));
        } catch (Refusal refusal) {
            // The write stage may be the old one, so the report is made here.
            List<Problem> problems =
                    refusal.problems().stream().map(p -> p.inStage(stage)).toList();
            carried = message.with(Results.rejected(message.job().name(), problems));
        }
        pass(carried);
    }

    private void pass(Message message) {
        String uri = uri(message.nextStage()
                .orElseGet(() -> own(Queues.RESULTS, message.job().context().get(HOME))));
        if (staysInProcess(uri)) {
            template.sendBody(uri, message);
        } else {
            Memory.withSecondTry(() -> {
                byte[] json = Json.write(message);
                write(uri, message.job().id(), json, seal(json));
                return json;
            });
        }
    }

    @Override
    public void resend(String step, byte[] message) {
        boolean known = settings.allStages().contains(step) || step.equals(Queues.REQUESTS);
        write(uri(known ? step : Queues.ANSWERS), UUID.randomUUID().toString(), message, "none");
    }

    /** Sends a letter to its job's home, or to any home if that is not known. */
    void bury(DeadLetter letter, @Nullable String home) {
        write(uri(own(Queues.DEAD, home)), UUID.randomUUID().toString(), Json.write(letter), "none");
    }

    /** The message in an exchange. One that breaks its schema is refused. */
    Message receive(Exchange exchange) throws Exception {
        if (Broker.received(exchange).isEmpty() && exchange.getIn().getBody() instanceof Message message) {
            return message;
        }
        byte[] json = bytes(exchange);
        Optional<jakarta.jms.Message> jms = Broker.received(exchange);
        Object claim = jms.isPresent()
                ? jms.get().getStringProperty(SEAL)
                : exchange.getIn().getHeader(Exchange.FILE_NAME);
        return String.valueOf(claim).contains(seal(json)) ? Json.read(json, Message.class) : Schemas.message(json);
    }

    byte[] bytes(Exchange exchange) throws Exception {
        Optional<jakarta.jms.Message> jms = Broker.received(exchange);
        if (jms.isPresent()) {
            return Broker.body(jms.get(), Integer.MAX_VALUE);
        }
        return exchange.getIn().getBody() instanceof Message message
                ? Json.write(message)
                : exchange.getIn().getMandatoryBody(byte[].class);
    }

    static boolean staysInProcess(String uri) {
        return uri.startsWith("direct:") || uri.startsWith("seda:");
    }

    /** Every message starts with fresh headers, so none from outside is ever passed on. */
    private void write(String uri, String job, byte[] json, String seal) {
        Map<String, Object> headers = uri.startsWith("jms:")
                ? Map.of(SEAL, seal, "axostepJob", job)
                : Map.of(Exchange.FILE_NAME, Names.token(job) + "." + seal + ".json");
        template.sendBodyAndHeaders(Uris.withFileDefaults(uri, "tempPrefix=."), json, headers);
    }

    private static String seal(byte[] json) {
        CRC32 checksum = new CRC32();
        checksum.update(json);
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }
}
