package org.axostep.converters.read.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class ThreeMfTest {
    private static final String TETRAHEDRON = """
            <mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="2" z="0"/>
            <vertex x="0" y="0" z="3"/></vertices><triangles><triangle v1="0" v2="2" v3="1"/>
            <triangle v1="0" v2="1" v3="3"/><triangle v1="1" v2="2" v3="3"/><triangle v1="2" v2="0" v3="3"/>
            </triangles></mesh>""";
    private static final String OBJECT = "<object id='1'>" + TETRAHEDRON + "</object>";
    private static final String ITEM = "<item objectid='1'/>";

    private final List<String> assumptions = new ArrayList<>();

    private static String model(String attributes, String objects, String items) {
        return "<model xmlns='http://schemas.microsoft.com/3dmanufacturing/core/2015/02'"
                + " xmlns:p='http://schemas.microsoft.com/3dmanufacturing/production/2015/06' " + attributes
                + "><resources>" + objects + "</resources><build>" + items + "</build></model>";
    }

    private static byte[] zip(String... namesAndTexts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] file(String model) {
        return zip("3D/3dmodel.model", model);
    }

    private Mesh.Shape read(byte[] file) {
        return MeshReader.read("3mf", file, Options.DEFAULT, assumptions);
    }

    private void assertRefused(byte[] file, ProblemCode code, String words) {
        assertThatThrownBy(() -> read(file)).isInstanceOfSatisfying(Refusal.class, refusal -> {
            assertThat(refusal.problems().get(0).code()).isEqualTo(code.name());
            assertThat(refusal.problems().get(0).message()).contains(words);
        });
    }

    @Test
    void takesTheUnitFromTheFile() {
        assertThat(read(file(model("", OBJECT, ITEM))).points()).contains(new Vec3(0, 0, 3));
        assertThat(read(file(model("unit='inch'", OBJECT, ITEM))).points()).contains(new Vec3(0, 50.8, 0));
        assertThat(read(file(model("unit='micron'", OBJECT, ITEM))).points()).contains(new Vec3(0.001, 0, 0));
        assertRefused(file(model("unit='cubit'", OBJECT, ITEM)), ProblemCode.MALFORMED_FILE, "cubit");
    }

    @Test
    void placesComponentsAndThenTheirItem() {
        String pair = "<object id='2'><components><component objectid='1'/>"
                + "<component objectid='1' transform='1 0 0 0 1 0 0 0 1 10 0 0'/></components></object>";
        String turned = "<item objectid='2' transform='0 1 0 -1 0 0 0 0 1 0 0 5'/>";
        Mesh.Shape shape = read(file(model("", OBJECT + pair, turned)));
        assertThat(shape.faces()).hasSize(8);
        assertThat(shape.points()).contains(new Vec3(0, 11, 5), new Vec3(-2, 10, 5), new Vec3(0, 0, 8));
    }

    @Test
    void followsTheRelationshipAndPathsToOtherParts() {
        String relationships = "<Relationships><Relationship Target='/3D/My%20Part.model'"
                + " Type='http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/></Relationships>";
        String start = model("requiredextensions='p'", "", "<item objectid='1' p:path='/3D/Objects/a.model'/>");
        String other = model("unit='centimeter'", OBJECT, "");
        byte[] file = zip("_rels/.rels", relationships, "3d/my part.model", start, "3D/Objects/a.model", other);
        assertThat(read(file).points()).contains(new Vec3(0, 0, 30));
    }

    @Test
    void leavesOutSupportsAndWhatIsNotBuilt() {
        String others =
                "<object id='2' type='support'>" + TETRAHEDRON + "</object><object id='3'>" + TETRAHEDRON + "</object>";
        assertThat(read(file(model("", OBJECT + others, ITEM + "<item objectid='2'/>")))
                        .faces())
                .hasSize(4);
        assertThat(assumptions).anyMatch(note -> note.contains("support"));
    }

    @Test
    void namesWhatIsWrong() {
        byte[] whole = file(model("", OBJECT, ITEM));
        assertRefused(Arrays.copyOf(whole, whole.length - 30), ProblemCode.TRUNCATED_FILE, "cut off");
        assertRefused("solid".getBytes(StandardCharsets.UTF_8), ProblemCode.MALFORMED_FILE, "not a ZIP");
        assertRefused(zip("a.txt", "a"), ProblemCode.MALFORMED_FILE, "lacks its part");
        assertRefused(file(model("", OBJECT, "")), ProblemCode.EMPTY_INPUT, "build");
        assertRefused(file(model("", "", ITEM)), ProblemCode.MALFORMED_FILE, "does not define");
        assertRefused(
                file(model("", OBJECT.replace("v3=\"3", "v3=\"4"), ITEM)), ProblemCode.MALFORMED_FILE, "vertex 4");
        assertRefused(file(model("", OBJECT.replace("y=\"2", "y=\"two"), ITEM)), ProblemCode.MALFORMED_FILE, "two");
        assertRefused(
                file(model("xmlns:b='urn:beams' requiredextensions='b'", OBJECT, ITEM)),
                ProblemCode.UNSUPPORTED_FORMAT,
                "urn:beams");
    }

    @Test
    void refusesEntities() {
        String defined = "<!DOCTYPE model [<!ENTITY u 'inch'>]>" + model("unit='&u;'", OBJECT, ITEM);
        assertRefused(file(defined), ProblemCode.MALFORMED_FILE, "DOCTYPE");
    }

    @Test
    void limitsExpansion() {
        String loop = "<object id='1'><components><component objectid='1'/></components></object>";
        assertRefused(file(model("", loop, ITEM)), ProblemCode.MALFORMED_FILE, "inside itself");
        StringBuilder doubling = new StringBuilder("<object id='41'/>");
        for (int id = 40; id > 0; id--) {
            String component = "<component objectid='" + (id + 1) + "'/>";
            doubling.append("<object id='" + id + "'><components>" + component.repeat(2) + "</components></object>");
        }
        assertRefused(file(model("", doubling.toString(), ITEM)), ProblemCode.LIMIT_EXCEEDED, "200,000");
        assertRefused(file(model("", " ".repeat(17 << 20), ITEM)), ProblemCode.LIMIT_EXCEEDED, "unpacks");
        assertRefused(file(model("", "<a>".repeat(100), ITEM)), ProblemCode.LIMIT_EXCEEDED, "64 deep");
    }
}
