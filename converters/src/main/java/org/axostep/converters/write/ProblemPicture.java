package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.write.svg.Svg;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A refused drawing with its faults marked and numbered, above a legend. Faults with the same message share a number.
 * Faults in a model are drawn in a trimetric view, without the model.
 */
final class ProblemPicture {

    /** The picture's width, in pixels. */
    private static final double WIDTH = 900;

    /** The most height of the drawing in it, in pixels, so that the list shows on a screen too. */
    private static final double MAX_HEIGHT = 640;

    /** Around the drawing, in pixels. */
    private static final double MARGIN = 40;

    /** The radius of a numbered mark, in pixels. */
    private static final double BADGE = 10;

    /** The height of the text, in pixels. */
    private static final double FONT = 14;

    /** The pitch of rows of text, in pixels. */
    private static final double ROW = 20;

    /** So many letters of an average width fit in a row of the legend. */
    private static final int ROW_LETTERS = 100;

    /** How many rows a message is wrapped into at most. The report has it whole. */
    private static final int MAX_ROWS_EACH = 8;

    /** How many problems are listed at most. The report has all. */
    private static final int MAX_ENTRIES = 50;

    private static final String RED = "#c62828";
    private static final String INK = "#222";
    private static final List<String> VIEW_COLOURS =
            List.of("#1565c0", "#2e7d32", "#6a1b9a", "#00838f", "#8d6e00", "#455a64");

    private final Backdrop backdrop;
    private final List<Entry> entries = new ArrayList<>();
    private final Envelope box;
    private final double scale;

    /** A message in rows, and its places: each a point or the two ends of an edge. */
    private record Entry(List<String> rows, List<List<Vec2>> places) {}

    private ProblemPicture(Rejection rejection) {
        backdrop = Backdrop.of(rejection.drawing());
        Map<String, List<List<Vec2>>> places = new LinkedHashMap<>();
        for (Problem problem : rejection.problems()) {
            List<List<Vec2>> same =
                    places.computeIfAbsent(problem.code() + ": " + problem.message(), m -> new ArrayList<>());
            List<Vec2> place = Stream.concat(drawn(problem.at(), rejection), drawn(problem.to(), rejection))
                    .toList();
            if (!place.isEmpty()) {
                same.add(place);
            }
        }
        places.entrySet().stream()
                .limit(MAX_ENTRIES)
                .forEach(e -> entries.add(new Entry(wrap(e.getKey()), e.getValue())));
        box = Flat.bounds(Stream.concat(
                        Stream.of(backdrop.all().toList()), entries.stream().map(Entry::places))
                .flatMap(List::stream)
                .flatMap(List::stream)
                .filter(ProblemPicture::isFinite)
                .toList());
        double fit = Math.min((WIDTH - 2 * MARGIN) / box.getWidth(), MAX_HEIGHT / box.getHeight());
        scale = Double.isFinite(fit) ? fit : 0;
    }

    static Blob of(String name, Rejection rejection) {
        return new ProblemPicture(rejection).draw(name + " was rejected");
    }

    private Blob draw(String title) {
        double legend = 2 * MARGIN + (box.isNull() ? 0 : scale * box.getHeight() + 2 * MARGIN);
        double height = legend
                + entries.stream()
                        .mapToDouble(e -> (e.rows().size() + 0.5) * ROW)
                        .sum()
                + ROW;
        Svg svg = new Svg(title, new Envelope(0, WIDTH, 0, height), "px", 2);
        svg.text(new Vec2(MARGIN - BADGE, MARGIN), 1.3 * FONT, INK, "start", title);
        lines(svg, "", INK, "#888", backdrop.lines());
        for (int i = 0; i < backdrop.views().size(); i++) {
            view(svg, i + 1, backdrop.views().get(i));
        }
        svg.group("faults", RED, 3, 0, () -> {
            for (int i = 0; i < entries.size(); i++) {
                for (List<Vec2> place : entries.get(i).places()) {
                    mark(svg, i + 1, onPage(place));
                }
            }
        });
        double y = legend;
        for (int i = 0; i < entries.size(); i++, y += ROW / 2) {
            badge(svg, i + 1, new Vec2(MARGIN, y - FONT / 3));
            for (String row : entries.get(i).rows()) {
                svg.text(new Vec2(MARGIN + 2 * BADGE, y), FONT, INK, "start", row);
                y += ROW;
            }
        }
        return svg.finish();
    }

