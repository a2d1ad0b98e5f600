package org.axostep.routes.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** {@code axostep serve} as a process of its own, on free ports. */
record Child(Process process, Path log) implements AutoCloseable {
    /** Starts it and waits until it is ready. {@code jars} is added to its class path. */
    static Child serve(Path dir, String jars, String... args) throws Exception {
        return serve(List.of(), dir, jars, args);
    }

    /** The same with the default settings. As root, it runs without the right to pass over permissions. */
    static Child serveHeedingPermissions(Path dir) throws Exception {
        if (!System.getProperty("user.name").equals("root")) {
            return serve(dir, "");
        }
        Assumptions.assumeTrue(Files.exists(Path.of("/usr/bin/setpriv")), "setpriv is not installed");
        String rights = "-dac_override,-dac_read_search";
        return serve(List.of("/usr/bin/setpriv", "--bounding-set=" + rights, "--inh-caps=" + rights), dir, "");
    }

    private static Child serve(List<String> wrapper, Path dir, String jars, String... args) throws Exception {
        Path log = Files.createTempFile(dir, "serve", ".log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path") + (jars.isEmpty() ? "" : File.pathSeparator + jars),
                "org.axostep.routes.cli.Main",
                "serve",
                "--port",
                "0"));
        command.addAll(List.of(args));
        command.addAll(0, wrapper);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of("AXOSTEP_BROKER_PORT", "0", "AXOSTEP_CONCURRENCY", "2", "SOURCE_DATE_EPOCH", "86400"));
        Child child = new Child(builder.start(), log);
        try {
            await("the service is ready", () -> {
                assertThat(child.process().isAlive()).as(child.output()).isTrue();
                return child.output().contains("is ready");
            });
            return child;
        } catch (AssertionError e) {
            child.close();
            throw e;
        }
    }

    static void assumePython() {
        Assumptions.assumeTrue(
                Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "python3"))),
                "python3 is not installed");
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    JsonNode get(String path) throws IOException {
        try (InputStream in = URI.create(url("http") + path).toURL().openStream()) {
            return json(in.readAllBytes());
        }
    }

    /** The first URL of this scheme that it printed. */
    String url(String scheme) throws IOException {
        return Pattern.compile(scheme + "://[\\d.:]+")
                .matcher(output())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    /** As {@code kill -9}. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
