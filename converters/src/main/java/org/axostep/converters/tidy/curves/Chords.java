package org.axostep.converters.tidy.curves;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/** Finds the curves among the straight lines of one style: runs of chords whose corners lie on an ellipse, or turn gently. */
final class Chords {
    /** The widest step between corners on an ellipse, in radians of its parameter: a twelfth of a turn, and a little. */
    static final double WIDEST_STEP = Math.toRadians(31);

    /** The tip of a flat ellipse turns sharply between chords. This cosine keeps only true corners out of a seed. */
    private static final double SHARPEST_SEED_TURN = Math.cos(Math.toRadians(50));

    /** Without an ellipse to prove it, only turns under 14° make a curve. */
    private static final double GENTLE_TURN = Math.cos(Math.toRadians(14));

    /** Neighbouring chords of one curve differ in length by less than this factor. */
    private static final double UNEVEN = 3;

    /** The chords that a first fit needs: five points fix an ellipse, and the others check it. */
    private static final int SEED_CHORDS = 6;

    /** An ellipse that the next corner misses by fewer tolerances than this only happens to fit a free curve. */
    private static final double CLEAR_BREAK = 5;

    /** More lines than this at a corner are no curve's neighbours, and are not searched. */
    private static final int BUSIEST = 12;

    /** So many gentle turns in a row are a curve in any view. */
    private static final int FEWEST_CHORDS = 11;

    private final Net net;
    private final Style style;
    private final BitSet used = new BitSet();

    /** The sides of a prism's end, which lie on an ellipse and stay lines. */
    private final BitSet facets = new BitSet();

    /** A chain of pieces with the nodes between and at its ends. */
    private record Chain(List<Integer> pieces, List<Integer> nodes) {
        void reverse() {
            Collections.reverse(pieces);
            Collections.reverse(nodes);
        }

        int end() {
            return nodes.get(nodes.size() - 1);
        }

        int endPiece() {
            return pieces.get(pieces.size() - 1);
        }

        void add(int piece, Net net) {
            nodes.add(net.piece(piece).other(end()));
            pieces.add(piece);
        }
    }

    Chords(List<Line> lines, Style style) {
        this.net = Net.weld(lines.stream().filter(line -> line.style() == style).toList());
        this.style = style;
    }

    boolean hasChain() {
        return IntStream.range(0, net.pieces().size())
                .anyMatch(piece ->
                        chain(piece, SEED_CHORDS, SHARPEST_SEED_TURN).pieces().size() == SEED_CHORDS);
    }

