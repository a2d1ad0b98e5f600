package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.LoopPath;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Turns the shells of one solid into a {@link Brep} with the file's own curves, surfaces and vertices. */
final class BrepReader {
    /** A loop within this many radians of a tip passes through it. */
    private static final double NEAR_TIP = 1e-3;

    private final SurfaceReader surfaces;
    private final CurveReader curves;
    private final Deadline deadline;
    private final List<Vec3> vertices = new ArrayList<>();
    private final List<Brep.Edge> edges = new ArrayList<>();
    private final List<Brep.Face> faces = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final Map<Long, Integer> vertexNumbers = new HashMap<>();

    /** For each EDGE_CURVE, the use that runs its way; none for an edge of no length. */
    private final Map<Long, Optional<Face.Use>> forwards = new HashMap<>();

    private int uses;

    private BrepReader(SurfaceReader surfaces, Deadline deadline) {
        this.surfaces = surfaces;
        curves = surfaces.curves();
        this.deadline = deadline;
    }

    /** Reads and checks a solid, or a surface model whose shells are closed. */
    static Brep read(Instance item, Units.Context context, Deadline deadline) {
        BrepReader reader = new BrepReader(new SurfaceReader(context.curves(), context.radiansPerUnit()), deadline);
        List<List<Integer>> shells = new ArrayList<>();
        for (Instance shell : Boundary.shells(item)) {
            int first = reader.faces.size();
            Boundary.allFaces(shell, reader::face);
            if (first == reader.faces.size()) {
                throw shell.fault("has no face");
            }
            shells.add(IntStream.range(first, reader.faces.size()).boxed().toList());
        }
        List<Model.Solid> solids = item.isAny(Boundary::isSolid)
                ? List.of(new Model.Solid(shells.get(0), shells.subList(1, shells.size())))
                : shells.stream()
                        .map(shell -> new Model.Solid(shell, List.of()))
                        .toList();
        return SolidCheck.checked(
                new Brep(reader.vertices, reader.edges, reader.faces, solids, context.uncertainty()),
                reader.labels,
                deadline);
    }

    private boolean face(Instance face, boolean forward) {
        deadline.check();
        List<Brep.Loop> loops = new ArrayList<>();
        for (Instance bound : face.refs(1)) {
            loops.add(loop(bound.ref(1), bound.flag(2) == forward));
        }
        SurfaceReader.Sheet sheet = surfaces.read(face.ref(2), () -> pointsOn(loops));
        Brep.Face read = new Brep.Face(sheet.surface(), (face.flag(3) != forward) != sheet.flipped(), loops, false);
        faces.add(sheet.doubtful() ? new Brep.Face(read.surface(), isReversed(read), loops, false) : read);
        return labels.add(Boundary.label(face));
    }

    /** The sense of a face on a surface with two tips, from its loops alone: it lies between them, or is the smaller piece. */
    private boolean isReversed(Brep.Face face) {
        double[] tips = face.surface().tips(true);
        double area = 0;
        int turns = 0;
        boolean clear = tips.length == 2;
        for (Brep.Loop loop : face.loops()) {
            if (!loop.uses().isEmpty()) {
                LoopPath path = new LoopPath(edges, face.surface(), loop);
                area += path.area();
                turns += path.turns(false);
                clear = clear
                        && path.range(true).getMin() > tips[0] + NEAR_TIP
                        && path.range(true).getMax() < tips[1] - NEAR_TIP;
            }
        }
        if (clear && turns == 0) {
            return area < 0;
        }
        Brep.Face other = new Brep.Face(face.surface(), !face.reversed(), face.loops(), false);
        return (BrepMeasures.area(edges, other) < 0.999 * BrepMeasures.area(edges, face) ? other : face).reversed();
    }

    private List<Vec3> pointsOn(List<Brep.Loop> loops) {
        List<Vec3> points = new ArrayList<>();
        for (Brep.Loop loop : loops) {
            points.add(vertices.get(loop.firstVertex()));
            for (Face.Use use : loop.uses()) {
                for (int i = 0; i <= 4; i++) {
                    points.add(edges.get(use.edge()).at(i / 4.0));
                }
            }
        }
        return points;
    }

