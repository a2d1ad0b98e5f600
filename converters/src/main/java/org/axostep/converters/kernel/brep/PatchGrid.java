package org.axostep.converters.kernel.brep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A free-form face's range of parameters, cut into cells that are nearly flat. A line is tried against the cells whose
 * boxes it passes, by Newton's method, which is far quicker than a search along the line.
 */
public final class PatchGrid {
    /** The fewest cells along each parameter. Above that, each span of the surface has three. */
    private static final int FEWEST = 12;

    /** The most cells along a parameter, which bounds the time for a surface with very many knots. */
    private static final int MOST = 96;

    /** A place on the surface, and the parameter there of a line through it. */
    record Root(Vec2 uv, double at) {}

    private final Surface surface;
    private final double[] u;
    private final double[] v;
    private final BoxTree tree;
    private final List<Vec3> corners = new ArrayList<>();

    public PatchGrid(FaceDomain domain) {
        surface = domain.surface();
        u = lines(domain, false);
        v = lines(domain, true);
        for (double across : u) {
            Arrays.stream(v).forEach(along -> corners.add(surface.point(across, along)));
        }
        BoxTree.Builder builder = new BoxTree.Builder((u.length - 1) * (v.length - 1));
        for (int cell = 0; cell < (u.length - 1) * (v.length - 1); cell++) {
            int first = cell + cell / (v.length - 1);
            Vec2 middle = middle(cell);
            Bounds box = Bounds.of(List.of(
                    corners.get(first),
                    corners.get(first + 1),
                    corners.get(first + v.length),
                    corners.get(first + v.length + 1),
                    surface.point(middle.x(), middle.y())));
            box = box.grown(box.diagonal() / 10);
            builder.add(cell, box.min()).add(cell, box.max());
        }
        tree = builder.build();
    }

    /** The values of v, or else of u, that part the cells. */
    public double[] lines(boolean ofV) {
        return (ofV ? v : u).clone();
    }

    /** The cells' corners, of which some may be outside the face. */
    List<Vec3> corners() {
        return corners;
    }

    /** Where a line passes through the cells between two of its parameters, each place once. */
    List<Root> roots(StraightLine line, double from, double to) {
        List<Root> roots = new ArrayList<>();
        double near = 1e-8 * (to - from);
        tree.forEach(line.point(from), line.point(to), 0, cell -> {
            Root root = newton(line, cell, near / 100);
            if (root != null
                    && root.at() >= from
                    && root.at() <= to
                    && roots.stream().noneMatch(known -> Math.abs(known.at() - root.at()) < 100 * near)) {
                roots.add(root);
            }
        });
        return roots;
    }

    private @Nullable Root newton(StraightLine line, int cell, double near) {
        Vec2 uv = middle(cell);
        for (int step = 0; step < 12; step++) {
            Vec3 off = line.origin().minus(surface.point(uv.x(), uv.y()));
            if (off.cross(line.direction()).length() < near) {
                return new Root(uv, -off.dot(line.direction()));
            }
            Vec3 squareToU = surface.du(uv.x(), uv.y()).cross(line.direction());
            Vec3 dv = surface.dv(uv.x(), uv.y());
            double area = -dv.dot(squareToU);
            uv = uv.plus(new Vec2(off.dot(dv.cross(line.direction())), -off.dot(squareToU)).times(1 / area));
            // A root further off than a neighbour is found from a cell of its own.
            if (!isNear(u, cell / (v.length - 1), uv.x()) || !isNear(v, cell % (v.length - 1), uv.y())) {
                return null;
            }
        }
        return null;
    }

    private static boolean isNear(double[] lines, int cell, double value) {
        return Math.abs(2 * value - lines[cell] - lines[cell + 1]) < 5 * (lines[cell + 1] - lines[cell]);
    }

    private Vec2 middle(int cell) {
        int i = cell / (v.length - 1);
        int k = cell % (v.length - 1);
        return new Vec2(u[i] + u[i + 1], v[k] + v[k + 1]).times(0.5);
    }

    private static double[] lines(FaceDomain domain, boolean ofV) {
        Surface surface = domain.surface();
        double period = ofV ? surface.periodV() : surface.periodU();
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        domain.chords()
                .forEach(chord ->
                        range.accept(ofV ? chord.from().y() : chord.from().x()));
        Arrays.stream(surface.tips(ofV)).forEach(range);
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double[] spans = surface.pieces(ofV, low, period > 0 ? low + period : Math.max(low, range.getMax()));
        int count = Math.max(FEWEST, Math.min(MOST, 3 * (spans.length - 1)));
        return Arrays.stream(Angles.spaced(0, spans.length - 1, count))
                .map(place -> {
                    int span = Math.min(spans.length - 2, (int) place);
                    return spans[span] + (place - span) * (spans[span + 1] - spans[span]);
                })
                .toArray();
    }
}
