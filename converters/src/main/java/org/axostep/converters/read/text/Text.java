package org.axostep.converters.read.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes to text, the same way for every format. */
public final class Text {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private Text() {}

    /** Decodes by the byte-order mark, else as UTF-8, else as Windows-1252. The mark is dropped. */
    public static String decode(byte[] bytes) {
        return decode(bytes, WINDOWS);
    }

    /** As {@link #decode(byte[])}, with the code page to use when the bytes are not Unicode. */
    public static String decode(byte[] bytes, Charset legacy) {
        Charset wide = wideCharset(bytes);
        String text;
        try {
            text = wide != null
                    ? new String(bytes, wide)
                    : StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString();
        } catch (CharacterCodingException notUtf8) {
            int mark = markLength(bytes);
            text = new String(bytes, mark, bytes.length - mark, legacy);
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** For readers that scan bytes: UTF-16 and UTF-32 become UTF-8, the mark is dropped, and the rest stays as it is. */
    public static byte[] narrow(byte[] bytes) {
        if (wideCharset(bytes) != null) {
            return decode(bytes).getBytes(StandardCharsets.UTF_8);
        }
        return markLength(bytes) == 0 ? bytes : Arrays.copyOfRange(bytes, markLength(bytes), bytes.length);
    }

    private static int markLength(byte[] b) {
        return b.length >= 3 && b[0] == (byte) 0xEF && b[1] == (byte) 0xBB && b[2] == (byte) 0xBF ? 3 : 0;
    }

    /** UTF-16 or UTF-32, told by the mark or by the zero bytes of the ASCII that every format starts with. */
    private static @Nullable Charset wideCharset(byte[] b) {
        if (b.length < 4) {
            return null;
        }
        if (b[0] == 0 && b[1] == 0 && b[3] != 0) {
            return Charset.forName("UTF-32BE");
        }
        if (b[0] != 0 && b[2] == 0 && b[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if ((b[0] == (byte) 0xFE && b[1] == (byte) 0xFF) || (b[0] == 0 && b[2] == 0 && b[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        if ((b[0] == (byte) 0xFF && b[1] == (byte) 0xFE) || (b[1] == 0 && b[3] == 0 && b[0] != 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return null;
    }
}
