package org.axostep.converters.read.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.write.step.StepWriter;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Report;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvedStepReaderTest {
    /** A bar of radius 2 and height 5, whose wall is instance 40 and has a seam. */
    private static final String BAR = """
            ISO-10303-21; HEADER; ENDSEC; DATA;
            #1=CARTESIAN_POINT('',(0.,0.,0.)); #2=CARTESIAN_POINT('',(0.,0.,5.)); #3=CARTESIAN_POINT('',(2.,0.,0.));
            #4=CARTESIAN_POINT('',(2.,0.,5.)); #5=DIRECTION('',(0.,0.,1.)); #6=VECTOR('',#5,3.);
            #7=AXIS2_PLACEMENT_3D('',#1,$,$); #8=AXIS2_PLACEMENT_3D('',#2,$,$); #9=AXIS1_PLACEMENT('',#1,#5);
            #10=VERTEX_POINT('',#3); #11=VERTEX_POINT('',#4); #12=CIRCLE('',#7,2.); #13=CIRCLE('',#8,2.);
            #14=LINE('',#3,#6); #15=EDGE_CURVE('',#10,#10,#12,.F.); #16=EDGE_CURVE('',#11,#11,#13,.T.);
            #17=EDGE_CURVE('',#10,#11,#14,.T.); #18=ORIENTED_EDGE('',*,*,#15,.F.); #19=ORIENTED_EDGE('',*,*,#17,.T.);
            #20=ORIENTED_EDGE('',*,*,#16,.F.); #21=ORIENTED_EDGE('',*,*,#17,.F.); #22=EDGE_LOOP('',(#18,#19,#20,#21));
            #23=EDGE_LOOP('',(#18)); #24=EDGE_LOOP('',(#20)); #25=FACE_BOUND('',#22,.T.); #26=FACE_BOUND('',#23,.F.);
            #27=FACE_BOUND('',#24,.F.); #28=PLANE('',#7); #29=PLANE('',#8);
            #30=ADVANCED_FACE('\\X2\\58C1\\X0\\',(#25),#40,.T.); #31=ADVANCED_FACE('',(#26),#28,.F.);
            #32=ADVANCED_FACE('',(#27),#29,.T.); #33=CLOSED_SHELL('',(#30,#31,#32)); #34=MANIFOLD_SOLID_BREP('',#33);
            #40=WALL;
            #41=POLYLINE('',(#3,#4)); #42=CYLINDRICAL_SURFACE('',#7,1.5); #43=CARTESIAN_POINT('',(2.,4.,0.));
            #44=CARTESIAN_POINT('',(-2.,4.,0.)); #45=CARTESIAN_POINT('',(-2.,0.,0.)); #46=CARTESIAN_POINT('',(-2.,-4.,0.));
            #47=CARTESIAN_POINT('',(2.,-4.,0.)); #53=CARTESIAN_POINT('',(2.,4.,5.)); #54=CARTESIAN_POINT('',(-2.,4.,5.));
            #55=CARTESIAN_POINT('',(-2.,0.,5.)); #56=CARTESIAN_POINT('',(-2.,-4.,5.)); #57=CARTESIAN_POINT('',(2.,-4.,5.));
            ENDSEC;
            END-ISO-10303-21;
            """;

    /** The wall as each kind of surface. The last spline comes round in v and faces inwards. */
    static List<String> walls() {
        return List.of(
                "CYLINDRICAL_SURFACE('',#7,2.)",
                "SURFACE_OF_LINEAR_EXTRUSION('',#12,#6)",
                "SURFACE_OF_REVOLUTION('',#14,#9)",
                "SURFACE_OF_REVOLUTION('',#41,#9)",
                "OFFSET_SURFACE('',#42,0.5,.F.)",
                "(B_SPLINE_SURFACE(3,1,((#3,#4),(#43,#53),(#44,#54),(#45,#55),(#46,#56),(#47,#57),(#3,#4)),.U.,.T.,.F.,.F.)BEZIER_SURFACE()"
                        + "RATIONAL_B_SPLINE_SURFACE(((3.,3.),(1.,1.),(1.,1.),(3.,3.),(1.,1.),(1.,1.),(3.,3.))))",
                "(B_SPLINE_SURFACE(1,3,((#3,#43,#44,#45,#46,#47,#3),(#4,#53,#54,#55,#56,#57,#4)),.U.,.F.,.T.,.F.)"
                        + "B_SPLINE_SURFACE_WITH_KNOTS((2,2),(4,3,4),(0.,1.),(1.,2.,4.),.U.)"
                        + "RATIONAL_B_SPLINE_SURFACE(((3.,1.,1.,3.,1.,1.,3.),(3.,1.,1.,3.,1.,1.,3.))))");
    }

    static List<SeamlessParts.Known> parts() {
        return SeamlessParts.all();
    }

    @ParameterizedTest
    @MethodSource("parts")
    void whatIsWrittenInInchesIsReadBackWhole(SeamlessParts.Known part) {
        Job job = Job.of("part", Options.builder().outputUnits(Unit.INCH).build());
        Message read = StepFiles.read("part.stp", StepWriter.part(job, "part.stp", "", BrepModels.write(part.brep())));
        Model model = read.body(Solids.class).models().get(0);
        assertThat(model.faces()).hasSameSizeAs(part.brep().faces());
        assertThat(BrepMeasures.of(model).volume() / part.volume()).isCloseTo(1, within(1e-7));
        assertThat(BrepMeasures.of(model).genus()).isEqualTo(part.genus());
    }

    @ParameterizedTest
    @MethodSource("walls")
    void everyKindOfSurfaceIsMeasuredAndWrittenUnchanged(String wall) {
        Model first = model(BAR.replace("WALL", wall));
        Model again = model(StepFiles.written(BrepModels.read(first)));
        for (Model model : List.of(first, again)) {
            MassProperties mass = BrepMeasures.of(model);
            assertThat(mass.volume()).isCloseTo(20 * Math.PI, within(1e-4));
            assertThat(mass.area()).isCloseTo(28 * Math.PI, within(1e-4));
            assertThat(mass.max().distance(new Vec3(2, 2, 5))).isLessThan(1e-4);
        }
        assertThat(again.faces().get(0).kind()).isEqualTo(first.faces().get(0).kind());
    }

    @Test
    void aBallMayBeARevolvedCircle() {
        String file = StepFiles.written(SeamlessParts.cutBall().brep())
                .replaceFirst("SPHERICAL_SURFACE.*", "SURFACE_OF_REVOLUTION('',#901,#902);");
        Model ball = model(StepFiles.plus(file, """
                #901=CIRCLE('',#903,5.); #902=AXIS1_PLACEMENT('',#904,$); #903=AXIS2_PLACEMENT_3D('',#904,#905,$);
                #904=CARTESIAN_POINT('',(0.,0.,0.)); #905=DIRECTION('',(0.,-1.,0.));
                """));
        assertThat(BrepMeasures.of(ball).volume())
                .isCloseTo(SeamlessParts.cutBall().volume(), within(1e-4));
        assertThat(BrepMeasures.of(ball).min().z()).isCloseTo(-5, within(1e-6));
    }

    /** A barrel: most of a torus's inner sheet, whose sense programs write either way. */
    @ParameterizedTest
    @ValueSource(strings = {"TOROIDAL_SURFACE('',#900,-1.,%s)", "DEGENERATE_TOROIDAL_SURFACE('',#900,1.,%s,.F.)"})
    void theInnerSheetOfATorusIsTheOneOnWhichTheEdgesLie(String wall) {
        double radius = Math.hypot(3, 2.5);
        String barrel = StepFiles.plus(BAR.replace("WALL", wall.replace("%s", "" + radius)), """
                #900=AXIS2_PLACEMENT_3D('',#901,$,$); #901=CARTESIAN_POINT('',(0.,0.,2.5));
                #902=FACE_BOUND('',#23,.T.); #903=FACE_BOUND('',#24,.T.);
                """)
                .replace("(#25)", "(#902,#903)");
        double volume =
                Math.PI * (5 * (radius * radius + 1) - 31.25 / 3 - 15 - 2 * radius * radius * Math.asin(2.5 / radius));
        for (String sense : List.of("#40,.T.", "#40,.F.")) {
            assertThat(BrepMeasures.of(model(barrel.replace("#40,.T.", sense))).volume())
                    .isCloseTo(volume, within(1e-4));
        }
    }

    @Test
    void aConeMayBeInDegrees() {
        String file = StepFiles.written(SeamlessParts.drilled().brep())
                .replaceFirst("(CONICAL_SURFACE.*,).*", "$153.130102354156);")
                .replace(
                        "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
                        "(CONVERSION_BASED_UNIT('DEGREE',#901)NAMED_UNIT(*)PLANE_ANGLE_UNIT())");
        Model model = model(StepFiles.plus(
                file,
                "#901=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745),#902); #902=SI_UNIT(*,$,.RADIAN.);"));
        assertThat(BrepMeasures.of(model).volume())
                .isCloseTo(SeamlessParts.drilled().volume(), within(1e-6));
    }

    @Test
    void aSmallGapIsKeptAsTheToleranceAndAWideOneIsRefused() {
        Model model = model(BAR.replace("WALL", "CYLINDRICAL_SURFACE('',#7,2.004)"));
        assertThat(model.tolerance()).isCloseTo(0.004, within(1e-9));
        assertThat(model.faces().get(0).surface().sizes()).containsExactly(2.004);
        StepFiles.assertRefused(
                BAR.replace("WALL", "CYLINDRICAL_SURFACE('',#7,2.5)"),
                "MALFORMED_FILE",
                "#30 '\u58C1' has an edge off its surface, by 0.5 mm");
    }

    @Test
    void whatIsNoSolidOrCannotBeWrittenIsRefusedByName() {
        String bar = BAR.replace("WALL", walls().get(0));
        StepFiles.assertRefused(bar.replace("#30,#31,#32", "#30,#31"), "OPEN_SHELL", "one side only");
        StepFiles.assertRefused(
                bar.replace("LINE('',#3,#6)", "OFFSET_CURVE_3D('',#41,1.,.F.,#5)"), "CURVED_EDGE", "OFFSET_CURVE_3D");
        StepFiles.assertRefused(BAR.replace("WALL", "SURFACE_REPLICA('',#42,$)"), "CURVED_FACE", "SURFACE_REPLICA");
    }

    @Test
    void damageGivesAResultOrARefusalAndNothingElse() {
        Random random = new Random(7);
        List<String> values = List.of(
                "0.", "-1.", "1.E11", "1.E-13", "1.E300", "3", "$", "()", ".T.", ".F.", "#3", "#7", "#12", "#17", "#22",
                "#40", "#41");
        Pattern value = Pattern.compile("(?<=[(,])(#\\d+|-?\\d+\\.?\\d*|\\.[TF]\\.)");
        int rounds = Integer.getInteger("rounds", 600);
        int refused = 0;
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < rounds; i++) {
            String file = BAR.replace("WALL", walls().get(i % walls().size()));
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                List<MatchResult> places = value.matcher(file).results().toList();
                MatchResult place = places.get(random.nextInt(places.size()));
                file = file.substring(0, place.start())
                        + values.get(random.nextInt(values.size()))
                        + file.substring(place.end());
            }
            try {
                Report report = Pipeline.with()
                        .convert(Job.of("part", Options.DEFAULT), Source.of("part.step", Blob.ofText(file)))
                        .report();
                if (report.problems().stream()
                                .anyMatch(problem -> problem.code().equals("BAD_MESSAGE"))
                        || report.solutions().stream().anyMatch(solution -> !(solution.volume() > 0))) {
                    faults.add("round " + i + ": " + report.problems());
                }
                refused += report.solutions().isEmpty() ? 1 : 0;
            } catch (RuntimeException e) {
                faults.add("round " + i + ": " + e
                        + Arrays.stream(e.getStackTrace()).limit(4).toList());
            }
        }
        assertThat(faults).isEmpty();
        assertThat(refused).isBetween(rounds / 4, rounds - 1);
    }

    private static Model model(String file) {
        return StepFiles.read(file).body(Solids.class).models().get(0);
    }
}
