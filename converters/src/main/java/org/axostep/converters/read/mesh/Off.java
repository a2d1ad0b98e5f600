package org.axostep.converters.read.mesh;

import java.util.Locale;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Geomview's OFF, as text in three dimensions. Colours, normals and texture coordinates end a line and are skipped. */
final class Off {
    private Off() {}

    static void read(byte[] content, Soup soup) {
        Words words = new Words(content, false, soup.deadline());
        if (!words.next()) {
            return;
        }
        skipKeyword(words);
        int points = count(words, "the number of points");
        words.next();
        int faces = count(words, "the number of faces");
        if (points > Soup.MOST_POINTS || faces > Soup.MOST_POLYGONS) {
            throw Soup.tooLarge();
        }
        words.skipLine();
        Digits digits = new Digits();
        for (int i = 0; i < points; i++) {
            words.next();
            soup.point(words.number(digits), words.numberInLine(digits), words.numberInLine(digits));
            words.skipLine();
        }
        for (int i = 0; i < faces; i++) {
            readFace(words, soup);
        }
        if (words.next() && words.startsLikeNumber()) {
            throw words.malformed("the file goes on after the " + faces + " faces that its header counts");
        }
        soup.rounded(digits::error);
    }

    /** The keyword is optional, and some programs leave no blank between it and the first count. */
    private static void skipKeyword(Words words) {
        int at = words.word().toLowerCase(Locale.ROOT).indexOf("off");
        if (at < 0) {
            return;
        }
        String prefix = words.word().substring(0, at);
        words.keepOnly(at + 3);
        words.next();
        if (prefix.contains("4") || prefix.contains("n") || words.is("binary")) {
            throw new Refusal(
                    ProblemCode.UNSUPPORTED_FORMAT,
                    "Binary OFF, 4OFF and nOFF are not read. Save the model as plain OFF, or as STL or OBJ.");
        }
    }

    private static void readFace(Words words, Soup soup) {
        words.next();
        for (int left = count(words, "a face's number of corners"); left > 0; left--) {
            words.next();
            int point = count(words, "a point's number");
            if (point >= soup.points()) {
                throw words.malformed("there is no point " + point);
            }
            soup.corner(point);
        }
        soup.endChain(true);
        words.skipLine();
    }

    private static int count(Words words, String what) {
        int count = words.integer(what);
        if (count < 0) {
            throw words.expected(what);
        }
        return count;
    }
}
