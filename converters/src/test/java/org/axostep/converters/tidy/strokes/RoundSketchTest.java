package org.axostep.converters.tidy.strokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.parts.Sketcher;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Review;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

/** From a strokes file with ellipses and arcs to the solid. */
class RoundSketchTest {
    private static final int SEEDS = Integer.getInteger("seeds", 1);
    private static final Vec3 EYE = new Vec3(0.5, -0.68, 0.54).unit();
    private static final Projection VIEW = BrepView.facing(EYE);
    private static final double PIXELS_PER_MM = 6;
    private static final Csg BLOCK = Csg.box(Vec3.ZERO, new Vec3(90, 60, 30));

    /** How hidden lines and tangent edges are drawn. */
    private enum Manner {
        SEEN,
        SEEN_WITH_TANGENTS,
        DASHED,
        WIREFRAME
    }

    private static Vec2 onScreen(Vec2 point) {
        return new Vec2(
                Math.rint(16 * PIXELS_PER_MM * point.x()) / 16, Math.rint(-16 * PIXELS_PER_MM * point.y()) / 16);
    }

    private static Vec2 onScreen(double x, double y, double z) {
        return onScreen(VIEW.apply(new Vec3(x, y, z)));
    }

    private static Brep solid(Csg part) {
        return part.solid(1e-4, Deadline.of(Unhurried.OPTIONS)).orElseThrow();
    }

    private static Sketcher sketch(Csg part, Manner manner, int seed) {
        boolean hidden = manner == Manner.DASHED || manner == Manner.WIREFRAME;
        Sketcher pen = new Sketcher(seed, 1.5);
        List<Drawing.Line> lines = new ArrayList<>();
        for (Trace trace : BrepView.traces(solid(part), VIEW, EYE, hidden, manner == Manner.SEEN_WITH_TANGENTS)) {
            Drawing.Style style = manner == Manner.DASHED ? trace.style() : Drawing.Style.SOLID;
            if (trace.kind() == EdgeKind.LINE) {
                lines.add(Drawing.Line.of(onScreen(trace.first()), onScreen(trace.last()), style));
            } else {
                pen.curve(
                        Polylines.of(trace, 0.06).stream()
                                .map(RoundSketchTest::onScreen)
                                .toList(),
                        style);
            }
        }
        return pen.sketch(lines);
    }

    private static Body converted(Sketcher pen) {
        Source file = Source.of("part.strokes.json", Blob.of(Json.write(pen.strokes())));
        return Pipeline.with()
                .runUntil(Message.of(Job.of("part", Unhurried.OPTIONS), file), "write")
                .body();
    }

    private static List<Cylinder> cylinders(Brep brep) {
        return brep.faces().stream()
                .map(Brep.Face::surface)
                .filter(Cylinder.class::isInstance)
                .map(Cylinder.class::cast)
                .toList();
    }

    /** The volume over that of the cube on the diagonal, which a sketch fixes whatever its scale. */
    private static double fullness(Brep brep) {
        return BrepMeasures.of(brep).volume() / Math.pow(FaceBounds.of(brep).diagonal(), 3);
    }

    private static Model assertPart(Sketcher pen, Csg part, String what) {
        Body body = converted(pen);
        assertThat(body instanceof Rejection rejection ? rejection.problems() : List.of())
                .as(what)
                .isEmpty();
        Model model = ((Solids) body).models().get(0);
        Brep got = BrepModels.read(model);
        Brep wanted = solid(part);
        assertThat(got.faces().size()).as(what).isEqualTo(wanted.faces().size());
        assertThat(cylinders(got)).as(what).hasSameSizeAs(cylinders(wanted));
        assertThat(fullness(got) / fullness(wanted)).as(what).isBetween(0.75, 1.3);
        for (Cylinder cylinder : cylinders(got)) {
            for (Brep.Face face : got.faces()) {
                if (face.surface() instanceof Plane plane) {
                    double cosine = Math.abs(plane.normal().dot(cylinder.frame().z()));
                    assertThat(Math.min(cosine, 1 - cosine)).as(what).isLessThan(1e-9);
                }
            }
        }
        return model;
    }

