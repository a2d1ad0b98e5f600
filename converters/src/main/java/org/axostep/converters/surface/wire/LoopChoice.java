package org.axostep.converters.surface.wire;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.brep.polyhedron.Manifold;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.brep.polyhedron.Shells;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Chooses loops of a wireframe so that each edge has two, making forced choices first and backtracking on the rest. */
public final class LoopChoice {
    private enum State {
        OPEN,
        TAKEN,
        LEFT
    }

    private final Wireframe frame;
    private final List<Face> loops;
    private final List<Edges.Edge> edges;
    private final List<List<Edges.Edge>> edgesOfLoop = new ArrayList<>();
    private final List<State> states = new ArrayList<>();
    /** The loops decided so far, in order. */
    private final List<Integer> trail = new ArrayList<>();

    private final List<Model> readings = new ArrayList<>();
    private @Nullable Refusal firstFault;

    private LoopChoice(Wireframe frame, List<Face> loops) {
        this.frame = frame;
        this.loops = loops;
        edges = Edges.of(loops);
        for (int i = 0; i < loops.size(); i++) {
            edgesOfLoop.add(new ArrayList<>());
            states.add(State.OPEN);
        }
        edges.forEach(edge -> edge.faces().forEach(loop -> edgesOfLoop.get(loop).add(edge)));
    }

    /** The solids that have this wireframe, those of fewest faces first. Refuses if there is none. */
    public static List<Model> readings(Wireframe frame, Deadline deadline) {
        LoopChoice choice = new LoopChoice(
                frame, WireLoops.of(frame, deadline).stream().map(Face::of).toList());
        choice.checkEdges();
        choice.search(deadline);
        if (choice.readings.isEmpty()) {
            throw choice.firstFault != null
                    ? choice.firstFault
                    : new Refusal(ProblemCode.NO_VOLUME, "The lines have no length. Check the model's export.");
        }
        choice.readings.sort(Comparator.comparingInt(model -> model.faces().size()));
        return choice.readings;
    }

    private void checkEdges() {
        Set<List<Integer>> served = new HashSet<>();
        edges.stream().filter(e -> e.faces().size() >= 2).forEach(e -> served.add(List.of(e.from(), e.to())));
        List<Problem> problems = new ArrayList<>();
        for (int from = 0; from < frame.points().size(); from++) {
            for (int to : frame.neighbours(from)) {
                if (from < to && !served.contains(List.of(from, to)) && problems.size() < Manifold.MOST_LISTED) {
                    problems.add(problem(from, to));
                }
            }
        }
        if (!problems.isEmpty()) {
            throw new Refusal(problems);
        }
    }

    private Problem problem(int from, int to) {
        return Problem.of(
                        ProblemCode.NO_FACES,
                        "The lines do not close into two flat faces along this one."
                                + " Look for a missing or stray line, or a warped face.")
                .along(frame.points().get(from), frame.points().get(to));
    }

    private void search(Deadline deadline) {
        // The places in the trail of the loops that were taken on trial, and have yet to be tried as left.
        Deque<Integer> trials = new ArrayDeque<>();
        boolean possible = edges.stream().allMatch(this::settle) && propagate(0);
        while (readings.size() < Readings.MOST) {
            deadline.check();
            int loop = possible ? states.indexOf(State.OPEN) : -1;
            if (loop >= 0) {
                trials.push(trail.size());
                decide(loop, State.TAKEN);
            } else {
                if (possible) {
                    keepIfSolid();
                }
                if (trials.isEmpty()) {
                    return;
                }
                List<Integer> undone = trail.subList(trials.pop(), trail.size());
                int tried = undone.get(0);
                undone.forEach(each -> states.set(each, State.OPEN));
                undone.clear();
                decide(tried, State.LEFT);
            }
            possible = propagate(trail.size() - 1);
        }
    }

    private void decide(int loop, State state) {
        states.set(loop, state);
        trail.add(loop);
    }

    private boolean propagate(int from) {
        for (int i = from; i < trail.size(); i++) {
            for (Edges.Edge edge : edgesOfLoop.get(trail.get(i))) {
                if (!settle(edge)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Decides an edge's open loops if it leaves them no choice. False if it can no longer have exactly two. */
    private boolean settle(Edges.Edge edge) {
        int taken = 0;
        int open = 0;
        for (int loop : edge.faces()) {
            taken += states.get(loop) == State.TAKEN ? 1 : 0;
            open += states.get(loop) == State.OPEN ? 1 : 0;
        }
        if (taken > 2 || taken + open < 2) {
            fault(new Refusal(problem(edge.from(), edge.to())));
            return false;
        }
        for (int loop : edge.faces()) {
            if (states.get(loop) == State.OPEN && (taken == 2 || taken + open == 2)) {
                decide(loop, taken == 2 ? State.LEFT : State.TAKEN);
            }
        }
        return true;
    }

    private void keepIfSolid() {
        List<Face> taken = new ArrayList<>();
        for (int i = 0; i < loops.size(); i++) {
            if (states.get(i) == State.TAKEN) {
                taken.add(loops.get(i));
            }
        }
        double tolerance = frame.tolerance().plane();
        Model model = Model.of(frame.points(), PlanarFaces.nest(frame.points(), taken, tolerance));
        try {
            Optional<Vec3> cut = SelfIntersection.find(model, tolerance);
            if (cut.isPresent()) {
                throw new Refusal(SelfIntersection.problem(cut.get()));
            }
            readings.add(Shells.orient(model, tolerance));
        } catch (Refusal refusal) {
            fault(refusal);
        }
    }

    private void fault(Refusal refusal) {
        firstFault = firstFault == null ? refusal : firstFault;
    }
}
