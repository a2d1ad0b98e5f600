package org.axostep.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void aJobFileMayLeaveEverythingOut() throws IOException {
        assertThat(Json.read("{}".getBytes(UTF_8), Options.class)).isEqualTo(Options.DEFAULT);
    }

    @Test
    void vectorsAreArrays() throws IOException {
        Options options = Json.read(
                "{\"sections\": [{\"point\": [0, 0, 5], \"normal\": [0, 0, 1]}]}".getBytes(UTF_8), Options.class);
        assertThat(options.sections()).containsExactly(Cut.of(new Vec3(0, 0, 5), new Vec3(0, 0, 1)));
    }

    @Test
    void aMessageComesBackWhole() throws IOException {
        Message source = Message.of(Job.of("ñ", Options.DEFAULT), Source.of("ñ.dxf", Blob.ofText("0\nEOF")));
        Message rejected = source.with(new Drawing(
                        List.of(Drawing.Line.of(Vec2.ZERO, new Vec2(1, 2), Drawing.Style.HIDDEN)), false, 1))
                .reject(List.of(Problem.of(ProblemCode.OPEN_CORNER, "open").at(new Vec2(1, 2))));
        for (Message message : List.of(source, rejected)) {
            assertThat(Json.read(Json.write(message), Message.class)).isEqualTo(message);
        }
    }
}
