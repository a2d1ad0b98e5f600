package org.axostep.routes.inbox;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Names;

/** Which files the inbox and pickup take, by the patterns in the settings. Letter case does not count. */
final class Selection {
    private final List<Predicate<Path>> included;
    private final List<Predicate<Path>> excluded;

    Selection(Settings settings) {
        included = patterns(settings, Setting.INBOX_INCLUDE);
        excluded = patterns(settings, Setting.INBOX_EXCLUDE);
    }

    /** Job files and folder defaults go with the inputs, so they need not be included. */
    boolean takes(Path relative) {
        String name = relative.getFileName().toString();
        if (Names.isTemporary(name)) {
            return false;
        }
        if (included.isEmpty() && excluded.isEmpty()) {
            return true;
        }
        Path path = Path.of(Spelling.of(Path.of(""), relative).toLowerCase(Locale.ROOT));
        return excluded.stream().noneMatch(pattern -> pattern.test(path))
                && (included.isEmpty()
                        || Names.endsWith(name, Names.JOB)
                        || FolderDefaults.is(relative)
                        || included.stream().anyMatch(pattern -> pattern.test(path)));
    }

    /** Whether a pattern such as {@code private/**} leaves out whatever a folder may hold. */
    boolean excludesAllIn(Path relative) {
        Path any = Path.of(Spelling.of(Path.of(""), relative).toLowerCase(Locale.ROOT), "any", "any");
        return excluded.stream().anyMatch(pattern -> pattern.test(any));
    }

    /** A pattern with a slash is for the path within the inbox, and any other for the file's name. */
    private static List<Predicate<Path>> patterns(Settings settings, Setting setting) {
        List<Predicate<Path>> patterns = new ArrayList<>();
        for (String glob : settings.list(setting)) {
            try {
                PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob.toLowerCase(Locale.ROOT));
                patterns.add(path -> matcher.matches(glob.contains("/") ? path : path.getFileName()));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "The setting '" + setting.key() + "' must be patterns such as *.dxf,old/**, not '" + glob
                                + "'.",
                        e);
            }
        }
        return patterns;
    }
}
