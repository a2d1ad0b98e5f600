package org.axostep.converters.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.brep.polyhedron.Shapes;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Face;
import org.axostep.schemas.Job;
import org.axostep.schemas.Lifted;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class LiftedSurfaceTest {
    private static final Projection VIEW =
            new Projection(new Vec2(100, 200), new Axes(new Vec2(1, 0), new Vec2(0.5, 0.5), new Vec2(0, 1)));
    private static final Model CUBE = new Shapes().box(0, 0, 0, 2, 2, 2).loops();

    private static Message run(List<Model> readings) {
        return Pipeline.with().runUntil(Message.of(Job.of("part", Options.DEFAULT), new Lifted(readings)), "write");
    }

    private static Model drawn(Model model, List<Face> faces) {
        return new Model(model.points(), faces, List.of(), VIEW, List.of("a guess"));
    }

    @Test
    void nestsMergesAndKeepsWhatTheReadingSays() {
        // The front and the back are each drawn in two pieces. One piece of the front and all the back are inferred.
        Model loops = new Shapes()
                .prism(0, 2, 0, 0, 4, 0, 10, 0, 10, 6, 5, 6, 0, 6)
                .box(2, 2, 0, 3, 3, 2)
                .loops();
        List<Face> faces = new ArrayList<>(loops.faces());
        for (int inferred : List.of(0, 3, 4)) {
            faces.set(inferred, Face.of(List.of(faces.get(inferred).outer()), true));
        }
        Model solid =
                run(List.of(drawn(loops, faces))).body(Solids.class).models().get(0);
        assertThat(solid.faces()).hasSize(10).filteredOn(Face::inferred).hasSize(1);
        assertThat(solid.points()).hasSize(16);
        assertThat(MassProperties.of(solid).volume()).isCloseTo(118, within(1e-9));
        assertThat(solid.projection()).isEqualTo(VIEW);
        assertThat(solid.assumptions()).containsExactly("a guess");
    }

    @Test
    void dropsFailingReadingsAndPassesEight() {
        List<Model> readings = new ArrayList<>(Collections.nCopies(10, CUBE));
        readings.add(0, drawn(CUBE, CUBE.faces().subList(0, 5)));
        readings.add(0, new Shapes().box(0, 0, 0, 2, 2, 2).box(1, 1, 1, 3, 3, 3).loops());
        assertThat(run(readings).body(Solids.class).models())
                .hasSize(8)
                .allMatch(model -> model.faces().size() == 6);
    }

    @Test
    void refusesWithTheBestReadingsPlaceInTheDrawing() {
        List<Problem> problems = run(List.of(
                        drawn(CUBE, CUBE.faces().subList(0, 5)),
                        drawn(CUBE, CUBE.faces().subList(0, 1))))
                .body(Rejection.class)
                .problems();
        assertThat(problems).extracting(Problem::code).containsOnly("OPEN_SHELL");
        assertThat(problems)
                .extracting(Problem::at)
                .containsExactlyInAnyOrder(
                        List.of(100.0, 202.0), List.of(102.0, 202.0), List.of(103.0, 203.0), List.of(101.0, 203.0));
    }

    @Test
    void refusesAMessageThatNamesAMissingPoint() {
        Model broken = Model.of(CUBE.points(), List.of(Face.of(List.of(0, 1, 99))));
        assertThat(run(List.of(broken)).body(Rejection.class).problems().get(0).code())
                .isEqualTo("BAD_MESSAGE");
    }
}
