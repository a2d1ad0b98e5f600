package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;

/**
 * Groups the ends of lines into corners at the least total {@link CornerCost}. Near ends are merged greedily, and then
 * each group and its neighbours are divided anew in the best of all ways until nothing improves.
 */
final class Grouping {
    /** Dividing n ends takes 3^n steps; this many hold three corners. */
    private static final int MOST_DIVIDED = 10;

    /** The neighbours that each end considers. */
    private static final int NEIGHBOURS = 12;

    /** Ends farther apart than this many aims cost more together than any grouping gains. */
    private static final double FARTHEST = 25;

    /** A gain below this is rounding. */
    private static final double GAIN = 1e-6;

    private record Pair(End a, End b, double distance) {}

    /** The ends at one corner. */
    private static final class Group {
        final List<End> ends;
        final double cost;

        Group(List<End> ends, double cost) {
            this.ends = ends;
            this.cost = cost;
        }
    }

    private final CornerCost cost;
    private final double reach;
    private final List<List<Pair>> pairsOf = new ArrayList<>();
    private final Group[] groupOf;
    private final Set<Set<Group>> tried = new HashSet<>();

    private Grouping(List<End> ends, CornerCost cost, Hand hand) {
        this.cost = cost;
        double slack =
                ends.stream().mapToDouble(end -> end.line().slack()).max().orElse(0);
        reach = Math.min(hand.reach(), FARTHEST * hand.aim()) + slack;
        groupOf = new Group[ends.size()];
        Nearby<End> nearby = End.nearby(ends);
        for (End end : ends) {
            adopt(group(List.of(end)));
            pairsOf.add(nearby.around(end.at(), reach).stream()
                    .map(other -> new Pair(end, other, end.at().distance(other.at())))
                    .filter(pair -> pair.b().index() != end.index() && pair.distance() < reach)
                    .sorted(Comparator.comparingDouble(Pair::distance))
                    .limit(NEIGHBOURS)
                    .toList());
        }
    }

    /** The ends at each corner. */
    static List<List<End>> of(List<End> ends, CornerCost cost, Hand hand, Deadline deadline) {
        Grouping grouping = new Grouping(ends, cost, hand);
        grouping.mergeNearest(deadline);
        boolean improved = true;
        while (improved) {
            improved = false;
            for (End end : ends) {
                deadline.check();
                improved |= grouping.improveAround(grouping.groupOf[end.index()]);
            }
        }
        return new LinkedHashSet<>(List.of(grouping.groupOf))
                .stream().map(group -> group.ends).toList();
    }

    private Group group(List<End> ends) {
        return new Group(ends, cost.of(ends));
    }

    private void adopt(Group group) {
        group.ends.forEach(end -> groupOf[end.index()] = group);
    }

    private void mergeNearest(Deadline deadline) {
        List<Pair> pairs = pairsOf.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Pair::distance))
                .toList();
        Set<List<Group>> refused = new HashSet<>();
        for (Pair pair : pairs) {
            Group a = groupOf[pair.a().index()];
            Group b = groupOf[pair.b().index()];
            if (!a.equals(b) && refused.add(List.of(a, b))) {
                deadline.check();
                List<End> ends = new ArrayList<>(a.ends);
                ends.addAll(b.ends);
                Group both = group(ends);
                if (both.cost < a.cost + b.cost) {
                    adopt(both);
                }
            }
        }
    }

    /** Tries the group with each neighbour alone, and then with as many of the nearest as can be divided exactly. */
    private boolean improveAround(Group group) {
        List<Group> neighbours = group.ends.stream()
                .flatMap(end -> pairsOf.get(end.index()).stream())
                .sorted(Comparator.comparingDouble(Pair::distance))
                .map(pair -> groupOf[pair.b().index()])
                .filter(other -> !other.equals(group))
                .distinct()
                .toList();
        List<Group> nearest = new ArrayList<>(List.of(group));
        int count = group.ends.size();
        for (Group other : neighbours) {
            if (divide(List.of(group, other))) {
                return true;
            }
            if (count + other.ends.size() <= MOST_DIVIDED) {
                nearest.add(other);
                count += other.ends.size();
            }
        }
        return divide(nearest);
    }

    /** Replaces some groups by the best division of their ends, if that is better. */
    private boolean divide(List<Group> groups) {
        List<End> ends = groups.stream().flatMap(group -> group.ends.stream()).toList();
        if (ends.size() > MOST_DIVIDED || !tried.add(Set.copyOf(groups))) {
            return false;
        }
        double now = groups.stream().mapToDouble(group -> group.cost).sum();
        int all = (1 << ends.size()) - 1;
        double[] alone = costs(ends);
        double[] best = new double[all + 1];
        int[] first = new int[all + 1];
        for (int set = 1; set <= all; set++) {
            best[set] = Double.POSITIVE_INFINITY;
            int lowest = set & -set;
            for (int part = set; part > 0; part = (part - 1) & set) {
                if ((part & lowest) != 0 && alone[part] + best[set ^ part] < best[set]) {
                    best[set] = alone[part] + best[set ^ part];
                    first[set] = part;
                }
            }
        }
        if (best[all] > now - GAIN) {
            return false;
        }
        for (int set = all; set > 0; set ^= first[set]) {
            adopt(new Group(members(ends, first[set]), alone[first[set]]));
        }
        return true;
    }

    /** The cost of each subset of the ends as one corner; infinite where two of them are out of reach. */
    private double[] costs(List<End> ends) {
        int[] outOfReach = new int[ends.size()];
        for (int i = 0; i < ends.size(); i++) {
            for (int j = 0; j < ends.size(); j++) {
                outOfReach[i] |= ends.get(i).at().distance(ends.get(j).at()) > reach ? 1 << j : 0;
            }
        }
        double[] costs = new double[1 << ends.size()];
        boolean[] tooWide = new boolean[costs.length];
        for (int set = 1; set < costs.length; set++) {
            tooWide[set] = tooWide[set & (set - 1)] || (outOfReach[Integer.numberOfTrailingZeros(set)] & set) != 0;
            costs[set] = tooWide[set] ? Double.POSITIVE_INFINITY : cost.of(members(ends, set));
        }
        return costs;
    }

    private static List<End> members(List<End> ends, int set) {
        List<End> members = new ArrayList<>(Integer.bitCount(set));
        for (int rest = set; rest > 0; rest &= rest - 1) {
            members.add(ends.get(Integer.numberOfTrailingZeros(rest)));
        }
        return members;
    }
}
