package org.axostep.converters.tidy.annotation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.axostep.converters.drawing.SizeText;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.annotation.DrawnAnnotation.Arrow;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Callout.Kind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/** Ties the numbers on a sheet to the pairs of arrows and to the leaders that they stand by. */
public final class SizeClaims {
    /** A text stands within this many of its heights of its dimension line or leader. */
    private static final double REACH = 2.6;

    /** Within this many, it surely belongs to it. */
    private static final double CLOSE = 1.5;

    /** The most texts in one note. */
    private static final int NOTE_TEXTS = 16;

    private final SheetInk ink;
    private final Nearby<Trace> arcs;
    private final Map<SheetText, List<SizeText>> sizes = new HashMap<>();
    private final List<SizeClaim> claims = new ArrayList<>();

    private SizeClaims(SheetInk ink, List<Trace> arcs) {
        this.ink = ink;
        this.arcs = new Nearby<>(arcs, arc -> {
            Vec2 reach = new Vec2(radius(arc), radius(arc));
            return List.of(centre(arc).minus(reach), centre(arc).plus(reach));
        });
    }

    /** The claims on a sheet with these arrows, whose views have these arcs of circles. */
    public static List<SizeClaim> find(SheetInk ink, List<Arrow> arrows, List<Trace> arcs, Deadline deadline) {
        SizeClaims found = new SizeClaims(ink, arcs);
        ink.markup.callouts().forEach(found::given);
        Set<Set<Arrow>> pairs = new HashSet<>();
        for (Arrow arrow : arrows) {
            deadline.check();
            for (int side : new int[] {-1, 1}) {
                found.partner(arrow, arrows, side)
                        .filter(other -> pairs.add(Set.of(arrow, other)))
                        .ifPresent(other -> found.between(arrow, other, side < 0));
            }
            // A leader to the centre of a hole may meet the extension line of a dimension there.
            if (!arrow.isExtended() || found.centredOn(arrow.tip()).isPresent()) {
                found.leader(arrow);
            }
        }
        return found.claims;
    }

    /** Whether a text with a size stands by the lines of at least a quarter of some arrows. */
    public static boolean areLabelled(SheetInk ink, List<Arrow> arrows) {
        SizeClaims claims = new SizeClaims(ink, List.of());
        return 4
                        * arrows.stream()
                                .filter(arrow -> claims.textsBy(arrow.path()).stream()
                                        .anyMatch(text -> !claims.sizesIn(text).isEmpty()))
                                .count()
                >= arrows.size();
    }

    private void given(Callout callout) {
        Vec2 run = callout.to().minus(callout.from());
        Vec2 along = callout.along();
        double paper = along == null ? run.length() : Math.abs(run.dot(along));
        if (paper == 0) {
            paper = touched(callout.from()).map(SizeClaims::radius).orElse(0.0)
                    * (callout.kind() == Kind.RADIUS ? 1 : 2);
        }
        claims.add(SizeClaim.of(callout, callout.kind() == Kind.THREAD ? 0 : paper));
    }

    /** The nearest arrow that points the other way on the same line: behind this one (-1), or ahead of it (1). */
    private Optional<Arrow> partner(Arrow arrow, List<Arrow> arrows, int side) {
        Arrow nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (Arrow other : arrows) {
            Vec2 run = other.tip().minus(arrow.tip());
            double ahead = side * run.dot(arrow.direction());
            if (ahead > ink.touch
                    && ahead < least
                    && arrow.length() > 0
                    && other.direction().dot(arrow.direction()) < -0.998
                    && Math.abs(run.cross(arrow.direction())) <= 2 * ink.touch + 0.01 * ahead) {
                nearest = other;
                least = ahead;
            }
        }
        return Optional.ofNullable(nearest);
    }

