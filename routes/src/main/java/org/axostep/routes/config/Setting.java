package org.axostep.routes.config;

import java.util.Locale;

/** Every setting but those of single stages, with its default. An empty default means unset. */
public enum Setting {
    HOME("axostep-home"),
    HOST("127.0.0.1"),
    PORT(""),
    TOKEN(""),
    TLS_KEYSTORE(""),
    TLS_PASSWORD(""),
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
    INBOX_ORPHAN_SECONDS("60"),
    INBOX_INCLUDE(""),
    INBOX_EXCLUDE(""),
    RETRY_ATTEMPTS("5"),
    RETRY_SECONDS("1"),
    HANG_SECONDS("40"),
    DRAIN_SECONDS("30"),
    CONVERT_SECONDS("120"),
    STUCK_SECONDS("300"),
    MIN_FREE_MEGABYTES("200"),
    STRICT("false"),
    MAX_MEGABYTES("100"),
    RETENTION_DAYS(""),
    PICKUP_ENDPOINT(""),
    PICKUP_KEEP_SECONDS("3600"),
    REFERENCE_ROOTS(""),
    REFERENCE_TOKEN(""),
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
