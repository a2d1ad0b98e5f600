package org.axostep.converters.drawing.choose;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.build.Arrangement;
import org.axostep.converters.kernel.build.CandidateFaces;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** What one view asks of the chosen faces: each drawn line has an edge or a silhouette, seen or hidden as it is drawn. */
final class ViewRules {
    /** Hidden-line removal errs more often than a line is stray, so a style weighs this share of its line. */
    private static final double STYLE = 0.2;

    /** An edge or a silhouette that would be drawn at a probe, with the faces that it belongs to. */
    private record Source(int variable, double depth, List<Integer> faces) {}

    private record Cover(int face, double depth) {}

    private final DrawnView view;
    private final DrawnLines lines;
    private final ClosedShells shells;
    private final CandidateFaces candidates;
    private final Clauses clauses;
    private final double tolerance;
    private final Set<List<Integer>> asked = new HashSet<>();
    private double drawn;
    private double unexplained;

    ViewRules(DrawnView view, DrawnLines lines, ClosedShells shells, Clauses clauses, Deadline deadline) {
        this.view = view;
        this.lines = lines;
        this.shells = shells;
        this.clauses = clauses;
        candidates = shells.candidates();
        tolerance = candidates.arrangement().tolerance();
        List<DrawnLines.Probe> probes = lines.probes();
        List<List<Source>> edges = edgesAt(probes);
        for (int i = 0; i < probes.size(); i++) {
            deadline.check();
            explain(probes.get(i), edges.get(i));
        }
        banUndrawnSilhouettes();
        if (!view.hiddenLines()) {
            hideUndrawnEdges();
        }
    }

    /** The length of the view's lines. */
    double drawn() {
        return drawn;
    }

    /** The length that no candidate could explain. */
    double unexplained() {
        return unexplained;
    }

    private List<List<Source>> edgesAt(List<DrawnLines.Probe> probes) {
        BoxTree.Builder builder = new BoxTree.Builder(probes.size());
        List<List<Source>> found = new ArrayList<>();
        for (DrawnLines.Probe probe : probes) {
            Vec2 slack = new Vec2(probe.slack(), probe.slack());
            builder.add(found.size(), Points.raised(probe.at().minus(slack)))
                    .add(found.size(), Points.raised(probe.at().plus(slack)));
            found.add(new ArrayList<>());
        }
        BoxTree index = builder.build();
        shells.edges().forEach((seam, variable) -> {
            Brep.Edge edge = candidates.edges().get(seam);
            double[] t = edge.curve().samples(edge.start(), edge.end());
            double slack = lines.slack(edge.curve());
            Vec2 to = drawn(edge.at(0));
            for (int i = 1; i < t.length; i++) {
                double start = t[i - 1];
                double end = t[i];
                Vec2 from = to;
                to = drawn(edge.curve().point(end));
                double sag = t.length == 2 ? 0 : 0.02 * from.distance(to);
                index.forEach(Points.raised(from), Points.raised(to), view.tolerance() + sag + slack, probe -> {
                    Vec3 point =
                            nearest(edge.curve(), start, end, probes.get(probe).at());
                    if (drawn(point).distance(probes.get(probe).at())
                            <= 1.5 * view.tolerance()
                                    + Math.max(slack, probes.get(probe).slack())) {
                        StraightLine ray = view.ray(probes.get(probe).at());
                        found.get(probe).add(new Source(variable, ray.parameter(point), shells.facesAt(seam)));
                    }
                });
            }
        });
        return found;
    }

    /** The point of a nearly straight stretch that is drawn nearest to a place. */
    private Vec3 nearest(Curve curve, double start, double end, Vec2 place) {
        double t = (start + end) / 2;
        for (int i = 0; i < (curve instanceof StraightLine ? 1 : 3); i++) {
            Vec2 along = view.projection().axes().apply(curve.tangent(t));
            t += place.minus(drawn(curve.point(t))).dot(along) / Math.max(along.dot(along), 1e-18);
            t = Math.max(start, Math.min(end, t));
        }
        return curve.point(t);
    }

    private void explain(DrawnLines.Probe probe, List<Source> edges) {
        List<Source> sources = new ArrayList<>(edges);

        StraightLine ray = view.ray(probe.at());
        List<Arrangement.Piercing> piercings =
                candidates.arrangement().piercings(ray, 2 * tolerance * (1 + probe.slack() / view.tolerance()));
        for (Arrangement.Piercing at : piercings) {
            int face = at.touch() ? candidates.faceAt(at.patch(), ray.point(at.t())) : CandidateFaces.NONE;
            if (face != CandidateFaces.NONE) {
                sources.add(new Source(shells.face(face), at.t(), List.of(face)));
            }
        }
        drawn += probe.length();
        if (sources.isEmpty()) {
            unexplained += probe.length();
            wishSeam(probe, ray, piercings);
            return;
        }
        List<Integer> any =
                sources.stream().map(Source::variable).distinct().sorted().toList();
        if (asked.add(any)) {
            clauses.rule(unless(clauses.wish(probe.length()), any));
        }
        // A free curve is too far off its edge to say what lies in front.
        if (probe.slack() > 0 || !lines.isStyled()) {
            return;
        }
        double deepest = Collections.min(sources, Comparator.comparingDouble(Source::depth))
                .depth();
        List<Cover> covers = new ArrayList<>();
        for (Arrangement.Piercing at : piercings) {
            int face = at.touch() || at.t() <= deepest + 4 * tolerance
                    ? CandidateFaces.NONE
                    : candidates.faceAt(at.patch(), ray.point(at.t()));
            if (face != CandidateFaces.NONE
                    && edges.stream().noneMatch(edge -> edge.faces().contains(face) && isLevel(edge, at, ray))) {
                covers.add(new Cover(face, at.t()));
            }
        }
        if (probe.hidden()) {
            sources.forEach(source -> wishHidden(source, inFront(source, covers), sources, probe.length()));
        } else {
            wishSeen(sources, covers, probe.length());
        }
    }

