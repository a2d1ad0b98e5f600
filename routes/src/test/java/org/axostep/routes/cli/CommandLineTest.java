package org.axostep.routes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.before;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.drawing;
import static org.axostep.routes.Fixtures.json;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.report;
import static org.axostep.routes.Fixtures.tree;
import static org.axostep.routes.Fixtures.volume;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.Pipeline;
import org.axostep.routes.Fixtures;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path dir;

    private Path box(String name, double height) throws IOException {
        return put(dir.resolve(name), Fixtures.box(0, height));
    }

    private Path out() {
        return dir.resolve("out");
    }

    @Test
    void aBatchGoesOnPastBadInputsAndMirrorsFolders() throws Exception {
        put(dir.resolve("in/A-100.rev2.DXF"), drawing());
        box("in/sub/b.off", 2);
        put(dir.resolve("in/empty.svg"), new byte[0]);
        put(dir.resolve("in/notes.txt"), bytes("no input"));
        put(dir.resolve("in/~$lock.dxf"), bytes("no input"));
        Cli run = Cli.run("convert", dir.resolve("in"), dir.resolve("gone.dxf"), "-o", out());
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out()).contains("2 converted, 0 ambiguous, 2 rejected", "EMPTY_INPUT", "UNREADABLE_FILE");
        assertThat(run.err()).isEmpty();
        assertThat(tree(out())).contains("A-100.rev2.step", "sub/b.step", "empty.report.json", "gone.report.json");
    }

    @Test
    void aFolderRunNamesTheFilesThatItPassesOver() throws Exception {
        box("in/a.off", 1);
        put(dir.resolve("in/a.job.json"), bytes("{}"));
        put(dir.resolve("in/b.dwg"), bytes("AC1032"));
        assertThat(Cli.run("convert", dir.resolve("in"), "-o", out())
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("passed over")))
                .singleElement()
                .asString()
                .contains("b.dwg");
    }

    @Test
    void sectionTakesThePlanesOfTheJobFile() throws Exception {
        put(dir.resolve("a.job.json"), bytes("{\"sections\": [{\"point\": [0, 0, 1], \"normal\": [0, 0, 1]}]}"));
        Cli run = Cli.run("section", box("a.off", 2), box("b.off", 2), "-o", out());
        assertThat(run.out()).contains("section 1: area", "BAD_OPTIONS: section needs a plane");
        assertThat(tree(out())).contains("a.section1.above.step").doesNotContain("b.step");
    }

    @Test
    void aJobFlagThatIsNotUnicodeIsSaidToBeSo() throws Exception {
        Path job =
                put(dir.resolve("all.json"), "{\"part\": {\"name\": \"Piñón\"}}".getBytes(StandardCharsets.ISO_8859_1));
        assertThat(Cli.run("convert", box("a.off", 1), "--job", job, "-o", out())
                        .err())
                .contains("all.json is not in Unicode");
        assertThat(report(out().resolve("a.report.json")).assumptions())
                .anyMatch(note -> note.contains("Windows-1252"));
    }

    @Test
    void guessesAreShownAndStrictRejectsThem() throws Exception {
        Path sketch = put(
                dir.resolve("a.svg"),
                bytes("<svg><path stroke='red' fill='none' d='M0 0h70v30H0zl10-8h70v30l-10 8M70 0l10-8'/></svg>"));
        assertThat(Cli.run("convert", sketch, "-o", out()).out())
                .contains("review UNIT_ASSUMED", "review BACK_INFERRED", "1 to review");
        Cli strict = Cli.run("convert", sketch, "--strict", "-o", out());
        assertThat(strict.code()).isEqualTo(1);
        assertThat(strict.out()).contains("  RECEDING_SCALE_ASSUMED: ");
    }

    @Test
    void aCrashInAStageRejectsOnlyItsJob() throws Exception {
        Pipeline pipeline = Pipeline.with(before("orient", message -> {
            switch (message.job().name()) {
                case "crash" -> throw new IllegalStateException("broken");
                case "deep" -> throw new StackOverflowError();
                case "large" -> throw new OutOfMemoryError();
                default -> {}
            }
        }));
        Engine engine = new Engine(() -> new StageRunner(pipeline, StageRunner.DEFAULT_GRACE, false));
        Cli run = Cli.on(
                engine,
                "",
                true,
                "convert",
                box("crash.off", 1),
                box("deep.off", 1),
                box("large.off", 1),
                box("good.off", 1),
                "-o",
                out());
        assertThat(Stream.of("crash", "deep", "large"))
                .extracting(name -> report(out().resolve(name + ".report.json"))
                        .problems()
                        .get(0)
                        .code())
                .containsExactly("INTERNAL_ERROR", "INTERNAL_ERROR", "OUT_OF_MEMORY");
        assertThat(volume(out().resolve("good.report.json"))).isEqualTo(100);
        assertThat(run.err()).as("progress on a terminal").contains("4/4");
    }

    @Test
    void aRefusalOfTheWriteStageIsReportedAsItIs() throws Exception {
        Cli.run("convert", box("a.off", 1), "-o", out(), "--approval", "perhaps");
        assertThat(report(out().resolve("a.report.json")).problems())
                .extracting(Problem::code)
                .containsExactly("BAD_OPTIONS");
    }

    @Test
    void flagsWinOverTheJobFileKeyByKey() throws Exception {
        put(
                dir.resolve("a.job.json"),
                "{\"units\": \"m\", \"part\": {\"number\": \"N-1\", \"revision\": \"A\"}}"
                        .getBytes(StandardCharsets.UTF_16));
        assertThat(Cli.run(
                                "convert",
                                box("a.off", 1),
                                dir.resolve("a.job.json"),
                                "-o",
                                out(),
                                "--units",
                                "cm",
                                "--revision",
                                "Rev-B",
                                "--faceted")
                        .code())
                .isZero();
        assertThat(volume(out().resolve("a.report.json"))).isEqualTo(100_000);
        assertThat(out().resolve("a.step")).content().contains("'N-1'", "'Rev-B'", "FACETED_BREP");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "convert | INPUT",
                "convert a.dxf --unit mm | --unit",
                "convert a.dxf --units yards | mm, cm, m, in, ft",
                "convert a.dxf --plane w=5 | z=5",
                "convert a.dxf -j 0 | --threads",
                "section a.dxf | --plane",
                "clash a.stl | two or more",
                "stage polish | no stage 'polish'",
                "stage tidy | message.schema.json",
                "transmute | transmute"
            })
    void wrongUsageExitsWithTwoAndSaysWhy(String line, String hint) {
        Cli run = Cli.run((Object[]) line.split(" ", -1));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(hint).doesNotContain("Exception");
    }

    @Test
    void namesakesKeepTheirOwnResults() throws Exception {
        Cli run = Cli.run(
                "convert",
                box("x/a.off", 1),
                box("y/A.off", 2),
                box("a.alt1.off", 3),
                dir.resolve("x/../x/a.off"),
                "-o",
                out());
        assertThat(run.out()).contains("3 converted", "named A-off");
        assertThat(Stream.of("a", "A-off", "a.alt1-off"))
                .extracting(name -> volume(out().resolve(name + ".report.json")))
                .containsExactly(100.0, 200.0, 300.0);
        assertThat(out().resolve("A-off.step")).content().contains("PRODUCT('A',");
    }

    @Test
    void anInputIsNeverOverwrittenEvenThroughALink() throws Exception {
        Cli.run("convert", box("a.off", 1), "-o", out(), "--description", "the original");
        Path model = out().resolve("a.step");
        byte[] original = Files.readAllBytes(model);
        assertThat(Cli.run("convert", model, "-o", Files.createSymbolicLink(dir.resolve("link"), out()))
                        .code())
                .isZero();
        assertThat(model).hasBinaryContent(original);
        assertThat(out().resolve("a-step.step")).exists();
    }

    @Test
    void aFolderCanBeConvertedIntoItselfTwice() throws Exception {
        box("a.off", 1);
        Cli.run("convert", dir, "-o", dir, "--format", "stl");
        List<String> first = tree(dir);
        assertThat(Cli.run("convert", dir, "-o", dir, "--format", "stl").out()).contains("1 converted");
        assertThat(tree(dir)).isEqualTo(first);
    }

    @Test
    void anEarlierRunsFilesGoAndTheUsersOwnStay() throws Exception {
        Cli.run("convert", box("a.off", 4), "-o", out(), "--format", "stl", "--plane", "z=1", "--keep-stages");
        put(out().resolve("a.alt3.step"), bytes("old"));
        put(out().resolve("a.svg"), bytes("the user's"));
        put(out().resolve("b.step"), bytes("the user's"));
        Cli.run("convert", put(dir.resolve("a.off"), new byte[0]), put(dir.resolve("b.off"), new byte[0]), "-o", out());
        assertThat(tree(out()))
                .filteredOn(name -> !name.endsWith(".problems.svg"))
                .containsExactly("a.report.json", "a.svg", "b.report.json", "b.step");
    }

    @Test
    void stagesRunAloneGiveWhatConvertKept() throws Exception {
        Cli.run("convert", put(dir.resolve("a.dxf"), drawing()), "-o", out(), "--keep-stages");
        List<String> kept = tree(out().resolve("a.stages"));
        assertThat(kept)
                .containsExactly(
                        "0-source.json",
                        "1-read.json",
                        "2-tidy.json",
                        "3-faces.json",
                        "4-lift.json",
                        "5-surface.json",
                        "6-orient.json",
                        "7-write.json");
        String message = Files.readString(out().resolve("a.stages/0-source.json"));
        for (String file : kept.subList(1, kept.size())) {
            message = Cli.piped(message, "stage", file.substring(2, file.indexOf('.')))
                    .out();
            assertThat(json(bytes(message))).isEqualTo(json(Files.readAllBytes(out().resolve("a.stages/" + file))));
        }
    }

    @Test
    void aRejectionPassesThroughAPipeOfStages() throws Exception {
        Cli read = Cli.run("stage", "read", put(dir.resolve("a.dxf"), bytes("nonsense")));
        Cli tidy = Cli.piped(read.out(), "stage", "tidy");
        assertThat(tidy.code()).isEqualTo(1);
        assertThat(tidy.out()).isEqualTo(read.out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"z=5|100", "5,0,0:1,0,0|200", "0,5,0:0,5,1:1,5,0|200", "z=5/x=4,z=8|100"})
    void sectionTakesEachFormOfPlane(String plane, double area) throws Exception {
        assertThat(Cli.run("section", box("a.off", 20), "--plane", plane, "-o", out())
                        .code())
                .isZero();
        assertThat(Math.rint(
                        report(out().resolve("a.report.json")).sections().get(0).area()))
                .isEqualTo(area);
        assertThat(tree(out()))
                .contains("a.section1.above.step", "a.section1.below.step", "a.section1.svg", "a.section1.dxf");
    }

    @ParameterizedTest
    @CsvSource({"5,1,interfering", "10,0,touching", "12,0,near"})
    void clashFailsOnlyOnInterference(double x, int code, String state) throws Exception {
        Cli run = Cli.run(
                "clash",
                box("a.off", 1),
                put(dir.resolve("b.off"), Fixtures.box(x, 1)),
                "--clearance",
                "3",
                "-o",
                out());
        assertThat(run.code()).isEqualTo(code);
        assertThat(run.out()).contains(state + ": a and b");
        assertThat(out().resolve("assembly.step")).exists();
    }
}