    private void between(Arrow a, Arrow b, boolean inside) {
        List<List<Vec2>> path = new ArrayList<>(a.path());
        path.addAll(b.path());
        path.add(List.of(a.tip(), b.tip()));
        double paper = a.tip().distance(b.tip());
        Vec2 middle = a.tip().towards(b.tip(), 0.5);
        Vec2 way = paper > 2 * a.length() ? b.tip().minus(a.tip()).unit() : a.direction();
        Vec2 along = Math.abs(way.y()) < 4e-3 ? new Vec2(1, 0) : Math.abs(way.x()) < 4e-3 ? new Vec2(0, 1) : way;
        Optional<Trace> circle = touched(a.tip()).filter(arc -> centre(arc).distance(middle) <= 3 * ink.touch);
        for (SheetText text : textsBy(path)) {
            List<SizeText> stated = sizesIn(text);
            if (stated.isEmpty()
                    || !(Math.abs(text.direction().cross(along)) < 0.1
                            || Math.abs(text.direction().y()) < 0.02)) {
                continue;
            }
            SizeText size = stated.get(0);
            double off = distance(text, path) / text.height();
            Kind kind = Objects.requireNonNullElse(size.kind(), circle.isPresent() ? Kind.DIAMETER : Kind.LENGTH);
            if (kind == Kind.RADIUS) {
                continue;
            }
            boolean across = circle.isPresent() && !a.isExtended();
            // Outer arrows with no line between them may belong to two dimensions that stand in one row.
            boolean plain = !text.drawn()
                    && off <= CLOSE
                    && stated.size() == 1
                    && text.text().length() <= 12
                    && (inside || paper < 6 * a.length())
                    && !isOrdinate(text, a, along)
                    && !isOrdinate(text, b, along);
            claims.add(new SizeClaim(
                    kind,
                    across ? a.tip() : a.foot(),
                    across ? b.tip() : b.foot(),
                    across ? null : along,
                    kind == Kind.THREAD ? 0 : paper,
                    size,
                    across ? wording(note(text)) : text.text(),
                    text,
                    List.of(a, b),
                    off + Math.min(1, 0.03 * text.distance(middle) / text.height()) + (inside ? 0 : 0.1),
                    plain));
        }
    }

    /** A coordinate stands at the end of its extension line, level with an arrow's tip. */
    private static boolean isOrdinate(SheetText text, Arrow arrow, Vec2 along) {
        return Math.abs(text.centre().minus(arrow.tip()).dot(along)) < 0.4 * text.height();
    }

    private void leader(Arrow arrow) {
        Vec2 tip = arrow.tip();
        Optional<Vec2> far = arrow.path().stream().flatMap(List::stream).max(Comparator.comparingDouble(tip::distance));
        if (far.isEmpty()) {
            return;
        }
        // Its note stands at or along the end that is far from the part.
        Optional<SheetText> nearest = textsBy(arrow.path()).stream()
                .min(Comparator.comparingDouble(text -> distance(text, arrow.path()) + 0.3 * text.distance(far.get())));
        if (nearest.isEmpty()) {
            return;
        }
        List<SheetText> note = note(nearest.get());
        String wording = wording(note);
        double doubt =
                0.2 + distance(nearest.get(), arrow.path()) / nearest.get().height();
        Optional<Trace> touched = touched(tip)
                .filter(arc -> Polylines.distance(arc, tip) <= 3 * ink.touch || isRadial(arrow, arc))
                .or(() -> centredOn(tip));
        Vec2 outwards = touched.map(arc -> tip.distance(centre(arc)) > 3 * ink.touch
                        ? tip.minus(centre(arc)).unit()
                        : arrow.direction().times(-1))
                .orElse(Vec2.ZERO);
        int count = note.stream().mapToInt(text -> sizesIn(text).size()).sum();
        for (SheetText text : note) {
            for (SizeText size : sizesIn(text)) {
                Kind kind = Objects.requireNonNullElse(size.kind(), Kind.DIAMETER);
                if (kind == Kind.THREAD) {
                    Vec2 at = touched.map(arc -> centre(arc).plus(outwards.times(radius(arc))))
                            .orElse(tip);
                    claims.add(
                            new SizeClaim(kind, at, at, null, 0, size, wording, text, List.of(), doubt, !text.drawn()));
                } else if (touched.isPresent()) {
                    // A hole's note lists its bore and its counterbore, and its leader touches one of them.
                    for (Trace arc : concentric(touched.get())) {
                        Vec2 at = centre(arc).plus(outwards.times(radius(arc)));
                        boolean own = arc.equals(touched.get());
                        boolean plain = own
                                && !text.drawn()
                                && count == 1
                                && at.distance(tip) <= 3 * ink.touch
                                && size.kind() != null
                                && wording.length() <= 14;
                        double paper = radius(arc) * (kind == Kind.RADIUS ? 1 : 2);
                        claims.add(new SizeClaim(
                                kind,
                                at,
                                at,
                                null,
                                paper,
                                size,
                                wording,
                                text,
                                List.of(),
                                doubt + (own ? 0 : 0.5),
                                plain));
                    }
                }
            }
        }
    }

