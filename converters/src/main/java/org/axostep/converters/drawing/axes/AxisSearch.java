package org.axostep.converters.drawing.axes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Directions;
import org.axostep.converters.drawing.axes.ViewAxes.Kind;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Proposes axes from the directions of a view's lines and the shapes of its ellipses, and ranks them by what they explain. */
final class AxisSearch {

    /** The main directions of lines that propose axes. Every three make a proposal, so this bounds the time. */
    private static final int MOST_DIRECTIONS = 8;

    /** The shapes of ellipse that propose axes: one for each axis, and two for slanted cuts. */
    private static final int MOST_SHAPES = 5;

    /** The best determined ellipses that vote. More would cost time and say the same. */
    private static final int MOST_ARCS = 40;

    /** The longest lines that vote, likewise. */
    private static final int MOST_LINES = 2000;

    /** More readings than any method goes on to try. */
    private static final int MOST_RETURNED = 4;

    /** Directions typed to a hundredth of a degree, in radians, are meant to be the exact ones. */
    private static final double TYPED = 2e-4;

    /** An exact isometric is no accident: this multiplies what such a reading explains. */
    private static final double ISOMETRIC_MERIT = 1.6;

    /** The same for an upright axis. Tuned on generated and designed parts, as are the other merits. */
    private static final double UPRIGHT_MERIT = 1.15;

    /** An oblique view is freer than an orthographic one, so it must explain more. */
    private static final double OBLIQUE_MERIT = 0.85;

    /** A cabinet view draws its receding axis at half size. */
    private static final double CABINET_SCALE = 0.5;

    /** An axis drawn shorter than this is seen end-on, as in a flat view. */
    private static final double SHORTEST_AXIS = 0.02;

    private static final Vec2 LEVEL = new Vec2(1, 0);
    private static final Vec2 UPRIGHT = new Vec2(0, 1);

