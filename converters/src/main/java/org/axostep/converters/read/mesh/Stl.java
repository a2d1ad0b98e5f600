package org.axostep.converters.read.mesh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** STL, as text or binary. The first word does not tell which: many binary files start with "solid". */
final class Stl {

    /** Where a binary file has its number of triangles, in bytes. */
    private static final int COUNT_AT = 80;

    /** The bytes before the first triangle. */
    private static final int HEADER = 84;

    /** The bytes of a triangle: its normal, its corners and two of attributes. */
    private static final int RECORD = 50;

    /** The bytes of the normal, which is not read. */
    private static final int NORMAL = 12;
    /** Enough of a file to reach past a binary header into the numbers. */
    private static final int SAMPLE = 512;

    private Stl() {}

    static void read(byte[] content, Soup soup, List<String> assumptions) {
        ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        long stated = content.length < HEADER ? -1 : Integer.toUnsignedLong(bytes.getInt(COUNT_AT));
        if (HEADER + RECORD * stated == content.length && stated >= 0) {
            readBinary(bytes, stated, soup);
        } else if (isText(content)) {
            readText(new Words(content, false, soup.deadline()), soup);
        } else {
            readBinary(bytes, count(stated, content.length, assumptions), soup);
        }
    }

    /** A binary file has a zero byte in its count, and others soon after. */
    private static boolean isText(byte[] content) {
        byte[] sample = Arrays.copyOf(content, Math.min(content.length, SAMPLE));
        String text = Text.decode(sample).toLowerCase(Locale.ROOT);
        boolean narrow = new String(sample, StandardCharsets.ISO_8859_1).indexOf(0) < 0;
        return narrow || (text.indexOf(0) < 0 && (text.contains("solid") || text.isBlank()));
    }

    /** Some programs leave the count at zero or pad the file, but too few bytes mean that triangles are lost. */
    private static long count(long stated, int length, List<String> assumptions) {
        int present = (length - HEADER) / RECORD;
        if (stated < 0 || stated > present) {
            throw new Refusal(
                    ProblemCode.TRUNCATED_FILE,
                    (stated < 0
                                    ? "The STL file ends within its header."
                                    : "The STL file ends after " + present + " of its " + stated + " triangles.")
                            + " Copy or export it again.");
        }
        long count = stated == 0 || (length - HEADER) % RECORD == 0 ? present : stated;
        assumptions.add("the STL file is longer than its header says: " + count + " triangles were read");
        return count;
    }

    private static void readBinary(ByteBuffer bytes, long count, Soup soup) {
        if (count > Soup.MOST_POLYGONS) {
            throw Soup.tooLarge();
        }
        float largest = 0;
        for (int triangle = 0; triangle < count; triangle++) {
            bytes.position(HEADER + RECORD * triangle + NORMAL);
            for (int corner = 0; corner < 3; corner++) {
                float x = bytes.getFloat();
                float y = bytes.getFloat();
                float z = bytes.getFloat();
                largest = Math.max(Math.max(largest, Math.abs(x)), Math.max(Math.abs(y), Math.abs(z)));
                soup.corner(soup.sharedPoint(x, y, z));
            }
            soup.endChain(true);
        }
        float farthest = largest;
        soup.rounded(size -> Digits.errorOfSingles(farthest, size));
    }

    private static void readText(Words words, Soup soup) {
        Digits digits = new Digits();
        while (words.next()) {
            if (words.is("facet")) {
                readFacet(words, soup, digits);
            } else if (words.is("solid") || words.is("endsolid") || words.is("end") || words.is("color")) {
                soup.startBody();
                while (words.nextInLine()) {
                    // Past the name, which may be any words, a file without line breaks goes straight on.
                    if (words.is("facet") && words.isFollowedBy("normal")) {
                        words.keepOnly(0);
                        break;
                    }
                }
            } else {
                throw words.expected("'solid' or 'facet'");
            }
        }
        soup.rounded(digits::error);
    }

    private static void readFacet(Words words, Soup soup, Digits digits) {
        int corners = 0;
        while (words.next() && !words.is("endfacet") && !words.is("facet")) {
            if (words.is("vertex")) {
                soup.corner(soup.sharedPoint(
                        words.numberInLine(digits), words.numberInLine(digits), words.numberInLine(digits)));
                corners++;
            } else if (corners > 0 && !words.is("endloop")) {
                throw words.expected("'vertex' or 'endloop'");
            }
        }
        if (corners < 3 || !words.is("endfacet")) {
            throw words.expected(corners < 3 ? "'vertex'" : "'endfacet'");
        }
        soup.endChain(true);
    }
}
