package org.axostep.converters.tidy.views;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.converters.tidy.annotation.SheetText;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.PartView.Kind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Tells flat views from pictorial ones, sections and details, by their lines, their neighbours and their captions. */
final class ViewKinds {
    /** A box shows depth at 4 of its 7 corners; a flat view only where chamfers and tapers meet other edges. */
    private static final double SOME_DEPTH = 0.15;

    /** The share of corners that show depth from which a slanted view is pictorial without ovals. */
    private static final double SURE_DEPTH = 0.5;

    /** A pictorial view has no more than this share of level and upright lines, but for an oblique one. */
    private static final double SLANTED = 0.6;

    private static final Pattern DETAIL = Pattern.compile(
            "(?iu)^(?:detail|détail|detalle|detalhe|dettaglio|einzelheit|particolare|局部|詳細).*|.* detail|.*flat pattern.*|abwicklung.*"
                    + "|(?-i:[A-Z])\\s*\\(?\\s*\\d+\\s*:\\s*\\d+\\s*\\)?");

    /** A caption stands within this many of its heights of its view, leaving room for a row of dimensions. */
    private static final double CAPTION_REACH = 16;

    private ViewKinds() {}

    /** Gives each view its kind and the scale of its caption, and returns the texts that are captions. */
    static Set<SheetText> assign(List<SheetFigure> views, List<Envelope> insets, SheetInk ink, Deadline deadline) {
        for (SheetFigure view : views) {
            deadline.check();
            boolean linedUp = views.stream().anyMatch(other -> other.isClosed() && view.linesUpWith(other, ink.touch));
            if (isPictorial(view, linedUp, ink.touch)) {
                view.kind = Kind.PICTORIAL;
                view.hatching.clear();
            } else if (insets.stream().anyMatch(inset -> inset.covers(view.box)) || (!view.isClosed() && !linedUp)) {
                view.kind = Kind.DETAIL;
            } else {
                takePlainHatching(view, ink, deadline);
                view.kind = view.hatching.isEmpty() ? Kind.FLAT : Kind.SECTION;
            }
        }
        Set<SheetText> captions = new HashSet<>();
        for (SheetText text : ink.texts()) {
            deadline.check();
            boolean detail = DETAIL.matcher(text.text()).matches();
            OptionalDouble scale = SheetNotesReader.ratio(text.text());
            if (detail || scale.isPresent()) {
                captioned(views, text, ink).ifPresent(view -> {
                    if (detail
                            && views.size() > 1
                            && views.stream().noneMatch(other -> view.linesUpWith(other, ink.touch))) {
                        view.kind = Kind.DETAIL;
                    }
                    scale.ifPresent(stated -> view.statedScale = stated);
                    captions.add(text);
                });
            }
        }
        for (SheetFigure view : views) {
            // The holes of a detail lie apart from its open outline.
            if (view.isFlat()
                    && views.stream().noneMatch(other -> view.linesUpWith(other, ink.touch))
                    && views.stream()
                            .anyMatch(other -> other.kind == Kind.DETAIL
                                    && other.size() > view.size()
                                    && other.box.distance(view.box) < 0.3 * other.size())) {
                view.kind = Kind.DETAIL;
            }
        }
        return captions;
    }

    /** The view that a text stands just above or below. */
    private static Optional<SheetFigure> captioned(List<SheetFigure> views, SheetText text, SheetInk ink) {
        Vec2 p = text.centre();
        return views.stream()
                .filter(view ->
                        Math.abs(p.x() - view.box.centre().x) < 0.75 * Math.max(view.box.getWidth(), text.width()))
                .filter(view -> view.distance(p) < CAPTION_REACH * text.height() && !view.holds(p, ink.touch))
                .min(Comparator.comparingDouble(view -> view.distance(p)));
    }

