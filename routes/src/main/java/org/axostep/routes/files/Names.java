package org.axostep.routes.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a file's name says of it. Letter case does not count. */
public final class Names {
    public static final String JOB = ".job.json";
    public static final String REPORT = ".report.json";
    public static final String ASSEMBLY = ".assembly.json";
    public static final String ZIP = ".zip";

    private static final List<String> INPUTS = List.of(
            ".dxf",
            ".svg",
            ".pdf",
            ".strokes.json",
            ".stl",
            ".obj",
            ".off",
            ".3mf",
            ".wrl",
            ".step",
            ".stp",
            ".stpz",
            ".p21",
            ASSEMBLY,
            ZIP);
    private static final List<String> TEMPORARY = List.of(
            "~",
            ".tmp",
            ".temp",
            ".part",
            ".partial",
            ".filepart",
            ".crdownload",
            ".download",
            ".swp",
            ".swx",
            ".bak",
            ".dwl",
            ".dwl2",
            ".sv$",
            ".ac$",
            ".lck",
            ".lock",
            "thumbs.db",
            "desktop.ini");

    /** File systems allow 255 bytes, and the longest ending of an output needs some of them. */
    private static final int MAX_STEM_BYTES = 200;

    private Names() {}

    public static boolean endsWith(String fileName, String ending) {
        return fileName.regionMatches(true, fileName.length() - ending.length(), ending, 0, ending.length());
    }

    public static boolean isInput(String fileName) {
        return INPUTS.stream().anyMatch(ending -> endsWith(fileName, ending));
    }

    /** Hidden files, and those that editors and copying programs leave. */
    public static boolean isTemporary(String fileName) {
        return fileName.startsWith(".")
                || fileName.startsWith("~")
                || (fileName.startsWith("#") && fileName.endsWith("#"))
                || TEMPORARY.stream().anyMatch(ending -> endsWith(fileName, ending));
    }

    /** NAME: the file name without its extension, short enough to take any output's ending. */
    public static String stem(String fileName) {
        String stem = fullStem(fileName);
        while (stem.getBytes(UTF_8).length > MAX_STEM_BYTES) {
            stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
        }
        return stem;
    }

    /** The file name without its extension. */
    public static String fullStem(String fileName) {
        int end = Stream.concat(INPUTS.stream(), Stream.of(JOB))
                .filter(ending -> endsWith(fileName, ending))
                .map(ending -> fileName.length() - ending.length())
                .findFirst()
                .orElse(fileName.lastIndexOf('.'));
        return end > 0 ? fileName.substring(0, end) : fileName;
    }

    /** What follows NAME, in lower case and without the first dot, as in {@code dxf} or {@code strokes.json}. */
    public static String kind(String fileName) {
        return fileName.substring(Math.min(fileName.length(), fullStem(fileName).length() + 1))
                .toLowerCase(Locale.ROOT);
    }

    /** Whether a name from outside can stand for one file in a folder, and nothing else. */
    public static boolean isPlain(String name) {
        return !name.isBlank()
                && !name.equals(".")
                && !name.equals("..")
                && name.getBytes(UTF_8).length <= 255
                && name.chars()
                        .noneMatch(c -> c == '/'
                                || c == '\\'
                                || Character.isISOControl(c)
                                || (c == ':' && File.separatorChar == '\\'));
    }

    /** A file's own name, with what {@link #isPlain} refuses replaced. */
    public static String plain(String name) {
        return isPlain(name) ? name : name.isBlank() ? "_" : name.replaceAll("[^\\w .-]", "_");
    }

    /** Text from outside, cut down to what is safe in the name of a file or a queue. */
    public static String token(String text) {
        StringBuilder token = new StringBuilder();
        text.chars().limit(100).forEach(c -> token.append(c < 128 && Character.isLetterOrDigit(c) ? (char) c : '-'));
        return token.toString();
    }

    /** A path with forward slashes and without dot segments; none if it is absolute or leads out of its folder. */
    public static Optional<String> inside(String path) {
        String slashed = path.replace('\\', '/');
        if (slashed.startsWith("/") || slashed.matches("(?s)[A-Za-z]:.*")) {
            return Optional.empty();
        }
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : slashed.split("/", -1)) {
            if (segment.equals("..")) {
                if (segments.pollLast() == null) {
                    return Optional.empty();
                }
            } else if (isPlain(segment)) {
                segments.add(segment);
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                return Optional.empty();
            }
        }
        return Optional.of(String.join("/", segments));
    }
}
