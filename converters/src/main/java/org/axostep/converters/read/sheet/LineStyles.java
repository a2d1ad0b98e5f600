package org.axostep.converters.read.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.axostep.schemas.Drawing.Style;

/** Tells hidden lines and centre lines by their name or their dash pattern. */
public final class LineStyles {
    // Words match from their start; a closing space makes one match whole.
    private static final List<String> HIDDEN =
            stems("hidden,hid ,hdn ,hide ,dashed,dashes,dash ,dotted,invisib,invisiv,ph ,"
                    + "am 3 ,ocult,escondid,discontinu,tracejad,cache ,caches ,cachee,pointill,interrompu,verdeckt,unsichtbar,"
                    + "gestrichelt,strichlinie,nascost,tratteggiat,verborgen,onzichtba,dold ,dolda ,skymd,skjult,piilo,ukryt,"
                    + "niewidoczn,skryt,neviditel,rejtett,ascuns,gizli,gorunmez,скрыт,невидим,штриховая,штриховые,прихован,"
                    + "隠れ,かくれ,隠線,陰線,破線,虚线,虛線,隐藏,隱藏,숨은,은선");
    private static final List<String> CENTRE = stems(
            "center,centre,centro,phantom,dashdot,dash dot,dashed dot,eje,axe,mitte,strichpunkt,осев,штрихпунктир,中心,중심");

    /** A word of denial with the word that it denies, as in "Non-Hidden" and "sin ocultas"; or "hidden lines removed". */
    private static final Pattern NEGATED = Pattern.compile(
            " (?:non|not|no|un|without|nicht|ohne|sin|sem|nao|sans|pas|senza|niet|nie|не|без) \\p{L}+|[非不]\\p{L}+| hidden (?:lines? )?(?:removed|off)(?= )");

    private LineStyles() {}

    /** What a linetype's name says; solid if it says nothing. */
    public static Style ofName(String name) {
        return mentions(words(name), CENTRE) ? Style.CENTRE : saysHidden(name) ? Style.HIDDEN : Style.SOLID;
    }

    static boolean saysHidden(String name) {
        String words = words(name);
        return mentions(words, HIDDEN) && mentions(NEGATED.matcher(words).replaceAll(" "), HIDDEN);
    }

    /** The style of a repeating pattern: even dashes are hidden, long and short ones in turn are a centre line. */
    public static Style ofPattern(List<Double> dashes, boolean hasGaps) {
        if (!hasGaps) {
            return Style.SOLID;
        }
        return !dashes.isEmpty() && Collections.max(dashes) > 2 * Collections.min(dashes) ? Style.CENTRE : Style.HIDDEN;
    }

    private static boolean mentions(String words, List<String> stems) {
        for (String stem : stems) {
            if (words.contains(stem)) {
                return true;
            }
        }
        return false;
    }

    private static List<String> stems(String list) {
        List<String> stems = new ArrayList<>();
        for (String stem : list.split(",", -1)) {
            boolean spaced = stem.charAt(0) < '\u1100'; // East Asian scripts leave no space between words
            stems.add((spaced ? " " : "") + Normalizer.normalize(stem, Normalizer.Form.NFD));
        }
        return List.copyOf(stems);
    }

    /** The name in lower case without accents, with a space around each word or number. */
    private static String words(String name) {
        StringBuilder words = new StringBuilder(" ");
        char last = ' ';
        for (char c : Normalizer.normalize(name, Normalizer.Form.NFD).toCharArray()) {
            if (Character.getType(c) == Character.NON_SPACING_MARK) {
                continue;
            }
            char kept = Character.isLetterOrDigit(c) ? c : ' ';
            if (last != ' '
                    && (kept == ' '
                            || Character.isDigit(c) != Character.isDigit(last)
                            || (Character.isUpperCase(c) && Character.isLowerCase(last)))) {
                words.append(' ');
            }
            if (kept != ' ') {
                words.append(Character.toLowerCase(kept));
            }
            last = kept;
        }
        return words.append(' ').toString();
    }
}