    /** How far corners lie from ellipses through short stretches of chords; a value for each stretch. */
    List<Double> scatter() {
        List<Double> misfits = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int piece = 0; piece < net.pieces().size() && misfits.size() < 500; piece++) {
            if (!seen.get(piece)) {
                Chain chain = chain(piece, 10, SHARPEST_SEED_TURN);
                chain.pieces().forEach(seen::set);
                List<Vec2> points = points(chain);
                if (points.size() > 10) {
                    ConicFit.ellipse(points).ifPresent(conic -> misfits.add(Conics.misfit(conic, points)));
                }
            }
        }
        return misfits;
    }

    /** Takes out the runs that lie on ellipses. Long seeds go first: a short one could straddle two arcs and fit. */
    List<Run> arcs(double tolerance, Deadline deadline) {
        return arcs(List.of(2 * SEED_CHORDS, SEED_CHORDS), tolerance, deadline);
    }

    /** Takes out runs of a few chords too. Any symmetric few fit an ellipse, so ask only where curves are chords. */
    List<Run> shortArcs(double tolerance, Deadline deadline) {
        return arcs(List.of(SEED_CHORDS - 1, 3), tolerance, deadline);
    }

    private List<Run> arcs(List<Integer> seeds, double tolerance, Deadline deadline) {
        List<Run> arcs = new ArrayList<>();
        BitSet tried = new BitSet();
        for (int length : seeds) {
            for (int piece = 0; piece < net.pieces().size(); piece++) {
                if (used.get(piece) || facets.get(piece) || tried.get(piece)) {
                    continue;
                }
                deadline.check();
                Chain chain = chain(piece, length, SHARPEST_SEED_TURN);
                Conic conic = chain.pieces().size() < length
                        ? null
                        : Run.fit(points(chain), tolerance).orElse(null);
                if (conic == null || !isFinelyStepped(conic, points(chain), tolerance)) {
                    continue;
                }
                conic = grow(chain, conic, tolerance);
                chain.reverse();
                conic = grow(chain, conic, tolerance);
                if (isFaceted(chain)) {
                    chain.pieces().forEach(facets::set);
                } else if (driftsOff(chain, conic, tolerance)) {
                    chain.pieces().forEach(tried::set);
                } else {
                    chain.pieces().forEach(used::set);
                    arcs.add(new Run(points(chain), style, tolerance, conic, true));
                }
            }
        }
        return arcs;
    }

    /** Takes out the lines that a test accepts. */
    void take(Predicate<Run> taken, double tolerance) {
        for (int piece = used.nextClearBit(0); piece < net.pieces().size(); piece = used.nextClearBit(piece + 1)) {
            used.set(piece, taken.test(new Run(points(chain(piece, 1, 1)), style, tolerance, null, true)));
        }
    }

    /** Takes out the chains that turn gently: long ones, and any whose chords are all shorter than a length. */
    List<Run> bends(double longest, double tolerance) {
        List<Run> bends = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int piece = 0; piece < net.pieces().size(); piece++) {
            if (used.get(piece) || facets.get(piece) || seen.get(piece)) {
                continue;
            }
            Chain chain = chain(piece, 1, 1);
            extendBend(chain);
            chain.reverse();
            extendBend(chain);
            chain.pieces().forEach(seen::set);
            List<Vec2> points = points(chain);
            Run run = new Run(points, style, tolerance, null, true);
            boolean fine =
                    chain.pieces().stream().allMatch(each -> net.vector(each).length() < longest);
            if (chain.pieces().size() >= (fine ? 2 : FEWEST_CHORDS)
                    && points.stream()
                            .anyMatch(p -> Flat.distanceToSegment(p, run.first(), run.last()) > 2 * tolerance)) {
                chain.pieces().forEach(used::set);
                bends.add(run);
            }
        }
        return bends;
    }

    /** The lines that are left. */
    List<Trace> lines() {
        return IntStream.range(0, net.pieces().size())
                .filter(piece -> !used.get(piece))
                .mapToObj(piece -> net.piece(piece).line())
                .map(line -> Trace.line(line.from(), line.to(), style))
                .toList();
    }

    private List<Vec2> points(Chain chain) {
        return chain.nodes().stream().map(net::at).toList();
    }

    /** Up to so many like chords in a row, from a piece onwards and then backwards. */
    private Chain chain(int piece, int most, double sharpest) {
        Net.Piece first = net.piece(piece);
        Chain chain = new Chain(new ArrayList<>(List.of(piece)), new ArrayList<>(List.of(first.from(), first.to())));
        for (int side = 0; side < 2; side++) {
            while (chain.pieces().size() < most) {
                int next = next(chain, sharpest);
                if (next < 0) {
                    break;
                }
                chain.add(next, net);
            }
            chain.reverse();
        }
        return chain;
    }

    private List<Integer> onward(Chain chain) {
        List<Integer> incident = net.incident(chain.end());
        return incident.size() > BUSIEST || chain.end() == chain.nodes().get(0)
                ? List.of()
                : incident.stream()
                        .filter(piece -> !used.get(piece) && piece != chain.endPiece())
                        .toList();
    }

    /** The piece that goes on from a chain's end most like its last one, or -1. */
    private int next(Chain chain, double sharpest) {
        Vec2 arriving = net.leaving(chain.end(), chain.endPiece()).times(-1);
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int piece : onward(chain)) {
            Vec2 leaving = net.leaving(chain.end(), piece);
            double ratio = leaving.length() / arriving.length();
            if (leaving.unit().dot(arriving.unit()) > sharpest
                    && ratio < UNEVEN
                    && ratio > 1 / UNEVEN
                    && leaving.distance(arriving) < least) {
                least = leaving.distance(arriving);
                best = piece;
            }
        }
        return best;
    }

    /** Goes on through corners that no other line leaves. A free curve may bend sharply if its turns grow by degrees. */
    private void extendBend(Chain chain) {
        double sharpest = GENTLE_TURN;
        while (onward(chain).size() == 1 && chain.pieces().size() < net.pieces().size()) {
            int next = next(chain, sharpest);
            if (next < 0) {
                return;
            }
            double cos = -net.leaving(chain.end(), chain.endPiece())
                    .unit()
                    .dot(net.leaving(chain.end(), next).unit());
            sharpest =
                    Math.max(SHARPEST_SEED_TURN, Math.min(GENTLE_TURN, Math.cos(UNEVEN * Math.acos(Math.min(1, cos)))));
            chain.add(next, net);
        }
    }

    private static double step(Conic conic, Vec2 from, Vec2 to) {
        Vec2 a = Conics.local(conic, from);
        Vec2 b = Conics.local(conic, to);
        return Math.atan2(a.cross(b), a.dot(b));
    }

    /** Whether points go one way round an ellipse in small steps, and bow enough to be more than a rough straight line. */
    private static boolean isFinelyStepped(Conic conic, List<Vec2> points, double tolerance) {
        double sense = Math.signum(step(conic, points.get(0), points.get(1)));
        return IntStream.range(1, points.size())
                        .mapToDouble(i -> sense * step(conic, points.get(i - 1), points.get(i)))
                        .allMatch(step -> step > 0 && step <= WIDEST_STEP)
                && Flat.distanceToSegment(points.get(points.size() / 2), points.get(0), points.get(points.size() - 1))
                        > 4 * tolerance;
    }

    /** Adds chords at the chain's end for as long as one ellipse holds all the corners, and returns that ellipse. */
    private Conic grow(Chain chain, Conic seed, double tolerance) {
        Conic conic = seed;
        while (chain.pieces().size() < net.pieces().size()) {
            Conic known = conic;
            int node = chain.end();
            Vec2 end = net.at(node);
            double last = step(conic, net.at(chain.nodes().get(chain.nodes().size() - 2)), end);
            Function<Integer, Vec2> far = piece -> net.at(net.piece(piece).other(node));
            Optional<Integer> next = onward(chain).stream()
                    .filter(piece -> {
                        double step = step(known, end, far.apply(piece));
                        return step * last > 0 && Math.abs(step) <= Math.min(WIDEST_STEP, UNEVEN * Math.abs(last));
                    })
                    .min(Comparator.comparingDouble(piece -> Conics.distance(known, far.apply(piece))));
            if (next.isEmpty()) {
                break;
            }
            if (Conics.distance(conic, far.apply(next.get())) > tolerance) {
                List<Vec2> more = new ArrayList<>(points(chain));
                more.add(far.apply(next.get()));
                Optional<Conic> refitted = Run.fit(more, tolerance);
                if (refitted.isEmpty()) {
                    break;
                }
                conic = refitted.get();
            }
            chain.add(next.get(), net);
        }
        return conic;
    }

    /** Whether parallel edges leave three inner corners in a row, as those of a prism do. */
    private boolean isFaceted(Chain chain) {
        List<List<Vec2>> leaving = new ArrayList<>();
        for (int i = 1; i < chain.pieces().size(); i++) {
            int node = chain.nodes().get(i);
            List<Integer> own = chain.pieces().subList(i - 1, i + 1);
            leaving.add(net.incident(node).stream()
                    .filter(piece -> !own.contains(piece))
                    .map(piece -> net.leaving(node, piece))
                    .toList());
        }
        int needed = Math.min(3, leaving.size());
        return IntStream.rangeClosed(needed, leaving.size())
                .anyMatch(end -> leaving.subList(end - needed, end).stream().noneMatch(List::isEmpty));
    }

    /** Whether the chords go on past an end of the arc and leave its ellipse only by degrees. */
    private boolean driftsOff(Chain chain, Conic conic, double tolerance) {
        boolean drifts = false;
        for (int side = 0; side < 2; side++) {
            int next = onward(chain).size() == 1 ? next(chain, SHARPEST_SEED_TURN) : -1;
            if (next >= 0) {
                double miss = Conics.distance(conic, net.at(net.piece(next).other(chain.end())));
                drifts |= chain.pieces().size() < SEED_CHORDS
                        || (miss > tolerance
                                && miss < CLEAR_BREAK * tolerance
                                && Conics.along(conic, points(chain)).sweep() < Math.PI / 2);
            }
            chain.reverse();
        }
        return drifts;
    }
}
