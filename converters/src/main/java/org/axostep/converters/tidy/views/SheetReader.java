package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.converters.tidy.annotation.DrawnAnnotation;
import org.axostep.converters.tidy.annotation.DrawnAnnotation.Arrow;
import org.axostep.converters.tidy.annotation.Pens;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.converters.tidy.annotation.SheetText;
import org.axostep.converters.tidy.annotation.SizeClaim;
import org.axostep.converters.tidy.annotation.SizeClaims;
import org.axostep.converters.tidy.lettering.DrawnText;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Options;
import org.axostep.schemas.Part;
import org.axostep.schemas.PartView.Kind;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.SheetNotes;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec2;

/** Reads a drawing as a sheet of flat views, if it is one. */
public final class SheetReader {
    /** A figure that no dimension measures and no view lines up with is a view from this share of the largest's size. */
    private static final double SIZEABLE = 0.3;

    /** More figures than this are lettering or a pattern; the largest are kept. */
    private static final int MOST_FIGURES = 200;

    /**
     * A sheet of flat views.
     *
     * @param graph its views and notes
     * @param part the job's part, with what the title block adds
     * @param assumptions what was assumed or set aside
     * @param review the guesses that could make the part's size wrong
     */
    public record Reading(Graph graph, Part part, List<String> assumptions, List<Review> review) {}

    private final SheetInk ink;
    private final Options options;
    private final Deadline deadline;
    private final List<String> assumptions = new ArrayList<>();
    private final List<Review> review = new ArrayList<>();

    private SheetReader(Drawing drawing, Options options, Deadline deadline) {
        ink = new SheetInk(drawing, deadline);
        this.options = options;
        this.deadline = deadline;
    }

    /** The sheet; empty if the drawing is pictorial, or is one figure with nothing to say that it is a flat view. */
    public static Optional<Reading> read(Drawing drawing, Options options, Deadline deadline) {
        return options.axes() == null && mayBeFlat(drawing, options)
                ? new SheetReader(drawing, options, deadline).read()
                : Optional.empty();
    }

    /** With no word to go by, flat views need level or upright lines, which most pictorial views have few of. */
    private static boolean mayBeFlat(Drawing drawing, Options options) {
        if (options.thickness() != null || !drawing.labels().isEmpty() || drawing.markup() != null) {
            return true;
        }
        List<Vec2> runs = drawing.lines().stream()
                .map(line -> line.to().minus(line.from()))
                .toList();
        return runs.stream().anyMatch(run -> Math.abs(run.y()) < 0.01 * run.length())
                && runs.stream().anyMatch(run -> Math.abs(run.x()) < 0.01 * run.length());
    }

