package org.axostep.converters.read.step;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Unpacks a compressed STEP file. Programs write .stpz with gzip or as a ZIP of one file, so its first bytes decide. */
final class Packing {
    private Packing() {}

    static byte[] unpacked(Blob content) {
        try (InputStream start = content.open()) {
            int magic = start.read() << 8 | start.read();
            if (magic == 0x1F8B) {
                try (InputStream in = new GZIPInputStream(content.open())) {
                    return limited(in);
                }
            }
            if (magic == ('P' << 8 | 'K')) {
                return onlyEntry(content);
            }
            StepFile.checkSize(content.size());
            return content.bytes();
        } catch (IOException e) {
            throw new Refusal(
                    ProblemCode.TRUNCATED_FILE,
                    "The compressed STEP file is damaged or cut off. Copy or export it again.");
        }
    }

    private static byte[] onlyEntry(Blob content) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(content.open(), StandardCharsets.ISO_8859_1)) {
            List<byte[]> files = new ArrayList<>();
            long unpacked = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null && files.size() < 2; entry = zip.getNextEntry()) {
                byte[] bytes = limited(zip);
                unpacked += bytes.length;
                StepFile.checkSize(unpacked);
                if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
                    files.add(bytes);
                }
            }
            if (files.size() != 1) {
                throw new Refusal(
                        ProblemCode.BAD_PACKAGE,
                        "A compressed STEP file holds one file. Name a package of several .zip.");
            }
            return files.get(0);
        }
    }

    private static byte[] limited(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(StepFile.MAX_BYTES + 1);
        StepFile.checkSize(bytes.length);
        return bytes;
    }
}
