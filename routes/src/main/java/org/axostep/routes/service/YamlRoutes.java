package org.axostep.routes.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.axostep.converters.read.text.Text;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;

/** Adds the operator's own Camel routes. */
final class YamlRoutes {
    private YamlRoutes() {}

    /** Loads the file or folder in the setting, or else the home's routes/ if it is there. */
    static void load(Settings settings, CamelContext camel) throws IOException {
        Optional<Path> given = settings.optional(Setting.ROUTES).map(Path::of);
        if (given.isPresent() && !Files.exists(given.get())) {
            throw new NoSuchFileException(given.get().toString());
        }
        Path place = given.orElse(settings.home().resolve("routes"));
        for (Path file : Files.isRegularFile(place) ? List.of(place) : Disk.list(place)) {
            if (file.getFileName().toString().matches("(?i)[^.].*\\.ya?ml")) {
                String name = Names.token(file.getFileName().toString()) + ".yaml";
                try {
                    PluginHelper.getRoutesLoader(camel)
                            .loadRoutes(ResourceHelper.fromString(name, Text.decode(Files.readAllBytes(file))));
                } catch (Exception e) {
                    throw new IOException("The routes in " + file + " cannot be loaded: " + e.getMessage(), e);
                }
            }
        }
    }
}
