package org.axostep.converters.faces.dashed;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Levels;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Lines and circles in space. The same drawn line may be there at several depths, while its place is in doubt. */
record Skeleton(List<PlacedSegment> placedSegments, List<PlacedRim> placedRims) {
    /** A straight edge or silhouette. */
    record PlacedSegment(Vec3 from, Vec3 to, LineNet.Segment segment) {
        Vec3 direction() {
            return to.minus(from).unit();
        }

        Bounds box() {
            return Bounds.of(List.of(from, to));
        }
    }

    /** A circle, of which the rim's arcs are drawn. */
    record PlacedRim(Vec3 centre, double radius, LineNet.Rim rim) {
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
        return Stream.concat(
                        placedSegments.stream().map(PlacedSegment::box),
                        placedRims.stream().map(PlacedRim::box))
                .reduce(Bounds::union)
                .orElse(Bounds.of(List.of()));
    }

    /** The skeleton with coordinates and radii that agree to within the tolerance made equal, and round if they nearly are. */
    Skeleton evened(double tolerance) {
        return new Skeleton(
                        placedSegments,
                        placedRims.stream()
                                .map(placedRim -> onBestCylinder(placedRim, tolerance))
                                .toList())
                .levelled(tolerance);
    }

    private Skeleton levelled(double tolerance) {
        UnaryOperator<Vec3> even = Levels.ofPoints(
                Stream.concat(
                                placedSegments.stream().flatMap(edge -> Stream.of(edge.from(), edge.to())),
                                placedRims.stream().map(PlacedRim::centre))
                        .toList(),
                limits(tolerance));
        DoubleUnaryOperator radii =
                Levels.ofRadii(placedRims.stream().mapToDouble(PlacedRim::radius), limits(tolerance / 2));
        return new Skeleton(
                placedSegments.stream()
                        .map(edge -> new PlacedSegment(even.apply(edge.from()), even.apply(edge.to()), edge.segment()))
                        .filter(edge -> !edge.from().equals(edge.to()))
                        .distinct()
                        .toList(),
                placedRims.stream()
                        .map(placedRim -> new PlacedRim(
                                even.apply(placedRim.centre()),
                                radii.applyAsDouble(placedRim.radius()),
                                placedRim.rim()))
                        .distinct()
                        .toList());
    }

    /** A short arc says little of its centre, so it takes that of the first, longest arc on whose cylinder it lies. */
    private PlacedRim onBestCylinder(PlacedRim placedRim, double tolerance) {
        if (placedRim.sweep() > 2.5 || placedRim.rim().arcs().isEmpty()) {
            return placedRim;
        }
        Conic arc = placedRim.rim().arcs().get(0);
        List<Vec3> points = DoubleStream.of(0, 0.5, 1)
                .mapToObj(share -> placedRim.circle().point(arc.start() + share * arc.sweep()))
                .toList();
        PlacedRim best = placedRims.stream()
                .filter(other -> other.rim().axis() == placedRim.rim().axis()
                        && Math.abs(other.radius() - placedRim.radius()) < placedRim.radius() / 10)
                .filter(other -> points.stream()
                        .allMatch(
                                point -> Math.abs(new Cylinder(other.circle().frame(), other.radius()).distance(point))
                                        < tolerance))
                .max(Comparator.comparingDouble(PlacedRim::sweep))
                .orElse(placedRim);
        return new PlacedRim(
                best.centre()
                        .plus(placedRim
                                .normal()
                                .times(placedRim.centre().minus(best.centre()).dot(placedRim.normal()))),
                best.radius(),
                placedRim.rim());
    }

    /** On a rough drawing, too many sizes would be near a fine grid by chance. */
    private static Levels.Limits limits(double tolerance) {
        return new Levels.Limits(
                tolerance, tolerance < Levels.GRID / 10 ? Levels.GRID : 10 * Levels.GRID, tolerance / 3);
    }
}
