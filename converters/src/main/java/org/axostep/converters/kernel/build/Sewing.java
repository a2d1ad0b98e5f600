package org.axostep.converters.kernel.build;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face.Use;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Sews a closed set of candidate faces into a solid with whole faces and whole edges, turned outwards. */
public final class Sewing {
    private record Side(int face, Use use) {}

    private final CandidateFaces candidates;
    private final BitSet chosen;
    private final Map<Integer, List<Side>> sides = new LinkedHashMap<>();
    private final Map<Integer, Boolean> reversed = new HashMap<>();
    private final List<Vec3> vertices = new ArrayList<>();
    private final Map<Integer, Integer> vertexNumbers = new HashMap<>();
    private final List<Brep.Edge> edges = new ArrayList<>();
    private final Map<Integer, Integer> edgeOfSeam = new HashMap<>();

    private Sewing(CandidateFaces candidates, BitSet chosen) {
        this.candidates = candidates;
        this.chosen = chosen;
        chosen.stream()
                .forEach(face -> candidates
                        .faces()
                        .get(face)
                        .uses()
                        .forEach(use -> sides.computeIfAbsent(use.edge(), key -> new ArrayList<>())
                                .add(new Side(face, use))));
    }

    /** The solid, as exact as its surfaces are; nothing if the faces do not close up, two at each edge. */
    public static Optional<Brep> sew(CandidateFaces candidates, BitSet chosen) {
        Sewing sewing = new Sewing(candidates, chosen);
        return chosen.isEmpty() || sewing.sides.values().stream().anyMatch(pair -> pair.size() != 2)
                ? Optional.empty()
                : sewing.solid();
    }

    private Optional<Brep> solid() {
        List<BitSet> shells = new ArrayList<>();
        List<Boolean> voids = new ArrayList<>();
        for (int face = chosen.nextSetBit(0); face >= 0; face = chosen.nextSetBit(face + 1)) {
            if (!reversed.containsKey(face)) {
                List<Integer> ahead = facesAhead(face);
                BitSet shell = new BitSet();
                if (!spread(face, ahead.size() % 2 == 1, shell)) {
                    return Optional.empty();
                }
                shells.add(shell);
                voids.add(ahead.stream().filter(shell::get).count() % 2 != ahead.size() % 2);
            }
        }
        joinEdges();
        List<Brep.Face> faces = new ArrayList<>();
        List<List<Integer>> members =
                shells.stream().map(shell -> wholeFaces(shell, faces)).toList();
        List<Model.Solid> solids = new ArrayList<>();
        for (int body = 0; body < shells.size(); body++) {
            List<List<Integer>> cavities = new ArrayList<>();
            for (int other = 0; other < shells.size(); other++) {
                if (voids.get(other)
                        && facesAhead(shells.get(other).nextSetBit(0)).stream()
                                                .filter(shells.get(body)::get)
                                                .count()
                                        % 2
                                == 1) {
                    cavities.add(members.get(other));
                }
            }
            if (!voids.get(body)) {
                solids.add(new Model.Solid(members.get(body), cavities));
            }
        }
        return Optional.of(new Brep(
                vertices, edges, faces, solids, candidates.arrangement().tolerance()));
    }

    /** The chosen faces that a ray from a face crosses, on the side of its surface's normal. */
    private List<Integer> facesAhead(int face) {
        Vec3 from = candidates.pointIn(face);
        Affine frame = Affine.frame(from, candidates.faces().get(face).surface().normalAt(from));
        StraightLine ray =
                new StraightLine(from, frame.turn(new Vec3(0.2317, 0.1429, 1)).unit());
        List<Integer> ahead = new ArrayList<>();
        for (Arrangement.Piercing at : candidates.arrangement().piercings(ray, 0)) {
            int other = at.t() > candidates.arrangement().tolerance() / 2
                    ? candidates.faceAt(at.patch(), ray.point(at.t()))
                    : CandidateFaces.NONE;
            if (other != CandidateFaces.NONE && chosen.get(other)) {
                ahead.add(other);
            }
        }
        return ahead;
    }

