package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Dimension;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Vec2;

/** Draws a sheet for a test, and tidies it. */
final class Pen {
    final List<Line> lines = new ArrayList<>();
    final List<Curve> curves = new ArrayList<>();
    final List<Dimension> dimensions = new ArrayList<>();
    final List<Label> labels = new ArrayList<>();

    Pen(List<Line> start) {
        lines.addAll(start);
    }

    /** An isometric of a 60 × 40 × 30 block, whose leftmost edge runs from (0, 0) to (0, 30). */
    static Pen block(Drawings.Hidden hidden) {
        return new Pen(Drawings.lines(PartBuilder.block(60, 40, 30).build().model(), Views.ISOMETRIC, hidden));
    }

    static Pen block() {
        return block(Drawings.Hidden.DASHED);
    }

    Pen path(double... xy) {
        return path(Style.SOLID, "", xy);
    }

    Pen path(Style style, String layer, double... xy) {
        for (int i = 2; i < xy.length; i += 2) {
            lines.add(
                    new Line(EdgeKind.LINE, new Vec2(xy[i - 2], xy[i - 1]), new Vec2(xy[i], xy[i + 1]), style, layer));
        }
        return this;
    }

    Pen box(double x, double y, double right, double top) {
        return path(x, y, right, y, right, top, x, top, x, y);
    }

    Pen add(Pen other, double scale, double x, double y) {
        Vec2 by = new Vec2(x, y);
        other.lines.forEach(line -> lines.add(Line.of(
                line.from().times(scale).plus(by), line.to().times(scale).plus(by), line.style())));
        return this;
    }

    Pen text(double x, double y, String text, double mm) {
        labels.add(new Label(new Vec2(x, y), 2.5, text, mm));
        return this;
    }

    Pen ellipse(double x, double y, double across, double up) {
        curves.add(new Curve(
                IntStream.rangeClosed(0, 16)
                        .mapToObj(i ->
                                new Vec2(x + across * Math.cos(i * Math.PI / 8), y + up * Math.sin(i * Math.PI / 8)))
                        .toList(),
                ""));
        return this;
    }

    Message tidy() {
        return new TidyStage()
                .process(Message.of(
                        Job.of("part", Options.DEFAULT), new Drawing(lines, false, 1, curves, dimensions, labels)));
    }

    Graph graph() {
        return tidy().body(Graph.class);
    }

    /** The numbers of corners and edges, or the code of the refusal. */
    String counts() {
        return tidy().body() instanceof Rejection rejection
                ? rejection.problems().get(0).code()
                : graph().corners().size() + "/" + graph().edges().size();
    }
}
