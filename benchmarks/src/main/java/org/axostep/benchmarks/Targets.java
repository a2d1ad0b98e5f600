package org.axostep.benchmarks;

import java.util.List;
import java.util.Locale;

/** Prints figures beside their targets, and remembers whether all were met. */
final class Targets {
    private final boolean judged;
    private boolean allMet = true;

    Targets(boolean judged) {
        this.judged = judged;
    }

    void heading(String text) {
        System.out.println(text);
    }

    void show(String what, double value, String unit) {
        print(what, value, unit, "");
    }

    void atMost(String what, double value, String unit, double target) {
        print(what, value, unit, verdict("at most " + target, value <= target));
    }

    void atLeast(String what, double value, String unit, double target) {
        print(what, value, unit, verdict("at least " + target, value >= target));
    }

    void missed(List<String> names) {
        if (!names.isEmpty()) {
            allMet = false;
            System.out.println("  MISSED: " + String.join(", ", names));
        }
    }

    void fail(Exception cause) {
        allMet = false;
        System.out.println("  FAILED: " + cause);
    }

    boolean allMet() {
        return allMet;
    }

    private String verdict(String target, boolean met) {
        allMet &= met || !judged;
        return judged ? target + (met ? ": met" : ": MISSED") : "";
    }

    private static void print(String what, double value, String unit, String verdict) {
        System.out.println(String.format(Locale.ROOT, "  %-52s %10.3f %-6s %s", what, value, unit, verdict)
                .stripTrailing());
    }
}
