package org.axostep.converters.read.pdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.axostep.converters.read.sheet.Layers;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;

/** Follows the operators of a page, through its forms, and gathers what shows. */
final class PageWalker {
    /** No operator takes more operands than this; the colours of a shading come nearest. */
    private static final int MOST_OPERANDS = 64;

    /** An optional content group, or any other marked stretch of the page. */
    private record Layer(String name, boolean off) {}

    private final PdfFile file;
    private final Layers layers;
    private final Deadline deadline;
    private final Set<COSBase> switchedOff = new HashSet<>();
    private final Map<COSStream, byte[]> forms = new HashMap<>();
    private final Set<COSStream> openForms = new HashSet<>();
    private final Deque<PaintState> saved = new ArrayDeque<>();
    private final Deque<Layer> marked = new ArrayDeque<>();
    private final PageText text;
    private PageInk ink = new PageInk(1, 0);
    private PaintState state = new PaintState(PageMatrix.IDENTITY, new PageClip(null, List.of(), false));
    private PathBuilder path = new PathBuilder();
    private String clipRule = "";
    private long copies;

    PageWalker(PdfFile file, PDDocument document, Layers layers, Deadline deadline) {
        this.file = file;
        this.layers = layers;
        this.deadline = deadline;
        text = new PageText(file);
        COSDictionary catalog = document.getDocumentCatalog().getCOSObject();
        switchedOff.addAll(PdfFile.listed(
                entry(entry(catalog, COSName.OCPROPERTIES), COSName.D).getDictionaryObject(COSName.OFF)));
    }

    PageInk walk(PDPage page) throws IOException {
        PDRectangle box = page.getCropBox();
        // The page is read as it shows: turned clockwise by its rotation, with the origin at its lower left.
        PageMatrix upright = switch (page.getRotation()) {
            case 90 -> PageMatrix.of(0, -1, 1, 0, -box.getLowerLeftY(), box.getUpperRightX());
            case 180 -> PageMatrix.of(-1, 0, 0, -1, box.getUpperRightX(), box.getUpperRightY());
            case 270 -> PageMatrix.of(0, 1, -1, 0, box.getUpperRightY(), -box.getLowerLeftX());
            default -> PageMatrix.of(1, 0, 0, 1, -box.getLowerLeftX(), -box.getLowerLeftY());
        };
        ink = new PageInk(page.getUserUnit(), (double) box.getWidth() * box.getHeight());
        List<Vec2> rim =
                upright.rectangle(box.getLowerLeftX(), box.getLowerLeftY(), box.getUpperRightX(), box.getUpperRightY());
        state = new PaintState(upright, new PageClip(null, List.of(rim), false));
        saved.clear();
        marked.clear();
        marked.push(new Layer("", false));
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        COSBase contents = page.getCOSObject().getDictionaryObject(COSName.CONTENTS);
        if (contents instanceof COSArray parts && PdfFile.listed(parts).size() < parts.size()) {
            throw new IOException("a part of the page is missing");
        }
        for (COSBase part : PdfFile.listed(contents)) {
            if (part instanceof COSStream stream) {
                content.write(file.unpack(stream));
                content.write('\n');
            }
        }
        COSBase resources = PDPageTree.getInheritableAttribute(page.getCOSObject(), COSName.RESOURCES);
        run(content.toByteArray(), resources instanceof COSDictionary found ? found : new COSDictionary());
        text.finish(ink);
        for (COSBase note : PdfFile.listed(page.getCOSObject().getDictionaryObject(COSName.ANNOTS))) {
            deadline.check();
            if (note instanceof COSDictionary comment) {
                PageText.strokeFontText(comment, upright, ink);
            }
        }
        return ink;
    }

