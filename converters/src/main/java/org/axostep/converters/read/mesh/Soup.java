package org.axostep.converters.read.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Gathers a file's points, polygons and lines in plain arrays, so that one past the limits is refused cheaply. */
final class Soup {

    /** The most polygons and lines of a file, which bounds the memory of the later stages. */
    static final int MOST_POLYGONS = 1_000_000;

    /** The most points: three for each of as many loose triangles. */
    static final int MOST_POINTS = 3_000_000;

    /** The most corners of all polygons and lines: four for each. */
    private static final int MOST_CORNERS = 4_000_000;
    /** No part is this large in any unit, and products of coordinates stay far from overflow. */
    private static final double LARGEST = 1e12;

    /** A mesh of fewer chains fits the processor's cache in any order. */
    private static final int SORTED_FROM = 10_000;

    /** Ends a polygon in the list of corners. */
    private static final int POLYGON = -1;

    /** Ends an open line in that list. */
    private static final int LINE = -2;

    private double[] xyz = new double[3 * 64];
    private int points;
    /** The corners of all chains. A polygon is closed by {@link #POLYGON}, an open line by {@link #LINE}. */
    private int[] chains = new int[256];

    private int length;
    private int chainCount;
    /** An open hash table of the present body's shared points, each as its index plus 1. */
    private int[] table = new int[128];

    private int firstOfBody;
    private final List<DoubleUnaryOperator> roundings = new ArrayList<>();

    private final Deadline deadline;

    Soup(Deadline deadline) {
        this.deadline = deadline;
    }

    /** The time that the reading of this file has. */
    Deadline deadline() {
        return deadline;
    }

    static Refusal tooLarge() {
        return new Refusal(
                ProblemCode.LIMIT_EXCEEDED,
                "A surface model may have 1,000,000 polygons with 4,000,000 corners in all, and 3,000,000 points."
                        + " Export it more coarsely, or in parts.");
    }

    int points() {
        return points;
    }

    /** Adds a point, and gives its index. */
    int point(double x, double y, double z) {
        if (!(Math.abs(x) < LARGEST && Math.abs(y) < LARGEST && Math.abs(z) < LARGEST)) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    "A coordinate is not a number below 1e12: " + x + " " + y + " " + z + ". Export the model again.");
        }
        if (points == MOST_POINTS) {
            throw tooLarge();
        }
        if (3 * points == xyz.length) {
            xyz = Arrays.copyOf(xyz, 3 * Math.min(2 * points, MOST_POINTS));
        }
        // Adding zero turns -0.0 into 0.0.
        xyz[3 * points] = x + 0.0;
        xyz[3 * points + 1] = y + 0.0;
        xyz[3 * points + 2] = z + 0.0;
        return points++;
    }

    /** As {@link #point}, but a point that this body already has is used again. */
    int sharedPoint(double x, double y, double z) {
        if (2 * (points - firstOfBody) >= table.length) {
            table = new int[2 * table.length];
            for (int i = firstOfBody; i < points; i++) {
                table[slot(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2])] = i + 1;
            }
        }
        int slot = slot(x + 0.0, y + 0.0, z + 0.0);
        if (table[slot] == 0) {
            table[slot] = point(x, y, z) + 1;
        }
        return table[slot] - 1;
    }

    private int slot(double x, double y, double z) {
        long mixed = mix(mix(mix(0, x), y), z);
        int slot = (int) (mixed >>> 32) & (table.length - 1);
        for (int at = 3 * table[slot] - 3; at >= 0; at = 3 * table[slot] - 3) {
            if (xyz[at] == x && xyz[at + 1] == y && xyz[at + 2] == z) {
                break;
            }
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private static long mix(long hash, double value) {
        long bits = hash + Double.doubleToRawLongBits(value);
        return (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    }

    /** Points from here on are not shared with earlier ones, so that bodies which touch stay apart. */
    void startBody() {
        firstOfBody = points;
        table = new int[16];
    }

    /** Adds a point's index to the chain being read. */
    void corner(int point) {
        if (length - chainCount == MOST_CORNERS) {
            throw tooLarge();
        }
        append(point);
    }

    /** Ends the chain being read, if it has a corner, as a polygon or as an open line. */
    void endChain(boolean polygon) {
        if (length > 0 && chains[length - 1] >= 0) {
            if (++chainCount > MOST_POLYGONS) {
                throw tooLarge();
            }
            append(polygon ? POLYGON : LINE);
        }
    }

    private void append(int value) {
        if (length == chains.length) {
            chains = Arrays.copyOf(chains, 2 * length);
        }
        chains[length++] = value;
        deadline.checkAtTimes(length);
    }

    /** Records how far rounding may have moved some coordinates, as a function of the model's size. */
    void rounded(DoubleUnaryOperator errorBySize) {
        roundings.add(errorBySize);
    }

    Mesh.Shape shape(double millimetres, List<String> assumptions) {
        if (chainCount >= SORTED_FROM) {
            SpaceOrder sorted = new SpaceOrder(xyz, points, chains, chainCount);
            xyz = sorted.xyz;
            chains = sorted.chains;
            points = sorted.points;
        }
        deadline.check();
        List<Vec3> scaled = new ArrayList<>(points);
        for (int i = 0; i < points; i++) {
            scaled.add(new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]).times(millimetres));
        }
        List<Face> faces = new ArrayList<>();
        List<Mesh.Wire> wires = new ArrayList<>();
        List<Vec3> used = new ArrayList<>();
        Integer[] boxed = new Integer[points];
        List<Integer> chain = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            int value = chains[i];
            if (value >= 0) {
                if (boxed[value] == null) {
                    boxed[value] = value;
                    used.add(scaled.get(value));
                }
                chain.add(boxed[value]);
            } else {
                addChain(chain, value == POLYGON, faces, wires);
                chain.clear();
            }
        }
        if (faces.isEmpty() && wires.isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT, "The file holds no faces. Export the model again, with its surface.");
        }
        if (!faces.isEmpty() && !wires.isEmpty()) {
            assumptions.add("the lines beside the model's faces were set aside");
            wires.clear();
        }
        double size = Bounds.of(used).diagonal() / millimetres;
        double error = 0;
        for (DoubleUnaryOperator rounding : roundings) {
            error = Math.max(error, rounding.applyAsDouble(size));
        }
        return new Mesh.Shape(scaled, faces, wires, error * millimetres);
    }

    private static void addChain(List<Integer> chain, boolean polygon, List<Face> faces, List<Mesh.Wire> wires) {
        if (polygon && chain.size() >= 3) {
            faces.add(Face.of(chain));
            return;
        }
        for (int i = 1; i < chain.size(); i++) {
            wires.add(new Mesh.Wire(EdgeKind.LINE, chain.get(i - 1), chain.get(i)));
        }
    }
}
