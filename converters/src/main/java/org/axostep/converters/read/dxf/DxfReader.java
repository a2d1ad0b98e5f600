package org.axostep.converters.read.dxf;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.axostep.converters.read.sheet.Layers;
import org.axostep.converters.support.Budget;
import org.axostep.schemas.Body;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;

/** Reads DXF from R12 to 2018, text or binary: a drawing if it is flat, else a mesh of faces or wires. */
public final class DxfReader {

    /** The most entries for unread content in the review, so that it stays readable. */
    private static final int MOST_NAMED = 20;

    private DxfReader() {}

    /** Reads a file, and adds what was assumed or set aside to the assumptions, and its guesses to the review. */
    public static Body read(byte[] bytes, Options options, List<String> assumptions, List<Review> review) {

        if (new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1).equals("AC10")) {
            throw new Refusal(
                    ProblemCode.UNSUPPORTED_FORMAT, "This is a DWG file with the name of a DXF file. Save it as DXF.");
        }
        Document document = new Document(new Tags(bytes, Budget.start(options, bytes)));
        double unit = DrawingUnit.of(document, options.units(), assumptions, review);
        Layers layers = new Layers(options);
        Content model = EntityWalker.gather(document, layers, unit, false);
        Content content = model.isEmpty() ? EntityWalker.gather(document, layers, unit, true) : model;
        layers.report(assumptions);
        if (model.isEmpty()) {
            checkPaperWillDo(model, content);
            assumptions.add("model space has no lines, so paper space was read");
        }
        Body body = DrawingOrModel.body(content, unit, assumptions);
        content.unread.stream().limit(MOST_NAMED).forEach(review::add);
        if (!content.aside.isEmpty()) {
            assumptions.add("set aside: " + String.join(", ", content.aside));
        }
        return body;
    }

    private static void checkPaperWillDo(Content model, Content paper) {
        if (model.aside.contains(EntityWalker.ACIS)) {
            throw new Refusal(
                    ProblemCode.UNSUPPORTED_FORMAT,
                    "The DXF file holds an ACIS solid, which is not read. Export it as STEP or STL, or flatten a view of it.");
        }
        if (paper.isEmpty() && model.aside.stream().anyMatch(kind -> kind.startsWith(EntityWalker.UNDEFINED))) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    "The DXF file shows no lines, only " + String.join(", ", model.aside)
                            + ". Export it again with its blocks.");
        }
        if (paper.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT,
                    "The DXF file shows no lines"
                            + (model.aside.isEmpty() ? "" : ", only " + String.join(", ", model.aside))
                            + ". Export it again with the part shown.");
        }
    }
}
