package org.axostep.converters.read.dxf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Code pages, character escapes and formatting codes of DXF strings. */
final class DxfText {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[Uu]\\+|[Mm]\\+([1-5]))(\\p{XDigit}{4})");
    private static final Pattern STACK = Pattern.compile("\\\\S([^;/#^]*)([/#^])([^;]*);");
    private static final Pattern FORMAT = Pattern.compile("\\\\[ACFHQTWcfp][^;]*;|\\\\[LlOoKk]|[{}]|%%[uUoO]");
    private static final List<String> MULTIBYTE = List.of("932", "950", "949", "1361", "936");

    private DxfText() {}

    /** The character set of a {@code $DWGCODEPAGE} such as ANSI_1251 or DOS850, if Java has it. */
    static Optional<Charset> codePage(String name) {
        String number = name.toUpperCase(Locale.ROOT).replace("ANSI_", "").replace("DOS", "");
        for (String candidate : List.of("windows-" + number, "ms" + number, "cp" + number, name)) {
            try {
                return Optional.of(Charset.forName(candidate));
            } catch (IllegalArgumentException unknown) {
                // Try the next spelling.
            }
        }
        return Optional.empty();
    }

    /** Replaces the escapes for characters outside the file's code page. */
    static String unescape(String text) {
        return ESCAPE.matcher(text).replaceAll(m -> {
            int value = Integer.parseInt(m.group(2), 16);
            if (m.group(1) == null) {
                return Matcher.quoteReplacement(String.valueOf((char) value));
            }
            Charset charset =
                    codePage(MULTIBYTE.get(Integer.parseInt(m.group(1)) - 1)).orElse(StandardCharsets.ISO_8859_1);
            return Matcher.quoteReplacement(new String(new byte[] {(byte) (value >> 8), (byte) value}, charset));
        });
    }

    /** A text as it shows, without fonts, sizes and stacking. */
    static String plain(String text) {
        // A stack with a caret is a tolerance, and any other is a fraction.
        String flat = STACK.matcher(text)
                .replaceAll(m -> Matcher.quoteReplacement(
                        (m.group(2).equals("^") ? " ±" : " ") + m.group(1) + "/" + m.group(3)));
        return FORMAT.matcher(flat)
                .replaceAll("")
                .replace("\\P", " ")
                .replace("\\X", " ")
                .replace("\\~", " ")
                .replace("%%p", "±")
                .replace("%%P", "±")
                .replace("%%d", "°")
                .replace("%%D", "°")
                .replace("%%c", "Ø")
                .replace("%%C", "Ø")
                .replace("  ", " ")
                .strip();
    }
}
