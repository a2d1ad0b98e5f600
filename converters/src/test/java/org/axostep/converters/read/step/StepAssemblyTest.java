package org.axostep.converters.read.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.write.step.StepWriter;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class StepAssemblyTest {
    private static final List<Vec3> UPRIGHT = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
    private static final List<Vec3> TURNED = List.of(new Vec3(0, -1, 0), new Vec3(1, 0, 0), new Vec3(0, 0, 1));
    private static final String TUBE = StepFiles.written(SeamlessParts.tube().brep());

    /** One component, 7 mm up, whose shape is in the file that instance 31 names. */
    private static final String REFERRING = """
            ISO-10303-21; HEADER; ENDSEC; DATA;
            #1=CARTESIAN_POINT('',(0.,0.,0.)); #2=CARTESIAN_POINT('',(0.,0.,7.));
            #3=AXIS2_PLACEMENT_3D('',#1,$,$); #4=AXIS2_PLACEMENT_3D('',#2,$,$);
            #5=SHAPE_REPRESENTATION('',(#4),$); #6=SHAPE_REPRESENTATION('',(#3),$); #7=ITEM_DEFINED_TRANSFORMATION('','',#3,#4);
            #8=(REPRESENTATION_RELATIONSHIP('','',#6,#5)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#7)SHAPE_REPRESENTATION_RELATIONSHIP());
            #10=PRODUCT('7','Buchse \\X\\E4','',()); #11=PRODUCT_DEFINITION_FORMATION('','',#10); #12=PRODUCT_DEFINITION('','',#11,$);
            #13=PRODUCT_DEFINITION_SHAPE('','',#12); #14=SHAPE_DEFINITION_REPRESENTATION(#13,#6); #15=PRODUCT_DEFINITION('','',$,$);
            #20=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','NAUO1','',#15,#12,$); #21=PRODUCT_DEFINITION_SHAPE('','',#20);
            #22=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#8,#21);
            #30=DOCUMENT_FILE('1','',$,$,'',$); #31=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('C:\\\\cad\\\\tube.stp',$,$,(#30));
            #32=APPLIED_DOCUMENT_REFERENCE(#30,'',(#12));
            ENDSEC;
            END-ISO-10303-21;
            """;

    private static final String TESSELLATED = """
            ISO-10303-21; HEADER; ENDSEC; DATA;
            #1=COORDINATES_LIST('',4,((0.,0.,0.),(1.,0.,0.),(0.,2.,0.),(0.,0.,3.)));
            #2=TRIANGULATED_FACE('',#1,3,(),$,(4,1,2),((1,2,3)));
            #3=COMPLEX_TRIANGULATED_FACE('',#1,4,(),$,(),((1,3,2,4)),((1,4,3)));
            #4=TESSELLATED_SOLID('',(#2,#3),$); #5=TESSELLATED_SHAPE_REPRESENTATION('',(#4),$);
            ENDSEC;
            END-ISO-10303-21;
            """;

    @Test
    void anAssemblyKeepsItsNamesShapesAndPlaces() {
        Assembly given = new Assembly(
                0,
                List.of(
                        new Assembly.Placed("軸 it's", 0, "tube", TURNED, new Vec3(1, 2, 3)),
                        new Assembly.Placed("second", 0, "tube", UPRIGHT, new Vec3(5, 2, 3))));
        Result result =
                convert(Source.of("a.step", assembly(given, SeamlessParts.tube().brep())));
        assertThat(result.report().clashes())
                .singleElement()
                .extracting(Clash::a, Clash::b, Clash::state)
                .containsExactly("軸 it's", "second", Clash.State.INTERFERING);
        Solids again = StepFiles.read("a.step", result.files().get(0).content()).body(Solids.class);
        assertThat(again.models()).hasSize(1);
        Assembly.Placed first = again.assembly().parts().get(0);
        assertThat(first.shapeName()).isEqualTo("tube");
        assertThat(first.apply(new Vec3(1, 0, 0)).distance(new Vec3(1, 3, 3))).isLessThan(1e-12);
    }

    @Test
    void aFlatPartInsideAnotherIsNoVoidAndStaysVersionOne() {
        Assembly given = new Assembly(
                0,
                List.of(
                        new Assembly.Placed("outer", 0, "a", UPRIGHT, Vec3.ZERO),
                        new Assembly.Placed("inner", 1, "b", UPRIGHT, new Vec3(2, 2, 2))));
        Blob file = assembly(given, cube(10), cube(2));
        assertThat(StepFiles.read("a.step", file).version()).isEqualTo(1);
        Report report = convert(Source.of("a.step", file)).report();
        assertThat(report.solutions().get(0).volume()).isCloseTo(1008, within(1e-9));
        assertThat(report.clashes()).extracting(Clash::state).containsExactly(Clash.State.INTERFERING);
    }

    @Test
    void theBodiesOfOnePartAreCheckedOnlyWithAClearance() {
        Source file = Source.of(
                "a.step",
                Blob.ofText(StepFiles.written(
                        Brep.joined(List.of(cube(10), SeamlessParts.ball().brep())))));
        assertThat(StepFiles.read(file, Options.DEFAULT).body(Solids.class).assembly())
                .isNull();
        assertThat(StepFiles.read(file, Options.builder().clearance(0.0).build())
                        .body(Solids.class)
                        .assembly()
                        .parts())
                .hasSize(2);
    }

    @Test
    void aRoundedBoxFarFromTheOriginKeepsItsFacesAndItsPlace() {
        Affine far = Affine.IDENTITY.moved(new Vec3(5e8, 4e9, 0)).rotated(new Vec3(1, 2, 3), 1);
        Model box = BrepModels.write(cube(40));
        List<Vec3> printed = far.apply(box.points()).stream()
                .map(p -> new Vec3(
                        Math.rint(p.x() * 1e3) / 1e3, Math.rint(p.y() * 1e3) / 1e3, Math.rint(p.z() * 1e3) / 1e3))
                .toList();
        Blob file = StepWriter.part(
                Job.of("a", Options.DEFAULT), "a.step", "", box.with(printed, box.faces(), box.solids()));
        Report.Solution solution =
                convert(Source.of("a.step", file)).report().solutions().get(0);
        assertThat(solution.faces()).isEqualTo(6);
        assertThat(solution.centroid().distance(far.apply(new Vec3(20, 20, 20))))
                .isLessThan(0.01);
    }

    @Test
    void aPartInAnotherFileIsFoundBesideItOrNamedAsMissing() {
        Blob file = Blob.ofText(REFERRING);
        assertThat(StepReader.partFiles("sub/a.step", file)).containsExactly("sub/tube.stp");
        Solids solids = StepFiles.read(
                        new Source("a.step", file, Map.of("tube.stp", Blob.ofText(TUBE))), Options.DEFAULT)
                .body(Solids.class);
        assertThat(solids.assembly().parts())
                .singleElement()
                .extracting(Assembly.Placed::name, Assembly.Placed::translation)
                .containsExactly("Buchse ä", new Vec3(0, 0, 7));
        StepFiles.assertRefused(REFERRING, "MISSING_PART", "tube.stp");
        assertThatThrownBy(() -> StepFiles.read(new Source("a.step", file, Map.of("tube.stp", file)), Options.DEFAULT))
                .hasMessageContaining("contains itself");
    }

    @Test
    void aCurvedPartStaysExactBesideAMesh() {
        Blob list = Blob.ofText("{\"parts\": [{\"file\": \"tube.p21\"}, {\"file\": \"tip.stp\"}]}");
        Result result = convert(new Source(
                "a.assembly.json", list, Map.of("tube.p21", Blob.ofText(TUBE), "tip.stp", Blob.ofText(TESSELLATED))));
        assertThat(result.report().solutions().get(0).volume())
                .isCloseTo(SeamlessParts.tube().volume() + 1, within(1e-6));
        assertThat(result.report().clashes()).isEmpty();
    }

    @Test
    void trianglesStripsAndFansMakeASolid() {
        assertThat(convert(Source.of("a.stp", Blob.ofText(TESSELLATED)))
                        .report()
                        .solutions()
                        .get(0)
                        .volume())
                .isCloseTo(1, within(1e-9));
        StepFiles.assertRefused(TESSELLATED.replace("(4,1,2)", "(5,1,2)"), "MALFORMED_FILE", "not in its list");
    }

    @Test
    void aCompressedFileIsReadInEitherFormAndWithinTheLimit() throws IOException {
        byte[] text = TUBE.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            out.putNextEntry(new ZipEntry("tube.stp"));
            out.write(text);
        }
        for (byte[] packed : List.of(zip.toByteArray(), gzip(text))) {
            assertThat(StepFiles.read("a.stpZ", Blob.of(packed)).body())
                    .isEqualTo(StepFiles.read(TUBE).body());
            assertThatThrownBy(() -> StepFiles.read("a.stpz", Blob.of(Arrays.copyOf(packed, 300))))
                    .hasMessageContaining("cut off");
        }
        Blob bomb = Blob.of(gzip(new byte[StepFile.MAX_BYTES + 1]));
        assertThatThrownBy(() -> StepFiles.read("a.stpz", bomb)).hasMessageContaining("limit");
    }

    @Test
    void everyEscapeIsDecoded() {
        assertThat(Escapes.decode(
                        "\\X2\\00C4\r\n8EF8\\X0\\ \\X4\\0001F529\\X0\\ \\X\\E9 \\S\\d \\PE\\\\S\\d '' \\\\ C:\\new"))
                .isEqualTo("Ä軸 🔩 é ä ф ' \\ C:\\new");
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static Brep cube(double size) {
        return Csg.box(Vec3.ZERO, new Vec3(size, size, size))
                .solid(1e-4, Deadline.of(Options.DEFAULT))
                .orElseThrow();
    }

    private static Blob assembly(Assembly assembly, Brep... shapes) {
        return StepWriter.assembly(
                Job.of("a", Options.DEFAULT),
                "a.step",
                Stream.of(shapes).map(BrepModels::write).toList(),
                assembly);
    }

    private static Result convert(Source source) {
        Result result = Pipeline.with().convert(Job.of("a", Options.DEFAULT), source);
        assertThat(result.report().problems()).isEmpty();
        return result;
    }

    @Test
    void aPrismOfTwelveSidesStaysOneBesideAMeshAndInAFixedChainOfStages() {
        Profile outline = Profile.polygon(IntStream.range(0, 12)
                .mapToObj(i -> new Vec2(30 + 5 * Math.cos(i * Math.PI / 6), 5 * Math.sin(i * Math.PI / 6)))
                .toList());
        String prism = StepFiles.written(Csg.extruded(Affine.IDENTITY, outline, 0, 10)
                .solid(1e-4, Deadline.of(Options.DEFAULT))
                .orElseThrow());
        Blob list = Blob.ofText("{\"parts\": [{\"file\": \"a.stp\"}, {\"file\": \"b.stp\"}]}");
        Result result = convert(new Source(
                "a.assembly.json", list, Map.of("a.stp", Blob.ofText(prism), "b.stp", Blob.ofText(TESSELLATED))));
        assertThat(result.report().solutions().get(0).volume()).isCloseTo(751, within(1e-6));
        Message read = StepFiles.read(prism);
        assertThat(Pipeline.with()
                        .stage("orient")
                        .process(Pipeline.with().stage("surface").process(read)))
                .isEqualTo(read);
    }
}
