package org.axostep.converters.read.mesh;

import java.util.Arrays;
import org.axostep.schemas.Vec3;

/**
 * A {@link Soup}'s arrays with the chains sorted along a Z curve, and the points numbered as the chains first use them.
 * With neighbours near in memory, all later steps on a large mesh are much quicker.
 */
final class SpaceOrder {

    /** The bits of each coordinate in a key, so that three fit into an int. */
    private static final int BITS_PER_AXIS = 10;

    final double[] xyz;
    final int[] chains;
    int points;

    /** Leaves the given arrays as they are. Points that no chain uses are dropped. */
    SpaceOrder(double[] givenXyz, int givenPoints, int[] givenChains, int chainCount) {
        int[] cells = cells(givenXyz, givenPoints);
        long[] keys = new long[chainCount];
        int length = 0;
        for (int chain = 0; chain < chainCount; chain++) {
            keys[chain] = ((long) cells[givenChains[length]] << 32) | length;
            while (givenChains[length] >= 0) {
                length++;
            }
            length++;
        }
        Arrays.sort(keys);
        xyz = new double[3 * givenPoints];
        chains = new int[length];
        int[] numbers = new int[givenPoints];
        Arrays.fill(numbers, -1);
        int to = 0;
        for (long key : keys) {
            int from = (int) key;
            for (; givenChains[from] >= 0; from++) {
                int point = givenChains[from];
                if (numbers[point] < 0) {
                    System.arraycopy(givenXyz, 3 * point, xyz, 3 * points, 3);
                    numbers[point] = points++;
                }
                chains[to++] = numbers[point];
            }
            chains[to++] = givenChains[from];
        }
    }

    /** Each point's place on the curve. */
    private static int[] cells(double[] xyz, int points) {
        double[] min = Arrays.copyOf(xyz, 3);
        double[] max = min.clone();
        for (int i = 0; i < 3 * points; i++) {
            min[i % 3] = Math.min(min[i % 3], xyz[i]);
            max[i % 3] = Math.max(max[i % 3], xyz[i]);
        }
        double scale =
                ((1 << BITS_PER_AXIS) - 1) / new Vec3(max[0] - min[0], max[1] - min[1], max[2] - min[2]).length();
        int[] cells = new int[points];
        for (int i = 0; i < 3 * points; i++) {
            int step = (int) ((xyz[i] - min[i % 3]) * scale);
            for (int bit = 0; bit < BITS_PER_AXIS; bit++) {
                cells[i / 3] |= ((step >> bit) & 1) << (3 * bit + 2 - i % 3);
            }
        }
        return cells;
    }
}
