package org.axostep.converters.read.mesh;

import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Wavefront OBJ: its points, faces and lines. Groups, materials, textures and normals do not change the shape. */
final class Obj {
    private final Words words;
    private final Soup soup;
    /** The highest point number used so far. A face may come before its points. */
    private int highest;

    private Obj(Words words, Soup soup) {
        this.words = words;
        this.soup = soup;
    }

    static void read(byte[] content, Soup soup) {
        new Obj(new Words(content, false, soup.deadline()), soup).read();
    }

    private void read() {
        Digits digits = new Digits();
        while (words.next()) {
            if (words.is("v")) {
                soup.point(words.numberInLine(digits), words.numberInLine(digits), words.numberInLine(digits));
            } else if (words.is("f") || words.is("fo") || words.is("l")) {
                readChain(!words.is("l"));
            } else if (words.is("surf")) {
                throw new Refusal(
                        ProblemCode.CURVED_FACE,
                        "Line " + words.line() + " has a free-form surface. Export the model as polygons.");
            }
            words.skipLine();
        }
        if (highest > soup.points()) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    "A face or line uses point " + highest + ", but the file has " + soup.points()
                            + " points. Export the model again.");
        }
        soup.rounded(digits::error);
    }

    private void readChain(boolean polygon) {
        int corners = 0;
        for (; words.nextInLine(); corners++) {
            int given = words.integer("a point's number");
            int number = given < 0 ? soup.points() + 1 + given : given;
            if (number < 1) {
                throw words.malformed("there is no point " + given);
            }
            highest = Math.max(highest, number);
            soup.corner(number - 1);
        }
        if (polygon && corners < 3) {
            throw words.expected("a face's third corner");
        }
        soup.endChain(polygon);
    }
}
