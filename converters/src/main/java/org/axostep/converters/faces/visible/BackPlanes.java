package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.faces.visible.front.AxisGuess;
import org.axostep.converters.faces.visible.front.VisibleFaces;
import org.axostep.converters.faces.visible.front.VisibleFaces.Gap;
import org.axostep.converters.faces.visible.front.VisibleFaces.Rim;
import org.axostep.converters.faces.visible.front.WorkBudget;
import org.axostep.converters.kernel.math.BeamSearch;
import org.axostep.converters.kernel.math.BeamSearch.Offers;
import org.axostep.converters.kernel.math.BeamSearch.Option;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;

/**
 * Chooses the plane of the hidden face behind each rim. Few planes are better than many, planes across an axis better
 * than slanted ones, and corners of three faces better than corners of more.
 */
final class BackPlanes implements BeamSearch.Rules<BackPlanes.Choice, BackPlanes.Choice> {

    /**
     * In nats, as are the costs below: a new plane across an axis, the commonest kind. All are tuned on drawings with
     * no hidden lines.
     */
    private static final double ACROSS_AXIS = 1;

    /** A new plane that runs along one axis. */
    private static final double EXTRUDED = 2.7;

    /** A new plane that runs along no axis. */
    private static final double SLANTED = 3.7;

    /** Taken off for a slanted plane that is parallel to a visible one, or to its mirror image. */
    private static final double ECHO = 0.8;

    /** For each rim whose face is slanted more than it has to be. */
    private static final double NOT_SQUARE = 0.8;

    /** A face is seldom seen exactly edge-on, though a 45 degree chamfer in an isometric may be. */
    private static final double EDGE_ON = 1;

    /** For each hidden edge that must leave a drawn corner. */
    private static final double HIDDEN_EDGE = 0.5;

    /** For a hidden edge at a corner that has three drawn ones already. */
    private static final double FOURTH_FACE = 2;

    /** A face that turns away by a smaller sine leaves a blade behind its rim. */
    private static final double LEAST_TURN = 0.02;

    /** Tuned on research drawings with no hidden lines. */
    private static final BeamSearch.Width WIDTH = new BeamSearch.Width(40, 10);

    /** A plane for each rim. */
    record Choice(int[] planes, double cost) {
        /** The plane of a face as the front names it. */
        int of(int face) {
            return face < 0 ? planes[~face] : face;
        }
    }

    private final VisibleFaces front;
    private final HiddenRays rays;
    private final AxisGuess view;
    private final Map<Integer, Double> prices = new HashMap<>();
    private final List<Vec3> echoes = new ArrayList<>();

    private final WorkBudget effort;

    /** One for each step of the search. */
    private final List<OpenRim> steps = new ArrayList<>();

    /** A rim, the gaps at its ends, and the planes that may lie behind it. */
    private record OpenRim(int rim, List<Gap> gaps, List<Integer> planes) {}

    private BackPlanes(VisibleFaces front, HiddenRays rays, WorkBudget effort) {
        this.effort = effort;
        this.front = front;
        this.rays = rays;
        view = front.view;
        for (Plane plane : front.planes) {
            if (view.axesIn(plane.normal()) < 2) {
                echoes.add(plane.normal());
                Plane.Frame frame = plane.frame();
                for (int axis = 0; axis < 3; axis++) {
                    echoes.add(view.mirrored(frame.u(), axis)
                            .cross(view.mirrored(frame.v(), axis))
                            .unit());
                }
            }
        }
    }

    /** The cheapest choices, best first. Their planes are added to those of the rays. */
    static List<Choice> choose(VisibleFaces front, HiddenRays rays, WorkBudget effort) {
        BackPlanes chooser = new BackPlanes(front, rays, effort);
        chooser.propose();
        int[] none = new int[front.rims.size()];
        Arrays.fill(none, -1);
        for (int rim : chooser.order()) {
            chooser.steps.add(new OpenRim(rim, chooser.gapsAt(rim), chooser.planesBehind(front.rims.get(rim))));
        }
        return BeamSearch.solve(List.of(new Choice(none, 0)), WIDTH, chooser);
    }

    private void propose() {
        for (Rim rim : front.rims) {
            for (int axis = 0; axis < 3; axis++) {
                propose(view.normal(axis), List.of(rim));
            }
        }
        for (Gap gap : front.gaps) {
            if (gap.first() < 0 && gap.last() < 0) {
                Rim a = front.rims.get(~gap.first());
                Rim b = front.rims.get(~gap.last());
                propose(a.direction().cross(b.direction()), List.of(a, b));
            }
        }
        for (Rim rim : front.rims) {
            view.axes().forEach(axis -> propose(rim.direction().cross(axis), List.of(rim)));
        }
        for (Rim rim : front.rims) {
            if (planesBehind(rim).stream().noneMatch(plane -> price(plane) <= ACROSS_AXIS)) {
                echoes.forEach(normal -> propose(normal, List.of(rim)));
                for (Rim other : front.rims) {
                    Vec3 towards = other.from().towards(other.to(), 0.5).minus(rim.from());
                    propose(rim.direction().cross(towards), List.of(rim, other));
                }
            }
        }
    }

