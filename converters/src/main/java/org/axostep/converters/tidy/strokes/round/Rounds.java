package org.axostep.converters.tidy.strokes.round;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * Takes the round features out of a sketch, so that what is left is a part with flat faces.
 *
 * <p>The traces that come out are whole ellipses, the silhouettes that start on them, quarter ellipses for rounded
 * corners, and free curves for the rims that are only partly seen.
 */
public final class Rounds {
    /** The sine of the most by which a hand's parallels and tangents differ: 25 degrees. */
    static final double ASKEW = 0.42;
    /** Ink is a whole ellipse if it leaves no more than this many radians of it out. */
    private static final double GAP = 0.9;
    /** How far ink may stray from its ellipse, as a share of the major radius. */
    private static final double LUMPY = 0.2;

    private final List<PenLine> lines;
    private final List<PenCurve> curves;
    private final double reach;
    private final List<Trace> traces = new ArrayList<>();

    /** {@code reach} is how far a line may end from the curve that it is meant to meet. */
    public Rounds(List<PenLine> lines, List<PenCurve> curves, double reach, Deadline deadline) {
        this.lines = new ArrayList<>(lines);
        this.curves = new ArrayList<>(curves);
        this.reach = reach;
        joinPieces(deadline);
        List<Conic> ellipses = takeEllipses(deadline);
        List<List<Vec2>> rims = new ArrayList<>();
        for (Conic ellipse : ellipses) {
            deadline.check();
            takeSilhouettes(ellipse)
                    .map(run -> new Conic(ellipse.centre().plus(run), ellipse.a(), ellipse.b(), 0, Angles.TURN))
                    .ifPresent(far -> rims.add(Conics.points(far, 0.2)));
        }
        for (PenCurve curve : List.copyOf(this.curves)) {
            boolean inside = ellipses.stream()
                    .anyMatch(ellipse -> Conics.local(ellipse, curve.middle()).length() < 1);
            if (inside || rims.stream().anyMatch(rim -> curve.distance(rim) < reach)) {
                this.curves.remove(curve);
                traces.add(curve.trace());
            }
        }
        traces.addAll(new RoundedCorners(this.lines, this.curves, reach, deadline).traces());
    }

    /** The straight lines, with sharp corners for rounded ones, and whole where a boss stood before them. */
    public List<PenLine> lines() {
        return lines;
    }

    /** The curves that belong to no round feature. */
    public List<PenCurve> unexplained() {
        return curves;
    }

    public List<Trace> traces() {
        return traces;
    }

    /** A line that meets a curve is dealt with whole, though it may be drawn twice or in pieces. */
    private void joinPieces(Deadline deadline) {
        for (PenLine first : List.copyOf(lines)) {
            deadline.check();
            boolean meetsCurve = curves.stream()
                    .anyMatch(curve ->
                            Math.min(Bend.distance(curve.ink(), first.end(0)), Bend.distance(curve.ink(), first.end(1)))
                                    < reach);
            PenLine whole = first;
            for (PenLine other : meetsCurve && lines.contains(first) ? List.copyOf(lines) : List.<PenLine>of()) {
                if (!other.equals(first) && other.hidden() == first.hidden() && goesOn(whole, other)) {
                    lines.remove(other);
                    PenLine longer = whole.reaching(other.end(0)).reaching(other.end(1));
                    lines.set(lines.indexOf(whole), longer);
                    whole = longer;
                }
            }
        }
    }

    /** Whether another line lies along this one, or carries it on from a place where nothing else ends. */
    private boolean goesOn(PenLine line, PenLine other) {
        if (Math.abs(line.direction().cross(other.direction())) > ASKEW / 2) {
            return false;
        }
        List<Vec2> on = Stream.of(other.end(0), other.end(1))
                .filter(tip -> Bend.distance(line.ink(), tip) < reach)
                .toList();
        return on.size() == 2
                || (on.size() == 1
                        && lines.stream()
                                .filter(third ->
                                        third.end(third.endNearest(on.get(0))).distance(on.get(0)) < reach)
                                .allMatch(third -> Math.abs(third.direction().cross(line.direction())) < ASKEW));
    }

    /** Ellipses drawn in one stroke, in two halves, or more than once. */
    private List<Conic> takeEllipses(Deadline deadline) {
        List<Conic> found = new ArrayList<>();
        for (int pass = 0; pass < 2; pass++) {
            for (PenCurve curve : List.copyOf(curves)) {
                deadline.check();
                for (PenCurve other : pass == 0 ? List.of(curve) : List.copyOf(curves)) {
                    if (curves.contains(curve) && (pass == 0 || closes(curve, other))) {
                        whole(Stream.concat(curve.ink().stream(), other.ink().stream())
                                        .toList())
                                .ifPresent(ellipse -> {
                                    List<Vec2> rim = Conics.points(ellipse, 0.2);
                                    curves.removeAll(List.of(curve, other));
                                    curves.removeIf(again ->
                                            again.distance(rim) < Math.min(reach / 3, LUMPY * Conics.minor(ellipse)));
                                    found.add(ellipse);
                                    traces.add(Trace.arc(ellipse, PenCurve.style(curve.hidden() && other.hidden())));
                                });
                    }
                }
            }
        }
        return found;
    }

    private boolean closes(PenCurve a, PenCurve b) {
        return !a.equals(b) && Bend.distance(b.ink(), a.end(0)) < reach && Bend.distance(b.ink(), a.end(1)) < reach;
    }