    /**
     * Three drawn axes, at full size or in true projection.
     *
     * @param receding the axis of an oblique view that is not true to size, or -1
     * @param guessed whether nothing in the view fixes its scale
     */
    record Triad(Axes axes, Kind kind, int receding, boolean guessed) {
        /** The same with Z nearest to upright and pointing up, X the flattest and to the right, seen from above. */
        Triad named(boolean yDown) {
            List<Integer> order = IntStream.range(0, 3)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> {
                        Vec2 v = axes.get(i).unit();
                        return Math.abs(v.y()) + TYPED * Math.signum(v.x() * v.y()) * (yDown ? -1 : 1);
                    }))
                    .toList();
            Vec2 x = axes.get(order.get(0));
            Vec2 y = axes.get(order.get(1));
            Vec2 z = axes.get(order.get(2));
            x = x.times(x.x() < 0 ? -1 : 1);
            Axes named =
                    new Axes(x, y.times((x.cross(y) < 0) != yDown ? -1 : 1), z.times((z.y() < 0) != yDown ? -1 : 1));
            return new Triad(named, kind, order.indexOf(receding), guessed);
        }
    }

    private record Ranked(Triad triad, double explained, double merit) {}

    private final List<Vec2> lines;
    private final List<PlaneCircles.Oval> ovals;
    private final double noise;
    private final Deadline deadline;

    AxisSearch(List<Trace> traces, double noise, Deadline deadline) {
        this.noise = noise;
        this.deadline = deadline;
        lines = traces.stream()
                .filter(trace -> trace.kind() == EdgeKind.LINE)
                .map(trace -> trace.last().minus(trace.first()))
                .filter(line -> line.length() > 30 * noise)
                .sorted(Comparator.comparingDouble(line -> -line.length()))
                .limit(MOST_LINES)
                .toList();
        ovals = PlaneCircles.ovals(traces).stream()
                .filter(oval -> oval.conic() != null)
                .limit(MOST_ARCS)
                .toList();
    }

    List<Triad> best() {
        List<Ranked> ranked = new ArrayList<>();
        for (Triad triad : new LinkedHashSet<>(proposals())) {
            deadline.check();
            if (IntStream.range(0, 3).allMatch(i -> triad.axes().get(i).length() > SHORTEST_AXIS)) {
                ranked.add(ranked(triad));
            }
        }
        // However usual, an orthographic view yields to an oblique one that explains clearly more.
        double square = ranked.stream()
                .filter(each -> each.triad().kind() != Kind.OBLIQUE)
                .mapToDouble(Ranked::explained)
                .max()
                .orElse(0);
        ranked.replaceAll(each -> OBLIQUE_MERIT * each.explained() > square
                ? new Ranked(each.triad(), each.explained(), ISOMETRIC_MERIT * each.merit() / OBLIQUE_MERIT)
                : each);
        ranked.sort(Comparator.comparingDouble(each -> -each.merit()));
        List<Triad> best = new ArrayList<>();
        for (Ranked each : ranked) {
            if (best.size() < MOST_RETURNED
                    && each.merit() > 0.6 * ranked.get(0).merit()
                    && best.stream().noneMatch(other -> alike(other, each.triad()))) {
                best.add(each.triad().kind() == Kind.ORTHOGRAPHIC ? fitted(each.triad()) : each.triad());
            }
        }
        return best;
    }

    private static boolean alike(Triad a, Triad b) {
        return IntStream.range(0, 3)
                .mapToObj(i -> a.axes().get(i).unit())
                .allMatch(v -> IntStream.range(0, 3)
                        .anyMatch(j -> Math.abs(v.cross(b.axes().get(j).unit())) < 10 * TYPED));
    }

    private List<Triad> proposals() {
        List<Vec2> directions = directions();
        List<Conic> shapes = shapes();
        List<Triad> triads = new ArrayList<>(List.of(isometric(UPRIGHT)));
        List<Vec2> seconds = new ArrayList<>(List.of(UPRIGHT));
        seconds.addAll(directions);
        shapes.forEach(shape -> seconds.add(shape.b().unit()));
        for (Conic shape : shapes) {
            double ratio = shape.b().length() / shape.a().length();
            Vec3 axis = Points.raised(shape.b().unit().times(Math.sqrt(1 - ratio * ratio)))
                    .plus(new Vec3(0, 0, ratio));
            // With nothing else to go by, the other two axes lie evenly on both sides.
            Vec2 even = shape.a().plus(shape.b()).unit();
            for (Vec2 second : Stream.concat(
                            Stream.of(Math.abs(shape.b().unit().x()) < 0.1 ? even : UPRIGHT), seconds.stream())
                    .toList()) {
                Vec3 next = Points.raised(second.times(ratio))
                        .minus(new Vec3(0, 0, second.dot(Points.flat(axis))))
                        .unit();
                triads.add(orthographic(new Axes(Points.flat(axis), Points.flat(next), Points.flat(axis.cross(next)))));
            }
        }
        for (int i = 0; i < directions.size(); i++) {
            for (int j = 0; j < i; j++) {
                for (int k = 0; k < j; k++) {
                    triads.add(orthographic(directions.get(i), directions.get(j), directions.get(k)));
                }
                if (Math.abs(directions.get(i).dot(directions.get(j))) < TYPED) {
                    addObliques(directions.get(i), directions, shapes, triads);
                }
            }
        }
        List<Vec2> receding = new ArrayList<>(directions);
        DoubleStream.of(45, 135, 30, 150, 60, 120)
                .map(Math::toRadians)
                .forEach(angle -> receding.add(new Vec2(Math.cos(angle), Math.sin(angle))));
        addObliques(LEVEL, receding, shapes, triads);
        return triads;
    }

    /** The main directions of the lines. */
    private List<Vec2> directions() {
        Directions classes = new Directions(lines, noise);
        double[] weights = new double[classes.count()];
        IntStream.range(0, lines.size())
                .forEach(i ->
                        weights[classes.classOf(i)] += Math.sqrt(lines.get(i).length()));
        return IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -weights[i]))
                .limit(MOST_DIRECTIONS)
                .map(classes::direction)
                .toList();
    }

    /** The best determined ellipse of each shape, by its major and minor radius. */
    private List<Conic> shapes() {
        List<Conic> shapes = new ArrayList<>();
        for (PlaneCircles.Oval oval : ovals) {
            if (shapes.size() < MOST_SHAPES && shapes.stream().noneMatch(shape -> fits(oval, shape.a(), shape.b()))) {
                shapes.add(Conics.principal(requireNonNull(oval.conic())));
            }
        }
        return shapes;
    }

    private static Triad isometric(Vec2 up) {
        Vec2 right = new Vec2(up.y(), -up.x()).times(Math.sqrt(3) / 2);
        return new Triad(
                new Axes(right.minus(up.times(0.5)), right.plus(up.times(0.5)), up), Kind.ISOMETRIC, -1, false);
    }

    /** As complex numbers, the drawn unit vectors of an orthographic view have squares that add up to zero. */
    private static Triad orthographic(Vec2 x, Vec2 y, Vec2 z) {
        Vec3 squares = new Vec3(y.cross(z) * y.dot(z), z.cross(x) * z.dot(x), x.cross(y) * x.dot(y));
        squares = squares.times(2 / (squares.x() + squares.y() + squares.z()));
        return orthographic(new Axes(
                x.times(Math.sqrt(squares.x())), y.times(Math.sqrt(squares.y())), z.times(Math.sqrt(squares.z()))));
    }

    private static Triad orthographic(Axes axes) {
        List<Vec2> all = List.of(axes.x(), axes.y(), axes.z());
        if (all.stream().allMatch(v -> Math.abs(v.dot(v) - 2.0 / 3) < TYPED)) {
            return isometric(
                    all.stream().anyMatch(v -> Math.abs(v.x()) < TYPED)
                            ? UPRIGHT
                            : axes.z().unit());
        }
        return new Triad(axes, Kind.ORTHOGRAPHIC, -1, false);
    }

    /** Views with a true-size face along {@code across}. A circle in a receding plane tells that axis's scale. */
    private static void addObliques(Vec2 across, List<Vec2> directions, List<Conic> shapes, List<Triad> triads) {
        Vec2 square = new Vec2(-across.y(), across.x());
        for (Vec2 receding : directions) {
            if (Math.min(Math.abs(receding.cross(across)), Math.abs(receding.cross(square))) < 0.05) {
                continue;
            }
            double usual = Math.abs(receding.x()) < TYPED ? 1 : CABINET_SCALE;
            List<Triad> measured = new ArrayList<>();
            for (Conic shape : shapes) {
                for (Vec2 other : List.of(across, square)) {
                    Vec2 a = Conics.local(shape, shape.centre().plus(other));
                    Vec2 b = Conics.local(shape, shape.centre().plus(receding));
                    double scale = a.length() / b.length();
                    if (Math.abs(a.unit().dot(b.unit())) < 10 * TYPED && scale > 0.2 && scale < 1.2) {
                        measured.add(
                                new Triad(new Axes(across, square, receding.times(scale)), Kind.OBLIQUE, 2, false));
                    }
                }
            }
            triads.addAll(measured);
            triads.add(new Triad(new Axes(across, square, receding.times(usual)), Kind.OBLIQUE, 2, true));
        }
    }

    /** How much of the view lies along the axes and in their planes. Roots keep one long line from outvoting many. */
    private Ranked ranked(Triad triad) {
        Axes axes = triad.axes();
        double sum = 0;
        Set<Integer> shown = new HashSet<>();
        for (Vec2 line : lines) {
            int axis = axisOf(line, axes);
            sum += axis < 0 ? 0 : Math.sqrt(line.length());
            shown.add(axis);
        }
        shown.remove(-1);
        boolean proven = shown.size() > 1;
        for (PlaneCircles.Oval oval : ovals) {
            boolean inPlane = planeOf(oval, axes) >= 0;
            proven |= inPlane && oval.sweep() > 1;
            if (inPlane
                    || (triad.kind() == Kind.ISOMETRIC
                            && !FourArcs.readings(oval, axes, noise).isEmpty())) {
                sum += 2 * Math.min(1, oval.sweep() / Math.PI) * Math.sqrt(oval.size());
            }
        }
        boolean upright =
                IntStream.range(0, 3).anyMatch(i -> Math.abs(axes.get(i).unit().x()) < TYPED);
        double usual = switch (triad.kind()) {
            case ISOMETRIC -> proven ? ISOMETRIC_MERIT : 1;
            case OBLIQUE -> isStandardOblique(triad) ? UPRIGHT_MERIT : OBLIQUE_MERIT;
            case ORTHOGRAPHIC, GIVEN -> 1;
        };
        return new Ranked(triad, sum, sum * usual * (upright ? UPRIGHT_MERIT : 1));
    }

    /** Whether its circles show a scale in sixths, and its axes lie at whole multiples of 15°. */
    private static boolean isStandardOblique(Triad triad) {
        Axes axes = triad.axes();
        return !triad.guessed()
                && Math.abs(Angles.nearest(axes.z().length(), 1.0 / 6)) < TYPED
                && Stream.of(axes.x(), axes.z())
                        .allMatch(v -> Math.abs(Angles.nearest(Math.atan2(v.y(), v.x()), Math.PI / 12)) < TYPED);
    }

    private int axisOf(Vec2 line, Axes axes) {
        for (int i = 0; i < 3; i++) {
            if (Math.abs(axes.get(i).unit().cross(line)) <= 2 * noise + TYPED * line.length()) {
                return i;
            }
        }
        return -1;
    }

    private int planeOf(PlaneCircles.Oval oval, Axes axes) {
        for (int i = 0; i < 3; i++) {
            if (fits(oval, axes.get((i + 1) % 3), axes.get((i + 2) % 3))) {
                return i;
            }
        }
        return -1;
    }

    private boolean fits(PlaneCircles.Oval oval, Vec2 a, Vec2 b) {
        double tolerance = 2 * noise + TYPED * oval.size() * Math.min(1, Math.pow(oval.sweep() / Math.PI, 2));
        return ConicFit.similar(oval.points(), a, b)
                .filter(conic -> Conics.holds(conic, oval.points(), tolerance))
                .isPresent();
    }

    /** An orthographic view, turned until it fits best all the lines and ellipses that it explains. */
    private Triad fitted(Triad rough) {
        Axes axes = rough.axes();
        int[] along =
                lines.stream().mapToInt(line -> axisOf(line, rough.axes())).toArray();
        int[] planes = ovals.stream()
                .mapToInt(oval -> oval.sweep() < 1 ? -1 : planeOf(oval, rough.axes()))
                .toArray();
        double nudge = 1e-6;
        for (int round = 0; round < 3; round++) {
            double[] misses = misses(axes, along, planes);
            // The last three rows hold still a turn that nothing in the view fixes.
            DMatrixRMaj slopes = new DMatrixRMaj(misses.length + 3, 3);
            DMatrixRMaj right = DMatrixRMaj.wrap(misses.length + 3, 1, Arrays.copyOf(misses, misses.length + 3));
            for (int axis = 0; axis < 3; axis++) {
                double[] nudged = misses(turned(axes, axis, nudge), along, planes);
                for (int i = 0; i < misses.length; i++) {
                    slopes.set(i, axis, (misses[i] - nudged[i]) / nudge);
                }
                slopes.set(misses.length + axis, axis, 300 * noise);
            }
            DMatrixRMaj turn = new DMatrixRMaj(3, 1);
            if (!CommonOps_DDRM.solve(slopes, right, turn) || !(CommonOps_DDRM.elementMaxAbs(turn) < 0.01)) {
                break;
            }
            for (int axis = 0; axis < 3; axis++) {
                axes = turned(axes, axis, turn.get(axis));
            }
            // What is left far off only happened to be near an axis.
            for (int i = 0; round == 0 && i < along.length; i++) {
                along[i] = along[i] >= 0 && Math.abs(axes.get(along[i]).unit().cross(lines.get(i))) > 4 * noise
                        ? -1
                        : along[i];
            }
        }
        return new Triad(axes, rough.kind(), -1, false);
    }

    private double[] misses(Axes axes, int[] along, int[] planes) {
        DoubleStream.Builder misses = DoubleStream.builder();
        for (int i = 0; i < along.length; i++) {
            misses.add(along[i] < 0 ? 0 : axes.get(along[i]).unit().cross(lines.get(i)));
        }
        for (int i = 0; i < planes.length; i++) {
            List<Vec2> points = ovals.get(i).points();
            if (planes[i] >= 0) {
                Conic conic = ConicFit.similar(points, axes.get((planes[i] + 1) % 3), axes.get((planes[i] + 2) % 3))
                        .orElseThrow();
                double weight = Conics.minor(conic) / Math.sqrt(points.size());
                points.forEach(p -> misses.add(weight * (Conics.local(conic, p).length() - 1)));
            }
        }
        return misses.build().toArray();
    }

    private static Axes turned(Axes axes, int about, double angle) {
        Affine turn = Affine.IDENTITY.rotated(
                List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z())
                        .get(about),
                angle);
        return new Axes(axes.apply(turn.x()), axes.apply(turn.y()), axes.apply(turn.z()));
    }
}