    private void lines(Svg svg, String prefix, String solid, String dashed, List<Trace> traces) {
        Function<Boolean, Runnable> draw = unbroken -> () -> traces.stream()
                .filter(trace -> (trace.style() == Drawing.Style.SOLID) == unbroken)
                .forEach(trace -> svg.line(onPage(Backdrop.points(trace))));
        svg.group(prefix + "hidden", dashed, 1, 6, draw.apply(false));
        svg.group(prefix + "drawing", solid, 1.4, 0, draw.apply(true));
    }

    /** Each of several views has a colour and a caption, so that a line taken for the wrong one stands out. */
    private void view(Svg svg, int number, PartView view) {
        String colour = backdrop.views().size() == 1 ? INK : VIEW_COLOURS.get((number - 1) % VIEW_COLOURS.size());
        String prefix = "view" + number + "-";
        svg.group(
                prefix + "hatching",
                colour,
                0.4,
                0,
                () -> view.hatching().forEach(t -> svg.line(onPage(Backdrop.points(t)))));
        lines(svg, prefix, colour, colour, view.traces());
        Envelope place = Flat.bounds(onPage(
                view.traces().stream().flatMap(t -> Backdrop.points(t).stream()).toList()));
        if (!place.isNull()) {
            String caption = "View " + number + ": " + view.kind().name().toLowerCase(Locale.ROOT);
            svg.text(new Vec2(place.getMinX(), place.getMinY() - FONT / 2), FONT, colour, "start", caption);
        }
    }

    private static void mark(Svg svg, int number, List<Vec2> place) {
        if (place.size() == 1) {
            svg.circle(place.get(0), 1.2 * BADGE, "none");
            badge(svg, number, place.get(0).plus(new Vec2(1.7 * BADGE, -1.7 * BADGE)));
        } else {
            svg.line(place);
            badge(svg, number, place.get(0).towards(place.get(1), 0.5));
        }
    }

    private static void badge(Svg svg, int number, Vec2 centre) {
        svg.circle(centre, BADGE - 1, RED);
        svg.text(centre.plus(new Vec2(0, FONT / 3)), FONT - 1, "white", "middle", Integer.toString(number));
    }

    private List<Vec2> onPage(List<Vec2> points) {
        double left = (WIDTH - scale * box.getWidth()) / 2;
        return points.stream()
                .filter(ProblemPicture::isFinite)
                .map(p -> new Vec2(
                        left + scale * (p.x() - box.getMinX()),
                        2 * MARGIN + scale * (backdrop.yDown() ? p.y() - box.getMinY() : box.getMaxY() - p.y())))
                .toList();
    }

    /** Where a problem's place is in the picture. A place in space has none on a drawing. */
    private static Stream<Vec2> drawn(@Nullable List<Double> place, Rejection rejection) {
        Vec2 point = null;
        if (place != null && place.size() == 2) {
            point = new Vec2(place.get(0), place.get(1));
        } else if (place != null && place.size() == 3 && rejection.drawing() == null) {
            point = View.TRIMETRIC.apply(new Vec3(place.get(0), place.get(1), place.get(2)));
        }
        return Stream.ofNullable(point).filter(ProblemPicture::isFinite);
    }

    private static boolean isFinite(Vec2 point) {
        return Double.isFinite(point.length());
    }

    private static List<String> wrap(String text) {
        List<String> rows = new ArrayList<>();
        String rest = text;
        while (rest.length() > ROW_LETTERS && rows.size() < MAX_ROWS_EACH) {
            int space = rest.lastIndexOf(' ', ROW_LETTERS);
            int end = space > 0 ? space : ROW_LETTERS;
            rows.add(rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        }
        rows.add(rest.length() > ROW_LETTERS ? "(The report has the rest.)" : rest);
        return rows;
    }
}
