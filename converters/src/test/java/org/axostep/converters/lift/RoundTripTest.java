package org.axostep.converters.lift;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Report;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

/** Random parts, projected and read back. Set axostep.parts for a longer run. */
class RoundTripTest {
    private static final int PARTS = Integer.getInteger("axostep.parts", 25);
    /** Lines this near to parallel, as a share of the size, are made so even in an exact drawing. */
    private static final double EXACT = 5e-5;

    @Test
    void isometricsWithDashesGiveThePart() {
        RandomParts parts = RandomParts.irregular(1);
        check(parts, 0.85, part -> Conversions.convert(Drawings.lines(part, Views.ISOMETRIC, Drawings.Hidden.DASHED)));
    }

    @Test
    void trimetricSvgsGiveThePart() {
        Random views = new Random(2);
        check(
                RandomParts.irregular(2),
                0.85,
                part -> Conversions.convert(
                        "part.svg",
                        Drawings.svg(part, Views.trimetric(views), Drawings.Hidden.DASHED),
                        Options.DEFAULT));
    }

    @Test
    void obliqueWireframesListThePart() {
        Random random = new Random(3);
        List<Axes> views = List.of(Views.CAVALIER, Views.CABINET, Views.MILITARY, Views.oblique(30, 0.7));
        check(RandomParts.irregular(3), 0.5, part -> {
            Axes view = views.get(random.nextInt(views.size()));
            return Conversions.convert(
                    Drawings.lines(part, view, Drawings.Hidden.SOLID),
                    Options.builder().axes(view).build());
        });
    }

    @Test
    void roundSizesGiveThePartThoughLinesFallOnEachOther() {
        check(
                RandomParts.round(4),
                0.8,
                part -> Conversions.convert(Drawings.lines(part, Views.ISOMETRIC, Drawings.Hidden.DASHED)));
    }

    @Test
    void aWireframeThatLacksAnEdgeGivesNoOtherSolid() {
        RandomParts parts = RandomParts.irregular(5);
        Random random = new Random(5);
        List<String> wrong = new ArrayList<>();
        for (int i = 0; i < PARTS / 2; i++) {
            KnownPart part = parts.next();
            List<Drawing.Line> lines = new ArrayList<>(Conversions.wireframe(part.model(), Views.ISOMETRIC::apply));
            lines.remove(random.nextInt(lines.size()));
            if (Conversions.convert(lines).body() instanceof Solids solids
                    && solids.models().stream().noneMatch(m -> Conversions.isPart(m, part.model(), EXACT))) {
                wrong.add(i + " " + part);
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void perspectivesAreRefused() {
        RandomParts parts = RandomParts.irregular(6);
        Random random = new Random(6);
        for (int i = 0; i < PARTS; i++) {
            Axes view = Views.trimetric(random);
            double distance = 400 + random.nextInt(1500);
            Message result = Conversions.convert(Conversions.wireframe(
                    parts.next().model(),
                    p -> view.apply(p)
                            .times(distance / (distance - view.eye(false).dot(p)))));
            assertThat(Conversions.problems(result))
                    .as("part %d", i)
                    .extracting(Problem::code)
                    .containsExactly("PERSPECTIVE_VIEW");
        }
    }

    @Test
    void roundedCoordinatesKeepHolesInTheirFaces() {
        RandomParts parts = RandomParts.irregular(77);
        UnaryOperator<Vec2> rounded = p -> new Vec2(Math.rint(100 * p.x()) / 100, Math.rint(100 * p.y()) / 100);
        for (int i = 0; i < PARTS; i++) {
            Model part = parts.next().model();
            List<Drawing.Line> lines = Drawings.lines(part, Views.ISOMETRIC, Drawings.Hidden.DASHED).stream()
                    .map(line -> Drawing.Line.of(rounded.apply(line.from()), rounded.apply(line.to()), line.style()))
                    .toList();
            assertThat(Conversions.solids(Conversions.convert(lines)))
                    .as("part %d", i)
                    .anyMatch(model -> Conversions.isPart(model, part, 1e-3));
        }
    }

    /** Every part is among the solids offered, and at least this share of them comes first. */
    private static void check(RandomParts parts, double shareFirst, Function<Model, Message> convert) {
        List<String> missed = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < PARTS; i++) {
            KnownPart part = parts.next();
            Message result = convert.apply(part.model());
            List<Model> models = result.body() instanceof Solids solids ? solids.models() : List.of();
            if (models.stream().noneMatch(model -> Conversions.isPart(model, part.model(), EXACT))) {
                missed.add(i + " " + part + ": " + models.size() + " solids "
                        + Conversions.problems(result).stream()
                                .map(Problem::code)
                                .limit(1)
                                .toList());
            } else if (Conversions.isPart(models.get(0), part.model(), EXACT)) {
                first++;
            } else {
                assertThat(Conversions.status(result))
                        .as("%d %s, whose first solid is another", i, part)
                        .isEqualTo(Report.Status.AMBIGUOUS);
            }
        }
        assertThat(missed).isEmpty();
        assertThat(first).isGreaterThanOrEqualTo((int) (shareFirst * PARTS));
    }
}
