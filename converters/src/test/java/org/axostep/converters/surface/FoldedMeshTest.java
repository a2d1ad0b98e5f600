package org.axostep.converters.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.parts.Unhurried;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Face;
import org.axostep.schemas.FaceKind;
import org.axostep.schemas.Job;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

/** Sound meshes that must not be refused for what merging does to them. */
class FoldedMeshTest {
    private static Model solid(Body body) {
        Message message = Message.of(Job.of("part", Unhurried.OPTIONS), body);
        Pipeline pipeline = Pipeline.with();
        for (String stage :
                body instanceof Source ? List.of("read", "surface", "orient") : List.of("surface", "orient")) {
            message = pipeline.stage(stage).process(message);
        }
        assertThat(message.body()).isInstanceOf(Solids.class);
        return message.body(Solids.class).models().get(0);
    }

    /** A block whose top is a grid of heights, in single precision. */
    private static Mesh terrain(int cells, double step, Vec3 corner, DoubleBinaryOperator height) {
        List<Vec3> points = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        int row = cells + 1;
        for (int i = 0; i < row * row; i++) {
            int column = i % row;
            int line = i / row;
            Vec3 p =
                    corner.plus(new Vec3(column * step, line * step, height.applyAsDouble(column * step, line * step)));
            points.add(new Vec3((float) p.x(), (float) p.y(), (float) p.z()));
            if (column < cells && line < cells) {
                faces.add(Face.of(List.of(i, i + 1, i + row + 1)));
                faces.add(Face.of(List.of(i, i + row + 1, i + row)));
            }
        }
        points.add(corner.plus(new Vec3(cells * step / 2, cells * step / 2, -200)));
        for (int i = 0; i < cells; i++) {
            for (int[] side : new int[][] {{i, 1}, {cells * row + i, 1}, {i * row, row}, {i * row + cells, row}}) {
                faces.add(Face.of(List.of(side[0], side[0] + side[1], row * row)));
            }
        }
        return new Mesh(List.of(new Mesh.Shape(points, faces, List.of(), Math.ulp(300f) / 2)), null);
    }

    @Test
    void gentlyCurvedSurfacesFarFromTheOriginConvert() {
        Random random = new Random(3);
        for (int i = 0; i < 16; i++) {
            double a = 0.01 * random.nextGaussian();
            double b = 0.01 * random.nextGaussian();
            double c = 0.003 * random.nextGaussian();
            Mesh mesh =
                    terrain(7, 0.2, new Vec3(300, 20, 35), (x, y) -> 0.3 * x + a * x * x + b * y * y * y + c * x * y);
            Model model = solid(mesh);
            assertThat(model.faces())
                    .as("no patchwork")
                    .filteredOn(face -> face.kind() != FaceKind.PLANE)
                    .hasSizeLessThanOrEqualTo(5);
            assertThat(BrepMeasures.of(model).volume()).isCloseTo(1.96 * 200 / 3, within(1.0));
        }
    }

    @Test
    void meshesOfADxfFileMayTouch() {
        String tetrahedron = "0 MESH 92 4 10 0 20 0 30 0 10 1 20 0 30 0 10 0 20 1 30 0 10 0 20 0 30 %d 93 16"
                + " 90 3 90 0 90 2 90 1 90 3 90 0 90 1 90 3 90 3 90 1 90 2 90 3 90 3 90 2 90 0 90 3 94 0 ";
        String text =
                "0 SECTION 2 ENTITIES " + tetrahedron.formatted(3) + tetrahedron.formatted(-6) + "0 ENDSEC 0 EOF ";
        Model model = solid(
                new Source("two.dxf", Blob.of(text.replace(' ', '\n').getBytes(StandardCharsets.UTF_8)), Map.of()));
        assertThat(model.solids()).hasSize(2);
        assertThat(BrepMeasures.of(model).volume()).isCloseTo(1.5, within(1e-9));
    }
}
