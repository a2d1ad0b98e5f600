package org.axostep.routes.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.SAMPLES;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.drawing;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.zip;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndingTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(
            strings = {"bracket.dxf", "clamp.svg", "flange.stl", "step.strokes.json", "pegs.assembly.json", "a.zip"})
    void onlyTheWholeFileLooksWhole(String name) throws IOException {
        byte[] whole =
                name.endsWith(".zip") ? zip(Map.of("a.off", box(0, 1))) : Files.readAllBytes(SAMPLES.resolve(name));
        assertThat(Ending.of(put(dir.resolve(name), whole), name)).isEqualTo(Ending.WHOLE);
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            byte[] part = Arrays.copyOf(whole, random.nextInt(whole.length - 20));
            assertThat(Ending.of(put(dir.resolve(name), part), name)).isEqualTo(Ending.CUT_OFF);
        }
    }

    @Test
    void wideTextEndsLikeAnyOther() throws IOException {
        byte[] wide = new String(drawing(), UTF_8).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16);
        assertThat(Ending.of(put(dir.resolve("a"), wide), "A.DXF")).isEqualTo(Ending.WHOLE);
    }
}
