package org.axostep.converters.tidy.lettering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Tells a digit or a drafting symbol by how near its strokes lie to those of a model character. */
final class GlyphShapes {
    /** The characters of a number, and the symbols that stand before one. */
    static final String NUMERALS = "0123456789RMØx";

    static final String SYMBOLS = "Ø↧⌴⌵";

    /** A character and its model may be this far apart, as a share of their height. */
    private static final double FARTHEST = 0.095;

    /** An outline may be farther off, since the number of its holes must fit too. */
    private static final double FARTHEST_OUTLINE = 0.12;

    /** What a difference in the length of their strokes counts, for each factor of e. */
    private static final double FOR_LENGTH = 0.1;

    /** The points that each is sampled at are this share of the height apart. */
    private static final double SPACING = 0.06;

    /** Upright lettering, and the 15° slant of ISO 3098. */
    private static final double[] SLANTS = {0, 0.27};

    /** Characters are compared at this width for a height of 1, as fonts differ in width more than in shape. */
    private static final double WIDTH = 0.7;

    /** Each row: a character, its least and greatest width for a height of 1, then its strokes on a grid of any size. */
    private static final List<Model> MODELS = Stream.of(
                    "0 .25 .85|3,0 1,1 0,3.5 0,6.5 1,9 3,10 5,9 6,6.5 6,3.5 5,1 3,0",
                    "0 .25 .85|1.5,0 0,1.5 0,8.5 1.5,10 4.5,10 6,8.5 6,1.5 4.5,0 1.5,0",
                    "1 .1 .5|0,7.5 3,10 3,0",
                    "1 .1 .4|0,10 3,10 3,0",
                    "1 .2 .75|0,8 3,10 3,0|0,0 6,0",
                    "2 .25 .85|0,7.5 1,9.4 3,10 5,9.4 5.9,7.5 5,5.4 0,0 6,0",
                    "2 .25 .85|0.2,7.5 1,9.4 3,10 5,9.4 6,7.5 5,5.5 1,2.5 0,0 6,0",
                    "3 .25 .85|0.3,8 1.3,9.6 3,10 4.8,9.4 5.5,7.6 4.6,6 2.5,5.4 5,4.7 6,2.9 5,0.7 3,0 1,0.6 0,2.3",
                    "3 .25 .85|0.5,10 6,10 2.7,6.2 5,5.6 6,3.3 5,0.8 3,0 1,0.5 0,1.8",
                    "3 .25 .85|0,10 3.5,10 5.5,9 5.5,6.7 4,5.5 2,5.5 4,5.5 6,4.2 6,1.4 4,0 0,0",
                    "4 .3 .95|4.6,0 4.6,10 0,2.9 6,2.9",
                    "4 .3 .95|2.7,10 0,2.3 6,2.3|4.4,5 4.4,0",
                    "5 .25 .85|5.5,10 1.2,10 0.4,5.2 3,6.5 5,5.8 6,3.4 5,0.8 3,0 1,0.6 0,2.2",
                    "5 .25 .85|5.5,10 0,10 0,6 4,6 6,4.5 6,1.5 4,0 0,0",
                    "6 .25 .85|5.7,8.2 4.8,9.6 3.2,10 1.2,9 0,6 0,3.4 1,0.8 3,0 5,0.7 6,3 5,5.6 3,6.3 1,5.4 0,3.4",
                    "6 .25 .85|4.2,10 0.5,4.6 0,3 1,0.7 3,0 5,0.7 6,3 5,5.3 3,6 0.5,4.6",
                    "6 .25 .85|4.6,10 2,9.2 0,6 0,1.4 1.5,0 4.5,0 6,1.4 6,4.5 4.5,5.9 0,5.9",
                    "7 .25 .85|0,10 6,10 0.8,0",
                    "7 .25 .85|0,10 6,10 6,8.7 1.6,0",
                    "7 .25 .85|0,10 6,10 3.2,5 2,0",
                    "8 .25 .85|3,5.4 1,6.2 0.4,7.8 1.3,9.5 3,10 4.7,9.5 5.6,7.8 5,6.2 3,5.4 0.8,4.5 0,2.8 1,0.6 3,0 5,0.6 6,2.8 5.2,4.5 3,5.4",
                    "9 .25 .85|0.3,1.8 1.2,0.4 2.8,0 4.8,1 6,4 6,6.6 5,9.2 3,10 1,9.3 0,7 1,4.4 3,3.7 5,4.6 6,6.6",
                    "9 .25 .85|1.8,0 5.5,5.4 6,7 5,9.3 3,10 1,9.3 0,7 1,4.7 3,4 5.5,5.4",
                    "9 .25 .85|1.4,0 4,0.8 6,4 6,8.6 4.5,10 1.5,10 0,8.6 0,5.5 1.5,4.1 6,4.1",
                    "R .3 1|0,0 0,10 3.8,10 5.3,9.1 5.7,7.5 5.2,5.8 3.6,5 0,5|3,5 6,0",
                    "M .45 1.3|0,0 0,10 3,0.5 6,10 6,0",
                    "M .45 1.3|0,0 0,10 3,4.5 6,10 6,0",
                    "x .4 1.2|0,0 6,10|0,10 6,0",
                    "Ø .7 1.3|5,0 1.5,1.5 0,5 1.5,8.5 5,10 8.5,8.5 10,5 8.5,1.5 5,0|0,0 10,10",
                    "Ø .45 1.1|5,1.2 1.5,2.3 0,5 1.5,7.7 5,8.8 8.5,7.7 10,5 8.5,2.3 5,1.2|1.8,0 8.2,10",
                    "↧ .5 1.4|0,10 6,10|3,10 3,0|1,4.5 3,0 5,4.5",
                    "↧ .5 1.4|0,10 6,10|3,10 3,0|0,5 3,0 6,5",
                    "⌴ .9 2.6|0,10 0,0 6,0 6,10",
                    "⌵ .9 2.6|0,10 3,0 6,10")
            .map(Model::parse)
            .toList();

