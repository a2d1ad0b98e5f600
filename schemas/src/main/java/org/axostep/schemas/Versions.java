package org.axostep.schemas;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Which format version a body needs, and what a stage of an older version can be given. */
final class Versions {
    private Versions() {}

    static int needed(Body body) {
        return beyondVersion1(body).isPresent() ? 2 : 1;
    }

    /** The first thing in the body that version 1 cannot express, in words. */
    static Optional<String> beyondVersion1(Body body) {
        if (body instanceof Drawing drawing) {
            return when(
                            drawing.curves().stream().anyMatch(c -> c.style() != null || c.conic() != null),
                            "styled curves")
                    .or(() -> when(hasSheetDetail(drawing), "pens and markup"))
                    .or(() -> edges(drawing.lines().stream().map(Drawing.Line::kind)));
        }
        if (body instanceof Graph graph) {
            return when(!graph.views().isEmpty(), "curved edges or several views")
                    .or(() -> edges(graph.edges().stream().map(Graph.Edge::kind)));
        }
        if (body instanceof Loops loops) {
            return beyondVersion1(loops.graph())
                    .or(() -> when(!loops.proposals().isEmpty(), "proposed solids"))
                    .or(() -> faces(loops.readings().stream().flatMap(r -> r.faces().stream())));
        }
        if (body instanceof Mesh mesh) {
            return when(mesh.shapes().stream().anyMatch(s -> s.solid() != null), "exact solids among meshes")
                    .or(() -> faces(mesh.shapes().stream().flatMap(s -> s.faces().stream())))
                    .or(() -> edges(mesh.shapes().stream()
                            .flatMap(s -> s.wires().stream())
                            .map(Mesh.Wire::kind)));
        }
        if (body instanceof Rejection rejection) {
            return Optional.ofNullable(rejection.drawing()).flatMap(Versions::beyondVersion1);
        }
        List<Model> models = models(body);
        return faces(models.stream().flatMap(m -> m.faces().stream()))
                .or(() -> when(models.stream().anyMatch(m -> !m.edges().isEmpty()), "edges with curves"));
    }

    /** The body without the detail that version 1 lacks, where it means the same without. */
    static Body plain(Body body) {
        if (body instanceof Drawing drawing) {
            List<Drawing.Curve> curves = drawing.curves().stream()
                    .filter(curve -> curve.style() != Drawing.Style.CENTRE)
                    .map(curve -> new Drawing.Curve(curve.points(), curve.layer()))
                    .toList();
            return new Drawing(
                    drawing.lines().stream()
                            .map(line ->
                                    new Drawing.Line(line.kind(), line.from(), line.to(), line.style(), line.layer()))
                            .toList(),
                    drawing.yDown(),
                    drawing.mmPerUnit(),
                    curves,
                    drawing.dimensions(),
                    drawing.labels().stream()
                            .map(label -> new Drawing.Label(label.at(), label.height(), label.text(), label.mm()))
                            .toList());
        }
        if (body instanceof Rejection rejection && rejection.drawing() != null) {
            Body drawing = plain(rejection.drawing());
            return new Rejection(rejection.problems(), needed(drawing) == 1 ? drawing : null);
        }
        return body;
    }

    private static boolean hasSheetDetail(Drawing drawing) {
        return drawing.markup() != null
                || drawing.rounding() != null
                || drawing.lines().stream().anyMatch(line -> line.pen() != null)
                || drawing.curves().stream().anyMatch(curve -> curve.pen() != null)
                || drawing.labels().stream().anyMatch(label -> !label.midline().isEmpty());
    }

    private static List<Model> models(Body body) {
        if (body instanceof Lifted lifted) {
            return lifted.models();
        }
        if (body instanceof Surfaces surfaces) {
            return surfaces.models();
        }
        if (body instanceof Solids solids) {
            return solids.models();
        }
        if (body instanceof Sections sections) {
            return sections.models();
        }
        return body instanceof Clashes clashes ? clashes.models() : List.of();
    }

    private static Optional<String> faces(Stream<Face> faces) {
        return faces.filter(face ->
                        face.kind() != FaceKind.PLANE || face.loops().stream().anyMatch(Versions::isCurved))
                .findFirst()
                .map(face -> face.kind() == FaceKind.PLANE ? "curved edges" : name(face.kind()) + " faces");
    }

    private static boolean isCurved(Face.Loop loop) {
        return !loop.edges().isEmpty() && edges(loop.edges().stream()).isPresent();
    }

    private static Optional<String> edges(Stream<EdgeKind> kinds) {
        return kinds.filter(kind -> kind != EdgeKind.LINE).findFirst().map(kind -> name(kind) + " edges");
    }

    private static String name(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static Optional<String> when(boolean present, String what) {
        return present ? Optional.of(what) : Optional.empty();
    }
}
