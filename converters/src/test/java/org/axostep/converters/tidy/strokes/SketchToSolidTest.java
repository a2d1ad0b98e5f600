package org.axostep.converters.tidy.strokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Sketcher;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

/** From a strokes file to the solid. */
class SketchToSolidTest {
    private static final KnownPart CUBE = PartBuilder.block(40, 40, 40).build();

    private static Model solid(Sketcher pen, Options options) {
        Source file = Source.of("part.strokes.json", Blob.of(Json.write(pen.strokes())));
        Body body = Pipeline.with()
                .runUntil(Message.of(Job.of("part", options), file), "write")
                .body();
        assertThat(body).isInstanceOf(Solids.class);
        return ((Solids) body).models().get(0);
    }

    private static List<Vec3> edges(Model model) {
        return Edges.of(model.faces()).stream()
                .map(edge -> model.points().get(edge.to()).minus(model.points().get(edge.from())))
                .toList();
    }

    private static void assertSquare(Model model) {
        for (Vec3 a : edges(model)) {
            assertThat(edges(model))
                    .allMatch(b -> Math.min(
                                    Math.abs(a.unit().dot(b.unit())),
                                    a.unit().cross(b.unit()).length())
                            < 1e-7);
        }
    }

    private static void assertCube(Model model) {
        assertSquare(model);
        List<Vec3> edges = edges(model);
        assertThat(edges)
                .hasSize(12)
                .allSatisfy(
                        edge -> assertThat(edge.length()).isCloseTo(edges.get(0).length(), withinPercentage(5)));
    }

    @Test
    void aRoughSketchComesOutSquareAndAKnownLengthSetsItsSize() {
        PartBuilder builder = PartBuilder.block(80, 50, 40);
        assertThat(builder.notchCorner(new Vec3(80, 0, 40), new Vec3(30, 22, 16)))
                .isTrue();
        KnownPart part = builder.build();
        for (Hidden hidden : Hidden.values()) {
            List<Drawing.Line> lines =
                    Sketcher.onScreen(Drawings.lines(part.model(), Views.orthographic(32, 24), hidden));
            Drawing.Line longest = lines.stream()
                    .max(Comparator.comparingDouble(line -> line.from().distance(line.to())))
                    .orElseThrow();
            Options options = Unhurried.builder()
                    .lengths(List.of(new Measure(longest.from(), longest.to(), 80)))
                    .build();
            Model model = solid(new Sketcher(1, 2).sketch(lines), options);
            assertThat(model.faces()).as("%s", hidden).hasSize(part.faces());
            assertSquare(model);
            assertThat(edges(model)).anyMatch(edge -> Math.abs(edge.length() - 80) < 1e-6);
            assertThat(MassProperties.of(model).volume()).isCloseTo(part.volume(), withinPercentage(12));
        }
    }

    @Test
    void aCubeInIsometricHasTwoCornersInItsMiddle() {
        for (Hidden hidden : Hidden.values()) {
            List<Drawing.Line> lines = Sketcher.onScreen(Drawings.lines(CUBE.model(), Views.ISOMETRIC, hidden));
            for (int seed = 0; seed < 3; seed++) {
                assertCube(solid(new Sketcher(seed, 1.5).sketch(lines), Unhurried.OPTIONS));
            }
        }
    }

    @Test
    void aHexagonWithThreeDiagonalsIsACube() {
        List<Vec2> rim = new ArrayList<>();
        IntStream.rangeClosed(0, 6)
                .forEach(i -> rim.add(new Vec2(Math.sin(i * Math.PI / 3), Math.cos(i * Math.PI / 3)).times(300)));
        Sketcher pen = new Sketcher(1, 1).draw(rim.toArray(Vec2[]::new));
        IntStream.range(0, 3).forEach(i -> pen.draw(rim.get(i), rim.get(i + 3)));
        assertCube(solid(pen, Unhurried.OPTIONS));
    }
}
