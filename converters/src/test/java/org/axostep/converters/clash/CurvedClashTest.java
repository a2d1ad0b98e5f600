package org.axostep.converters.clash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Clashes;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvedClashTest {
    private static final Options UNHURRIED = Options.builder().timeLimit(600.0).build();
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Brep TUBE = SeamlessParts.tube().brep();
    private static final Brep BALL = SeamlessParts.ball().brep();
    private static final Brep RING = SeamlessParts.ring().brep();

    @ParameterizedTest
    @CsvSource({"7.98, 0, 0.01", "8, 0, 0", "8.01, 0, -1", "7.98, 0.004, 0.006", "7.98, 0.01, 0", "7.98, 0.011, -1"})
    void aPinInAHoleOfEightIsJudgedOnItsTrueSize(double diameter, double offCentre, double gap) {
        assertGap(TUBE, pin(diameter / 2), at(offCentre, 0, 0).rotated(new Vec3(0, 0, 1), 0.1), gap);
    }

    /** Contacts at a point or along a line, none of them at a corner of the triangles. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.001, 0, -0.001})
    void smallContactsAreFound(double gap) {
        Affine turn = Affine.IDENTITY.rotated(new Vec3(0, 0, 1), 0.37);
        assertGap(TUBE, BALL, turn.moved(new Vec3(15 + gap, 0, 7)), gap);
        assertGap(TUBE, pin(3), turn.moved(new Vec3(13 + gap, 0, 0)), gap);
        assertGap(TUBE, pin(3), turn.moved(new Vec3(13 + gap, 0, 9)).rotated(X, 1), gap);
        assertGap(TUBE, RING, at(0, 0, 22 + gap), gap);
        assertGap(TUBE, BALL, at(0, 0, 20 + Math.sqrt((5 + gap) * (5 + gap) - 16)), gap);
        assertGap(TUBE, TUBE, at(0, 0, 20 + gap), gap);
        Brep block = solid(Csg.box(Vec3.ZERO, new Vec3(4, 4, 4)));
        assertGap(
                TUBE,
                block,
                turn.moved(new Vec3(10 + gap, 0, 8))
                        .rotated(new Vec3(0, 1, -1), 0.9)
                        .rotated(new Vec3(1, 1, 1), 0.2),
                gap);
    }

    @Test
    void aPartInsideAnotherInterferesUnlessItIsInAVoid() {
        Brep bead = BALL.moved(Affine.IDENTITY.scaled(new Vec3(0.4, 0.4, 0.4)));
        assertGap(TUBE, TUBE, Affine.IDENTITY.rotated(new Vec3(0, 0, 1), 0.1), -1);
        assertGap(TUBE, bead, at(7, 0, 10), -1);
        assertGap(SeamlessParts.hollow().brep(), bead, at(0.25, 0, 0), 0.75);
    }

    private static Affine at(double x, double y, double z) {
        return Affine.IDENTITY.moved(new Vec3(x, y, z));
    }

    private static Brep pin(double radius) {
        return solid(Csg.cylinder(new Vec3(0, 0, -15), new Vec3(0, 0, 45), radius));
    }

    private static Brep solid(Csg csg) {
        return csg.solid(1e-4, Deadline.of(UNHURRIED)).orElseThrow();
    }

    /** A gap below zero stands for any interference. */
    private static void assertGap(Brep first, Brep second, Affine place, double gap) {
        Affine both = at(30, -20, 5).rotated(new Vec3(3, 1, 2), 2);
        Assembly assembly = new Assembly(1, List.of(placed(0, both), placed(1, both.after(place))));
        Solids solids = new Solids(List.of(BrepModels.write(first), BrepModels.write(second)), assembly);
        List<Clash> clashes = new ClashStage()
                .apply(Message.of(Job.of("a", UNHURRIED), solids))
                .body(Clashes.class)
                .clashes();
        assertThat(clashes)
                .extracting(Clash::state)
                .containsExactly(
                        gap < 0 ? Clash.State.INTERFERING : gap == 0 ? Clash.State.TOUCHING : Clash.State.NEAR);
        assertThat(clashes.get(0).distance()).isCloseTo(Math.max(0, gap), within(1e-5));
    }

    private static Assembly.Placed placed(int shape, Affine motion) {
        Affine rows = motion.inverse();
        return new Assembly.Placed(
                "p" + shape, shape, "s" + shape, List.of(rows.x(), rows.y(), rows.z()), motion.origin());
    }
}
