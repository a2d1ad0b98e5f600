package org.axostep.converters.faces.multiview;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.axostep.converters.faces.multiview.carve.Carver;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.converters.faces.multiview.tools.SweptTool;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Gives holes the depths that their notes state, where no view shows them. A note speaks for all like circles of its view. */
final class HoleNotes {
    /** The height of a twist drill's 118° tip, in radii. */
    private static final double TIP = 1 / Math.tan(Math.toRadians(59));

    /** A row of a note with a circle that it speaks of; its depth is in millimetres. */
    private record Noted(int view, LineOrArc circle, double depth, double angle, boolean through, boolean tapped) {}

    private final Stock stock;
    private final List<Noted> noted = new ArrayList<>();
    private final Set<Noted> tried = new HashSet<>();
    private final List<Noted> refused = new ArrayList<>();
    private final List<Cutting> tipped = new ArrayList<>();

    HoleNotes(Stock stock) {
        this.stock = stock;
        for (int i = 0; i < stock.views().size(); i++) {
            PlacedView view = stock.views().get(i);
            List<LineOrArc> circles = view.visible().stream()
                    .map(ViewCurve::shape)
                    .filter(LineOrArc::isCircle)
                    .toList();
            Set<String> read = new HashSet<>();
            for (Callout callout : view.callouts()) {
                if (callout.kind() != Callout.Kind.LENGTH
                        && callout.kind() != Callout.Kind.RADIUS
                        && read.add(callout.text())) {
                    read(i, callout, circles);
                }
            }
        }
    }

    /** Cuts the noted holes that the views leave open, unless they say otherwise: all at once, or else note by note. */
    void impose(Carver carver) {
        Map<Noted, Cutting> holes = new LinkedHashMap<>();
        for (Noted note : noted) {
            Affine frame = stock.views().get(note.view()).frame();
            if ((note.depth() > 0 || note.angle() > 0)
                    && !stock.showsInside(frame.z())
                    && carver.cuts().stream()
                            .noneMatch(cut -> cut.kind() == Cutting.Kind.BORE
                                    && hasCircle(cut, note)
                                    && carver.evidence().isSeenTwice(cut))
                    && tried.add(note)) {
                mouth(carver, note).ifPresent(mouth -> holes.put(note, hole(frame, note, mouth)));
            }
        }
        Predicate<Collection<Noted>> cuts = notes -> carver.impose(
                notes.stream().map(note -> requireNonNull(holes.get(note))).toList(),
                cut -> notes.stream().anyMatch(note -> hasCircle(cut, note)));
        if (!holes.isEmpty() && !cuts.test(holes.keySet())) {
            Map<List<Double>, List<Noted>> alike = new LinkedHashMap<>();
            holes.keySet()
                    .forEach(note -> alike.computeIfAbsent(
                                    List.of((double) note.view(), note.circle().radius()), key -> new ArrayList<>())
                            .add(note));
            for (List<Noted> notes : alike.values()) {
                if (alike.size() == 1 || !cuts.test(notes)) {
                    refused.add(notes.get(0));
                }
            }
        }
    }

    /** What was guessed for the noted holes among some cuts. */
    List<Review> guesses(List<Cutting> cuts) {
        return tipped.stream()
                .filter(cuts::contains)
                .limit(1)
                .map(cut -> Review.of(
                                ReviewCode.HOLE_DEPTH_INFERRED,
                                "This tapped hole has its depth from its note. No view shows its end, so it and any like it get a 118° drill tip.")
                        .at(stock.views().get(cut.view()).onPaper(cut.at())))
                .toList();
    }

    /** The notes whose holes would not draw like the views. */
    List<Problem> conflicts() {
        return refused.stream()
                .map(note -> Problem.of(
                                ProblemCode.CONFLICTING_DIMENSIONS,
                                "At the depth in its note, this hole would show lines that are not drawn. Check the note, or add a section.")
                        .at(stock.views().get(note.view()).onPaper(note.circle().from())))
                .toList();
    }

    /** A place on an opening of a plate, or on a cut right through, that no note calls a through hole. */
    Optional<Vec2> unnoted(Cutting cut) {
        if (!(cut.tool() instanceof PrismTool prism)) {
            return Optional.empty();
        }
        return (cut.keeps() ? prism.region().holes() : List.of(prism.region().outer()))
                .stream()
                        .map(ring -> ring.sides().get(0))
                        .filter(side -> noted.stream()
                                .noneMatch(note -> note.through()
                                        && note.view() == cut.view()
                                        && side.isCircle()
                                        && Math.abs(note.circle().radius() - side.radius()) < stock.tolerance()))
                        .map(side -> side.at(0.5))
                        .findFirst();
    }

