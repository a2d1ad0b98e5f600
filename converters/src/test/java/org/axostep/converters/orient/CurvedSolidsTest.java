package org.axostep.converters.orient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.Function;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Model;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class CurvedSolidsTest {
    private static final Deadline AMPLE = new Deadline(System.nanoTime(), 3600);

    private static Model drawn(Brep brep) {
        return BrepModels.write(brep).with(BrepView.facing(new Vec3(0, 0, 1)));
    }

    private static String refusal(Model model) {
        return assertThrows(Refusal.class, () -> CurvedSolids.checked(model, AMPLE))
                .problems()
                .get(0)
                .code();
    }

    private static Brep shifted(Brep brep, double x, double z) {
        return brep.moved(Affine.IDENTITY.moved(new Vec3(x, 0, z)));
    }

    @Test
    void soundSolidsPassUnchanged() {
        for (SeamlessParts.Known part : SeamlessParts.all()) {
            assertThat(CurvedSolids.checked(drawn(part.brep()), AMPLE)).isEqualTo(drawn(part.brep()));
        }
    }

    @Test
    void facesThatCrossFarFromAnyEdgeAreFoundButAThinGapIsNoFault() {
        Brep ball = SeamlessParts.ball().brep();
        Brep tube = SeamlessParts.tube().brep();
        assertThat(refusal(drawn(Brep.joined(List.of(tube, shifted(ball, 14, 10))))))
                .isEqualTo("SELF_INTERSECTION");
        assertThat(refusal(drawn(Brep.joined(List.of(tube, shifted(tube, 19, 3))))))
                .isEqualTo("SELF_INTERSECTION");
        Model apart = drawn(Brep.joined(List.of(tube, shifted(tube, 20.001, 3))));
        assertThat(CurvedSolids.checked(apart, AMPLE).solids()).hasSize(2);
    }

    @Test
    void anOpenOrInsideOutSolidIsRefused() {
        Brep tube = SeamlessParts.tube().brep();
        Function<List<Brep.Face>, Model> with =
                faces -> drawn(new Brep(tube.vertices(), tube.edges(), faces, List.of(), Brep.EXACT));
        assertThat(refusal(with.apply(tube.faces().subList(0, 3)))).isEqualTo("OPEN_SHELL");
        assertThat(refusal(
                        with.apply(tube.faces().stream().map(Brep.Face::flipped).toList())))
                .isEqualTo("NO_VOLUME");
    }
}
