package org.axostep.converters.kernel.brep.polyhedron;

import java.util.List;
import org.axostep.schemas.Face;

/** The sides of all loops of some faces, numbered face by face and loop by loop, and linked along and across edges. */
public final class HalfEdges {
    private final int[] from;
    private final int[] next;
    private final int[] face;
    private final int[] mate;
    private final int[] firstOfFace;

    public HalfEdges(List<Face> faces) {
        firstOfFace = new int[faces.size() + 1];
        for (int f = 0; f < faces.size(); f++) {
            firstOfFace[f + 1] = firstOfFace[f];
            for (Face.Loop loop : faces.get(f).loops()) {
                firstOfFace[f + 1] += loop.corners().size();
            }
        }
        int count = firstOfFace[faces.size()];
        from = new int[count];
        next = new int[count];
        face = new int[count];
        mate = new int[count];
        int side = 0;
        for (int f = 0; f < faces.size(); f++) {
            for (Face.Loop loop : faces.get(f).loops()) {
                int first = side;
                for (int corner : loop.corners()) {
                    from[side] = corner;
                    face[side] = f;
                    next[side] = side + 1;
                    side++;
                }
                next[side - 1] = first;
            }
        }
        linkMates();
    }

    /** Puts each edge's sides in a rising ring, through an open hash table that holds the last side of each plus 1. */
    private void linkMates() {
        int bits = 33 - Integer.numberOfLeadingZeros(from.length + 1);
        int[] table = new int[1 << bits];
        for (int side = 0; side < from.length; side++) {
            long key = key(side);
            long mixed = key * 0x9E3779B97F4A7C15L;
            // The edges of one corner try first in one cache line, and a busy corner's then scatter.
            int slot = (((int) (key >>> 32) << 4) | (int) (mixed >>> 60)) & (table.length - 1);
            while (table[slot] != 0 && key(table[slot] - 1) != key) {
                slot = (slot + ((int) (mixed >>> 30) | 1)) & (table.length - 1);
            }
            int last = table[slot] - 1;
            mate[side] = last < 0 ? side : mate[last];
            if (last >= 0) {
                mate[last] = side;
            }
            table[slot] = side + 1;
        }
    }

    private long key(int side) {
        return (long) Math.min(from(side), to(side)) << 32 | Math.max(from(side), to(side));
    }

    public int count() {
        return from.length;
    }

    /** The number of sides of one face. */
    public int count(int ofFace) {
        return firstOfFace[ofFace + 1] - firstOfFace[ofFace];
    }

    public int from(int side) {
        return from[side];
    }

    public int to(int side) {
        return from[next[side]];
    }

    /** The following side in the loop. */
    public int next(int side) {
        return next[side];
    }

    public int face(int side) {
        return face[side];
    }

    /** The first side of a face. Its sides end before the first of the next face, which need not exist. */
    public int first(int ofFace) {
        return firstOfFace[ofFace];
    }

    /** The next side on the same edge, in a ring: the side itself on an open edge. */
    public int mate(int side) {
        return mate[side];
    }

    /** True for exactly one side of each edge. */
    boolean standsForEdge(int side) {
        return mate[side] <= side;
    }

    /** Whether this side and one other are all that its edge has. */
    public boolean isPaired(int side) {
        return mate[side] != side && mate[mate[side]] == side;
    }

    /** Whether the side runs the same way as its mate, so that their faces are wound against each other. */
    public boolean runsWithMate(int side) {
        return from[side] == from[mate[side]];
    }
}
