package org.axostep.converters.write;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axostep.converters.Pipeline;
import org.axostep.converters.drawing.Redrawing;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.parts.Unhurried;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Format;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Source;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurvedOutputsTest {
    private static final SeamlessParts.Known PART = SeamlessParts.crossDrilled();

    private static Written written(Options.Builder options) {
        return Written.of(options.build(), BrepModels.write(PART.brep()));
    }

    @Test
    void aFacetedFileHasNoCurvesAndTheReportGivesItsBound() {
        Written written = written(Unhurried.builder().faceted(true));
        assertThat(written.step()).contains("FACETED_BREP").doesNotContain("CYLINDRICAL_SURFACE");
        assertThat(written.report().assumptions()).anyMatch(note -> note.contains("to within 0.007 mm"));
        assertThat(written.report().solutions().get(0).volume()).isCloseTo(PART.volume(), within(0.007 * PART.area()));
    }

    @Test
    void aMeshIsClosedAndTheStepFileKeepsItsCylinders() {
        Written written = written(Unhurried.builder().formats(List.of(Format.OBJ)));
        assertThat(written.step()).contains("CYLINDRICAL_SURFACE");
        assertThat(written.again("part.solid.obj").volume()).isCloseTo(PART.volume(), within(0.007 * PART.area()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"part.view.svg", "part.view.dxf"})
    void aViewIsReadBackWithItsEllipsesAndDrawsTheSame(String name) {
        Written written = written(Unhurried.builder().formats(List.of(Format.SVG, Format.DXF)));
        Message source = Message.of(Job.of("part", Unhurried.OPTIONS), Source.of(name, written.file(name)));
        Drawing drawing = Pipeline.with().runUntil(source, "tidy").body(Drawing.class);
        assertThat(drawing.curves()).anyMatch(curve -> curve.conic() != null);
        List<Trace> traces = new ArrayList<>();
        drawing.lines().forEach(line -> traces.add(Trace.line(line.from(), line.to(), line.style())));
        drawing.curves()
                .forEach(c -> traces.add(new Trace(EdgeKind.SPLINE, requireNonNull(c.style()), c.points(), c.conic())));
        Vec3 eye = new Vec3(1, -1, 1);
        Axes axes = BrepView.facing(eye).axes();
        UnaryOperator<Vec2> drawn = v -> new Vec2(v.x(), drawing.yDown() ? -v.y() : v.y()).times(Math.sqrt(1.5));
        Projection isometric = new Projection(
                Vec2.ZERO, new Axes(drawn.apply(axes.x()), drawn.apply(axes.y()), drawn.apply(axes.z())));
        assertThat(new Redrawing(traces, 0.01)
                        .compare(PART.brep(), isometric, eye)
                        .worst())
                .isEmpty();
    }

    @Test
    void aRejectedSheetShowsWhichLinesWereTakenForWhichView() throws Exception {
        Brep tube = SeamlessParts.tube().brep();
        List<PartView> views = Stream.of(new Vec3(0, 0, 1), new Vec3(1, 0, 0))
                .map(eye -> BrepView.traces(tube, BrepView.facing(eye), eye, true, true))
                .map(traces -> new PartView(PartView.Kind.FLAT, traces, List.of(), List.of(), null))
                .toList();
        Graph graph = new Graph(List.of(), List.of(), List.of(), 0, false, false, 1, List.of(), 0, views, null);
        Written written =
                Written.of(Unhurried.OPTIONS, new Rejection(List.of(Problem.of(ProblemCode.NO_FACES, "None.")), graph));
        assertThat(written.xml("part.problems.svg").getDocumentElement().getTextContent())
                .contains("View 1: flat", "View 2: flat");
        assertThat(written.file("part.problems.svg").text()).containsPattern("id=\"view2-hidden\".*>\n<path");
    }
}
