package org.axostep.converters.read.strokes;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Strokes.Stroke;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class StrokesReaderTest {
    private static final String FILE = "{\"strokes\": [{\"points\": [[1, 2, 0], [3.5, -4e1, 16]]}]}";
    private static final List<Vec2> POINTS = List.of(new Vec2(1, 2), new Vec2(3.5, -40));
    private static final Strokes TIMED = new Strokes(List.of(new Stroke(POINTS, List.of(0.0, 16.0))));

    private static Strokes read(String text) {
        return StrokesReader.read(text.getBytes(UTF_8));
    }

    private static Problem problem(String text) {
        return assertThrows(Refusal.class, () -> read(text), text).problems().get(0);
    }

    @Test
    void readsPointsAndTimesInAnyEncoding() {
        assertThat(read(FILE)).isEqualTo(TIMED);
        assertThat(read("\uFEFF" + FILE + "\r\n")).isEqualTo(TIMED);
        assertThat(StrokesReader.read(("\uFEFF" + FILE).getBytes(UTF_16LE))).isEqualTo(TIMED);
    }

    @Test
    void skipsWhatPenProgramsAdd() {
        assertThat(read("""
                {"device": {"strokes": 1}, "strokes": [ // the first
                  {"colour": [0, 0, 0], "points": [[1, 2, 0, 0.5, [1]], [3.5, -40, 16, 0.7],], "width": 2},
                ], "version": 2}
                """)).isEqualTo(TIMED);
    }

    @Test
    void dropsTimesThatAreMissingOrRunBackwards() {
        for (String time : List.of("", ", null", ", -5")) {
            assertThat(read(FILE.replace(", 16", time)).strokes()).containsExactly(new Stroke(POINTS, List.of()));
        }
    }

    @Test
    void namesACoordinateThatIsNotFiniteAndDropsSuchATime() {
        for (String word : List.of("NaN", "Infinity", "-Infinity")) {
            Problem problem = problem("{\"strokes\": [{\"points\": [[1, 2],\n[3, " + word + "]]}]}");
            assertThat(problem.code()).isEqualTo("MALFORMED_FILE");
            assertThat(problem.message()).contains("line 2", "a coordinate is " + word);
            assertThat(read(FILE.replace(", 16", ", " + word)).strokes())
                    .containsExactly(new Stroke(POINTS, List.of()));
        }
    }

    @Test
    void refusesAFileWithoutPoints() {
        for (String text : List.of("", " \n", "{\"strokes\": []}", "{\"strokes\": [{\"points\": []}]}")) {
            assertThat(problem(text).code()).isEqualTo("EMPTY_INPUT");
        }
    }

    @Test
    void refusesAFileCutOffAnywhere() {
        for (int length = 1; length < FILE.length(); length++) {
            assertThat(problem(FILE.substring(0, length)).code())
                    .as(FILE.substring(0, length))
                    .isEqualTo("TRUNCATED_FILE");
        }
    }

    @Test
    void refusesOtherShapesAndNamesThePlace() {
        for (String text : List.of(
                "hello",
                "[]",
                "{}",
                "{\"strokes\": 3}",
                "{\"strokes\": [[1, 2]]}",
                FILE + FILE,
                FILE.replace("[1, 2, 0]", "[1]"),
                FILE.replace("[1, 2, 0]", "{\"x\": 1}"),
                FILE.replace("3.5", "NaN"),
                FILE.replace("3.5", "1e999"))) {
            assertThat(problem(text).code()).as(text).isEqualTo("MALFORMED_FILE");
        }
        assertThat(problem(FILE.replace("[3.5", "\n\n[\"3,5\"")).message()).contains("line 3", "two numbers");
    }

    @Test
    void refusesTooManyStrokes() {
        assertThat(problem("{\"strokes\": [" + "{\"points\": [[0, 0]]},".repeat(10_001) + "]}")
                        .code())
                .isEqualTo("LIMIT_EXCEEDED");
    }
}
