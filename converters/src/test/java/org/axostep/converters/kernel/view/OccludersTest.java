package org.axostep.converters.kernel.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class OccludersTest {

    /** A square of side 6 with a hole from 2 to 4. */
    private static final Occluders FRAME = new Occluders(
            List.of(
                    new Vec2(0, 0),
                    new Vec2(6, 0),
                    new Vec2(6, 6),
                    new Vec2(0, 6),
                    new Vec2(2, 2),
                    new Vec2(2, 4),
                    new Vec2(4, 4),
                    new Vec2(4, 2)),
            List.of(Face.of(List.of(List.of(0, 1, 2, 3), List.of(4, 5, 6, 7)), false)));

    /** Its depth is x. */
    private static final DepthPlane[] RISING = {new DepthPlane(new Vec2(1, 0), 0)};

    private static boolean hides(double x, double y, double depth) {
        return FRAME.sightline(new Vec2(x, y), 0.1).isBlocked(depth, RISING, 0.1, face -> true);
    }

    @Test
    void aFaceHidesWhatIsBehindItButNotThroughItsHoleOrBesideIt() {
        assertThat(List.of(hides(1, 3, 0), hides(1, 3, 2), hides(3, 3, 0), hides(7, 3, 0)))
                .containsExactly(true, false, false, false);
    }

    @Test
    void theOutlineHidesWithinTheMargin() {
        assertThat(List.of(hides(6.05, 3, 0), hides(2.05, 3, 0), hides(6.15, 3, 0)))
                .containsExactly(true, true, false);
    }

    @Test
    void theClearanceIsATrueDistance() {
        assertThat(List.of(hides(1, 3, 0.88), hides(1, 3, 0.85))).containsExactly(false, true);
    }

    @Test
    void aFaceThatIsOpenedOrNotPlacedHidesNothing() {
        Occluders.Sightline sightline = FRAME.sightline(new Vec2(1, 3), 0.1);
        assertThat(sightline.isBlocked(0, RISING, 0.1, face -> false)).isFalse();
        assertThat(sightline.isBlocked(0, new DepthPlane[1], 0.1, face -> true)).isFalse();
    }

    @Test
    void aPlaneInSpaceKeepsItsDepthsWhicheverWayItFaces() {
        Plane plane = Plane.through(new Vec3(1, 2, 3), new Vec3(1, 0, 1));
        assertThat(DepthPlane.of(plane).depth(new Vec2(0, 9))).isCloseTo(4, within(1e-12));
        assertThat(DepthPlane.of(plane.flipped()).depth(new Vec2(0, 9))).isCloseTo(4, within(1e-12));
    }
}
