package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepChecks;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceMass;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.free.FreeSurface;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Checks that a solid from another program is closed and that its edges lie on their faces, and turns it outwards. No
 * geometry is moved. The widest gap that is found becomes its tolerance.
 */
final class SolidCheck {
    /** Programs state their uncertainty loosely, so a gap may be this many times as wide. */
    private static final double TIMES_DECLARED = 10;

    /** Whatever a file states, kernels that merged or imported faces leave gaps of up to this many millimetres. */
    static final double COMMON_GAP = 0.05;

    /** Or this share of the solid's size, if that is less. */
    private static final double COMMON_SHARE = 5e-3;

    /** Points of each curved edge that are measured against its faces, besides its ends. */
    private static final int PROBES = 3;

    /** The share by which the rough volume under a free-form face may be off. */
    private static final double ROUGH = 0.2;

    /** A free-form face with its rough share of the volume. */
    private record Guess(Brep.Face face, double volume) {}

    private final List<String> labels;
    private final Deadline deadline;
    private final double allowed;
    private Brep brep;
    private double gap;

    private SolidCheck(Brep brep, List<String> labels, Deadline deadline) {
        this.brep = brep;
        this.labels = labels;
        this.deadline = deadline;
        List<Vec3> points = new ArrayList<>(brep.vertices());
        brep.edges().forEach(edge -> points.add(edge.at(0.5)));
        allowed = Math.max(
                TIMES_DECLARED * brep.tolerance(),
                Math.min(COMMON_GAP, COMMON_SHARE * Bounds.of(points).diagonal()) + Brep.EXACT);
    }

    /**
     * The checked solid.
     *
     * @param brep as read, with the declared uncertainty as its tolerance
     * @param labels what to call each face
     */
    static Brep checked(Brep brep, List<String> labels, Deadline deadline) {
        SolidCheck check = new SolidCheck(brep, labels, deadline);
        check.joinLoops();
        BrepChecks.checkClosed(check.brep);
        for (int i = 0; i < brep.faces().size(); i++) {
            check.measureGaps(i);
        }
        return check.outwards();
    }

    /** Some programs give each edge vertices of its own. Those that follow each other in a loop are one. */
    private void joinLoops() {
        UnionFind same = new UnionFind(brep.vertices().size());
        boolean joined = false;
        for (int f = 0; f < brep.faces().size(); f++) {
            for (Brep.Loop loop : brep.faces().get(f).loops()) {
                for (int i = 0; i < loop.uses().size(); i++) {
                    int head = brep.tail(loop.uses().get(i).flipped());
                    int tail = brep.tail(loop.uses().get((i + 1) % loop.uses().size()));
                    note(
                            brep.vertices().get(head),
                            brep.vertices().get(head).distance(brep.vertices().get(tail)),
                            f,
                            "has edges that do not join end to end");
                    joined |= same.union(head, tail);
                }
            }
        }
        if (joined) {
            List<Brep.Edge> edges = brep.edges().stream()
                    .map(e -> new Brep.Edge(same.find(e.from()), same.find(e.to()), e.curve(), e.start(), e.end()))
                    .toList();
            brep = new Brep(brep.vertices(), edges, brep.faces(), brep.solids(), brep.tolerance());
        }
    }

    private void measureGaps(int index) {
        deadline.check();
        Brep.Face face = brep.faces().get(index);
        for (Face.Use use : face.uses()) {
            Brep.Edge edge = brep.edges().get(use.edge());
            Vec3 vertex = brep.vertices().get(brep.tail(use));
            note(vertex, vertex.distance(edge.at(use.reversed() ? 1 : 0)), index, "has a vertex off its edge");
            int probes =
                    edge.curve() instanceof SplineCurve ? 2 * PROBES : edge.curve() instanceof Ellipse ? PROBES : 1;
            Vec2 uv = null;
            for (int i = 0; i <= probes; i++) {
                double share = (i - 0.41) / probes;
                Vec3 point = i == 0 ? vertex : edge.at(use.reversed() ? 1 - share : share);
                if (face.surface() instanceof FreeSurface free) {
                    uv = uv == null ? free.parameters(point) : free.parameters(point, uv);
                }
                note(
                        point,
                        uv == null
                                ? Math.abs(face.surface().distance(point))
                                : face.surface().point(uv.x(), uv.y()).distance(point),
                        index,
                        "has an edge off its surface");
            }
        }
    }

