package org.axostep.converters.tidy.annotation;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The scale and unit that most of a view's dimensions agree on.
 *
 * @param scale the length on paper for a length of 1 on the part
 * @param unit the millimetres in the unit of bare numbers
 * @param score about the number of dimensions that agree, with a little more for a scale or unit that is expected
 */
public record ScaleVote(double scale, double unit, double score) {
    /** The scales of ISO 5455 and those that CAD programs add, each as n:1 and as 1:n. */
    private static final double[] STANDARD = {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20, 25, 50, 100};

    /** What a stated scale counts for beside the dimensions, each of which counts up to 1. */
    private static final double FOR_STATED = 0.7;

    /** What a standard scale counts for: less than a stated one. */
    private static final double FOR_STANDARD = 0.4;

    /** Scales are tried from so many of the least doubtful claims. */
    private static final int TRIED = 60;

    /** The vote of some claims for bare numbers in one unit; empty if none of them measures anything. */
    public static Optional<ScaleVote> among(
            List<SizeClaim> claims, double unit, @Nullable Double stated, SheetInk ink) {
        List<SizeClaim> voters = claims.stream()
                .filter(claim -> claim.paper() > 0)
                .sorted(Comparator.comparingDouble(SizeClaim::doubt))
                .toList();
        Map<Double, Double> bonuses = new LinkedHashMap<>();
        if (stated != null) {
            bonuses.put(stated, FOR_STATED);
        }
        for (SizeClaim claim : voters.subList(0, Math.min(TRIED, voters.size()))) {
            double scale =
                    claim.paper() * ink.drawing.mmPerUnit() / claim.size().millimetres(unit);
            for (double n : STANDARD) {
                DoubleStream.of(n, 1 / n)
                        .filter(s -> Math.abs(s / scale - 1) < 0.1)
                        .forEach(s -> bonuses.putIfAbsent(s, FOR_STANDARD));
            }
            bonuses.putIfAbsent(scale, 0.0);
        }
        ScaleVote best = null;
        for (Map.Entry<Double, Double> tried : bonuses.entrySet()) {
            ScaleVote vote = new ScaleVote(tried.getKey(), unit, tried.getValue()).counted(voters, ink);
            best = vote.score > tried.getValue() && (best == null || vote.score > best.score) ? vote : best;
        }
        return Optional.ofNullable(best)
                .map(vote -> bonuses.getOrDefault(vote.scale, 0.0) > 0
                        ? vote
                        : vote.fitted(voters, ink).snapped());
    }

    /** Whether a claim holds at this scale, as far as the rounding of its number and of the drawing can tell. */
    public boolean agrees(SizeClaim claim, SheetInk ink) {
        return claim.paper() == 0 || miss(claim, ink) <= 0.5 * claim.size().lastPlace(unit);
    }

    /** How many millimetres a claim is off, beyond what the drawing's rounding explains. */
    private double miss(SizeClaim claim, SheetInk ink) {
        double onPart = ink.drawing.mmPerUnit() / scale;
        double slack = (1.5 * ink.rounding() + 0.1 * ink.touch + 2e-4 * claim.paper()) * onPart;
        return Math.abs(claim.paper() * onPart - claim.size().millimetres(unit)) - slack;
    }

    private ScaleVote counted(List<SizeClaim> voters, SheetInk ink) {
        Map<Object, Double> weights = new LinkedHashMap<>();
        for (SizeClaim claim : voters) {
            if (agrees(claim, ink)) {
                // A small whole number agrees with many scales once it is taken as rounded.
                boolean tight = miss(claim, ink) <= 2e-3 * claim.size().millimetres(unit);
                weights.merge(
                        claim.number(),
                        (tight ? 1 : 0.4) * (claim.plain() ? 1 : 0.6) / (1 + 0.1 * claim.doubt()),
                        Math::max);
            }
        }
        return new ScaleVote(
                scale,
                unit,
                score + weights.values().stream().mapToDouble(w -> w).sum());
    }

    /** Whether it is one of the standard scales. */
    public boolean isStandard() {
        return DoubleStream.of(STANDARD).anyMatch(n -> scale == n || scale == 1 / n);
    }

    /** No printer shrinks a page by as little as the rounding of an unknown grid does. */
    private ScaleVote snapped() {
        return new ScaleVote(
                DoubleStream.of(STANDARD)
                        .flatMap(n -> DoubleStream.of(n, 1 / n))
                        .filter(n -> Math.abs(n / scale - 1) < 2.5e-3)
                        .findFirst()
                        .orElse(scale),
                unit,
                score);
    }

    /** By least squares, for a sheet that was printed to fit its page. */
    private ScaleVote fitted(List<SizeClaim> voters, SheetInk ink) {
        double product = 0;
        double square = 0;
        for (SizeClaim claim : voters) {
            double mm = claim.size().millimetres(unit);
            if (miss(claim, ink) <= 2e-3 * mm) {
                product += claim.paper() * ink.drawing.mmPerUnit() * mm;
                square += mm * mm;
            }
        }
        return square > 0 ? new ScaleVote(product / square, unit, score) : this;
    }
}
