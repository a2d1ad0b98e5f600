package org.axostep.converters.kernel.math;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.linsol.chol.LinearSolverCholesky_DSCC;

/** A sparse linear least-squares problem, solved through its normal equations. The rows must fix every unknown. */
public final class LeastSquares {
    /** Up to this many unknowns, a dense factorisation is quicker than ordering a sparse one. */
    private static final int DENSE_LIMIT = 150;
    /** An unknown tied to more others than this is eliminated last, where it causes no fill. */
    private static final int HUB_DEGREE = 60;

    private final int unknowns;
    private final List<Row> rows = new ArrayList<>();

    /** Asks that the sum of {@code factors[i] * x[indices[i]]} be {@code value}. An index may repeat. */
    private record Row(int[] indices, double[] factors, double value, double weight) {
        double miss(double[] x) {
            double sum = -value;
            for (int i = 0; i < indices.length; i++) {
                sum += factors[i] * x[indices[i]];
            }
            return sum * weight;
        }
    }

    public LeastSquares(int unknowns) {
        this.unknowns = unknowns;
    }

    /** The same problem, to add further rows to. */
    public LeastSquares copy() {
        LeastSquares copy = new LeastSquares(unknowns);
        copy.rows.addAll(rows);
        return copy;
    }

    /** Asks that the sum of {@code factors[i] * x[indices[i]]} be {@code value}; the miss counts times the weight. */
    public void add(int[] indices, double[] factors, double value, double weight) {
        rows.add(new Row(indices, factors, value, weight));
    }

    /** Asks that one unknown have a value. */
    public void pull(int index, double value, double weight) {
        add(new int[] {index}, new double[] {1}, value, weight);
    }

    /** The largest weighted miss. */
    public double worst(double[] x) {
        double worst = 0;
        for (Row row : rows) {
            worst = Math.max(worst, Math.abs(row.miss(x)));
        }
        return worst;
    }

    /** How many rows are independent: the singular values above this share, once each row has length 1. */
    public int rank(double share) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.size(), unknowns);
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            DMatrixRMaj factors = new DMatrixRMaj(1, unknowns);
            for (int i = 0; i < row.indices.length; i++) {
                factors.data[row.indices[i]] += row.factors[i];
            }
            NormOps_DDRM.normalizeF(factors);
            CommonOps_DDRM.insert(factors, matrix, r, 0);
        }
        return rows.isEmpty() ? 0 : MatrixFeatures_DDRM.rank(matrix, share);
    }

    /** The best values, or nothing if the rows leave an unknown free. */
    public Optional<double[]> solve() {
        Optional<double[]> found = unknowns <= DENSE_LIMIT ? solveDense() : solveSparse();
        return found.filter(x -> Arrays.stream(x).allMatch(Double::isFinite));
    }

    private Optional<double[]> solveDense() {
        DMatrixRMaj normal = new DMatrixRMaj(unknowns, unknowns);
        DMatrixRMaj side = new DMatrixRMaj(unknowns, 1);
        for (Row row : rows) {
            for (int i = 0; i < row.indices.length; i++) {
                double factor = row.factors[i] * row.weight * row.weight;
                side.data[row.indices[i]] += factor * row.value;
                for (int j = 0; j < row.indices.length; j++) {
                    normal.data[row.indices[i] * unknowns + row.indices[j]] += factor * row.factors[j];
                }
            }
        }
        LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));
        if (!solver.setA(normal)) {
            return Optional.empty();
        }
        DMatrixRMaj x = new DMatrixRMaj(unknowns, 1);
        solver.solve(side, x);
        return Optional.of(x.data);
    }

    private Optional<double[]> solveSparse() {
        DMatrixSparseCSC transposed = new DMatrixSparseCSC(
                unknowns,
                rows.size(),
                rows.stream().mapToInt(row -> row.indices.length).sum());
        double[] sums = new double[unknowns];
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            for (int i = 0; i < row.indices.length; i++) {
                // A product adds up repeated entries, so an index that repeats needs no care.
                transposed.nz_rows[transposed.nz_length] = row.indices[i];
                transposed.nz_values[transposed.nz_length++] = row.factors[i] * row.weight;
                sums[row.indices[i]] += row.factors[i] * row.weight * row.weight * row.value;
            }
            transposed.col_idx[r + 1] = transposed.nz_length;
        }
        DMatrixSparseCSC normal =
                CommonOps_DSCC.mult(transposed, CommonOps_DSCC.transpose(transposed, null, null), null);
        int[] rank = eliminationOrder(normal);
        int[] unknownAt = new int[unknowns];
        DMatrixRMaj side = new DMatrixRMaj(unknowns, 1);
        for (int i = 0; i < unknowns; i++) {
            unknownAt[rank[i]] = i;
            side.data[rank[i]] = sums[i];
        }
        DMatrixSparseCSC ordered = new DMatrixSparseCSC(unknowns, unknowns, normal.nz_length);
        CommonOps_DSCC.permute(rank, normal, unknownAt, ordered);
        LinearSolverCholesky_DSCC solver = new LinearSolverCholesky_DSCC(new CholeskyUpLooking_DSCC(), null);
        if (!solver.setA(ordered)) {
            return Optional.empty();
        }
        DMatrixRMaj x = new DMatrixRMaj(unknowns, 1);
        solver.solve(side, x);
        return Optional.of(Arrays.stream(rank).mapToDouble(r -> x.data[r]).toArray());
    }

    /** Reverse breadth-first order, hubs last: EJML's Cholesky brings no ordering of its own. */
    private int[] eliminationOrder(DMatrixSparseCSC normal) {
        int[] rank = new int[unknowns];
        boolean[] seen = new boolean[unknowns];
        int next = unknowns;
        for (int i = 0; i < unknowns; i++) {
            if (normal.col_idx[i + 1] - normal.col_idx[i] > HUB_DEGREE) {
                seen[i] = true;
                rank[i] = --next;
            }
        }
        Deque<Integer> queue = new ArrayDeque<>();
        for (int start = 0; start < unknowns; start++) {
            if (!seen[start]) {
                seen[start] = true;
                queue.add(start);
            }
            while (!queue.isEmpty()) {
                int at = queue.remove();
                rank[at] = --next;
                for (int entry = normal.col_idx[at]; entry < normal.col_idx[at + 1]; entry++) {
                    int other = normal.nz_rows[entry];
                    if (!seen[other]) {
                        seen[other] = true;
                        queue.add(other);
                    }
                }
            }
        }
        return rank;
    }
}
