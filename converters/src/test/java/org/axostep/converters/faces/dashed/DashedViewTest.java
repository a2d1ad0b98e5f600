package org.axostep.converters.faces.dashed;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.parts.RoundParts;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Review;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Round parts, drawn with their hidden lines and read back. Set axostep.parts for a longer run. */
class DashedViewTest {
    private static final int PARTS = Integer.getInteger("axostep.parts", 4);
    private static final Csg BLOCK = Csg.box(Vec3.ZERO, new Vec3(47, 31, 23));

    private static final Axes TRIMETRIC =
            BrepView.facing(new Vec3(0.52, -0.71, 0.6)).axes();

    private static List<Trace> drawn(Brep part, Axes axes, boolean tangents) {
        return BrepView.traces(part, new Projection(Vec2.ZERO, axes), axes.eye(false), true, tangents);
    }

    private static Report read(List<Trace> traces) {
        Job job = Job.of("part", Unhurried.builder().trueProjection(false).build());
        return Pipeline.with()
                .runUntil(Message.of(job, RoundParts.drawing(traces)), "")
                .body(Result.class)
                .report();
    }

    private static Report assertReadsBack(Brep part, Axes axes, boolean tangents) {
        Report report = read(drawn(part, axes, tangents));
        assertThat(report.problems()).isEmpty();
        assertIs(report.solutions().get(0), part);
        return report;
    }

    private static void assertIs(Report.Solution solution, Brep part) {
        assertThat(solution.faces()).isEqualTo(part.faces().size());
        assertThat(solution.volume() / BrepMeasures.of(part).volume()).isCloseTo(1, within(2e-4));
        assertThat(solution.area() / BrepMeasures.of(part).area()).isCloseTo(1, within(2e-4));
    }

