package org.axostep.routes.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Report;
import org.jspecify.annotations.Nullable;

/** What a batch prints: a few lines for each input, a bar on a terminal, and a summary. */
final class Progress {
    /** The progress bar's width in characters, which leaves room for its counts in 80 columns. */
    private static final int BAR = 30;

    /** The most reviews or clashes that are printed for one input: about a screen. The report has all. */
    private static final int LINES_SHOWN = 20;

    /** The most problems that are printed for one input, since later ones often follow from the first. */
    private static final int PROBLEMS_SHOWN = 3;

    private final Terminal terminal;
    private final int total;
    private final boolean quiet;
    private final long start = System.nanoTime();
    private final Map<Report.Status, Integer> counts = new EnumMap<>(Report.Status.class);
    private int toReview;
    private int done;
    private int drawn;

    Progress(Terminal terminal, int total, boolean quiet) {
        this.terminal = terminal;
        this.total = total;
        this.quiet = quiet;
        draw();
    }

    synchronized void advance() {
        done++;
        draw();
    }

    synchronized void show(Conversion.Outcome outcome) {
        Report report = outcome.report();
        counts.merge(report.status(), 1, Integer::sum);
        toReview += report.solutions().isEmpty() || report.review().isEmpty() ? 0 : 1;
        if (!quiet || report.status() == Report.Status.REJECTED) {
            erase();
            lines(outcome.task(), report).forEach(line -> terminal.out().println(Terminal.printable(line)));
            draw();
        }
    }

    synchronized void finish(Path out, List<Path> passedOver) {
        erase();
        if (!quiet) {
            passedOver.forEach(file -> terminal.out()
                    .println(Terminal.printable("passed over  " + file + " (not a kind of file that is read)")));
            String tally = Arrays.stream(Report.Status.values())
                    .map(status -> counts.getOrDefault(status, 0) + " " + word(status))
                    .collect(Collectors.joining(", "));
            terminal.out()
                    .println(tally + " in " + Math.round((System.nanoTime() - start) / 1e8) / 10.0 + " s"
                            + (toReview == 0 ? "" : "; " + toReview + " to review") + ". Reports are in " + out);
        }
    }

    private static List<String> lines(Task task, Report report) {
        List<String> lines = new ArrayList<>();
        String head = word(report.status()) + "  " + (task.made() == null ? task.input() : task.name());
        if (!report.solutions().isEmpty()) {
            Report.Solution best = report.solutions().get(0);
            int others = report.solutions().size() - 1;
            head += " -> " + task.out().resolve(best.file()) + " (" + best.faces() + " faces, " + number(best.volume())
                    + " mm3"
                    + (others == 0 ? "" : "; " + others + (others == 1 ? " other reading" : " other readings"))
                    + (best.inferredFaces().isEmpty()
                            ? ""
                            : "; " + best.inferredFaces().size() + " faces inferred") + ")";
        }
        lines.add(head);
        if (task.renamed()) {
            lines.add("  named " + task.name() + ", since its own name would overwrite an input or another result");
        }
        for (int k = 0; k < report.sections().size(); k++) {
            lines.add("  section " + (k + 1) + ": area "
                    + number(report.sections().get(k).area()) + " mm2");
        }
        some(lines, report.problems(), PROBLEMS_SHOWN, p -> p.code() + place(p.at()) + ": " + p.message());
        if (report.status() != Report.Status.REJECTED) { // A strict job's guesses are its problems already.
            some(lines, report.review(), LINES_SHOWN, r -> "review " + r.code() + place(r.at()) + ": " + r.message());
        }
        List<Clash> worstFirst = report.clashes().stream()
                .sorted(Comparator.comparing(Clash::state))
                .toList();
        some(
                lines,
                worstFirst,
                LINES_SHOWN,
                c -> word(c.state()) + ": " + c.a() + " and " + c.b()
                        + (c.distance() > 0 ? ", " + number(c.distance()) + " mm apart" : "")
                        + place(List.of(c.at().x(), c.at().y(), c.at().z())));
        return lines;
    }

    private static <T> void some(List<String> lines, List<T> items, int most, Function<T, String> text) {
        items.stream().limit(most).forEach(item -> lines.add("  " + text.apply(item)));
        if (items.size() > most) {
            lines.add("  and " + (items.size() - most) + " more in the report");
        }
    }

    private static String place(@Nullable List<Double> at) {
        return at == null ? "" : at.stream().map(Progress::number).collect(Collectors.joining(", ", " at (", ")"));
    }

    private static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(4, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                : "" + value;
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private void draw() {
        if (terminal.interactive() && !quiet && total > 1) {
            int filled = done * BAR / total;
            String bar = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + done + "/" + total;
            terminal.err().print("\r" + bar);
            drawn = bar.length();
        }
    }

    private void erase() {
        if (drawn > 0) {
            terminal.err().print("\r" + " ".repeat(drawn) + "\r");
            drawn = 0;
        }
    }
}
