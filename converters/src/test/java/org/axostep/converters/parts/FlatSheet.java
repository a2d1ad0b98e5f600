package org.axostep.converters.parts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.FlatViews;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Projection;
import org.axostep.schemas.SheetNotes;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Draws a part in flat views, as tidying hands a sheet on. */
public final class FlatSheet {
    private static final Deadline AMPLE = new Deadline(System.nanoTime(), 3600);

    /** The views, by where they lie in third-angle projection. */
    @SuppressWarnings("ImmutableEnumChecker") // Vec3 is a record of numbers.
    public enum Side {
        FRONT(0, 0, new Vec3(1, 0, 0), new Vec3(0, 0, 1)),
        TOP(0, 1, new Vec3(1, 0, 0), new Vec3(0, 1, 0)),
        BOTTOM(0, -1, new Vec3(1, 0, 0), new Vec3(0, -1, 0)),
        RIGHT(1, 0, new Vec3(0, 1, 0), new Vec3(0, 0, 1)),
        LEFT(-1, 0, new Vec3(0, -1, 0), new Vec3(0, 0, 1)),
        REAR(2, 0, new Vec3(-1, 0, 0), new Vec3(0, 0, 1));

        private final int column;
        private final int row;
        private final Vec3 right;
        private final Vec3 up;

        Side(int column, int row, Vec3 right, Vec3 up) {
            this.column = column;
            this.row = row;
            this.right = right;
            this.up = up;
        }
    }

    private final Csg recipe;
    private final Brep part;
    private final Map<Side, PartView> views = new LinkedHashMap<>();
    private final List<PartView> pictorials = new ArrayList<>();
    public boolean thirdAngle = true;
    public boolean statesAngle = true;
    public boolean hiddenLines = true;
    public double scale = 1;
    public double rounding;

    /** From one view's origin to the next, in millimetres of the part. */
    public double pitch = 300;

    public @Nullable Double thickness;

    public FlatSheet(Csg recipe) {
        this.recipe = recipe;
        part = solid(recipe);
    }

    public static Brep solid(Csg recipe) {
        return recipe.solid(1e-3, AMPLE).orElseThrow();
    }

    public Brep part() {
        return part;
    }

    public FlatSheet view(Side... sides) {
        for (Side side : sides) {
            views.put(
                    side,
                    new PartView(PartView.Kind.FLAT, traces(part, side, hiddenLines), List.of(), List.of(), scale));
        }
        return this;
    }

    /** The front view, cut at y = 0. */
    public FlatSheet section() {
        List<Trace> hatching = new ArrayList<>();
        for (double x = -100.3; x < 100; x += 1.1) {
            for (double z = -100.2; z < 100; z += 1.3) {
                if (recipe.inside().test(new Vec3(x, 0, z)) && recipe.inside().test(new Vec3(x + 0.3, 0, z + 0.3))) {
                    hatching.add(Trace.line(
                            at(Side.FRONT, new Vec3(x, 0, z)),
                            at(Side.FRONT, new Vec3(x + 0.3, 0, z + 0.3)),
                            Drawing.Style.SOLID));
                }
            }
        }
        Brep half = solid(recipe.common(Csg.box(new Vec3(-200, 0, -200), new Vec3(200, 200, 200))));
        views.put(
                Side.FRONT,
                new PartView(PartView.Kind.SECTION, traces(half, Side.FRONT, false), List.of(), hatching, scale));
        return this;
    }

    public FlatSheet pictorial(Vec3 eye, double size) {
        Axes unit = BrepView.facing(eye).axes();
        Projection projection = new Projection(
                new Vec2(900, 700),
                new Axes(unit.x().times(size), unit.y().times(size), unit.z().times(size)));
        pictorials.add(new PartView(
                PartView.Kind.PICTORIAL,
                BrepView.traces(part, projection, eye, false, true),
                List.of(),
                List.of(),
                null));
        return this;
    }

    public FlatSheet callout(Side side, Callout.Kind kind, Vec3 from, Vec3 to, double mm, String text) {
        PartView view = requireNonNull(views.get(side));
        List<Callout> callouts = new ArrayList<>(view.callouts());
        callouts.add(new Callout(kind, rounded(at(side, from)), rounded(at(side, to)), null, mm, 0.01, text));
        views.put(side, new PartView(view.kind(), view.traces(), callouts, view.hatching(), scale));
        return this;
    }

