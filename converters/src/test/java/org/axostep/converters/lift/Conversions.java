package org.axostep.converters.lift;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Unhurried;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Review;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Runs drawings through the stages, and compares the solids with known parts. */
public final class Conversions {
    private static final Pipeline PIPELINE = Pipeline.with();

    private Conversions() {}

    public static Message convert(String fileName, String content, Options options) {
        return PIPELINE.runUntil(
                Message.of(Job.of("part", Unhurried.of(options)), Source.of(fileName, Blob.ofText(content))), "write");
    }

    public static Message convert(List<Drawing.Line> lines, Options options) {
        return convert("part.dxf", Drawings.dxf(lines), options);
    }

    public static Message convert(List<Drawing.Line> lines) {
        return convert(lines, Options.DEFAULT);
    }

    /** The solids, failing with the problems if there are none. */
    public static List<Model> solids(Message message) {
        assertThat(problems(message)).isEmpty();
        return message.body(Solids.class).models();
    }

    public static List<Problem> problems(Message message) {
        return message.body() instanceof Rejection rejection ? rejection.problems() : List.of();
    }

    public static Report.Status status(Message message) {
        return report(message).status();
    }

    private static Report report(Message message) {
        return PIPELINE.runUntil(message, "").body(Result.class).report();
    }

    public static List<String> reviews(Message message) {
        return report(message).review().stream().map(Review::code).toList();
    }

    /** Whether the report would say converted, of a solid that is not the part. */
    public static boolean isSilentlyWrong(Message message, Predicate<Model> isPart) {
        return status(message) == Report.Status.CONVERTED
                && !isPart.test(solids(message).get(0));
    }

    /** Whether a model has the part's faces and corners, up to a shift and quarter turns about the axes, within a share of its size. */
    public static boolean isPart(Model model, Model part, double tolerance) {
        if (model.faces().size() != part.faces().size()
                || model.points().size() != part.points().size()) {
            return false;
        }
        double reach = tolerance * Bounds.of(part.points()).diagonal();
        List<Vec3> want = centred(part.points());
        List<Vec3> got = centred(model.points());
        // Four turns about Z for each of the six directions that can be up.
        for (int turn = 0; turn < 24; turn++) {
            if (got.stream().allMatch(p -> want.stream().anyMatch(q -> q.distance(p) < reach))) {
                return true;
            }
            got = got.stream().map(p -> new Vec3(-p.y(), p.x(), p.z())).toList();
            if (turn % 4 == 3) {
                got = got.stream().map(p -> new Vec3(p.y(), p.z(), p.x())).toList();
            }
            if (turn == 11) {
                got = got.stream().map(p -> new Vec3(-p.y(), -p.x(), -p.z())).toList();
            }
        }
        return false;
    }

    /** All edges of a solid, drawn solid. */
    public static List<Drawing.Line> wireframe(Model model, Function<Vec3, Vec2> view) {
        return Edges.of(model.faces()).stream()
                .map(e -> Drawing.Line.of(
                        view.apply(model.points().get(e.from())),
                        view.apply(model.points().get(e.to())),
                        Drawing.Style.SOLID))
                .toList();
    }

    public static double[] edgeLengths(Model model) {
        return Edges.of(model.faces()).stream()
                .mapToDouble(e ->
                        model.points().get(e.from()).distance(model.points().get(e.to())))
                .sorted()
                .toArray();
    }

    private static List<Vec3> centred(List<Vec3> points) {
        Vec3 centre = Bounds.of(points).centre();
        return points.stream().map(p -> p.minus(centre)).toList();
    }
}