    private Optional<Reading> read() {
        List<SheetLine> drawn = ink.lines();
        DrawnText lettering = new DrawnText(ink);
        lettering.readSymbols(deadline);
        List<Arrow> arrows = DrawnAnnotation.remove(ink, deadline);
        if (ink.markup.callouts().isEmpty() && !SizeClaims.areLabelled(ink, arrows)) {
            lettering.readNumbers(arrows, deadline);
            assumptions.add(
                    "the numbers of the dimensions are not text, and were read from the shapes of their digits");
        }
        List<Vec2> measured = new ArrayList<>(arrows.stream().map(Arrow::foot).toList());
        ink.markup.callouts().forEach(callout -> Collections.addAll(measured, callout.from(), callout.to()));
        List<SheetLine> minor = Pens.minorLines(ink, arrows, options.layers().isEmpty());
        List<ViewBreak> breaks = measured.isEmpty() ? List.of() : ViewBreak.bridge(ink, new HashSet<>(minor), deadline);
        List<SheetLine> major = new ArrayList<>(ink.lines());
        major.removeAll(new HashSet<>(minor));
        Furniture furniture = new Furniture(
                ink,
                LineGroup.of(major, ink, deadline),
                LineGroup.of(minor, ink, deadline),
                measured,
                options.thickness() != null,
                deadline);

        boolean annotated = !measured.isEmpty() || furniture.framed;
        ViewFinder finder = new ViewFinder(ink, annotated, deadline);
        List<SheetFigure> views = chosen(finder.figures(furniture.rest), measured, annotated ? SIZEABLE : 0);
        if (views.isEmpty() || (views.size() == 1 && isDashedAndUnexplained(measured))) {
            return Optional.empty();
        }
        finder.complete(views, minor.stream().filter(ink::has).toList());
        for (SheetFigure view : views) {
            view.trace(ink, deadline);
            breaks.stream().filter(cut -> view.holds(cut.at(), ink.touch)).forEach(view.breaks::add);
        }
        Set<SheetText> captions = ViewKinds.assign(views, furniture.insets, ink, deadline);

        TitleBlock block = new TitleBlock(ink, furniture);
        SheetNotesReader notes = new SheetNotesReader(ink, block);
        List<Trace> arcs = views.stream().flatMap(view -> view.arcs().stream()).toList();
        List<SizeClaim> claims = new ArrayList<>(SizeClaims.find(ink, arrows, arcs, deadline));
        for (Measure known : options.lengths()) {
            Callout length =
                    new Callout(Callout.Kind.LENGTH, known.from(), known.to(), null, known.mm(), 0, "the job's length");
            claims.add(SizeClaim.of(length, known.from().distance(known.to())));
        }
        ViewSizes sizes = new ViewSizes(ink, views, claims);
        Optional<Double> stated = notes.scale(captions);
        Unit given = options.units();
        sizes.settle(
                views,
                stated.orElse(null),
                given != null
                        ? Double.valueOf(given.millimetres())
                        : notes.unit().orElse(null),
                given != null);
        Double thickness = options.thickness() != null
                ? options.thickness()
                : notes.thickness(sizes.unit).orElse(null);
        if (!showsFlatViews(views, thickness != null)) {
            if (views.stream().allMatch(view -> ViewKinds.isBareOutline(view, ink.touch))
                    && !ink.aside.contains(ViewFinder.LOOSE)) {
                throw new Refusal(Problem.of(
                                ProblemCode.FLAT_DRAWING,
                                "The drawing shows outlines with no depth. Give the plate's thickness in the option thickness or in a note such as t=3, or add a second view.")
                        .at(views.get(0).lines.get(0).first()));
            }
            return Optional.empty();
        }

        Set<SheetLine> inViews =
                views.stream().flatMap(view -> view.lines.stream()).collect(Collectors.toSet());
        Boolean thirdAngle = notes.thirdAngle()
                .or(() -> ProjectionSymbol.thirdAngle(
                        drawn.stream().filter(line -> !inViews.contains(line)).toList(), ink.touch))
                .orElse(null);
        if (sizes.scale == null && arrows.size() >= 2 && (ink.drawing.rounding() != null || ink.drawing.yDown())) {
            throw new Refusal(Problem.of(
                            ProblemCode.CONFLICTING_DIMENSIONS,
                            "The sheet has dimensions, but none can be read, and it states no scale. Export it with its text as text, or give a known length in the option lengths.")
                    .at(arrows.get(0).tip()));
        }
        ViewBreak.restore(views, ink);
        if (views.stream().anyMatch(view -> view.isFlat() && !view.breaks.isEmpty())) {
            assumptions.add("broken views were drawn out to the length that their dimensions state");
        }
        describe(views, sizes, stated);
        return Optional.of(new Reading(
                graph(views, new SheetNotes(thirdAngle, thickness)),
                block.fill(Objects.requireNonNullElse(options.part(), Part.NONE)),
                assumptions,
                review));
    }

    /** A lone figure with hidden lines is no bare outline, and only a word, a size or a centre line could make it a flat view. */
    private boolean isDashedAndUnexplained(List<Vec2> measured) {
        Set<Drawing.Style> styles = ink.lines().stream().map(line -> line.style).collect(Collectors.toSet());
        return styles.contains(Drawing.Style.HIDDEN)
                && !styles.contains(Drawing.Style.CENTRE)
                && measured.isEmpty()
                && ink.drawing.labels().isEmpty()
                && ink.drawing.markup() == null
                && options.thickness() == null
                && options.lengths().isEmpty();
    }

