package org.axostep.converters.faces.visible.front;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Flat;

/**
 * How unusual each labelling of the lines at one point is. Corners of three faces and lines that pass behind others
 * are free: these are the junctions that Huffman and Clowes listed. Every other labelling has a price.
 */
public final class Junction {
    /** A line that is not labelled yet. Labels are written as + - l r, anticlockwise from the widest gap. */
    static final char OPEN = '?';

    private static final String LETTERS = "+-lr";
    private static final Set<String> ELL = Set.of("lr", "rl", "-r", "l-", "+l", "r+");
    private static final Set<String> STRAIGHT = Set.of("lr", "rl", "++", "--");
    private static final Set<String> ARROW = Set.of("l+r", "+-+", "-+-");
    private static final Set<String> FORK = Set.of("+++", "---", "-rl", "l-r", "rl-");

    /** In nats, for a junction that needs more than three faces. Tuned on drawings with no hidden lines. */
    private static final double MANY_FACES = 3.5;

    /** In nats, for lines that meet only because of the view. Tuned on drawings with no hidden lines. */
    private static final double ACCIDENT = 2.5;

    /** For each end of an edge between two parallel faces seen edge-on: one accident of the view, priced on their edges. */
    private static final double EDGE_ON_CORNER = 0.5;

    /** Looking ahead over more open lines than this costs more than it saves. */
    private static final int LOOK_AHEAD = 4;

    /** The sides that leave the point, in the order of the letters. */
    final int[] sides;

    private final double widest;
    private final boolean straight;
    private final boolean betweenEdgeOnFaces;
    private final Map<String, Double> costs = new HashMap<>();

    public Junction(LineMap map, int[] fan, double noise) {
        int count = fan.length;
        int first = 0;
        double most = 0;
        for (int i = 0; i < count; i++) {
            double gap = map.turn(fan[(i + count - 1) % count], fan[i]);
            if (gap > most) {
                most = gap;
                first = i;
            }
        }
        sides = new int[count];
        for (int i = 0; i < count; i++) {
            sides[i] = fan[(first + i) % count];
        }
        widest = most;

        straight = count > 0 && isStraight(map, sides[0], sides[count - 1], noise);
        betweenEdgeOnFaces =
                Noise.isExact(noise) && count == 3 && straight && endsOnParallel(map, sides[1], sides[0], noise);
    }

    /** Whether the far end of a T's stem is another T, whose bar is parallel to this one's. */
    private static boolean endsOnParallel(LineMap map, int stem, int bar, double noise) {
        int[] far = map.around[map.from(stem ^ 1)];
        return far.length == 3
                && Arrays.stream(far)
                                .filter(side -> Math.abs(map.direction(side).cross(map.direction(bar))) < 10 * noise)
                                .count()
                        == 2;
    }

    /** Whether two sides that leave a point are one line, to within the noise. */
    static boolean isStraight(LineMap map, int a, int b, double noise) {
        double bend = Math.abs(map.turn(a, b) - Math.PI);
        return bend < Precision.ARITHMETIC
                || (bend < 0.3 && Flat.distanceToSegment(map.start(a), map.end(a), map.end(b)) < 2 * noise);
    }

    /** Whether three lines make a T. */
    public boolean isTee() {
        return sides.length == 3 && Math.abs(widest - Math.PI) < 0.01;
    }

    static char letter(Label label) {
        return LETTERS.charAt(Label.ALL.indexOf(label));
    }

    /** The least cost of any labelling that agrees with these letters. */
    double cost(String letters) {
        Double known = costs.get(letters);
        if (known != null) {
            return known;
        }
        int open = letters.indexOf(OPEN);
        double least = open < 0 ? price(letters) : Double.POSITIVE_INFINITY;
        if (letters.chars().filter(c -> c == OPEN).count() > LOOK_AHEAD) {
            least = 0;
        } else if (open >= 0) {
            for (Label label : Label.ALL) {
                least = Math.min(least, cost(letters.substring(0, open) + letter(label) + letters.substring(open + 1)));
            }
        }
        costs.put(letters, least);
        return least;
    }

    private double price(String letters) {
        int count = letters.length();
        if (count == 2) {
            if ((straight ? STRAIGHT : ELL).contains(letters)) {
                return 0;
            }
            // Two faces meet in one straight line, and a face cannot both hide another and be hidden by it.
            boolean possible = letters.contains("l") != letters.contains("r") && letters.charAt(0) != letters.charAt(1);
            return possible ? MANY_FACES + 1 : Double.POSITIVE_INFINITY;
        }
        if (count >= 3 && straight && letters.charAt(0) == 'r' && letters.charAt(count - 1) == 'l') {
            return ACCIDENT * (count - 3);
        }
        if (count == 3) {
            if (straight && (ARROW.contains(letters) || FORK.contains(letters))) {
                return betweenEdgeOnFaces ? EDGE_ON_CORNER : ACCIDENT;
            }
            if ((widest > Math.PI ? ARROW : FORK).contains(letters)) {
                return 0;
            }
        }
        return unlisted(letters);
    }

    /** Each separate run of faces around the point needs hidden edges of its own. */
    private static double unlisted(String letters) {
        int count = letters.length();
        int runs = 0;
        for (int i = 0; i < count; i++) {
            char here = letters.charAt(i);
            if (here == 'l' || (here == 'r' && letters.charAt((i + 1) % count) != 'l')) {
                runs++;
            }
        }
        if (count == 3) {
            return runs == 0 ? 3 * MANY_FACES : MANY_FACES * runs;
        }
        return runs == 0 ? 0 : 0.5 + MANY_FACES * (runs - 1);
    }
}