    private static List<Model> assertParts(Csg part, Manner... manners) {
        List<Model> models = new ArrayList<>();
        for (Manner manner : manners) {
            for (int seed = 0; seed < SEEDS; seed++) {
                models.add(assertPart(sketch(part, manner, seed), part, manner + " " + seed));
            }
        }
        return models;
    }

    private static Csg upright(double x, double y, double from, double to, double radius) {
        return Csg.cylinder(new Vec3(x, y, from), new Vec3(x, y, to), radius);
    }

    /** The block with the upright edge at one corner rounded. */
    private static Csg rounded(Csg block, double x, double y) {
        Vec3 centre = new Vec3(x == 0 ? 16 : x - 16, y == 0 ? 16 : y - 16, -1);
        Bounds corner = Bounds.of(List.of(centre, new Vec3(x == 0 ? -1 : x + 1, y == 0 ? -1 : y + 1, 31)));
        return block.minus(Csg.box(corner.min(), corner.max()).minus(upright(centre.x(), centre.y(), -2, 32, 16)));
    }

    private static List<String> guesses(Model model) {
        return model.review().stream().map(Review::code).toList();
    }

    @Test
    void anEllipseIsAHoleThatGoesThroughAndIsMarked() {
        assertThat(assertParts(BLOCK.minus(upright(45, 30, -1, 31, 11)), Manner.SEEN))
                .allSatisfy(model -> assertThat(guesses(model)).contains("HOLE_DEPTH_INFERRED"));
        assertParts(BLOCK.minus(Csg.cylinder(new Vec3(30, -1, 15), new Vec3(30, 61, 15), 8)), Manner.SEEN);
    }

    @Test
    void aHoleWhoseEndIsDrawnIsNoGuess() {
        Csg plate = Csg.box(Vec3.ZERO, new Vec3(90, 60, 12)).minus(upright(45, 30, -1, 13, 18));
        assertThat(assertParts(plate, Manner.SEEN))
                .allSatisfy(model -> assertThat(guesses(model)).doesNotContain("HOLE_DEPTH_INFERRED"));
        Csg blind = Csg.box(Vec3.ZERO, new Vec3(90, 60, 50)).minus(upright(30, 30, 22, 51, 12));
        assertThat(assertParts(blind, Manner.DASHED))
                .allSatisfy(model -> assertThat(guesses(model)).doesNotContain("HOLE_DEPTH_INFERRED"));
    }

    @Test
    void holesDrawnAlikeAreEqual() {
        Csg part = BLOCK.minus(upright(22, 30, -1, 31, 9)).minus(upright(68, 30, -1, 31, 9));
        for (Model model : assertParts(part, Manner.SEEN)) {
            List<Cylinder> holes = cylinders(BrepModels.read(model));
            assertThat(holes.get(0).radius()).isEqualTo(holes.get(1).radius());
        }
    }

    @Test
    void aBossMayHideAnEdgeAndHaveABore() {
        assertParts(BLOCK.plus(upright(45, 30, 30, 62, 14)), Manner.SEEN);
        for (Model model :
                assertParts(BLOCK.plus(upright(45, 30, 30, 50, 18)).minus(upright(45, 30, -1, 51, 9)), Manner.SEEN)) {
            List<Cylinder> walls = cylinders(BrepModels.read(model));
            assertThat(walls.get(0).axis().distance(walls.get(1).frame().origin()))
                    .isLessThan(1e-7);
        }
    }

    @Test
    void arcsRoundTheFrontCorner() {
        assertParts(rounded(BLOCK, 90, 0), Manner.SEEN, Manner.SEEN_WITH_TANGENTS, Manner.WIREFRAME);
    }

    @Test
    void allCornersOfAPlateAreRoundedAlikeAndExactlyTangent() {
        Csg plate = rounded(rounded(rounded(rounded(BLOCK, 0, 0), 90, 0), 90, 60), 0, 60);
        for (Model model : assertParts(plate, Manner.SEEN)) {
            Brep brep = BrepModels.read(model);
            for (Cylinder corner : cylinders(brep)) {
                assertThat(corner.radius()).isCloseTo(cylinders(brep).get(0).radius(), within(1e-7));
                assertThat(brep.faces())
                        .filteredOn(face -> face.surface() instanceof Plane plane
                                && Math.abs(plane.normal().dot(corner.frame().z())) < 0.5
                                && Math.abs(Math.abs(plane.distance(
                                                        corner.frame().origin()))
                                                - corner.radius())
                                        < 1e-6)
                        .hasSize(2);
            }
        }
    }