    private void note(Vec3 at, double distance, int face, String fault) {
        if (!(distance <= allowed)) {
            throw new Refusal(Problem.of(
                            ProblemCode.MALFORMED_FILE,
                            "Face " + labels.get(face) + " " + fault
                                    + (Double.isFinite(distance) ? ", by " + Decimals.figures(distance, 2) + " mm" : "")
                                    + ". Heal the part, and export it again.")
                    .at(at));
        }
        gap = Math.max(gap, distance);
    }

    private Brep outwards() {
        List<Brep.Face> faces = new ArrayList<>(brep.faces());
        for (Model.Solid solid : brep.solids()) {
            turn(solid.outer(), 1, faces);
            solid.voids().forEach(shell -> turn(shell, -1, faces));
        }
        return new Brep(brep.vertices(), brep.edges(), faces, brep.solids(), Math.max(Brep.EXACT, gap));
    }

    /** Gives a shell's volume the wanted sign. Its loops agree with each other, so a face's normal follows its loops. */
    private void turn(List<Integer> shell, int sign, List<Brep.Face> faces) {
        // Seen from the middle, the faces' shares of the volume cancel least.
        Vec3 origin = Bounds.of(brep.vertices()).centre();
        double volume = 0;
        List<Guess> guesses = new ArrayList<>();
        for (int index : shell) {
            deadline.check();
            Brep.Face face = faces.get(index);
            FaceMass mass = BrepMeasures.roughly(brep.edges(), face, origin);
            if (face.uses().isEmpty() && !(mass.area() > 0)) {
                throw new Refusal(
                        ProblemCode.MALFORMED_FILE,
                        "Face " + labels.get(index)
                                + " has no edge, and its surface is not closed. Heal the part, and export it again.");
            }
            volume += mass.volume();
            if (face.surface() instanceof FreeSurface) {
                guesses.add(new Guess(face, mass.volume()));
            }
            if (mass.area() < 0 && BrepMeasures.area(brep.edges(), face) < 0) {
                face = new Brep.Face(face.surface(), !face.reversed(), face.loops(), false);
            }
            faces.set(index, face.surface() instanceof Plane && face.loops().size() > 1 ? outerFirst(face) : face);
        }
        volume = firmed(volume, guesses, sign, origin);
        if (!(Math.abs(volume) > 0 && Double.isFinite(volume))) {
            throw new Refusal(Problem.of(
                            ProblemCode.NO_VOLUME,
                            "The shell of face " + labels.get(shell.get(0))
                                    + " encloses no volume. Heal the part, and export it again.")
                    .at(brep.vertices().isEmpty() ? origin : brep.vertices().get(0)));
        }
        if (volume * sign < 0) {
            shell.forEach(index -> faces.set(index, faces.get(index).flipped()));
        }
    }

    /** A rough volume with its largest guesses measured in full, until the rest cannot cost it the wanted sign. */
    private double firmed(double rough, List<Guess> guesses, int sign, Vec3 origin) {
        guesses.sort(Comparator.comparingDouble(guess -> -Math.abs(guess.volume())));
        double doubt = ROUGH
                * guesses.stream()
                        .mapToDouble(guess -> Math.abs(guess.volume()))
                        .sum();
        double volume = rough;
        for (int i = 0; i < guesses.size() && !(volume * sign > doubt); i++) {
            deadline.check();
            Guess guess = guesses.get(i);
            volume += BrepMeasures.of(brep.edges(), guess.face(), origin).volume() - guess.volume();
            doubt -= ROUGH * Math.abs(guess.volume());
        }
        return volume;
    }

    /** Many programs mark no loop as the outer one. */
    private Brep.Face outerFirst(Brep.Face face) {
        List<Brep.Loop> loops = new ArrayList<>(face.loops());
        for (int i = 0; i < loops.size(); i++) {
            if (BrepMeasures.area(
                            brep.edges(), new Brep.Face(face.surface(), face.reversed(), List.of(loops.get(i)), false))
                    > 0) {
                Collections.swap(loops, 0, i);
                break;
            }
        }
        return new Brep.Face(face.surface(), face.reversed(), loops, false);
    }
}
