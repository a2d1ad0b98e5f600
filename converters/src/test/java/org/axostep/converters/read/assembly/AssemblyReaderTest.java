package org.axostep.converters.read.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssemblyReaderTest {
    private static final double PRECISION = 1e-6;
    private static final Map<String, Blob> FILES = Map.of(
            "a.stl", Blob.ofText("a"),
            "./a.stl", Blob.ofText("a"),
            "old\\a.stl", Blob.ofText("older a"),
            "bad.stl", Blob.ofText(""));

    private final List<String> filesRead = new ArrayList<>();

    @Test
    void placesPartsByRowsThenTranslation() {
        Assembly assembly = read("{'clearance': 2.5, 'parts': [{'name': 'lid', 'file': 'a.stl',"
                        + " 'rotation': [[0, -1, 0], [1, 0, 0], [0, 0, 1]], 'translation': [10, 20, 30]}]}")
                .assembly();

        assertThat(assembly.clearance()).isEqualTo(2.5);
        assertThat(assembly.parts().get(0).name()).isEqualTo("lid");
        assertThat(assembly.parts().get(0).apply(new Vec3(1, 2, 3))).isEqualTo(new Vec3(8, 21, 33));
        assertThat(assembly.parts().get(0).tolerance()).isBetween(PRECISION, 2 * PRECISION);
    }

    @Test
    void readsEachFileOnceAndNamesTheUnnamed() {
        String json = "{'parts': [{'file': 'a.stl'}, {'file': './a.stl', 'name': 'a'}, {'file': 'a.stl'},"
                + " {'file': 'old\\\\a.stl', 'name': 7}]}";
        List<Assembly.Placed> parts = read(json).assembly().parts();

        assertThat(filesRead).containsExactly("a", "older a");
        assertThat(parts).extracting(Assembly.Placed::name).containsExactly("a-2", "a", "a-3", "7");
        assertThat(parts).extracting(Assembly.Placed::shape).containsExactly(0, 0, 0, 1);
        assertThat(parts).extracting(Assembly.Placed::shapeName).containsExactly("a", "a", "a", "a-2");
        assertThat(AssemblyReader.partFiles(blob(json))).containsExactly("a.stl", "./a.stl", "old\\a.stl");
    }

    @Test
    void theJobsClearanceOverridesTheFiles() {
        Blob json = blob("{'clearance': 2, 'parts': [{'file': 'a.stl'}]}");

        assertThat(read(json, Options.builder().clearance(0.0).build())
                        .assembly()
                        .clearance())
                .isZero();
        Refusal negative = catchThrowableOfType(
                Refusal.class,
                () -> read(json, Options.builder().clearance(-1.0).build()));
        assertThat(negative.problems().get(0).code()).isEqualTo("BAD_OPTIONS");
    }

    @Test
    void aRoundedRotationIsMadeExactAndWidensTheTolerance() {
        Assembly.Placed part =
                read("{'parts': [{'file': 'a.stl', 'rotation': [[0.7071, -0.7071, 0], [0.7071, 0.7071, 0], [0, 0, 1]]}]}")
                        .assembly()
                        .parts()
                        .get(0);

        assertThat(part.rotation().get(0).x()).isCloseTo(Math.sqrt(0.5), within(1e-15));
        assertThat(part.tolerance()).isBetween(1e-3, 1e-2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
    void readsAFileAsEditorsSaveIt(String charset) {
        String json = "// lid\r\n{\"parts\": [{\"name\": \"Tapa ñ\", \"file\": \"a.stl\", \"remarks\": \"x\"},]}\r\n";

        Mesh mesh = read(Blob.of(json.getBytes(Charset.forName(charset))), Options.DEFAULT);

        assertThat(mesh.assembly().parts().get(0).name()).isEqualTo("Tapa ñ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                                                            | EMPTY_INPUT    | is empty
            {'parts': []}                                                  | EMPTY_INPUT    | no parts
            [1, 2]                                                         | MALFORMED_FILE | no list of parts
            {'parts': [{'file': 'a.s                                       | TRUNCATED_FILE | line 1
            {'parts': [{'file': 'a.stl'},                                  | TRUNCATED_FILE | line 1
            {'parts': [{'file' 'a.stl'}]}                                  | MALFORMED_FILE | column 20
            {'parts': [{'file': 'a.stl', 'file': 'b.stl'}]}                | MALFORMED_FILE | repeats a key
            {'parts': [{'file': 'a.stl'}]} {}                              | MALFORMED_FILE | not valid JSON
            {'parts': [{'file': 'a.stl'}, 5]}                              | MALFORMED_FILE | Part 2 has no "file"
            {'parts': [{'file': 'a.stl', 'name': ''}]}                     | MALFORMED_FILE | Part 1 has a "name"
            {'parts': [{'file': 'a.stl', 'position': [1, 2, 3]}]}          | MALFORMED_FILE | unknown key "position"
            {'units': 'in', 'parts': [{'file': 'a.stl'}]}                  | MALFORMED_FILE | unknown key "units"
            {'clearance': -1, 'parts': [{'file': 'a.stl'}]}                | MALFORMED_FILE | "clearance"
            {'parts': [{'file': 'a.stl', 'translation': [1, 2]}]}          | MALFORMED_FILE | "translation"
            {'parts': [{'file': 'a.stl', 'translation': [1, 2, 1e999]}]}   | MALFORMED_FILE | "translation"
            {'parts': [{'file': 'a.stl', 'rotation': [0, 0, 90]}]}         | MALFORMED_FILE | three rows
            {'parts': [{'file': 'a.stl', 'rotation': [[2,0,0],[0,2,0],[0,0,2]]}]}   | MALFORMED_FILE | scales or shears
            {'parts': [{'file': 'a.stl', 'rotation': [[1,0,0],[0.6,0.8,0],[0,0,1]]}]} | MALFORMED_FILE | scales or shears
            {'parts': [{'file': 'a.stl', 'rotation': [[-1,0,0],[0,1,0],[0,0,1]]}]}  | MALFORMED_FILE | mirrors
            {'parts': [{'name': 'x', 'file': 'a.stl'}, {'name': 'x', 'file': 'a.stl'}]} | MALFORMED_FILE | Parts 1 and 2
            {'parts': [{'file': 'bad.stl'}]}                               | EMPTY_INPUT    | bad.stl
            """)
    void refusesWithTheCauseAndThePlace(String json, String code, String words) {
        Problem problem = problems(json).get(0);

        assertThat(problem.code()).isEqualTo(code);
        assertThat(problem.message()).contains(words);
    }

    @Test
    void doesNotGuessACodePage() {
        Blob json = Blob.of("{\"parts\": [\n{\"name\": \"Крышка\", \"file\": \"a.stl\"}]}"
                .getBytes(Charset.forName("windows-1251")));

        assertThat(catchThrowableOfType(Refusal.class, () -> read(json, Options.DEFAULT)))
                .hasMessageContainingAll("Line 2", "UTF-8");
    }

    @Test
    void namesEveryMissingFileBeforeReadingAny() {
        List<Problem> problems = problems("{'parts': [{'file': 'a.stl'}, {'file': 'x.stp'}, {'file': 'y.stp'}]}");

        assertThat(problems).extracting(Problem::code).containsExactly("MISSING_PART", "MISSING_PART");
        assertThat(problems.get(1).message()).contains("y.stp");
        assertThat(filesRead).isEmpty();
    }

    @Test
    void refusesPastItsLimits() {
        for (String parts : List.of(
                "{'file': 'a.stl'},".repeat(AssemblyFile.MAX_PARTS + 1),
                "[".repeat(5000),
                "[" + "0,".repeat(1_100_000) + "]",
                " ".repeat(33 << 20))) {
            assertThat(problems("{'parts': [" + parts + "]}").get(0).code()).isEqualTo("LIMIT_EXCEEDED");
        }
    }

    private List<Problem> problems(String json) {
        return catchThrowableOfType(Refusal.class, () -> read(json)).problems();
    }

    private Mesh read(String json) {
        return read(blob(json), Options.DEFAULT);
    }

    private Mesh read(Blob json, Options options) {
        return AssemblyReader.read(new Source("x.assembly.json", json, FILES), options, part -> {
            if (part.content().size() == 0) {
                throw new Refusal(ProblemCode.EMPTY_INPUT, "It is empty.");
            }
            filesRead.add(part.content().text());
            return new Mesh.Shape(List.of(new Vec3(100, 0, 0)), List.of(), List.of(), PRECISION);
        });
    }

    private static Blob blob(String json) {
        return Blob.ofText(json.replace('\'', '"'));
    }
}
