package org.axostep.converters.surface.mend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * Finds the smallest moves of corners that take the warp out of faces.
 *
 * <p>A face's warp is its corners' heights along its normal, less the lift and two tilts that fit them best. That is
 * linear in small moves, and conjugate gradients on the normal equations give the least moves that cancel it. The
 * matrix is never formed, so a step is linear in the number of corners, also for a face of thousands.
 */
final class WarpSolver {
    /** The second and third pass take up what the first left by treating the normals as fixed. */
    private static final int PASSES = 3;
    /** The steps of a pass times the rows, which bounds the time on a huge mesh. */
    private static final int WORK = 30_000_000;

    /** The most steps of a pass on a small mesh, which ends one that does not settle. */
    private static final int MOST_STEPS = 1000;

    private final List<Vec3> points;
    private final List<Face> faces;

    /** The points that the faces use, in rising order. Only they have coordinates in the solver's vectors. */
    private final int[] moving;

    private final boolean[] held;
    /** There is a row for each corner of each face. Those of face f start at {@code firstRow[f]}. */
    private final int[] firstRow;

    private final int[] cornerOfRow;
    private final Vec3[] normals;
    /** Over a face's rows, two tilts of length 1 that are square to each other and to a lift. */
    private final double[] tiltU;

    private final double[] tiltV;

    /** {@code held} marks the coordinates, three to a point, that may not change. */
    WarpSolver(List<Vec3> points, List<Face> faces, boolean[] held) {
        this.points = new ArrayList<>(points);
        this.faces = faces;

        firstRow = new int[faces.size() + 1];
        List<Integer> corners = new ArrayList<>();
        for (int f = 0; f < faces.size(); f++) {
            faces.get(f).loops().forEach(loop -> corners.addAll(loop.corners()));
            firstRow[f + 1] = corners.size();
        }
        BitSet used = new BitSet();
        corners.forEach(used::set);
        moving = used.stream().toArray();
        this.held = new boolean[3 * moving.length];
        int[] place = new int[points.size()];
        for (int i = 0; i < moving.length; i++) {
            place[moving[i]] = i;
            System.arraycopy(held, 3 * moving[i], this.held, 3 * i, 3);
        }
        cornerOfRow = new int[corners.size()];
        Arrays.setAll(cornerOfRow, row -> place[corners.get(row)]);
        normals = new Vec3[faces.size()];
        tiltU = new double[corners.size()];
        tiltV = new double[corners.size()];
    }

    /** The moved points. It stops short of the goal rather than change a coordinate by more than the limit. */
    List<Vec3> solve(double goal, double limit, Deadline deadline) {
        double[] total = new double[held.length];
        boolean converging = true;
        for (int pass = 0; pass < PASSES && converging; pass++) {
            double[] warp = linearise();
            if (largest(warp) <= goal) {
                break;
            }
            double[] before = total.clone();
            converging = descend(warp, total, goal / 2, limit, deadline);
            for (int i = 0; i < moving.length; i++) {
                points.set(
                        moving[i], points.get(moving[i]).plus(vector(total, i).minus(vector(before, i))));
            }
        }
        return points;
    }

    private static Vec3 vector(double[] coordinates, int point) {
        return new Vec3(coordinates[3 * point], coordinates[3 * point + 1], coordinates[3 * point + 2]);
    }

    /** Sets the normals and tilts from the present points, and gives the warp of each row. */
    private double[] linearise() {
        double[] warp = new double[cornerOfRow.length];
        for (int f = 0; f < normals.length; f++) {
            Plane plane = Plane.of(points, faces.get(f).outer());
            Plane.Frame frame = plane.frame();
            normals[f] = plane.normal();
            Vec3 origin = points.get(moving[cornerOfRow[firstRow[f]]]);
            for (int row = firstRow[f]; row < firstRow[f + 1]; row++) {
                Vec3 offset = points.get(moving[cornerOfRow[row]]).minus(origin);
                tiltU[row] = offset.dot(frame.u());
                tiltV[row] = offset.dot(frame.v());
                warp[row] = offset.dot(normals[f]);
            }
            removeLift(tiltU, f);
            normalise(tiltU, f);
            removeLift(tiltV, f);
            remove(tiltV, tiltU, f);
            normalise(tiltV, f);
            removeFit(warp, f);
        }
        return warp;
    }

    /** Adds to the moves until the warp is down to the goal, and says whether it got there. */
    private boolean descend(double[] warp, double[] moves, double goal, double limit, Deadline deadline) {
        double[] slope = new double[moves.length];
        double[] direction = new double[moves.length];
        double[] change = new double[warp.length];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < Math.min(MOST_STEPS, WORK / warp.length); step++) {
            deadline.check();
            slopeOf(warp, slope);
            double steepness = squared(slope);
            for (int i = 0; i < slope.length; i++) {
                direction[i] = steepness / previous * direction[i] - slope[i];
            }
            previous = steepness;
            warpOf(direction, change);
            double length = steepness / squared(change);
            if (!(largest(moves) + length * largest(direction) <= limit)) {
                return false;
            }
            add(moves, direction, length);
            add(warp, change, length);
            if (largest(warp) <= goal) {
                return true;
            }
        }
        return false;
    }

    private void warpOf(double[] moves, double[] warp) {
        for (int f = 0; f < normals.length; f++) {
            Vec3 n = normals[f];
            for (int row = firstRow[f]; row < firstRow[f + 1]; row++) {
                int at = 3 * cornerOfRow[row];
                warp[row] = n.x() * moves[at] + n.y() * moves[at + 1] + n.z() * moves[at + 2];
            }
            removeFit(warp, f);
        }
    }

    private void slopeOf(double[] warp, double[] slope) {
        Arrays.fill(slope, 0);
        for (int f = 0; f < normals.length; f++) {
            Vec3 n = normals[f];
            for (int row = firstRow[f]; row < firstRow[f + 1]; row++) {
                int at = 3 * cornerOfRow[row];
                slope[at] += held[at] ? 0 : n.x() * warp[row];
                slope[at + 1] += held[at + 1] ? 0 : n.y() * warp[row];
                slope[at + 2] += held[at + 2] ? 0 : n.z() * warp[row];
            }
        }
    }

    private void removeFit(double[] rows, int face) {
        removeLift(rows, face);
        remove(rows, tiltU, face);
        remove(rows, tiltV, face);
    }

    private void removeLift(double[] rows, int face) {
        double sum = 0;
        for (int row = firstRow[face]; row < firstRow[face + 1]; row++) {
            sum += rows[row];
        }
        double mean = sum / (firstRow[face + 1] - firstRow[face]);
        for (int row = firstRow[face]; row < firstRow[face + 1]; row++) {
            rows[row] -= mean;
        }
    }

    private void remove(double[] rows, double[] unit, int face) {
        double along = dot(rows, unit, firstRow[face], firstRow[face + 1]);
        for (int row = firstRow[face]; row < firstRow[face + 1]; row++) {
            rows[row] -= along * unit[row];
        }
    }

    private void normalise(double[] rows, int face) {
        double length = Math.sqrt(dot(rows, rows, firstRow[face], firstRow[face + 1]));
        for (int row = firstRow[face]; length > 0 && row < firstRow[face + 1]; row++) {
            rows[row] /= length;
        }
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double squared(double[] values) {
        return dot(values, values, 0, values.length);
    }

    private static void add(double[] sum, double[] values, double factor) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
