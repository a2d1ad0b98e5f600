package org.axostep.converters.read.dxf;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.sheet.Layers;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Walks the entities of model space or paper space, through their blocks, and gathers what shows. */
final class Walker {
    static final String ACIS = "ACIS solids and surfaces";
    private static final Set<String> ENDS = Set.of("ENDSEC", "ENDBLK", "BLOCK", "SECTION", "EOF");

    /** What the entities of a block inherit from the INSERT that places it. */
    private record Scope(Affine placement, String layer, Style style, boolean chosen, int depth) {}

    /** A layer as this job sees it. */
    private record Look(String name, Document.Layer entry, boolean hidden, Style linetype, boolean chosen) {}

    private final Document document;
    private final Layers layers;
    private final double unit;
    private final boolean paper;
    private final Content content = new Content();
    private final Map<String, Look> looks = new HashMap<>();
    private final Set<Integer> openBlocks = new HashSet<>();
    private long copies;
    private long bytesWalked;

    private Walker(Document document, Layers layers, double unit, boolean paper) {
        this.document = document;
        this.layers = layers;
        this.unit = unit;
        this.paper = paper;
    }

    /** The content of one space, in a file whose unit has so many millimetres. */
    static Content gather(Document document, Layers layers, double unit, boolean paper) {
        Walker walker = new Walker(document, layers, unit, paper);
        Scope top = new Scope(Affine.IDENTITY, "0", Style.SOLID, false, 0);
        document.entitySections().forEach(position -> walker.walk(position, top, true));
        for (int layout : paper ? document.layouts() : List.<Integer>of()) {
            if (walker.content.isEmpty()) {
                walker.walk(layout, top, false);
            }
        }
        return walker.content;
    }

    private void walk(int start, Scope scope, boolean bothSpaces) {
        int position = start;
        for (Entity e = document.entityAt(position); !ENDS.contains(e.type()); e = document.entityAt(position)) {
            bytesWalked += e.next() - position;
            Limit.EXPANDED_MEGABYTES.checkBytes(bytesWalked);
            position = e.next();
            if (e.type().equals("VERTEX")
                    || e.type().equals("SEQEND")
                    || e.type().equals("VIEWPORT")) {
                continue;
            }
            copies += bothSpaces ? 0 : 1;
            Limit.COPIES.check(copies);
            if (bothSpaces && (e.integer(67) == 1) != paper) {
                content.aside.add(paper ? "model space" : "paper space");
            } else if (e.integer(60) == 0) {
                boolean body = e.type().equals("MESH") || e.type().equals("POLYLINE");
                if (body) {
                    content.startBody();
                }
                visit(e, scope);
                if (body) {
                    content.startBody();
                }
            }
        }
    }

    private void visit(Entity e, Scope scope) {
        String own = e.string(8, "0");
        Look look = look(own.equals("0") ? scope.layer() : own);
        String linetype = e.string(6, "BYLAYER");
        Style drawn = linetype.equalsIgnoreCase("BYLAYER")
                ? look.linetype()
                : linetype.equalsIgnoreCase("BYBLOCK") ? scope.style() : document.linetype(linetype);
        Style style = look.hidden() ? Style.HIDDEN : drawn;
        boolean chosen = look.chosen() || scope.chosen();
        boolean insert = e.type().equals("INSERT");
        if (!look.chosen() && (look.entry().frozen() || (look.entry().off() && !insert))) {
            content.aside.add("frozen and switched-off layers");
        } else if (insert) {
            insert(e, new Scope(scope.placement(), look.name(), style, chosen, scope.depth() + 1));
        } else if (chosen || layers.readsAll()) {
            content.pen = Notes.pen(e, look.entry());
            content.markups.add(e, scope.placement(), document, unit);
            draw(e, new Shapes(content, scope.placement(), style, look.name()), scope.placement());
        }
    }

    private Look look(String layer) {
        Limit.NAMES.check(looks.size());
        return looks.computeIfAbsent(layer, name -> {
            Document.Layer entry = document.layer(name);
            return new Look(
                    name, entry, layers.isHidden(name), document.linetype(entry.linetype()), layers.chooses(name));
        });
    }

    private void draw(Entity e, Shapes shapes, Affine placement) {
        switch (e.type()) {
            case "LINE" -> shapes.line(e);
            case "LWPOLYLINE" -> shapes.lightPolyline(e);
            case "POLYLINE" -> shapes.polyline(e);
            case "ARC", "CIRCLE" -> shapes.arc(e);
            case "ELLIPSE" -> shapes.ellipse(e);
            case "SPLINE", "HELIX" -> shapes.spline(e);
            case "3DFACE" -> shapes.face(e);
            case "MESH" -> shapes.mesh(e);
            case "TEXT", "MTEXT", "ATTRIB" -> Limit.NOTES.add(content.notes, Notes.text(e, placement));
            case "DIMENSION" -> {
                content.aside.add("dimensions");
                Notes.dimension(e, placement, document, unit).ifPresent(d -> Limit.NOTES.add(content.dimensions, d));
            }
            default -> content.aside.add(kind(e.type()));
        }
    }

    private static String kind(String type) {
        return switch (type) {
            case "HATCH", "MPOLYGON" -> "hatching";
            case "SOLID", "TRACE", "WIPEOUT" -> "filled areas";
            case "LEADER", "MLEADER", "MULTILEADER" -> "leaders";
            case "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "TOLERANCE" -> "dimensions";
            case "ATTDEF", "ACAD_TABLE" -> "text";
            case "XLINE", "RAY" -> "construction lines";
            case "POINT" -> "points";
            case "IMAGE", "OLE2FRAME", "PDFUNDERLAY" -> "images";
            case "3DSOLID", "BODY", "REGION", "SURFACE", "PLANESURFACE", "EXTRUDEDSURFACE" -> ACIS;
            default -> "entities of other kinds";
        };
    }

    private void insert(Entity e, Scope scope) {
        String name = e.string(2, "");
        Document.Block block = document.block(name);
        if (block == null) {
            throw e.malformed("places the block " + name + ", which the file does not define");
        }
        if (block.external()) {
            content.aside.add("external references");
        }
        if (!openBlocks.add(block.position())) {
            throw e.malformed("places the block " + name + " inside itself");
        }
        Limit.NESTING.check(scope.depth());
        int columns = Math.max(1, e.integer(70));
        int rows = Math.max(1, e.integer(71));
        copies += (long) columns * rows;
        Limit.COPIES.check(copies);
        // The array's spacing turns with the block but is not scaled with it.
        Affine array = e.rotated(scope.placement().after(e.objectAxes()).moved(e.point(10, Vec3.ZERO)));
        Vec3 scale = new Vec3(e.number(41, 1), e.number(42, 1), e.number(43, 1));
        Vec2 spacing = new Vec2(e.number(44, 0), e.number(45, 0));
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Affine copy = array.moved(new Vec3(column * spacing.x(), row * spacing.y(), 0))
                        .scaled(scale)
                        .moved(block.base().times(-1));
                content.startBody();
                walk(
                        block.position(),
                        new Scope(copy, scope.layer(), scope.style(), scope.chosen(), scope.depth()),
                        false);
            }
        }
        content.startBody();
        openBlocks.remove(block.position());
    }
}
