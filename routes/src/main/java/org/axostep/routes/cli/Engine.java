package org.axostep.routes.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.component.direct.DirectComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.axostep.routes.stages.DirectRoutes;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Message;
import org.axostep.schemas.Result;

/** The least Camel that runs the stages. It starts in the background while the arguments and the first file are read. */
final class Engine {
    private final CompletableFuture<ProducerTemplate> template = new CompletableFuture<>();
    private final AtomicBoolean started = new AtomicBoolean();
    private final Supplier<StageRunner> runner;

    Engine(Supplier<StageRunner> runner) {
        this.runner = runner;
    }

    void start() {
        if (!started.getAndSet(true)) {
            Thread thread = new Thread(this::boot, "camel-start");
            thread.setDaemon(true);
            thread.start();
        }
    }

    Result convert(Message message, BiConsumer<String, Message> observer) {
        start();
        return DirectRoutes.run(template.join(), message, observer).body(Result.class);
    }

    private void boot() {
        try {
            DefaultCamelContext camel = new DefaultCamelContext(false);
            camel.disableJMX();
            camel.setLoadTypeConverters(false);
            camel.addComponent("direct", new DirectComponent());
            camel.addRoutes(new DirectRoutes(runner.get()));
            camel.start();
            template.complete(camel.createProducerTemplate());
        } catch (Exception | Error e) {
            template.completeExceptionally(e);
        }
    }
}
