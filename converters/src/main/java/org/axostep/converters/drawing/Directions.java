package org.axostep.converters.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.schemas.Vec2;

/** Sorts drawn lines into classes of those that are parallel to within the drawing's noise. */
public final class Directions {

    /** Rounds of sorting the lines. The later ones mend classes that the first few lines founded askew. */
    private static final int REFINEMENTS = 3;

    private final double[] angle;
    private final double[] spread;
    private final int[] classOf;
    private final Vec2[] directions;
    private List<Group> groups = new ArrayList<>();

    /** A running mean of directions, which repeat every half turn. */
    private static final class Group {
        double angle;
        double weight;
        int size;

        Group(double angle) {
            this.angle = angle;
        }

        void add(double other, double otherWeight, int count) {
            weight += otherWeight;
            angle = wrap(angle + turn(angle, other) * otherWeight / weight);
            size += count;
        }
    }

    /** Classes the lines, given as vectors whose ends are each off by about {@code noise}. */
    public Directions(List<Vec2> lines, double noise) {
        int count = lines.size();
        angle = new double[count];
        spread = new double[count];
        classOf = new int[count];
        for (int i = 0; i < count; i++) {
            angle[i] = wrap(Math.atan2(lines.get(i).y(), lines.get(i).x()));
            spread[i] = Noise.spread(lines.get(i).length(), noise);
        }
        int[] surestFirst = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> spread[i]))
                .mapToInt(i -> i)
                .toArray();
        assign(surestFirst);
        for (int round = 1; round < REFINEMENTS; round++) {
            mergeNeighbours();
            assign(surestFirst);
        }
        directions = groups.stream()
                .map(group -> new Vec2(Math.cos(group.angle), Math.sin(group.angle)))
                .toArray(Vec2[]::new);
    }

    public int count() {
        return groups.size();
    }

    public int classOf(int line) {
        return classOf[line];
    }

    /** How many lines a class has; it may have none. */
    public int size(int group) {
        return groups.get(group).size;
    }

    /** The mean direction of a class, as a unit vector into the upper half plane. */
    public Vec2 direction(int group) {
        return directions[group];
    }

    /** In nats, against lines in random directions: below 0 as far as they are parallel. */
    public double cost() {
        double sum = 0;
        boolean[] founded = new boolean[groups.size()];
        for (int i = 0; i < angle.length; i++) {
            Group group = groups.get(classOf[i]);
            if (founded[classOf[i]]) {

                double share = (double) group.size / angle.length;
                sum += Math.min(0, Noise.parallelCost(turn(group.angle, angle[i]), spread[i]) - Math.log(share));
            }
            founded[classOf[i]] = true;
        }
        return sum;
    }

    /** Gives each line to the nearest class within reach, or starts one with it; then takes the means anew. */
    private void assign(int[] order) {
        List<Group> fresh = new ArrayList<>();
        Centres centres = new Centres(groups.size() + order.length);
        for (Group group : groups) {
            centres.add(group.angle);
            fresh.add(new Group(group.angle));
        }
        for (int line : order) {
            int found = centres.nearest(angle[line], Noise.reach(spread[line]));
            if (found < 0) {
                found = fresh.size();
                centres.add(angle[line]);
                fresh.add(new Group(angle[line]));
            }
            classOf[line] = found;
            fresh.get(found).add(angle[line], 1 / (spread[line] * spread[line]), 1);
        }
        groups = fresh;
    }

    /** The angles of the classes in rising order, each with the number that it was added as. */
    private static final class Centres {
        private final double[] angles;
        private final int[] numbers;
        private int count;

        Centres(int room) {
            angles = new double[room];
            numbers = new int[room];
        }

        void add(double angle) {
            int at = above(angle);
            System.arraycopy(angles, at, angles, at + 1, count - at);
            System.arraycopy(numbers, at, numbers, at + 1, count - at);
            angles[at] = angle;
            numbers[at] = count++;
        }

        /** The number of the nearest within reach, or -1. */
        int nearest(double angle, double reach) {
            if (count == 0) {
                return -1;
            }
            int at = above(angle);
            int below = at == 0 ? count - 1 : at - 1;
            int above = at == count ? 0 : at;
            double down = Math.abs(turn(angles[below], angle));
            double up = Math.abs(turn(angles[above], angle));
            return Math.min(down, up) > reach ? -1 : numbers[down <= up ? below : above];
        }

        private int above(double angle) {
            int found = Arrays.binarySearch(angles, 0, count, angle);
            return found < 0 ? -found - 1 : found + 1;
        }
    }

    /** Joins classes that are nearer than a typical member of the smaller one strays. */
    private void mergeNeighbours() {
        List<Group> merged = new ArrayList<>();
        for (Group group : groups.stream()
                .filter(g -> g.size > 0)
                .sorted(Comparator.comparingDouble(g -> g.angle))
                .toList()) {
            if (merged.isEmpty() || !absorb(merged.get(merged.size() - 1), group)) {
                merged.add(group);
            }
        }
        if (merged.size() > 1 && absorb(merged.get(0), merged.get(merged.size() - 1))) {
            merged.remove(merged.size() - 1);
        }
        groups = merged;
    }

    private static boolean absorb(Group into, Group other) {
        Group smaller = into.weight < other.weight ? into : other;
        if (Math.abs(turn(into.angle, other.angle)) > Noise.reach(Math.sqrt(smaller.size / smaller.weight))) {
            return false;
        }
        into.add(other.angle, other.weight, other.size);
        return true;
    }

    /** The same direction from 0 up to a half turn, for an angle within a half turn of that range. */
    private static double wrap(double radians) {
        return radians < 0 ? radians + Math.PI : radians >= Math.PI ? radians - Math.PI : radians;
    }

    private static double turn(double from, double to) {
        return wrap(to - from + Math.PI / 2) - Math.PI / 2;
    }
}
