package org.axostep.converters.tidy.curves;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Gathers the runs that lie on one ellipse, and fits that ellipse to all of them. */
final class Ellipses {
    /** A short arc foretells the rest of its ellipse only roughly: a joint fit is tried within this share of its radius. */
    private static final double FORETOLD = 0.1;

    /** Pieces of one curve are cut into steps that differ by less than this factor. */
    private static final double LONGER_STEP = 1.6;

    /** The readers take an arc of less than this for a line, in radians. */
    private static final double NEARLY_STRAIGHT = 0.02;

    /** Enough points to fit an ellipse as well as all of them would. */
    private static final int MOST_POINTS = 400;

    private static final class Group {
        final List<Run> runs = new ArrayList<>();

        /** The points that the ellipse is fitted to. */
        final List<Vec2> points = new ArrayList<>();

        Conic conic;
        double tolerance;

        /** The widest step between the corners of its chords. */
        double step;

        Group(Conic conic) {
            this.conic = conic;
        }
    }

    private final List<Group> groups = new ArrayList<>();
    private final Quadtree index = new Quadtree();

    /** Groups runs that each have an ellipse. Those that tell most about theirs go first. */
    void addAll(List<Run> arcs, Deadline deadline) {
        IdentityHashMap<Run, Double> bows = new IdentityHashMap<>();
        arcs.forEach(run ->
                bows.put(run, Math.abs(Flat.area(run.points())) / Polylines.length(run.points()) / run.tolerance()));
        for (Run run : arcs.stream()
                .sorted(Comparator.comparingDouble(run -> -requireNonNull(bows.get(run))))
                .toList()) {
            deadline.check();
            if (!join(run)) {
                Group group = new Group(requireNonNull(run.ellipse()));
                add(group, run);
                Envelope box = Conics.bounds(group.conic);
                box.expandBy(FORETOLD * Conics.major(group.conic));
                index.insert(box, groups.size());
                groups.add(group);
            }
        }
        groups.forEach(Ellipses::refit);
    }

    /** Adds a run to the ellipse that holds it best, if any does. */
    boolean join(Run run) {
        for (Group group : near(run)) {
            double misfit = Conics.misfit(group.conic, run.points());
            double tolerance = Math.max(group.tolerance, run.tolerance());
            if (misfit > FORETOLD * Conics.minor(group.conic) + tolerance) {
                continue;
            }
            if (misfit > tolerance) {
                List<Vec2> both = new ArrayList<>(group.points);
                both.addAll(run.points());
                Optional<Conic> joint = run.ellipse() == null ? Optional.empty() : Run.fit(both, tolerance);
                if (joint.isEmpty()) {
                    continue;
                }
                group.conic = joint.get();
            }
            add(group, run);
            return true;
        }
        return false;
    }

    /** Adds a lone line to the ellipse that it is a chord of. Where another edge hides part of a chord, it ends inside. */
    boolean joinChord(Run line) {
        for (Group group : near(line)) {
            double first = Conics.distance(group.conic, line.first());
            double last = Conics.distance(group.conic, line.last());
            double widest = Math.min(Chords.WIDEST_STEP, Math.max(NEARLY_STRAIGHT, LONGER_STEP * group.step));
            boolean whole = Math.max(first, last) <= group.tolerance;
            if (Math.min(first, last) <= group.tolerance
                    && (whole
                            || isCutChord(
                                    group,
                                    first < last ? line.first() : line.last(),
                                    first < last ? line.last() : line.first()))
                    && Conics.along(group.conic, line.points()).sweep() <= widest) {
                group.runs.add(line);
                return true;
            }
        }
        return false;
    }

    /** Whether a line from a corner on the ellipse stops short of the next corner, a usual step on. */
    private static boolean isCutChord(Group group, Vec2 corner, Vec2 cut) {
        Vec2 from = Conics.local(group.conic, corner);
        Vec2 along = Conics.local(group.conic, cut).minus(from);
        double chord = -2 * from.dot(along.unit());
        return chord > along.length() && Math.abs(chord / (2 * Math.sin(group.step / 2)) - 1) < 0.05;
    }

    /** The groups around a run, the best fitting first. */
    private List<Group> near(Run run) {
        List<Group> near = new ArrayList<>();
        index.query(Flat.bounds(run.points().subList(0, 1)), number -> {
            Group group = groups.get((Integer) number);
            if (Conics.distance(group.conic, run.first()) <= FORETOLD * Conics.major(group.conic) + run.tolerance()) {
                near.add(group);
            }
        });
        near.sort(Comparator.comparingDouble(group -> Conics.misfit(group.conic, run.points())));
        return near;
    }

    private static void add(Group group, Run run) {
        group.runs.add(run);
        group.tolerance = Math.max(group.tolerance, run.tolerance());
        if (group.points.size() < MOST_POINTS) {
            group.points.addAll(run.points());
        }
        for (int i = 1; run.chords() && i < run.points().size(); i++) {
            group.step = Math.max(
                    group.step,
                    Conics.along(group.conic, run.points().subList(i - 1, i + 1))
                            .sweep());
        }
    }

    /** Keeps the ellipse that the file gave, unless a fit is clearly nearer to all the points. */
    private static void refit(Group group) {
        double misfit = Conics.misfit(group.conic, group.points);
        if (misfit > 1e-4 * group.tolerance) {
            Optional<Conic> ellipse = ConicFit.ellipse(group.points);
            double best =
                    ellipse.map(conic -> Conics.misfit(conic, group.points)).orElse(misfit);
            group.conic = Run.fit(group.points, Math.min(group.tolerance, 2 * Math.min(best, misfit)))
                    .orElse(group.conic);
        }
    }

    /** The farthest that a point lies from its ellipse. */
    double misfit() {
        return groups.stream()
                .mapToDouble(group -> Conics.misfit(group.conic, group.points))
                .max()
                .orElse(0);
    }

    /** The longest arcs of each ellipse in each style. */
    List<Trace> traces(double gap) {
        List<Trace> traces = new ArrayList<>();
        for (Group group : groups) {
            for (Style style : Style.values()) {
                List<Conic> arcs = group.runs.stream()
                        .filter(run -> run.style() == style)
                        .map(run -> Conics.along(group.conic, run.points()))
                        .filter(arc -> arc.sweep() > 0)
                        .toList();
                Conics.joined(arcs, Math.max(gap, group.tolerance)).forEach(arc -> traces.add(Trace.arc(arc, style)));
            }
        }
        return traces;
    }
}
