package org.axostep.converters.faces.multiview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.axostep.converters.faces.multiview.RoundTripTest.assertIsPart;
import static org.axostep.converters.faces.multiview.RoundTripTest.hole;
import static org.axostep.converters.faces.multiview.RoundTripTest.polygon;
import static org.axostep.converters.parts.FlatSheet.Side.BOTTOM;
import static org.axostep.converters.parts.FlatSheet.Side.FRONT;
import static org.axostep.converters.parts.FlatSheet.Side.LEFT;
import static org.axostep.converters.parts.FlatSheet.Side.REAR;
import static org.axostep.converters.parts.FlatSheet.Side.RIGHT;
import static org.axostep.converters.parts.FlatSheet.Side.TOP;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.parts.FlatSheet;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Model;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

/** What a sheet fixes, what is guessed, and what is refused. */
class FlatViewsTest {
    private static final Csg BLOCK = Csg.box(Vec3.ZERO, new Vec3(60, 40, 20));
    private static final Vec3 RIM = new Vec3(22.5, 15, 20);

    @Test
    void oneViewAndAThicknessIsAPlate() {
        FlatSheet sheet = new FlatSheet(plate(3));
        sheet.thickness = 3.0;

        Model plate = sheet.view(TOP).rebuild().get(0);

        assertIsPart(List.of(plate), sheet, 1e-9);
        assertThat(plate.review()).isEmpty();
    }

    @Test
    void oneViewAloneIsRefusedForItsThickness() {
        assertRefused(new FlatSheet(plate(3)).view(TOP), ProblemCode.FLAT_DRAWING, "thickness");
    }

    @Test
    void oneViewWithACentreLineAndADiameterIsATurnedPart() {
        FlatSheet sheet = new FlatSheet(
                        Csg.revolved(Affine.IDENTITY, polygon(4, 0, 15, 0, 15, 10, 9, 10, 9, 38, 7, 40, 4, 40)))
                .view(FRONT);
        sheet.add(
                        FRONT,
                        Trace.line(
                                sheet.at(FRONT, new Vec3(0, 0, -3)),
                                sheet.at(FRONT, new Vec3(0, 0, 43)),
                                Drawing.Style.CENTRE))
                .callout(FRONT, Callout.Kind.DIAMETER, new Vec3(-15, 0, 0), new Vec3(15, 0, 0), 30, "Ø30");

        assertIsPart(sheet.rebuild(), sheet, 1e-9);
    }

    @Test
    void aDimensionWinsOverARoundedLine() {
        FlatSheet sheet = new FlatSheet(Csg.box(Vec3.ZERO, new Vec3(300, 200, 1)));
        sheet.scale = 0.2;
        sheet.rounding = 0.042;
        sheet.view(TOP, FRONT).callout(FRONT, Callout.Kind.LENGTH, Vec3.ZERO, new Vec3(0, 0, 1), 1, "1");

        Model plate = sheet.rebuild().get(0);

        Bounds box = Bounds.of(plate.points());
        Vec3 size = box.max().minus(box.min());
        assertThat(Math.min(size.x(), Math.min(size.y(), size.z()))).isCloseTo(1, within(1e-4));
        assertThat(plate.assumptions()).contains("1 of 1 dimensions agree with the solid");
    }

    @Test
    void aDimensionThatDisagreesIsMarked() {
        FlatSheet sheet = new FlatSheet(plate(3))
                .view(TOP, FRONT)
                .callout(TOP, Callout.Kind.LENGTH, Vec3.ZERO, new Vec3(60, 0, 0), 60, "60")
                .callout(TOP, Callout.Kind.LENGTH, new Vec3(0, 15, 0), new Vec3(20, 15, 0), 21, "21");

        Model plate = sheet.rebuild().get(0);

        assertThat(plate.assumptions()).contains("1 of 2 dimensions agree with the solid");
        assertThat(plate.review()).singleElement().satisfies(entry -> {
            assertThat(entry.code()).isEqualTo("DIMENSION_DISAGREES");
            assertThat(entry.message()).contains("21 mm", "20 mm");
        });
    }

    @Test
    void aViewThatIsDrawnShorterThanItsDimensionIsRefused() {
        FlatSheet sheet = new FlatSheet(plate(3))
                .view(TOP, FRONT)
                .callout(TOP, Callout.Kind.LENGTH, Vec3.ZERO, new Vec3(60, 0, 0), 600, "600");

        assertRefused(sheet, ProblemCode.CONFLICTING_DIMENSIONS, "600");
    }

    @Test
    void aHoleWhoseEndIsNotShownGoesThroughAndIsMarked() {
        FlatSheet sheet = new FlatSheet(BLOCK.minus(hole(20, 15, 2.5)));
        sheet.hiddenLines = false;

        assertThat(sheet.view(TOP, FRONT).rebuild().get(0).review())
                .extracting(Review::code)
                .containsExactly("HOLE_DEPTH_INFERRED");
        assertThat(sheet.callout(TOP, Callout.Kind.DIAMETER, RIM, RIM, 5, "Ø5 THRU")
                        .rebuild()
                        .get(0)
                        .review())
                .isEmpty();
    }

