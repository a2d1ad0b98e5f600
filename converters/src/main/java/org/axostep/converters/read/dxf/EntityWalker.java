package org.axostep.converters.read.dxf;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.axostep.converters.drawing.DigitGroups;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.read.sheet.Layers;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Walks the entities of model space or paper space, through their blocks, and gathers what shows. */
final class EntityWalker {
    static final String ACIS = "ACIS solids and surfaces";
    static final String UNDEFINED = "the undefined block ";
    /** The last of the linear types of dimension. */
    private static final int ALIGNED = 1;

    /** Texts that are understood, and state no typed length: none, the measured one, a diameter, a radius or a thread. */
    private static final Pattern NO_LENGTH = Pattern.compile("|.*(?:<>|[Øø⌀∅]|\\b[MRG] ?\\d|UN[CF]).*");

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

    private EntityWalker(Document document, Layers layers, double unit, boolean paper) {
        this.document = document;
        this.layers = layers;
        this.unit = unit;
        this.paper = paper;
    }

    /** The content of one space, in a file whose unit has so many millimetres. */
    static Content gather(Document document, Layers layers, double unit, boolean paper) {
        EntityWalker walker = new EntityWalker(document, layers, unit, paper);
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
        } else if (!look.chosen() && !look.entry().plotted() && !insert && isGeometry(e)) {
            content.aside.add("layers that are not plotted");
        } else if (insert) {
            insert(e, new Scope(scope.placement(), look.name(), style, chosen, scope.depth() + 1));
        } else if (chosen || layers.readsAll()) {
            content.pen = DxfNotes.pen(e, look.entry());
            content.markups.add(e, scope.placement(), document, unit);
            draw(e, new DxfShapes(content, scope.placement(), style, look.name()), scope.placement());
        }
    }

    /** Dimensions and notes on a layer that is not plotted still hold for the part. */
    private static boolean isGeometry(Entity e) {
        return !Set.of("DIMENSION", "TEXT", "MTEXT", "ATTRIB").contains(e.type());
    }

    private Look look(String layer) {
        Limit.NAMES.check(looks.size());
        return looks.computeIfAbsent(layer, name -> {
            Document.Layer entry = document.layer(name);
            return new Look(
                    name, entry, layers.isHidden(name), document.linetype(entry.linetype()), layers.chooses(name));
        });
    }

    private void draw(Entity e, DxfShapes shapes, Affine placement) {
        switch (e.type()) {
            case "LINE" -> shapes.line(e);
            case "LWPOLYLINE" -> shapes.lightPolyline(e);
            case "POLYLINE" -> shapes.polyline(e);
            case "ARC", "CIRCLE" -> shapes.arc(e);
            case "ELLIPSE" -> shapes.ellipse(e);
            case "SPLINE", "HELIX" -> shapes.spline(e);
            case "3DFACE" -> shapes.face(e);
            case "MESH" -> shapes.mesh(e);
            case "TEXT", "MTEXT", "ATTRIB" -> Limit.NOTES.add(content.notes, DxfNotes.text(e, placement));
            case "DIMENSION" -> {
                content.aside.add("dimensions");
                dimension(e, placement);
            }
            default -> content.aside.add(kind(e.type()));
        }
    }

    /** A text such as 1,200 gives two dimensions, for the tidy stage to choose from. */
    private void dimension(Entity e, Affine placement) {
        String text = DxfText.plain(e.string(1, ""));
        Content.Measured stated =
                DxfNotes.dimension(e, placement, document, unit).orElse(null);
        if (stated != null) {
            Limit.NOTES.add(content.dimensions, stated);
            if (stated.typed() && DigitGroups.isOpen(text) && (text.contains(",") || unit != Unit.INCH.millimetres())) {
                Limit.NOTES.add(
                        content.dimensions,
                        new Content.Measured(stated.from(), stated.to(), DigitGroups.THOUSAND * stated.mm(), true));
            }
        } else if ((e.integer(70) & 7) <= ALIGNED
                && e.has(13)
                && !NO_LENGTH.matcher(text).matches()) {
            Limit.NOTES.add(
                    content.unread,
                    Review.of(
                                    ReviewCode.DIMENSION_DISAGREES,
                                    "The dimension \"" + text + "\" cannot be read as a length, and was not used.")
                            .at(Points.flat(placement.apply(e.point(11, e.point(13))))));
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
            content.aside.add(UNDEFINED + name);
            return;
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
        List<Vec3> boundary = document.clips().of(e);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Affine copy = array.moved(new Vec3(column * spacing.x(), row * spacing.y(), 0))
                        .scaled(scale)
                        .moved(block.base().times(-1));
                Window window = boundary.size() < 3 ? null : new Window(content, copy.apply(boundary));
                content.startBody();
                walk(
                        block.position(),
                        new Scope(copy, scope.layer(), scope.style(), scope.chosen(), scope.depth()),
                        false);
                if (window != null) {
                    window.clip();
                }
            }
        }
        content.startBody();
        openBlocks.remove(block.position());
    }
}
