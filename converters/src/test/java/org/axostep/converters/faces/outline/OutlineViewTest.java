package org.axostep.converters.faces.outline;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.faces.FacesStage;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.TidyStage;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Job;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Review;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes parts through a drawing with no hidden lines and back. */
class OutlineViewTest {
    private static final Vec3 EYE = new Vec3(0.52, -0.66, 0.54).unit();

    private final List<Line> lines = new ArrayList<>();
    private final List<Curve> curves = new ArrayList<>();
    private final List<Drawing.Label> labels = new ArrayList<>();

    private static Csg upright(double x, double y, double from, double to, double radius) {
        return Csg.cylinder(new Vec3(x, y, from), new Vec3(x, y, to), radius);
    }

    private static Csg block() {
        return Csg.box(Vec3.ZERO, new Vec3(60, 40, 20));
    }

    private static Csg turned(double... radiusAndHeight) {
        return Csg.revolved(
                Affine.IDENTITY,
                Profile.polygon(IntStream.range(0, radiusAndHeight.length / 2)
                        .mapToObj(i -> new Vec2(radiusAndHeight[2 * i], radiusAndHeight[2 * i + 1]))
                        .toList()));
    }

    private static Csg randomPart(int kind, Random random) {
        double a = 4 + random.nextInt(4);
        double b = 8 + random.nextInt(5);
        return switch (kind) {
            case 0 ->
                block().plus(upright(15, 20, 10, 20 + b, a + 2))
                        .minus(upright(15, 20, -1, 40, a - 1))
                        .minus(upright(45, 20, 18, 21, a + 1))
                        .minus(upright(45, 20, -1, 21, a - 1));
            case 1 ->
                Csg.box(Vec3.ZERO, new Vec3(70, 2 * b + 10, a + 3))
                        .plus(Csg.box(Vec3.ZERO, new Vec3(b, 2 * b + 10, 35)))
                        .plus(Csg.cylinder(new Vec3(0, b + 5, 35), new Vec3(b, b + 5, 35), b + 5))
                        .minus(Csg.cylinder(new Vec3(-1, b + 5, 35), new Vec3(20, b + 5, 35), a))
                        .minus(upright(52, b + 5, -1, 20, a));
            case 2 ->
                turned(a, 0, 40, 0, 40, b, 16, b, 13, b + 14, a, b + 14)
                        .minus(upright(30, 0, -1, 20, 3))
                        .minus(upright(0, -30, -1, 20, 3));
            default ->
                turned(0, 0, b + 6, 0, b + 6, 20, b, 20, b, 48, b - 2, 50, 0, 50)
                        .minus(Csg.cylinder(new Vec3(0, -30, 34), new Vec3(0, 30, 34), a / 2));
        };
    }

    private Brep draw(Csg part, Vec3 eye, boolean tangents, boolean chords) {
        Brep solid = part.solid(1e-3, Deadline.of(Options.DEFAULT)).orElseThrow();
        for (Trace trace : BrepView.traces(solid, BrepView.facing(eye), eye, false, tangents)) {
            List<Vec2> points = Polylines.of(trace, 0.1);
            if (trace.kind() == EdgeKind.LINE || (chords && trace.conic() != null)) {
                IntStream.range(1, points.size())
                        .forEach(i -> lines.add(Line.of(points.get(i - 1), points.get(i), Style.SOLID)));
            } else {
                curves.add(new Curve(points, "", Style.SOLID, trace.conic()));
            }
        }
        return solid;
    }

    private Message convert(Options options) {
        Message drawn = Message.of(
                Job.of("part", options.toBuilder().timeLimit(120.0).build()),
                new Drawing(lines, false, 1, curves, List.of(), labels));
        return new FacesStage().process(new TidyStage().process(drawn));
    }

    private Model assertReads(Brep part, double scale) {
        Message result = convert(Options.DEFAULT);
        assertThat(result.body()).isInstanceOf(Loops.class);
        Model model = result.body(Loops.class).proposals().get(0);
        MassProperties truth = BrepMeasures.of(part);
        assertThat(model.faces()).hasSameSizeAs(part.faces());
        assertThat(BrepMeasures.of(model).volume() / truth.volume()).isCloseTo(Math.pow(scale, 3), within(1e-3));
        assertThat(BrepMeasures.of(model).area() / truth.area()).isCloseTo(scale * scale, within(1e-3));
        return model;
    }

    private static List<String> codes(Model model) {
        return model.review().stream().map(Review::code).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void randomPartsComeBack(int seed) {
        Random random = new Random(7919L * seed);
        Vec3 eye = EYE.plus(new Vec3(random.nextDouble(), random.nextDouble(), random.nextDouble()).times(0.15))
                .unit();
        assertReads(draw(randomPart(seed % 4, random), eye, random.nextBoolean(), random.nextBoolean()), 1);
    }

    @Test
    void aHoleWhoseEndIsNotSeenGoesThroughAndSaysSo() {
        Model model = assertReads(draw(block().minus(upright(30, 20, -1, 21, 4)), EYE, true, false), 1);
        assertThat(codes(model)).containsExactly("BACK_INFERRED", "HOLE_DEPTH_INFERRED");
        assertThat(model.faces()).filteredOn(Face::inferred).hasSize(3);
    }

    @Test
    void aFloorInSightMakesABlindHole() {
        Model model = assertReads(draw(block().minus(upright(30, 20, 16, 21, 9)), EYE, true, false), 1);
        assertThat(codes(model)).containsExactly("BACK_INFERRED");
    }

    @Test
    void aFlatMayBeAsDeepAsAChamfer() {
        Csg shaft =
                turned(0, 0, 15, 0, 15, 38, 13, 40, 0, 40).minus(Csg.box(new Vec3(13, -20, 10), new Vec3(20, 20, 30)));
        assertReads(draw(shaft, EYE, true, false), 1);
    }

    @Test
    void aLeaderWithADiameterSetsTheScale() {
        Brep part = draw(block().minus(upright(30, 20, -1, 21, 4)), EYE, true, false);
        Vec2 rim = BrepView.facing(EYE).apply(new Vec3(30, 24, 20));
        lines.add(Line.of(rim, rim.plus(new Vec2(20, 30)), Style.SOLID));
        labels.add(new Drawing.Label(rim.plus(new Vec2(21, 31)), 2.5, "Ø16", 0));
        assertReads(part, 2);
    }

    @Test
    void drawnOnlyForbidsTheBack() {
        draw(block().minus(upright(30, 20, -1, 21, 4)), EYE, true, false);
        assertThat(convert(Options.builder().drawnOnly(true).build())
                        .body(Rejection.class)
                        .problems()
                        .get(0)
                        .code())
                .isEqualTo("HIDDEN_LINES_MISSING");
    }

    @Test
    void aCurveThatNoSolidExplainsIsRejectedAtItsPlace() {
        draw(block().minus(upright(15, 20, -1, 21, 4)), EYE, true, false);
        List<Vec2> wave = IntStream.range(0, 30)
                .mapToObj(i -> BrepView.facing(EYE).apply(new Vec3(35 + 0.5 * i, 20 + 3 * Math.sin(i / 3.0), 20)))
                .toList();
        curves.add(new Curve(wave, "", Style.SOLID, null));
        List<Double> at = requireNonNull(
                convert(Options.DEFAULT).body(Rejection.class).problems().get(0).at());
        assertThat(wave).anyMatch(p -> p.distance(new Vec2(at.get(0), at.get(1))) < 1);
    }
}
