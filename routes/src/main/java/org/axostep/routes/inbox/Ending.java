package org.axostep.routes.inbox;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** What a file's last bytes say of whether all of it has arrived. */
enum Ending {
    WHOLE,
    /** Its format has no mark at the end. */
    UNKNOWN,
    CUT_OFF;

    /** Bytes before a binary STL's first triangle: 80 of text, and the count. */
    private static final int STL_HEADER = 84;

    /** Bytes of a triangle: twelve floats, and two of attributes. */
    private static final int STL_TRIANGLE = 50;

    /** The byte of a triangle at which its third corner starts, after the normal and two corners. */
    private static final int STL_LAST_CORNER = 36;

    /** Bytes of a ZIP file's last record, without its comment. */
    private static final int ZIP_END = 22;

    /** A ZIP file's last record may be followed by a comment of 65,535 bytes. */
    private static final int TAIL = 66_000;

    /** Bytes at the end of any other file in which its closing word is looked for, with room for padding. */
    private static final int TEXT_TAIL = 400;

    /** Reads {@code file}, whose format {@code name} gives. */
    static Ending of(Path file, String name) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
            boolean zip =
                    extension.matches("zip|3mf|stpz") && read(channel, 0, 1).get(0) == 'P';
            int length = zip ? TAIL : TEXT_TAIL;
            String tail =
                    new String(read(channel, Math.max(0, size - length), length).array(), StandardCharsets.ISO_8859_1);
            // Without its zeros, UTF-16 and binary DXF end like plain text.
            String text = tail.replace("\0", "").replace('\u001a', ' ').strip().toLowerCase(Locale.ROOT);
            // Room that was set aside for the file and is not yet filled.
            boolean unfilled = size >= TEXT_TAIL && text.isEmpty() && tail.endsWith("\0");
            return switch (zip ? "zip" : extension) {
                case "dxf" -> when(text.matches("(?s).*(0\\s+|endsec)eof"));
                case "svg" -> when(text.matches("(?s).*</(\\w+:)?svg\\s*>(\\s*<!--.*-->)?"));
                case "step", "stp", "p21" -> when(text.contains("end-iso-10303-21;"));
                case "pdf" -> when(text.endsWith("%%eof"));
                case "json" -> when(text.endsWith("}") && isBalanced(file));
                case "zip" ->
                    when(tail.contains("PK\5\6") && tail.lastIndexOf("PK\5\6") + ZIP_END <= Math.min(size, length));
                case "stl" -> text.matches("(?s).*endsolid[^\n]*") ? WHOLE : ofBinaryStl(channel, size);
                default -> size == 0 || unfilled ? CUT_OFF : UNKNOWN;
            };
        }
    }

    private static Ending when(boolean whole) {
        return whole ? WHOLE : CUT_OFF;
    }

    /** A copy may set the length first and fill it in any order, so the length alone says nothing. */
    private static Ending ofBinaryStl(FileChannel channel, long size) throws IOException {
        long count = Integer.toUnsignedLong(
                read(channel, STL_HEADER - 4, 4).order(ByteOrder.LITTLE_ENDIAN).getInt(0));
        if (count == 0 || size != STL_HEADER + STL_TRIANGLE * count) {
            return CUT_OFF;
        }
        InputStream triangles = new BufferedInputStream(Channels.newInputStream(channel.position(STL_HEADER)), 1 << 16);
        byte[] blank = new byte[STL_TRIANGLE];
        byte[] triangle = new byte[STL_TRIANGLE];
        while (triangles.readNBytes(triangle, 0, STL_TRIANGLE) == STL_TRIANGLE) {
            if (Arrays.equals(triangle, blank)) {
                return CUT_OFF;
            }
        }
        // A last corner at the origin may be true, or not yet written.
        return Arrays.equals(triangle, STL_LAST_CORNER, STL_TRIANGLE, blank, STL_LAST_CORNER, STL_TRIANGLE)
                ? UNKNOWN
                : WHOLE;
    }

    /** Whether every brace outside a string is closed. */
    private static boolean isBalanced(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            int depth = 0;
            boolean quoted = false;
            boolean escaped = false;
            for (int c = in.read(); c >= 0; c = in.read()) {
                if (c != 0) {
                    quoted ^= c == '"' && !escaped;
                    escaped = c == '\\' && !escaped;
                    depth += quoted ? 0 : c == '{' ? 1 : c == '}' ? -1 : 0;
                }
            }
            return depth == 0;
        }
    }

    private static ByteBuffer read(FileChannel channel, long from, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        channel.read(bytes, from);
        return bytes;
    }
}
