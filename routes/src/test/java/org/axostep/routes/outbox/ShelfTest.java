package org.axostep.routes.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.put;
import static org.axostep.routes.Fixtures.tree;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.axostep.routes.files.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShelfTest {
    @TempDir
    Path home;

    private void place(String id, String... names) throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        for (String name : names) {
            files.put(name, put(home.resolve(id + name), bytes(id)));
        }
        new Shelf(home, "outbox").place(new Shelf.Place(id, "", "a"), files);
    }

    @Test
    void theNewestJobIsCurrentInWhateverOrderTheyFinish() throws IOException {
        place("1", "a.step", "a.alt1.step", "a.report.json");
        place("3", "a.report.json");
        place("2", "a.step", "a.report.json");
        assertThat(tree(home.resolve("outbox")))
                .containsExactly(
                        "a.report.json",
                        "earlier/1/a.alt1.step",
                        "earlier/1/a.report.json",
                        "earlier/1/a.step",
                        "earlier/2/a.report.json",
                        "earlier/2/a.step");
        assertThat(home.resolve("outbox/a.report.json")).hasContent("3");
    }

    @Test
    void aResultThatItsReaderTookDoesNotComeAgain() throws IOException {
        place("1", "a.step", "a.report.json");
        Disk.deleteTree(home.resolve("outbox"));
        place("1", "a.step", "a.report.json");
        assertThat(tree(home.resolve("outbox"))).isEmpty();
    }
}
