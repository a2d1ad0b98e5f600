package org.axostep.converters.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import org.axostep.converters.read.dxf.DxfReader;
import org.axostep.converters.read.mesh.MeshReader;
import org.axostep.schemas.Options;
import org.axostep.schemas.Refusal;
import org.junit.jupiter.api.Test;

class ReaderDeadlineTest {
    private static final Options NO_TIME = Options.builder().timeLimit(1e-9).build();
    private static final int MANY = 10_000;

    private static void assertOutOfTime(Runnable reading) {
        assertThatThrownBy(reading::run)
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problems().get(0).code()).isEqualTo("TIME_LIMIT"));
    }

    private static void readMesh(String extension, String text) {
        MeshReader.read(extension, text.getBytes(StandardCharsets.UTF_8), NO_TIME, new ArrayList<>());
    }

    @Test
    void meshReadersStopWhenTheTimeIsUp() {
        assertOutOfTime(() -> readMesh("obj", "vn 0 0 1\n".repeat(MANY)));
        assertOutOfTime(() -> readMesh("off", "OFF\n" + MANY + " 0 0\n" + "1 2 3\n".repeat(MANY)));
        assertOutOfTime(() -> readMesh("wrl", "#VRML V2.0 utf8\n" + "Group { }\n".repeat(MANY)));
        assertOutOfTime(() -> MeshReader.read("stl", new byte[84 + 50 * MANY], NO_TIME, new ArrayList<>()));
    }

    @Test
    void theDxfReaderStopsWhenTheTimeIsUp() {
        String text = "0\nSECTION\n2\nENTITIES\n" + "0\nPOINT\n".repeat(MANY) + "0\nENDSEC\n0\nEOF\n";
        assertOutOfTime(() ->
                DxfReader.read(text.getBytes(StandardCharsets.UTF_8), NO_TIME, new ArrayList<>(), new ArrayList<>()));
    }
}
