package org.axostep.converters.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.axostep.converters.read.assembly.AssemblyReader;
import org.axostep.converters.read.dxf.DxfReader;
import org.axostep.converters.read.mesh.MeshReader;
import org.axostep.converters.read.pdf.PdfReader;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.read.step.StepReader;
import org.axostep.converters.read.strokes.StrokesReader;
import org.axostep.converters.read.svg.SvgReader;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.schemas.Body;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.Source;

/** Reads an input file with the reader that its extension names. */
public final class ReadStage implements BuiltInStage {

    /** The largest file that the stage takes from any caller. Some formats have a lower limit. */
    private static final int MAX_MEGABYTES = 256;

    @Override
    public String name() {
        return "read";
    }

    @Override
    public Message apply(Message message) {
        Source source = message.body(Source.class);
        Options options = message.job().options();
        List<String> assumptions = new ArrayList<>();
        List<Review> review = new ArrayList<>();
        checkSize(source);
        Body body = isAssembly(source)
                ? AssemblyReader.read(source, options, part -> readPart(part, options, assumptions, review))
                : read(source, options, assumptions, review);
        return message.with(body instanceof Mesh mesh ? ExactShapes.sent(mesh) : body, assumptions)
                .reviewing(review);
    }

    private static Body read(Source source, Options options, List<String> assumptions, List<Review> review) {
        String name = source.fileName().toLowerCase(Locale.ROOT);

        if (name.endsWith(".strokes.json")) {
            return StrokesReader.read(source.content().bytes());
        }
        if (StepReader.takes(name)) {
            return StepReader.read(source, options, assumptions);
        }
        String extension = name.substring(name.lastIndexOf('.') + 1);
        if (extension.equals("dxf") || extension.equals("svg")) { // before the copy, which alone could fill the heap
            (extension.equals("dxf") ? Limit.DXF_MEGABYTES : Limit.SVG_MEGABYTES)
                    .checkBytes(source.content().size());
        }
        if (extension.equals("pdf")) {
            Limit.PDF_MEGABYTES.checkBytes(source.content().size());
        }
        byte[] content = source.content().bytes();
        return switch (extension) {
            case "dxf" -> DxfReader.read(content, options, assumptions, review);
            case "pdf" -> PdfReader.read(content, options, assumptions);
            case "svg" -> SvgReader.read(content, options, assumptions, review);
            case "stl", "obj", "off", "3mf", "wrl" -> mesh(MeshReader.read(extension, content, options, assumptions));
            default ->
                throw new Refusal(
                        ProblemCode.UNSUPPORTED_FORMAT,
                        source.fileName()
                                + " is not of a kind that is read. Save it as .dxf, .svg, .pdf, .strokes.json, .stl, .obj, .off,"
                                + " .3mf, .wrl, .step, .stp, .stpz, .p21 or .assembly.json.");
        };
    }

    private static Mesh.Shape readPart(Source part, Options options, List<String> assumptions, List<Review> review) {
        checkSize(part);
        if (StepReader.takes(part.fileName())) {
            return StepReader.part(part, options, assumptions);
        }
        if (!isAssembly(part) && read(part, options, assumptions, review) instanceof Mesh mesh) {
            return mesh.shapes().get(0);
        }
        throw new Refusal(
                ProblemCode.UNSUPPORTED_FORMAT,
                "The part " + part.fileName()
                        + " is not a 3D model. Convert it first, and name its STEP file in the assembly.");
    }

    private static boolean isAssembly(Source source) {
        return source.fileName().toLowerCase(Locale.ROOT).endsWith(".assembly.json");
    }

    private static void checkSize(Source source) {
        if (source.content().size() == 0) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, source.fileName() + " is empty. Save or copy it again.");
        }
        if (source.content().size() > MAX_MEGABYTES << 20) {
            throw new Refusal(
                    ProblemCode.LIMIT_EXCEEDED,
                    source.fileName() + " is larger than the limit of " + MAX_MEGABYTES
                            + " MB. Save the part in a file of its own.");
        }
    }

    private static Mesh mesh(Mesh.Shape shape) {
        return new Mesh(List.of(shape), null);
    }
}
