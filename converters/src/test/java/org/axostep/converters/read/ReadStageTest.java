package org.axostep.converters.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Job;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Source;
import org.junit.jupiter.api.Test;

class ReadStageTest {
    private static Body read(String name, String content) {
        return new ReadStage()
                .process(Message.of(Job.of("part", Options.DEFAULT), Source.of(name, Blob.ofText(content))))
                .body();
    }

    @Test
    void theExtensionChoosesTheReaderInAnyCase() {
        assertThat(read("A-100.rev2.SVG", "<svg><line x2='1'/></svg>")).isInstanceOf(Drawing.class);
        assertThat(read("part.Obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")).isInstanceOf(Mesh.class);
    }

    @Test
    void emptyOversizeAndUnknownFilesAreRefused() {
        assertThat(((Rejection) read("part.svg", " ".repeat(33 << 20)))
                        .problems()
                        .get(0)
                        .code())
                .isEqualTo("LIMIT_EXCEEDED");
        assertThat(((Rejection) read("part.dxf", "")).problems().get(0).code()).isEqualTo("EMPTY_INPUT");
        assertThat(((Rejection) read("part.dwg", "%PDF")).problems().get(0).code())
                .isEqualTo("UNSUPPORTED_FORMAT");
    }
}
