package org.axostep.converters.faces.visible.front;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Redrawing;
import org.axostep.converters.faces.visible.HiddenRays;
import org.axostep.converters.faces.visible.Shell;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.view.ViewLine;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The hidden lines that a drawing does show. Each must lie on an edge, and their corners suggest hidden faces. */
public final class DashedHints {
    private final List<VisibleLines.Dash> dashes;
    private final VisibleFaces front;
    private final AxisGuess view;
    private final HiddenRays rays;
    private final Redrawing redrawing;
    /** The points where dashed lines meet. */
    private final List<Vec2> bends = new ArrayList<>();

    private final List<Integer> planes = new ArrayList<>();

    /** Adds the planes that the dashes suggest to those of the rays. */
    public DashedHints(VisibleFaces front, HiddenRays rays) {
        dashes = front.map.drawn.dashes;
        this.front = front;
        view = front.view;
        this.rays = rays;
        redrawing = new Redrawing(
                dashes.stream()
                        .map(dash -> Trace.line(dash.from(), dash.to(), Drawing.Style.HIDDEN))
                        .toList(),
                1.5 * view.tolerance());
        follow();
        for (VisibleLines.Dash dash : dashes) {
            Stream.of(dash.from(), dash.to())
                    .filter(end -> leaving(end).size() > 1)
                    .forEach(bends::add);
        }
    }

    /** Lifts the dashes that follow an axis, going out from the corners that are seen. */
    private void follow() {
        Deque<Vec3> reached = new ArrayDeque<>();
        front.edges.forEach(
                edge -> Collections.addAll(reached, edge.from().at(), edge.to().at()));
        Set<VisibleLines.Dash> followed = new HashSet<>();
        while (!reached.isEmpty()) {
            Vec3 start = reached.remove();
            for (VisibleLines.Dash dash : leaving(Points.flat(start))) {
                Vec2 line = dash.to().minus(dash.from());
                int axis = view.axisOf(line);
                if (axis >= 0 && !isOverAnother(start) && followed.add(dash)) {
                    Vec3 along = view.axes().get(axis);
                    Vec2 drawn = Points.flat(along);
                    Vec3 end = start.plus(along.times(line.dot(drawn) / drawn.dot(drawn)));
                    reached.add(new Vec3(dash.to().x(), dash.to().y(), end.z()));
                    suggest(end, axis);
                }
            }
        }
    }

    /** At a T, the dashes go on from the line that passes behind. */
    private boolean isOverAnother(Vec3 point) {
        return front.gaps.stream()
                .map(gap -> gap.corner().at())
                .anyMatch(at -> Points.flat(at).equals(Points.flat(point)) && at.z() < point.z());
    }

    /** The dashes that end at a point, turned to start there. */
    private List<VisibleLines.Dash> leaving(Vec2 point) {
        List<VisibleLines.Dash> found = new ArrayList<>();
        for (VisibleLines.Dash dash : dashes) {
            if (dash.from().distance(point) < view.tolerance()) {
                found.add(dash);
            } else if (dash.to().distance(point) < view.tolerance()) {
                found.add(new VisibleLines.Dash(dash.to(), dash.from()));
            }
        }
        return found;
    }

    /** An edge along an axis likely ends on a face across it, which may look either way. */
    private void suggest(Vec3 end, int axis) {
        Plane plane = Plane.through(end, view.normal(axis));
        for (Plane facing : List.of(plane, plane.flipped())) {
            if (planes.stream().noneMatch(known -> isSame(rays.planes.get(known), facing))) {
                planes.add(rays.planes.size());
                rays.planes.add(facing);
            }
        }
    }

    private boolean isSame(Plane a, Plane b) {
        return a.normal().distance(b.normal()) < view.tolerance()
                && Math.abs(a.offset() - b.offset()) < view.tolerance();
    }

    /** The suggested planes that are not among these. */
    public List<Integer> planesBeside(Set<Integer> known) {
        return planes.stream()
                .filter(own -> known.stream().noneMatch(other -> isSame(rays.planes.get(own), rays.planes.get(other))))
                .toList();
    }

    /** Whether dashed lines meet where this point is drawn. */
    public boolean endAt(Vec3 point) {
        return bends.stream().anyMatch(bend -> bend.distance(Points.flat(point)) < view.tolerance());
    }

    /**
     * Whether every dash lies on an edge. Where most hidden edges are dashed, the drawing is a wireframe that lacks a
     * line or two, and a solid that needs new corners on slanted faces is not the one that was meant.
     */
    public boolean agreeWith(Shell shell) {
        if (dashes.isEmpty()) {
            return true;
        }
        double dashed = dashes.stream()
                .mapToDouble(dash -> dash.from().distance(dash.to()))
                .sum();
        double hidden =
                -front.map.drawn.lines.stream().mapToDouble(Vec2::length).sum();
        for (EdgeEnds edge : shell.edges()) {
            hidden += Points.flat(shell.corners()
                            .get(edge.from())
                            .minus(shell.corners().get(edge.to())))
                    .length();
        }
        return lieOn(shell)
                && (dashed < hidden / 2 || shell.loops().stream().noneMatch(loop -> isInvented(loop, shell)));
    }

    private boolean isInvented(Shell.Loop loop, Shell shell) {
        return loop.plane() >= front.planes.size()
                && view.axesIn(shell.planes().get(loop.plane()).normal()) < 2
                && loop.corners().stream()
                        .map(shell.corners()::get)
                        .map(Points::flat)
                        .anyMatch(corner -> front.map.drawn.points.stream()
                                .noneMatch(drawn -> drawn.distance(corner) < 2 * view.tolerance()));
    }

    private boolean lieOn(Shell shell) {
        List<Vec2> drawn = shell.corners().stream().map(Points::flat).toList();
        return redrawing
                        .compare(shell.edges().stream()
                                .map(edge -> ViewLine.straight(
                                        drawn.get(edge.from()), drawn.get(edge.to()), Drawing.Style.HIDDEN))
                                .toList())
                        .unexplained()
                == 0;
    }
}
