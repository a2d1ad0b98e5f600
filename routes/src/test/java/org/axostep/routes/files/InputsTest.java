package org.axostep.routes.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.zip;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Part;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Source;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
    private static final byte[] BOX = box(0, 1);

    @TempDir
    Path dir;

    private Message open(String name, byte[] content) {
        return new Inputs(1 << 20)
                .open(
                        Job.of("a", Options.DEFAULT),
                        name,
                        () -> Blob.of(content),
                        new DiskFolder(dir.resolve("in"), true, 1 << 20),
                        JobOptions.none());
    }

    private static Problem problem(Message message) {
        return message.body(Rejection.class).problems().get(0);
    }

    private static byte[] assembly(String part) {
        return Json.write(Map.of("parts", List.of(Map.of("file", part))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'unit': 'mm'} | 'unit' is not known",
                "{'part': {'nmber': 'A'}} | 'part.nmber'",
                "{'units': 'yd'} | 'units' must be one of",
                "{'units': 1} | 'units'",
                "{'outputUnits': 'ft'} | mm or in",
                "{'faceted': 'yes'} | 'faceted'",
                "{'timeLimit': 0} | 'timeLimit'",
                "{'clearance': 1e999} | 'clearance'",
                "{'axes': {'x': [1, 0], 'y': [0, 1]}} | 'axes.z' is missing",
                "{'layers': 'A'} | 'layers' must be a list",
                "{'sections': [{'point': [0, 0], 'normal': [0, 0, 1]}]} | 'sections[0].point'",
                "{'sections': [{'point': [0, 0, 0]}]} | 'sections[0]'",
                "{'sections': [null]} | 'sections[0]'",
                "{'lengths': [{'from': [0, 0], 'to': [1, 0]}]} | 'lengths[0].mm'",
                "{'part': {'revision': 1.10}} | 'part.revision'",
                "{'units': 'mm', 'units': 'in'} | units",
                "{'units': | line 1",
                "[] | one JSON object",
                "` ` | one JSON object"
            })
    void aBadJobFileIsRefusedByItsKey(String job, String hint) throws IOException {
        put(dir.resolve("in/a.job.json"), bytes(job.replace('\'', '"')));
        Problem problem = problem(open("a.off", BOX));
        assertThat(problem.code()).isEqualTo("BAD_OPTIONS");
        assertThat(problem.message()).contains(hint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aJobFileIsReadAsPeopleSaveIt(String charset) throws IOException {
        String job =
                "{\r\n// as ordered\r\n\"units\": \"Inch\", \"axes\": null, \"part\": {\"organisation\": \"Señal\", \"revision\": 2,},}\r\n";
        put(dir.resolve("in/a.JOB.JSON"), job.getBytes(Charset.forName(charset)));
        Message message = open("a.OFF", BOX);
        Options options = message.job().options();
        assertThat(message.assumptions()).hasSize(charset.startsWith("UTF") ? 0 : 1);
        assertThat(options.units()).isEqualTo(Unit.INCH);
        assertThat(options.part())
                .extracting(Part::organization, Part::revision)
                .containsExactly("Señal", "2");
    }

    @Test
    void everyOptionHasAFlag() throws IOException {
        Map<Flag, String> values = Map.of(
                Flag.AXES,
                "1,0:.5,.5:0,1",
                Flag.UNITS,
                "cm",
                Flag.OUTPUT_UNITS,
                "in",
                Flag.LENGTH,
                "0,0:-1,0=5",
                Flag.PLANE,
                "Z=5",
                Flag.FORMAT,
                "stl,glb");
        ObjectNode flags = JobOptions.none();
        for (Flag flag : Flag.values()) {
            flag.addTo(flags, values.getOrDefault(flag, flag.label().isEmpty() ? "true" : "1"));
        }
        assertThat(flags.size()).isEqualTo(Options.class.getRecordComponents().length);
        assertThat(flags.get("part").size()).isEqualTo(Part.class.getRecordComponents().length);
        assertThat(JobOptions.of(flags).lengths()).containsExactly(new Measure(Vec2.ZERO, new Vec2(-1, 0), 5));
    }

    @Test
    void aPackageBringsItsJobFileAndParts() throws IOException {
        Message message = open(
                "p.ZIP",
                zip(Map.of(
                        "top/x.assembly.json",
                        assembly("Parts\\b.off"),
                        "top/parts/b.off",
                        BOX,
                        "top/x.job.json",
                        bytes("{\"clearance\": 2}"),
                        "__MACOSX/top/._x.assembly.json",
                        BOX)));
        assertThat(message.body(Source.class).attachments()).containsOnlyKeys("Parts\\b.off");
        assertThat(message.job().options().clearance()).isEqualTo(2);
    }

    @Test
    void badPackagesAreRefused() throws IOException {
        byte[] whole = zip(Map.of("a.off", BOX));
        for (byte[] bad : List.of(
                Arrays.copyOf(whole, whole.length - 30),
                BOX,
                zip(Map.of("../a.off", BOX)),
                zip(Map.of("/a.off", BOX)),
                zip(Map.of("a.off", BOX, "b.off", BOX)),
                zip(Map.of("a.zip", whole)))) {
            assertThat(problem(open("p.zip", bad)).code()).isEqualTo("BAD_PACKAGE");
        }
        assertThat(problem(open("p.zip", zip(Map.of("a.off", new byte[2 << 20]))))
                        .code())
                .isEqualTo("LIMIT_EXCEEDED");
    }

    @Test
    void noPartReferenceLeavesItsFolder() throws IOException {
        Path outside = put(dir.resolve("outside.off"), BOX);
        Files.createSymbolicLink(Files.createDirectories(dir.resolve("in")).resolve("link.off"), outside);
        for (String part : List.of("../outside.off", "x\\..\\..\\outside.off", outside.toString(), "link.off")) {
            assertThat(problem(open("a.assembly.json", assembly(part))).message())
                    .contains("outside the assembly's folder");
        }
        assertThat(problem(open("a.zip", zip(Map.of("a.assembly.json", assembly("../outside.off")))))
                        .code())
                .isEqualTo("MISSING_PART");
    }

    @Test
    void aStepAssemblyBringsItsPartFilesFromItsFolderOrPackage() throws IOException {
        Map<String, byte[]> files = Map.of(
                "top.stp", naming("sub/unit.stp"), "sub/unit.stp", naming("../../bolt.stp"), "sub/bolt.stp", BOX);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = dir.resolve("in").resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.write(path, file.getValue());
        }
        for (Message message : List.of(open("top.stp", files.get("top.stp")), open("p.zip", zip(files)))) {
            assertThat(message.body(Source.class).fileName()).isEqualTo("top.stp");
            assertThat(message.body(Source.class).attachments()).containsOnlyKeys("sub/unit.stp", "sub/bolt.stp");
        }
    }

    private static byte[] naming(String file) {
        return Blob.ofText("ISO-10303-21; DATA; #1=DOCUMENT_FILE('" + file
                        + "','',$,$,'',$); #2=APPLIED_DOCUMENT_REFERENCE(#1,'',(#3)); ENDSEC; END-ISO-10303-21;")
                .bytes();
    }
}