    private void run(byte[] content, COSDictionary resources) throws IOException {
        PDFStreamParser parser = new PDFStreamParser(content) {
            @Override
            protected COSBase parseDirObject() throws IOException {
                file.countValue();
                return super.parseDirObject();
            }
        };
        List<COSBase> operands = new ArrayList<>();
        int floor = saved.size();
        for (Object token = parser.parseNextToken(); token != null; token = parser.parseNextToken()) {
            deadline.check();
            if (token instanceof Operator operator) {
                String name = operator.getName();
                double[] numbers = numbers(operands);
                if (name.equals("Q") && saved.size() > floor) {
                    state = saved.pop();
                } else if (!builds(name, numbers) && !paints(name) && !sets(name, numbers, operands)) {
                    other(name, operands, resources);
                }
                operands.clear();
            } else if (token instanceof COSBase operand && operands.size() < MOST_OPERANDS) {
                operands.add(operand);
            }
        }
        while (saved.size() > floor) {
            state = saved.pop();
        }
    }

    static double[] numbers(List<COSBase> operands) {
        double[] numbers = new double[operands.size()];
        int count = 0;
        for (COSBase operand : operands) {
            if (operand instanceof COSNumber number) {
                numbers[count++] = number.floatValue();
            }
        }
        return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }

    private boolean builds(String name, double[] n) throws IOException {
        PageMatrix m = state.matrix;
        switch (name) {
            case "m" -> path.moveTo(point(m, n, 0));
            case "l" -> path.lineTo(point(m, n, 0));
            case "c" -> path.curveTo(point(m, n, 0), point(m, n, 2), point(m, n, 4));
            case "v" -> path.curveTo(path.current(), point(m, n, 0), point(m, n, 2));
            case "y" -> path.curveTo(point(m, n, 0), point(m, n, 2), point(m, n, 2));
            case "h" -> path.close();
            case "re" -> {
                Vec2 size = point(PageMatrix.IDENTITY, n, 2);
                path.moveTo(point(m, n, 0));
                m.rectangle(n[0], n[1], n[0] + size.x(), n[1] + size.y()).forEach(path::lineTo);
            }
            case "W", "W*" -> clipRule = name;
            default -> {
                return false;
            }
        }
        return true;
    }

    private static Vec2 point(PageMatrix matrix, double[] numbers, int at) throws IOException {
        if (numbers.length < at + 2) {
            throw new IOException("a path lacks a coordinate");
        }
        return matrix.apply(numbers[at], numbers[at + 1]);
    }

    private boolean paints(String name) {
        char kind = name.isEmpty() ? ' ' : name.charAt(0);
        if ("SsfFBbn".indexOf(kind) < 0 || !(name.length() == 1 || name.equals(kind + "*"))) {
            return false;
        }
        if (kind == 's' || kind == 'b') {
            path.close();
        }
        Layer layer = marked.element();
        if (layer.off) {
            ink.aside.add("switched-off layers");
        } else if (layers.chooses(layer.name) || layers.readsAll()) {
            boolean filled = "fFBb".indexOf(kind) >= 0 && !state.fillClear && state.fillColour != PaintState.WHITE;
            boolean stroked = "SsBb".indexOf(kind) >= 0 && !state.strokeClear && state.strokeColour != PaintState.WHITE;
            Style style = !layer.name.isEmpty() && layers.isHidden(layer.name) ? Style.HIDDEN : state.style;
            ink.paint(path, state, style, layer.name, stroked, filled, deadline);
        }
        if (!clipRule.isEmpty()) {
            state.clip = state.clip.within(path.rings(), clipRule.equals("W*"));
            Limit.NESTING.check(state.clip.depth);
        }
        clipRule = "";
        path = new PathBuilder();
        return true;
    }

