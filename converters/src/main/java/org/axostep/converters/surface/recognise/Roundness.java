package org.axostep.converters.surface.recognise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Tells facets that stand for a round face from flat faces whose corners happen to lie on one. Any three edges of a
 * prism lie on a cylinder, and any three circles about an axis on a torus. A mesher gives itself away by many small,
 * even steps.
 */
final class Roundness {
    enum Verdict {
        ROUND,
        /** Two even steps: round if the neighbours bear it out. */
        POSSIBLE,
        FLAT
    }

    /** The coarsest step in radians: 12 to a turn, and a little for rounding. */
    private static final double COARSEST = Math.toRadians(30.5);
    /** A polygon that spans this many usual steps is a flat on a shaft. A mesher's steps differ by less. */
    private static final double WIDE = 1.7;
    /** Steps that differ by less than this share are even. */
    private static final double EVEN = 0.02;
    /** From so many steps on, corners do not lie on a circle by chance or by symmetry. */
    private static final int MANY = 5;
    /** So many facets tell as much as all would. */
    private static final int SAMPLE = 400;

    /** A corner within this share of a side's length of the axis is a tip, and has no angle. */
    private static final double ON_AXIS = 1e-3;

    private final FacetMesh mesh;

    Roundness(FacetMesh mesh) {
        this.mesh = mesh;
    }

    /** The region without the polygons that are too wide to be its facets. */
    RoundRegion trimmed(RoundRegion region) {
        double limit = WIDE * usualStep(region);
        return region.with(region.facets().stream()
                .filter(facet -> mesh.isTriangle(facet) || step(region.surface(), facet) <= limit)
                .toList());
    }

    Verdict of(RoundRegion region) {
        RoundSurface surface = region.surface();
        if (region.facets().size() < 2 || usualStep(region) > COARSEST) {
            return Verdict.FLAT;
        }
        List<Vec3> corners = mesh.sample(region.facets(), SAMPLE);
        if (surface instanceof Sphere) {
            // Two circles lie on a sphere if they are neighbours on a cone, or across the tube of a torus.
            return corners.size() > MANY && hasInnerCorner(region) ? Verdict.ROUND : Verdict.FLAT;
        }
        double radius = corners.stream()
                .mapToDouble(corner -> surface.place(corner).x())
                .max()
                .orElseThrow();
        Verdict around = of(
                corners.stream()
                        .filter(corner -> surface.place(corner).x() > radius / 100)
                        .mapToDouble(corner -> surface.parameters(corner).x()),
                radius);
        if (!(surface instanceof Torus torus)) {
            return around;
        }
        Verdict across =
                of(corners.stream().mapToDouble(c -> torus.parameters(c).y()), torus.minor());
        if (around == Verdict.FLAT || across == Verdict.FLAT || !hasInnerCorner(region)) {
            return Verdict.FLAT;
        }
        return across == Verdict.ROUND ? around : Verdict.POSSIBLE;
    }

    /** The step in radians that three quarters of the facets stay within; on a sphere, half of them. */
    double usualStep(RoundRegion region) {
        List<Integer> facets = region.facets();
        int count = Math.min(facets.size(), SAMPLE);
        double[] steps = IntStream.range(0, count)
                .mapToDouble(i -> step(region.surface(), facets.get((int) ((long) i * facets.size() / count))))
                .sorted()
                .toArray();
        return count == 0 ? 0 : steps[(count - 1) * (region.surface() instanceof Sphere ? 2 : 3) / 4];
    }

    /** The greatest angle that a side of the facet spans about an axis; on a sphere, its middling side's. */
    double step(RoundSurface surface, int facet) {
        double[] steps = new double[mesh.sides().count(facet)];
        int first = mesh.sides().first(facet);
        for (int i = 0; i < steps.length; i++) {
            // A polygon of many short sides may still be wide, as the disc inside a fillet is.
            int from = steps.length > 4 && !(surface instanceof Sphere) ? first : first + i;
            steps[i] = span(surface, mesh.tail(from), mesh.head(first + i));
        }
        Arrays.sort(steps);
        return steps[steps.length - (surface instanceof Sphere ? 2 : 1)];
    }

    private double span(RoundSurface surface, Vec3 from, Vec3 to) {
        if (surface instanceof Sphere sphere) {
            return 2 * Math.asin(Math.min(1, from.distance(to) / (2 * sphere.radius())));
        }
        Vec3 a = surface.frame().local(from);
        Vec3 b = surface.frame().local(to);
        Vec2 outA = new Vec2(a.x(), a.y());
        Vec2 outB = new Vec2(b.x(), b.y());
        double radiusA = outA.length();
        double radiusB = outB.length();
        boolean onAxis = Math.min(radiusA, radiusB) < ON_AXIS * from.distance(to);
        double around = onAxis ? 0 : angle(outA, outB);
        return surface instanceof Torus torus
                ? Math.max(
                        around,
                        angle(new Vec2(radiusA - torus.major(), a.z()), new Vec2(radiusB - torus.major(), b.z())))
                : around;
    }

    private static double angle(Vec2 a, Vec2 b) {
        return Math.atan2(Math.abs(a.cross(b)), a.dot(b));
    }

    /** Judges the angles at which corners stand on a circle of this radius. */
    private Verdict of(DoubleStream angles, double radius) {
        double[] sorted = angles.sorted().toArray();
        double same = Math.max(1e-4, 8 * mesh.tolerance() / radius);
        double[] gaps = IntStream.range(0, sorted.length)
                .mapToDouble(
                        i -> i == 0 ? sorted[0] + Angles.TURN - sorted[sorted.length - 1] : sorted[i] - sorted[i - 1])
                .filter(gap -> gap > same)
                .sorted()
                .toArray();
        int steps = gaps.length - 1; // The widest gap is the rest of the circle.
        if (steps >= MANY) {
            return Verdict.ROUND;
        }
        if (steps < 2) {
            return Verdict.FLAT;
        }
        boolean even = gaps[steps - 1] - gaps[0] <= EVEN * gaps[0] + same;
        return even && steps > 2 ? Verdict.ROUND : even || steps > 2 ? Verdict.POSSIBLE : Verdict.FLAT;
    }

    private boolean hasInnerCorner(RoundRegion region) {
        BitSet inside = new BitSet();
        region.facets().forEach(inside::set);
        return region.facets().stream().flatMapToInt(mesh::sidesOf).anyMatch(start -> {
            int side = mesh.turned(start);
            while (side != start && inside.get(mesh.sides().face(side))) {
                side = mesh.turned(side);
            }
            return side == start;
        });
    }
}
