package org.axostep.routes.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.drawing;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.report;
import static org.axostep.routes.Fixtures.tree;
import static org.axostep.routes.Fixtures.volume;
import static org.axostep.routes.Fixtures.zip;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import org.axostep.routes.files.Disk;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InboxTest {
    private static final byte[] IN_CENTIMETRES = bytes("{\"units\": \"cm\"}");

    @TempDir
    Path home;

    @ParameterizedTest
    @ValueSource(strings = {"direct", "file", "queue"})
    void inputsAreSortedAndSubfoldersMirrored(String transport) throws Exception {
        try (Running service = Running.start(
                home.resolve("a home & 100% (C#+)"),
                "transport=" + transport,
                "broker=" + (transport.equals("queue") ? "embedded" : "none"))) {
            service.drop("sub/a.job.json", IN_CENTIMETRES);
            service.drop("sub/a.off", box(0, 1));
            service.drop("${b}.zip", zip(Map.of("inner.dxf", drawing())));
            service.drop("empty.dxf", new byte[0]);
            service.drop("a.dxf.part", drawing());
            service.drop(".#a.dxf", drawing());
            Files.createSymbolicLink(
                    service.home().resolve("inbox/link.dxf"), put(home.resolve("outside.dxf"), drawing()));
            assertThat(volume(service.out("sub/a.report.json"))).isEqualTo(100_000);
            assertThat(report(service.out("${b}.report.json")).status()).isEqualTo(Report.Status.CONVERTED);
            assertThat(report(service.out("empty.report.json"))
                            .problems()
                            .get(0)
                            .code())
                    .isEqualTo("EMPTY_INPUT");
            assertThat(tree(service.home().resolve("archive")))
                    .containsExactly("${b}.zip", "sub/a.job.json", "sub/a.off");
            assertThat(tree(service.home().resolve("failed"))).contains("empty.dxf", "empty.report.json");
            assertThat(tree(service.home().resolve("inbox"))).containsExactly(".#a.dxf", "a.dxf.part", "link.dxf");
            assertThat(Files.isDirectory(service.home().resolve("stages/lift"))).isEqualTo(transport.equals("file"));
        }
    }

    @Test
    void aCopyThatStallsIsNotReadEarly() throws Exception {
        try (Running service = Running.start(home, "inbox.stall.seconds=600")) {
            byte[] whole = drawing();
            service.drop("slow.dxf", Arrays.copyOf(whole, 1000));
            service.drop("later.dxf", whole);
            report(service.out("later.report.json"));
            assertThat(service.jobs()).hasSize(1);
            Files.write(
                    home.resolve("inbox/slow.dxf"),
                    Arrays.copyOfRange(whole, 1000, whole.length),
                    StandardOpenOption.APPEND);
            assertThat(report(service.out("slow.report.json")).status()).isEqualTo(Report.Status.CONVERTED);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileThatIsOpenForWritingIsNotRead() throws Exception {
        try (Running service = Running.start(home)) {
            try (OutputStream copy = Files.newOutputStream(home.resolve("inbox/slow.off"))) {
                service.drop("z-later.off", new byte[0]);
                report(service.out("z-later.report.json"));
                copy.write(box(0, 1));
            }
            assertThat(volume(service.out("slow.report.json"))).isEqualTo(100);
        }
    }

    @Test
    void aLateJobFileAndASecondDropKeepTheEarlierResults() throws Exception {
        try (Running service = Running.start(home, "inbox.stall.seconds=600")) {
            service.drop("a.zip", zip(Map.of("a.off", box(0, 1))));
            assertThat(volume(service.out("a.report.json"))).isEqualTo(100);
            service.drop("a.job.json", IN_CENTIMETRES);
            await("the job file is used", () -> service.jobs().size() == 2);
            service.awaitIdle();
            assertThat(volume(service.out("a.report.json"))).isEqualTo(100_000);
            service.drop("a.zip", zip(Map.of("a.off", box(0, 2))));
            await("it is converted again", () -> service.jobs().size() == 3);
            service.awaitIdle();
            assertThat(volume(service.out("a.report.json"))).isEqualTo(200_000);
            assertThat(Disk.list(service.out("earlier")))
                    .extracting(job -> volume(job.resolve("a.report.json")))
                    .containsExactly(100.0, 100_000.0);
        }
    }

    @Test
    void anAssemblyTakesPartsThatComeBeforeOrAfterIt() throws Exception {
        try (Running service = Running.start(home, "inbox.stall.seconds=3")) {
            service.drop("parts/early.off", box(0, 1));
            report(service.out("parts/early.report.json"));
            service.drop(
                    "x.assembly.json",
                    bytes("{\"parts\": [{\"file\": \"parts/early.off\"}, {\"file\": \"parts/late.off\"}]}"));
            service.drop("parts/late.off", box(5, 1));
            assertThat(report(service.out("x.report.json")).clashes())
                    .extracting(Clash::state)
                    .containsExactly(Clash.State.INTERFERING);
            assertThat(service.jobs()).hasSize(2);
            assertThat(tree(home.resolve("inbox"))).isEmpty();
        }
    }

    @Test
    void oldResultsGoOnlyUnderARetention() throws Exception {
        try (Running service = Running.start(home)) {
            service.drop("a.off", box(0, 1));
            report(service.out("a.report.json"));
        }
        try (Running service = Running.start(home, "retention.days=1")) {
            assertThat(service.jobs()).hasSize(1);
        }
        assertThat(tree(home.resolve("outbox"))).hasSize(2);
        try (Running service = Running.start(home, "retention.days=0.000001")) {
            await(
                    "the result is removed",
                    () -> Disk.list(home.resolve("outbox")).isEmpty()
                            && Disk.list(home.resolve("archive")).isEmpty());
            assertThat(service.jobs()).isEmpty();
        }
    }
}