    private record Model(char character, double narrowest, double widest, List<Vec2> points) {
        static Model parse(String row) {
            String[] parts = row.split("\\|", -1);
            String[] head = parts[0].split(" ", -1);
            List<List<Vec2>> strokes = Stream.of(parts)
                    .skip(1)
                    .map(stroke -> Stream.of(stroke.split(" ", -1))
                            .map(point -> point.split(",", -1))
                            .map(xy -> new Vec2(Double.parseDouble(xy[0]), Double.parseDouble(xy[1])))
                            .toList())
                    .toList();
            return new Model(
                    head[0].charAt(0),
                    Double.parseDouble(head[1]),
                    Double.parseDouble(head[2]),
                    sampled(strokes, bounds(strokes)));
        }
    }

    private GlyphShapes() {}

    /** The one of some characters that a glyph draws. */
    static Optional<Character> read(Glyph glyph, String among) {
        double half = glyph.halfStroke();
        Optional<Character> best = Optional.empty();
        double least = glyph.filled() ? FARTHEST_OUTLINE : FARTHEST;
        for (double slant : SLANTS) {
            List<List<Vec2>> upright = glyph.chains().stream()
                    .map(chain -> chain.stream()
                            .map(p -> new Vec2(p.x() - slant * p.y(), p.y()))
                            .toList())
                    .toList();
            Envelope box = bounds(upright);
            double height = box.getHeight() - 2 * half;
            double aspect = (box.getWidth() - 2 * half) / height;
            if (!(height > 4 * half)) {
                return Optional.empty();
            }
            if (aspect < 0.1 || (aspect < 0.3 && glyph.strokeLength() < 1.55 * box.getHeight())) {
                return among.contains("1") ? Optional.of('1') : Optional.empty();
            }
            box.expandBy(-half);
            List<Vec2> points = sampled(upright, box);
            // An outline lies half a stroke off the model, and farther where the glyph was widened.
            double slack = half / height * Math.sqrt(Math.max(1, WIDTH / aspect));
            for (Model model : MODELS) {
                if (among.indexOf(model.character) >= 0
                        && (!glyph.filled()
                                || hasCounters(model.character, glyph.chains().size() - 1))
                        && aspect >= model.narrowest
                        && aspect <= model.widest) {
                    double apart = apart(points, model.points, slack, least);
                    apart = apart < least ? Math.max(apart, apart(model.points, points, slack, least)) : apart;
                    // A 7 lies near a flat-topped 3, but is much shorter.
                    apart += FOR_LENGTH
                            * Math.abs(Math.log((glyph.filled() ? 0.46 : 1.0) * points.size() / model.points.size()));
                    if (apart < least) {
                        least = apart;
                        best = Optional.of(model.character);
                    }
                }
            }
        }
        return best;
    }

    /** Whether a character may have so many holes. */
    private static boolean hasCounters(char character, int holes) {
        return switch (character) {
            case '0', '6', '9', 'R' -> holes == 1;
            case '4' -> holes <= 1;
            case '8' -> holes == 2;
            case 'Ø' -> holes >= 1;
            default -> holes == 0;
        };
    }

    /** The mean distance to the nearest point, in the fourth power so that one missing stroke tells; given up past a bound. */
    private static double apart(List<Vec2> from, List<Vec2> to, double slack, double bound) {
        double sum = 0;
        double most = Math.pow(bound, 4) * from.size();
        for (Vec2 p : from) {
            double least = Double.POSITIVE_INFINITY;
            for (Vec2 q : to) {
                double dx = p.x() - q.x();
                double dy = p.y() - q.y();
                least = Math.min(least, dx * dx + dy * dy);
            }
            double off = Math.max(0, Math.sqrt(least) - 0.8 * slack);
            sum += off * off * off * off;
            if (sum > most) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return Math.pow(sum / from.size(), 0.25);
    }

    private static Envelope bounds(List<List<Vec2>> chains) {
        return Flat.bounds(chains.stream().flatMap(List::stream).toList());
    }

    /** Evenly spaced points along some chains, with a box mapped to the common size. */
    private static List<Vec2> sampled(List<List<Vec2>> chains, Envelope box) {
        UnaryOperator<Vec2> mapped = p ->
                new Vec2(WIDTH * (p.x() - box.getMinX()) / box.getWidth(), (p.y() - box.getMinY()) / box.getHeight());
        List<Vec2> points = new ArrayList<>();
        for (List<Vec2> chain : chains) {
            double ahead = 0;
            for (int i = 1; i < chain.size(); i++) {
                Vec2 a = mapped.apply(chain.get(i - 1));
                Vec2 b = mapped.apply(chain.get(i));
                double length = a.distance(b);
                for (; ahead < length; ahead += SPACING) {
                    points.add(a.towards(b, ahead / length));
                }
                ahead -= length;
            }
        }
        return points;
    }
}
