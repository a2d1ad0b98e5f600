package org.axostep.routes.inbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.await;
import static org.axostep.routes.Fixtures.box;
import static org.axostep.routes.Fixtures.put;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.axostep.routes.config.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrivalsTest {
    @Test
    void aLargeTreeIsNotSweptAtEveryLook(@TempDir Path home) throws Exception {
        Path inbox = home.resolve("inbox");
        for (int i = 0; i < 1000; i++) {
            Files.createDirectories(inbox.resolve("f" + i));
        }
        Settings settings = new Settings(Map.of("home", home.toString()), Map.of(), null, List.of());
        Arrivals arrivals = new Arrivals(inbox, Patience.of(settings), new Selection(settings));
        arrivals.scan();
        arrivals.scan();
        long swept = System.nanoTime();
        Path deep = put(inbox.resolve("f7/a.off"), box(0, 1));
        // The next sweep is due in a second, which a busy machine may take to get here.
        assertThat(arrivals.scan().isEmpty() || System.nanoTime() - swept > 900_000_000L)
                .isTrue();
        Path top = put(inbox.resolve("b.off"), box(0, 1));
        assertThat(arrivals.scan()).containsExactlyInAnyOrder(deep, top);
        arrivals.scan();
        arrivals.scan();
        arrivals.scan();
        Path other = put(inbox.resolve("f9/c.off"), box(0, 1));
        await("a sweep finds it", () -> arrivals.scan().contains(other));
    }
}
