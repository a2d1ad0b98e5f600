package org.axostep.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.axostep.routes.Fixtures.SAMPLES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.axostep.converters.Pipeline;
import org.axostep.routes.files.Folder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the samples to their README. Its volumes are those of the solids that the samples were drawn from. */
class SamplesTest {
    private static final Path SAMPLES = Path.of("../samples");

    record Row(String file, String status, String faces, String volume) {}

    static List<Row> rows() throws IOException {
        return Files.readAllLines(SAMPLES.resolve("README.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .map(line -> line.replace("`", "").split(" *\\| *", -1))
                .map(cells -> new Row(cells[1], cells[3], cells[4], cells[5]))
                .toList();
    }

    @Test
    void theReadmeListsEverySample() throws IOException {
        try (Stream<Path> files = Files.list(SAMPLES)) {
            assertThat(rows())
                    .extracting(Row::file)
                    .containsExactlyInAnyOrderElementsOf(
                            files.map(file -> file.getFileName().toString())
                                    .filter(Names::isInput)
                                    .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("rows")
    void eachConvertsAsTheTableSays(Row row) throws IOException {
        Report report = convert(row.file());
        assertThat(report.status().name()).isEqualToIgnoringCase(row.status());
        if (!row.faces().isEmpty()) {
            assertThat(report.solutions().get(0).faces()).isEqualTo(Integer.parseInt(row.faces()));
        }
        if (!row.volume().isEmpty()) {
            assertThat(report.solutions().get(0).volume()).isCloseTo(Double.parseDouble(row.volume()), within(0.5));
        }
    }

    @Test
    void eachShowsWhatItIsSaidToShow() throws IOException {
        assertThat(convert("bracket.dxf").solutions().get(0).genus()).isEqualTo(3);
        assertThat(convert("stop.dxf").solutions().get(0).inferredFaces()).isNotEmpty();
        assertThat(convert("housing.obj").sections().get(0).area()).isCloseTo(1024, within(1e-6));
        assertThat(convert("missing-edge.dxf").problems())
                .extracting(Problem::code)
                .containsExactly("OPEN_CORNER", "OPEN_CORNER");
        assertThat(convert("pinned-lug.step").clashes())
                .extracting(Clash::state)
                .containsExactly(Clash.State.TOUCHING);
        assertThat(convert("pegs.assembly.json").clashes())
                .extracting(Clash::b, Clash::state)
                .containsExactlyInAnyOrder(
                        tuple("seated peg", Clash.State.TOUCHING),
                        tuple("offset peg", Clash.State.INTERFERING),
                        tuple("lifted peg", Clash.State.NEAR));
    }

    private static Report convert(String name) throws IOException {
        Map<String, Blob> files = new HashMap<>();
        try (Stream<Path> paths = Files.walk(SAMPLES)) {
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                files.put(SAMPLES.relativize(path).toString().replace('\\', '/'), Blob.of(Files.readAllBytes(path)));
            }
        }
        Job job = Job.of(Names.stem(name), Options.DEFAULT);
        Message source = new Inputs(Inputs.MAX_BYTES)
                .open(job, name, () -> files.get(name), Folder.of(files, ""), JobOptions.none());
        return Pipeline.load().runUntil(source, "").body(Result.class).report();
    }
}
