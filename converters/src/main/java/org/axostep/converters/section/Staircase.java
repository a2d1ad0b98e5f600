package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Cut;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/**
 * The surface of a cut. Risers divide space into slabs, and in each slab the cut lies in one of the parallel levels. A
 * plain cut has one level and no riser.
 *
 * @param levels the distinct levels, rising along their normal
 * @param risers the planes of the steps, in order along their normal
 * @param levelOfSlab for each slab, the index of its level
 */
record Staircase(List<Plane> levels, List<Plane> risers, List<Integer> levelOfSlab) {

    /** The most steps of a section. Each is a cut of its own, so this bounds the time. */
    private static final int MAX_STEPS = 50;

    /** Directions whose angle has a smaller sine than this are the same: they differ only as typed numbers do. */
    private static final double PARALLEL = 1e-6;

    /** Checks a cut. Levels or risers nearer than {@code apart} count as one. */
    static Staircase of(Cut cut, int number, double apart) {
        Plane first = plane(cut, number);
        Vec3 normal = first.normal();
        List<Cut.Step> steps = new ArrayList<>(cut.steps());
        require(steps.size() <= MAX_STEPS, number, "has over " + MAX_STEPS + " steps. Use fewer");
        Vec3 along = steps.isEmpty() ? Vec3.ZERO : within(normal, steps.get(0).along());
        steps.sort(Comparator.comparingDouble(step -> step.point().dot(along)));
        List<Plane> risers = new ArrayList<>();
        List<Double> heights = new ArrayList<>(List.of(first.offset()));
        for (Cut.Step step : steps) {
            require(
                    within(normal, step.along()).dot(along) > 1 - PARALLEL,
                    number,
                    "has steps that do not follow one direction. Give each the same 'along', across the normal");
            require(
                    Double.isFinite(step.point().length())
                            && (risers.isEmpty()
                                    || risers.get(risers.size() - 1).distance(step.point()) > apart),
                    number,
                    "has two steps at one place. Remove one");
            risers.add(Plane.through(step.point(), along));
            heights.add(normal.dot(step.point()));
        }
        List<Plane> levels = new ArrayList<>();
        for (double height : heights.stream().sorted().toList()) {
            if (levels.isEmpty() || height - levels.get(levels.size() - 1).offset() > apart) {
                levels.add(new Plane(normal, height));
            }
        }
        List<Integer> levelOfSlab = heights.stream()
                .map(height -> (int) levels.stream()
                                .filter(level -> level.offset() <= height)
                                .count()
                        - 1)
                .toList();
        return new Staircase(levels, risers, levelOfSlab);
    }

    Vec3 normal() {
        return levels.get(0).normal();
    }

    /** The levels and then the risers. Caps are numbered by their place here. */
    List<Plane> planes() {
        List<Plane> planes = new ArrayList<>(levels);
        planes.addAll(risers);
        return planes;
    }

    private static Plane plane(Cut cut, int number) {
        Vec3 point = cut.point();
        Vec3 normal = cut.normal();
        List<Vec3> through = cut.through();
        if (through.size() == 3 && point == null && normal == null) {
            point = through.get(0);
            normal = through.get(1)
                    .minus(point)
                    .unit()
                    .cross(through.get(2).minus(point).unit());
            require(normal.length() > PARALLEL, number, "has its three points on one line. Move one of them");
        } else if (point == null || normal == null || !through.isEmpty()) {
            throw refusal(number, "is no plane. Give either a point and a normal, or three points");
        }
        Plane plane = Plane.through(point, normal);
        require(
                plane.normal().length() > 0 && Double.isFinite(plane.offset()),
                number,
                "has a zero normal or a number out of range. Correct it");
        return plane;
    }

    /** The direction of a vector's part within the plane; zero if it has none. */
    private static Vec3 within(Vec3 normal, Vec3 vector) {
        Vec3 part = normal.cross(vector.unit()).cross(normal);
        return part.length() > PARALLEL ? part.unit() : Vec3.ZERO;
    }

    private static void require(boolean holds, int number, String fault) {
        if (!holds) {
            throw refusal(number, fault);
        }
    }

    private static Refusal refusal(int number, String fault) {
        return new Refusal(ProblemCode.BAD_OPTIONS, "Section " + number + " " + fault + ".");
    }
}
