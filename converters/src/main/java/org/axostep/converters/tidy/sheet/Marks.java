package org.axostep.converters.tidy.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.schemas.Vec2;

/** Takes away arrowheads, leaders, axis markers and hatching that were drawn as plain lines. */
public final class Marks {
    /** An arrowhead is at most this share of the drawing's size. */
    private static final double LONGEST_BARB = 0.1;

    /** The most short lines at one point that are paired as barbs, since the pairs grow with the square. */
    private static final int BUSIEST_TIP = 16;

    /** The most straight pieces of a leader, with its bend and its landing. */
    private static final int LONGEST_LEADER = 3;

    /** Fewer evenly spaced parallel lines may be edges of the part. */
    private static final int FEWEST_HATCH_LINES = 5;

    private Marks() {}

    /** Removes arrowheads, and returns the nodes at their tips. */
    public static BitSet removeArrowheads(SheetLines sheet) {
        Net net = sheet.net;
        BitSet tips = new BitSet();
        for (int tip = 0; tip < net.nodes().size(); tip++) {
            List<Integer> barbs = new ArrayList<>();
            for (int piece : sheet.at(tip)) {
                if (sheet.degree(net.piece(piece).other(tip)) <= 2
                        && net.vector(piece).length() < LONGEST_BARB * net.size()) {
                    barbs.add(piece);
                }
            }
            for (int i = 0; i < barbs.size() && barbs.size() <= BUSIEST_TIP; i++) {
                for (int j = 0; j < i; j++) {
                    List<Integer> head = arrowhead(sheet, tip, barbs.get(i), barbs.get(j));
                    sheet.remove(head, "arrowheads");
                    tips.set(tip, tips.get(tip) || !head.isEmpty());
                    if (!head.isEmpty()
                            && sheet.degree(tip) == 0) { // a head that stands a little short of its line's end
                        net.nodesNear(net.at(tip), net.vector(head.get(0)).length() / 2).stream()
                                .filter(node -> sheet.degree(node) == 1 || sheet.degree(node) == 2)
                                .forEach(tips::set);
                    }
                }
            }
        }
        return tips;
    }

    /** The pieces of the head that two barbs make on a shaft, open or closed; empty if they make none. */
    private static List<Integer> arrowhead(SheetLines sheet, int tip, int left, int right) {
        Net net = sheet.net;
        Vec2 a = net.leaving(tip, left);
        Vec2 b = net.leaving(tip, right);
        if (!sheet.has(left)
                || !sheet.has(right)
                || Math.abs(a.length() / b.length() - 1) > 0.1
                || a.unit().dot(b.unit()) < 0.45) {
            return List.of();
        }
        Vec2 axis = a.plus(b);
        boolean shaft = net.piecesNear(net.at(tip).plus(axis.times(0.5)), 0.1 * a.length()).stream()
                .anyMatch(piece -> piece != left && piece != right && Net.parallel(net.vector(piece), axis, 0.05));
        int endA = net.piece(left).other(tip);
        int endB = net.piece(right).other(tip);
        Optional<Integer> base = sheet.at(endA).stream()
                .filter(piece -> net.piece(piece).other(endA) == endB)
                .findFirst();
        if (shaft && base.isPresent()) {
            return List.of(left, right, base.get());
        }
        // Barbs end close beside their shaft, but on no line.
        boolean open = shaft
                && sheet.degree(endA) == 1
                && sheet.degree(endB) == 1
                && (net.passing(endA, 0.05 * a.length()).isEmpty()
                        || net.passing(endB, 0.05 * a.length()).isEmpty());
        return open ? List.of(left, right) : List.of();
    }

    /** Removes short chains of lines that end freely at a text, or that have a free end and an arrowhead. */
    public static void removeLeaders(SheetLines sheet, BitSet tips) {
        Net net = sheet.net;
        List<Integer> leaders = new ArrayList<>();
        for (int start = 0; start < net.nodes().size(); start++) {
            if (!sheet.isFree(start)) {
                continue;
            }
            List<Integer> chain = new ArrayList<>(sheet.at(start));
            int end = net.piece(chain.get(0)).other(start);
            while (sheet.degree(end) == 2 && chain.size() <= LONGEST_LEADER) {
                List<Integer> both = sheet.at(end);
                int next = both.get(chain.contains(both.get(0)) ? 1 : 0);
                chain.add(next);
                end = net.piece(next).other(end);
            }
            if (chain.size() <= LONGEST_LEADER
                    && (tips.get(start)
                            || tips.get(end)
                            || !sheet.labelsBy(net.at(start), net.at(start)).isEmpty())) {
                leaders.addAll(chain);
            }
        }
        sheet.remove(leaders, "leaders and axis markers");
    }

    /** Removes families of evenly spaced parallel lines that meet no other at either end. */
    public static void removeHatching(SheetLines sheet) {
        Net net = sheet.net;
        Map<Long, List<Integer>> byDegree = new TreeMap<>();
        for (int piece : sheet.pieces()) {
            if (sheet.degree(net.piece(piece).from()) == 1
                    || sheet.degree(net.piece(piece).to()) == 1) {
                Vec2 v = net.vector(piece);
                long degrees = Math.floorMod(Math.round(Math.toDegrees(Math.atan2(v.y(), v.x()))), 180L);
                byDegree.computeIfAbsent(degrees, d -> new ArrayList<>()).add(piece);
            }
        }
        byDegree.values().forEach(family -> sheet.remove(hatching(sheet, family), "hatching"));
    }

    private static List<Integer> hatching(SheetLines sheet, List<Integer> family) {
        Net net = sheet.net;
        Vec2 along = family.stream()
                .map(net::vector)
                .max(Comparator.comparingDouble(Vec2::length))
                .orElseThrow()
                .unit();
        Function<Integer, Double> offset =
                piece -> along.cross(net.at(net.piece(piece).from()));
        // A hatch line may hit a corner by chance, but only lines that touch none are evidence.
        List<Double> offsets = family.stream()
                .filter(piece -> sheet.degree(net.piece(piece).from())
                                + sheet.degree(net.piece(piece).to())
                        == 2)
                .map(offset)
                .sorted()
                .toList();
        List<Double> steps = new ArrayList<>();
        for (int i = 1; i < offsets.size(); i++) {
            steps.add(offsets.get(i) - offsets.get(i - 1));
        }
        steps.removeIf(step -> step < 1e-4 * net.size());
        double spacing = Quantiles.median(steps);
        long even = steps.stream()
                .filter(step -> Math.abs(step / spacing - 1) < 0.05)
                .count();
        if (even < FEWEST_HATCH_LINES - 1 || 2 * even < steps.size()) {
            return List.of();
        }
        TreeSet<Double> known = new TreeSet<>(offsets);
        Predicate<Double> drawn =
                at -> !known.subSet(at - 0.05 * spacing, at + 0.05 * spacing).isEmpty();
        return family.stream()
                .filter(piece -> drawn.test(offset.apply(piece) - spacing) || drawn.test(offset.apply(piece) + spacing))
                .toList();
    }
}
