package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/** Joins the cells on one side of a cut into whole faces. The caps between two of them cancel. */
final class Half {
    /** A face and a cap whose normals have a greater cosine than this look the same way. */
    private static final double ALIKE = 1 - 1e-6;

    private final List<Vec3> points;
    private final List<Plane> planes;
    private final double tolerance;
    private final Map<Integer, PlanarPatch> sheets = new LinkedHashMap<>();

    /** Takes the sheets of all cells together. */
    Half(List<Vec3> points, List<Plane> planes, double tolerance, List<PlanarPatch> pieces) {
        this.points = points;
        this.planes = planes;
        this.tolerance = tolerance;
        pieces.forEach(piece -> sheets.merge(piece.source(), piece, Half::join));
        sheets.replaceAll((source, sheet) -> sheet.whole() ? sheet : outwards(sheet.with(Link.sum(sheet.links()))));
        sheets.values().removeIf(sheet -> sheet.links().stream().allMatch(Link::isSeam));
    }

    /** The cut material in one of the planes. Faces that lay in that plane before the cut are no part of it. */
    List<Face> cap(int plane) {
        PlanarPatch cap = sheets.get(~plane);
        return cap == null ? List.of() : new LinkChainer(points, cap.normal()).faces(cap.links(), List.of());
    }

    /** All faces, with each cap and the old faces beside it in its plane made one. */
    List<Face> faces(List<Face> original) {
        List<PlanarPatch> caps =
                sheets.values().stream().filter(PlanarPatch::isCap).toList();
        Map<Integer, List<PlanarPatch>> groups = new LinkedHashMap<>();
        Set<Long> seams = new HashSet<>();
        for (PlanarPatch sheet : sheets.values()) {
            PlanarPatch owner = caps.stream()
                    .filter(cap -> continues(sheet, cap))
                    .findFirst()
                    .orElse(sheet);
            groups.computeIfAbsent(owner.source(), source -> new ArrayList<>()).add(sheet);
        }
        List<PlanarPatch> merged = groups.values().stream().map(Half::merge).toList();
        merged.forEach(sheet -> sheet.links().stream().filter(Link::isSeam).forEach(link -> seams.add(link.key())));
        Set<Long> touched = new HashSet<>();
        for (PlanarPatch sheet : merged) {
            for (Link link : sheet.links()) {
                if (!link.isSeam() && seams.contains(link.key())) {
                    touched.add(link.key());
                }
            }
        }
        List<Face> faces = new ArrayList<>();
        for (PlanarPatch sheet : merged) {
            if (sheet.whole()) {
                faces.add(original.get(sheet.source()));
            } else {
                List<Link> touches = sheet.links().stream()
                        .filter(link -> link.isSeam() && touched.contains(link.key()))
                        .toList();
                faces.addAll(new LinkChainer(points, sheet.normal()).faces(sheet.links(), touches));
            }
        }
        return faces;
    }

    private boolean continues(PlanarPatch sheet, PlanarPatch cap) {
        Plane plane = planes.get(~cap.source());
        return sheet.normal().dot(cap.normal()) > ALIKE
                && sheet.links().stream()
                        .allMatch(link -> Math.abs(plane.distance(points.get(link.from()))) <= tolerance);
    }

    /** Caps of both directions were added up, so only the sum tells which way it looks. */
    private PlanarPatch outwards(PlanarPatch sheet) {
        if (!sheet.isCap() || sheet.links().isEmpty()) {
            return sheet;
        }
        Vec3 origin = points.get(sheet.links().get(0).from());
        double area = 0;
        for (Link link : sheet.links()) {
            Vec3 swept = points.get(link.from())
                    .minus(origin)
                    .cross(points.get(link.to()).minus(origin));
            area += link.count() * swept.dot(sheet.normal());
        }
        return area < 0 ? new PlanarPatch(sheet.source(), sheet.normal().times(-1), sheet.links(), false) : sheet;
    }

    private static PlanarPatch merge(List<PlanarPatch> group) {
        return group.size() == 1
                ? group.get(0)
                : group.get(0)
                        .with(Link.sum(group.stream()
                                .flatMap(sheet -> sheet.links().stream())
                                .toList()));
    }

    private static PlanarPatch join(PlanarPatch a, PlanarPatch b) {
        List<Link> links = new ArrayList<>(a.links());
        links.addAll(b.links());
        return a.with(links);
    }
}
