package org.axostep.converters.read.svg;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axostep.schemas.Unit;

/**
 * How large a pixel is to the program that wrote a file.
 *
 * @param perInch the pixels in an inch
 * @param author the program, in words; empty if the file does not say
 */
record Pixel(double perInch, String author) {
    static final Pixel CSS = new Pixel(96, "");

    private static final Pattern VERSION = Pattern.compile("(\\d{1,4})\\.(\\d{1,4})");
    private static final Pattern PHYSICAL = Pattern.compile("(?i).*(mm|cm|in|pt|pc)");

    /** Inkscape took up the pixel of CSS in version 0.92. */
    private static final int INKSCAPE_CSS = 92;

    /** Inkscape keeps the comment of a file that it opens, so its own mark counts first. */
    static Pixel of(Tree tree) {
        Matcher version = VERSION.matcher(tree.root().get("inkscape:version"));
        if (version.lookingAt()) {
            boolean old = Integer.parseInt(version.group(1)) == 0 && Integer.parseInt(version.group(2)) < INKSCAPE_CSS;
            return new Pixel(old ? 90 : CSS.perInch, "Inkscape " + version.group());
        }
        return tree.isByIllustrator() ? new Pixel(72, "Illustrator") : CSS;
    }

    /** Whether the root gives its size in a unit of length. */
    static boolean isSizedPhysically(Element root) {
        return PHYSICAL.matcher(root.get("width")).matches()
                || PHYSICAL.matcher(root.get("height")).matches();
    }

    double millimetres() {
        return Unit.INCH.millimetres() / perInch;
    }
}
