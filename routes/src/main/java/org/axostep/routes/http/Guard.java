package org.axostep.routes.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.regex.Pattern;

/** Decides who may ask: whoever has the token or, where there is none, programs on this machine and our own page. */
final class Guard implements Handler<RoutingContext> {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
    private static final Pattern PUBLIC = Pattern.compile("/|/page/.*|/health|/ready|/favicon.ico");

    private final String token;

    Guard(String token) {
        this.token = token;
    }

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        context.response().putHeader("X-Content-Type-Options", "nosniff");
        String host = Objects.toString(request.getHeader("Host"), "localhost");
        String origin = request.getHeader("Origin");
        if (!token.isEmpty()) {
            if (hasToken(request)
                    || (request.method().name().matches("GET|HEAD")
                            && PUBLIC.matcher(context.normalizedPath()).matches())) {
                context.next();
            } else {
                context.response().putHeader("WWW-Authenticate", "Bearer");
                Responses.error(context, 401, "Send the token as 'Authorization: Bearer TOKEN'.");
            }
        } else if (!LOOPBACK.matcher(host).matches()) {
            // Another site's name that resolves to 127.0.0.1 would make its pages our origin.
            Responses.error(context, 403, "Without a token, the service answers only as localhost.");
        } else if (origin != null && !origin.equalsIgnoreCase((request.isSSL() ? "https://" : "http://") + host)) {
            Responses.error(context, 403, "Pages of other sites may not use the service.");
        } else {
            context.next();
        }
    }

    private boolean hasToken(HttpServerRequest request) {
        String given = Objects.toString(request.getHeader("Authorization"), "");
        return given.regionMatches(true, 0, "Bearer ", 0, 7)
                && MessageDigest.isEqual(given.substring(7).strip().getBytes(UTF_8), token.getBytes(UTF_8));
    }
}
