package org.axostep.routes.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;

/** The names of dropped files as text. Two files never get the same. */
final class Spelling {
    /** A name may have 255 bytes; this leaves room for a checksum and the extension. */
    private static final int MAX_ESCAPED = 150;

    private Spelling() {}

    /** A name that is not in the system's encoding, or not safe, is spelt as in a URL: {@code pi%E8ce.dxf}. */
    static String of(Path file) {
        String name = file.getFileName().toString();
        if (Names.isPlain(name) && name.indexOf('\uFFFD') < 0) {
            return name;
        }
        // Only its URI tells a path's own bytes.
        String path = file.toUri().getRawPath().replaceFirst("/$", "");
        String escaped = path.substring(path.lastIndexOf('/') + 1);
        String stem = Names.fullStem(escaped);
        String extension = escaped.substring(stem.length());
        return stem.length() <= MAX_ESCAPED
                ? escaped
                : stem.substring(0, MAX_ESCAPED) + "-"
                        + Disk.sha256(stem.getBytes(UTF_8)).substring(0, 8) + extension;
    }

    /** The path from a root, with forward slashes. */
    static String of(Path root, Path path) {
        Deque<String> names = new ArrayDeque<>();
        for (Path at = path; at != null && !at.equals(root); at = at.getParent()) {
            names.addFirst(of(at));
        }
        return String.join("/", names);
    }

    /** What an input has in common with its job file and its companions: a folder, and a NAME in any letter case. */
    record Key(Path folder, String name) {
        static Key of(Path file) {
            String stem = Normalizer.normalize(Names.fullStem(Spelling.of(file)), Normalizer.Form.NFC);
            return new Key(requireNonNull(file.getParent()), stem.toLowerCase(Locale.ROOT));
        }
    }
}
