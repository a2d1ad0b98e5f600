package org.axostep.converters.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Options;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class CurvedStepTest {
    private static Written written(Options options, SeamlessParts.Known part) {
        return Written.of(options, BrepModels.write(part.brep()));
    }

    @Test
    void aDrillPointIsAConeWithAVertexAtItsTip() {
        Written written = written(Unhurried.OPTIONS, SeamlessParts.drilled());
        assertThat(written.step())
                .containsOnlyOnce("CONICAL_SURFACE")
                .containsOnlyOnce("VERTEX_LOOP")
                .contains("CARTESIAN_POINT('',(0.,0.,5.))");
        assertThat(written.report().solutions().get(0).volume())
                .isCloseTo(SeamlessParts.drilled().volume(), within(1e-6));
    }

    @Test
    void radiiAreWrittenInTheOutputUnit() {
        String step = written(Unhurried.builder().outputUnits(Unit.CM).build(), SeamlessParts.rounded())
                .step();
        assertThat(step)
                .containsPattern("TOROIDAL_SURFACE\\('',#\\d+,0.8,0.2\\)")
                .containsPattern("CIRCLE\\('',#\\d+,1.\\)");
    }

    @Test
    void aRoundVoidIsStoredFacingOutwards() {
        assertThat(written(Unhurried.OPTIONS, SeamlessParts.hollow()).step())
                .contains("BREP_WITH_VOIDS")
                .containsPattern("ADVANCED_FACE\\('face4',\\(#\\d+\\),#\\d+,.T.\\)");
    }

    @Test
    void aTorusWithOnlyAHoleGetsTwoSeamsAndIsReadBackWhole() {
        Csg ring = Csg.revolved(Affine.IDENTITY, Profile.circle(new Vec2(20, 0), 6));
        Brep flattened = ring.minus(Csg.box(new Vec3(24, -30, -30), new Vec3(40, 30, 30)))
                .solid(1e-3, Deadline.of(Unhurried.OPTIONS))
                .orElseThrow();
        Written written = Written.of(Unhurried.OPTIONS, BrepModels.write(flattened));
        assertThat(written.step().split("=CIRCLE", -1)).hasSize(3);
        assertThat(written.again("part.step").volume())
                .isCloseTo(written.report().solutions().get(0).volume(), within(1e-3));
        assertThat(written.again("part.step").genus()).isEqualTo(1);
    }

    @Test
    void aTubeWhoseRimsStartAtNearlyOneAngleGetsSeams() {
        Brep tube = SeamlessParts.tube().brep();
        List<Vec3> vertices = new ArrayList<>(tube.vertices());
        List<Brep.Edge> edges = new ArrayList<>();
        for (Brep.Edge rim : tube.edges()) {
            double start = rim.curve().parameter(new Vec3(10, 1e-7 * rim.at(0).z(), 0));
            vertices.set(rim.from(), rim.curve().point(start));
            edges.add(new Brep.Edge(rim.from(), rim.to(), rim.curve(), start, start + 2 * Math.PI));
        }
        Written written = Written.of(
                Unhurried.OPTIONS,
                BrepModels.write(new Brep(vertices, edges, tube.faces(), tube.solids(), Brep.EXACT)));

        assertThat(written.step().split("=LINE", -1)).hasSize(3);
        assertThat(written.again("part.step").volume())
                .isCloseTo(SeamlessParts.tube().volume(), within(1e-6));
        assertThat(written.again("part.step").genus()).isEqualTo(1);
        assertThat(written(Unhurried.OPTIONS, SeamlessParts.tube()).step()).doesNotContain("=LINE");
    }
}
