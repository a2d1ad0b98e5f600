package org.axostep.routes.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The page's files, the samples and three.js, all from the class path. */
final class Assets {
    /** Folders without dots and then a file name, so that no path leads upwards. */
    private static final Pattern PATH = Pattern.compile("[\\w/-]+(?<!/)\\.[\\w.]+");

    private static final String THREE = "three/";
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private Assets() {}

    static Optional<byte[]> find(String path) {
        if (!PATH.matcher(path).matches() || path.endsWith(".class")) {
            return Optional.empty();
        }
        return path.startsWith(THREE)
                ? three(path.substring(THREE.length()))
                : read("/org/axostep/routes/page/" + path);
    }

    static String typeOf(String path) {
        return TYPES.getOrDefault(path.substring(path.lastIndexOf('.') + 1), "application/octet-stream");
    }

    /** Add-ons import a bare 'three'. An import map would resolve that, but it is an inline script. */
    private static Optional<byte[]> three(String path) {
        return read("/META-INF/maven/org.webjars.npm/three/pom.properties")
                .flatMap(bytes -> new String(bytes, UTF_8)
                        .lines()
                        .filter(line -> line.startsWith("version="))
                        .findFirst())
                .filter(line -> path.endsWith(".js"))
                .flatMap(line ->
                        read("/META-INF/resources/webjars/three/" + line.substring("version=".length()) + "/" + path))
                .map(bytes -> new String(bytes, UTF_8)
                        .replace("from 'three'", "from '../../../build/three.module.min.js'")
                        .getBytes(UTF_8));
    }

    private static Optional<byte[]> read(String resource) {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
