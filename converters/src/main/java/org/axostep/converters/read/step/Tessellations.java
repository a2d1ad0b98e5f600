package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Vec3;

/** Reads the triangles of AP242's tessellated solids, shells and surface sets. */
final class Tessellations {
    /** Programs print these in single precision, which keeps a coordinate to this share of its size. */
    private static final double SINGLE = 2e-7;

    private final double mmPerUnit;
    private final List<Vec3> points = new ArrayList<>();
    private final List<Face> faces = new ArrayList<>();

    /** For each COORDINATES_LIST, the index of its first point and the number of its points. */
    private final Map<Long, int[]> lists = new HashMap<>();

    private Tessellations(double mmPerUnit) {
        this.mmPerUnit = mmPerUnit;
    }

    static boolean isTessellated(String type) {
        return type.equals("TESSELLATED_SOLID")
                || type.equals("TESSELLATED_SHELL")
                || type.endsWith("TRIANGULATED_SURFACE_SET");
    }

    static Mesh.Shape read(Instance item, double mmPerUnit) {
        Tessellations reader = new Tessellations(mmPerUnit);
        if (item.type().endsWith("SET")) {
            reader.triangles(item, 4);
        } else {
            for (Instance part : item.refs(1)) {
                if (part.type().endsWith("TRIANGULATED_FACE")) {
                    reader.triangles(part, 5);
                }
            }
        }
        double reach = reader.points.stream().mapToDouble(Vec3::length).max().orElse(0);
        return new Mesh.Shape(reader.points, reader.faces, List.of(), SINGLE * reach);
    }

    /** The attribute {@code at} lists the points that the triangles, strips and fans after it count from 1; or all do. */
    private void triangles(Instance face, int at) {
        int[] list = lists.computeIfAbsent(face.id(1), id -> coordinates(face.ref(1)));
        List<Double> chosen = face.numbers(at);
        boolean complex = face.type().startsWith("COMPLEX");
        for (int attribute = at + 1; attribute <= at + (complex ? 2 : 1); attribute++) {
            boolean fan = attribute == at + 2;
            for (Object run : face.list(attribute)) {
                List<Integer> corners = new ArrayList<>();
                for (double number : face.numbersIn(run)) {
                    double index = chosen.isEmpty() ? number : chosen.get(index(face, number, chosen.size()));
                    corners.add(list[0] + index(face, index, list[1]));
                }
                for (int i = 2; i < corners.size(); i++) {
                    add(corners.get(fan ? 0 : i - 2), corners.get(i - 1), corners.get(i));
                }
            }
        }
    }

    /** The surface stage winds the triangles, so a strip's need not alternate here. */
    private void add(int a, int b, int c) {
        if (a != b && b != c && a != c) {
            faces.add(Face.of(List.of(a, b, c)));
        }
        if (3 * faces.size() > Boundary.MAX_CORNERS) {
            throw StepFile.tooMuch(Boundary.MAX_CORNERS + " corners of faces");
        }
    }

    private static int index(Instance face, double number, int count) {
        if (!(number >= 1 && number <= count)) {
            throw face.fault("names a point that is not in its list");
        }
        return (int) number - 1;
    }

    private int[] coordinates(Instance list) {
        int first = points.size();
        for (Object row : list.list(2)) {
            List<Double> xyz = list.numbersIn(row);
            Vec3 point = xyz.size() == 3 ? new Vec3(xyz.get(0), xyz.get(1), xyz.get(2)).times(mmPerUnit) : null;
            if (point == null || !(point.length() < CurveReader.MAX_COORDINATE)) {
                throw list.fault("has a point without three coordinates, or one impossibly far from the origin");
            }
            points.add(point);
        }
        return new int[] {first, points.size() - first};
    }
}
