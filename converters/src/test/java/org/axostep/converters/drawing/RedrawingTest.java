package org.axostep.converters.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class RedrawingTest {
    private static final Vec3 EYE = new Vec3(1, -1, 1).unit();
    private static final Projection VIEW = BrepView.facing(EYE);
    private static final double TOLERANCE = 0.01;

    private static Comparison compare(List<Trace> drawn, SeamlessParts.Known solid) {
        return new Redrawing(drawn, TOLERANCE).compare(solid.brep(), VIEW, EYE);
    }

    private static List<Trace> drawing(SeamlessParts.Known part) {
        return new ArrayList<>(BrepView.traces(part.brep(), VIEW, EYE, true, true));
    }

    @Test
    void eachPartFitsItsOwnDrawingsAndNoOther() {
        for (SeamlessParts.Known part : SeamlessParts.all()) {
            for (int style = 0; style < 4; style++) {
                List<Trace> drawn = BrepView.traces(part.brep(), VIEW, EYE, style % 2 == 0, style < 2);
                assertThat(compare(drawn, part).worst()).as(part.name()).isEmpty();
            }
            for (SeamlessParts.Known other : SeamlessParts.all()) {
                assertThat(compare(drawing(part), other).fits())
                        .as("%s as %s", part, other)
                        .isEqualTo(part.name().equals(other.name()));
            }
        }
    }

    @Test
    void aTinyHoleIsUnexplainedAndACentreLineIsNot() {
        List<Trace> drawn = drawing(SeamlessParts.tube());
        drawn.add(Trace.line(new Vec2(0, -20), new Vec2(0, 40), Drawing.Style.CENTRE));
        Vec2 centre = VIEW.apply(new Vec3(7, 0, 20));
        drawn.add(Trace.arc(
                new Conic(centre, new Vec2(0.05, 0), new Vec2(0, 0.03), 0, Angles.TURN), Drawing.Style.SOLID));
        Comparison comparison = compare(drawn, SeamlessParts.tube());
        assertThat(comparison.unexplainedTraces()).containsExactly(drawn.size() - 1);
        assertThat(comparison.worst().get(0).at().distance(centre)).isLessThan(0.1);
    }

    @Test
    void oneSeamPassesButNotASecondOnTheSameFace() {
        List<Trace> drawn = drawing(SeamlessParts.tube());
        drawn.add(Trace.line(VIEW.apply(new Vec3(10, 0, 0)), VIEW.apply(new Vec3(10, 0, 20)), Drawing.Style.SOLID));
        assertThat(compare(drawn, SeamlessParts.tube()).fits()).isTrue();
        drawn.add(Trace.line(VIEW.apply(new Vec3(0, -10, 0)), VIEW.apply(new Vec3(0, -10, 20)), Drawing.Style.SOLID));
        assertThat(compare(drawn, SeamlessParts.tube()).fits()).isFalse();
    }

    @Test
    void theViewFromBehindIsInTheWrongStyle() {
        Comparison comparison = new Redrawing(drawing(SeamlessParts.tube()), TOLERANCE)
                .compare(SeamlessParts.tube().brep(), VIEW, EYE.times(-1));
        assertThat(comparison.wrongStyle()).isGreaterThan(40);
        assertThat(comparison.unexplained() + comparison.undrawn()).isZero();
    }

    @Test
    void aMissingLineIsUndrawn() {
        List<Trace> drawn = drawing(SeamlessParts.tube());
        drawn.removeIf(trace -> trace.kind() == EdgeKind.LINE && trace.style() == Drawing.Style.HIDDEN);
        assertThat(compare(drawn, SeamlessParts.tube()).undrawn()).isCloseTo(40 * Math.sqrt(2.0 / 3), within(2.0));
    }
}
