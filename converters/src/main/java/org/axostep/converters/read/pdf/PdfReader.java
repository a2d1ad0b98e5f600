package org.axostep.converters.read.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.axostep.converters.read.sheet.Layers;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads one page of a vector PDF file as a drawing. Nothing outside the file is fetched, and nothing in it is run. */
public final class PdfReader {
    private PdfReader() {}

    /** Reads a file, and adds what was assumed or set aside to the assumptions. */
    public static Drawing read(byte[] bytes, Options options, List<String> assumptions) {
        Deadline deadline = Budget.start(options, bytes);
        PdfFile file = new PdfFile(deadline);
        Layers layers = new Layers(options);
        PageInk page;
        try (PDDocument document = file.open(bytes)) {
            page = choose(document, new PageWalker(file, document, layers, deadline), options.page(), assumptions);
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException | StackOverflowError damage) {
            // PDFBox reports some damage with unchecked exceptions, and follows nested objects on the stack.
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    "The PDF file is damaged"
                            + (damage instanceof IOException && damage.getMessage() != null
                                    ? " (" + brief(damage.getMessage()) + ")"
                                    : "")
                            + ". Copy or export it again.");
        }
        layers.report(assumptions);
        if (page.isScan()) {
            throw new Refusal(
                    ProblemCode.UNSUPPORTED_FORMAT,
                    "The PDF page is a scan or a picture, not lines. Export it from the CAD program as vector PDF or DXF.");
        }
        if (page.paths.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT,
                    "The PDF page shows no lines. Export the part's sheet, or set the option page.");
        }
        if (!page.aside.isEmpty()) {
            assumptions.add("set aside: " + String.join(", ", page.aside));
        }
        return page.drawing(deadline);
    }

    private static String brief(String message) {
        String plain = message.replaceAll("[^ -~]", "?");
        return plain.substring(0, Math.min(plain.length(), 100));
    }

    /** The page asked for; else the first with dimensions; else the one with most lines that no table has. */
    private static PageInk choose(
            PDDocument document, PageWalker walker, @Nullable Integer asked, List<String> assumptions)
            throws IOException {
        Limit.PAGES.check(document.getNumberOfPages());
        List<PDPage> pages = new ArrayList<>();
        document.getPages().forEach(page -> Limit.PAGES.add(pages, page));
        if (pages.isEmpty()) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The PDF file has no pages. Export it again.");
        }
        if (asked != null) {
            if (asked < 1 || asked > pages.size()) {
                throw new Refusal(
                        ProblemCode.BAD_OPTIONS,
                        "The PDF file has no page " + asked + ". Choose one from 1 to " + pages.size() + ".");
            }
            assumptions.add("page " + asked + " of " + pages.size() + " was read, as the job says");
            return walker.walk(pages.get(asked - 1));
        }
        PageInk best = walker.walk(pages.get(0));
        int number = 1;
        for (int i = 1; i < pages.size() && !best.hasDimensions(); i++) {
            PageInk page = walker.walk(pages.get(i));
            if (page.hasDimensions() || page.richness() > best.richness()) {
                best = page;
                number = i + 1;
            }
        }
        if (pages.size() > 1) {
            assumptions.add("page " + number + " of " + pages.size() + " was read, as "
                    + (best.hasDimensions() ? "the first with dimensions" : "the one with most lines")
                    + "; the option page chooses another");
        }
        return best;
    }
}
