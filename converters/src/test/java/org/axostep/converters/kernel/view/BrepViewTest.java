package org.axostep.converters.kernel.view;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.TracePath;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.parts.FreeFormParts;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class BrepViewTest {
    private static double length(Brep brep, Vec3 eye, Drawing.Style style, boolean tangents) {
        return BrepView.traces(brep, BrepView.facing(eye), eye, true, tangents).stream()
                .filter(trace -> trace.style() == style)
                .mapToDouble(trace -> new TracePath(trace, 0).length())
                .sum();
    }

    @Test
    void aTubeFromTheSideIsARectangleWithTwoHiddenLines() {
        Brep tube = SeamlessParts.tube().brep();
        Vec3 eye = new Vec3(0, -1, 0);
        assertThat(BrepView.traces(tube, BrepView.facing(eye), eye, true, true))
                .allMatch(trace -> trace.kind() == EdgeKind.LINE);
        assertThat(length(tube, eye, Drawing.Style.HIDDEN, true)).isCloseTo(40, within(1e-6));
    }

    @Test
    void aTubeFromTheEndIsTwoCircles() {
        Vec3 eye = new Vec3(0, 0, 1);
        assertThat(BrepView.traces(SeamlessParts.tube().brep(), BrepView.facing(eye), eye, true, true))
                .hasSize(2)
                .allMatch(trace -> trace.conic() != null && trace.style() == Drawing.Style.SOLID);
    }

    @Test
    void aFilletFromTheSideHasItsTangentEdgeAndTwoArcs() {
        Brep disc = SeamlessParts.rounded().brep();
        Vec3 eye = new Vec3(1, 0, 0);
        double outline = 20 + 6 + 16 + 2 * Math.PI;
        assertThat(length(disc, eye, Drawing.Style.SOLID, false)).isCloseTo(outline, within(1e-3));
        assertThat(length(disc, eye, Drawing.Style.SOLID, true)).isCloseTo(outline + 20, within(1e-3));
    }

    @Test
    void anObliqueViewDrawsABallAsAnEllipse() {
        Axes cavalier = new Axes(new Vec2(1, 0), new Vec2(0.6, 0.8), new Vec2(0, 1));
        List<Trace> traces = BrepView.traces(
                SeamlessParts.ball().brep(), new Projection(Vec2.ZERO, cavalier), cavalier.eye(false), true, true);
        Conic outline = requireNonNull(traces.get(0).conic());
        assertThat(traces).hasSize(1);
        assertThat(Math.abs(outline.a().cross(outline.b()))).isCloseTo(25 * Math.sqrt(2), within(1e-9));
    }

    @Test
    void aFreeFormFaceHasSilhouettesAndHidesWhatIsBehindIt() {
        Vec3 eye = new Vec3(0.6, 0.8, 0);
        Brep spindle = FreeFormParts.spindle();
        // Two parabolas that are 20 long and 5 high.
        double outline = 20 * (Math.sqrt(2) + Math.log(1 + Math.sqrt(2)));
        assertThat(length(spindle, eye, Drawing.Style.SOLID, true)).isCloseTo(outline, within(0.05));
        Brep ball = SeamlessParts.ball()
                .brep()
                .moved(Affine.IDENTITY.moved(new Vec3(-12, -16, 10)).scaled(new Vec3(0.2, 0.2, 0.2)));
        assertThat(length(Brep.joined(List.of(spindle, ball)), eye, Drawing.Style.HIDDEN, true))
                .isCloseTo(2 * Math.PI, within(1e-3));
    }

    /** Marches from points of the edges towards the viewer, which asks nothing of contours or of rays beside them. */
    @Test
    void anEdgeIsVisibleWhereNoMaterialIsInFrontOfIt() {
        Random random = new Random(11);
        for (SeamlessParts.Known part : SeamlessParts.all()) {
            BrepIndex index = new BrepIndex(part.brep());
            for (int round = 0; round < 3; round++) {
                Vec3 eye = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
                Projection view = BrepView.facing(eye);
                List<ViewLine> lines = BrepView.lines(index, view, eye);
                for (Brep.Edge edge : part.brep().edges()) {
                    for (int i = 0; i < 5; i++) {
                        Vec3 point = edge.at(random.nextDouble());
                        boolean hidden = IntStream.range(1, 120)
                                .anyMatch(k -> index.contains(point.plus(eye.times(0.002 * k * k))));
                        assertThat(lines)
                                .as("%s at %s from %s", part, point, eye)
                                .anyMatch(line -> line.isHidden() == hidden && passes(line.trace(), view.apply(point)));
                    }
                }
            }
        }
    }

    private static boolean passes(Trace trace, Vec2 point) {
        TracePath path = new TracePath(trace, 0);
        return IntStream.range(0, path.chords())
                .anyMatch(i -> Flat.distanceToSegment(point, path.corner(i), path.corner(i + 1)) < 0.01);
    }
}
