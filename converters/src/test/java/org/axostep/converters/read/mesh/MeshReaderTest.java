package org.axostep.converters.read.mesh;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.brep.polyhedron.Shapes;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.parts.Soups;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Job;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class MeshReaderTest {
    private static final Model BLOCK = new Shapes().box(0, 0, 0, 1, 1.5, 4).loops();
    private static final String OBJ = """
            # pirámide
            mtllib none.mtl
            v 0 0 0
            v 3.0 0 0 0.5 0.5 0.5
            v +0 30e-1 0
            vt 0 0
            f 1/1/1 2/1/1 3/1/1
            f 1 2 4 # before its point
            v 0 0 .4E1
            f -4//1 -2//1 \\
              -1//1
            f 2 3 4""";
    private static final String OFF = """
            COFF4 4 6
            0 0 0 255 0 0 255
            3 0 0 255 0 0 255

            0 3 0 255 0 0 255 # red
            0 0 4 255 0 0 255
            3 0 1 2 0.5 0.5 0.5
            3 0 1 3
            3 0 2 3
            3 1 2 3
            """;
    private static final String VRML_2 = """
            #VRML V2.0 utf8
            WorldInfo { title "not # a } comment \\" {" }
            PROTO Paint [ field SFFloat gloss 1 ] { Appearance { } }
            Transform { children [ Shape { appearance Paint { } geometry IndexedFaceSet {
              coordIndex [ 0, 1, 2, -1, 0, 1, 3, -1, 0 2 3 -1 1 2 3 ] solid FALSE
              texCoord TextureCoordinate { point [ 0 0, 1 1 ] }
              coord DEF P Coordinate { point [ 0 0 0, 3 0 0, 0 3 0, 0 0 4, ] } } } ]
              scale 0.001 0.001 0.001 }
            Switch { choice Shape { geometry Sphere { } } }
            ROUTE A.b TO C.d
            """;
    private static final String VRML_1 = """
            #VRML V1.0 ascii
            Separator {
              Separator { Scale { scaleFactor 5 5 5 } Coordinate3 { point [ 9 9 9 ] } }
              Group { Transform { scaleFactor 0.001 0.001 0.001 } }
              TransformSeparator { Scale { scaleFactor 2 2 2 } Coordinate3 { point [ 0 0 0, 3 0 0, 0 3 0, 0 0 4 ] } }
              ShapeHints { faceType CONVEX }
              IndexedFaceSet { coordIndex [ 0, 1, 2, -1, 0, 1, 3, -1, 0, 2, 3, -1, 1, 2, 3, -1 ] }
            }
            """;
    /** Each holds a solid of 6 cubic millimetres. */
    private static final Map<String, String> TEXTS = new TreeMap<>(
            Map.of("a.stl", Soups.stl(BLOCK, 1), "a.obj", OBJ, "a.off", OFF, "1.wrl", VRML_1, "2.wrl", VRML_2));

    private static Body convert(String name, byte[] content) {
        Message start = Message.of(Job.of("a", Options.DEFAULT), Source.of(name, Blob.of(content)));
        return Pipeline.with().runUntil(start, "write").body();
    }

    private static void assertHoldsSix(String name, byte[] content) {
        assertThat(convert(name, content))
                .as(name)
                .isInstanceOfSatisfying(
                        Solids.class,
                        solids -> assertThat(MassProperties.of(solids.models().get(0))
                                        .volume())
                                .isCloseTo(6, within(1e-9)));
    }

    private static Mesh.Shape read(String extension, String text) {
        return MeshReader.read(extension, text.getBytes(UTF_8), Options.DEFAULT, new ArrayList<>());
    }

    private static String refusal(String extension, String text) {
        return refusal(extension, text.getBytes(UTF_8));
    }

    private static String refusal(String extension, byte[] content) {
        Problem problem = catchThrowableOfType(
                        Refusal.class, () -> MeshReader.read(extension, content, Options.DEFAULT, new ArrayList<>()))
                .problems()
                .get(0);
        return problem.code() + " " + problem.message();
    }

    @Test
    void readsEveryTextFormatHoweverItWasSaved() {
        TEXTS.forEach((name, text) -> {
            assertHoldsSix(name, text.getBytes(UTF_8));
            assertHoldsSix(name, ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8));
            assertHoldsSix(name, text.replace('\n', '\r').replace(' ', '\t').getBytes(UTF_16));
            assertHoldsSix(name, text.getBytes(UTF_16LE));
            assertHoldsSix(name, text.replace(' ', '\u00A0').getBytes(UTF_8));
        });
        String stl = Soups.stl(BLOCK, 1);
        assertHoldsSix("a.stl", stl.replace('.', ',').getBytes(UTF_8));
        assertHoldsSix(
                "a.stl", stl.replace('\n', ' ').replace("vertex", "VERTEX").getBytes(UTF_8));
    }

    @Test
    void readsBinaryStlWhateverItsHeaderSays() {
        byte[] stl = Soups.binaryStl(BLOCK, 1);
        System.arraycopy("solid facet".getBytes(UTF_8), 0, stl, 0, 11);
        assertHoldsSix("a.stl", stl);
        assertHoldsSix("a.stl", Arrays.copyOf(stl, stl.length + 7));
        assertThat(refusal("stl", Arrays.copyOf(stl, stl.length - 60)))
                .startsWith("TRUNCATED_FILE")
                .contains("10 of its 12");
        ByteBuffer.wrap(stl).putInt(80, 0);
        assertHoldsSix("a.stl", stl);
        ByteBuffer.wrap(stl).order(ByteOrder.LITTLE_ENDIAN).putFloat(96, Float.NaN);
        assertThat(refusal("stl", stl)).startsWith("MALFORMED_FILE");
    }

    @Test
    void readsPackedVrml() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(VRML_2.getBytes(UTF_8));
        }
        assertHoldsSix("a.wrl", packed.toByteArray());
    }

    @Test
    void placesVrmlNodes() {
        Bounds two = Bounds.of(read("wrl", """
                        #VRML V2.0 utf8
                        Switch { choice DEF B Shape { geometry Box { size 2 4 6 } } }
                        Transform { translation 10 0 0 center 1 0 0 rotation 0 0 2 1.5707963267949
                          scale 2 1 1 scaleOrientation 0 1 0 1.5707963267949 children USE B }
                        """).points());
        assertThat(two.min().distance(new Vec3(9000, -2000, -6000))).isLessThan(1e-6);
        assertThat(two.max().distance(new Vec3(13000, 0, 6000))).isLessThan(1e-6);
        Bounds one = Bounds.of(read("wrl", """
                        #VRML V1.0 ascii
                        Separator { Translation { translation 0 0 1 }
                          MatrixTransform { matrix 0 1 0 0 -1 0 0 0 0 0 1 0 5 0 0 1 } Cube { width 4 } }
                        """).points());
        assertThat(one).isEqualTo(new Bounds(new Vec3(4000, -2000, 0), new Vec3(6000, 2000, 2000)));
    }

    @Test
    void theJobsUnitOverridesTheFormats() {
        List<String> assumptions = new ArrayList<>();
        Options inches = Options.builder().units(Unit.INCH).build();
        assertThat(MeshReader.read("obj", OBJ.getBytes(UTF_8), inches, assumptions)
                        .points())
                .contains(new Vec3(0, 0, 101.6));
        assertThat(assumptions).singleElement().asString().contains("unit is in");
    }

    @Test
    void linesAloneAreAWireframe() {
        assertHoldsSix("a.obj", "v 0 0 0\nv 3 0 0\nv 0 3 0\nv 0 0 4\nl 1 2 3 1 4 2\nl 3 4".getBytes(UTF_8));
    }

    @Test
    void tellsRoundedNumbersFromRoundOnes() {
        assertThat(read("obj", OBJ).precision()).isZero();
        assertThat(read("obj", "v 0 0 0\nv 90.123 0 0\nv 0 80.120 0\nf 1 2 3").precision())
                .isCloseTo(5e-4, within(1e-5));
        assertThat(read("obj", "v 0.0123456 0 0\nv 190.123 0 0\nv 0 80.1234 0\nf 1 2 3")
                        .precision())
                .isCloseTo(5e-4, within(1e-5));
    }

    @Test
    void refusalsNameTheCauseAndTheLine() {
        assertThat(refusal("obj", "v 0 0 0\nv 1 x 0\n"))
                .startsWith("MALFORMED_FILE Line 2")
                .contains("'x'");
        assertThat(refusal("obj", "v 0 0 0\nf 1 2 3")).contains("point 3");
        assertThat(refusal("obj", "v 0 0 0\nsurf 0 1 0 1")).startsWith("CURVED_FACE Line 2");
        assertThat(refusal("off", OFF.replace("3 1 2 3", "3 1 2 4"))).startsWith("MALFORMED_FILE Line 10");
        assertThat(refusal("off", OFF.replace("3 1 2 3", ""))).startsWith("TRUNCATED_FILE");
        assertThat(refusal("stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0"))
                .startsWith("TRUNCATED_FILE");
        assertThat(refusal("wrl", VRML_2.substring(0, 300))).startsWith("TRUNCATED_FILE");
        assertThat(refusal("wrl", "#VRML V2.0 utf8\nShape { geometry Cone { } }"))
                .startsWith("CURVED_FACE")
                .contains("Cone");
        assertThat(refusal("wrl", VRML_2 + "Inline { url \"more.wrl\" }")).startsWith("UNSUPPORTED_FORMAT");
        for (String extension : List.of("stl", "obj", "off", "wrl")) {
            assertThat(refusal(extension, " \n")).startsWith("EMPTY_INPUT");
        }
    }

    @Test
    void refusesUnknownVrmlGeometryRatherThanLoseABody() {
        String box = "#VRML V2.0 utf8\nShape { geometry Box { } }\n";
        assertThat(refusal("wrl", box + "Shape { geometry NurbsSurface { uOrder 3 } }"))
                .startsWith("UNSUPPORTED_FORMAT")
                .contains("NurbsSurface");
        assertThat(refusal("wrl", "#VRML V1.0 ascii\nCube { } IndexedTriangleStripSet { coordIndex [0 1 2] }"))
                .startsWith("UNSUPPORTED_FORMAT");
    }

    @Test
    void sortingALargeMeshKeepsEachPolygon() {
        StringBuilder obj = new StringBuilder("v 1 1 1\n");
        Random random = new Random(1);
        List<List<Vec3>> given = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            List<Vec3> polygon = new ArrayList<>();
            for (int corner = 0; corner < 3 + i % 2; corner++) {
                int x = random.nextInt(100);
                polygon.add(new Vec3(x, i, corner));
                obj.append("v " + x + " " + i + " " + corner + "\n");
            }
            obj.append(i % 2 == 0 ? "f -3 -2 -1\n" : "f -4 -3 -2 -1\n");
            given.add(polygon);
        }
        Mesh.Shape shape = MeshReader.read(
                "obj", obj.toString().getBytes(StandardCharsets.UTF_8), Options.DEFAULT, new ArrayList<>());

        assertThat(shape.faces().stream()
                        .map(face ->
                                face.outer().stream().map(shape.points()::get).toList())
                        .sorted(Comparator.comparingDouble(
                                polygon -> polygon.get(0).y()))
                        .toList())
                .isEqualTo(given);
    }

    @Test
    void refusesWhatIsPastTheLimits() {
        StringBuilder doubling = new StringBuilder("#VRML V2.0 utf8\nDEF G Group { }\n");
        doubling.append("DEF G Group { children [ USE G USE G ] }\n".repeat(40));
        assertThat(refusal("wrl", doubling.toString())).startsWith("LIMIT_EXCEEDED");
        assertThat(refusal("wrl", "#VRML V2.0 utf8\n" + "Group { children ".repeat(5000)))
                .startsWith("LIMIT_EXCEEDED");
        assertThat(refusal("wrl", "#VRML V2.0 utf8\nBox {" + " size".repeat(500_001)))
                .startsWith("LIMIT_EXCEEDED");
        assertThat(refusal("off", "OFF 99999999999 1 0")).startsWith("LIMIT_EXCEEDED");
        assertThat(refusal("obj", "v 0 0 0\n" + "f 1 1 1\n".repeat(1_000_001))).startsWith("LIMIT_EXCEEDED");
    }

    @Test
    void damagedFilesGiveASolidOrARejection() {
        Random random = new Random(1);
        byte[] alphabet = "0123456789-.e \n{}[]/#\\\"".getBytes(UTF_8);
        TEXTS.forEach((name, text) -> {
            for (int i = 0; i < Integer.getInteger("damages", 200); i++) {
                byte[] bytes = text.getBytes(UTF_8);
                for (int k = random.nextInt(4); k >= 0; k--) {
                    bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
                }
                int length = i % 4 == 0 ? random.nextInt(bytes.length) : bytes.length;
                assertThat(convert(name, Arrays.copyOf(bytes, length))).isInstanceOfAny(Solids.class, Rejection.class);
            }
        });
    }
}
