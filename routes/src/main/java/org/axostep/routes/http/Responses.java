package org.axostep.routes.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.axostep.schemas.Json;

/** The forms of an answer. */
final class Responses {
    private static final Map<String, String> TYPES = Map.of(
            "step",
            "model/step",
            "json",
            "application/json",
            "svg",
            "image/svg+xml",
            "dxf",
            "image/vnd.dxf",
            "stl",
            "model/stl",
            "obj",
            "model/obj",
            "glb",
            "model/gltf-binary",
            "wrl",
            "model/vrml");

    private Responses() {}

    static void json(RoutingContext context, int status, Object value) {
        send(context, status, "application/json", Json.write(value));
    }

    static void error(RoutingContext context, int status, String text) {
        json(context, status, Map.of("error", text));
    }

    /** A download. It holds users' text, so a browser is told to run nothing in it. */
    static void file(RoutingContext context, int status, String name, Path path) throws IOException {
        context.response()
                .putHeader("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'")
                .putHeader(
                        "Content-Disposition",
                        "attachment; filename=\"" + name.replaceAll("[^\\w .+-]", "_") + "\"; filename*=UTF-8''"
                                + encode(name));
        send(
                context,
                status,
                TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "application/octet-stream"),
                Files.readAllBytes(path));
    }

    static void send(RoutingContext context, int status, String type, byte[] body) {
        if (!context.response().ended() && !context.response().closed()) {
            context.response()
                    .setStatusCode(status)
                    .putHeader("Content-Type", type)
                    .putHeader("Cache-Control", "no-store")
                    .end(Buffer.buffer(body));
        }
    }

    static String encode(String name) {
        return URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    }
}
