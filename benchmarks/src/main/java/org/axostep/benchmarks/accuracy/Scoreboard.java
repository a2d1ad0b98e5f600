package org.axostep.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.axostep.schemas.Report;
import org.axostep.schemas.ReviewCode;

/** Tries each kind of input, and prints its verdicts beside its target. */
public final class Scoreboard {
    private static final String COLUMNS = "  %-13s %5s %5s %6s %7s %7s %6s %6s  %s%n";

    /** One case. It is sure if its report gave one solid, and nothing to review but its scale. */
    private record Judged(int seed, Trial trial, Verdict verdict, boolean sure) {
        static Judged of(InputKind kind, int seed) {
            Trial trial = kind.trial().apply(seed);
            Outcome outcome = Outcome.of(trial.source(), trial.options());
            Report report = outcome.result().report();
            return new Judged(
                    seed,
                    trial,
                    Verdict.of(outcome, trial.truth()),
                    report.status() == Report.Status.CONVERTED
                            && report.review().stream()
                                    .allMatch(review -> review.code().equals(ReviewCode.SCALE_ASSUMED.name())));
        }

        boolean isSureAndWrong() {
            return sure && verdict != Verdict.RIGHT;
        }
    }

    private final Path misses;
    private final boolean brief;

    /** Saves each input that is not right in a folder of its own under {@code misses}. A brief run has no targets. */
    public Scoreboard(Path misses, boolean brief) {
        this.misses = misses;
        this.brief = brief;
    }

    /** Scores the named kinds, or all if none is named, and gives the names of those that missed their targets. */
    public List<String> score(List<String> names) throws IOException {
        List<String> known = InputKind.ALL.stream().map(InputKind::name).toList();
        if (!known.containsAll(names)) {
            throw new IOException("the kinds of input are " + String.join(", ", known));
        }
        System.out.printf(
                COLUMNS, "kind", "cases", "right", "listed", "refused", "flagged", "silent", "sure", "target");
        List<String> missed = new ArrayList<>();
        for (InputKind kind : InputKind.ALL) {
            if ((names.isEmpty() || names.contains(kind.name())) && !meetsTarget(kind)) {
                missed.add(kind.name());
            }
        }
        return missed;
    }

    private boolean meetsTarget(InputKind kind) throws IOException {
        List<Judged> cases = IntStream.rangeClosed(1, brief ? 2 : kind.cases())
                .parallel()
                .mapToObj(seed -> Judged.of(kind, seed))
                .toList();
        ToLongFunction<Verdict> count =
                verdict -> cases.stream().filter(one -> one.verdict == verdict).count();
        long right = count.applyAsLong(Verdict.RIGHT);
        long listed = count.applyAsLong(Verdict.LISTED);
        long silent = count.applyAsLong(Verdict.SILENT);
        boolean met = right >= kind.leastRight()
                && right + listed >= kind.leastFound()
                && silent <= kind.mostSilent()
                && cases.stream().noneMatch(Judged::isSureAndWrong);
        String target = kind.leastRight() + " right, " + kind.leastFound() + " with listed, " + kind.mostSilent()
                + " silent: " + (met ? "met" : "MISSED");
        System.out.printf(
                COLUMNS,
                kind.name(),
                cases.size(),
                right,
                listed,
                count.applyAsLong(Verdict.REFUSED),
                count.applyAsLong(Verdict.FLAGGED),
                silent,
                cases.stream().filter(Judged::sure).count(),
                brief ? "" : target);
        for (Judged one : cases) {
            if (one.verdict != Verdict.RIGHT) {
                String name =
                        kind.name() + "-" + one.seed + "-" + one.verdict.name().toLowerCase(Locale.ROOT);
                one.trial.save(misses.resolve(name));
                if (one.verdict == Verdict.SILENT || one.isSureAndWrong()) {
                    System.out.println("    " + name + (one.sure ? ", and sure: " : ": ") + one.trial.what());
                }
            }
        }
        return met || brief;
    }
}