    private Brep.Loop loop(Instance loop, boolean forward) {
        if (loop.is("VERTEX_LOOP")) {
            return new Brep.Loop(List.of(), vertex(loop, 1));
        }
        if (!loop.is("EDGE_LOOP") || loop.ids(1).isEmpty()) {
            throw loop.fault("bounds a face of a curved solid but is no loop of edges");
        }
        List<Face.Use> walk = new ArrayList<>();
        for (Instance oriented : loop.refs(1)) {
            Optional<Face.Use> use = forwards.computeIfAbsent(oriented.id(3), id -> edge(oriented.ref(3)));
            use.ifPresent(found -> walk.add(oriented.flag(4) == forward ? found : found.flipped()));
            if (++uses > Boundary.MAX_CORNERS) {
                throw StepFile.tooMuch(Boundary.MAX_CORNERS + " corners of faces");
            }
        }
        if (walk.isEmpty()) {
            return new Brep.Loop(walk, vertex(loop.refs(1).iterator().next().ref(3), 1));
        }
        if (!forward) {
            Collections.reverse(walk);
        }
        Brep.Edge first = edges.get(walk.get(0).edge());
        return new Brep.Loop(walk, walk.get(0).reversed() ? first.to() : first.from());
    }

    private int vertex(Instance owner, int attribute) {
        return vertexNumbers.computeIfAbsent(owner.id(attribute), id -> {
            vertices.add(curves.point(owner.ref(attribute).ref(1)));
            return vertices.size() - 1;
        });
    }

    private Optional<Face.Use> edge(Instance edge) {
        Instance stated = edge.ref(3);
        boolean against = edge.flag(4) == Curvature.isReversed(stated);
        int from = vertex(edge, against ? 2 : 1);
        int to = vertex(edge, against ? 1 : 2);
        Curve curve = curves.curve(Curvature.basis(stated), List.of(vertices.get(from), vertices.get(to)));
        Brep.Edge read = curve instanceof SplineCurve spline ? alongSpline(spline, from, to) : along(curve, from, to);
        if (read.start() > read.end()) { // Some programs set the sense of an open curve carelessly.
            read = new Brep.Edge(to, from, read.curve(), read.end(), read.start());
            against = !against;
        }
        if (!(read.start() < read.end()) || (from == to && read.at(0.5).distance(read.at(0)) < Brep.EXACT)) {
            if (vertices.get(from).distance(vertices.get(to)) > SolidCheck.COMMON_GAP) {
                throw edge.fault("has a vertex off its curve");
            }
            return Optional.empty();
        }
        edges.add(read);
        return Optional.of(new Face.Use(edges.size() - 1, against));
    }

    private Brep.Edge along(Curve curve, int from, int to) {
        double start = curve.parameter(vertices.get(from));
        double sweep = Angles.positive(curve.parameter(vertices.get(to)) - start, curve.period());
        boolean whole = vertices.get(from).distance(vertices.get(to)) < Brep.EXACT / 10;
        return new Brep.Edge(from, to, curve, start, start + (whole && curve.period() > 0 ? curve.period() : sweep));
    }

    private Brep.Edge alongSpline(SplineCurve spline, int from, int to) {
        Knots knots = spline.knots();
        double start = parameter(spline, vertices.get(from), knots.start());
        double end = parameter(spline, vertices.get(to), knots.end());
        if (start < end) {
            return new Brep.Edge(from, to, spline, start, end);
        }
        return along(spline.period() > 0 ? spline : closed(spline), from, to);
    }

    /** The parameter of a vertex. Most lie at the end of their spline, which may be its start as well. */
    private static double parameter(SplineCurve spline, Vec3 vertex, double usual) {
        double miss = spline.point(usual).distance(vertex);
        if (miss < Brep.EXACT) {
            return usual;
        }
        double found = spline.parameter(vertex);
        return miss < 2 * spline.point(found).distance(vertex) + Brep.EXACT ? usual : found;
    }

    /** The spline with its ends joined, if they are apart by rounding only. An edge may then run over them. */
    private static SplineCurve closed(SplineCurve spline) {
        List<Vec3> poles = new ArrayList<>(spline.poles());
        if (poles.get(0).distance(poles.get(poles.size() - 1))
                > 1e-5 * Bounds.of(poles).diagonal()) {
            return spline;
        }
        poles.set(poles.size() - 1, poles.get(0));
        return new SplineCurve(spline.knots(), poles, spline.weights());
    }
}
