package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.schemas.Vec2;

/**
 * A surface under construction. Each edge is two darts, {@code d} and {@code d ^ 1}, one for each of its faces; linking
 * a dart to the next one grows a face's chain and fixes the order of the edges round their corner. When no dart is left
 * open, the chains are the loops of a closed, orientable surface.
 */
final class OpenShell {

    /** In place of a corner, dart or segment. */
    static final int NONE = -1;

    // For each corner. The slot after the last corner is scratch space for one that is only being considered.
    final int[] node;
    final Vec2[] place;
    final int[] degree;
    final int[] links;
    final int[] firstDart;
    final int[] earlierAtNode;
    int corners;

    // For each dart.
    final int[] head;
    final int[] next;
    final int[] previous;
    final int[] sibling;
    /** For the first or last dart of a chain, the one at its other end. */
    final int[] chainEnd;

    final int[] segment;
    int edges;

    final int[] lastAtNode;
    /** How many edges lie on each piece. */
    final int[] cover;
    /** The darts that have no next one, oldest first. */
    final int[] open;

    int openCount;

    OpenShell(EdgeChoices choices) {
        int room = choices.loose ? 2 : 1;
        int cornerRoom = room * choices.points.length + 1;
        int edgeRoom = room * choices.pieces.size();
        node = new int[cornerRoom];
        place = new Vec2[cornerRoom];
        degree = new int[cornerRoom];
        links = new int[cornerRoom];
        firstDart = filled(cornerRoom);
        earlierAtNode = filled(cornerRoom);
        head = new int[2 * edgeRoom];
        next = filled(2 * edgeRoom);
        previous = filled(2 * edgeRoom);
        sibling = filled(2 * edgeRoom);
        chainEnd = new int[2 * edgeRoom];
        segment = new int[edgeRoom];
        lastAtNode = filled(choices.points.length);
        cover = new int[choices.pieces.size()];
        open = new int[2 * edgeRoom];
    }

    OpenShell(OpenShell other) {
        node = other.node.clone();
        place = other.place.clone();
        degree = other.degree.clone();
        links = other.links.clone();
        firstDart = other.firstDart.clone();
        earlierAtNode = other.earlierAtNode.clone();
        head = other.head.clone();
        next = other.next.clone();
        previous = other.previous.clone();
        sibling = other.sibling.clone();
        chainEnd = other.chainEnd.clone();
        segment = other.segment.clone();
        lastAtNode = other.lastAtNode.clone();
        cover = other.cover.clone();
        open = other.open.clone();
        corners = other.corners;
        edges = other.edges;
        openCount = other.openCount;
    }

    boolean hasRoom() {
        return edges < segment.length;
    }

    boolean hasRoomForCorners(int count) {
        return corners + count < node.length;
    }

    int tail(int dart) {
        return head[dart ^ 1];
    }

    boolean isClosed(int corner) {
        return links[corner] == degree[corner];
    }

    boolean adjacent(int corner, int other) {
        for (int dart = firstDart[corner]; dart != NONE; dart = sibling[dart]) {
            if (head[dart] == other) {
                return true;
            }
        }
        return false;
    }

    int addCorner(EdgeChoices choices, int at) {
        node[corners] = at;
        place[corners] = choices.points[at];
        earlierAtNode[corners] = lastAtNode[at];
        lastAtNode[at] = corners;
        return corners++;
    }

    /** Adds an edge, and gives its dart that leaves {@code from}. */
    int addEdge(EdgeChoices choices, int chosen, int from, int to) {
        segment[edges] = chosen;
        for (int piece : choices.segments.get(chosen).pieces()) {
            cover[piece]++;
        }
        int dart = 2 * edges++;
        addDart(dart, from, to);
        addDart(dart + 1, to, from);
        return dart;
    }

    void link(int in, int out) {
        int first = chainEnd[in];
        int last = chainEnd[out];
        next[in] = out;
        previous[out] = in;
        chainEnd[first] = last;
        chainEnd[last] = first;
        links[head[in]]++;
        int at = 0;
        while (open[at] != in) {
            at++;
        }
        System.arraycopy(open, at + 1, open, at, --openCount - at);
    }

    /** The corners of the open chain that starts with this dart, in order. */
    int[] chain(int first) {
        int count = 1;
        for (int dart = first; dart != NONE; dart = next[dart]) {
            count++;
        }
        int[] chain = new int[count];
        chain[0] = tail(first);
        for (int dart = first, i = 1; dart != NONE; dart = next[dart]) {
            chain[i++] = head[dart];
        }
        return chain;
    }

    /** The darts that leave a closed corner, in their order round it. */
    int[] fan(int corner) {
        int[] fan = new int[degree[corner]];
        fan[0] = firstDart[corner];
        for (int i = 1; i < fan.length; i++) {
            fan[i] = next[fan[i - 1] ^ 1];
        }
        return fan;
    }

    /** The loops of the finished surface. */
    List<List<Integer>> loops() {
        List<List<Integer>> loops = new ArrayList<>();
        boolean[] seen = new boolean[2 * edges];
        for (int start = 0; start < seen.length; start++) {
            List<Integer> loop = new ArrayList<>();
            for (int dart = start; !seen[dart]; dart = next[dart]) {
                seen[dart] = true;
                loop.add(tail(dart));
            }
            if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        return loops;
    }

    private void addDart(int dart, int from, int to) {
        head[dart] = to;
        sibling[dart] = firstDart[from];
        firstDart[from] = dart;
        degree[from]++;
        chainEnd[dart] = dart;
        open[openCount++] = dart;
    }

    private static int[] filled(int size) {
        int[] array = new int[size];
        Arrays.fill(array, NONE);
        return array;
    }
}
