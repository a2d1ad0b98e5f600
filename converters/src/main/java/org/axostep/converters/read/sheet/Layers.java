package org.axostep.converters.read.sheet;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** The job's choice of layers, and what their names say. Names are compared in any letter case. */
public final class Layers {

    /** How many of a file's layers a rejection names, so that it stays readable. */
    private static final int NAMED_IN_MESSAGE = 20;

    private final List<String> asked;
    private final Set<String> chosen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> hidden = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    public Layers(Options options) {
        asked = options.layers();
        asked.forEach(name -> chosen.add(composed(name)));
        options.hiddenLayers().forEach(name -> hidden.add(composed(name)));
    }

    /** Whether the job leaves the choice open. */
    public boolean readsAll() {
        return chosen.isEmpty();
    }

    /** Whether the job names this layer among those to read. */
    public boolean chooses(String name) {
        if (readsAll()) {
            return false;
        }
        seen.add(composed(name));
        return chosen.contains(composed(name));
    }

    /** Whether the job or the name says that everything on a layer is hidden. */
    public boolean isHidden(String name) {
        return hidden.contains(composed(name)) || LineStyles.saysHidden(name);
    }

    /** Reports the choice, and refuses one that names no layer of the file. */
    public void report(List<String> assumptions) {
        if (readsAll()) {
            return;
        }
        List<String> found =
                asked.stream().filter(name -> seen.contains(composed(name))).toList();
        if (found.isEmpty()) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS,
                    "The drawing has no layer " + String.join(" or ", asked)
                            + ". Choose from its layers: "
                            + String.join(
                                    ", ", seen.stream().limit(NAMED_IN_MESSAGE).toList()) + ".");
        }
        assumptions.add("only these layers were read: " + String.join(", ", found));
    }

    private static String composed(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
    }
}
