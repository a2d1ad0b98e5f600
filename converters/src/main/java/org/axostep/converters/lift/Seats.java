package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.geometry.Deadline;
import org.axostep.converters.geometry.Flat;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Slides a piece along the view until one of its loops lies in a face of what is placed already. */
final class Seats {
    /** Of two readings, the one that removes material is preferred, and the one that the viewer can see. */
    private static final double BOSS = 1;

    private static final double ON_A_FAR_FACE = 1.2;
    /** That a second loop lands in a face as well is no accident. */
    private static final double SINGLE_JOINT = 3;
    /** For each edge that looks parallel to an axis and is taken not to be. */
    private static final double STRAY_EDGE = 1;

    private static final double APART = 9;
    private static final int MOST_LABELS = 8;

    private final Layout layout;
    private final Figure figure;
    private final Frame frame;
    private final int number;
    private final Piece piece;
    private final Deadline deadline;
    private final List<Seat> found = new ArrayList<>();

    private Seats(Layout layout, Frame frame, int number, Deadline deadline) {
        this.layout = layout;
        this.frame = frame;
        this.number = number;
        this.deadline = deadline;
        figure = layout.scene.figure;
        piece = figure.pieces.get(number);
    }

    /** Every place where the piece joins another; leaves the layout as it was. */
    static List<Seat> joined(Layout layout, Frame frame, int number, Deadline deadline) {
        Seats seats = new Seats(layout, frame, number, deadline);
        List<Labels> all = Labels.all(seats.piece, frame, seats.figure.noise);
        for (Labels labels : all.subList(0, Math.min(all.size(), MOST_LABELS))) {
            if (seats.found.isEmpty()
                    || (labels.edges() == all.get(0).edges()
                            || all.get(0).count() < 3
                            || seats.piece.bundles().size() > 3)) {
                seats.addJoined(labels, STRAY_EDGE * (all.get(0).edges() - labels.edges()));
            }
        }
        return seats.found;
    }

    /** Places for the piece as a body of its own: on the same ground as the rest, or at the same depth. */
    static List<Seat> apart(Layout layout, Frame frame, int number, Deadline deadline) {
        Seats seats = new Seats(layout, frame, number, deadline);
        for (Labels labels : Labels.all(seats.piece, frame, seats.figure.noise)) {
            if (seats.found.isEmpty()) {
                seats.addApart(labels);
            }
        }
        return seats.found;
    }

    private void addJoined(Labels labels, double cost) {
        deadline.check();
        DepthProblem free = new DepthProblem(piece, frame, labels, figure.noise, false);
        List<Scene.Joint> joints = layout.scene.joints.get(number);
        for (Scene.Joint joint : joints) {
            Slant host = layout.planes[joint.other()];
            if (host == null) {
                continue;
            }
            DepthProblem held = free.on(ownLoop(joint), host);
            Optional<double[]> depths = held.solve();
            if (depths.isEmpty()) {
                continue;
            }
            if (labels.count() == 3 || !held.isLoose(depths.get())) {
                add(depths.get(), labels, cost);
                continue;
            }
            for (Scene.Joint second : joints) {
                Slant exit = layout.planes[second.other()];
                if (exit != null && second.own() > joint.own()) {
                    held.on(ownLoop(second), exit)
                            .solve()
                            .ifPresent(through -> add(through, labels, cost + SINGLE_JOINT));
                }
            }
            Inflation.of(held, deadline).stream().limit(1).forEach(shape -> add(shape, labels, cost + 1));
        }
    }

    private int[] ownLoop(Scene.Joint joint) {
        return figure.pieces.get(number).loops()[joint.own() - figure.firstLoop[number]];
    }

