package org.axostep.routes.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page's server side, which needs no browser. */
class PreviewTest {
    private final Preview preview = new Preview(StageRunner.load(), new Inputs(Inputs.MAX_BYTES));

    @Test
    void everyStageIsKeptUpToTheOneAskedFor() throws IOException {
        Map<String, Blob> files = Map.of("a.dxf", Blob.of(Files.readAllBytes(Path.of("../samples/v-block.dxf"))));
        assertThat(preview.of(Json.write(Map.of("name", "a.dxf", "files", files)))
                        .steps())
                .extracting(Preview.Step::stage)
                .containsExactly("read", "tidy", "faces", "lift", "surface", "orient", "write");
        assertThat(preview.of(Json.write(Map.of("name", "a.dxf", "files", files, "until", "tidy")))
                        .steps())
                .extracting(Preview.Step::stage)
                .containsExactly("read", "tidy");
    }

    @Test
    void aLargeMeshIsNotSentBack() {
        Blob mesh = Blob.ofText("v 0 0 0\nv 1 0 0\nv 0 1 0\n" + "f 1 2 3\n".repeat(50_001));
        byte[] request = Json.write(Map.of("name", "a.obj", "files", Map.of("a.obj", mesh), "until", "read"));
        assertThat(preview.of(request).steps()).containsExactly(new Preview.Step("read", null, List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{}",
                "{'name': 'a.dxf'}",
                "{'name': 'a', 'files': {'a': '?'}}",
                "{'name': 'a', 'files': {'a': '', 'b': null}}"
            })
    void aMalformedRequestIsRefused(String json) {
        assertThatThrownBy(() -> preview.of(json.replace('\'', '"').getBytes(UTF_8)))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void onlyThePagesOwnFilesAreServed() {
        assertThat(Assets.find("main.js")).isPresent();
        assertThat(Assets.find("three/build/three.module.min.js")).isPresent();
        assertThat(Assets.find("../openapi.yaml")).isEmpty();
        assertThat(Assets.find("Page.class")).isEmpty();
        assertThat(Assets.find("samples")).isEmpty();
    }
}
