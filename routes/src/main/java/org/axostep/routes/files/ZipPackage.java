package org.axostep.routes.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/**
 * The content of a ZIP package. Nothing of it is unpacked to a disk.
 *
 * @param input the path of its one input
 * @param files every file, by its path
 */
record ZipPackage(String input, Map<String, Blob> files) {
    /** Bounds the work on a package of very many small files, which the limit on bytes does not. */
    private static final int MAX_ENTRIES = 10_000;

    static ZipPackage open(Blob zip, long maxBytes) {
        Map<String, Blob> files;
        try {
            // ZipFile reads the central directory, so unlike a stream it notices an archive that was cut off.
            Path copy = Files.createTempFile("axostep", Names.ZIP);
            try {
                Files.write(copy, zip.bytes());
                files = entries(copy, maxBytes);
            } finally {
                Files.delete(copy);
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw bad("is not a whole, unencrypted ZIP file (" + e.getMessage() + "). Pack it again");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ZipPackage(input(files), files);
    }

    String fileName() {
        return input.substring(input.lastIndexOf('/') + 1);
    }

    Folder folder() {
        return Folder.of(files, input.substring(0, input.lastIndexOf('/') + 1));
    }

    /** Names that are not marked as UTF-8 are in UTF-8 all the same (macOS), or in the format's own code page. */
    private static ZipFile zipFile(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile(), UTF_8);
        } catch (ZipException e) {
            return new ZipFile(file.toFile(), Charset.forName("IBM437"));
        }
    }

    private static Map<String, Blob> entries(Path file, long maxBytes) throws IOException {
        Map<String, Blob> files = new TreeMap<>();
        try (ZipFile zip = zipFile(file)) {
            if (zip.size() > MAX_ENTRIES) {
                throw new Refusal(
                        ProblemCode.LIMIT_EXCEEDED, "The package has over " + MAX_ENTRIES + " entries. Split it.");
            }
            long left = maxBytes;
            for (ZipEntry entry : zip.stream().toList()) {
                String path = Names.inside(entry.getName())
                        .orElseThrow(() -> bad("has the entry '" + entry.getName()
                                + "', which leads outside it. Pack it again with relative names"));
                if (entry.isDirectory()
                        || path.startsWith("__MACOSX/")
                        || Names.isTemporary(path.substring(path.lastIndexOf('/') + 1))) {
                    continue;
                }
                left -= entry.getSize();
                if (left < 0 || entry.getSize() < 0) {
                    throw Inputs.tooLarge("The unpacked package", maxBytes);
                }
                if (files.put(path, content(zip, entry)) != null) {
                    throw bad("holds '" + path + "' twice. Remove one");
                }
            }
        }
        return files;
    }

    /** Reads no more than the size declared, so an entry that lies about it fails its checksum. */
    private static Blob content(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] bytes = in.readNBytes((int) entry.getSize());
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (checksum.getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " is damaged");
            }
            return Blob.of(bytes);
        }
    }

    private static String input(Map<String, Blob> files) {
        Set<String> parts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        files.forEach((path, content) -> parts.addAll(Inputs.isStep(path) ? Inputs.partsOf(path, content) : List.of()));
        List<String> inputs = files.keySet().stream()
                .filter(p -> !parts.contains(p))
                .filter(p -> Names.isInput(p) && !Names.endsWith(p, Names.ZIP))
                .toList();
        List<String> assemblies =
                inputs.stream().filter(p -> Names.endsWith(p, Names.ASSEMBLY)).toList();
        List<String> found = assemblies.isEmpty() ? inputs : assemblies;
        if (found.isEmpty()) {
            throw bad("holds no drawing, model or assembly. Put one in");
        }
        if (found.size() > 1) {
            throw bad("holds " + found.size() + " inputs, among them " + found.get(0) + " and " + found.get(1)
                    + ". Pack each by itself");
        }
        return found.get(0);
    }

    private static Refusal bad(String fault) {
        return new Refusal(ProblemCode.BAD_PACKAGE, "The package " + fault + ".");
    }
}
