package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.schemas.Axes;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Proposes projections for a body from the directions of its edges. */
public final class Frames {

    /** The main directions whose triples are tried: 84 triples. */
    private static final int MOST_BUNDLES = 9;

    /** The scale of the receding axis, by the convention of cabinet projection. */
    private static final double CABINET_SCALE = 0.5;
    /** No drafting projection stretches one direction more than this against another; cavalier has 1.41. */
    private static final double MOST_DISTORTION = 1.55;
    /** Directions typed to a hundredth of a degree are meant to be the standard ones. */
    private static final double TYPED_ANGLE = 2e-4;
    /** An orthographic view with an axis this short may be an oblique one that is a little off. */
    private static final double SHORT_AXIS = 0.35;
    /** In a rough drawing, an axis this short says more of the roughness than of the view. */
    private static final double SHORTEST_ROUGH_AXIS = 0.25;

    private static final Vec2 UP = new Vec2(0, 1);

    private Frames() {}

    /** The job's axes at size 1, the longest of length 1. */
    public static Frame given(Axes drawn, Paper paper) {
        double factor = paper.size() / longest(drawn);
        Axes axes = new Axes(
                paper.vector(drawn.x()).times(factor),
                paper.vector(drawn.y()).times(factor),
                paper.vector(drawn.z()).times(factor));
        if (!(Math.abs(axes.x().cross(axes.y()))
                        + Math.abs(axes.y().cross(axes.z()))
                        + Math.abs(axes.z().cross(axes.x()))
                > 1e-6)) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS,
                    "The job's axes all lie along one line. Give three axes that span the drawing.");
        }
        return new Frame(axes, Frame.Kind.GIVEN);
    }

    public static double longest(Axes axes) {
        return Math.max(axes.x().length(), Math.max(axes.y().length(), axes.z().length()));
    }

    /** A frame for each triple of the main directions that could be square, and the standard isometric. */
    public static List<Frame> found(Piece body, double noise, boolean freehand) {
        List<Piece.Parallels> main = body.bundles().stream()
                .filter(b -> b.edges().size() > 1)
                .limit(MOST_BUNDLES)
                .toList();
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < main.size(); i++) {
            for (int j = i + 1; j < main.size(); j++) {
                for (int k = j + 1; k < main.size(); k++) {
                    List<Piece.Parallels> triple = List.of(main.get(i), main.get(j), main.get(k));
                    if (AxisEdges.span(triple, noise)) {
                        frames.addAll(of(triple, noise, freehand));
                    }
                }
            }
        }
        Frame isometric = isometric(UP);
        if (!freehand
                && frames.stream().noneMatch(f -> f.kind == Frame.Kind.ISOMETRIC)
                && AxisEdges.all(body, isometric, noise).get(0).count() == 2) {
            frames.add(isometric);
        }
        return frames;
    }

    /** The frames with these drawn directions for axes; none unless several of the body's edges follow each. */
    public static List<Frame> along(List<Vec2> axes, Piece body, double noise, boolean freehand) {
        List<Piece.Parallels> triple = axes.stream()
                .flatMap(axis -> body.bundles().stream()
                        .filter(b -> b.edges().size() > 1
                                && Noise.parallel(b.direction().times(b.length()), axis, noise))
                        .limit(1))
                .toList();
        return triple.size() == 3 && AxisEdges.span(triple, noise) ? of(triple, noise, freehand) : List.of();
    }

    static List<Frame> of(List<Piece.Parallels> triple, double noise, boolean freehand) {
        List<Vec2> sorted = triple.stream()
                .map(Piece.Parallels::direction)
                .sorted(Comparator.comparingDouble(d -> Math.abs(d.y())))
                .toList();
        double slack = TYPED_ANGLE
                + 2.5
                        * triple.stream()
                                .mapToDouble(b -> Noise.spread(b.length(), noise)
                                        / Math.sqrt(b.edges().size()))
                                .max()
                                .orElseThrow();
        boolean level = Math.abs(sorted.get(1).y()) - Math.abs(sorted.get(0).y()) < slack
                && sorted.get(1).x() * sorted.get(1).y() < 0;
        Vec2 z = sorted.get(2).times(Math.signum(sorted.get(2).y()));
        Vec2 first = sorted.get(level ? 1 : 0);
        Vec2 x = first.times(first.x() < 0 ? -1 : 1);
        Vec2 second = sorted.get(level ? 0 : 1);
        Vec2 y = second.times(Math.signum(x.cross(second)));
        double[] cosines = {Math.abs(y.dot(z)), Math.abs(z.dot(x)), Math.abs(x.dot(y))};
        if (!freehand && Arrays.stream(cosines).allMatch(c -> Math.abs(c - 0.5) < slack)) {
            return List.of(isometric(Math.abs(z.x()) < slack ? UP : z));
        }
        int receding = cosines[1] <= Math.min(cosines[0], cosines[2]) ? 1 : cosines[2] <= cosines[0] ? 2 : 0;
        Optional<Frame> orthographic = cosines[receding] < (Noise.isRough(noise) ? Math.min(slack, 0.02) : slack)
                ? Optional.empty()
                : orthographic(x, y, z, noise);
        boolean sound = orthographic
                .filter(frame -> IntStream.range(0, 3)
                        .allMatch(axis -> frame.axes.get(axis).length() > SHORT_AXIS))
                .isPresent();
        return Stream.concat(orthographic.stream(), sound ? Stream.empty() : oblique(x, y, z, receding).stream())
                .toList();
    }

    /** As complex numbers, the drawn unit vectors of an orthographic view have squares that add up to zero. */
    private static Optional<Frame> orthographic(Vec2 x, Vec2 y, Vec2 z, double noise) {
        double[] squares = {y.cross(z) * y.dot(z), z.cross(x) * z.dot(x), x.cross(y) * x.dot(y)};
        double total = squares[0] + squares[1] + squares[2];
        double[] scale =
                Arrays.stream(squares).map(s -> Math.sqrt(2 * s / total)).toArray();
        if (!Arrays.stream(scale).allMatch(s -> s > (Noise.isRough(noise) ? SHORTEST_ROUGH_AXIS : 0) && s <= 1)) {
            return Optional.empty();
        }
        return Optional.of(
                new Frame(new Axes(x.times(scale[0]), y.times(scale[1]), z.times(scale[2])), Frame.Kind.ORTHOGRAPHIC));
    }

    private static Optional<Frame> oblique(Vec2 x, Vec2 y, Vec2 z, int receding) {
        Axes axes = new Axes(x.times(receding == 0 ? CABINET_SCALE : 1), y.times(receding == 1 ? CABINET_SCALE : 1), z);
        return distortion(axes) > MOST_DISTORTION
                ? Optional.empty()
                : Optional.of(new Frame(axes, receding == 2 ? Frame.Kind.MILITARY : Frame.Kind.CABINET));
    }

    /** The ratio of the projection's two singular values. */
    private static double distortion(Axes axes) {
        double sum = axes.x().dot(axes.x()) + axes.y().dot(axes.y()) + axes.z().dot(axes.z());
        double product = new Vec3(
                        axes.x().cross(axes.y()),
                        axes.y().cross(axes.z()),
                        axes.z().cross(axes.x()))
                .length();
        return (sum + Math.sqrt(Math.max(0, sum * sum - 4 * product * product))) / (2 * product);
    }

    private static Frame isometric(Vec2 up) {
        Vec2 right = new Vec2(up.y(), -up.x()).times(Math.sqrt(3) / 2);
        return new Frame(new Axes(right.minus(up.times(0.5)), right.plus(up.times(0.5)), up), Frame.Kind.ISOMETRIC);
    }
}