    @Test
    void anInsideCornerIsFilledIn() {
        Csg angle = Csg.box(Vec3.ZERO, new Vec3(90, 50, 20)).plus(Csg.box(Vec3.ZERO, new Vec3(22, 50, 75)));
        Csg fillet = Csg.box(new Vec3(22, 0, 20), new Vec3(40, 50, 38))
                .minus(Csg.cylinder(new Vec3(40, -1, 38), new Vec3(40, 51, 38), 18));
        assertParts(angle.plus(fillet), Manner.SEEN_WITH_TANGENTS);
    }

    @Test
    void anArcAcrossAFinishedCornerRoundsIt() {
        Conic arc = new Conic(
                onScreen(70, 20, 30),
                onScreen(0, -20, 0).minus(onScreen(0, 0, 0)),
                onScreen(20, 0, 0).minus(onScreen(0, 0, 0)),
                0,
                Math.PI / 2);
        assertPart(
                sketch(BLOCK, Manner.SEEN, 1).curve(Conics.points(arc, 0.06), Drawing.Style.SOLID),
                rounded(BLOCK, 90, 0),
                "arc");
    }

    @Test
    void aCornerMayBeRoundedWithinAStrokeAndAChamferIsNot() {
        for (int steps : new int[] {30, 1}) {
            Sketcher pen = new Sketcher(1, 1.5);
            for (double z : new double[] {0, 30}) {
                List<Vec2> way = new ArrayList<>(List.of(onScreen(0, 0, z)));
                for (double angle : Angles.spaced(-Math.PI / 2, 0, steps)) {
                    way.add(onScreen(70 + 20 * Math.cos(angle), 20 + 20 * Math.sin(angle), z));
                }
                way.add(onScreen(90, 60, z));
                pen.curve(Ink.of(new Strokes.Stroke(way, List.of()), 4).points(), Drawing.Style.SOLID);
            }
            pen.draw(
                    onScreen(0, 0, 0),
                    onScreen(0, 0, 30),
                    onScreen(0, 60, 30),
                    onScreen(90, 60, 30),
                    onScreen(90, 60, 0));
            pen.draw(onScreen(70, 0, 0), onScreen(70, 0, 30)).draw(onScreen(90, 20, 0), onScreen(90, 20, 30));
            Brep brep = BrepModels.read(((Solids) converted(pen)).models().get(0));
            assertThat(brep.faces().size()).isEqualTo(7);
            assertThat(cylinders(brep)).hasSize(steps > 1 ? 1 : 0);
        }
    }

    @Test
    void aCylinderOrATubeNeedsNoStraightEdge() {
        assertParts(upright(0, 0, 0, 80, 30), Manner.SEEN, Manner.DASHED, Manner.WIREFRAME);
        assertParts(upright(0, 0, 0, 80, 30).minus(upright(0, 0, -1, 81, 16)), Manner.SEEN);
        assertParts(Csg.cylinder(Vec3.ZERO, new Vec3(90, 0, 0), 25), Manner.SEEN);
    }

    @Test
    void anEllipseOffTheFacesIsRefusedAtItsPlace() {
        for (Vec2 centre : List.of(onScreen(140, 60, 30), onScreen(45, 0, 30))) {
            Conic ellipse = new Conic(centre, new Vec2(60, 0), new Vec2(0, 34), 0, Angles.TURN);
            Body body =
                    converted(sketch(BLOCK, Manner.SEEN, 1).curve(Conics.points(ellipse, 0.06), Drawing.Style.SOLID));
            assertThat(((Rejection) body).problems()).singleElement().satisfies(problem -> {
                assertThat(problem.code()).isEqualTo("CURVED_EDGE");
                assertThat(new Vec2(problem.at().get(0), problem.at().get(1)).distance(centre))
                        .isLessThan(75);
            });
        }
    }
}
