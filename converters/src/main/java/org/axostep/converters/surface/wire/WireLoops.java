package org.axostep.converters.surface.wire;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.surface.mend.Polygons;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Lists the loops of a wireframe that could bound a face. Two edges at a corner span a plane; the edges that hang
 * together with them in that plane divide it into cells, and each cell's outline is such a loop.
 */
final class WireLoops {
    /** Pairs of edges at corners: 100,000 ordinary corners, or one tip of about 770 edges. */
    private static final int MOST_ANGLES = 300_000;

    private final Wireframe frame;
    private final List<Vec3> points;
    private final Set<Angle> covered = new HashSet<>();
    private final Set<List<Integer>> loops = new LinkedHashSet<>();

    /** Two edges at a corner, with the lower of their far ends first. */
    private record Angle(int corner, int a, int b) {
        static Angle of(int corner, int a, int b) {
            return new Angle(corner, Math.min(a, b), Math.max(a, b));
        }
    }

    private WireLoops(Wireframe frame) {
        this.frame = frame;
        points = frame.points();
    }

    static List<List<Integer>> of(Wireframe frame, Deadline deadline) {
        WireLoops finder = new WireLoops(frame);
        for (Angle angle : finder.widestFirst()) {
            if (!finder.covered.contains(angle)) {
                deadline.check();
                finder.addCells(angle);
            }
        }
        return List.copyOf(finder.loops);
    }

    /** The angles that span a plane; those that span the most area fix it best. */
    private List<Angle> widestFirst() {
        List<Angle> angles = new ArrayList<>();
        for (int corner = 0; corner < points.size(); corner++) {
            addAngles(corner, frame.neighbours(corner), angles);
            if (angles.size() > MOST_ANGLES) {
                throw new Refusal(
                        ProblemCode.LIMIT_EXCEEDED,
                        "More than 300,000 pairs of lines meet in this wireframe. Export the model with its faces.");
            }
        }
        angles.removeIf(angle -> frame.isBetween(angle.corner(), angle.a(), angle.b()));
        angles.sort(Comparator.comparingDouble(
                angle -> -span(angle.corner(), angle.a(), angle.b()).length()));
        return angles;
    }

    private static void addAngles(int corner, List<Integer> ends, List<Angle> angles) {
        for (int i = 0; i < ends.size() && angles.size() <= MOST_ANGLES; i++) {
            for (int j = 0; j < i; j++) {
                angles.add(Angle.of(corner, ends.get(i), ends.get(j)));
            }
        }
    }

    private Vec3 span(int corner, int a, int b) {
        Vec3 origin = points.get(corner);
        return points.get(a).minus(origin).cross(points.get(b).minus(origin));
    }

    private void addCells(Angle angle) {
        Vec3 origin = points.get(angle.corner());
        Plane plane = Plane.through(origin, span(angle.corner(), angle.a(), angle.b()));
        Map<Integer, List<Integer>> fans = reach(angle.corner(), plane);
        // Rounding tilts a plane taken from short edges, so it is taken again from what it reached, while that grows.
        while (true) {
            Plane better = Plane.through(origin, widestSpan(angle.corner(), fans.keySet()));
            Map<Integer, List<Integer>> more = reach(angle.corner(), better);
            if (more.size() <= fans.size()) {
                break;
            }
            plane = better;
            fans = more;
        }
        Plane.Frame view = plane.frame();
        List<Angle> angles = new ArrayList<>();
        fans.forEach((corner, fan) -> {
            fan.sort(Comparator.comparingDouble(end -> bearing(view, corner, end)));
            addAngles(corner, fan, angles);
        });
        covered.addAll(angles);
        trace(fans);
    }

    private double bearing(Plane.Frame view, int from, int to) {
        Vec2 step = view.flatten(points.get(to)).minus(view.flatten(points.get(from)));
        return Math.atan2(step.y(), step.x());
    }

    private Vec3 widestSpan(int corner, Set<Integer> others) {
        int far = Collections.max(
                others, Comparator.comparingDouble(i -> points.get(i).distance(points.get(corner))));
        int wide = Collections.max(
                others, Comparator.comparingDouble(i -> span(corner, far, i).length()));
        return span(corner, far, wide);
    }

    /** The corners reached without leaving a plane, each with its neighbours in it. */
    private Map<Integer, List<Integer>> reach(int start, Plane plane) {
        Map<Integer, List<Integer>> fans = new LinkedHashMap<>();
        List<Integer> open = new ArrayList<>(List.of(start));
        while (!open.isEmpty()) {
            int corner = open.remove(open.size() - 1);
            if (!fans.containsKey(corner)) {
                List<Integer> fan = new ArrayList<>(frame.neighbours(corner));
                fan.removeIf(end -> Math.abs(plane.distance(points.get(end)))
                        > frame.tolerance().plane());
                fans.put(corner, fan);
                open.addAll(fan);
            }
        }
        return fans;
    }

    /** Walks round each cell by always taking the next edge of the fan. */
    private void trace(Map<Integer, List<Integer>> fans) {
        Set<List<Integer>> walked = new HashSet<>();
        List<List<Integer>> found = new ArrayList<>();
        fans.forEach((start, firstFan) -> {
            for (int second : firstFan) {
                List<Integer> walk = new ArrayList<>();
                for (int from = start, to = second; walked.add(List.of(from, to)); ) {
                    walk.add(from);
                    List<Integer> fan = Objects.requireNonNull(fans.get(to));
                    int onward = fan.get((fan.indexOf(from) + 1) % fan.size());
                    from = to;
                    to = onward;
                }
                Polygons.addSimpleLoops(walk, found);
            }
        });
        found.forEach(loop -> loops.add(standard(loop)));
    }

    /** The loop from its lowest corner towards the lower neighbour, so that equal loops are equal lists. */
    private static List<Integer> standard(List<Integer> loop) {
        List<Integer> turned = new ArrayList<>(loop);
        Collections.rotate(turned, -turned.indexOf(Collections.min(turned)));
        if (turned.get(1) > turned.get(turned.size() - 1)) {
            Collections.reverse(turned.subList(1, turned.size()));
        }
        return turned;
    }
}
