package org.axostep.converters.read.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Source;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class StepReaderTest {
    /** A tetrahedron with legs of 1, 2 and 3 mm, each face in another form. */
    private static final String SOLID = """
            ISO-10303-21;
            HEADER; FILE_NAME('it''s; #1=odd'); FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC;
            DATA; /* #2=NOTHING(); it's a comment */
            #1=CARTESIAN_POINT('',(0.,0.,0.)); #2=CARTESIAN_POINT('',(1.,0.,0.));
            #3=CARTESIAN_POINT('',(0.,2.E0,0.)); #4 = CARTESIAN_POINT ( 'NONE', ( 0, 0, +30.E-01 ) ) ;
            #5=DIRECTION('',(0.,0.,1.)); #6=DIRECTION('',(0.,1.,0.));
            #7=AXIS2_PLACEMENT_3D('',#1,$,$); #8=PLANE('',#7);
            #11=VERTEX_POINT('',#1); #12=VERTEX_POINT('',#2); #13=VERTEX_POINT('',#3);
            #14=LINE('',#1,#15); #15=VECTOR('',#6,1.);
            #16=B_SPLINE_CURVE_WITH_KNOTS('',1,(#2,#3),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),.UNSPECIFIED.);
            #17=SURFACE_CURVE('',#16,(#8),.CURVE_3D.); #18=POLYLINE('',(#1,#2));
            #21=EDGE_CURVE('',#11,#12,#18,.T.); #22=EDGE_CURVE('rim',#12,#13,#17,.T.); #23=EDGE_CURVE('',#11,#13,#14,.T.);
            #24=ORIENTED_EDGE('',*,*,#21,.T.); #25=ORIENTED_EDGE('',*,*,#22,.T.); #26=ORIENTED_EDGE('',*,*,#23,.F.);
            #30=EDGE_LOOP('',(#24,#25,#26)); #31=FACE_BOUND('',#30,.F.); #32=ADVANCED_FACE('floor',(#31),#8,.F.);
            #33=POLY_LOOP('',(#1,#2,#4)); #34=FACE_OUTER_BOUND('',#33,.T.); #35=FACE('',(#34));
            #36=POLY_LOOP('',(#1,#3,#4)); #37=FACE_BOUND('',#36,.T.); #38=FACE('',(#37)); #39=ORIENTED_FACE('',*,#38,.F.);
            #40=POLY_LOOP('',(#2,#3,#4)); #41=FACE_BOUND('',#40,.T.); #42=FACE_SURFACE('slope',(#41),#43,.T.);
            #43=(BOUNDED_SURFACE()B_SPLINE_SURFACE(1,1,((#2,#3),(#4,#4)),.UNSPECIFIED.,.F.,.F.,.F.)
              BEZIER_SURFACE()RATIONAL_B_SPLINE_SURFACE(((1.,1.),(1.,1.)))REPRESENTATION_ITEM('')SURFACE());
            #50=CLOSED_SHELL('',(#32,#35,#39,#42)); #51=MANIFOLD_SOLID_BREP('',#50);
            #60=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
            #61=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#60))REPRESENTATION_CONTEXT('',''));
            #62=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#7,#51),#61);
            ENDSEC;
            END-ISO-10303-21;
            """;

    /** An assembly in centimetres, with a place at x = 1 cm that is turned a quarter about Z. */
    private static final String ASSEMBLY = """
            #70=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));
            #71=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#70))REPRESENTATION_CONTEXT('',''));
            #72=AXIS2_PLACEMENT_3D('',#2,#5,#6);
            """;

    private static final Bounds PLACED = new Bounds(new Vec3(8, 0, 0), new Vec3(10, 1, 3));

    private final List<String> assumptions = new ArrayList<>();

    @Test
    void everyFormOfFlatFaceAndStraightEdgeIsRead() {
        Mesh.Shape shape = read(SOLID);
        assertThat(shape.points()).hasSize(4);
        assertThat(MassProperties.of(Model.of(shape.points(), shape.faces())).volume())
                .isCloseTo(1, within(1e-12));
        assertThat(assumptions).isEmpty();
    }

    @Test
    void howTheFileWasSavedMakesNoDifference() {
        Mesh.Shape clean = read(SOLID);
        int body = SOLID.indexOf("#1=CART");
        String wrapped = SOLID.substring(0, body) + SOLID.substring(body).replaceAll("(.{7})", "$1\r\n");
        assertThat(read(wrapped)).isEqualTo(clean);
        assertThat(read(SOLID.substring(0, body) + SOLID.substring(body).toLowerCase(Locale.ROOT)))
                .isEqualTo(clean);
        assertThat(read(SOLID.getBytes(StandardCharsets.UTF_16), Options.DEFAULT))
                .isEqualTo(clean);
    }

    @Test
    void unitsComeFromTheJobOrTheFileOrAreAssumed() {
        assertThat(box(read(SOLID.replace(".MILLI.", "$"))).max().x()).isEqualTo(1000);
        String inches = plus(
                "#63=(CONVERSION_BASED_UNIT('INCH',#64)LENGTH_UNIT()NAMED_UNIT(*)); #64=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#60);");
        assertThat(box(read(inches.replace("((#60))", "((#63))"))).max().x()).isEqualTo(25.4);
        Options metres = Options.builder().units(Unit.M).build();
        assertThat(box(read(SOLID.getBytes(StandardCharsets.UTF_8), metres))
                        .max()
                        .x())
                .isEqualTo(1000);
        assertThat(box(read(SOLID.replaceAll("#62=.*", ""))).max().x()).isEqualTo(1);
        assertThat(assumptions)
                .containsExactly(
                        "lengths are in m, as the job says", "the STEP file states no length unit: millimetres");
    }

    @Test
    void aMappedItemIsPlacedInItsParentsUnit() {
        String mapped =
                "#73=REPRESENTATION_MAP(#7,#62); #74=MAPPED_ITEM('',#73,#72); #75=SHAPE_REPRESENTATION('',(#74),#71);";
        assertThat(box(read(plus(ASSEMBLY + mapped)))).isEqualTo(PLACED);
    }

    @Test
    void aComponentIsPlacedWhicheverWayRoundItIsRelated() {
        String related = plus(ASSEMBLY + """
                #73=SHAPE_REPRESENTATION('whole',(#72),#71); #74=SHAPE_REPRESENTATION('part',(#7),#61);
                #75=SHAPE_REPRESENTATION_RELATIONSHIP('','',#74,#62); #76=ITEM_DEFINED_TRANSFORMATION('','',#7,#72);
                #77=(REPRESENTATION_RELATIONSHIP('','',#74,#73)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#76)
                  SHAPE_REPRESENTATION_RELATIONSHIP());
                #80=PRODUCT_DEFINITION('whole','',$,$); #81=PRODUCT_DEFINITION('part','',$,$);
                #82=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#80,#81,$); #83=PRODUCT_DEFINITION_SHAPE('','',#82);
                #84=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#77,#83);
                #85=PRODUCT_DEFINITION_SHAPE('','',#80); #86=SHAPE_DEFINITION_REPRESENTATION(#85,#73);
                """);
        String reversed = related.replace("#74,#73", "#73,#74");
        for (String file : List.of(related, reversed, reversed.replace("#7,#72", "#72,#7"))) {
            assertThat(box(read(file))).isEqualTo(PLACED);
        }
    }

    @Test
    void aSolidListedAgainIsReadOnceAndAMissingPartIsReported() {
        String file = plus(ASSEMBLY + """
                #59=SHAPE_REPRESENTATION('its name',(#51),#61); #73=REPRESENTATION_MAP(#7,#62);
                #74=MAPPED_ITEM('',#73,#72); #75=SHAPE_REPRESENTATION('',(#74,#78),#71);
                #76=SHAPE_REPRESENTATION('elsewhere',(#7),#61); #77=REPRESENTATION_MAP(#7,#76); #78=MAPPED_ITEM('',#77,#7);
                """);
        assertThat(box(read(file))).isEqualTo(PLACED);
        assertThat(assumptions).singleElement().asString().contains("not in this file");
    }

    @Test
    void surfacesAreReadOnlyWhereThereIsNoSolid() {
        String both = plus("#70=SHELL_BASED_SURFACE_MODEL('',(#50));").replace("(#7,#51)", "(#51,#70)");
        assertThat(read(both).faces()).hasSize(4);
        assertThat(assumptions).containsExactly("set aside in the STEP file: SHELL_BASED_SURFACE_MODEL");
        assertThat(read(SOLID.replace("MANIFOLD_SOLID_BREP('',#50)", "SHELL_BASED_SURFACE_MODEL('',(#50))"))
                        .faces())
                .hasSize(4);
    }

    @Test
    void badFilesAreRefusedWithThePlace() {
        assertRefused(" \n", "EMPTY_INPUT", "empty");
        assertRefused("solid cube", "MALFORMED_FILE", "ISO-10303-21");
        assertRefused(SOLID.substring(0, SOLID.indexOf("#30=")), "TRUNCATED_FILE", "ends before");
        assertRefused(SOLID.replace("#14=", "#99="), "MALFORMED_FILE", "#23 on line 12 refers to #14");
        assertRefused(SOLID.replace("#15=", "#14="), "MALFORMED_FILE", "twice");
        assertRefused(SOLID.replace("2.E0", "2,5"), "MALFORMED_FILE", "#3 on line 5");
        assertRefused(SOLID.replace("#24,#25,#26", "#25,#24,#26"), "MALFORMED_FILE", "do not join");
        assertRefused(SOLID.replace("(#1,#2,#4)", "(#1,#2,#4,#3)"), "NON_PLANAR_FACE", "#35");
        assertRefused(SOLID.replace("MANIFOLD_SOLID_BREP", "CSG_SOLID"), "UNSUPPORTED_FORMAT", "CSG_SOLID");
        assertRefused(
                plus("#70=REPRESENTATION_MAP(#7,#62); #71=MAPPED_ITEM('',#70,#7);")
                        .replace("(#7,#51)", "(#71,#51)"),
                "MALFORMED_FILE",
                "contains itself");
    }

    @Test
    void limitsStopNestingAndExpansion() {
        assertRefused(SOLID.replace("(0.,0.,0.)", "(".repeat(99) + ")".repeat(99)), "LIMIT_EXCEEDED", "nested");
        StringBuilder doubling = new StringBuilder();
        for (int level = 1, below = 62; level <= 40; below = 100 * level++) {
            doubling.append(
                    "#A0=SHAPE_REPRESENTATION('',(#A1,#A1),#61); #A1=MAPPED_ITEM('',#A2,#7); #A2=REPRESENTATION_MAP(#7,#B);"
                            .replace("#A", "#" + 10 * level)
                            .replace("#B", "#" + below));
        }
        assertRefused(plus(doubling.toString()), "LIMIT_EXCEEDED", "limit");
    }

    @Test
    void damageGivesAShapeOrARefusalAndNothingElse() {
        Random random = new Random(1);
        String marks = "#(),;'$*.0123456789E=/";
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            char[] text = SOLID.toCharArray();
            text[random.nextInt(text.length)] = marks.charAt(random.nextInt(marks.length()));
            try {
                assertThat(read(new String(text)).faces()).isNotEmpty();
            } catch (Refusal expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(500);
    }

    private void assertRefused(String file, String code, String words) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(file));
        assertThat(refusal).as(words).hasMessageContaining(words);
        assertThat(refusal.problems().get(0).code()).isEqualTo(code);
    }

    private static String plus(String instances) {
        return SOLID.replace("ENDSEC;\nEND-", instances + "ENDSEC;\nEND-");
    }

    private static Bounds box(Mesh.Shape shape) {
        return Bounds.of(shape.points());
    }

    private Mesh.Shape read(String file) {
        return read(file.getBytes(StandardCharsets.UTF_8), Options.DEFAULT);
    }

    private Mesh.Shape read(byte[] file, Options options) {
        return StepReader.part(Source.of("part.step", Blob.of(file)), options, assumptions);
    }

    @Test
    void numbersAreReadAsTheLibraryReadsThem() {
        Random random = new Random(2);
        for (int i = 0; i < 2000; i++) {
            String text = String.format(
                    Locale.ROOT,
                    "%." + random.nextInt(20) + (i % 2 == 0 ? "E" : "f"),
                    random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15));
            double exact = Double.parseDouble(text);
            Object read = new Lexer(("A(" + text + ")").getBytes(StandardCharsets.UTF_8), 0)
                    .parts()
                    .get("A")
                    .get(0);
            assertThat((Double) read).as(text).isCloseTo(exact, within(2 * Math.ulp(exact)));
        }
    }
}
