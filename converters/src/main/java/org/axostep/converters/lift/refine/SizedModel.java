package org.axostep.converters.lift.refine;

import java.util.Arrays;
import java.util.List;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Candidate;
import org.axostep.converters.lift.place.UprightAxes;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Vec3;

/** Takes an exact shape from size 1 to millimetres. */
final class SizedModel {
    private SizedModel() {}

    /** Stands the shape upright, gives it its size, and puts the low corner of its box at the origin. */
    static Model of(Candidate candidate, Beautifier.Shape shape, Model loops, AxisScales scale, Graph graph) {
        SplitReading reading = candidate.reading();
        Paper paper = Paper.of(graph);
        Frame frame = candidate.body().frame();
        UprightAxes upright = frame.kind == Frame.Kind.FREE
                ? UprightAxes.of(shape.points(), reading.body().loops())
                : UprightAxes.AS_IT_IS;
        Vec3[] turned = loops.points().stream().map(upright::turn).toArray(Vec3[]::new);

        Axes axes = upright.turn(frame.axes);
        Vec3 low = Bounds.of(Arrays.asList(turned)).min();
        Vec3 factors = scale.factors();
        Projection projection = new Projection(
                paper.drawnPoint(axes.apply(low)),
                new Axes(
                        paper.drawnVector(axes.x()).times(1 / factors.x()),
                        paper.drawnVector(axes.y()).times(1 / factors.y()),
                        paper.drawnVector(axes.z()).times(1 / factors.z())));
        // Twelve digits keep faces flat for any CAD kernel, and write 60 as 60.
        double grid = Math.pow(10, 11 - Math.floor(Math.log10(factors.length())));
        List<Vec3> points = Arrays.stream(turned)
                .map(p -> scale.apply(p.minus(low)))
                .map(p -> new Vec3(
                        Math.rint(p.x() * grid) / grid, Math.rint(p.y() * grid) / grid, Math.rint(p.z() * grid) / grid))
                .toList();
        return new Model(points, loops.faces(), List.of(), projection, List.of());
    }
}