    private void add(double[] depths, Labels labels, double cost) {
        double same = 4 * figure.noise;
        if (found.stream()
                .anyMatch(seat -> IntStream.range(0, piece.size())
                        .allMatch(c -> Math.abs(seat.depths()[c] - depths[c]) < same))) {
            return;
        }
        layout.put(number, depths);
        List<Scene.Joint> joints =
                layout.scene.joints.get(number).stream().filter(layout::isFlush).toList();
        layout.remove(number);
        if (joints.isEmpty()) {
            return;
        }
        Slant host = Objects.requireNonNull(layout.planes[joints.get(0).other()]);
        int[] mouth = ownLoop(joints.get(0));
        int[] wall = Arrays.stream(piece.edges())
                .filter(e -> has(mouth, e[0]) != has(mouth, e[1]))
                .findFirst()
                .orElse(piece.edges()[0]);
        double share = has(mouth, wall[0]) ? 0.07 : 0.93;
        Vec2 probe = piece.points()[wall[0]].towards(piece.points()[wall[1]], share);
        double depth = depths[wall[0]] + share * (depths[wall[1]] - depths[wall[0]]);
        if (IntStream.range(0, piece.size())
                .allMatch(c ->
                        Math.abs(depths[c] - host.depth(piece.points()[c])) < 2 * figure.noise * host.steepness())) {
            return;
        }
        boolean removes = layout.isInside(probe, depth, number);
        boolean nearFace = removes != (depth > host.depth(probe));
        boolean through =
                joints.stream().anyMatch(joint -> joint.own() != joints.get(0).own());
        Seat.Role role = through
                ? (removes ? Seat.Role.THROUGH_HOLE : Seat.Role.BRIDGE)
                : (removes ? Seat.Role.POCKET : Seat.Role.BOSS);
        found.add(new Seat(
                number,
                depths,
                labels,
                joints,
                role,
                cost + (removes ? 0 : BOSS) + (through ? 0 : SINGLE_JOINT + (nearFace ? 0 : ON_A_FAR_FACE))));
    }

    private static boolean has(int[] loop, int corner) {
        return Arrays.stream(loop).anyMatch(c -> c == corner);
    }

    private void addApart(Labels labels) {
        DepthProblem problem = new DepthProblem(piece, frame, labels, figure.noise, false);
        Optional<double[]> shape = problem.solve()
                .flatMap(d -> labels.count() < 3 || problem.isLoose(d)
                        ? Inflation.of(problem, deadline).stream().findFirst()
                        : Optional.of(d));
        if (shape.isEmpty()) {
            return;
        }
        double[] depths = Arrays.copyOf(shape.get(), piece.size());
        addApart(depths, labels, 0);
        if (labels.count() < 2) {
            addApart(Arrays.stream(depths).map(d -> -d).toArray(), labels, 0.5);
        }
    }

    private void addApart(double[] depths, Labels labels, double cost) {
        double[] body = Arrays.copyOf(layout.depths, figure.body().size());
        if (Math.abs(frame.eye.z()) > 0.1) {
            double ground = lowest(figure.body().points(), body) - lowest(piece.points(), depths);
            addApart(depths, labels, ground / frame.eye.z(), cost);
        }
        double level = Arrays.stream(body).average().orElse(0)
                - Arrays.stream(depths).average().orElse(0);
        if (found.isEmpty()
                || Flat.bounds(Arrays.asList(piece.points()))
                        .intersects(Flat.bounds(Arrays.asList(figure.body().points())))) {
            for (double further : new double[] {0, 1, -1}) {
                addApart(depths, labels, level + further, cost + 1 + Math.abs(further));
            }
        }
    }

    private void addApart(double[] depths, Labels labels, double shift, double cost) {
        found.add(new Seat(
                number,
                Arrays.stream(depths).map(d -> d + shift).toArray(),
                labels,
                List.of(),
                Seat.Role.APART,
                APART + cost));
    }

    private double lowest(Vec2[] points, double[] depths) {
        return Arrays.stream(frame.raise(points, depths))
                .mapToDouble(Vec3::z)
                .min()
                .orElse(0);
    }
}
