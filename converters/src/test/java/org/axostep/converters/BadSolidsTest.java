package org.axostep.converters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.axostep.converters.kernel.brep.polyhedron.Shapes;
import org.axostep.converters.kernel.brep.polyhedron.Shells;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

/** What a replacement stage may hand over, though its schema allows it. */
class BadSolidsTest {
    private static final Model CUBE =
            Shells.orient(new Shapes().box(0, 0, 0, 1, 1, 1).loops(), 1e-9);
    private static final List<Vec3> ROWS = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    @Test
    void indicesOutOfRangeAreRefused() {
        for (Model bad : List.of(
                CUBE.with(CUBE.points().subList(0, 7), CUBE.faces(), CUBE.solids()),
                CUBE.with(CUBE.points(), CUBE.faces().subList(0, 5), CUBE.solids()),
                CUBE.with(CUBE.points(), CUBE.faces(), List.of(new Model.Solid(List.of(), List.of()))))) {
            assertRefused("section", new Solids(List.of(bad), null));
            assertRefused("write", new Solids(List.of(bad), null));
            assertRefused("clash", new Solids(List.of(bad), placing(0, ROWS)));
        }
        assertRefused("write", new Solids(List.of(CUBE), placing(1, ROWS)));
        assertRefused("write", new Solids(List.of(CUBE), placing(0, ROWS.subList(0, 2))));
    }

    private static Assembly placing(int shape, List<Vec3> rows) {
        return new Assembly(0, List.of(new Assembly.Placed("a", shape, "cube", rows, Vec3.ZERO)));
    }

    private static void assertRefused(String stage, Solids solids) {
        Message answer = Pipeline.with().stage(stage).process(Message.of(Job.of("part", Options.DEFAULT), solids));
        assertThat(answer.body(Rejection.class).problems())
                .extracting(Problem::code)
                .containsExactly("BAD_MESSAGE");
    }
}
