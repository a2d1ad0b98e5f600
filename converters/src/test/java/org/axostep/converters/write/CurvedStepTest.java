package org.axostep.converters.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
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
    void aWallWithAnEdgeNearlyAlongItsAxisGetsASeam() {
        Brep leaning = stepped(1e-7);
        Written written = Written.of(Unhurried.OPTIONS, BrepModels.write(leaning));

        assertThat(written.step().split("=EDGE_CURVE", -1))
                .hasSize(1 + leaning.edges().size() + 3);
        assertThat(written.again("part.step").volume()).isCloseTo(Math.PI * 100 * 17.5, within(1e-3));
        assertThat(written.again("part.step").genus()).isZero();
    }

    @Test
    void aWallWithEdgesExactlyAlongItsAxisGetsNone() {
        Brep upright = stepped(0);

        assertThat(Written.of(Unhurried.OPTIONS, BrepModels.write(upright))
                        .step()
                        .split("=EDGE_CURVE", -1))
                .hasSize(1 + upright.edges().size());
    }

    @Test
    void rimsThatStartAtNearlyOneAngleAreTurnedApart() {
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
        Message read = Pipeline.with()
                .stage("read")
                .process(Message.of(
                        Job.of("part", Unhurried.OPTIONS),
                        Source.of("part.step", Blob.of(written.step().getBytes(StandardCharsets.UTF_8)))));
        Model again = read.body() instanceof Solids solids
                ? solids.models().get(0)
                : read.body(Mesh.class).shapes().get(0).solid();

        assertThat(again.points()).hasSize(4).noneMatch(at -> at.x() > 0 && Math.abs(at.y()) < 0.01);
        assertThat(written.again("part.step").volume())
                .isCloseTo(SeamlessParts.tube().volume(), within(1e-6));
    }

    /** A bar of radius 10 and length 20 that is halved for the last 5, with the step's upper edge turned by an angle. */
    private static Brep stepped(double twist) {
        Brep bar = Csg.cylinder(Vec3.ZERO, new Vec3(0, 0, 20), 10)
                .minus(Csg.box(new Vec3(0, -20, 15), new Vec3(20, 20, 30)))
                .solid(1e-3, Deadline.of(Unhurried.OPTIONS))
                .orElseThrow();
        Affine turn = Affine.IDENTITY.rotated(new Vec3(0, 0, 1), twist);
        List<Vec3> vertices = bar.vertices().stream()
                .map(at -> at.z() > 19 ? turn.apply(at) : at)
                .toList();
        return new Brep(vertices, bar.edges(), bar.faces(), bar.solids(), Brep.EXACT);
    }
}