    @Test
    void aNoteGivesACounterboreItsDepth() {
        FlatSheet sheet = new FlatSheet(
                BLOCK.minus(hole(20, 15, 2.5)).minus(Csg.cylinder(new Vec3(20, 15, 14), new Vec3(20, 15, 21), 4.5)));
        sheet.hiddenLines = false;
        sheet.view(TOP, FRONT);
        assertThatThrownBy(sheet::rebuild).isInstanceOf(Refusal.class);

        assertIsPart(
                sheet.callout(TOP, Callout.Kind.DIAMETER, RIM, RIM, 5, "Ø5 THRU | ⌴ Ø9 ↧ 6")
                        .rebuild(),
                sheet,
                1e-9);
    }

    @Test
    void aChamferedHoleIsNoGroove() {
        Csg ring = Csg.revolved(Affine.IDENTITY, polygon(10, 0, 20, 0, 20, 5, 19, 6, 11, 6, 10, 5));
        FlatSheet sheet = new FlatSheet(ring);
        sheet.hiddenLines = false;

        assertIsPart(sheet.view(TOP, FRONT).rebuild(), sheet, 1e-9);
    }

    @Test
    void anUnseenChamferIsOfferedBothWays() {
        Csg bar = Csg.extruded(
                Affine.frame(Vec3.ZERO, new Vec3(1, 0, 0), new Vec3(0, 1, 0)),
                polygon(-19, 0, 19, 0, 20, 1, 20, 5, 19, 6, -19, 6, -20, 5, -20, 1),
                0,
                50);
        Csg end = Csg.revolved(Affine.IDENTITY, polygon(0, 0, 19, 0, 20, 1, 20, 5, 19, 6, 0, 6));
        Csg bore = Csg.revolved(Affine.IDENTITY, polygon(0, 0, 11, 0, 10, 1, 10, 5, 11, 6, 0, 6));
        FlatSheet sheet = new FlatSheet(end.plus(bar).minus(bore));
        sheet.hiddenLines = false;

        List<Model> solids = sheet.view(TOP, FRONT).rebuild();

        assertIsPart(solids.subList(0, 1), sheet, 1e-9);
        assertThat(solids).hasSizeGreaterThan(1);
    }

    @Test
    void aThreadThatEndsWithItsHoleLeavesTheHolesFloor() {
        FlatSheet sheet = new FlatSheet(BLOCK.minus(Csg.cylinder(new Vec3(20, 15, 8), new Vec3(20, 15, 21), 2.5)))
                .view(TOP, FRONT);
        sheet.add(
                TOP,
                LineOrArc.arc(sheet.at(TOP, new Vec3(20, 15, 0)), 3, 0.1, 1.5 * Math.PI)
                        .trace(Drawing.Style.SOLID));
        sheet.replace(
                FRONT,
                Trace.line(
                        sheet.at(FRONT, new Vec3(17, 0, 8)),
                        sheet.at(FRONT, new Vec3(23, 0, 8)),
                        Drawing.Style.HIDDEN));

        assertIsPart(sheet.rebuild(), sheet, 1e-9);
    }

    @Test
    void aBossInASlotIsNoBore() {
        FlatSheet sheet = new FlatSheet(BLOCK.minus(Csg.box(new Vec3(20, -1, 4), new Vec3(40, 41, 21)))
                .plus(Csg.cylinder(new Vec3(31, 28, 0), new Vec3(31, 28, 13), 6))
                .minus(hole(31, 28, 3)));

        assertIsPart(sheet.view(FRONT, TOP, RIGHT).rebuild(), sheet, 1e-9);
    }

    @Test
    void aHoleInOneWallOfATubeStaysOutOfTheOther() {
        FlatSheet sheet = new FlatSheet(BLOCK.minus(Csg.box(new Vec3(-1, 3, 3), new Vec3(61, 37, 17)))
                .minus(Csg.cylinder(new Vec3(14, 11, 10), new Vec3(14, 11, 21), 1)));
        sheet.hiddenLines = false;

        assertIsPart(sheet.view(FRONT, TOP, BOTTOM, RIGHT).rebuild(), sheet, 1e-9);
    }

    @Test
    void aStrayLineIsMarkedAndAClosedOneRefused() {
        FlatSheet sheet = new FlatSheet(plate(3));
        sheet.thickness = 3.0;
        sheet.view(TOP)
                .add(
                        TOP,
                        Trace.line(
                                sheet.at(TOP, new Vec3(30, 5, 0)),
                                sheet.at(TOP, new Vec3(50, 9, 0)),
                                Drawing.Style.SOLID));
        assertThat(sheet.rebuild().get(0).review()).extracting(Review::code).containsExactly("LINES_UNEXPLAINED");

        sheet.add(
                TOP,
                Trace.line(sheet.at(TOP, new Vec3(0, 30, 0)), sheet.at(TOP, new Vec3(55, 30, 0)), Drawing.Style.SOLID));
        assertThatThrownBy(sheet::rebuild).isInstanceOf(Refusal.class);
    }

