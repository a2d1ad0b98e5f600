package org.axostep.converters.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.brep.polyhedron.Shells;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Model;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class RandomPartsTest {
    @Test
    void everyPartIsTheSolidThatItSaysItIs() {
        for (RandomParts parts : List.of(RandomParts.irregular(1), RandomParts.round(1))) {
            for (int i = 0; i < 150; i++) {
                check(parts.next());
            }
            check(parts.plate(11));
        }
    }

    @Test
    void everyRoundPartHasTheFiguresOfItsFormulas() {
        RoundParts parts = new RoundParts(1);
        for (int i = 0; i < 24; i++) {
            KnownRoundPart part = parts.next(i);
            MassProperties mass = BrepMeasures.of(part.brep());
            assertThat(mass.volume()).as(part.features()).isCloseTo(part.volume(), withinPercentage(1e-4));
            assertThat(mass.genus()).as(part.features()).isEqualTo(part.genus());
            assertThat(part.brep().faces()).as(part.features()).hasSize(part.faces());
        }
    }

    @Test
    void aPlateIsDrawnAsTheKernelDrawsIt() {
        HolePlate plate = HolePlate.of(5, 1);
        Axes view = Views.orthographic(35, 25);
        List<Trace> projected = BrepView.traces(
                RoundParts.solid(plate.recipe()), new Projection(Vec2.ZERO, view), view.eye(false), true, true);
        for (Style style : List.of(Style.SOLID, Style.HIDDEN)) {
            assertThat(length(plate.pictorial(view), style))
                    .isCloseTo(length(projected, style), withinPercentage(0.01));
        }
    }

    private static double length(List<Trace> traces, Style style) {
        return traces.stream()
                .filter(trace -> trace.style() == style)
                .mapToDouble(trace -> Polylines.length(Polylines.of(trace, 0.01)))
                .sum();
    }

    @Test
    void aSeedGivesTheSameParts() {
        assertThat(RandomParts.irregular(7).next())
                .isEqualTo(RandomParts.irregular(7).next())
                .isNotEqualTo(RandomParts.irregular(8).next());
    }

    @Test
    void aBlockHidesThreeOfItsTwelveEdges() {
        Model block = PartBuilder.block(50, 30, 20).build().model();
        assertThat(Drawings.lines(block, Views.ISOMETRIC, Hidden.SOLID))
                .hasSize(12)
                .extracting(Line::style)
                .containsOnly(Style.SOLID);
        assertThat(Drawings.lines(block, Views.CABINET, Hidden.DASHED))
                .hasSize(12)
                .filteredOn(line -> line.style() == Style.HIDDEN)
                .hasSize(3);
        assertThat(Drawings.lines(block, Views.orthographic(30, 20), Hidden.OMITTED))
                .hasSize(9);
    }

    private static void check(KnownPart part) {
        Model model = part.model();
        MassProperties mass = MassProperties.of(model);
        assertThat(mass.volume()).as(part.features()).isCloseTo(part.volume(), withinPercentage(1e-8));
        assertThat(mass.genus()).as(part.features()).isEqualTo(part.genus());
        assertThat(Shells.orient(model, Boundary.TINY).faces())
                .as(part.features())
                .isEqualTo(model.faces());
        assertThat(SelfIntersection.find(model, Boundary.TINY))
                .as(part.features())
                .isEmpty();
        List<Plane> planes = model.faces().stream()
                .map(face -> Plane.of(model.points(), face.outer()))
                .toList();
        for (Edges.Edge edge : Edges.of(model.faces())) {
            Plane left = planes.get(edge.faces().get(0));
            Plane right = planes.get(edge.faces().get(1));
            assertThat(left.normal().cross(right.normal()).length())
                    .as("the crease of an edge")
                    .isGreaterThan(0.01);
            for (int corner : List.of(edge.from(), edge.to())) {
                double off = Math.abs(left.distance(model.points().get(corner)))
                        + Math.abs(right.distance(model.points().get(corner)));
                assertThat(off).as("how far a corner is off its faces").isLessThan(Boundary.TINY);
            }
        }
    }
}
