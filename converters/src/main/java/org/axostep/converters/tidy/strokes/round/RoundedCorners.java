package org.axostep.converters.tidy.strokes.round;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** Replaces each arc that joins two lines by their sharp corner, and the lines along a fillet by its sharp edge. */
final class RoundedCorners {
    /** The sine of the most by which the last quarter of an arc differs from the line that it runs into. */
    private static final double ONWARD = 0.6;
    /** The two ends of one fillet are drawn alike to within this share of their size. */
    private static final double ALIKE = 0.5;

    private final List<PenLine> lines;
    private final List<PenCurve> curves;
    private final double reach;
    private final List<Bend> bends = new ArrayList<>();

    /** A line that grazes a fillet's near end and runs along it. */
    private record Silhouette(PenCurve arc, Vec2 run) {}

    /** Changes the lines, and takes the curves that it explains out of their list. */
    RoundedCorners(List<PenLine> lines, List<PenCurve> curves, double reach, Deadline deadline) {
        this.lines = lines;
        this.curves = curves;
        this.reach = reach;
        List<Silhouette> silhouettes = new ArrayList<>();
        for (PenCurve curve : curves) {
            deadline.check();
            takeSilhouette(curve).ifPresent(silhouettes::add);
        }
        Map<PenCurve, Bend> bendOf = new HashMap<>();
        for (PenCurve curve : List.copyOf(curves)) {
            deadline.check();
            sharpened(curve).ifPresent(bend -> {
                bendOf.put(curve, bend);
                bends.add(bend);
                curves.remove(curve);
            });
        }
        List<Bend> lone = new ArrayList<>(bends);
        for (Silhouette silhouette : silhouettes) {
            Bend near = bendOf.get(silhouette.arc());
            if (near != null) {
                lone.remove(near);
                join(near, farEnd(near, silhouette.run(), lone));
            }
        }
        while (!lone.isEmpty()) {
            Bend near = lone.remove(0);
            lone.stream()
                    .filter(far -> areEnds(near, far))
                    .min(Comparator.comparingDouble(far -> far.corner().distance(near.corner())))
                    .ifPresent(far -> {
                        lone.remove(far);
                        join(near, far.corner());
                    });
        }
    }

    List<Trace> traces() {
        return bends.stream()
                .map(bend -> Trace.arc(bend.conic(), Drawing.Style.SOLID))
                .toList();
    }

    private Optional<Silhouette> takeSilhouette(PenCurve curve) {
        List<Vec2> ink = curve.ink();
        Vec2 chord = curve.end(1).minus(curve.end(0)).unit();
        Vec2 tip = Collections.max(
                ink,
                Comparator.comparingDouble(p -> Math.abs(p.minus(curve.end(0)).cross(chord))));
        // An arc that shows a silhouette turns far, and has lines of its own at both ends.
        if (curve.outward(0).dot(curve.outward(1)) < -0.5) {
            return Optional.empty();
        }
        for (PenLine line : lines) {
            int end = line.endNearest(tip);
            Vec2 way = line.run(end).unit();
            boolean grazes = curve.outward(0).cross(way) * curve.outward(1).cross(way) > 0
                    && Math.abs(chord.cross(way)) < ONWARD
                    && Math.abs(line.end(end).minus(tip).cross(way)) < reach
                    && line.end(end).distance(tip) < 1.5 * reach;
            if (grazes) {
                lines.remove(line);
                return Optional.of(new Silhouette(curve, line.end(1 - end).minus(tip)));
            }
        }
        return Optional.empty();
    }

    private Optional<Bend> sharpened(PenCurve curve) {
        PenLine a = onward(curve, 0);
        PenLine b = onward(curve, 1);
        if (a == null || b == null) {
            return Optional.empty();
        }
        Vec2 footA = a.foot(curve.end(0));
        Vec2 footB = b.foot(curve.end(1));
        return Bend.crossing(footA, a.direction(), footB, b.direction())
                .filter(at -> footA.minus(at).dot(curve.outward(0)) > 0
                        && footB.minus(at).dot(curve.outward(1)) > 0)
                .map(at -> new Bend(
                        at,
                        a.direction().times(curve.end(0).minus(at).dot(a.direction())),
                        b.direction().times(curve.end(1).minus(at).dot(b.direction()))))
                .filter(bend -> bend.miss(curve.ink(), true) < reach && !isMet(curve, bend))
                .map(bend -> {
                    lines.set(lines.indexOf(a), a.reaching(bend.corner()));
                    lines.set(lines.indexOf(b), b.reaching(bend.corner()));
                    return bend;
                });
    }

