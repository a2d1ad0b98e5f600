package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.read.sheet.LineStyles;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The header and tables of a DXF file, and where its blocks and entities start. */
final class Document {
    /** A layer's entry. Nothing on a frozen layer shows; a block on a layer that is off shows its other layers. */
    record Layer(String linetype, boolean frozen, boolean off, boolean plotted, int weight) {}

    /** A block whose entities start at a position. */
    record Block(int position, Vec3 base, boolean external) {}

    private static final Layer PLAIN = new Layer("CONTINUOUS", false, false, true, -1);

    private final Tags tags;
    private final Map<String, Layer> layers = new HashMap<>();
    private final Map<String, Style> linetypes = new HashMap<>();
    private final Map<String, Block> blocks = new TreeMap<>();
    private final Map<String, Double> dimensionFactors = new HashMap<>();
    private final List<Integer> entitySections = new ArrayList<>();
    private final Clips clips = new Clips();
    private int units;
    private boolean imperial;
    private double dimensionFactor = 1;

    Document(Tags tags) {
        this.tags = tags;
        boolean inSection = false;
        boolean ended = false;
        boolean any = false;
        for (int at = tags.position(); !ended && tags.next(); at = tags.position()) {
            if (tags.code() != 0) {
                continue;
            }
            any = true;
            if (tags.is("SECTION")) {
                inSection = true;
                section(entityAt(at));
            } else if (tags.is("ENDSEC")) {
                inSection = false;
            } else if (tags.is("EOF")) {
                ended = true;
            } else if (tags.is("LAYER") || tags.is("LTYPE") || tags.is("DIMSTYLE") || tags.is("BLOCK")) {
                define(entityAt(at));
            } else if (tags.is("DICTIONARY") || tags.is("SPATIAL_FILTER")) {
                clips.define(entityAt(at));
            }
        }
        if (any && !ended && (inSection || entitySections.isEmpty())) {
            throw new Refusal(ProblemCode.TRUNCATED_FILE, "The DXF file ends in the middle. Copy or export it again.");
        }
    }

    /** Reads an entity and leaves the tags at the one after it. */
    Entity entityAt(int position) {
        Entity entity = new Entity(tags, position);
        tags.seek(entity.next());
        return entity;
    }

    private void section(Entity head) {
        String name = key(head.string(2, ""));
        if (name.equals("ENTITIES")) {
            Limit.NAMES.add(entitySections, head.next());
        }
        for (int i = head.find(9, 0); i >= 0 && i + 1 < head.size(); i = head.find(9, i + 1)) {
            String variable = head.stringAt(i);
            if (variable.equals("$INSUNITS") && head.codeAt(i + 1) == 70) {
                units = (int) head.numberAt(i + 1);
            } else if (variable.equals("$MEASUREMENT") && head.codeAt(i + 1) == 70) {
                imperial = head.numberAt(i + 1) == 0;
            } else if (variable.equals("$DIMLFAC") && head.codeAt(i + 1) == 40) {
                dimensionFactor = head.numberAt(i + 1);
            } else if (variable.equals("$DWGCODEPAGE")) {
                DxfText.codePage(head.stringAt(i + 1)).ifPresent(tags::codePage);
            }
        }
    }

    private void define(Entity entry) {
        String name = key(entry.string(2, ""));
        switch (entry.type()) {
            case "LAYER" ->
                layers.put(
                        name,
                        new Layer(
                                entry.string(6, ""),
                                entry.flag(1),
                                entry.integer(62) < 0,
                                entry.number(290, 1) != 0,
                                (int) entry.number(370, -1)));
            case "DIMSTYLE" -> dimensionFactors.put(name, entry.number(144, 1));
            case "BLOCK" -> blocks.put(name, new Block(entry.next(), entry.point(10, Vec3.ZERO), entry.flag(4)));
            default -> {
                List<Double> dashes = entry.numbers(49);
                boolean gaps = dashes.removeIf(length -> length < 0);
                Style named = LineStyles.ofName(entry.string(2, ""));
                linetypes.put(name, named != Style.SOLID ? named : LineStyles.ofPattern(dashes, gaps));
            }
        }
        Limit.NAMES.check((long) layers.size() + linetypes.size() + blocks.size() + dimensionFactors.size());
    }

    /** The value of {@code $INSUNITS}; 0 if there is none. */
    int units() {
        return units;
    }

    /** Whether {@code $MEASUREMENT} is there and says that the drawing was set up in inches. */
    boolean isImperial() {
        return imperial;
    }

    Clips clips() {
        return clips;
    }

    List<Integer> entitySections() {
        return entitySections;
    }

    /** Where the entities of each paper-space layout's own block start. */
    List<Integer> layouts() {
        return blocks.entrySet().stream()
                .filter(block -> block.getKey().startsWith("*PAPER_SPACE"))
                .map(block -> block.getValue().position())
                .toList();
    }

    Layer layer(String name) {
        return layers.getOrDefault(key(name), PLAIN);
    }

    @Nullable
    Block block(String name) {
        return blocks.get(key(name));
    }

    Style linetype(String name) {
        Limit.NAMES.check(linetypes.size());
        return linetypes.computeIfAbsent(key(name), undefined -> LineStyles.ofName(name));
    }

    /** What a dimension style multiplies measured lengths by. */
    double dimensionFactor(String style) {
        return dimensionFactors.getOrDefault(key(style), dimensionFactor);
    }

    private static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }
}
