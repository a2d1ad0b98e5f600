package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An edge in the boundary of a planar region. A boundary is a bag of links in no order, so that regions are joined by
 * adding their links.
 *
 * @param count how often the boundary runs from one corner to the other, with the region on its left; 0 for a seam,
 *     which bounds nothing but marks where something else may touch the region
 */
record Link(int from, int to, int count) {
    /** Each edge once, with no negative count. Opposite links cancel into a seam. */
    static List<Link> sum(List<Link> links) {
        Map<Long, Link> sums = new LinkedHashMap<>();
        for (Link link : links) {
            sums.merge(
                    link.key(),
                    link,
                    (a, b) -> new Link(a.from, a.to, a.count + (a.from == b.from ? b.count : -b.count)));
        }
        List<Link> sum = new ArrayList<>(sums.values());
        sum.replaceAll(link -> link.count < 0 ? new Link(link.to, link.from, -link.count) : link);
        return sum;
    }

    /** The same for both directions. The odd factor spreads neighbouring edges over a hash table. */
    long key() {
        return ((long) Math.min(from, to) << 32 | Math.max(from, to)) * 0x9E3779B97F4A7C15L;
    }

    boolean isSeam() {
        return count == 0;
    }

    Link reversed() {
        return new Link(to, from, count);
    }

    Link seam() {
        return new Link(from, to, 0);
    }
}
