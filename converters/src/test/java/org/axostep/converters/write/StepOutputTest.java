package org.axostep.converters.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.axostep.converters.kernel.brep.polyhedron.Shells;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.write.text.TextBuffer;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Clashes;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Face;
import org.axostep.schemas.Format;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Part;
import org.axostep.schemas.Report;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class StepOutputTest {
    private static final Model BLOCK =
            PartBuilder.block(50.8, 25.4, 12.7).build().model();
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Y = new Vec3(0, 1, 0);
    private static final Vec3 Z = new Vec3(0, 0, 1);

    @Test
    void facesShareTheirEdgesAndCorners() {
        String step = Written.of(Options.DEFAULT, BLOCK).step();
        assertThat(count(step, "=ADVANCED_FACE\\(")).isEqualTo(6);
        assertThat(count(step, "=EDGE_CURVE\\(")).isEqualTo(12);
        assertThat(count(step, "=VERTEX_POINT\\(")).isEqualTo(8);
        assertThat(count(step, "=ORIENTED_EDGE\\(.*\\.F\\.")).isEqualTo(12);
        assertThat(step).contains("=MANIFOLD_SOLID_BREP(", "(50.8,25.4,12.7)", "'CONFIG_CONTROL_DESIGN'");
    }

    @Test
    void theReportMeasuresTheSolidAndComesLast() throws IOException {
        Written written = Written.of(
                Options.DEFAULT, PartBuilder.block(40, 30, 20).build().model());
        assertThat(written.names()).containsExactly("part.step", "part.report.json");
        assertThat(Json.read(written.file("part.report.json").bytes(), Report.class))
                .isEqualTo(written.report());
        assertThat(written.report().status()).isEqualTo(Report.Status.CONVERTED);
        assertThat(written.report().files()).containsExactly("part.step");
        Report.Solution solution = written.report().solutions().get(0);
        assertThat(solution.volume()).isCloseTo(24_000, within(1e-9));
        assertThat(solution.area()).isCloseTo(5200, within(1e-9));
        assertThat(solution.boundingBox().max()).isEqualTo(new Vec3(40, 30, 20));
    }

    @Test
    void alternativesAreRankedAndInferredFacesNamed() {
        List<Face> faces = new ArrayList<>(BLOCK.faces());
        faces.set(2, new Face(faces.get(2).kind(), faces.get(2).loops(), true));
        List<Model> models = new ArrayList<>(Collections.nCopies(
                9, new Model(BLOCK.points(), BLOCK.faces(), BLOCK.solids(), null, List.of("a boss"))));
        models.add(0, new Model(BLOCK.points(), faces, BLOCK.solids(), null, List.of("a pocket")));
        Written written = Written.of(Message.of(Job.of("part", Options.DEFAULT), new Solids(models, null))
                .with(new Solids(models, null), List.of("isometric")));
        assertThat(written.report().status()).isEqualTo(Report.Status.AMBIGUOUS);
        assertThat(written.names())
                .startsWith("part.step", "part.alt1.step")
                .endsWith("part.alt7.step", "part.report.json");
        assertThat(written.report().assumptions()).containsExactly("isometric", "a pocket");
        assertThat(written.report().solutions().get(0).inferredFaces()).containsExactly("face3");
        assertThat(written.step()).contains("ADVANCED_FACE('face3'");
    }

    @Test
    void inchesAreScaledAndNotJustLabelled() {
        Written written = Written.of(Options.builder().outputUnits(Unit.INCH).build(), BLOCK);
        assertThat(written.step()).contains("(2.,1.,0.5)", "CONVERSION_BASED_UNIT('INCH'", "LENGTH_MEASURE(25.4)");
        assertThat(written.report().solutions().get(0).boundingBox().max().x()).isEqualTo(50.8);
    }

    @Test
    void voidsAndSeveralBodiesComeBackInEveryFormAndUnit() {
        Assembly three = new Assembly(
                0, List.of(placed("a", 0, Vec3.ZERO), placed("b", 1, new Vec3(1, 1, 1)), placed("c", 1, X.times(90))));
        Model model = Shells.orient(
                Extras.placed(List.of(BLOCK, PartBuilder.block(2, 3, 4).build().model()), three), 1e-9);
        for (Unit unit : Unit.values()) {
            for (boolean faceted : List.of(false, true)) {
                Written written = Written.of(
                        Options.builder().outputUnits(unit).faceted(faceted).build(), model);
                assertThat(written.step())
                        .contains("BREP_WITH_VOIDS(")
                        .containsPattern("ORIENTED_CLOSED_SHELL\\(.*\\.F\\.");
                assertThat(count(written.step(), "POLY_LOOP")).isEqualTo(faceted ? 18 : 0);
                assertThat(count(written.step(), "FACETED_BREP\\(")).isEqualTo(faceted ? 2 : 0);
                assertThat(written.report().assumptions()).hasSize(faceted ? 1 : 0);
                Report.Solution again = written.again("part.step");
                assertThat(again.bodies()).isEqualTo(2);
                assertThat(again.volume()).isCloseTo(50.8 * 25.4 * 12.7, within(1e-6));
            }
        }
    }

    @Test
    void thePartsDataIsInItsEntities() {
        Part part = new Part(
                "A-100", "B", "Soporte ñ 'A'", "a\\b\n\uD83D\uDD29", "Ana", "Taller", "Approved", "top secret");
        Job job = new Job("1", "part", Options.builder().part(part).build(), 1_700_000_000, Map.of());
        assertThat(Written.of(Message.of(job, new Solids(List.of(BLOCK), null))).step())
                .contains(
                        "PRODUCT('A-100','Soporte \\X2\\00F1\\X0\\ ''A''','a\\\\b\\X2\\000A\\X0\\\\X4\\0001F529\\X0\\'",
                        "WITH_SPECIFIED_SOURCE('B'",
                        "PERSON('Ana','Ana'",
                        "ORGANIZATION($,'Taller'",
                        "APPROVAL_STATUS('approved')",
                        "SECURITY_CLASSIFICATION_LEVEL('top_secret')",
                        "'2023-11-14T22:13:20Z'",
                        "CALENDAR_DATE(2023,14,11)",
                        "LOCAL_TIME(22,13,20.,");
    }

    @Test
    void wordsThatAp203ForbidsAreRefused() {
        for (Part part : List.of(
                new Part(null, null, null, null, null, null, "maybe", null),
                new Part(null, null, null, "ñ".repeat(9000), null, null, null, null))) {
            Written written = Written.of(Options.builder().part(part).build(), BLOCK);
            assertThat(written.names()).containsExactly("part.problems.svg", "part.report.json");
            assertThat(written.report().problems().get(0).code()).isEqualTo("BAD_OPTIONS");
        }
    }

    @Test
    void theBytesAreTheSameInAnyLocale() {
        Model model = RandomParts.irregular(1).next().model();
        Options options = Options.builder().formats(List.of(Format.values())).build();
        Written usual = Written.of(options, model);
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Written.of(options, model)).isEqualTo(usual);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aRealHasAPointAndNoExponent() {
        TextBuffer text = new TextBuffer();
        for (double value : new double[] {2e-11, -1e-17, 9.999999999999998, -0.05, 1.0 / 3, 123456.5, 1e20}) {
            text.real(value).add(' ');
        }
        assertThat(text.finish().text())
                .isEqualTo("0.00000000002 0. 10. -0.05 0.33333333333333 123456.5 100000000000000000000. ");
    }

    @Test
    void aLargeFileComesBackWhole() {
        Written written =
                Written.of(Options.DEFAULT, RandomParts.irregular(1).plate(300).model());
        assertThat(written.step()).hasSizeGreaterThan(600_000);
        assertThat(written.again("part.step").genus()).isEqualTo(300);
    }

    @Test
    void anAssemblyStoresEachShapeOnceAndPlacesItsParts() {
        Assembly.Placed turned = new Assembly.Placed("right", 0, "part", List.of(Y.times(-1), X, Z), X.times(100));
        Clash clash = new Clash("left", "right", Clash.State.NEAR, 23.8, Vec3.ZERO);
        Assembly assembly = new Assembly(30, List.of(placed("left", 0, Vec3.ZERO), turned));
        Written written = Written.of(Options.DEFAULT, new Clashes(List.of(BLOCK), assembly, List.of(clash)));
        assertThat(written.report().clashes()).containsExactly(clash);
        assertThat(count(written.step(), "=MANIFOLD_SOLID_BREP")).isEqualTo(1);
        assertThat(written.step())
                .contains("OCCURRENCE('1','left'", "OCCURRENCE('2','right'", "PRODUCT('part',", "PRODUCT('part-2',");
        for (Report.Solution solution : List.of(written.report().solutions().get(0), written.again("part.step"))) {
            assertThat(solution.bodies()).isEqualTo(2);
            assertThat(solution.centroid().distance(new Vec3((25.4 + 87.3) / 2, (12.7 + 25.4) / 2, 6.35)))
                    .isLessThan(1e-9);
        }
    }

    @Test
    void anAssemblySaysThatItWasNotCut() {
        Clashes one = new Clashes(List.of(BLOCK), new Assembly(0, List.of(placed("a", 0, Vec3.ZERO))), List.of());
        Report report = Written.of(
                        Options.builder().sections(List.of(Cut.of(Z, Z))).build(), one)
                .report();
        assertThat(report.status()).isEqualTo(Report.Status.CONVERTED);
        assertThat(report.problems().get(0).message()).contains("not cut");
    }

    private static Assembly.Placed placed(String name, int shape, Vec3 at) {
        return new Assembly.Placed(name, shape, "part", List.of(X, Y, Z), at);
    }

    private static long count(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).results().count();
    }
}
