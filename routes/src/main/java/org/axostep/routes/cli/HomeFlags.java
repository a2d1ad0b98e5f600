package org.axostep.routes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.axostep.converters.Pipeline;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which service is meant. */
final class HomeFlags {
    @Option(names = "--home", paramLabel = "DIR", description = "The service's folder (default: axostep-home).")
    private @Nullable String home;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A properties file of settings (default: axostep.properties in the home).")
    private @Nullable Path config;

    /** The settings, with these flags on top. */
    Settings settings(Map<String, String> flags, Pipeline pipeline) throws IOException {
        Map<String, String> all = new HashMap<>(flags);
        if (home != null) {
            all.put(Setting.HOME.key(), home);
        }
        return new Settings(all, System.getenv(), config, pipeline.names());
    }
}
