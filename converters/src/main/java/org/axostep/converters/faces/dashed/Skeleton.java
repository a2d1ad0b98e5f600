package org.axostep.converters.faces.dashed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Lines and circles in space. The same drawn line may be there at several depths, while its place is in doubt. */
record Skeleton(List<Bar> bars, List<Hoop> hoops) {
    /** A straight edge or silhouette. */
    record Bar(Vec3 from, Vec3 to, LineNet.Rod rod) {
        Vec3 direction() {
            return to.minus(from).unit();
        }

        Bounds box() {
            return Bounds.of(List.of(from, to));
        }
    }

    /** A circle, of which the rim's arcs are drawn. */
    record Hoop(Vec3 centre, double radius, LineNet.Rim rim) {
        Vec3 normal() {
            return Viewpoint.AXES.get(rim.axis());
        }

        Ellipse circle() {
            return new Ellipse(
                    Affine.frame(centre, normal(), Viewpoint.AXES.get((rim.axis() + 1) % 3)), radius, radius);
        }

        double sweep() {
            return rim.arcs().stream().mapToDouble(Conic::sweep).sum();
        }

        /** The box of what is drawn of it. */
        Bounds box() {
            if (rim.isWhole() || rim.arcs().isEmpty()) {
                return circle().bounds();
            }
            Affine frame = circle().frame();
            return Bounds.of(rim.arcs().stream()
                    .flatMap(arc -> Profile.Piece.arc(Vec2.ZERO, radius, arc.start(), arc.sweep()).extremes().stream())
                    .map(point -> frame.apply(Points.raised(point)))
                    .toList());
        }
    }

    Bounds box() {
        return Stream.concat(bars.stream().map(Bar::box), hoops.stream().map(Hoop::box))
                .reduce(Bounds::union)
                .orElse(Bounds.of(List.of()));
    }

    /** The skeleton with coordinates and radii that agree to within the tolerance made equal, and round if they nearly are. */
    Skeleton evened(double tolerance) {
        return new Skeleton(
                        bars,
                        hoops.stream()
                                .map(hoop -> onBestCylinder(hoop, tolerance))
                                .toList())
                .levelled(tolerance);
    }

    private Skeleton levelled(double tolerance) {
        List<DoubleUnaryOperator> levels = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int k = axis;
            levels.add(evening(
                    Stream.concat(
                                    bars.stream().flatMap(bar -> Stream.of(bar.from(), bar.to())),
                                    hoops.stream().map(Hoop::centre))
                            .mapToDouble(p -> p.get(k)),
                    true,
                    tolerance));
        }
        DoubleUnaryOperator radii = evening(hoops.stream().mapToDouble(Hoop::radius), false, tolerance / 2);
        UnaryOperator<Vec3> even = p -> new Vec3(
                levels.get(0).applyAsDouble(p.x()),
                levels.get(1).applyAsDouble(p.y()),
                levels.get(2).applyAsDouble(p.z()));
        return new Skeleton(
                bars.stream()
                        .map(bar -> new Bar(even.apply(bar.from()), even.apply(bar.to()), bar.rod()))
                        .filter(bar -> !bar.from().equals(bar.to()))
                        .distinct()
                        .toList(),
                hoops.stream()
                        .map(hoop ->
                                new Hoop(even.apply(hoop.centre()), radii.applyAsDouble(hoop.radius()), hoop.rim()))
                        .distinct()
                        .toList());
    }

    /** A short arc says little of its centre, so it takes that of the first, longest arc on whose cylinder it lies. */
    private Hoop onBestCylinder(Hoop hoop, double tolerance) {
        if (hoop.sweep() > 2.5 || hoop.rim().arcs().isEmpty()) {
            return hoop;
        }
        Conic arc = hoop.rim().arcs().get(0);
        List<Vec3> points = DoubleStream.of(0, 0.5, 1)
                .mapToObj(share -> hoop.circle().point(arc.start() + share * arc.sweep()))
                .toList();
        Hoop best = hoops.stream()
                .filter(other -> other.rim().axis() == hoop.rim().axis()
                        && Math.abs(other.radius() - hoop.radius()) < hoop.radius() / 10)
                .filter(other -> points.stream()
                        .allMatch(
                                point -> Math.abs(new Cylinder(other.circle().frame(), other.radius()).distance(point))
                                        < tolerance))
                .max(Comparator.comparingDouble(Hoop::sweep))
                .orElse(hoop);
        return new Hoop(
                best.centre()
                        .plus(hoop.normal()
                                .times(hoop.centre().minus(best.centre()).dot(hoop.normal()))),
                best.radius(),
                hoop.rim());
    }

    /** Takes each value to the median of its cluster. Round numbers count from 0, or from the fullest cluster. */
    private static DoubleUnaryOperator evening(DoubleStream values, boolean relative, double tolerance) {
        double[] sorted = values.sorted().toArray();
        TreeMap<Double, Double> medians = new TreeMap<>();
        double datum = 0;
        int fullest = 0;
        for (int first = 0, i = 1; i <= sorted.length; i++) {
            if (i == sorted.length
                    || sorted[i] - sorted[i - 1] > tolerance
                    || sorted[i] - sorted[first] > 3 * tolerance) {
                medians.put(sorted[first], sorted[(first + i) / 2]);
                datum = relative && i - first > fullest ? sorted[(first + i) / 2] : datum;
                fullest = Math.max(fullest, i - first);
                first = i;
            }
        }
        double zero = datum;
        double grid = tolerance < 0.005 ? 0.05 : 0.5;
        medians.replaceAll((key, value) -> Math.abs(Angles.nearest(value - zero, grid)) < tolerance / 3
                ? zero + grid * Math.rint((value - zero) / grid)
                : value);
        return value -> requireNonNull(medians.floorEntry(value)).getValue();
    }
}
