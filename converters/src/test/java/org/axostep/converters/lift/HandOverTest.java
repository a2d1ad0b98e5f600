package org.axostep.converters.lift;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.build.SoundSurfaces;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Face;
import org.axostep.schemas.Job;
import org.axostep.schemas.Lifted;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Source;
import org.axostep.schemas.Surfaces;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

/** What one stage found is not worked out again, yet a message that was changed on the way is still checked. */
class HandOverTest {
    private static final Pipeline PIPELINE = Pipeline.with();

    private static Model bossed() {
        PartBuilder builder = PartBuilder.block(80, 50, 30);
        assertThat(builder.boss(new Vec3(41, 23, 30), Outlines.rectangle(17, 13), 8))
                .isTrue();
        return builder.build().model();
    }

    private static Message until(String stage, Model part, Drawings.Hidden hidden) {
        Source source = Source.of("part.dxf", Blob.ofText(Drawings.dxf(part, Views.ISOMETRIC, hidden)));
        return PIPELINE.runUntil(Message.of(Job.of("part", Unhurried.builder().build()), source), stage);
    }

    @Test
    void theAxesOfAnInferredBackTravelAndLiftCopesWithoutThemOrWithWrongOnes() {
        Model part = PartBuilder.block(80, 50, 30).build().model();
        Message message = until("lift", part, Drawings.Hidden.OMITTED);
        Loops loops = message.body(Loops.class);
        Loops.Reading found = loops.readings().get(0);
        for (int axis = 0; axis < 3; axis++) {
            Vec2 drawn = Views.ISOMETRIC.get(axis);
            assertThat(found.axes()).anyMatch(direction -> Math.abs(direction.cross(drawn)) < 1e-6);
        }
        for (List<Vec2> axes : List.of(
                found.axes(),
                List.<Vec2>of(),
                List.of(Vec2.ZERO),
                List.of(new Vec2(1, 0), new Vec2(0, 1), new Vec2(1, 1)))) {
            Loops.Reading reading =
                    new Loops.Reading(found.corners(), found.faces(), true, true, 0, List.of(), List.of(), axes);
            Message solved =
                    PIPELINE.runUntil(message.with(new Loops(loops.graph(), loops.noise(), List.of(reading))), "write");
            assertThat(Conversions.isPart(Conversions.solids(solved).get(0), part, 1e-6))
                    .isTrue();
        }
    }

    @Test
    void aLiftedSurfaceIsKnownToBeSoundUntilItIsChanged() {
        Message message = until("surface", bossed(), Drawings.Hidden.DASHED);
        Model lifted = message.body(Lifted.class).models().get(0);
        assertThat(SoundSurfaces.hasPassed(lifted)).isTrue();
        assertThat(SoundSurfaces.hasPassed(PIPELINE.runUntil(message, "orient")
                        .body(Surfaces.class)
                        .models()
                        .get(0)))
                .isTrue();

        List<Vec3> sunk = lifted.points().stream()
                .map(p -> p.z() > 31 ? new Vec3(p.x(), p.y(), -5) : p)
                .toList();
        Message changed = message.with(new Lifted(List.of(lifted.with(sunk, lifted.faces(), List.of()))));
        assertThat(Conversions.problems(PIPELINE.runUntil(changed, "write")))
                .extracting(Problem::code)
                .containsExactly("SELF_INTERSECTION");
    }

    @Test
    void loopsThatAnotherLiftLeavesApartAreStillNested() {
        Message message = until("surface", bossed(), Drawings.Hidden.DASHED);
        Model lifted = message.body(Lifted.class).models().get(0);
        List<Face> loops = lifted.faces().stream()
                .flatMap(face -> face.loops().stream())
                .map(loop -> Face.of(loop.corners()))
                .toList();
        assertThat(loops).hasSize(12);
        Message apart = message.with(new Lifted(List.of(lifted.with(lifted.points(), loops, List.of()))));
        assertThat(Conversions.solids(PIPELINE.runUntil(apart, "write")).get(0).faces())
                .hasSize(11);
    }
}
