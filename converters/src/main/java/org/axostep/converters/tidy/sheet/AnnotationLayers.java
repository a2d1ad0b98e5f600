package org.axostep.converters.tidy.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Knows the layers that hold annotation by their names. */
public final class AnnotationLayers {
    private static final Set<String> WORDS =
            Set.of(("dim dims dimension dimensions dimensioning cota cotas acotacion cote"
                            + " cotes cotation bemassung bemaßung quote quota text texts texto textos texte testo note notes anno annotation"
                            + " annotations leader leaders hatch hatches hatching schraffur hachure hachures sombreado rayado tratteggio"
                            + " border title titleblock cajetin cartouche cartiglio schriftfeld defpoints construction hilfslinien"
                            + " center centre centers centres centerline centerlines centreline centrelines axis axes axe eje ejes eixos assi"
                            + " mittellinie mittellinien achsen оси осевые 中心線 中心线 размеры текст штриховка рамка 寸法 标注 尺寸")
                    .split(" ", -1));
    private static final Set<String> FILLERS =
            Set.of("line", "lines", "lineas", "lignes", "marks", "layer", "block", "iso", "ansi");

    private final Map<String, Boolean> known = new HashMap<>();

    /** Whether a name says annotation and nothing else: "A-ANNO-DIMS" does, "Part with dimensions" does not. */
    public boolean includes(String layer) {
        return known.computeIfAbsent(layer, name -> {
            List<String> words = new ArrayList<>();
            StringBuilder word = new StringBuilder();
            for (char c : Normalizer.normalize(name + " ", Normalizer.Form.NFD).toCharArray()) {
                if (Character.isLetter(c)) {
                    word.append(Character.toLowerCase(c));
                } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
                    words.add(word.toString());
                    word.setLength(0);
                }
            }
            return words.removeAll(WORDS)
                    && words.stream().allMatch(rest -> rest.length() <= 2 || FILLERS.contains(rest));
        });
    }
}