    private boolean sets(String name, double[] n, List<COSBase> operands) {
        switch (name) {
            case "q" -> {
                Limit.NAMES.check(saved.size());
                saved.push(state.copy());
            }
            case "cm" -> state.matrix = state.matrix.after(PageMatrix.of(n));
            case "w" -> state.width = n.length > 0 ? n[0] : state.width;
            case "d" -> state.dash(numbers(PdfFile.listed(operands.isEmpty() ? null : operands.get(0))));
            case "CS" -> state.strokeTint = !operands.contains(COSName.DEVICEGRAY);
            case "cs" -> state.fillTint = !operands.contains(COSName.DEVICEGRAY);
            case "G", "RG", "K", "SC", "SCN" ->
                state.strokeColour = PaintState.colour(n, state.strokeTint && name.startsWith("S"));
            case "g", "rg", "k", "sc", "scn" -> {
                state.fillColour = PaintState.colour(n, state.fillTint && name.startsWith("s"));
                state.patterned = n.length < operands.size();
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void other(String name, List<COSBase> operands, COSDictionary resources) throws IOException {
        switch (name) {
            case "gs" -> settings(resource(resources, COSName.EXT_G_STATE, operands, 0));
            case "Do" -> place(resource(resources, COSName.XOBJECT, operands, 0), resources);
            case "BI" -> ink.picture(state.matrix);
            case "BMC", "BDC" -> {
                Limit.NAMES.check(marked.size());
                marked.push(
                        operands.contains(COSName.OC)
                                ? layer(resource(resources, COSName.PROPERTIES, operands, 1))
                                : marked.element());
            }
            case "EMC" -> {
                if (marked.size() > 1) {
                    marked.pop();
                }
            }
            case "Tf" -> {
                state.font = resource(resources, COSName.FONT, operands, 0);
                state.fontSize = Arrays.stream(numbers(operands)).findFirst().orElse(0);
            }
            default -> text.follow(name, operands, state, marked.element().off ? null : ink);
        }
    }

    private Layer layer(COSDictionary group) {
        return new Layer(
                Objects.requireNonNullElse(group.getString(COSName.NAME), marked.element().name),
                marked.element().off || switchedOff.contains(group));
    }

    private void settings(COSDictionary settings) {
        state.width = settings.getFloat(COSName.LW, (float) state.width);
        if (settings.getDictionaryObject(COSName.D) instanceof COSArray dash && dash.size() > 0) {
            state.dash(numbers(PdfFile.listed(dash.getObject(0))));
        }
        state.strokeClear = settings.getFloat(COSName.CA, state.strokeClear ? 0 : 1) == 0;
        state.fillClear = settings.getFloat(COSName.CA_NS, state.fillClear ? 0 : 1) == 0;
    }

    private void place(COSDictionary object, COSDictionary resources) throws IOException {
        if (!(object instanceof COSStream form)) {
            throw new IOException("a form or image is missing");
        }
        if (!COSName.FORM.equals(form.getCOSName(COSName.SUBTYPE))) {
            ink.picture(state.matrix);
            return;
        }
        if (!openForms.add(form)) {
            throw new IOException("a form is placed inside itself");
        }
        Limit.NESTING.check(openForms.size());
        Limit.COPIES.check(++copies);
        byte[] content = forms.get(form);
        if (content == null) {
            content = file.unpack(form);
            forms.put(form, content);
        } else {
            file.count(content.length);
        }
        PaintState outer = state;
        state = outer.copy();
        state.matrix =
                state.matrix.after(PageMatrix.of(numbers(PdfFile.listed(form.getDictionaryObject(COSName.MATRIX)))));
        double[] box = numbers(PdfFile.listed(form.getDictionaryObject(COSName.BBOX)));
        if (box.length == 4) {
            state.clip = state.clip.within(List.of(state.matrix.rectangle(box[0], box[1], box[2], box[3])), false);
        }
        int depth = marked.size();
        marked.push(layer(entry(form, COSName.OC)));
        run(content, form.containsKey(COSName.RESOURCES) ? entry(form, COSName.RESOURCES) : resources);
        while (marked.size() > depth) {
            marked.pop();
        }
        state = outer;
        openForms.remove(form);
    }

    private static COSDictionary resource(COSDictionary resources, COSName kind, List<COSBase> operands, int at) {
        return at < operands.size() && operands.get(at) instanceof COSName name
                ? entry(entry(resources, kind), name)
                : new COSDictionary();
    }

    /** A dictionary within another; an empty one if it is absent. */
    static COSDictionary entry(COSDictionary dictionary, COSName key) {
        return dictionary.getDictionaryObject(key) instanceof COSDictionary found ? found : new COSDictionary();
    }
}
