package org.axostep.routes.page;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Json;
import org.axostep.schemas.Refusal;

/** Serves the page: its files at {@code /} and {@code /page/}, and its conversions at {@code /preview}. */
public final class Page {
    private static final String FILES = "/page/";

    /** The browser itself then refuses anything from elsewhere, and any script within a user's text. */
    private static final String POLICY = "default-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    private Page() {}

    /** Adds the routes. The caller checks credentials and reads the body of {@code /preview}. */
    public static void mount(Router router, StageRunner runner, Inputs inputs) {
        Preview preview = new Preview(runner, inputs);
        router.get("/").blockingHandler(request -> send(request, "index.html"), false);
        router.get(FILES + "*")
                .blockingHandler(
                        request -> send(request, request.normalizedPath().replaceFirst(FILES, "")), false);
        router.post("/preview").blockingHandler(request -> answer(request, preview), false);
    }

    private static void send(RoutingContext request, String path) {
        Assets.find(path)
                .ifPresentOrElse(
                        bytes -> request.response()
                                .putHeader("Content-Type", Assets.typeOf(path))
                                .putHeader("Content-Security-Policy", POLICY)
                                .putHeader("X-Content-Type-Options", "nosniff")
                                .end(Buffer.buffer(bytes)),
                        request::next);
    }

    private static void answer(RoutingContext request, Preview preview) {
        Buffer body = request.body().buffer();
        Object answer;
        try {
            answer = preview.of(body == null ? new byte[0] : body.getBytes());
        } catch (Refusal refusal) {
            request.response().setStatusCode(400);
            answer = Map.of("problems", refusal.problems());
        }
        request.response().putHeader("Content-Type", "application/json").end(Buffer.buffer(Json.write(answer)));
    }
}
