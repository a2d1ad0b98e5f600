package org.axostep.converters.lift.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.view.HiddenLines;
import org.axostep.converters.lift.Conversions;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Model;
import org.axostep.schemas.Review;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class FlatRedrawingTest {
    private static final Axes VIEW = Views.orthographic(25, 22);

    /** A channel, whose near wall hides part of the far one. */
    private static final Model PART = PartBuilder.prism(
                    Outlines.of(0, 0, 70, 0, 70, 43, 47, 43, 47, 12, 31, 12, 31, 43, 0, 43), 0, 52)
            .build()
            .model();

    /** The codes to review, with each edge drawn whole: dashed if the test holds for the share of it that is hidden. */
    private static List<String> review(Predicate<Double> dashed) {
        HiddenLines sight = new HiddenLines(PART.points(), PART.faces(), VIEW.eye(false), 1e-6);
        List<Drawing.Line> lines = new ArrayList<>();
        for (Edges.Edge edge : Edges.of(PART.faces())) {
            Vec3 from = PART.points().get(edge.from());
            Vec3 to = PART.points().get(edge.to());
            double hidden = sight.hidden(from, to).stream()
                    .mapToDouble(span -> span.end() - span.start())
                    .sum();
            lines.add(Drawing.Line.of(
                    VIEW.apply(from),
                    VIEW.apply(to),
                    dashed.test(hidden) ? Drawing.Style.HIDDEN : Drawing.Style.SOLID));
        }
        Model found = Conversions.solids(Conversions.convert(lines)).get(0);
        assertThat(Conversions.isPart(found, PART, 1e-6)).isTrue();
        return found.review().stream().map(Review::code).toList();
    }

    @Test
    void aPartlyHiddenEdgeMayBeDrawnInEitherStyleThroughout() {
        assertThat(Drawings.lines(PART, VIEW, Drawings.Hidden.DASHED))
                .hasSizeGreaterThan(Edges.of(PART.faces()).size());
        assertThat(review(hidden -> hidden == 1)).doesNotContain("LINES_UNEXPLAINED");
        assertThat(review(hidden -> hidden > 0)).doesNotContain("LINES_UNEXPLAINED");
    }

    @Test
    void aWhollyHiddenEdgeThatIsDrawnSolidIsListed() {
        int[] seen = {0};
        assertThat(review(hidden -> hidden == 1 && seen[0]++ > 0)).contains("LINES_UNEXPLAINED");
    }
}
