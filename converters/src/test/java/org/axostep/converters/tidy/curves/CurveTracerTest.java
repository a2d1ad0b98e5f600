package org.axostep.converters.tidy.curves;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Options;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveTracerTest {
    private static final Conic OVAL =
            new Conic(new Vec2(31.7, 12.3), new Vec2(17.32, -10), new Vec2(17.32, 10), 0, Angles.TURN);

    private final List<Line> lines = new ArrayList<>();
    private final List<Curve> curves = new ArrayList<>();

    private static List<Vec2> points(Conic conic, double from, double to, int steps) {
        return Arrays.stream(Angles.spaced(from, to, steps))
                .mapToObj(conic::point)
                .toList();
    }

    /** Joins points, rounded to four decimals, by lines. */
    private void path(List<Vec2> points, Style style) {
        UnaryOperator<Vec2> rounded = p -> new Vec2(Math.rint(p.x() * 1e4) / 1e4, Math.rint(p.y() * 1e4) / 1e4);
        for (int i = 1; i < points.size(); i++) {
            lines.add(Line.of(rounded.apply(points.get(i - 1)), rounded.apply(points.get(i)), style));
        }
    }

    private List<Trace> traces() {
        Collections.shuffle(lines, new Random(1));
        return CurveTracer.trace(lines, curves, Deadline.of(Options.DEFAULT)).traces();
    }

    @Test
    void piecesOfOneEllipseShareItWhateverTheirFormAndStyle() {
        path(points(OVAL, 0, 2, 20), Style.SOLID);
        path(points(OVAL, 2, 2.1, 1), Style.HIDDEN);
        curves.add(new Curve(points(OVAL, 2.1, 4, 16), "", Style.HIDDEN, null));
        path(points(OVAL, 5, 5.2, 2), Style.SOLID);
        List<Conic> arcs =
                traces().stream().map(trace -> requireNonNull(trace.conic())).toList();
        assertThat(arcs.stream().map(arc -> Math.round(100 * arc.sweep()))).containsExactlyInAnyOrder(200L, 200L, 20L);
        assertThat(arcs.stream()
                        .map(arc -> List.of(arc.centre(), arc.a(), arc.b()))
                        .distinct())
                .hasSize(1);
        assertThat(Conics.misfit(arcs.get(0), points(OVAL, 0, 6, 30))).isLessThan(2e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 8})
    void aPolygonStaysOneBesideChords(int sides) {
        path(points(OVAL, 0, Angles.TURN, sides), Style.SOLID);
        path(
                points(new Conic(OVAL.centre(), OVAL.a().times(0.3), OVAL.b().times(0.3), 0, 0), 0, Angles.TURN, 36),
                Style.SOLID);
        assertThat(traces())
                .hasSize(sides + 1)
                .filteredOn(trace -> trace.kind() == EdgeKind.LINE)
                .hasSize(sides);
    }

    @Test
    void aPrismWithItsEdgesDrawnStaysFaceted() {
        List<Vec2> corners = points(OVAL, 0, Angles.TURN, 24);
        path(corners, Style.SOLID);
        corners.subList(0, 10).forEach(p -> path(List.of(p, p.minus(new Vec2(3, 25))), Style.SOLID));
        assertThat(traces()).hasSize(34).allMatch(trace -> trace.kind() == EdgeKind.LINE);
    }

    @Test
    void linesThatRunIntoAnArcOrTurnGentlyStayLines() {
        path(points(OVAL, 0, 1.5, 15), Style.SOLID);
        Vec2 kink = OVAL.point(1.5).plus(OVAL.tangent(1.5));
        path(
                List.of(OVAL.point(1.5), kink.towards(OVAL.point(1.5), 0.5), kink, kink.plus(OVAL.tangent(1.6))),
                Style.SOLID);
        path(List.of(OVAL.point(0), OVAL.point(0).minus(OVAL.tangent(0).times(0.1))), Style.SOLID);
        assertThat(traces().stream().map(Trace::kind))
                .containsExactly(EdgeKind.LINE, EdgeKind.LINE, EdgeKind.LINE, EdgeKind.ELLIPSE);
    }

    @Test
    void aWaveIsAFreeCurve() {
        curves.add(new Curve(
                IntStream.range(0, 40)
                        .mapToObj(i -> new Vec2(i, 5 * Math.sin(i / 5.0)))
                        .toList(),
                "",
                Style.SOLID,
                null));
        assertThat(traces())
                .singleElement()
                .matches(trace ->
                        trace.kind() == EdgeKind.SPLINE && trace.points().size() == 40);
    }

    @Test
    void eachOfManyHolesIsOneCircle() {
        for (int i = 0; i < 2500; i++) {
            path(
                    points(
                            new Conic(
                                    new Vec2(10.0 * (i % 50), 0.2 * (i - i % 50)),
                                    new Vec2(3, 0),
                                    new Vec2(0, 3),
                                    0,
                                    0),
                            0,
                            Angles.TURN,
                            16),
                    Style.SOLID);
        }
        assertThat(traces()).hasSize(2500).allSatisfy(trace -> {
            Conic circle = requireNonNull(trace.conic());
            assertThat(circle.sweep()).isEqualTo(Angles.TURN);
            assertThat(circle.a().length())
                    .isCloseTo(3, within(1e-4))
                    .isEqualTo(circle.b().length());
        });
    }
}