    /** A third line that ends on the middle of a curve makes it a corner that was drawn loosely. */
    private boolean isMet(PenCurve curve, Bend bend) {
        int quarter = curve.ink().size() / 4;
        List<Vec2> middle = curve.ink().subList(quarter, curve.ink().size() - quarter);
        return lines.stream()
                .flatMap(line -> Stream.of(line.end(0), line.end(1)))
                .anyMatch(tip -> Bend.distance(middle, tip)
                        < Stream.of(bend.corner(), curve.end(0), curve.end(1))
                                        .mapToDouble(tip::distance)
                                        .reduce(reach, Math::min)
                                / 2);
    }

    /** The line that an arc runs on into at one end. */
    private @Nullable PenLine onward(PenCurve curve, int end) {
        Vec2 tip = curve.end(end);
        Vec2 way = curve.outward(end);
        return lines.stream()
                .filter(line -> Math.abs(line.direction().cross(way)) < ONWARD
                        && Bend.distance(line.ink(), tip) < reach
                        && Math.max(
                                        line.end(0).minus(tip).dot(way),
                                        line.end(1).minus(tip).dot(way))
                                > reach)
                .min(Comparator.comparingDouble(line -> Bend.distance(line.ink(), tip)
                        + reach * Math.abs(line.direction().cross(way))))
                .orElse(null);
    }

    /** The sharp corner at the other end of a silhouette, where the arc is whole or goes out of sight half way. */
    private Vec2 farEnd(Bend near, Vec2 run, List<Bend> lone) {
        Bend far = new Bend(near.corner().plus(run), near.before(), near.after());
        for (Bend other : lone) {
            if (other.corner().distance(far.corner()) < 2 * reach) {
                lone.remove(other);
                return other.corner();
            }
        }
        List<Vec2> arc = Conics.points(far.conic(), 0.2);
        curves.removeIf(curve -> curve.distance(arc) < reach);
        lines.removeIf(line -> line.ink().stream().allMatch(point -> Bend.distance(arc, point) < reach));
        for (Vec2 tangent : List.of(far.before(), far.after())) {
            Vec2 way = tangent.unit();
            lines.replaceAll(line -> {
                Vec2 tip = line.end(line.endNearest(far.corner()));
                boolean runsIn = Math.abs(line.direction().cross(way)) < Rounds.ASKEW
                        && Flat.distanceToSegment(
                                        tip, far.corner(), far.corner().plus(tangent))
                                < 1.5 * reach;
                return runsIn ? line.reaching(far.corner()) : line;
            });
        }
        return far.corner();
    }

    /** Whether two bends are drawn alike, and lie apart along a direction that other edges have. */
    private boolean areEnds(Bend a, Bend b) {
        double size = a.before().length() + a.after().length();
        double differ = Math.min(
                a.before().distance(b.before()) + a.after().distance(b.after()),
                a.before().distance(b.after()) + a.after().distance(b.before()));
        Vec2 way = b.corner().minus(a.corner()).unit();
        return differ < ALIKE * size
                && Math.abs(way.cross(a.before().unit())) > Rounds.ASKEW / 2
                && Math.abs(way.cross(a.after().unit())) > Rounds.ASKEW / 2
                && lines.stream().anyMatch(line -> Math.abs(line.direction().cross(way)) < Rounds.ASKEW);
    }

    /** Draws the sharp edge in place of the tangent edges, which may or may not be there. */
    private void join(Bend near, Vec2 far) {
        Vec2 run = far.minus(near.corner());
        for (Vec2 start : List.of(near.first(), near.last(), near.corner())) {
            lines.removeIf(line -> {
                int end = line.endNearest(start);
                return line.end(end).distance(start) < 1.5 * reach
                        && line.end(1 - end).distance(start.plus(run)) < 1.5 * reach;
            });
        }
        lines.add(PenLine.between(near.corner(), far));
    }
}
