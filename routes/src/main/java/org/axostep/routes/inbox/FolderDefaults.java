package org.axostep.routes.inbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.axostep.routes.jobs.Ticket;
import org.axostep.schemas.Blob;

/** A file of job options that stays in its folder, and holds for every input there and below. */
final class FolderDefaults {
    private static final String NAME = "axostep.defaults.json";

    /** One byte more than a job file may have, so that a larger one is refused with the job. */
    private static final int MOST_READ = (1 << 20) + 1;

    private FolderDefaults() {}

    static boolean is(Path file) {
        return file.getFileName().toString().equals(NAME);
    }

    /** Where an input's defaults would be, the farthest first. */
    static List<Path> places(Path root, Path input) {
        List<Path> places = new ArrayList<>();
        for (Path folder = input.getParent(); folder != null && folder.startsWith(root); folder = folder.getParent()) {
            places.add(0, folder.resolve(NAME));
        }
        return places;
    }

    static List<Ticket.Defaults> read(Path root, List<Path> files) throws IOException {
        List<Ticket.Defaults> defaults = new ArrayList<>();
        for (Path file : files) {
            try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
                defaults.add(new Ticket.Defaults(Spelling.of(root, file), Blob.of(in.readNBytes(MOST_READ))));
            }
        }
        return defaults;
    }
}
