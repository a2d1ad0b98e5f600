package org.axostep.routes.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.SAMPLES;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.drawing;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.report;
import static org.axostep.routes.Fixtures.tree;
import static org.axostep.routes.Fixtures.volume;
import static org.axostep.routes.Fixtures.zip;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.axostep.routes.Fixtures;
import org.axostep.routes.files.Disk;
import org.axostep.schemas.Report;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The inbox and pickup, on queues and with the default waits. Only an orphan's minute is shortened. */
class DroppedFilesTest {
    private static final byte[] IN_CENTIMETRES = bytes("{\"units\": \"cm\"}");

    private static Path dir;
    private static Sftp sftp;
    private static Running service;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        dir = folder;
        Files.createDirectories(dir.resolve("remote/in"));
        sftp = Sftp.serve(dir.resolve("remote"), dir.resolve("known_hosts"));
        service = Running.withDefaults(
                dir.resolve("home"),
                "pickup.endpoint=" + sftp.uri("in"),
                "inbox.exclude=*.{log,txt},drafts/**",
                "inbox.orphan.seconds=8");
    }

    @AfterAll
    static void stop() throws IOException {
        service.close();
        sftp.close();
    }

    private static Path upload(String path, byte[] content) throws IOException {
        return put(dir.resolve("remote/in").resolve(path), content);
    }

    private static Path at(String path) {
        return service.home().resolve(path);
    }

    private static byte[] sample(String name) throws IOException {
        return Files.readAllBytes(SAMPLES.resolve(name));
    }

    private static void awaitGone(Path file) throws Exception {
        await(file + " is gone", () -> !Files.exists(file));
    }

    private static void awaitFile(Path file) throws Exception {
        await(file + " is there", () -> Files.exists(file));
    }

    private static long jobsOf(Running running, String fileName) throws Exception {
        return running.jobs().findValuesAsText("fileName").stream()
                .filter(fileName::equals)
                .count();
    }

    @Overlapping
    void pickupConvertsFilesWithNoEndMarkAndAssembliesBeforeTheSourceLosesThem() throws Exception {
        upload("up/housing.obj", sample("housing.obj"));
        upload("up/parts/a.off", box(0, 1));
        upload("up/x.assembly.json", bytes("{\"parts\": [{\"file\": \"parts/a.off\"}, {\"file\": \"parts/a.off\"}]}"));
        upload("up/notes.txt", bytes("not for us"));
        assertThat(volume(service.out("up/housing.report.json"))).isPositive();
        assertThat(report(service.out("up/x.report.json")).clashes()).hasSize(1);
        await(
                "the source is cleared",
                () -> Disk.list(dir.resolve("remote/in/up/parts")).isEmpty());
        awaitGone(dir.resolve("remote/in/up/housing.obj"));
        assertThat(tree(dir.resolve("remote/in/up"))).containsExactly("notes.txt");
        assertThat(jobsOf(service, "housing.obj")).isOne();
        awaitGone(at("inbox/up"));
    }

    @Overlapping
    void anUploadThatPausesPastEveryWaitLosesNothing() throws Exception {
        byte[] whole = drawing();
        Path source = upload("paused.dxf", Arrays.copyOf(whole, 1000));
        assertThat(report(service.out("paused.report.json")).status()).isEqualTo(Report.Status.REJECTED);
        Files.write(source, Arrays.copyOfRange(whole, 1000, whole.length), StandardOpenOption.APPEND);
        awaitFile(service.out("paused.step"));
        awaitGone(source);
        assertThat(at("archive/paused.dxf")).hasBinaryContent(whole);
    }

    @Overlapping
    void pickupMovesWhatItHasBroughtAndTellsOfASourceThatIsGone() throws Exception {
        Path source = dir.resolve("share");
        put(source.resolve("sub/housing.obj"), sample("housing.obj"));
        put(source.resolve("sub/axostep.defaults.json"), IN_CENTIMETRES);
        put(source.resolve("other.stl"), sample("flange.stl"));
        try (Running moving = Running.withDefaults(
                dir.resolve("moving"), "pickup.endpoint=file:" + source + "?move=.done", "inbox.include=*.OBJ")) {
            assertThat(report(moving.out("sub/housing.report.json")).assumptions())
                    .contains("default options from sub/axostep.defaults.json");
            awaitFile(source.resolve("sub/.done/housing.obj"));
            assertThat(tree(source)).containsExactly("other.stl", "sub/.done/housing.obj", "sub/axostep.defaults.json");
            assertThat(moving.jobs()).hasSize(1);
            assertThat(moving.failing()).isEmpty();
            Files.move(source, dir.resolve("unmounted"));
            await("health tells", () -> moving.failing().contains("pickup"));
        }
    }

    @Overlapping
    void companionsDisplaceNothingWhetherTheyComeWithTheDrawingOrAfterIt() throws Exception {
        service.drop("co/A-100.pdf", bytes("%PDF-1.4\n%%EOF\n"));
        service.drop("co/A-100.xml", bytes("<part/>"));
        service.drop("co/A-100.dxf", drawing());
        double volume = volume(service.out("co/A-100.report.json"));
        service.drop("co/A-100.svg", sample("clamp.svg"));
        service.drop("co/A-100.PDF", bytes("%PDF-1.5\n%%EOF\n"));
        assertThat(volume(service.out("co/companions/svg/A-100.report.json"))).isNotEqualTo(volume);
        await("all are taken", () -> Disk.list(at("inbox/co")).isEmpty());
        await("all are done", () -> !service.hasPendingJobs("A-100"));
        assertThat(volume(service.out("co/A-100.report.json"))).isEqualTo(volume);
        assertThat(service.out("co/earlier")).doesNotExist();
        assertThat(at("archive/co/A-100.xml")).hasContent("<part/>");
        assertThat(jobsOf(service, "A-100.xml")).isZero();
    }

    @Overlapping
    void aRejectedInputKeepsNoNameFromAnotherFormat() throws Exception {
        service.drop("again/B.dxf", bytes("0\nEOF\n"));
        assertThat(report(service.out("again/B.report.json")).status()).isEqualTo(Report.Status.REJECTED);
        service.drop("again/B.svg", sample("clamp.svg"));
        awaitFile(service.out("again/B.step"));
    }

    @Overlapping
    void anOrphanedJobFileIsSetAsideAndNotAppliedLater() throws Exception {
        service.drop("orphan/part.job.json", IN_CENTIMETRES);
        assertThat(report(at("failed/orphan/part.job.report.json"))
                        .problems()
                        .get(0)
                        .message())
                .contains("no input");
        awaitGone(at("inbox/orphan/part.job.json"));
        service.drop("orphan/part.zip", zip(Map.of("a.off", box(0, 1))));
        assertThat(volume(service.out("orphan/part.report.json"))).isEqualTo(100);
        assertThat(at("failed/orphan/part.job.json")).hasBinaryContent(IN_CENTIMETRES);
    }

    @Overlapping
    void aJobFileInAnyLetterCaseWinsOverTheDefaultsOfItsFolders() throws Exception {
        service.drop("d/axostep.defaults.json", bytes("{\"units\": \"m\", \"part\": {\"author\": \"Works\"}}"));
        service.drop("d/e/axostep.defaults.json", IN_CENTIMETRES);
        service.drop("d/e/part.job.json", bytes("{\"units\": \"mm\"}"));
        service.drop("d/e/PART.OFF", box(0, 1));
        service.drop("d/e/plain.off", box(0, 1));
        assertThat(volume(service.out("d/e/PART.report.json"))).isEqualTo(100);
        assertThat(volume(service.out("d/e/plain.report.json"))).isEqualTo(100_000);
        assertThat(service.out("d/e/PART.step")).content().contains("'Works'");
        assertThat(tree(at("inbox/d"))).containsExactly("axostep.defaults.json", "e/axostep.defaults.json");
    }

    @Overlapping
    void excludedFilesAreLeftAlone() throws Exception {
        service.drop("drafts/old/a.dxf", drawing());
        service.drop("ex/run.LOG", bytes("text"));
        service.drop("ex/later.off", box(0, 1));
        report(service.out("ex/later.report.json"));
        assertThat(at("inbox/drafts/old/a.dxf")).exists();
        assertThat(at("inbox/ex/run.LOG")).exists();
    }

    @Overlapping
    @EnabledOnOs(OS.LINUX)
    void namesThatAreNotUtf8StayApart() throws Exception {
        URI folder = Files.createDirectories(at("inbox/latin")).toUri();
        Files.write(Path.of(URI.create(folder + "pi%E8ce.off")), box(0, 1));
        Files.write(Path.of(URI.create(folder + "pi%E9ce.off")), box(0, 2));
        assertThat(volume(service.out("latin/pi%E8ce.report.json"))).isEqualTo(100);
        assertThat(volume(service.out("latin/pi%E9ce.report.json"))).isEqualTo(200);
    }

    @Overlapping
    void aBinaryStlWhoseRoomWasSetAsideIsNotTakenHalfWritten() throws Exception {
        byte[] whole = Fixtures.binaryStl();
        service.drop("pre/half.stl", Arrays.copyOf(Arrays.copyOf(whole, whole.length - 70), whole.length));
        service.drop("pre/later.dxf", drawing());
        report(service.out("pre/later.report.json"));
        assertThat(jobsOf(service, "half.stl")).isZero();
        Files.write(at("inbox/pre/half.stl"), whole, StandardOpenOption.WRITE);
        assertThat(volume(service.out("pre/half.report.json"))).isEqualTo(36);
    }

    @Overlapping
    @EnabledOnOs(OS.LINUX)
    void whatTheServiceMayNotTouchIsReportedOnceAndConvertedWhenItMay() throws Exception {
        Path home = dir.resolve("denied/axostep-home");
        Map<String, String> modes = Map.of("secret.dxf", "---------", "locked", "r-xr-xr-x", "closed", "---------");
        for (String file : List.of("secret.dxf", "locked/a.dxf", "closed/b.dxf")) {
            put(home.resolve("inbox/" + file), drawing());
        }
        for (Map.Entry<String, String> mode : modes.entrySet()) {
            Files.setPosixFilePermissions(
                    home.resolve("inbox/" + mode.getKey()), PosixFilePermissions.fromString(mode.getValue()));
        }
        try (Child child = Child.serveHeedingPermissions(dir.resolve("denied"))) {
            assertThat(report(home.resolve("outbox/secret.report.json"))
                            .problems()
                            .get(0)
                            .message())
                    .contains("may not read");
            assertThat(report(home.resolve("outbox/locked/a.report.json"))
                            .problems()
                            .get(0)
                            .message())
                    .contains("may not write");
            assertThat(child.get("/health").toString()).contains("DEGRADED", "inbox");
            assertThat(child.output()).containsOnlyOnce("closed is stuck");
            assertThat(child.get("/jobs")).hasSize(2);
            for (String path : modes.keySet()) {
                Files.setPosixFilePermissions(
                        home.resolve("inbox/" + path), PosixFilePermissions.fromString("rwxr-xr-x"));
            }
            for (String name : List.of("secret", "locked/a", "closed/b")) {
                awaitFile(home.resolve("outbox/" + name + ".step"));
            }
            await("health is back", () -> child.get("/health").toString().contains("\"UP\""));
        }
    }

    @Overlapping
    void thePythonStageKeepsItsConnectionAliveWhileNoFileComes() throws Exception {
        Child.assumePython();
        try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            broker.setSoTimeout(60_000);
            Process python = new ProcessBuilder(
                            "python3", "../deploy/examples/read_off.py", "127.0.0.1", "" + broker.getLocalPort())
                    .start();
            try (Socket socket = broker.accept()) {
                socket.setSoTimeout(60_000);
                socket.getOutputStream().write(bytes("CONNECTED\nversion:1.2\n\n\0"));
                StringBuilder heard = new StringBuilder();
                while (!heard.toString().endsWith("\0\n")) {
                    int next = socket.getInputStream().read();
                    assertThat(next).as("after %s", heard).isNotNegative();
                    heard.append((char) next);
                }
                assertThat(heard).containsPattern("heart-beat:[1-9]").contains("SUBSCRIBE");
            } finally {
                python.destroyForcibly();
            }
        }
    }

    @Overlapping
    void thePlantExampleHandsOnJobFilesWithTheirInputs() throws Exception {
        Path home = dir.resolve("plant");
        put(home.resolve("routes/plant.yaml"), Files.readAllBytes(Path.of("../deploy/examples/plant.yaml")));
        put(
                home.resolve("routes/own.yaml"),
                bytes("- from: {uri: 'file:{{home}}/own?delete=true', steps: [{to: 'direct:submit'}]}"));
        put(home.resolve("plant/in/a.off"), box(0, 1));
        put(home.resolve("plant/in/a.job.json"), IN_CENTIMETRES);
        put(home.resolve("own/b.off"), box(0, 1));
        put(home.resolve("own/b.job.json"), IN_CENTIMETRES);
        try (Running plant = Running.withDefaults(home, "deliver.endpoint=direct:plant")) {
            assertThat(volume(plant.out("a.report.json"))).isEqualTo(100_000);
            assertThat(report(home.resolve("failed/b.job.report.json"))
                            .problems()
                            .get(0)
                            .message())
                    .contains("direct:inbox");
            plant.awaitIdle();
            assertThat(plant.jobs().findValuesAsText("fileName")).containsExactlyInAnyOrder("a.off", "b.off");
            assertThat(tree(home.resolve("plant/out"))).hasSize(2).contains("a.step");
        }
    }
}