    /** Turns every face of a shell to agree with the first. */
    private boolean spread(int first, boolean turned, BitSet shell) {
        reversed.put(first, turned);
        Deque<Integer> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty()) {
            int face = open.pop();
            shell.set(face);
            for (Use use : candidates.faces().get(face).uses()) {
                Side mate = sidesOf(use.edge()).get(sidesOf(use.edge()).get(0).equals(new Side(face, use)) ? 1 : 0);
                boolean wanted = isReversed(face) ^ (mate.use().reversed() == use.reversed());
                Boolean had = reversed.putIfAbsent(mate.face(), wanted);
                if (had == null) {
                    open.add(mate.face());
                } else if (had != wanted) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Makes one edge of the seams that follow each other on a curve with nothing else ending between them. */
    private void joinEdges() {
        Map<Integer, List<Integer>> fans = new HashMap<>();
        List<Integer> real =
                sides.keySet().stream().filter(this::isEdge).sorted().toList();
        for (int seam : real) {
            fans.computeIfAbsent(seam(seam).from(), key -> new ArrayList<>()).add(seam);
            fans.computeIfAbsent(seam(seam).to(), key -> new ArrayList<>()).add(seam);
        }
        Map<Integer, Integer> after = new HashMap<>();
        for (int seam : real) {
            List<Integer> fan = requireNonNull(fans.get(seam(seam).to()));
            int other = fan.get(fan.get(0) == seam && fan.size() > 1 ? 1 : 0);
            if (fan.size() == 2
                    && seam(other).curve().equals(seam(seam).curve())
                    && seam(other).from() == seam(seam).to()) {
                after.put(seam, other);
            }
        }
        Set<Integer> followers = new HashSet<>(after.values());
        // Chains with a first seam go first; what is left are full turns.
        for (int first : Stream.concat(real.stream().filter(seam -> !followers.contains(seam)), real.stream())
                .toList()) {
            Brep.Edge start = seam(first);
            Brep.Edge last = null;
            for (Integer seam = first;
                    seam != null && edgeOfSeam.putIfAbsent(seam, edges.size()) == null;
                    seam = after.get(seam)) {
                last = seam(seam);
            }
            if (last != null) {
                double period = start.curve().period();
                double span = start.from() == last.to() ? period : Angles.positive(last.end() - start.start(), period);
                edges.add(new Brep.Edge(
                        vertex(start.from()), vertex(last.to()), start.curve(), start.start(), start.start() + span));
            }
        }
    }

    /** Adds the shell's faces, with neighbours on one surface made one, and gives their numbers. */
    private List<Integer> wholeFaces(BitSet shell, List<Brep.Face> faces) {
        UnionFind same = new UnionFind(candidates.faces().size());
        sides.forEach((seam, pair) -> {
            if (!isEdge(seam)) {
                same.union(pair.get(0).face(), pair.get(1).face());
            }
        });
        Map<Integer, List<Brep.Loop>> loops = new LinkedHashMap<>();
        Set<Side> walked = new HashSet<>();
        shell.stream().forEach(face -> {
            List<Brep.Loop> own = loops.computeIfAbsent(same.find(face), key -> new ArrayList<>());
            for (Use use : candidates.faces().get(face).uses()) {
                if (isEdge(use.edge()) && !walked.contains(new Side(face, use))) {
                    own.add(loop(candidates.patchOf(face), use, walked));
                }
            }
        });
        List<Integer> numbers = new ArrayList<>();
        loops.forEach((face, own) -> {
            Surface surface = candidates.faces().get(face).surface();
            if (surface instanceof Plane plane && own.size() > 1) {
                Map<Brep.Loop, Double> areas = new HashMap<>();
                own.forEach(loop -> areas.put(loop, area(loop, plane)));
                own.sort(Comparator.comparingDouble(loop -> -requireNonNull(areas.get(loop))));
            }
            Brep.Face whole = new Brep.Face(surface, false, own, false);
            numbers.add(faces.size());
            faces.add(isReversed(face) ? whole.flipped() : whole);
        });
        return numbers;
    }

    private Brep.Loop loop(int patch, Use first, Set<Side> walked) {
        List<Use> uses = new ArrayList<>();
        for (Use use = first; walked.add(new Side(candidates.leftOf(patch, use), use)); ) {
            Use whole = new Use(requireNonNull(edgeOfSeam.get(use.edge())), use.reversed());
            if (uses.isEmpty() || (!whole.equals(uses.get(uses.size() - 1)) && !whole.equals(uses.get(0)))) {
                uses.add(whole);
            }
            use = candidates.next(patch, use);
            while (!isEdge(use.edge())) {
                use = candidates.next(patch, use.flipped());
            }
        }
        Brep.Edge edge = edges.get(uses.get(0).edge());
        return new Brep.Loop(uses, uses.get(0).reversed() ? edge.to() : edge.from());
    }

    private double area(Brep.Loop loop, Plane plane) {
        double area = 0;
        for (Use use : loop.uses()) {
            List<Vec3> points = edges.get(use.edge()).polyline();
            for (int i = 1; i < points.size(); i++) {
                area += points.get(i - 1).cross(points.get(i)).dot(plane.normal()) * (use.reversed() ? -0.5 : 0.5);
            }
        }
        return area;
    }

    private int vertex(int inArrangement) {
        return vertexNumbers.computeIfAbsent(inArrangement, key -> {
            vertices.add(candidates.arrangement().vertices().get(key));
            return vertices.size() - 1;
        });
    }

    private boolean isEdge(int seam) {
        return candidates.patchOf(sidesOf(seam).get(0).face())
                != candidates.patchOf(sidesOf(seam).get(1).face());
    }

    private boolean isReversed(int face) {
        return requireNonNull(reversed.get(face));
    }

    private List<Side> sidesOf(int seam) {
        return requireNonNull(sides.get(seam));
    }

    private Brep.Edge seam(int number) {
        return candidates.edges().get(number);
    }
}
