package org.axostep.converters.read;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.read.dxf.DxfReader;
import org.axostep.converters.read.svg.SvgReader;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Options;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class ReadCurvesTest {
    private static Curve dxf(String entity) {
        String text = ("0=SECTION|2=ENTITIES|" + entity + "|0=ENDSEC|0=EOF|")
                .replace('=', '\n')
                .replace('|', '\n');
        return ((Drawing) DxfReader.read(
                        text.getBytes(StandardCharsets.UTF_8), Options.DEFAULT, new ArrayList<>(), new ArrayList<>()))
                .curves()
                .get(0);
    }

    private static Curve svg(String shape) {
        String text = "<svg xmlns='http://www.w3.org/2000/svg' stroke='black' fill='none'>" + shape + "</svg>";
        return SvgReader.read(
                        text.getBytes(StandardCharsets.UTF_8), Options.DEFAULT, new ArrayList<>(), new ArrayList<>())
                .curves()
                .get(0);
    }

    private static void assertArc(Curve curve, Vec2 from, Vec2 middle, Vec2 to) {
        Conic conic = requireNonNull(curve.conic());
        assertThat(conic.sweep()).isPositive();
        List<Vec2> expected = List.of(from, middle, to);
        for (int i = 0; i < 3; i++) {
            assertThat(conic.point(conic.start() + i * conic.sweep() / 2).distance(expected.get(i)))
                    .isLessThan(1e-6);
        }
        assertThat(Conics.misfit(conic, curve.points())).isLessThan(1e-6);
    }

    private static void assertRadius(Curve curve, double radius, double slack) {
        assertThat(curve.points())
                .hasSizeGreaterThan(8)
                .allSatisfy(p -> assertThat(p.length()).isCloseTo(radius, within(slack)));
    }

    @Test
    void aMirroredArcKeepsItsSideAndStyle() {
        Curve curve = dxf("0=ARC|6=HIDDEN|10=5|20=0|40=2|50=0|51=180|210=0|220=0|230=-1");
        assertArc(curve, new Vec2(-7, 0), new Vec2(-5, 2), new Vec2(-3, 0));
        assertThat(curve.style()).isEqualTo(Style.HIDDEN);
    }

    @Test
    void aNegativeBulgeTurnsClockwise() {
        assertArc(dxf("0=LWPOLYLINE|10=0|20=0|42=-1|10=4|20=0"), Vec2.ZERO, new Vec2(2, 2), new Vec2(4, 0));
    }

    @Test
    void splinesGivePointsOnTheirCurve() {
        assertRadius(
                dxf("0=SPLINE|71=2|40=0|40=0|40=0|40=1|40=1|40=1|41=1|41=" + Math.sqrt(0.5)
                        + "|41=1|10=10|20=0|10=10|20=10|10=0|20=10"),
                10,
                1e-9);
        assertRadius(dxf("0=SPLINE|70=1|71=3|11=10|21=0|11=0|21=10|11=-10|21=0|11=0|21=-10"), 10, 0.3);
    }

    @Test
    void anSvgArcFollowsItsTransform() {
        assertArc(
                svg("<path transform='matrix(2 0 1 1 10 0)' d='M0 0A2 2 0 0 0 4 0'/>"),
                new Vec2(10, 0),
                new Vec2(16, 2),
                new Vec2(18, 0));
    }

    @Test
    void theUsualCubicGivesPointsOnItsArc() {
        assertRadius(svg("<path d='M100 0C100 55.228475 55.228475 100 0 100'/>"), 100, 1e-5);
    }
}
