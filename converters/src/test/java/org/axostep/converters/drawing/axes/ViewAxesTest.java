package org.axostep.converters.drawing.axes;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.converters.drawing.axes.ViewAxes.Kind;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Graph;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewAxesTest {
    private static final double COS = Math.sqrt(3) / 2;
    private static final Axes ISOMETRIC = new Axes(new Vec2(COS, -0.5), new Vec2(COS, 0.5), new Vec2(0, 1));
    private static final double NOISE = 1e-4;

    /** A block with a circle of radius 7 in its top. */
    private static List<Trace> block(Axes axes) {
        List<Trace> traces = new ArrayList<>();
        double[] sizes = {41, 33, 26};
        for (int i = 0; i < 9; i++) {
            Vec2 from = i < 3 ? Vec2.ZERO : axes.get((i + i / 3) % 3).times(sizes[(i + i / 3) % 3]);
            traces.add(Trace.line(from, from.plus(axes.get(i % 3).times(sizes[i % 3])), Style.SOLID));
        }
        traces.add(circle(axes, new Vec3(20, 15, 26), 7));
        return traces;
    }

    private static Trace circle(Axes axes, Vec3 centre, double radius) {
        return Trace.arc(
                Conics.principal(new Conic(
                        axes.apply(centre), axes.x().times(radius), axes.y().times(radius), 0, Angles.TURN)),
                Style.SOLID);
    }

    private static PartView view(List<Trace> traces, Callout... callouts) {
        return new PartView(PartView.Kind.PICTORIAL, traces, List.of(callouts), List.of(), null);
    }

    private static ViewAxes best(PartView view) {
        Graph graph =
                new Graph(List.of(), List.of(), List.of(), NOISE, false, false, 1, List.of(), 0, List.of(view), null);
        return ViewAxes.find(graph, view, Unhurried.OPTIONS, Deadline.of(Unhurried.OPTIONS))
                .get(0);
    }

    private static void assertAxes(ViewAxes found, Kind kind, Axes expected) {
        assertThat(found.kind()).isEqualTo(kind);
        for (int axis = 0; axis < 3; axis++) {
            assertThat(found.axes().get(axis).distance(expected.get(axis))).isLessThan(1e-7);
        }
    }

    private static Axes times(Axes axes, double factor) {
        return new Axes(axes.x().times(factor), axes.y().times(factor), axes.z().times(factor));
    }

    @Test
    void aTrimetricIsATrueProjection() {
        Axes axes = BrepView.facing(new Vec3(0.3, -0.8, 0.5).unit()).axes();
        assertAxes(best(view(block(axes))), Kind.ORTHOGRAPHIC, axes);
    }

    @Test
    void ellipsesAloneFixTheirAxis() {
        Axes axes = BrepView.facing(new Vec3(0.3, -0.8, 0.4).unit()).axes();
        ViewAxes found = best(view(List.of(circle(axes, Vec3.ZERO, 20), circle(axes, new Vec3(0, 0, 5), 9))));
        assertThat(found.axes().z().distance(axes.z())).isLessThan(1e-7);
    }

    @Test
    void anIsometricIsFullSizeUnlessRoundSizesSayOtherwise() {
        assertAxes(best(view(block(ISOMETRIC))), Kind.ISOMETRIC, ISOMETRIC);
        assertThat(best(view(block(ISOMETRIC))).review()).isEmpty();
        assertThat(best(view(block(times(ISOMETRIC, 1.0137)))).review())
                .singleElement()
                .matches(entry -> entry.code().equals("SCALE_ASSUMED"));
        Axes foreshortened = times(ISOMETRIC, Math.sqrt(2.0 / 3));
        assertAxes(best(view(block(foreshortened))), Kind.ISOMETRIC, foreshortened);
    }

    @Test
    void aCircleInARecedingPlaneGivesAnObliqueItsScale() {
        Axes cavalier = new Axes(new Vec2(1, 0), new Vec2(COS, 0.5), new Vec2(0, 1));
        ViewAxes found = best(view(block(cavalier)));
        assertAxes(found, Kind.OBLIQUE, cavalier);
        assertThat(found.review()).isEmpty();
    }

    @Test
    void sizesSetTheScaleAndOneThatDisagreesIsMarked() {
        Vec2 rim = ISOMETRIC.apply(new Vec3(27, 15, 26));
        ViewAxes found = best(view(
                block(ISOMETRIC),
                new Callout(Callout.Kind.DIAMETER, rim, rim, null, 28, 1, "Ø28"),
                new Callout(Callout.Kind.RADIUS, rim, rim, null, 14, 1, "R14"),
                new Callout(Callout.Kind.LENGTH, Vec2.ZERO, new Vec2(0, 26), null, 60, 1, "60")));
        assertAxes(found, Kind.ISOMETRIC, times(ISOMETRIC, 0.5));
        assertThat(found.review()).singleElement().matches(entry -> entry.code().equals("DIMENSION_DISAGREES"));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void compassArcsBecomeTheEllipseThatTheyStandFor(int quarters) {
        // The four-centre oval of a level circle of radius 10 about the origin: centre, radius, first angle and sweep.
        double end = 10 / Math.sqrt(3);
        double[][] arcs = {
            {end, 0, end, -60, 120}, {0, -10, 3 * end, 60, 60}, {-end, 0, end, 120, 120}, {0, 10, 3 * end, 240, 60}
        };
        List<Trace> traces = Arrays.stream(arcs, 0, quarters)
                .map(a -> new Conic(
                        new Vec2(a[0], a[1]),
                        new Vec2(a[2], 0),
                        new Vec2(0, a[2]),
                        Math.toRadians(a[3]),
                        Math.toRadians(a[4])))
                .map(arc -> Trace.arc(arc, Style.SOLID))
                .toList();
        assertThat(PlaneCircles.of(view(traces), ISOMETRIC, NOISE).view().traces())
                .singleElement()
                .satisfies(trace -> {
                    Conic conic = requireNonNull(trace.conic());
                    assertThat(PlaneCircles.axis(trace, ISOMETRIC)).isEqualTo(2);
                    assertThat(PlaneCircles.radius(conic, 2, ISOMETRIC)).isCloseTo(10, within(1e-9));
                    assertThat(conic.centre().length()).isLessThan(1e-9);
                    assertThat(conic.sweep()).isCloseTo(quarters * Math.PI / 2, within(1e-6));
                });
    }

    @Test
    void twoChordsBecomeAnArcOfTheRightPlane() {
        Conic circle =
                new Conic(new Vec2(3, 4), ISOMETRIC.y().times(12), ISOMETRIC.z().times(12), 0.4, 0.4);
        Trace chords = new Trace(EdgeKind.SPLINE, Style.HIDDEN, Conics.points(circle, 0.21), null);
        Trace arc = PlaneCircles.of(view(List.of(chords)), ISOMETRIC, NOISE)
                .view()
                .traces()
                .get(0);
        assertThat(PlaneCircles.axis(arc, ISOMETRIC)).isEqualTo(0);
        assertThat(PlaneCircles.radius(requireNonNull(arc.conic()), 0, ISOMETRIC))
                .isCloseTo(12, within(1e-6));
    }
}