    private static Brep turned(List<Profile.Piece> lines, Profile.Piece... arcs) {
        return RoundParts.solid(Csg.revolved(Affine.IDENTITY, new Profile(lines).with(new Profile(List.of(arcs)))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bracket", "shaft", "plate"})
    void randomPartsComeBack(String kind) {
        RoundParts parts = new RoundParts(kind.length());
        Random random = new Random(kind.length());
        for (int i = 0; i < PARTS; i++) {
            Brep part = kind.equals("bracket") ? parts.bracket() : kind.equals("shaft") ? parts.shaft() : parts.plate();
            Vec3 eye = new Vec3(
                    0.5 + random.nextDouble() / 2, -0.5 - random.nextDouble() / 2, 0.5 + random.nextDouble() / 3);
            assertReadsBack(
                    part, i % 2 == 0 ? Views.ISOMETRIC : BrepView.facing(eye).axes(), i % 4 < 2);
        }
    }

    @Test
    void aChamferWhoseSilhouettesLookLikeAxesStaysCoaxial() {
        assertReadsBack(turned(RoundParts.chain(0, 0, 17, 0, 17, 21, 15, 23, 0, 23, 0, 0)), Views.ISOMETRIC, true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFilletIsATorusAndADomeASphere(boolean tangents) {
        List<Profile.Piece> lines = new ArrayList<>(RoundParts.chain(0, 37, 0, 0, 26, 0, 26, 7, 14, 7));
        lines.addAll(RoundParts.chain(10, 11, 10, 27));
        assertReadsBack(
                turned(
                        lines,
                        Profile.Piece.arc(new Vec2(14, 11), 4, -PI / 2, -PI / 2),
                        Profile.Piece.arc(new Vec2(0, 27), 10, 0, PI / 2)),
                Views.ISOMETRIC,
                tangents);
    }

    @Test
    void aDrillPointThatTheViewCannotShowIsOfferedAndMarked() {
        double point = 4 / Math.tan(Math.toRadians(59));
        Brep drilled = RoundParts.solid(BLOCK.minus(Csg.revolved(
                Affine.IDENTITY.moved(new Vec3(19, 14, 0)),
                new Profile(RoundParts.chain(0, 11 - point, 4, 11, 4, 24, 0, 24, 0, 11 - point)))));
        Report report = read(drawn(drilled, Views.ISOMETRIC, true));
        assertThat(report.status()).isEqualTo(Report.Status.AMBIGUOUS);
        assertThat(report.review()).extracting(Review::code).contains("HOLE_DEPTH_INFERRED");
        assertThat(report.solutions()).anySatisfy(solution -> assertIs(solution, drilled));
    }

    @Test
    void aSharpPointShowsInItsSilhouettes() {
        Csg drill = Csg.revolved(
                Affine.IDENTITY.moved(new Vec3(19, 14, 0)),
                new Profile(RoundParts.chain(0, 4, 4, 11, 4, 24, 0, 24, 0, 4)));
        assertThat(assertReadsBack(RoundParts.solid(BLOCK.minus(drill)), Views.ISOMETRIC, true)
                        .status())
                .isEqualTo(Report.Status.CONVERTED);
    }

    /** A chamfered disc with a flat.  The hyperbolas at the flat's ends are short. */
    private static Brep flattenedDisc() {
        return RoundParts.solid(Csg.revolved(
                        Affine.IDENTITY, new Profile(RoundParts.chain(0, 0, 20, 0, 20, 7, 19.5, 7.5, 0, 7.5, 0, 0)))
                .minus(Csg.box(new Vec3(11, -30, -1), new Vec3(30, 30, 9))));
    }

    @Test
    void aShortHyperbolaMayBeDrawnAsALine() {
        Brep part = flattenedDisc();
        List<Trace> traces = drawn(part, TRIMETRIC, true);
        assertThat(traces).anyMatch(trace -> trace.kind() == EdgeKind.SPLINE);
        Report report = read(traces.stream()
                .map(trace -> trace.kind() == EdgeKind.SPLINE
                        ? Trace.line(trace.first(), trace.last(), trace.style())
                        : trace)
                .toList());
        assertIs(report.solutions().get(0), part);
    }

    @Test
    void aDrillPointShowsWhereAnotherHoleBreaksIntoIt() {
        double point = 7 / Math.tan(Math.toRadians(59));
        Brep part = RoundParts.solid(BLOCK.minus(Csg.revolved(
                        Affine.IDENTITY.moved(new Vec3(19, 14, 0)),
                        new Profile(RoundParts.chain(0, 12 - point, 7, 12, 7, 24, 0, 24, 0, 12 - point))))
                .minus(Csg.cylinder(new Vec3(19, -1, 12.6), new Vec3(19, 32, 12.6), 3)));
        assertThat(read(drawn(part, Views.ISOMETRIC, true)).solutions())
                .anySatisfy(solution -> assertIs(solution, part));
    }

    @Test
    void aSeamTellsAConeFromAThinWall() {
        // So blunt a cone shows no silhouette, and without its seam two blind holes back to back would draw the same.
        Brep part = turned(RoundParts.chain(5, 0, 14, 0, 14, 30, 9, 30, 9, 15, 5, 14, 5, 0));
        List<Trace> traces = new ArrayList<>(drawn(part, TRIMETRIC, true));
        traces.add(Trace.line(
                TRIMETRIC.apply(new Vec3(9, 0, 15)), TRIMETRIC.apply(new Vec3(5, 0, 14)), Drawing.Style.HIDDEN));
        assertIs(read(traces).solutions().get(0), part);
    }

    @Test
    void aShortEdgeThatIsPartlyLostIsMarkedForReview() {
        Brep part = flattenedDisc();
        List<Trace> traces = new ArrayList<>(drawn(part, TRIMETRIC, true));
        Trace lost = traces.stream()
                .filter(trace -> trace.kind() == EdgeKind.SPLINE)
                .findFirst()
                .orElseThrow();
        traces.set(
                traces.indexOf(lost), Trace.line(lost.first(), lost.first().towards(lost.last(), 0.7), lost.style()));
        Report report = read(traces);
        assertIs(report.solutions().get(0), part);
        assertThat(report.review()).extracting(Review::code).contains("LINES_UNEXPLAINED");
    }

    @Test
    void hiddenEdgesDrawnSolidGiveThePartAndAReview() {
        Brep part = new RoundParts(1).bracket();
        Report report = read(drawn(part, Views.ISOMETRIC, true).stream()
                .map(trace -> new Trace(trace.kind(), Drawing.Style.SOLID, trace.points(), trace.conic()))
                .toList());
        assertIs(report.solutions().get(0), part);
        assertThat(report.review()).isNotEmpty();
    }

    @Test
    void aCurveThatNoSolidExplainsIsARejectionAtItsPlace() {
        List<Trace> traces = new ArrayList<>(drawn(
                RoundParts.solid(BLOCK.minus(Csg.cylinder(new Vec3(12, 14, -1), new Vec3(12, 14, 24), 4))),
                Views.ISOMETRIC,
                true));
        Vec2 centre = Views.ISOMETRIC.apply(new Vec3(33, 15, 23));
        traces.add(Trace.arc(new Conic(centre, new Vec2(3, 1), new Vec2(0, 1.5), 0, 2 * PI), Drawing.Style.SOLID));
        Report report = read(traces);
        assertThat(report.status()).isEqualTo(Report.Status.REJECTED);
        List<Double> at = report.problems().get(0).at();
        assertThat(new Vec2(at.get(0), at.get(1)).distance(centre)).isLessThan(4);
    }

    @Test
    void holesThatCrossAreNotTakenForFillets() {
        Csg drilled = BLOCK.minus(Csg.cylinder(new Vec3(21, -1, 11), new Vec3(21, 32, 11), 6))
                .minus(Csg.cylinder(new Vec3(21, 17, -1), new Vec3(21, 17, 24), 5));
        assertReadsBack(RoundParts.solid(drilled), Views.ISOMETRIC, false);
    }

    @Test
    void aLineThatOnlyDividesAFaceIsMarkedForReview() {
        Brep part = RoundParts.solid(Csg.extruded(
                        Affine.IDENTITY,
                        new Profile(RoundParts.chain(0, 0, 90, 0, 90, 2, 2, 2, 2, 70, 0, 70, 0, 0)),
                        0,
                        55)
                .minus(Csg.cylinder(new Vec3(40, -1, 25), new Vec3(40, 3, 25), 6)));
        List<Trace> traces = new ArrayList<>(drawn(part, Views.ISOMETRIC, true));
        traces.add(Trace.line(
                Views.ISOMETRIC.apply(new Vec3(0, 0, 55)),
                Views.ISOMETRIC.apply(new Vec3(2, 2, 55)),
                Drawing.Style.SOLID));
        Report report = read(traces);
        assertIs(report.solutions().get(0), part);
        assertThat(report.review()).extracting(Review::code).contains("LINES_UNEXPLAINED");
    }
}
