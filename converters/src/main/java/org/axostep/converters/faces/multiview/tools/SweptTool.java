package org.axostep.converters.faces.multiview.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.LineRoots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A tool that is known by its surfaces and a test of what is inside, and that is only built when it is first used. */
public final class SweptTool implements CuttingTool {
    private final Bounds bounds;
    private final Supplier<Csg> recipe;
    private final Supplier<List<Patch>> dividers;
    private @Nullable Csg built;

    /** The dividers bound nothing. They cross the faces where those run smoothly into each other, and so fix corners there. */
    SweptTool(Bounds bounds, Supplier<List<Patch>> dividers, Supplier<Csg> recipe) {
        this.dividers = dividers;
        this.bounds = bounds;
        this.recipe = recipe;
    }

    /** A section, with x for the radius and y for the height, turned about a frame's z axis. */
    public static SweptTool turned(Affine frame, FlatRegion section) {
        Envelope extent = section.outer().bounds();
        double radius = extent.getMaxX();
        return new SweptTool(
                PrismTool.box(
                        frame, new Envelope(-radius, radius, -radius, radius), extent.getMinY(), extent.getMaxY()),
                List::of,
                () -> new Csg(Csg.revolved(frame, PrismTool.profile(section)).patches(), point -> {
                    Vec3 p = frame.local(point);
                    return section.contains(new Vec2(Math.sqrt(p.x() * p.x() + p.y() * p.y()) + 1e-9, p.z()));
                }));
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    @Override
    public boolean contains(Vec3 point) {
        return built().inside().test(point);
    }

    @Override
    public Csg csg() {
        return new Csg(
                Stream.concat(built().patches().stream(), dividers.get().stream())
                        .toList(),
                built().inside());
    }

    private Csg built() {
        if (built == null) {
            built = recipe.get();
        }
        return built;
    }

    @Override
    public List<RayHit> cast(StraightLine ray) {
        Csg csg = built();
        List<RayHit> roots = new ArrayList<>();
        for (Patch patch : csg.patches()) {
            double[] within = within(ray, patch.box());
            Surface surface = patch.surface();
            for (double t : within[0] < within[1] ? LineRoots.of(ray, surface, within[0], within[1]) : new double[0]) {
                roots.add(new RayHit(
                        t,
                        surface,
                        !(surface instanceof Plane)
                                && surface.normalAt(ray.point(t)).dot(ray.direction()) > 0));
            }
        }
        roots.sort((a, b) -> Double.compare(a.t(), b.t()));
        List<RayHit> hits = new ArrayList<>();
        for (int i = 0, first = 0; i < roots.size(); i++) {
            boolean last = i + 1 == roots.size();
            if (last || roots.get(i + 1).t() - roots.get(i).t() > 1e-7) {
                boolean inside = !last
                        && csg.inside()
                                .test(ray.point(
                                        (roots.get(i).t() + roots.get(i + 1).t()) / 2));
                if (inside != (hits.size() % 2 == 1)) {
                    hits.add(roots.get(first));
                }
                first = i + 1;
            }
        }
        return hits;
    }

    /** The parameters between which a line is in a box; the second is the smaller if it misses. */
    public static double[] within(StraightLine ray, Bounds box) {
        double[] range = {-Double.MAX_VALUE, Double.MAX_VALUE};
        for (int axis = 0; axis < 3; axis++) {
            double way = ray.direction().get(axis);
            double a = box.min().get(axis) - 1e-6 - ray.origin().get(axis);
            double b = box.max().get(axis) + 1e-6 - ray.origin().get(axis);
            if (Math.abs(way) > 1e-12) {
                range[0] = Math.max(range[0], Math.min(a / way, b / way));
                range[1] = Math.min(range[1], Math.max(a / way, b / way));
            } else if (a > 0 || b < 0) {
                range[1] = -Double.MAX_VALUE;
            }
        }
        return range;
    }
}
