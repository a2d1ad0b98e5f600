package org.axostep.routes.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.before;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.json;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.replacing;
import static org.axostep.routes.Fixtures.report;
import static org.axostep.routes.Fixtures.tree;
import static org.axostep.routes.Fixtures.volume;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.axostep.converters.Pipeline;
import org.axostep.routes.cli.Cli;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.routes.stages.Results;
import org.axostep.routes.stages.Schemas;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @ValueSource(strings = {"direct", "file", "queue"})
    void passingFaultsAreRetriedThenListedAndReplayed(String transport) throws Exception {
        Map<String, Integer> tries = new ConcurrentHashMap<>();
        Pipeline flaky = Pipeline.with(before("surface", message -> {
            String name = message.job().name();
            if (tries.merge(name, 1, Integer::sum) <= (name.equals("brief") ? 2 : 3)) {
                throw name.equals("bad")
                        ? new Refusal(ProblemCode.OPEN_SHELL, "It is open.")
                        : new IllegalStateException("the licence server is away");
            }
        }));
        try (Running service = Running.start(
                home,
                flaky,
                "retry.attempts=3",
                "transport=" + transport,
                "broker=" + (transport.equals("queue") ? "embedded" : "none"))) {
            for (String name : List.of("brief", "lasting", "bad")) {
                service.drop(name + ".off", box(0, 1));
            }
            assertThat(volume(service.out("brief.report.json"))).isEqualTo(100);
            assertThat(report(service.out("bad.report.json")).problems().get(0).code())
                    .isEqualTo("OPEN_SHELL");
            await(
                    "a job is a dead letter",
                    () -> service.jobs().findValuesAsText("status").contains("dead-letter"));
            assertThat(tries).isEqualTo(Map.of("brief", 3, "lasting", 3, "bad", 1));
            assertThat(Cli.run("dead-letters", "--home", home).out())
                    .contains("surface", "the licence server is away", "Dead letters: 1");
            assertThat(Cli.run("dead-letters", "replay", "--home", home).code()).isZero();
            assertThat(volume(service.out("lasting.report.json"))).isEqualTo(100);
            assertThat(Cli.run("dead-letters", "list", "--home", home).out()).contains("Dead letters: 0");
        }
    }

    @Test
    void aJobThatHangsOrFillsTheHeapEndsAloneWithAReport() throws Exception {
        AtomicBoolean over = new AtomicBoolean();
        Pipeline pipeline = Pipeline.with(before("surface", message -> {
            while (message.job().name().equals("hangs") && !over.get()) {
                Thread.interrupted();
                LockSupport.parkNanos(10_000_000);
            }
            if (message.job().name().equals("large")) {
                throw new OutOfMemoryError();
            }
        }));
        try (Running service = Running.start(home, pipeline, "hang.seconds=2")) {
            service.drop("hangs.job.json", bytes("{\"timeLimit\": 1}"));
            for (String name : List.of("hangs", "large", "other")) {
                service.drop(name + ".off", box(0, 1));
            }
            assertThat(volume(service.out("other.report.json"))).isEqualTo(100);
            assertThat(report(service.out("large.report.json"))
                            .problems()
                            .get(0)
                            .code())
                    .isEqualTo("OUT_OF_MEMORY");
            assertThat(report(service.out("hangs.report.json"))
                            .problems()
                            .get(0)
                            .code())
                    .isEqualTo("TIME_LIMIT");
        } finally {
            over.set(true);
        }
    }

    @Test
    void resultsWaitForAnOutboxThatCannotBeWritten() throws Exception {
        Path inTheWay = put(home.resolve("outbox"), new byte[0]);
        try (Running service = Running.start(home, "retry.attempts=1")) {
            service.drop("a.off", box(0, 1));
            await(
                    "health tells",
                    () -> json(service.get("/health").body()).toString().contains("DEGRADED\",\"failing\":[\"outbox"));
        }
        try (Running service = Running.start(home, "retry.attempts=1")) {
            Files.delete(inTheWay);
            service.awaitIdle();
            assertThat(tree(home.resolve("outbox"))).containsExactly("a.report.json", "a.step");
            assertThat(tree(home.resolve("archive"))).containsExactly("a.off");
        }
    }

    @Test
    void aReplacedWriteStageCannotNameAFileOutsideTheOutbox() throws Exception {
        Pipeline pipeline =
                Pipeline.with(replacing("write", message -> message.with(Results.rejected("../a", List.of()))));
        try (Running service = Running.start(home, pipeline)) {
            service.drop("a.off", box(0, 1));
            assertThat(report(service.out("a.report.json")).problems().get(0).code())
                    .isEqualTo("BAD_MESSAGE");
        }
    }

    @Test
    void aStageCanHaveAnEndpointOfItsOwn() throws Exception {
        Path folder = home.resolve("elsewhere");
        try (Running service = Running.start(
                home,
                "stage.orient.endpoint=file:" + folder,
                "stages=read,tidy,faces,lift,surface,section,clash,write")) {
            service.drop("a.off", box(0, 1));
            await(
                    "the message is in the folder",
                    () -> Disk.list(folder).stream()
                            .anyMatch(file ->
                                    !Names.isTemporary(file.getFileName().toString())));
            assertThat(Schemas.message(Files.readAllBytes(Disk.list(folder).get(0)))
                            .nextStage())
                    .contains("orient");
        }
    }
}
