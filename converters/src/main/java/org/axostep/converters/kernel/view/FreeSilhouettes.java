package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.brep.PatchGrid;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.SignChanges;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The silhouettes of a free-form face: followed from cell to cell of a grid, and cut where they leave the face. */
final class FreeSilhouettes {
    /** The side of a cell that starts at a crossing of the grid's lines, along v or else along u. */
    private record Side(int i, int k, boolean alongV) {}

    private final FaceDomain domain;
    private final Surface surface;
    private final Vec3 eye;
    private final double[] u;
    private final double[] v;
    private final double[][] facing;
    private final Map<Side, Side> next = new LinkedHashMap<>();

    private FreeSilhouettes(FaceDomain domain, PatchGrid grid, Vec3 eye) {
        this.domain = domain;
        this.eye = eye;
        surface = domain.surface();
        u = grid.lines(false);
        v = grid.lines(true);
        facing = new double[u.length][v.length];
        for (int i = 0; i < u.length; i++) {
            for (int k = 0; k < v.length; k++) {
                facing[i][k] = facing(new Vec2(u[i], v[k]));
                if (i > 0 && k > 0) {
                    link(i - 1, k - 1);
                }
            }
        }
    }

    static List<SpacePath> of(FaceDomain domain, PatchGrid grid, Vec3 eye) {
        FreeSilhouettes search = new FreeSilhouettes(domain, grid, eye);
        Set<Side> entered = Set.copyOf(search.next.values());
        List<Side> starts = new ArrayList<>(search.next.keySet());
        starts.sort(Comparator.comparing(entered::contains));
        List<SpacePath> found = new ArrayList<>();
        for (Side start : starts) {
            List<Vec2> run = new ArrayList<>();
            for (Side side = search.next.containsKey(start) ? start : null;
                    side != null;
                    side = search.next.remove(side)) {
                run.add(search.crossing(side));
            }
            search.clip(run, found);
        }
        return found;
    }

    /** A face that is edge-on throughout counts as looking away, so that rounding draws nothing on it. */
    private double facing(Vec2 uv) {
        return surface.du(uv.x(), uv.y())
                        .cross(surface.dv(uv.x(), uv.y()))
                        .unit()
                        .dot(eye)
                - Silhouettes.EDGE_ON;
    }

    private void link(int i, int k) {
        List<Side> sides = List.of(
                new Side(i, k, false), new Side(i + 1, k, true), new Side(i, k + 1, false), new Side(i, k, true));
        boolean[] front = {facing[i][k] > 0, facing[i + 1][k] > 0, facing[i + 1][k + 1] > 0, facing[i][k + 1] > 0};
        for (int in = 0; in < 4; in++) {
            if (front[in] && !front[(in + 1) % 4]) {
                int out = (in + 1) % 4;
                while (!front[(out + 1) % 4]) {
                    out = (out + 1) % 4;
                }
                next.put(sides.get(in), sides.get(out));
            }
        }
    }

    private Vec2 crossing(Side side) {
        int i = side.i() + (side.alongV() ? 0 : 1);
        int k = side.k() + (side.alongV() ? 1 : 0);
        Vec2 from = new Vec2(u[side.i()], v[side.k()]);
        Vec2 to = new Vec2(u[i], v[k]);
        return from.towards(
                to,
                SignChanges.between(s -> facing(from.towards(to, s)), 0, facing[side.i()][side.k()], 1, facing[i][k]));
    }

    /** The place on the silhouette that lies square off a run's chords. Each chord adds 1 to the parameter. */
    private Vec2 place(List<Vec2> run, double t) {
        int chord = Math.max(0, Math.min(run.size() - 2, (int) t));
        Vec2 on = run.get(chord).towards(run.get(chord + 1), t - chord);
        Vec2 step = run.get(chord + 1).minus(run.get(chord));
        double aspect = (u[u.length - 1] - u[0]) * v.length / ((v[v.length - 1] - v[0]) * u.length);
        Vec2 across = new Vec2(-step.y() * aspect, step.x() / aspect);
        double[] roots = SignChanges.of(s -> facing(on.plus(across.times(s))), new double[] {-0.4, 0.4}, 0);
        return roots.length == 0 ? on : on.plus(across.times(roots[0]));
    }

    private void clip(List<Vec2> run, List<SpacePath> found) {
        if (run.size() < 2) {
            return;
        }
        DoubleUnaryOperator inside = t -> domain.contains(place(run, t)) ? 1 : -1;
        double[] tried = Angles.spaced(1e-3, run.size() - 1 - 1e-3, 2 * run.size());
        List<Double> cuts = new ArrayList<>(inside.applyAsDouble(tried[0]) > 0 ? List.of(0.0) : List.of());
        Arrays.stream(SignChanges.of(inside, tried, 0)).forEach(cuts::add);
        cuts.add(run.size() - 1.0);
        for (int i = 0; i + 1 < cuts.size(); i += 2) {
            DoubleFunction<Vec3> at = t -> {
                Vec2 uv = place(run, t);
                return surface.point(uv.x(), uv.y());
            };
            double[] stations =
                    Angles.spaced(cuts.get(i), cuts.get(i + 1), 2 + (int) (2 * (cuts.get(i + 1) - cuts.get(i))));
            found.add(new SpacePath(
                    null, at, stations, Arrays.stream(stations).mapToObj(at).toList()));
        }
    }
}
