package org.axostep.converters.read.dxf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Builds DXF files from tags written as {@code code=value}, separated by bars. */
final class Dxf {
    private Dxf() {}

    static String line(double x1, double y1, double x2, double y2, String more) {
        return "0=LINE|10=" + x1 + "|20=" + y1 + "|11=" + x2 + "|21=" + y2 + "|" + more + "|";
    }

    static String section(String name, String tags) {
        return "0=SECTION|2=" + name + "|" + tags + "|0=ENDSEC|";
    }

    static String entities(String tags) {
        return section("ENTITIES", tags) + "0=EOF";
    }

    static String text(String tags) {
        StringBuilder text = new StringBuilder();
        for (String tag : split(tags)) {
            text.append("  ").append(tag.replaceFirst("=", "\n")).append('\n');
        }
        return text.toString();
    }

    /** R12 writes a group code in one byte, and later versions in two. */
    static byte[] binary(String tags, boolean r12) {
        ByteBuffer out = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        out.put("AutoCAD Binary DXF\r\n\u001a\0".getBytes(StandardCharsets.US_ASCII));
        for (String tag : split(tags)) {
            int code = Integer.parseInt(tag.substring(0, tag.indexOf('=')));
            String value = tag.substring(tag.indexOf('=') + 1);
            if (r12) {
                out.put((byte) Math.min(code, 255));
            }
            if (!r12 || code >= 255) {
                out.putShort((short) code);
            }
            if (code < 10 || code == 1000 || code == 1001) {
                out.put(value.getBytes(StandardCharsets.UTF_8)).put((byte) 0);
            } else if ((code >= 60 && code < 80) || code == 1070) {
                out.putShort(Short.parseShort(value));
            } else if (code >= 90 && code < 100) {
                out.putInt(Integer.parseInt(value));
            } else {
                out.putDouble(Double.parseDouble(value));
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static List<String> split(String tags) {
        return Arrays.stream(tags.split("\\|", -1))
                .filter(tag -> !tag.isEmpty())
                .toList();
    }
}
