package org.axostep.converters.kernel.brep.measure;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loops round a cylinder of radius 5, and the wall between two of them. */
class LoopPathTest {
    private static final Cylinder WALL = new Cylinder(Affine.IDENTITY, 5);

    /** Its height is 10 + 5 cos u. */
    private static final Brep.Edge SLANTED = whole(
            new Ellipse(Affine.frame(new Vec3(0, 0, 10), new Vec3(-1, 0, 1), new Vec3(1, 0, 1)), 5 * Math.sqrt(2), 5));

    private static Brep.Edge whole(Ellipse rim) {
        return new Brep.Edge(0, 0, rim, 0.3, 0.3 + 2 * PI);
    }

    private static Brep.Loop loop(int edge, boolean reversed) {
        return new Brep.Loop(List.of(new Face.Use(edge, reversed)), 0);
    }

    @ParameterizedTest
    @CsvSource({"1, false, 1", "1, true, -1", "-1, false, -1", "-1, true, 1"})
    void aRimGoesRoundOnceTheWayThatItRuns(int normal, boolean reversed, int turns) {
        Brep.Edge rim = whole(Ellipse.circle(new Vec3(0, 0, 3), new Vec3(0, 0, normal), 5));
        LoopPath path = new LoopPath(List.of(rim), WALL, loop(0, reversed));

        assertThat(path.turns(false)).isEqualTo(turns);
        assertThat(path.turns(true)).isZero();
        assertThat(path.area()).isCloseTo(-turns * 6 * PI, within(1e-9));
    }

    @Test
    void aSlantedRimIsASineWave() {
        LoopPath path = new LoopPath(List.of(SLANTED), WALL, loop(0, false));

        assertThat(path.area()).isCloseTo(-20 * PI, within(1e-9));
        assertThat(path.range(true).getMin()).isBetween(5.0, 5.05);
        assertThat(path.range(true).getMax()).isBetween(14.95, 15.0);
    }

    @Test
    void theWallUnderASlantedRimHasTheFiguresOfItsMeanHeight() {
        List<Brep.Edge> edges = List.of(whole(Ellipse.circle(Vec3.ZERO, new Vec3(0, 0, 1), 5)), SLANTED);
        Brep.Face face = new Brep.Face(WALL, false, List.of(loop(0, false), loop(1, true)), false);
        FaceMass mass = new FaceIntegral(edges, face, Vec3.ZERO).mass();

        assertThat(mass.area()).isCloseTo(100 * PI, within(1e-8));
        assertThat(mass.volume()).isCloseTo(100 * PI * 5 / 3, within(1e-8));
        assertThat(FaceBounds.of(edges, face).max().distance(new Vec3(5, 5, 15)))
                .isLessThan(1e-9);
    }
}