    private static void takePlainHatching(SheetFigure view, SheetInk ink, Deadline deadline) {
        if (view.hatching.isEmpty()) {
            // Edges meet other edges end to end, and hatching stops anywhere along them.
            List<SheetLine> stopping = view.lines.stream()
                    .filter(line -> line.isStraight() && !line.isSquare())
                    .filter(line -> line.ends().stream()
                            .anyMatch(end -> ink.near(end, ink.touch).stream()
                                    .allMatch(other -> other.equals(line)
                                            || other.ends().stream().allMatch(p -> p.distance(end) > ink.touch))))
                    .toList();
            List<SheetLine> hatching = HatchLines.among(stopping, HatchLines.FEWEST_PLAIN, ink.touch);
            if (!hatching.isEmpty()) {
                view.lines.removeAll(new HashSet<>(hatching));
                hatching.forEach(line -> view.hatching.add(Trace.line(line.first(), line.last(), Drawing.Style.SOLID)));
                view.trace(ink, deadline);
            }
        }
    }

    private static boolean isPictorial(SheetFigure view, boolean linedUp, double touch) {
        double all = 0;
        double square = 0;
        double oval = 0;
        double round = 0;
        List<Trace> edges = view.traces.stream()
                .filter(trace -> trace.style() != Drawing.Style.CENTRE)
                .toList();
        for (Trace trace : edges) {
            double length = Polylines.length(Polylines.of(trace, 0.2));
            Conic conic = trace.conic();
            Vec2 run = trace.last().minus(trace.first());
            all += length;
            if (trace.kind() == EdgeKind.LINE) {
                square += Math.min(Math.abs(run.x()), Math.abs(run.y())) < 0.01 * length + touch ? length : 0;
            } else if (conic != null && Conics.minor(conic) > 0.97 * Conics.major(conic)) {
                round += length;
            } else if (conic != null && conic.sweep() > 2) {
                oval += length;
            }
        }
        DeepCorners corners = DeepCorners.of(edges, touch);
        double depth = corners.share();
        boolean slanted = square + round < SLANTED * all;
        boolean ovals = oval > 2 * round && (depth > 0 || hasJunctions(edges, touch));
        if (linedUp) {
            return slanted && (depth >= SURE_DEPTH || ovals) && !hasLevelAndUpright(edges, touch);
        }
        // True circles are seen square on, as they are in an oblique view only, and that recedes in one direction.
        if ((round > 0.1 * all || (view.measured && hasLevelAndUpright(edges, touch))) && round >= 2 * oval) {
            return corners.recedeOneWay() && depth >= SOME_DEPTH;
        }
        return depth >= SURE_DEPTH || (depth >= SOME_DEPTH && square < 0.93 * all) || (slanted && (depth > 0 || ovals));
    }

    /** Whether a figure is nothing but closed, solid loops that do not meet, as in a file for cutting. */
    static boolean isBareOutline(SheetFigure view, double touch) {
        return view.kind == Kind.FLAT
                && view.groups.stream().allMatch(LineGroup::hasNoFreeEnd)
                && view.traces.stream().allMatch(trace -> trace.style() == Drawing.Style.SOLID)
                && DeepCorners.of(view.traces, touch).share() == 0
                && !hasJunctions(view.traces, touch);
    }

    private static boolean hasLevelAndUpright(List<Trace> edges, double touch) {
        List<Vec2> runs = edges.stream()
                .filter(edge -> edge.kind() == EdgeKind.LINE)
                .map(edge -> edge.last().minus(edge.first()))
                .toList();
        return runs.stream().anyMatch(run -> Math.abs(run.x()) < touch)
                && runs.stream().anyMatch(run -> Math.abs(run.y()) < touch);
    }

    /** Whether some edge stops on another one, which the outlines of a plate never do. */
    private static boolean hasJunctions(List<Trace> edges, double touch) {
        Nearby<Trace> nearby = new Nearby<>(edges, edge -> Polylines.of(edge, 0.05));
        return edges.stream()
                .flatMap(edge -> Stream.of(edge.first(), edge.last()))
                .anyMatch(end -> nearby.around(end, touch).stream()
                        .anyMatch(other -> other.first().distance(end) > 4 * touch
                                && other.last().distance(end) > 4 * touch
                                && Polylines.distance(other, end) <= touch));
    }
}
