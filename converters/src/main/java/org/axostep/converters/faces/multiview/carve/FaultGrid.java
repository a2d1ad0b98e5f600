package org.axostep.converters.faces.multiview.carve;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** Sums the cost of a view's faults within any box in constant time, to the nearest whole cells outside it. */
final class FaultGrid {

    /** The cells along each side of a view. They only steer the search, so they may be coarse. */
    private static final int CELLS = 64;

    private final Envelope extent;
    private final double margin;
    private final double[] sums = new double[(CELLS + 1) * (CELLS + 1)];

    FaultGrid(Envelope extent, double margin) {
        this.extent = extent;
        this.margin = margin;
    }

    void clear() {
        Arrays.fill(sums, 0);
    }

    void add(double x, double y, double cost) {
        sums[at(column(x) + 1, row(y) + 1)] += cost;
    }

    /** To be called after the last fault is added. */
    void sum() {
        for (int i = 1; i <= CELLS; i++) {
            for (int k = 1; k <= CELLS; k++) {
                sums[at(i, k)] += sums[at(i - 1, k)] + sums[at(i, k - 1)] - sums[at(i - 1, k - 1)];
            }
        }
    }

    double within(Envelope box) {
        int left = column(box.getMinX() - margin);
        int right = column(box.getMaxX() + margin) + 1;
        int low = row(box.getMinY() - margin);
        int high = row(box.getMaxY() + margin) + 1;
        return sums[at(right, high)] - sums[at(left, high)] - sums[at(right, low)] + sums[at(left, low)];
    }

    private int column(double x) {
        return Math.max(0, Math.min(CELLS - 1, (int) ((x - extent.getMinX()) / extent.getWidth() * CELLS)));
    }

    private int row(double y) {
        return Math.max(0, Math.min(CELLS - 1, (int) ((y - extent.getMinY()) / extent.getHeight() * CELLS)));
    }

    private static int at(int column, int row) {
        return column * (CELLS + 1) + row;
    }
}
