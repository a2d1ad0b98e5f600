package org.axostep.converters.write.step;

import java.util.HexFormat;
import java.util.List;
import org.axostep.converters.write.text.TextBuffer;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** The syntax of an exchange file: numbered instances, one at a time, each with its attributes in order. */
final class Part21 {
    /** ISO 10303-21 lets a string take this many bytes, quotes included. */
    private static final int MAX_STRING = 32_769;

    /** How many items of a long list go on a line, since some readers limit a line's length. */
    private static final int REFERENCES_PER_LINE = 8;

    private final TextBuffer out = new TextBuffer();
    private int count;
    private boolean first;

    Part21(String name, String description, String time, String author, String organization) {
        out.add("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((").add(quote(description));
        out.add("),'2;1');\nFILE_NAME(").add(quote(name)).add(',').add(quote(time));
        out.add(",(").add(quote(author)).add("),(").add(quote(organization));
        out.add("),'AxoStep','AxoStep','');\nFILE_SCHEMA(('CONFIG_CONTROL_DESIGN'));\nENDSEC;\nDATA;\n");
    }

    /** Starts an instance. */
    Part21 entity(String type) {
        out.add('#').integer(++count).add('=').add(type).add('(');
        first = true;
        return this;
    }

    /** Starts a representation item that has no name. */
    Part21 item(String type) {
        return entity(type).raw("''");
    }

    /** Ends the instance, and gives its number. */
    int end() {
        out.add(");\n");
        return count;
    }

    /** A whole instance of several types, which must come in alphabetical order. */
    int complex(String types) {
        return entity("").raw(types).end();
    }

    Part21 raw(String attributes) {
        next().add(attributes);
        return this;
    }

    Part21 text(String text) {
        return raw(quote(text));
    }

    Part21 integer(int value) {
        next().integer(value);
        return this;
    }

    /** A measure with its type, as {@code LENGTH_MEASURE(25.4)}. */
    Part21 length(double value) {
        next().add("LENGTH_MEASURE(").real(value).add(')');
        return this;
    }

    Part21 real(double value) {
        next().real(value);
        return this;
    }

    Part21 flag(boolean value) {
        return raw(value ? ".T." : ".F.");
    }

    /** Starts a list. */
    Part21 open() {
        next().add('(');
        first = true;
        return this;
    }

    /** Starts one of the types of an instance that has several. */
    Part21 part(String type) {
        out.add(type).add('(');
        first = true;
        return this;
    }

    /** Ends a list or a part. */
    Part21 close() {
        out.add(')');
        first = false;
        return this;
    }

    Part21 reals(List<Double> values) {
        next().add('(');
        for (int i = 0; i < values.size(); i++) {
            out.add(i == 0 ? "" : i % REFERENCES_PER_LINE == 0 ? ",\n" : ",").real(values.get(i));
        }
        return close();
    }

    Part21 triple(Vec3 v) {
        next().add('(').real(v.x()).add(',').real(v.y()).add(',').real(v.z()).add(')');
        return this;
    }

    Part21 ref(int instance) {
        next().add('#').integer(instance);
        return this;
    }

    Part21 refs(int... instances) {
        next().add('(');
        for (int i = 0; i < instances.length; i++) {
            if (i > 0) {
                out.add(i % REFERENCES_PER_LINE == 0 ? ",\n" : ",");
            }
            out.add('#').integer(instances[i]);
        }
        out.add(')');
        return this;
    }

    Blob finish() {
        return out.add("ENDSEC;\nEND-ISO-10303-21;\n").finish();
    }

    private TextBuffer next() {
        if (!first) {
            out.add(',');
        }
        first = false;
        return out;
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        int open = 0; // the bytes per character of the open \X2\ or \X4\ run
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            int width = c >= ' ' && c <= '~' ? 0 : Character.isBmpCodePoint(c) ? 2 : 4;
            if (width != open) {
                quoted.append(open == 0 ? "" : "\\X0\\").append(width == 0 ? "" : width == 2 ? "\\X2\\" : "\\X4\\");
                open = width;
            }
            if (width > 0) {
                quoted.append(HexFormat.of().withUpperCase().toHexDigits(c, 2 * width));
            } else {
                quoted.append(c == '\'' ? "'" : c == '\\' ? "\\" : "").append((char) c);
            }
        }
        if (quoted.append(open == 0 ? "'" : "\\X0\\'").length() > MAX_STRING) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS,
                    "The text that starts '" + text.substring(0, 30) + "' is too long for a STEP file. Shorten it.");
        }
        return quoted.toString();
    }
}