    @Test
    void aThreadLeavesItsPlainHole() {
        FlatSheet sheet = new FlatSheet(BLOCK.minus(hole(20, 15, 2.5))).view(TOP, FRONT);
        sheet.add(
                        TOP,
                        LineOrArc.arc(sheet.at(TOP, new Vec3(20, 15, 0)), 3, 0.1, 1.5 * Math.PI)
                                .trace(Drawing.Style.SOLID))
                .callout(TOP, Callout.Kind.THREAD, RIM, RIM, 6, "M6");
        for (double x : new double[] {17, 23}) {
            sheet.add(
                    FRONT,
                    Trace.line(
                            sheet.at(FRONT, new Vec3(x, 0, 0)),
                            sheet.at(FRONT, new Vec3(x, 0, 20)),
                            Drawing.Style.HIDDEN));
        }

        List<Model> solids = sheet.rebuild();

        assertIsPart(solids, sheet, 1e-9);
        assertThat(solids.get(0).assumptions()).contains("thread M6 is left as its plain hole of 5 mm");
        assertThat(solids.get(0).review()).isEmpty();
    }

    @Test
    void sixViewsWithoutHiddenLinesFixTheirPart() {
        FlatSheet sheet = new FlatSheet(
                BLOCK.minus(Csg.box(new Vec3(45, -1, 12), new Vec3(61, 15, 21))).minus(hole(20, 25, 4)));
        sheet.hiddenLines = false;

        List<Model> solids = sheet.view(FRONT, TOP, BOTTOM, LEFT, RIGHT, REAR).rebuild();

        assertIsPart(solids, sheet, 1e-9);
        assertThat(solids.get(0).review()).isEmpty();
    }

    @Test
    void aPictorialViewSettlesTheProjectionAndNotTheSize() {
        // Without hidden lines, these two views fit the part in third angle and its mirror image in first.
        FlatSheet sheet = new FlatSheet(
                BLOCK.minus(hole(12, 9, 4)).minus(Csg.cylinder(new Vec3(40, -1, 6), new Vec3(40, 41, 6), 3)));
        sheet.hiddenLines = false;
        sheet.statesAngle = false;
        sheet.view(FRONT, TOP);
        assertThat(sheet.rebuild()).hasSize(2);

        assertIsPart(sheet.pictorial(new Vec3(1, -1, 1).unit(), 0.37).rebuild(), sheet, 1e-9);
    }

    @Test
    void holesThatHideEachOtherAreAmbiguous() {
        Csg pierced = BLOCK.minus(hole(20, 10, 3)).minus(Csg.cylinder(new Vec3(20, 30, 9), new Vec3(20, 30, 21), 3));

        assertThat(new FlatSheet(pierced).view(TOP, FRONT).rebuild()).hasSizeGreaterThan(1);
    }

    @Test
    void aCircleThatTouchesALineStaysWhole() {
        PlanarMap map = new PlanarMap(
                Stream.of(
                                LineOrArc.circle(Vec2.ZERO, 9),
                                LineOrArc.circle(Vec2.ZERO, 7),
                                LineOrArc.line(new Vec2(-5.657, 7), new Vec2(5.657, 7)))
                        .map(ViewCurve::visible)
                        .toList(),
                0.01);

        assertThat(map.cells().stream()
                        .mapToDouble(cell -> cell.region().area())
                        .sum())
                .isCloseTo(81 * Math.PI, within(0.01));
    }

    @Test
    void holeNotesAreReadWithOrWithoutTheirSymbols() {
        assertThat(HoleNote.in("Ø7,2, 6 Deep (x4) | Ø4.2 Thru"))
                .containsExactly(new HoleNote(7.2, 6, 0, false), new HoleNote(4.2, 0, 0, true));
        assertThat(HoleNote.in("2 x M3x0.5 - 6H 6 | 2.50 7.5"))
                .containsExactly(new HoleNote(0, 6, 0, false), new HoleNote(2.5, 7.5, 0, false));
        assertThat(HoleNote.in("⌵ Ø6.3 x 90°")).containsExactly(new HoleNote(6.3, 0, 90, false));
        assertThat(HoleNote.in("Ø8 H7 +0.015")).containsExactly(new HoleNote(8, 0, 0, false));
    }

    private static Csg plate(double thickness) {
        return Csg.extruded(Affine.IDENTITY, polygon(0, 0, 60, 0, 60, 25, 45, 40, 0, 40), 0, thickness)
                .minus(hole(20, 15, 4));
    }

    private static void assertRefused(FlatSheet sheet, ProblemCode code, String words) {
        assertThatThrownBy(sheet::rebuild).isInstanceOfSatisfying(Refusal.class, refusal -> {
            assertThat(refusal.problems().get(0).code()).isEqualTo(code.name());
            assertThat(refusal.problems().get(0).message()).contains(words);
            assertThat(refusal.problems().get(0).at()).isNotNull();
        });
    }
}
