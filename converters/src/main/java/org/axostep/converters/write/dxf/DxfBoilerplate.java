package org.axostep.converters.write.dxf;

import java.util.List;
import org.axostep.schemas.Vec2;

/** What a DXF file has before and after its entities. Release 2000 needs every table, and two blocks, even if empty. */
final class DxfBoilerplate {

    /** The value of $INSUNITS for millimetres. */
    private static final int MILLIMETRES = 4;

    /** Above the handle of any object in a file that can be written. */
    private static final int HANDLE_SEED = 0x7FFF_FFF0;

    private final GroupWriter tags;
    private final int modelSpace;
    private final int paperSpace;
    private final int plotStyle;
    private int table;

    /** Writes all up to the first entity. */
    DxfBoilerplate(GroupWriter tags, double dash) {
        this.tags = tags;
        modelSpace = tags.reserve();
        paperSpace = tags.reserve();
        plotStyle = tags.reserve();
        tags.section("HEADER").text(9, "$ACADVER").text(1, tags.isModern() ? "AC1015" : "AC1009");
        if (tags.isModern()) {
            tags.text(9, "$HANDSEED").handle(5, HANDLE_SEED);
        }
        tags.text(9, "$INSUNITS").number(70, MILLIMETRES).text(0, "ENDSEC");
        if (tags.isModern()) {
            tags.section("CLASSES").text(0, "ENDSEC");
        }
        tags.section("TABLES");
        linetypes(dash);
        layers();
        if (tags.isModern()) {
            otherTables();
            tags.text(0, "ENDSEC").section("BLOCKS");
            block("*Model_Space", modelSpace);
            block("*Paper_Space", paperSpace);
        }
        tags.text(0, "ENDSEC").section("ENTITIES");
    }

    /** The handle of the entities' owner. */
    int modelSpace() {
        return modelSpace;
    }

    /** Writes all after the last entity. */
    void close() {
        tags.text(0, "ENDSEC");
        if (tags.isModern()) {
            int root = tags.reserve();
            int groups = tags.reserve();
            int styles = tags.reserve();
            tags.section("OBJECTS");
            dictionary("DICTIONARY", root, 0).text(3, "ACAD_GROUP").handle(350, groups);
            tags.text(3, "ACAD_PLOTSTYLENAME").handle(350, styles);
            dictionary("DICTIONARY", groups, root);
            dictionary("ACDBDICTIONARYWDFLT", styles, root).text(3, "Normal").handle(350, plotStyle);
            tags.subclass("DictionaryWithDefault").handle(340, plotStyle);
            tags.text(0, "ACDBPLACEHOLDER")
                    .handle(5, plotStyle)
                    .handle(330, styles)
                    .text(0, "ENDSEC");
        }
        tags.text(0, "EOF");
    }

    private void linetypes(double dash) {
        List<String> unbroken = tags.isModern() ? List.of("ByBlock", "ByLayer", "CONTINUOUS") : List.of("CONTINUOUS");
        table("LTYPE", unbroken.size() + 1);
        unbroken.forEach(name -> linetype(name).number(73, 0).number(40, 0));
        linetype("HIDDEN").number(73, 2).number(40, 1.5 * dash);
        for (double length : new double[] {dash, -dash / 2}) {
            tags.number(49, length);
            if (tags.isModern()) {
                tags.number(74, 0);
            }
        }
        tags.text(0, "ENDTAB");
    }

    private GroupWriter linetype(String name) {
        return entry("LTYPE", "Linetype", name).text(3, name).number(72, 'A');
    }

    private void layers() {
        table("LAYER", Dxf.Layer.values().length + (tags.isModern() ? 1 : 0));
        if (tags.isModern()) {
            layer("0", Dxf.Layer.PART);
        }
        for (Dxf.Layer layer : Dxf.Layer.values()) {
            layer(layer.name(), layer);
        }
        tags.text(0, "ENDTAB");
    }

    private void layer(String name, Dxf.Layer look) {
        entry("LAYER", "Layer", name).number(62, look.colour());
        tags.text(6, look == Dxf.Layer.HIDDEN ? "HIDDEN" : "CONTINUOUS").handle(390, plotStyle);
    }

    private void otherTables() {
        for (String empty : List.of("VPORT", "VIEW", "UCS")) {
            table(empty, 0).text(0, "ENDTAB");
        }
        table("STYLE", 1);
        entry("STYLE", "TextStyle", "Standard")
                .number(40, 0)
                .number(41, 1)
                .text(3, "txt")
                .text(0, "ENDTAB");
        table("APPID", 1);
        entry("APPID", "RegApp", "ACAD").text(0, "ENDTAB");
        table("DIMSTYLE", 1).subclass("DimStyleTable");
        entry("DIMSTYLE", "DimStyle", "Standard").text(0, "ENDTAB");
        table("BLOCK_RECORD", 2);
        for (int space : new int[] {modelSpace, paperSpace}) {
            tags.text(0, "BLOCK_RECORD").handle(5, space).handle(330, table).subclass("SymbolTableRecord");
            tags.subclass("BlockTableRecord").text(2, space == modelSpace ? "*Model_Space" : "*Paper_Space");
        }
        tags.text(0, "ENDTAB");
    }

    private GroupWriter table(String name, int entries) {
        table = tags.reserve();
        return tags.text(0, "TABLE")
                .text(2, name)
                .handle(5, table)
                .handle(330, 0)
                .subclass("SymbolTable")
                .number(70, entries);
    }

    private GroupWriter entry(String type, String kind, String name) {
        return tags.object(type, table)
                .subclass("SymbolTableRecord")
                .subclass(kind + "TableRecord")
                .text(2, name)
                .number(70, 0);
    }

    private void block(String name, int owner) {
        tags.object("BLOCK", owner).subclass("Entity").text(8, "0").subclass("BlockBegin");
        tags.text(2, name).number(70, 0).point(0, Vec2.ZERO).text(3, name).text(1, "");
        tags.object("ENDBLK", owner).subclass("Entity").text(8, "0").subclass("BlockEnd");
    }

    private GroupWriter dictionary(String type, int handle, int owner) {
        return tags.text(0, type)
                .handle(5, handle)
                .handle(330, owner)
                .subclass("Dictionary")
                .number(281, 1);
    }
}
