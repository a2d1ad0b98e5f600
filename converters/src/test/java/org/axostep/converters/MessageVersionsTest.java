package org.axostep.converters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.parts.RoundParts;
import org.axostep.schemas.Face;
import org.axostep.schemas.FaceKind;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Stage;
import org.axostep.schemas.Surfaces;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class MessageVersionsTest {
    private static final Job JOB = Job.of("part", Options.DEFAULT);
    private static final Model BOX = BrepModels.write(RoundParts.solid(Csg.box(Vec3.ZERO, new Vec3(3, 4, 5))));
    private static final Model PIN = BrepModels.write(RoundParts.solid(Csg.cylinder(Vec3.ZERO, new Vec3(0, 0, 9), 2)));

    /** A stage written for version 1, which hands its message to the built-in one. */
    private record OldStage(String name) implements Stage {
        @Override
        public Message apply(Message message) {
            assertThat(message.version()).isEqualTo(1);
            return Pipeline.with().stage(name).apply(message);
        }
    }

    private static Report report(Pipeline pipeline, Message message) {
        return pipeline.runUntil(message, "").body(Result.class).report();
    }

    private static Message surfaces(Model model) {
        return Message.of(JOB, new Surfaces(List.of(model), null));
    }

    @Test
    void aMessageTakesTheLowestVersionThatExpressesIt() throws Exception {
        assertThat(surfaces(BOX).version()).isEqualTo(1);
        assertThat(surfaces(PIN).version()).isEqualTo(2);
        assertThat(Json.read(Json.write(surfaces(PIN)), Message.class)).isEqualTo(surfaces(PIN));
        assertThat(surfaces(PIN).with(surfaces(BOX).body()).version()).isEqualTo(1);
    }

    @Test
    void anOldStageGetsFlatPartsAndRejectsRoundOnesByName() {
        Pipeline pipeline = Pipeline.with(new OldStage("orient"));
        assertThat(report(pipeline, surfaces(BOX)).status()).isEqualTo(Report.Status.CONVERTED);
        assertThat(report(pipeline, surfaces(PIN)).problems()).singleElement().satisfies(problem -> {
            assertThat(problem.code()).isEqualTo("STAGE_TOO_OLD");
            assertThat(problem.message()).contains("orient").containsAnyOf("cylinder", "curved edges");
        });
    }

    @Test
    void anUnknownVersionIsRejected() {
        Message future = new Message(3, JOB, List.of(), surfaces(BOX).body());
        assertThat(report(Pipeline.with(), future).problems().get(0).message()).contains("version 3");
    }

    @Test
    void aRoundFaceWithoutItsSurfaceIsNotWrittenAsAPlane() {
        List<Face> faces = new ArrayList<>(BOX.faces());
        faces.set(0, new Face(FaceKind.CYLINDER, faces.get(0).loops(), false));
        assertThat(report(Pipeline.with(), surfaces(Model.of(BOX.points(), faces)))
                        .problems()
                        .get(0)
                        .code())
                .isEqualTo("BAD_MESSAGE");
    }
}
