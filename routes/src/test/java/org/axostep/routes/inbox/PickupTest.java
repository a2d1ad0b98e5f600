package org.axostep.routes.inbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.drawing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.axostep.routes.config.Settings;
import org.axostep.routes.jobs.JobStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PickupTest {
    @TempDir
    Path home;

    /** As after a kill: it knows only what is on the disk. */
    private Pickup started() throws IOException {
        Settings settings =
                new Settings(Map.of("home", home.toString(), "inbox.settle.seconds", "0"), Map.of(), null, List.of());
        Files.createDirectories(home.resolve("inbox"));
        return new Pickup(settings, new JobStore(home), new Uploads(home), false);
    }

    private boolean fetch(Pickup pickup, byte[] content, long listedSize) throws IOException {
        Path target = home.resolve("inbox/a.dxf");
        assertThat(pickup.isDue(target, listedSize, 1)).isTrue();
        return pickup.fetch(target, new ByteArrayInputStream(content));
    }

    @Test
    void aKillBeforeTheSourceIsClearedBringsNoSecondCopy() throws IOException {
        byte[] drawing = drawing();
        assertThat(fetch(started(), drawing, drawing.length)).isTrue();
        Files.delete(home.resolve("inbox/a.dxf"));
        Pickup pickup = started();
        assertThat(fetch(pickup, drawing, drawing.length)).isTrue();
        assertThat(home.resolve("inbox")).isEmptyDirectory();
        pickup.endPoll();
        assertThat(fetch(pickup, drawing, drawing.length))
                .as("the same file, uploaded anew")
                .isTrue();
        assertThat(home.resolve("inbox/a.dxf")).hasBinaryContent(drawing);
    }

    @Test
    void aFileThatHasGrownSinceItWasListedStays() throws IOException {
        assertThat(fetch(started(), drawing(), 1000)).isFalse();
        assertThat(home.resolve("inbox")).isEmptyDirectory();
    }
}