    /** The arc that a point is on, or else one on whose circle it is. */
    private Optional<Trace> touched(Vec2 p) {
        return arcs.around(p, 3 * ink.touch).stream()
                .filter(arc -> Math.abs(p.distance(centre(arc)) - radius(arc)) <= 3 * ink.touch)
                .min(Comparator.comparingDouble(arc -> Polylines.distance(arc, p)));
    }

    private static boolean isRadial(Arrow arrow, Trace arc) {
        return Math.abs(arrow.tip().minus(centre(arc)).unit().cross(arrow.direction())) < 0.1;
    }

    /** The smallest circle about a point: some leaders point at a hole's centre. */
    private Optional<Trace> centredOn(Vec2 p) {
        return arcs.around(p, 0).stream()
                .filter(arc -> centre(arc).distance(p) <= 3 * ink.touch)
                .min(Comparator.comparingDouble(SizeClaims::radius));
    }

    private List<Trace> concentric(Trace arc) {
        List<Trace> found = arcs.around(centre(arc), 0);
        found.removeIf(other -> centre(other).distance(centre(arc)) > 2 * ink.touch);
        return found;
    }

    private static Vec2 centre(Trace arc) {
        return requireNonNull(arc.conic()).centre();
    }

    private static double radius(Trace arc) {
        return Conics.major(requireNonNull(arc.conic()));
    }

    private List<SizeText> sizesIn(SheetText text) {
        return sizes.computeIfAbsent(text, each -> SizeText.in(each.text()));
    }

    private List<SheetText> textsBy(List<List<Vec2>> path) {
        return path.stream()
                .flatMap(piece -> ink.textsAround(piece.get(0), piece.get(1), 0).stream())
                .distinct()
                .filter(text -> distance(text, path) <= REACH * text.height())
                .toList();
    }

    private static double distance(SheetText text, List<List<Vec2>> path) {
        return path.stream()
                .mapToDouble(piece -> text.distance(piece.get(0), piece.get(1)))
                .min()
                .orElseThrow();
    }

    /** A text with those that go on in its row, past a drawn symbol, and the rows close above and below. */
    private List<SheetText> note(SheetText start) {
        List<SheetText> note = new ArrayList<>(List.of(start));
        for (int i = 0; i < note.size() && note.size() < NOTE_TEXTS; i++) {
            SheetText text = note.get(i);
            for (SheetText other : ink.textsAround(text.from(), text.to(), 0)) {
                double off = Math.abs(text.direction().cross(other.centre().minus(text.from())));
                double gap = Math.abs(text.direction().dot(other.centre().minus(text.centre())))
                        - (text.width() + other.width()) / 2;
                boolean adjoins =
                        off < 0.4 * text.height() ? gap < 3.5 * text.height() : off < 2.3 * text.height() && gap < 0;
                if (adjoins
                        && other.direction().dot(text.direction()) > 0.999
                        && Math.abs(other.height() / text.height() - 1) < 0.35
                        && !note.contains(other)) {
                    note.add(other);
                }
            }
        }
        return note;
    }

    /** A note in reading order, with a bar between its rows. */
    private String wording(List<SheetText> note) {
        SheetText first = note.get(0);
        Vec2 way = first.direction();
        ToDoubleFunction<SheetText> depth = text -> (ink.drawing.yDown() ? 1 : -1) * way.cross(text.centre());
        List<List<SheetText>> rows = new ArrayList<>();
        for (SheetText text :
                note.stream().sorted(Comparator.comparingDouble(depth)).toList()) {
            if (rows.isEmpty()
                    || depth.applyAsDouble(text)
                                    - depth.applyAsDouble(
                                            rows.get(rows.size() - 1).get(0))
                            > 0.6 * first.height()) {
                rows.add(new ArrayList<>());
            }
            rows.get(rows.size() - 1).add(text);
        }
        return rows.stream()
                .map(row -> row.stream()
                        .sorted(Comparator.comparingDouble(text -> way.dot(text.from())))
                        .map(SheetText::text)
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" | "));
    }
}