    /** A straight line that is no edge may be the seam of a cone or cylinder, and then speaks for that face. */
    private void wishSeam(DrawnLines.Probe probe, StraightLine ray, List<Arrangement.Piercing> piercings) {
        Vec2 line = probe.trace().last().minus(probe.trace().first());
        Set<Integer> faces = new TreeSet<>();
        for (Arrangement.Piercing at :
                probe.trace().kind() == EdgeKind.LINE ? piercings : List.<Arrangement.Piercing>of()) {
            Surface surface = candidates.arrangement().surface(at.patch());
            if (surface instanceof Cone || surface instanceof Cylinder) {
                Vec2 uv = surface.parameters(ray.point(at.t()));
                Vec2 ruling = view.projection()
                        .axes()
                        .apply(surface.dv(uv.x(), uv.y()))
                        .unit();
                int face = Math.abs(ruling.cross(line)) < 2 * view.tolerance()
                        ? candidates.faceAt(at.patch(), ray.point(at.t()))
                        : CandidateFaces.NONE;
                if (face != CandidateFaces.NONE) {
                    faces.add(shells.face(face));
                }
            }
        }
        if (!faces.isEmpty() && asked.add(List.copyOf(faces))) {
            clauses.rule(unless(clauses.wish(STYLE * probe.length()), faces));
        }
    }

    /** Whether a ray meets a face at its edge. The flatter it comes in, the less sure is the depth. */
    private boolean isLevel(Source edge, Arrangement.Piercing at, StraightLine ray) {
        double steepness = Math.abs(candidates
                .arrangement()
                .surface(at.patch())
                .normalAt(ray.point(at.t()))
                .dot(ray.direction()));
        return Math.abs(edge.depth() - at.t()) * steepness < 6 * tolerance;
    }

    private List<Integer> inFront(Source source, List<Cover> covers) {
        return covers.stream()
                .filter(cover -> cover.depth() > source.depth() + 4 * tolerance)
                .map(cover -> shells.face(cover.face()))
                .distinct()
                .sorted()
                .toList();
    }

    private void wishHidden(Source source, List<Integer> blinds, List<Source> all, double length) {
        Set<Integer> any = new TreeSet<>(blinds);
        any.add(-source.variable());
        all.stream()
                .filter(other -> other.depth() > source.depth() + 4 * tolerance)
                .forEach(other -> other.faces().forEach(face -> any.add(shells.face(face))));
        if (asked.add(List.copyOf(any))) {
            clauses.rule(unless(clauses.wish(STYLE * length), any));
        }
    }

    private void wishSeen(List<Source> sources, List<Cover> covers, double length) {
        Map<Integer, List<Integer>> ways = new TreeMap<>();
        sources.forEach(source ->
                ways.merge(source.variable(), inFront(source, covers), (a, b) -> a.size() < b.size() ? a : b));
        List<Integer> key = new ArrayList<>();
        ways.forEach((variable, blinds) -> {
            key.addAll(List.of(0, variable));
            key.addAll(blinds);
        });
        if (ways.values().stream().allMatch(List::isEmpty) || !asked.add(key)) {
            return;
        }
        List<Integer> seen = new ArrayList<>();
        ways.forEach((variable, blinds) -> {
            int way = clauses.variable();
            clauses.rule(-way, variable);
            blinds.forEach(blind -> clauses.rule(-way, -blind));
            seen.add(way);
        });
        clauses.rule(unless(clauses.wish(STYLE * length), seen));
    }

    private void banUndrawnSilhouettes() {
        Vec3 eye = view.ray(Vec2.ZERO).direction();
        for (int face = 0; face < candidates.faces().size(); face++) {
            if (!(candidates.faces().get(face).surface() instanceof Plane)) {
                for (List<Vec3> points : BrepView.silhouettePoints(
                        new FaceDomain(candidates.edges(), candidates.faces().get(face)), eye)) {
                    List<Vec3> undrawn = points.stream()
                            .filter(point -> !lines.has(drawn(point)))
                            .toList();
                    if (2 * undrawn.size() > points.size()) {
                        clauses.rule(unless(
                                shells.face(face),
                                view.hiddenLines() ? List.of() : blinds(undrawn.get(undrawn.size() / 2))));
                    }
                }
            }
        }
    }

    private void hideUndrawnEdges() {
        shells.edges().forEach((seam, variable) -> {
            Vec3 point = candidates.edges().get(seam).at(0.4731);
            List<Integer> patches = candidates.arrangement().seams().get(seam).surfaces();
            if (!lines.has(drawn(point))
                    && FaceChoice.tangentOnes(patches, candidates.arrangement()).isEmpty()) {
                clauses.rule(unless(variable, blinds(point)));
            }
        });
    }

    private List<Integer> blinds(Vec3 point) {
        StraightLine ray = new StraightLine(point, view.ray(Vec2.ZERO).direction());
        return candidates.arrangement().piercings(ray, 2 * tolerance).stream()
                .filter(at -> at.t() > 4 * tolerance && !at.touch())
                .map(at -> candidates.faceAt(at.patch(), ray.point(at.t())))
                .filter(face -> face != CandidateFaces.NONE)
                .map(shells::face)
                .toList();
    }

    /** The clause that one of the literals holds, unless the condition does not. */
    private static List<Integer> unless(int condition, Collection<Integer> literals) {
        return Stream.concat(Stream.of(-condition), literals.stream()).toList();
    }

    private Vec2 drawn(Vec3 point) {
        return view.projection().apply(point);
    }
}