    private static Optional<Conic> whole(List<Vec2> ink) {
        return ConicFit.ellipse(ink)
                .filter(ellipse -> Conics.misfit(ellipse, ink) < LUMPY * Conics.major(ellipse))
                .filter(ellipse -> {
                    double[] angles = ink.stream()
                            .map(point -> Conics.local(ellipse, point))
                            .mapToDouble(at -> Math.atan2(at.y(), at.x()))
                            .sorted()
                            .toArray();
                    return angles[0] + Angles.TURN - angles[angles.length - 1] < GAP
                            && IntStream.range(1, angles.length).allMatch(i -> angles[i] - angles[i - 1] < GAP);
                })
                .map(ellipse -> new Conic(ellipse.centre(), ellipse.a(), ellipse.b(), 0, Angles.TURN));
    }

    /** Takes the two lines that leave opposite sides of an ellipse the same way, and gives their run. */
    private Optional<Vec2> takeSilhouettes(Conic ellipse) {
        List<PenLine> leaving = new ArrayList<>();
        List<Integer> ends = new ArrayList<>();
        for (PenLine line : lines.stream()
                .sorted(Comparator.comparingDouble(each -> -each.run(0).length()))
                .toList()) {
            for (int end = 0; end < 2; end++) {
                if (leaves(ellipse, line.end(end), line.run(end).unit())) {
                    leaving.add(line);
                    ends.add(end);
                }
            }
        }
        for (int i = 0; i < leaving.size(); i++) {
            for (int j = 0; j < i; j++) {
                Vec2 a = leaving.get(i).run(ends.get(i));
                Vec2 b = leaving.get(j).run(ends.get(j));
                Vec2 fromA = leaving.get(i).end(ends.get(i));
                Vec2 fromB = leaving.get(j).end(ends.get(j));
                if (a.distance(b) < ASKEW * a.length() + reach
                        && a.dot(b) > 0
                        && fromA.minus(ellipse.centre()).cross(a)
                                        * fromB.minus(ellipse.centre()).cross(a)
                                < 0) {
                    boolean hidden = leaving.get(i).hidden() || leaving.get(j).hidden();
                    traces.add(Trace.line(fromA, fromA.plus(a), PenCurve.style(hidden)));
                    traces.add(Trace.line(fromB, fromB.plus(b), PenCurve.style(hidden)));
                    Vec2 run = a.towards(b, 0.5);
                    lines.removeIf(line -> retraces(line, fromA, a) || retraces(line, fromB, b));
                    if (!hidden) {
                        bridge(outline(ellipse, run));
                    }
                    return Optional.of(run);
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a line starts about where a tangent in its direction touches the ellipse. */
    private boolean leaves(Conic ellipse, Vec2 start, Vec2 direction) {
        Vec2 way = Conics.local(ellipse, ellipse.centre().plus(direction)).unit();
        Vec2 side = ellipse.b().times(way.x()).minus(ellipse.a().times(way.y()));
        return Stream.of(side, side.times(-1))
                .map(offset -> start.minus(ellipse.centre()).minus(offset))
                .anyMatch(miss -> Math.abs(miss.cross(direction)) < Math.min(reach, side.length() / 2)
                        && miss.length() < 1.5 * reach);
    }

    private boolean retraces(PenLine line, Vec2 from, Vec2 run) {
        return Math.abs(line.direction().cross(run.unit())) < ASKEW
                && IntStream.of(0, 1)
                        .allMatch(end -> Flat.distanceToSegment(line.end(end), from, from.plus(run)) < reach);
    }

    /** The closed outline of an ellipse that is swept along a run. */
    private static List<Vec2> outline(Conic ellipse, Vec2 run) {
        Vec2 way = Conics.local(ellipse, ellipse.centre().plus(run));
        double ahead = Math.atan2(way.y(), way.x());
        List<Vec2> outline = new ArrayList<>();
        for (int half = 0; half < 2; half++) {
            Vec2 centre = ellipse.centre().plus(run.times(1 - half));
            outline.addAll(Conics.points(
                    new Conic(centre, ellipse.a(), ellipse.b(), ahead + (half - 0.5) * Math.PI, Math.PI), 0.2));
        }
        outline.add(outline.get(0));
        return outline;
    }

    /** Draws on the lines that vanish behind a boss, until they run into each other or meet at a corner. */
    private void bridge(List<Vec2> outline) {
        List<PenLine> cut = new ArrayList<>();
        List<Vec2> tips = new ArrayList<>();
        for (PenLine line : lines) {
            for (int end = 0; end < 2; end++) {
                Vec2 tip = line.end(end);
                if (Bend.distance(outline, tip) < reach
                        && lines.stream()
                                        .filter(other ->
                                                other.end(other.endNearest(tip)).distance(tip) < reach)
                                        .count()
                                < 2) {
                    cut.add(line);
                    tips.add(tip);
                }
            }
        }
        for (int i = 0; i < cut.size(); i++) {
            for (int j = 0; j < i; j++) {
                PenLine a = cut.get(i);
                PenLine b = cut.get(j);
                if (a.equals(b) || !lines.contains(a) || !lines.contains(b)) {
                    continue;
                }
                Vec2 gap = tips.get(j).minus(tips.get(i));
                Optional<Vec2> corner = Bend.crossing(tips.get(i), a.direction(), tips.get(j), b.direction());
                if (corner.isEmpty() && Math.abs(gap.cross(a.direction())) < reach) {
                    lines.remove(b);
                    lines.set(lines.indexOf(a), a.reaching(b.end(1 - b.endNearest(tips.get(j)))));
                } else if (corner.isPresent() && Flat.contains(outline, corner.get())) {
                    lines.set(lines.indexOf(a), a.reaching(corner.get()));
                    lines.set(lines.indexOf(b), b.reaching(corner.get()));
                }
            }
        }
    }
}
