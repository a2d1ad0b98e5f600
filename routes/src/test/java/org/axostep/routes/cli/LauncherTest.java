package org.axostep.routes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.put;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a made-up checkout, whose Maven counts its runs and whose Java prints what it was given. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path dir;

    private Path root;

    @BeforeEach
    void checkOut() throws IOException {
        root = dir.resolve("a checkout");
        for (String file : List.of(
                "pom.xml",
                "routes/pom.xml",
                "schemas/src/main/a",
                "converters/src/main/a",
                "routes/src/main/a",
                "samples/a",
                "deploy/assembly/a")) {
            put(root.resolve(file), new byte[0]);
        }
        script(root.resolve("axostep"), Files.readString(Path.of("../axostep")));
        script(
                root.resolve("mvnw"),
                "#!/bin/sh\necho built >> builds; sleep 0.3; mkdir -p routes/target/lib; touch routes/target/lib/axostep-routes.jar\n");
        script(dir.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '<%s>' \"$LC_ALL\" \"$@\"; exit 1\n");
        Files.createSymbolicLink(dir.resolve("link"), Path.of("a checkout/axostep"));
    }

    private static void script(Path file, String text) throws IOException {
        assertThat(put(file, bytes(text)).toFile().setExecutable(true)).isTrue();
    }

    private Process start() throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(dir.resolve("link").toString(), "convert", "a *.dxf").redirectErrorStream(true);
        builder.environment().putAll(Map.of("JAVA_HOME", dir.resolve("jdk").toString(), "LC_ALL", "C"));
        return builder.start();
    }

    private static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    @Test
    void itBuildsOnceForTwoStartsAndAgainOnlyForNewerSources() throws Exception {
        for (Process process : List.of(start(), start())) {
            assertThat(output(process))
                    .contains("a checkout/routes/target/lib/*>")
                    .endsWith("<convert><a *.dxf>");
            assertThat(process.waitFor()).isEqualTo(1);
        }
        assertThat(output(start())).startsWith("<C.UTF-8>");
        assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(1);
        Files.setLastModifiedTime(root.resolve("routes/target/lib/built"), FileTime.fromMillis(0));
        assertThat(output(start())).startsWith("Building");
    }

    @Test
    void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
        script(root.resolve("mvnw"), "#!/bin/sh\necho no compiler; exit 1\n");
        assertThat(output(start())).contains("no compiler", "The build failed").doesNotContain("<convert>");
    }
}
