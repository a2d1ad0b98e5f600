package org.axostep.converters.read.strokes;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Strokes.Stroke;
import org.axostep.schemas.Vec2;

/**
 * Reads {@code {"strokes": [{"points": [[x, y, ms], ...]}, ...]}}. Other fields, and numbers after the third (pressure,
 * tilt), are skipped. A stroke keeps its times only if every point has one and they never run backwards.
 */
public final class StrokesReader {

    /** The largest file of strokes, which bounds the memory. */
    private static final int MAX_BYTES = 64 << 20;

    /** The most strokes: far more than a hand draws of one part. */
    private static final int MAX_STROKES = 10_000;

    /** The most points of all strokes, which bounds the memory. */
    private static final int MAX_POINTS = 1_000_000;

    /** Squares and products of coordinates stay far from overflow. */
    private static final double MAX_COORDINATE = 1e12;

    private static final String FORM = "The form is {\"strokes\": [{\"points\": [[x, y, ms], ...]}, ...]}.";
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            // Python writes NaN and Infinity, and they should be refused by name.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final JsonParser parser;
    private final List<Stroke> strokes = new ArrayList<>();
    private int pointCount;

    private StrokesReader(JsonParser parser) {
        this.parser = parser;
    }

    /** The strokes of a file, of which at least one has a point. */
    public static Strokes read(byte[] content) {
        limit(content.length, MAX_BYTES, "bytes");
        String text = Text.decode(content).stripTrailing();
        if (text.isEmpty()) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The file is empty. Save the sketch again.");
        }
        try (JsonParser parser = JSON.createParser(text)) {
            return new StrokesReader(parser).file(text.length());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Strokes file(int length) {
        try {
            expect(parser.nextToken() == JsonToken.START_OBJECT, "the file is not a JSON object");
            expect(openList("strokes"), "the file has no \"strokes\"");
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                limit(strokes.size() + 1, MAX_STROKES, "strokes");
                strokes.add(stroke());
            }
            expect(!openList("strokes"), "\"strokes\" is given twice");
            expect(parser.nextToken() == null, "there is more after the sketch");
        } catch (IOException e) {
            if (parser.currentLocation().getCharOffset() >= length
                    && !parser.getParsingContext().inRoot()) {
                throw new Refusal(
                        ProblemCode.TRUNCATED_FILE,
                        "The file breaks off after " + strokes.size() + " whole strokes. Save or copy it again.");
            }
            throw malformed("this is not JSON");
        }
        if (pointCount == 0) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The file holds no strokes. Draw the part and save it again.");
        }
        return new Strokes(strokes);
    }

    /** Skips fields up to the start of the named list, or to the end of the object if there is none. */
    private boolean openList(String name) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            boolean wanted = name.equals(parser.currentName());
            JsonToken value = parser.nextToken();
            if (wanted) {
                expect(value == JsonToken.START_ARRAY, "\"" + name + "\" is not a list");
                return true;
            }
            parser.skipChildren();
        }
        return false;
    }

    private Stroke stroke() throws IOException {
        expect(parser.hasToken(JsonToken.START_OBJECT) && openList("points"), "a stroke has no \"points\"");
        List<Vec2> points = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            limit(++pointCount, MAX_POINTS, "points");
            expect(parser.hasToken(JsonToken.START_ARRAY), "a point is not a list of numbers");
            points.add(new Vec2(coordinate(), coordinate()));
            if (parser.nextToken().isNumeric()) {
                double time = parser.getDoubleValue();
                if (Double.isFinite(time) && (times.isEmpty() || time >= times.get(times.size() - 1))) {
                    times.add(time);
                }
            }
            while (!parser.hasToken(JsonToken.END_ARRAY)) {
                parser.skipChildren().nextToken();
            }
        }
        expect(!openList("points"), "\"points\" is given twice");
        return new Stroke(points, times.size() == points.size() ? times : List.of());
    }

    private double coordinate() throws IOException {
        expect(parser.nextToken().isNumeric(), "a point does not start with two numbers");
        double value = parser.getDoubleValue();
        if (!Double.isFinite(value)) {
            throw malformed("a coordinate is " + value + ", which is no place");
        }
        expect(Math.abs(value) <= MAX_COORDINATE, "a coordinate is larger than 1e12");
        return value;
    }

    private void expect(boolean holds, String otherwise) {
        if (!holds) {
            throw malformed(otherwise);
        }
    }

    private Refusal malformed(String cause) {
        JsonLocation at = parser.currentLocation();
        return new Refusal(
                ProblemCode.MALFORMED_FILE,
                "At line " + at.getLineNr() + ", column " + at.getColumnNr() + ", " + cause + ". " + FORM);
    }

    private static void limit(int count, int most, String what) {
        if (count > most) {
            throw new Refusal(
                    ProblemCode.LIMIT_EXCEEDED,
                    "The sketch has more than " + most + " " + what + ". Save one part to a file, with fewer points.");
        }
    }
}
