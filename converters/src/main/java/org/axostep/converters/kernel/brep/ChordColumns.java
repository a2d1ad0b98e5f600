package org.axostep.converters.kernel.brep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.brep.FaceDomain.Chord;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec2;

/** A face's chords in columns of u, so that a ray along v meets few of them. */
final class ChordColumns {
    /** A column with more chords than this is sorted by v. Tuned for speed on plates with many holes. */
    private static final int CROWDED = 40;

    /** Takes a chord, and gives the distance along v beyond which no more are wanted. */
    interface Search {
        double offer(Chord chord);
    }

    /** The values of v that a chord's curve may have within a column. Once sorted, {@code high} covers those before it too. */
    private record Extent(Chord chord, double low, double high) {}

    private final List<List<Chord>> columns = new ArrayList<>();
    private final Map<Integer, Extent[]> sorted = new HashMap<>();
    private final boolean periodic;
    private final double period;
    private final double left;
    private final double width;

    /** Takes the period of u, or 0, and whether u or v comes round. */
    ChordColumns(List<Chord> chords, double period, boolean periodic) {
        this.period = period;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Chord chord : chords) {
            low = Math.min(low, Math.min(chord.from().x(), chord.to().x()));
            high = Math.max(high, Math.max(chord.from().x(), chord.to().x()));
        }
        int count = 1 + (int) (2 * Math.sqrt(chords.size()));
        left = period > 0 ? 0 : low;
        width = (period > 0 ? period : Math.max(high - low, 1e-12)) / count;
        this.periodic = periodic;
        for (int i = 0; i < count; i++) {
            columns.add(new ArrayList<>());
        }
        for (Chord chord : chords) {
            int last = column(Math.max(chord.from().x(), chord.to().x()));
            int first = column(Math.min(chord.from().x(), chord.to().x()));
            // No column may hold a chord twice, or a line through it would seem to cross twice.
            for (int i = first; i <= Math.min(last, period > 0 ? first + count - 1 : count - 1); i++) {
                columns.get(period > 0 ? Math.floorMod(i, count) : Math.min(i, count - 1))
                        .add(chord);
            }
        }
    }

    /** The chords that a line of constant u may cross. */
    List<Chord> at(double u) {
        int index = period > 0 ? Math.floorMod(column(u), columns.size()) : column(u);
        return index >= 0 && index < columns.size() ? columns.get(index) : List.of();
    }

    /** Offers the same chords outwards from a v, and leaves out those that are too far. */
    void search(double u, double v, Search search) {
        List<Chord> chords = at(u);
        if (periodic || chords.size() <= CROWDED) {
            for (Chord chord : chords) {
                search.offer(chord);
            }
            return;
        }
        Extent[] extents = sorted.computeIfAbsent(column(u), column -> extents(chords, left + column * width));
        int up = firstAbove(extents, v);
        int down = up - 1;
        for (double reach = Double.MAX_VALUE; ; ) {
            double above = up < extents.length ? extents[up].low() - v : Double.POSITIVE_INFINITY;
            double below = down >= 0 ? v - extents[down].high() : Double.POSITIVE_INFINITY;
            if (!(Math.min(above, below) <= reach)) {
                return;
            }
            reach = search.offer(extents[above < below ? up++ : down--].chord());
        }
    }

    private Extent[] extents(List<Chord> chords, double from) {
        Extent[] extents = chords.stream()
                .map(chord -> extent(chord, from))
                .sorted(Comparator.comparingDouble(Extent::low))
                .toArray(Extent[]::new);
        for (int i = 1; i < extents.length; i++) {
            extents[i] = new Extent(
                    extents[i].chord(), extents[i].low(), Math.max(extents[i].high(), extents[i - 1].high()));
        }
        return extents;
    }

    private Extent extent(Chord chord, double from) {
        Vec2 step = chord.to().minus(chord.from());
        double[] shares = {
            (from - chord.from().x()) / step.x(), (from + width - chord.from().x()) / step.x()
        };
        boolean clipped = chord.curve() instanceof StraightLine && step.x() != 0;
        double a = chord.from().y() + step.y() * (clipped ? Math.max(0, Math.min(1, shares[0])) : 0);
        double b = chord.from().y() + step.y() * (clipped ? Math.max(0, Math.min(1, shares[1])) : 1);
        double bulge = chord.curve() instanceof StraightLine ? 0 : step.length() / 2;
        return new Extent(chord, Math.min(a, b) - bulge, Math.max(a, b) + bulge);
    }

    private static int firstAbove(Extent[] extents, double v) {
        int low = 0;
        for (int high = extents.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (extents[middle].low() > v) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private int column(double u) {
        return (int) Math.floor((u - left) / width);
    }
}