    /** The figures that are views: the measured ones, the sizeable ones, and those that line up with either. */
    private List<SheetFigure> chosen(List<SheetFigure> all, List<Vec2> measured, double sizeable) {
        if (sizeable == 0 && options.thickness() != null && all.size() > MOST_FIGURES) {
            throw new Refusal(
                    ProblemCode.LIMIT_EXCEEDED,
                    "The drawing is past the limit of " + MOST_FIGURES
                            + " separate outlines. Save the part in a file of its own.");
        }
        List<SheetFigure> figures = all.stream()
                .sorted(Comparator.comparingDouble(view -> -view.size()))
                .limit(MOST_FIGURES)
                .toList();
        double largest = figures.stream()
                .filter(SheetFigure::isClosed)
                .mapToDouble(SheetFigure::size)
                .max()
                .orElse(0);
        Set<SheetFigure> kept = new HashSet<>();
        for (Vec2 p : measured) {
            deadline.check();
            figures.stream()
                    .filter(view -> view.holds(p, 25 * ink.touch))
                    .min(Comparator.comparingDouble(view -> view.distance(p)))
                    .filter(view -> view.size() > (view.isClosed() ? 0.015 : 0.1) * largest)
                    .ifPresent(view -> {
                        view.measured = true;
                        kept.add(view);
                    });
        }
        figures.stream()
                .filter(view -> view.isClosed() && view.size() >= sizeable * largest)
                .forEach(kept::add);
        for (boolean grown = true; grown; ) {
            grown = kept.addAll(figures.stream()
                    .filter(view ->
                            view.isClosed() && kept.stream().anyMatch(other -> view.linesUpWith(other, ink.touch)))
                    .toList());
        }
        if (kept.size() < all.size()) {
            ink.aside.add("small figures beside the views");
        }
        return figures.stream().filter(kept::contains).toList();
    }

    private boolean showsFlatViews(List<SheetFigure> views, boolean hasThickness) {
        List<SheetFigure> flat = views.stream().filter(SheetFigure::isFlat).toList();
        double pictorial = views.stream()
                .filter(view -> view.kind == Kind.PICTORIAL)
                .mapToDouble(SheetFigure::size)
                .max()
                .orElse(0);
        return flat.stream()
                .filter(view -> view.size() >= SIZEABLE * pictorial)
                .anyMatch(view -> hasThickness
                        || !view.callouts.isEmpty()
                        || flat.stream().anyMatch(other -> view.linesUpWith(other, ink.touch))
                        || (pictorial == 0
                                && view.traces.stream().anyMatch(trace -> trace.style() == Drawing.Style.CENTRE)
                                && view.arcs().isEmpty()));
    }

    private void describe(List<SheetFigure> views, ViewSizes sizes, Optional<Double> stated) {
        Double scale = sizes.scale;
        if (scale != null && sizes.measured) {
            boolean differs = stated.isPresent() && Math.abs(stated.get() / scale - 1) > 1e-3;
            assumptions.add("the views are drawn at " + ratio(scale) + ", by their dimensions"
                    + (sizes.unit == Unit.INCH.millimetres() ? " in inches" : "")
                    + (differs ? "; the sheet states " + ratio(stated.get()) : ""));
        } else if (scale != null) {
            assumptions.add(
                    "the views are drawn at " + ratio(scale) + ", as the sheet states; no dimension could be read");
            if (scale != 1 && ink.drawing.rounding() == null && !ink.drawing.yDown()) {
                review.add(Review.of(
                                ReviewCode.SCALE_ASSUMED,
                                "The sheet states " + ratio(scale)
                                        + ", but a DXF file may hold its views at full size all the same. Add a dimension.")
                        .at(views.get(0).lines.get(0).first()));
            }
        } else if (ink.drawing.rounding() != null) {
            review.add(Review.of(
                            ReviewCode.SCALE_ASSUMED,
                            "The page has no dimension or scale that can be read, so its views were taken as full size. Export it with its text as text.")
                    .at(views.get(0).lines.get(0).first()));
        }
        if (!ink.aside.isEmpty()) {
            assumptions.add("set aside on the sheet: " + String.join(", ", ink.aside));
        }
    }

    private static String ratio(double scale) {
        return scale >= 1 ? Decimals.figures(scale, 4) + ":1" : "1:" + Decimals.figures(1 / scale, 4);
    }

    private Graph graph(List<SheetFigure> views, SheetNotes notes) {
        double noise = views.stream()
                .filter(SheetFigure::isFlat)
                .mapToDouble(view -> view.noise)
                .max()
                .orElse(0);
        return new Graph(
                List.of(),
                List.of(),
                List.of(),
                noise,
                false,
                ink.drawing.yDown(),
                ink.drawing.mmPerUnit(),
                List.of(),
                0,
                views.stream().map(SheetFigure::finished).toList(),
                notes);
    }
}
