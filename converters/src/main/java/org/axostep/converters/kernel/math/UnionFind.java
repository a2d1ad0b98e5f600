package org.axostep.converters.kernel.math;

import java.util.Arrays;

/** Disjoint sets of the numbers below a size. A set's root is its lowest member. */
public final class UnionFind {
    private final int[] parent;

    public UnionFind(int size) {
        parent = new int[size];
        Arrays.setAll(parent, i -> i);
    }

    public int find(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Joins two sets, and says whether they were apart. */
    public boolean union(int a, int b) {
        int rootA = find(a);
        int rootB = find(b);
        parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
        return rootA != rootB;
    }

    /** For each member, the number of its set, counting from 0 in the order of the roots. */
    public int[] labels() {
        int[] labels = new int[parent.length];
        int count = 0;
        for (int i = 0; i < parent.length; i++) {
            labels[i] = find(i) == i ? count++ : labels[find(i)];
        }
        return labels;
    }
}
