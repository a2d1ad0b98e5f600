package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.Body;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Options;
import org.axostep.schemas.Vec2;

/** Reads the LINE entities of a text DXF file. */
public final class DxfReader {
    private DxfReader() {}

    public static Body read(byte[] content, Options options, List<String> assumptions) {
        List<String> rows = Text.decode(content).lines().map(String::trim).toList();
        List<Line> lines = new ArrayList<>();
        Map<String, String> tags = new HashMap<>();
        for (int i = Math.max(0, rows.indexOf("ENTITIES") - 1); i + 1 < rows.size(); i += 2) {
            if (rows.get(i).equals("0")) {
                if ("LINE".equals(tags.get("0"))) {
                    String style = (tags.get("6") + " " + tags.get("8")).toUpperCase(Locale.ROOT);
                    lines.add(Line.of(
                            point(tags, "10", "20"),
                            point(tags, "11", "21"),
                            style.contains("HID") || style.contains("DASH") ? Style.HIDDEN : Style.SOLID));
                }
                tags.clear();
            }
            tags.put(rows.get(i), rows.get(i + 1));
        }
        return new Drawing(lines, false, 1);
    }

    private static Vec2 point(Map<String, String> tags, String x, String y) {
        return new Vec2(Double.parseDouble(tags.getOrDefault(x, "0")), Double.parseDouble(tags.getOrDefault(y, "0")));
    }
}
