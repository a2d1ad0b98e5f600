package org.axostep.converters.drawing.choose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class FaceChoiceTest {
    private static final Deadline PATIENT = new Deadline(System.nanoTime(), 1e6);

    private static final Csg PART = Csg.box(Vec3.ZERO, new Vec3(40, 30, 10))
            .plus(Csg.cylinder(new Vec3(40, 15, 0), new Vec3(40, 15, 18), 15))
            .minus(Csg.cylinder(new Vec3(40, 15, -1), new Vec3(40, 15, 19), 6))
            .minus(Csg.cylinder(new Vec3(10, 9, 4), new Vec3(10, 9, 19), 4))
            .minus(Csg.cylinder(new Vec3(40, 15, 13), new Vec3(70, 15, 13), 2));

    private static final Csg DECOYS = Csg.box(new Vec3(6, 5, 2), new Vec3(14, 13, 10))
            .plus(Csg.cylinder(new Vec3(10, 9, 0), new Vec3(10, 9, 4), 4));

    private static List<Brep> chosen(Brep part, boolean hidden, Vec3... eyes) {
        List<DrawnView> views = Stream.of(eyes)
                .map(eye -> new DrawnView(
                        BrepView.traces(part, BrepView.facing(eye), eye, hidden, false),
                        BrepView.facing(eye),
                        eye,
                        2e-3,
                        hidden))
                .toList();
        return FaceChoice.solids(PART.plus(DECOYS).patches(), views, 1e-3, 8, PATIENT);
    }

    private static void assertOnly(Brep part, List<Brep> found) {
        assertThat(found).singleElement().satisfies(solid -> {
            assertThat(solid.faces()).hasSameSizeAs(part.faces());
            assertThat(BrepMeasures.of(solid).volume())
                    .isCloseTo(BrepMeasures.of(part).volume(), within(1e-3));
        });
    }

    @Test
    void oneDashedPictorialViewPicksThePartAmongDecoys() {
        Brep part = PART.solid(1e-3, PATIENT).orElseThrow();
        assertOnly(part, chosen(part, true, new Vec3(0.8, -1, 0.7)));
    }

    @Test
    void threeFlatViewsPickThePartAmongDecoys() {
        Brep part = PART.solid(1e-3, PATIENT).orElseThrow();
        assertOnly(part, chosen(part, true, new Vec3(0, -1, 0), new Vec3(0, 0, 1), new Vec3(1, 0, 0)));
    }

    @Test
    void theViewsOfAnotherPartGiveNothing() {
        Brep other = Csg.cylinder(Vec3.ZERO, new Vec3(0, 0, 50), 7)
                .solid(1e-3, PATIENT)
                .orElseThrow();
        assertThat(chosen(other, true, new Vec3(1, -1, 1))).isEmpty();
    }
}
