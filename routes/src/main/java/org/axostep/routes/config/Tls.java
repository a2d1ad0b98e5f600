package org.axostep.routes.config;

import java.io.File;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;

/** The key and certificate with which HTTP and the embedded broker listen. */
public final class Tls {
    private Tls() {}

    /** The keys in the key store of the settings, if there is one. */
    public static Optional<KeyManagerFactory> keys(Settings settings) {
        return settings.optional(Setting.TLS_KEYSTORE).map(file -> load(file, settings.text(Setting.TLS_PASSWORD)));
    }

    /** What the URLs of this process start with. */
    public static String scheme(Settings settings) {
        return settings.optional(Setting.TLS_KEYSTORE).isPresent() ? "https" : "http";
    }

    private static KeyManagerFactory load(String file, String password) {
        try {
            KeyStore store = KeyStore.getInstance(new File(file), password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias)) {
                    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                    keys.init(store, password.toCharArray());
                    return keys;
                }
            }
            throw new IOException("it holds no private key");
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "The setting 'tls.keystore' must be a PKCS #12 file that 'tls.password' opens (" + e.getMessage()
                            + ").",
                    e);
        }
    }
}
