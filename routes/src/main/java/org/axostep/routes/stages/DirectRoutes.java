package org.axostep.routes.stages;

import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.support.ExpressionAdapter;
import org.axostep.schemas.Message;
import org.jspecify.annotations.Nullable;

/** One route for each stage, and one that leads a message through them in the calling thread. */
public final class DirectRoutes extends RouteBuilder {
    private static final String ALL = "direct:stages";
    private static final String OBSERVER = "axostep.observer";

    private final StageRunner runner;

    public DirectRoutes(StageRunner runner) {
        this.runner = runner;
    }

    /** The endpoint that takes a {@link Message} through one stage. */
    private static String uri(String stage) {
        return "direct:" + stage;
    }

    /** Runs a message to its result. The observer sees each stage's name and answer. */
    public static Message run(ProducerTemplate template, Message start, BiConsumer<String, Message> observer) {
        Exchange done = template.send(ALL, exchange -> {
            exchange.setProperty(OBSERVER, new Observer(observer));
            exchange.getMessage().setBody(start);
        });
        if (done.getException() != null) {
            throw done.getException() instanceof RuntimeException e
                    ? e
                    : new IllegalStateException(done.getException());
        }
        return message(done);
    }

    @Override
    public void configure() {
        errorHandler(noErrorHandler());
        for (String stage : runner.names()) {
            from(uri(stage)).routeId(stage).process(exchange -> process(stage, exchange));
        }
        from(ALL).routeId("stages").dynamicRouter(new ExpressionAdapter() {
            @Override
            public @Nullable Object evaluate(Exchange exchange) {
                return message(exchange).nextStage().map(DirectRoutes::uri).orElse(null);
            }
        });
    }

    private void process(String stage, Exchange exchange) {
        Message next = runner.run(stage, message(exchange));
        exchange.getMessage().setBody(next);
        if (exchange.getProperty(OBSERVER) instanceof Observer observer) {
            observer.action().accept(stage, next);
        }
    }

    private static Message message(Exchange exchange) {
        return (Message) requireNonNull(exchange.getMessage().getBody());
    }

    private record Observer(BiConsumer<String, Message> action) {}
}