    public FlatSheet add(Side side, Trace trace) {
        PartView view = requireNonNull(views.get(side));
        List<Trace> traces =
                Stream.concat(view.traces().stream(), Stream.of(trace)).toList();
        views.put(side, new PartView(view.kind(), traces, view.callouts(), view.hatching(), scale));
        return this;
    }

    /** Draws a line in the place of those that lie on it. */
    public void replace(Side side, Trace line) {
        PartView view = requireNonNull(views.get(side));
        List<Trace> others = view.traces().stream()
                .filter(trace -> trace.points().stream().anyMatch(point -> Polylines.distance(line, point) > 1e-6))
                .toList();
        views.put(side, new PartView(view.kind(), others, view.callouts(), view.hatching(), scale));
        add(side, line);
    }

    public Vec2 at(Side side, Vec3 point) {
        return projection(side).apply(point);
    }

    /** The lines of all views, for a file. */
    public List<Trace> traces() {
        return Stream.concat(views.values().stream(), pictorials.stream())
                .flatMap(view -> view.traces().stream())
                .toList();
    }

    /** The views on an A4 sheet that states their scale, with the front view's overall sizes as dimensions. */
    public byte[] pdf() {
        Envelope all = bounds(traces());
        Vec2 shift = new Vec2(148 - all.centre().x, 124 - all.centre().y);
        Envelope front = bounds(requireNonNull(views.get(Side.FRONT)).traces());
        front.translate(shift.x(), shift.y());
        PrintedSheet sheet = new PrintedSheet()
                .frame(scale < 1 ? "1:" + Math.round(1 / scale) : Math.round(scale) + ":1")
                .traces(traces(), shift);
        if (statesAngle) {
            sheet.text(152, 21, (thirdAngle ? "THIRD" : "FIRST") + " ANGLE PROJECTION", 3);
        }
        // The dimensions go on the sides where the top and right views are not.
        double way = thirdAngle ? -12 : 12;
        double x = thirdAngle ? front.getMinX() : front.getMaxX();
        double y = thirdAngle ? front.getMinY() : front.getMaxY();
        return sheet.across(front.getMinX(), front.getMaxX(), y, y + way, size(front.getWidth()))
                .upright(front.getMinY(), front.getMaxY(), x, x + way, size(front.getHeight()))
                .pdf();
    }

    private String size(double onPaper) {
        return String.format(Locale.ROOT, "%.2f", onPaper / scale);
    }

    private static Envelope bounds(List<Trace> traces) {
        return Flat.bounds(traces.stream()
                .flatMap(trace -> Polylines.of(trace, 0.005).stream())
                .toList());
    }

    public List<Model> rebuild() {
        Graph graph = new Graph(
                List.of(),
                List.of(),
                List.of(),
                rounding,
                false,
                false,
                1,
                List.of(),
                0,
                Stream.concat(views.values().stream(), pictorials.stream()).toList(),
                new SheetNotes(statesAngle ? thirdAngle : null, thickness));
        return FlatViews.solids(graph, Unhurried.OPTIONS, AMPLE);
    }

    private List<Trace> traces(Brep solid, Side side, boolean hidden) {
        return BrepView.traces(solid, projection(side), side.right.cross(side.up), hidden, true).stream()
                .map(trace -> trace.conic() != null
                        ? trace
                        : new Trace(
                                trace.kind(),
                                trace.style(),
                                trace.points().stream().map(this::rounded).toList(),
                                null))
                .toList();
    }

    private Vec2 rounded(Vec2 point) {
        return rounding == 0
                ? point
                : new Vec2(Math.rint(point.x() / rounding), Math.rint(point.y() / rounding)).times(rounding);
    }

    private Projection projection(Side side) {
        IntFunction<Vec2> axis = i -> new Vec2(side.right.get(i), side.up.get(i)).times(scale);
        return new Projection(
                new Vec2(side.column + 0.0123, side.row + 0.0456).times(pitch * scale * (thirdAngle ? 1 : -1)),
                new Axes(axis.apply(0), axis.apply(1), axis.apply(2)));
    }
}
