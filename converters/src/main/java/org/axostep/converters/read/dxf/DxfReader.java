package org.axostep.converters.read.dxf;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.axostep.converters.read.sheet.Layers;
import org.axostep.converters.support.Budget;
import org.axostep.schemas.Body;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Unit;
import org.jspecify.annotations.Nullable;

/** Reads DXF from R12 to 2018, text or binary: a drawing if it is flat, else a mesh of faces or wires. */
public final class DxfReader {
    /** The millimetres in each unit of {@code $INSUNITS}, up to decimetres. 0 is "no unit". */
    private static final double[] UNITS = {
        1, 25.4, 304.8, 1_609_344, 1, 10, 1000, 1e6, 25.4e-6, 25.4e-3, 914.4, 1e-7, 1e-6, 1e-3, 100
    };

    private static final List<String> UNIT_NAMES = List.of(
            "",
            "inches",
            "feet",
            "miles",
            "millimetres",
            "centimetres",
            "metres",
            "kilometres",
            "microinches",
            "mils",
            "yards",
            "ångströms",
            "nanometres",
            "micrometres",
            "decimetres");

    private DxfReader() {}

    /** Reads a file, and adds what was assumed or set aside to the assumptions. */
    public static Body read(byte[] bytes, Options options, List<String> assumptions) {

        if (new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1).equals("AC10")) {
            throw new Refusal(
                    ProblemCode.UNSUPPORTED_FORMAT, "This is a DWG file with the name of a DXF file. Save it as DXF.");
        }
        Document document = new Document(new Tags(bytes, Budget.start(options, bytes)));
        double unit = unit(document.units(), options.units(), assumptions);
        Layers layers = new Layers(options);
        Content model = Walker.gather(document, layers, unit, false);
        Content content = model.isEmpty() ? Walker.gather(document, layers, unit, true) : model;
        layers.report(assumptions);
        if (model.isEmpty()) {
            checkPaperWillDo(model, content);
            assumptions.add("model space has no lines, so paper space was read");
        }
        Body body = Space.body(content, unit, assumptions);
        if (!content.aside.isEmpty()) {
            assumptions.add("set aside: " + String.join(", ", content.aside));
        }
        return body;
    }

    private static void checkPaperWillDo(Content model, Content paper) {
        if (model.aside.contains(Walker.ACIS)) {
            throw new Refusal(
                    ProblemCode.UNSUPPORTED_FORMAT,
                    "The DXF file holds an ACIS solid, which is not read. Export it as STEP or STL, or flatten a view of it.");
        }
        if (paper.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT,
                    "The DXF file shows no lines"
                            + (model.aside.isEmpty() ? "" : ", only " + String.join(", ", model.aside))
                            + ". Export it again with the part shown.");
        }
    }

    private static double unit(int code, @Nullable Unit override, List<String> assumptions) {
        if (override != null) {
            assumptions.add("the DXF unit is " + override.symbol() + ", as the job says");
            return override.millimetres();
        }
        if (code <= 0 || code >= UNITS.length) {
            assumptions.add("the DXF file names no usable unit, so millimetres were taken");
            return 1;
        }
        if (UNITS[code] != 1) {
            assumptions.add(
                    "the DXF unit is " + UNIT_NAMES.get(code) + ", as $INSUNITS says; the option units overrides it");
        }
        return UNITS[code];
    }
}
