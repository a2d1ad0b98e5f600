package org.axostep.routes.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.drawing;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.report;
import static org.axostep.routes.Fixtures.tree;
import static org.axostep.routes.Fixtures.volume;
import static org.axostep.routes.Fixtures.zip;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.axostep.routes.files.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessesTest {
    @TempDir
    Path dir;

    private Path home() {
        return dir.resolve("axostep-home");
    }

    /** Job i is a box of volume 100 i, so a result that went to the wrong name would show. */
    private void drop(int from, int to) throws IOException {
        for (int i = from; i <= to; i++) {
            put(home().resolve("inbox/" + i + ".zip"), zip(Map.of("a.off", box(0, i))));
        }
    }

    private long reports() throws IOException {
        return Disk.list(home().resolve("outbox")).stream()
                .filter(file -> file.toString().endsWith(".report.json"))
                .count();
    }

    private void assertOneWholeResultEach(int jobs) throws Exception {
        assertThat(tree(home().resolve("outbox"))).hasSize(2 * jobs);
        assertThat(tree(home().resolve("archive"))).hasSize(jobs);
        for (int i = 1; i <= jobs; i++) {
            assertThat(volume(home().resolve("outbox/" + i + ".report.json"))).isEqualTo(100.0 * i);
            assertThat(home().resolve("outbox/" + i + ".step")).content().contains("END-ISO-10303-21;");
        }
    }

    @ParameterizedTest
    @CsvSource({"queue,embedded", "file,none"})
    void killsLoseNothingAndSigtermDrains(String transport, String broker) throws Exception {
        String[] args = {"--transport", transport, "--broker", broker};
        try (Child child = Child.serve(dir, "", args)) {
            drop(1, 30);
            await("some jobs are accepted", () -> child.output().contains("Accepted 2"));
        }
        try (Child ignored = Child.serve(dir, "", args)) {
            drop(31, 60);
            long before = reports();
            await("more results are out", () -> reports() > before);
        }
        try (Child child = Child.serve(dir, "", args)) {
            drop(61, 70);
            await("all are accepted", () -> Disk.list(home().resolve("inbox")).isEmpty());
            child.process().destroy();
            assertThat(child.process().waitFor()).isZero();
            assertThat(child.output())
                    .containsPattern("\\[job 20\\S+] Accepted 70.zip")
                    .contains("0 jobs left");
        }
        assertOneWholeResultEach(70);
        assertThat(home().resolve("outbox/1.step"))
                .content()
                .as("SOURCE_DATE_EPOCH")
                .contains("1970-01-02T00:00:00");
    }

    @Test
    void twoWorkersShareTheWorkAndOutliveTheirBroker() throws Exception {
        List<String> brokerOnly = List.of("--home", "broker", "--stages", "none", "--set", "front=false");
        Child broker = Child.serve(dir, "", brokerOnly.toArray(String[]::new));
        String url = broker.url("tcp");
        String[] worker = {"--stages", "surface,orient", "--broker", url};
        try (broker;
                Child one = Child.serve(dir, "", worker);
                Child two = Child.serve(dir, "", worker);
                Running front = Running.start(home(), "transport=queue", "broker=" + url, "stages=read,write")) {
            drop(1, 40);
            await("results come", () -> reports() > 0);
            broker.close();
            drop(41, 50);
            await("health tells", () -> front.get("/health").statusCode() == 503);
            String[] again = Stream.concat(
                            brokerOnly.stream(),
                            Stream.of("--set", "broker.port=" + URI.create(url).getPort()))
                    .toArray(String[]::new);
            try (Child ignored = Child.serve(dir, "", again)) {
                await("all results are out", () -> reports() == 50);
                front.awaitIdle();
            }
            assertOneWholeResultEach(50);
            for (Child child : List.of(one, two)) {
                try (InputStream metrics =
                        URI.create(child.url("http") + "/metrics").toURL().openStream()) {
                    assertThat(metrics.readAllBytes())
                            .asString(UTF_8)
                            .containsPattern("stage_seconds_count.*\"orient\"} [1-9]")
                            .doesNotContain("\"read\"");
                }
            }
        }
    }

    @Test
    void aJarOnTheClassPathReplacesAStage() throws Exception {
        String example = "../deploy/examples/checksum-stage";
        String jar = dir.resolve("checksum.jar").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", dir.toString(), example + "/ChecksumStage.java"))
                .isZero();
        assertThat(java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                jar,
                                "-C",
                                dir.toString(),
                                "ChecksumStage.class",
                                "-C",
                                example,
                                "META-INF"))
                .isZero();
        try (Child ignored = Child.serve(dir, jar, "--transport", "direct", "--broker", "none")) {
            drop(1, 1);
            await("the result is out", () -> reports() == 1);
            assertThat(home().resolve("outbox/1.sha256"))
                    .content()
                    .contains(Disk.sha256(Files.readAllBytes(home().resolve("outbox/1.step"))) + "  1.step");
        }
    }

    @Test
    void aPythonProgramReplacesAStageOverStomp() throws Exception {
        Child.assumePython();
        try (Running service = Running.start(
                home(), "transport=queue", "broker=embedded", "stages=surface,orient,write", "front=true")) {
            Process python = new ProcessBuilder(
                            "python3", "../deploy/examples/read_off.py", "127.0.0.1", "" + service.brokerPort())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                service.drop("a.off", box(0, 3));
                service.drop("b.dxf", drawing());
                assertThat(volume(service.out("a.report.json"))).isEqualTo(300);
                assertThat(report(service.out("a.report.json")).assumptions()).contains("read by read_off.py, in mm");
                assertThat(report(service.out("b.report.json"))
                                .problems()
                                .get(0)
                                .message())
                        .contains("Send an OFF mesh");
            } finally {
                python.destroyForcibly();
            }
        }
    }
}