    private void propose(Vec3 normal, List<Rim> rims) {
        if (normal.length() < LEAST_TURN) {
            return;
        }
        Vec3 middle = Vec3.ZERO;
        for (Rim rim : rims) {
            middle = middle.plus(rim.from().plus(rim.to()).times(0.5 / rims.size()));
        }
        Plane plane = Plane.through(middle, normal.dot(inwards(rims.get(0))) > 0 ? normal.times(-1) : normal);
        if (!rims.stream().allMatch(rim -> isBehind(plane, rim))) {
            return;
        }
        for (Plane other : rays.planes) {
            if (other.normal().distance(plane.normal()) < 4 * view.tolerance()
                    && rims.stream().allMatch(rim -> isBehind(other, rim))) {
                return;
            }
        }
        int axes = view.axesIn(plane.normal());
        boolean echo = echoes.stream().anyMatch(n -> n.cross(plane.normal()).length() < 2 * view.tolerance());
        double price = axes >= 2 ? ACROSS_AXIS : (axes == 1 ? EXTRUDED : SLANTED) - (echo ? ECHO : 0);
        prices.put(rays.planes.size(), price + (plane.normal().z() > -view.tolerance() ? EDGE_ON : 0));
        rays.planes.add(plane);
    }

    private double price(int plane) {
        return prices.getOrDefault(plane, 0.0);
    }

    /** Whether a plane holds a rim, does not face the viewer and passes behind the rim's visible face. */
    private boolean isBehind(Plane plane, Rim rim) {
        return plane.normal().z() < view.tolerance()
                && plane.normal().dot(inwards(rim)) < -LEAST_TURN
                && Math.abs(plane.normal().dot(rim.direction())) < 5 * view.tolerance()
                && Math.abs(plane.distance(rim.from())) < view.tolerance()
                && Math.abs(plane.distance(rim.to())) < view.tolerance();
    }

    private Vec3 inwards(Rim rim) {
        return front.planes.get(rim.owner()).normal().cross(rim.direction());
    }

    private List<Integer> planesBehind(Rim rim) {
        return IntStream.range(front.planes.size(), rays.planes.size())
                .filter(plane -> isBehind(rays.planes.get(plane), rim))
                .boxed()
                .toList();
    }

    /** Rims that meet come one after another, so that a bad pair is soon dropped. */
    private Set<Integer> order() {
        Set<Integer> order = new LinkedHashSet<>();
        for (int rim = 0; rim < front.rims.size(); rim++) {
            visit(rim, order);
        }
        return order;
    }

    private void visit(int rim, Set<Integer> order) {
        if (rim >= 0 && order.add(rim)) {
            for (Gap gap : gapsAt(rim)) {
                visit(~gap.first(), order);
                visit(~gap.last(), order);
            }
        }
    }

    private List<Gap> gapsAt(int rim) {
        return front.gaps.stream()
                .filter(gap -> gap.first() == ~rim || gap.last() == ~rim)
                .toList();
    }

    @Override
    public boolean isComplete(Choice choice, int taken) {
        return taken == steps.size();
    }

    @Override
    public void expand(Choice choice, int step, Offers<Choice> offers) {
        OpenRim open = steps.get(step);
        effort.spend(open.planes().size() / 2);
        for (int plane : open.planes()) {
            Choice longer = new Choice(choice.planes().clone(), 0);
            longer.planes()[open.rim()] = plane;
            boolean used = Arrays.stream(choice.planes()).anyMatch(other -> other == plane);
            double cost = choice.cost()
                    + (price(plane) > price(open.planes().get(0)) ? NOT_SQUARE : 0)
                    + (used ? 0 : price(plane));
            for (Gap gap : open.gaps()) {
                cost += cost(gap, longer.of(gap.first()), longer.of(gap.last()));
            }
            offers.add(new Choice(longer.planes(), cost), cost);
        }
    }

    @Override
    public Choice make(Option<Choice, Choice> option, boolean last) {
        return option.move();
    }

    private double cost(Gap gap, int first, int last) {
        if (first < 0 || last < 0 || first == last) {
            return 0;
        }
        if (!rays.ray(gap.corner(), first, last).isPossible()) {
            return Double.POSITIVE_INFINITY;
        }
        return HIDDEN_EDGE + (gap.corner().seen().size() > 2 ? FOURTH_FACE : 0);
    }
}
