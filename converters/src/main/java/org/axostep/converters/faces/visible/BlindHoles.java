package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.faces.visible.Shell.Loop;
import org.axostep.converters.faces.visible.front.AxisGuess;
import org.axostep.converters.faces.visible.front.VisibleFaces;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec3;

/** The other reading of a hole whose far end cannot be seen: it has a floor. */
final class BlindHoles {

    /** The levels along a hole at which a floor is tried for whether it would show. */
    private static final int STEPS = 20;

    private BlindHoles() {}

    /** The solid with a floor in each such hole, halfway down its unseen part; empty if there is none. */
    static Optional<Shell> of(Shell through, VisibleFaces front) {
        List<Vec3> corners = new ArrayList<>(through.corners());
        List<Plane> planes = new ArrayList<>(through.planes());
        List<Loop> loops = new ArrayList<>();
        for (Loop loop : through.loops()) {
            List<Vec3> tops = loop.drawn() || through.isOuter(loop) ? List.of() : tops(through, loop);
            List<Vec3> exit = loop.corners().stream().map(corners::get).toList();
            List<Vec3> floor = tops.size() == exit.size() ? floor(exit, tops, front) : List.of();
            // The same loop around a boss that stands on a hidden face leads away from the solid.
            if (floor.isEmpty() || through.planes().get(loop.plane()).distance(floor.get(0)) > 0) {
                loops.add(loop);
                continue;
            }
            for (int i = 0; i < floor.size(); i++) {
                corners.set(loop.corners().get(i), floor.get(i));
            }
            loops.add(new Loop(planes.size(), loop.corners(), false));
            planes.add(Plane.of(corners, loop.corners()));
        }
        return planes.size() == through.planes().size()
                ? Optional.empty()
                : Optional.of(new Shell(corners, loops, planes, through.tolerance()));
    }

    /** The far ends of the edges that leave a loop. */
    private static List<Vec3> tops(Shell shell, Loop loop) {
        List<EdgeEnds> edges = shell.edges();
        List<Vec3> tops = new ArrayList<>();
        for (int corner : loop.corners()) {
            for (EdgeEnds edge : edges) {
                int other = edge.other(corner);
                if (edge.has(corner) && !loop.corners().contains(other)) {
                    tops.add(shell.corners().get(other));
                }
            }
        }
        return tops;
    }

    /** The corners of a floor across the hole, or none if it would show wherever it were. */
    private static List<Vec3> floor(List<Vec3> exit, List<Vec3> tops, VisibleFaces front) {
        AxisGuess view = front.view;
        Vec3 up = tops.get(0).minus(exit.get(0)).unit();
        Vec3 across = up;
        for (int axis = 0; axis < 3; axis++) {
            if (view.axes().get(axis).cross(up).length() < 5 * view.tolerance()) {
                across = view.normal(axis).times(Math.signum(view.normal(axis).dot(up)));
            }
        }
        double low = exit.stream().mapToDouble(across::dot).max().orElseThrow();
        double high = tops.stream().mapToDouble(across::dot).min().orElseThrow();
        double step = (high - low) / STEPS;
        int hidden = 0;
        while (hidden < STEPS && !shows(cut(exit, tops, new Plane(across, low + (hidden + 1) * step)), front)) {
            hidden++;
        }
        double wall = hidden * step / 2;
        return wall > view.tolerance() ? cut(exit, tops, new Plane(across, low + wall)) : List.of();
    }

    private static List<Vec3> cut(List<Vec3> exit, List<Vec3> tops, Plane plane) {
        List<Vec3> corners = new ArrayList<>();
        for (int i = 0; i < exit.size(); i++) {
            double below = plane.distance(exit.get(i));
            corners.add(exit.get(i).towards(tops.get(i), below / (below - plane.distance(tops.get(i)))));
        }
        return corners;
    }

    /** Points just inside the floor's outline are in front of any wall that is seen there. */
    private static boolean shows(List<Vec3> floor, VisibleFaces front) {
        Vec3 centre = Points.mean(floor);
        for (int i = 0; i < floor.size(); i++) {
            for (int step = 0; step < 4; step++) {
                Vec3 point = floor.get(i).towards(floor.get((i + 1) % floor.size()), step / 4.0);
                if (front.exposes(point.towards(centre, 0.05), VisibleFaces.BACKGROUND, VisibleFaces.BACKGROUND)) {
                    return true;
                }
            }
        }
        return false;
    }
}
