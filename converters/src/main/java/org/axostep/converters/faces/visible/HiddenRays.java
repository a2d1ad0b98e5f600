package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.faces.visible.front.VisibleFaces;
import org.axostep.converters.faces.visible.front.VisibleFaces.Corner;
import org.axostep.converters.faces.visible.front.WorkBudget;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Hidden edges of which one end is known, and how far each can run before it would come into sight. */
public final class HiddenRays {
    /** Planes that meet at a smaller sine give no edge worth trusting. */
    private static final double LEAST_SINE = 0.03;

    /** No part is this many times as deep as its drawing is wide. */
    private static final double FARTHEST = 3;

    /** The points tested between two drawn lines, since a ray may come through a face in the midst of a region. */
    private static final int SAMPLES = 3;

    /** The fewest halvings that place the point where a ray comes into sight: to a 64th of a step. */
    private static final int HALVINGS = 6;

    /** An edge that leaves a corner, either way, along the line in which two planes meet. */
    final class Ray {
        final Corner from;
        final int left;
        final int right;
        final Vec3 direction;
        private double low = Double.NaN;
        private double high = Double.NaN;

        private Ray(Corner from, int left, int right) {
            this.from = from;
            this.left = left;
            this.right = right;
            Vec3 along = planes.get(left).normal().cross(planes.get(right).normal());
            direction = along.length() < LEAST_SINE ? Vec3.ZERO : along.unit();
        }

        /** Whether the edge can end at this point of its line. */
        boolean reaches(Vec3 point) {
            measure();
            double distance = point.minus(from.at()).dot(direction);
            return distance >= low - tolerance && distance <= high + tolerance;
        }

        /** Whether it stays out of sight for any length. */
        boolean isPossible() {
            measure();
            return !direction.equals(Vec3.ZERO) && (from.seen().size() == 1 || Math.max(high, -low) > 2 * tolerance);
        }

        private void measure() {
            if (Double.isNaN(low)) {
                high = reach(this, direction);
                low = -reach(this, direction.times(-1));
            }
        }
    }

    private record Key(Corner from, int left, int right) {}

    /** The planes that are seen, then those that hidden faces might lie in. */
    public final List<Plane> planes;

    private final VisibleFaces front;
    private final WorkBudget effort;
    private final double tolerance;
    private final Map<Key, Ray> known = new HashMap<>();

    HiddenRays(VisibleFaces front, WorkBudget effort) {
        this.front = front;
        this.effort = effort;
        planes = new ArrayList<>(front.planes);
        tolerance = front.view.tolerance();
    }

    Ray ray(Corner from, int left, int right) {
        return known.computeIfAbsent(new Key(from, left, right), key -> new Ray(from, left, right));
    }

    /** The point that three planes share, computed alike in whatever order they are given. */
    Optional<Vec3> meet(int a, int b, int c) {
        int least = Math.min(a, Math.min(b, c));
        int most = Math.max(a, Math.max(b, c));
        Plane p = planes.get(least);
        Plane q = planes.get(a + b + c - least - most);
        Plane r = planes.get(most);
        Vec3 across = q.normal().cross(r.normal());
        double volume = p.normal().dot(across);
        if (Math.abs(volume) < LEAST_SINE / 10 + tolerance) {
            return Optional.empty();
        }
        return Optional.of(across.times(p.offset())
                .plus(r.normal().cross(p.normal()).times(q.offset()))
                .plus(p.normal().cross(q.normal()).times(r.offset()))
                .times(1 / volume));
    }

    private double reach(Ray ray, Vec3 direction) {
        List<Vec3> seen = ray.from.seen();
        double sameWay = seen.size() == 1 ? 0 : 1 - LEAST_SINE * LEAST_SINE;
        if (direction.equals(Vec3.ZERO) || seen.stream().anyMatch(drawn -> drawn.dot(direction) > sameWay)) {
            return 0;
        }
        effort.spend(front.map.pieces() / 4);
        Vec3 start = ray.from.at();
        double hidden = 0;
        double previous = 0;
        for (double crossing : crossings(Points.flat(start), Points.flat(direction))) {
            for (int i = 1; i <= SAMPLES; i++) {
                double at = previous + (crossing - previous) * (i - 0.5) / SAMPLES;
                if (front.exposes(start.plus(direction.times(at)), ray.left, ray.right)) {
                    return lastHidden(ray, direction, hidden, at);
                }
                hidden = at;
            }
            previous = crossing;
        }
        return FARTHEST;
    }

    private double lastHidden(Ray ray, Vec3 direction, double from, double to) {
        double hidden = from;
        double shown = to;
        for (int i = 0; i < HALVINGS || shown - hidden > 10 * tolerance; i++) {
            double middle = (hidden + shown) / 2;
            if (front.exposes(ray.from.at().plus(direction.times(middle)), ray.left, ray.right)) {
                shown = middle;
            } else {
                hidden = middle;
            }
        }
        return shown;
    }

    /** The distances at which a ray passes from one region into another. */
    private List<Double> crossings(Vec2 start, Vec2 step) {
        List<Double> found = new ArrayList<>(List.of(FARTHEST));
        for (int side = 0; side < 2 * front.map.pieces(); side += 2) {
            Vec2 offset = front.map.start(side).minus(start);
            Vec2 line = front.map.end(side).minus(front.map.start(side));
            double share = offset.cross(step) / step.cross(line);
            double distance = offset.cross(line) / step.cross(line);
            if (share > -Precision.EXACT
                    && share < 1 + Precision.EXACT
                    && distance > tolerance
                    && distance < FARTHEST) {
                found.add(distance);
            }
        }
        Collections.sort(found);
        return found;
    }
}
