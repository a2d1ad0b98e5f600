package org.axostep.converters.faces.dashed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.PlaneCircles;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.parts.RoundParts;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class PlacingTest {
    private static final Axes AXES = Views.ISOMETRIC;
    private static final Viewpoint VIEW = new Viewpoint(new Projection(Vec2.ZERO, AXES), AXES.eye(false), 1e-3, 1e-3);

    private static Trace level(Vec2 centre, double radius) {
        return Trace.arc(
                new Conic(centre, AXES.x().times(radius), AXES.y().times(radius), 0, Angles.TURN), Drawing.Style.SOLID);
    }

    /** Whether two level circles are tied by an upright line from the foot of one's picture to the top of the other's. */
    private static boolean areTied(double length) {
        double minor = Math.sqrt(0.5);
        LineNet net = new LineNet(
                List.of(
                        level(new Vec2(0, -3 * minor), 3),
                        level(new Vec2(0, length + 5 * minor), 5),
                        Trace.line(Vec2.ZERO, new Vec2(0, length), Drawing.Style.SOLID)),
                VIEW);
        RigidGroups groups = new RigidGroups(net, true);
        return groups.group(net.rims.get(0).centre())
                == groups.group(net.rims.get(1).centre());
    }

    @Test
    void aLineTiesTwoCirclesButTheStubOfASeamDoesNot() {
        assertThat(areTied(4)).isTrue();
        assertThat(areTied(0.012)).isFalse();
    }

    @Test
    void aPocketIsPlacedByItsMouthAndNotByTheLinesThatHangOnIt() {
        // In an isometric, the tangent edges at the pocket's sides fall on each other and make groups of their own.
        Csg pocket = Csg.union(Stream.concat(
                        Stream.of(
                                Csg.box(new Vec3(30, 24, 7), new Vec3(60, 36, 16)),
                                Csg.box(new Vec3(34, 20, 7), new Vec3(56, 40, 16))),
                        Stream.of(new Vec3(34, 24, 7), new Vec3(56, 24, 7), new Vec3(34, 36, 7), new Vec3(56, 36, 7))
                                .map(foot -> Csg.cylinder(foot, foot.plus(new Vec3(0, 0, 9)), 4)))
                .toList());
        Brep part = RoundParts.solid(Csg.box(Vec3.ZERO, new Vec3(97, 63, 15)).minus(pocket));
        List<Trace> drawn = BrepView.traces(part, VIEW.projection(), VIEW.eye(), true, true);
        PartView view = new PartView(PartView.Kind.PICTORIAL, drawn, List.of(), List.of(), null);
        LineNet net = new LineNet(PlaneCircles.of(view, AXES, 1e-4).view().traces(), VIEW);
        Skeleton skeleton =
                new Placing(net, new RigidGroups(net, true), 0.2, Deadline.of(Unhurried.OPTIONS)).skeleton(false);
        double top = skeleton.placedSegments().stream()
                .filter(edge -> edge.from().distance(edge.to()) > 90)
                .mapToDouble(edge -> edge.from().z())
                .max()
                .orElseThrow();
        // Its mouth or its floor may lie in the top or the bottom of the block, and nothing speaks for one of these
        // more than another.
        assertThat(skeleton.placedRims().stream()
                        .map(rim -> Math.round(rim.centre().z() - top))
                        .distinct())
                .containsExactlyInAnyOrder(8L, 0L, -8L, -7L, -15L, -23L);
    }
}