    private void read(int view, Callout callout, List<LineOrArc> circles) {
        List<HoleNote> rows = HoleNote.in(callout.text());
        boolean tapped = rows.stream().anyMatch(HoleNote::isThread);
        boolean drilled = rows.stream().anyMatch(row -> !row.isThread() && (row.depth() > 0 || row.through()));
        double unit = rows.stream()
                                .anyMatch(row -> !row.isThread()
                                        && circles.stream()
                                                .anyMatch(circle ->
                                                        fits(circle, row.diameter() * Unit.INCH.millimetres())))
                        && rows.stream()
                                .noneMatch(row -> circles.stream().anyMatch(circle -> fits(circle, row.diameter())))
                ? Unit.INCH.millimetres()
                : 1;
        double pointedAt = circles.stream()
                .filter(circle -> circle.radius() < callout.mm() / 2 + stock.tolerance()
                        && circle.distance(callout.from()) < circle.radius())
                .min(Comparator.comparingDouble(circle -> circle.distance(callout.from())))
                .map(circle -> 2 * circle.radius())
                .orElse(0.0);
        for (HoleNote row : rows) {
            double diameter = !row.isThread() ? row.diameter() * unit : drilled ? 0 : pointedAt;
            circles.stream()
                    .filter(circle -> fits(circle, diameter))
                    .forEach(circle -> noted.add(new Noted(
                            view,
                            circle,
                            row.depth() * unit,
                            row.angle(),
                            row.through(),
                            tapped && diameter < 1.05 * pointedAt + stock.tolerance())));
        }
    }

    /** A size in a note is rounded, at worst to hundredths of an inch. */
    private boolean fits(LineOrArc circle, double diameter) {
        return Math.abs(2 * circle.radius() - diameter) < 2 * stock.tolerance() + 0.02 * diameter;
    }

    private boolean hasCircle(Cutting cut, Noted note) {
        PlacedView view = stock.views().get(note.view());
        Bounds box = cut.tool().bounds();
        Vec2 size = view.flat(box.max().minus(box.min()));
        double reach = 3 * stock.tolerance();
        return view.flat(box.centre()).distance(note.circle().centre()) < reach
                && Math.abs(Math.abs(size.x()) - 2 * note.circle().radius()) < reach
                && Math.abs(Math.abs(size.y()) - 2 * note.circle().radius()) < reach;
    }

    /** The height of the face around a hole. */
    private OptionalDouble mouth(Carver carver, Noted note) {
        Affine frame = stock.views().get(note.view()).frame();
        LineOrArc around =
                LineOrArc.circle(note.circle().centre(), 1.3 * note.circle().radius());
        double far = 2 * stock.box().diagonal();
        return DoubleStream.of(0.11, 0.36, 0.61, 0.86)
                .mapToObj(around::at)
                .map(p -> new StraightLine(
                        frame.apply(new Vec3(p.x(), p.y(), far)), frame.z().times(-1)))
                .flatMap(ray -> carver.evidence().cast(ray).stream().limit(1))
                .mapToDouble(hit -> far - hit.t())
                .max();
    }

    private Cutting hole(Affine frame, Noted note, double mouth) {
        double radius = note.circle().radius();
        double open = stock.high(frame.z()) + stock.margin();
        double floor = mouth - note.depth();
        double tip = note.depth() == 0
                ? radius / Math.tan(Math.toRadians(Math.min(note.angle(), 170) / 2))
                : note.tapped() ? TIP * radius : 0;
        Ring section = Ring.polygon(
                List.of(new Vec2(0, floor - tip), new Vec2(radius, floor), new Vec2(radius, open), new Vec2(0, open)));
        Cutting cut = new Cutting(
                SweptTool.turned(frame.moved(Points.raised(note.circle().centre())), FlatRegion.of(section)),
                Cutting.Kind.NOTED,
                note.view(),
                note.circle().from());
        if (note.tapped() && note.depth() > 0) {
            tipped.add(cut);
        }
        return cut;
    }
}
