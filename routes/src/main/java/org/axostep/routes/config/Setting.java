package org.axostep.routes.config;

import java.util.Locale;

/** Every setting but those of single stages, with its default. An empty default means unset. */
public enum Setting {
    HOME("axostep-home"),
    HOST("127.0.0.1"),
    PORT(""),
    TOKEN(""),
    TRANSPORT("queue"),
    STAGES("all"),
    FRONT(""),
    CONCURRENCY(""),
    BROKER("embedded"),
    BROKER_HOST("127.0.0.1"),
    BROKER_PORT(""),
    BROKER_USER(""),
    BROKER_PASSWORD(""),
    INBOX_SETTLE_SECONDS("0.6"),
    INBOX_STALL_SECONDS("15"),
    RETRY_ATTEMPTS("5"),
    RETRY_SECONDS("1"),
    HANG_SECONDS("40"),
    DRAIN_SECONDS("30"),
    CONVERT_SECONDS("120"),
    MAX_MEGABYTES("100"),
    RETENTION_DAYS(""),
    PICKUP_ENDPOINT(""),
    DELIVER_ENDPOINT(""),
    POST_URL(""),
    POST_TOKEN(""),
    ROUTES("");

    private final String fallback;

    Setting(String fallback) {
        this.fallback = fallback;
    }

    /** Its name in a properties file. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    String fallback() {
        return fallback;
    }
}
