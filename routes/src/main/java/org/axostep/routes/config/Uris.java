package org.axostep.routes.config;

import java.util.regex.Pattern;

/** Camel endpoint URIs from the settings. */
public final class Uris {
    private static final Pattern REMOTE = Pattern.compile("s?ftps?:");

    private Uris() {}

    /** The URI with each {@code key=value} whose key it does not have. */
    public static String withDefaults(String uri, String... options) {
        StringBuilder all = new StringBuilder(uri);
        for (String option : options) {
            String key = option.substring(0, option.indexOf('=') + 1);
            if (!uri.contains("?" + key) && !uri.contains("&" + key)) {
                all.append(all.indexOf("?") < 0 ? '?' : '&').append(option);
            }
        }
        return all.toString();
    }

    /** As {@link #withDefaults} for a local or remote folder; any other URI stays as it is. SFTP checks the host's key. */
    public static String withFileDefaults(String uri, String... options) {
        String safe = uri.startsWith("sftp:")
                ? withDefaults(uri, "strictHostKeyChecking=yes", "stepwise=false", "maximumReconnectAttempts=0")
                : uri;
        safe = REMOTE.matcher(uri).lookingAt() ? withDefaults(safe, "binary=true") : safe;
        return uri.startsWith("file:") || REMOTE.matcher(uri).lookingAt() ? withDefaults(safe, options) : uri;
    }
}
