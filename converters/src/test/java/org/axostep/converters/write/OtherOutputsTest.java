package org.axostep.converters.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.RandomParts;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Format;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Report;
import org.axostep.schemas.Sections;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class OtherOutputsTest {
    private static final Options ALL =
            Options.builder().formats(List.of(Format.values())).build();
    private static final Model BLOCK = PartBuilder.block(50, 30, 20).build().model();

    @Test
    void meshesConvertBackToThePart() {
        assertConvertBack("part.solid.stl", "part.solid.obj", "part.solid.wrl", "part.solid.dxf");
    }

    @Test
    void viewsConvertBackToThePart() {
        assertConvertBack("part.view.svg", "part.view.dxf");
    }

    @Test
    void aGlbHoldsOutwardTrianglesInMetresWithYUp() throws Exception {
        ByteBuffer glb = ByteBuffer.wrap(
                        Written.of(ALL, BLOCK).file("part.solid.glb").bytes())
                .order(ByteOrder.LITTLE_ENDIAN);
        assertThat(glb.getInt(8)).isEqualTo(glb.capacity());
        int length = glb.getInt(12);
        assertThat(length % 4).isZero();
        JsonNode scene = Json.read(Arrays.copyOfRange(glb.array(), 20, 20 + length), JsonNode.class);
        assertThat(scene.at("/accessors/0/max/1").doubleValue()).isEqualTo((double) 0.02f);
        glb.position(28 + length);
        List<Vec3> points = new ArrayList<>();
        while (points.size() < scene.at("/accessors/0/count").intValue()) {
            points.add(new Vec3(glb.getFloat(), glb.getFloat(), glb.getFloat()));
        }
        double volume = 0;
        while (glb.hasRemaining()) {
            volume += points.get(glb.getInt()).cross(points.get(glb.getInt())).dot(points.get(glb.getInt())) / 6;
        }
        assertThat(volume).isCloseTo(30e-6, withinPercentage(1e-4));
    }

    @Test
    void aViewIsIsometricUnlessCornersFallTogether() {
        LineDrawing block = View.of(BLOCK);
        assertThat(block.visible()).hasSize(9);
        assertThat(block.hidden().stream().map(line -> Math.round(line.first().distance(line.last()))))
                .containsExactlyInAnyOrder(50L, 30L, 20L);
        LineDrawing cube = View.of(PartBuilder.block(20, 20, 20).build().model());
        assertThat(cube.hidden()).hasSize(3).allMatch(line -> line.first().distance(line.last()) < 19);
    }

    @Test
    void aSectionHasFourFilesAndAMissHasAProblem() throws Exception {
        Vec3 z = new Vec3(0, 0, 1);
        Written written = Written.of(
                Options.builder()
                        .sections(List.of(Cut.of(z.times(99), z), Cut.of(z.times(5), z)))
                        .build(),
                BLOCK);
        assertThat(written.report().status()).isEqualTo(Report.Status.CONVERTED);
        assertThat(written.report().problems()).extracting(Problem::code).containsExactly("PLANE_MISSES");
        assertThat(written.report().sections())
                .containsExactly(
                        new Report.SectionFigures(0, List.of()),
                        new Report.SectionFigures(
                                1500,
                                List.of(
                                        "part.section2.above.step",
                                        "part.section2.below.step",
                                        "part.section2.svg",
                                        "part.section2.dxf")));
        assertThat(written.again("part.section2.above.step").volume()).isCloseTo(22_500, within(1e-6));
        assertThat(written.file("part.section2.below.step").text()).contains("PRODUCT('part.section2.below'");
        assertThat(written.file("part.section2.dxf").text()).contains("POLYLINE\n8\nPART", "LINE\n8\nHATCH");
        assertThat(written.xml("part.section2.svg").getElementsByTagName("path").getLength())
                .isGreaterThan(20);
    }

    @Test
    void hatchingSkipsHolesAndReachesSmallIslands() {
        List<Vec2> hole = Outlines.rectangle(40, 40);
        List<Vec2> island = Outlines.rectangle(0.5, 0.5);
        LineDrawing sheet = Hatching.of(List.of(
                new Sections.Region(List.of(Outlines.rectangle(100, 100), hole)),
                new Sections.Region(List.of(island))));
        List<Vec2> inHole = sheet.hatching().stream()
                .map(line -> line.first().towards(line.last(), 0.5))
                .filter(p -> Flat.contains(hole, p))
                .toList();
        assertThat(inHole).hasSize(2).allMatch(p -> Flat.contains(island, p));
    }

    @Test
    void hatchingDoesNotRunAlongTheOutline() {
        Trace line = Hatching.of(List.of(new Sections.Region(List.of(Outlines.regular(4, 10, 0)))))
                .hatching()
                .get(3);
        assertThat(line.last().minus(line.first()).unit().y()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void aFaultIsMarkedAtItsPlaceAndItsTextStaysText() throws Exception {
        Vec2 end = new Vec2(10, 5);
        Drawing drawing = new Drawing(List.of(Drawing.Line.of(Vec2.ZERO, end, Drawing.Style.SOLID)), false, 1);
        Problem problem = Problem.of(ProblemCode.OPEN_CORNER, "Layer <script>&\u0001 ends here.")
                .at(end);
        Written written =
                Written.of(Message.of(Job.of("a<b", Options.DEFAULT), new Rejection(List.of(problem), drawing)));
        assertThat(written.report().status()).isEqualTo(Report.Status.REJECTED);
        Document svg = written.xml("a<b.problems.svg");
        assertThat(svg.getDocumentElement().getTextContent())
                .contains("a<b was rejected", "OPEN_CORNER: Layer <script>&");
        Element ring = (Element) svg.getElementsByTagName("circle").item(0);
        assertThat(((Element) svg.getElementsByTagName("path").item(0)).getAttribute("d"))
                .endsWith("L" + ring.getAttribute("cx") + " " + ring.getAttribute("cy"));
        assertThat(ring.getAttribute("cy")).as("the top of the picture").isEqualTo("80");
    }

    @Test
    void theEdgesOfARefusedMeshAreDrawnUnderOneNumber() throws Exception {
        Problem open = Problem.of(ProblemCode.OPEN_SHELL, "Open.");
        List<Problem> problems = List.of(
                open.along(Vec3.ZERO, new Vec3(1, 0, 0)),
                open.along(Vec3.ZERO, new Vec3(0, 0, 1)),
                open.at(new Vec3(Double.NaN, 0, 0)),
                open);
        Document svg =
                Written.of(Options.DEFAULT, new Rejection(problems, null)).xml("part.problems.svg");
        assertThat(svg.getElementsByTagName("path").getLength()).isEqualTo(2);
        assertThat(svg.getDocumentElement().getTextContent()).containsOnlyOnce("OPEN_SHELL");
    }

    private static void assertConvertBack(String... names) {
        RandomParts parts = RandomParts.irregular(4);
        for (int i = 0; i < 4; i++) {
            KnownPart part = parts.next(RandomParts.Feature.HOLE);
            Written written = Written.of(ALL, part.model());
            for (String name : names) {
                Report.Solution again = written.again(name);
                assertThat(again.faces()).as(name).isEqualTo(part.faces());
                assertThat(again.volume()).as(name).isCloseTo(part.volume(), withinPercentage(1e-3));
            }
        }
    }
}
