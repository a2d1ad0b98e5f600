package org.axostep.converters.read.step;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes the texts of ISO 10303-21. A backslash that starts no escape stays, as it does in many a Windows path. */
final class Escapes {
    private static final Pattern ESCAPE = Pattern.compile(
            "''|\\\\\\\\|\\\\X([24])\\\\(\\p{XDigit}*+)\\\\X0\\\\|\\\\X\\\\(\\p{XDigit}{2})|\\\\S\\\\(''|[ -~])|\\\\P([A-I])\\\\");

    private Escapes() {}

    static String decode(String written) {
        if (written.chars().allMatch(c -> c >= ' ' && c != '\\' && c != '\'')) {
            return written;
        }
        Matcher escape = ESCAPE.matcher(written.replace("\r", "").replace("\n", ""));
        StringBuilder text = new StringBuilder();
        Charset page = StandardCharsets.ISO_8859_1;
        while (escape.find()) {
            String meant = escape.group().substring(1);
            if (escape.group(1) != null) {
                String digits = escape.group(2);
                meant = new String(
                        HexFormat.of().parseHex(digits, 0, digits.length() / 2 * 2),
                        Charset.forName(escape.group(1).equals("2") ? "UTF-16BE" : "UTF-32BE"));
            } else if (escape.group(3) != null) {
                meant = new String(HexFormat.of().parseHex(escape.group(3)), StandardCharsets.ISO_8859_1);
            } else if (escape.group(4) != null) {
                meant = new String(new byte[] {(byte) (escape.group(4).charAt(0) + 128)}, page);
            } else if (escape.group(5) != null) {
                page = Charset.forName("ISO-8859-" + (escape.group(5).charAt(0) - 'A' + 1));
                meant = "";
            }
            escape.appendReplacement(text, Matcher.quoteReplacement(meant));
        }
        return escape.appendTail(text).toString();
    }
}
