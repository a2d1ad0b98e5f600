package org.axostep.converters.read.dxf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Vec3;

/** The boundaries that XCLIP has put on block references. An INSERT reaches its own through two dictionaries. */
final class Clips {

    /** The numbers of one 4 by 3 matrix in a SPATIAL_FILTER, which holds two. */
    private static final int MATRIX = 12;

    /** For the handle of each dictionary on the way to a boundary, the next handle. */
    private final Map<String, String> links = new HashMap<>();

    /** Each boundary by its handle, in the coordinates of its block. */
    private final Map<String, List<Vec3>> boundaries = new HashMap<>();

    /** Takes note of a DICTIONARY or SPATIAL_FILTER object. */
    void define(Entity object) {
        String handle = object.string(5, "");
        if (object.type().equals("DICTIONARY")) {
            for (int i = object.find(3, 0); i >= 0 && i + 1 < object.size(); i = object.find(3, i + 1)) {
                if (object.stringAt(i).equals("ACAD_FILTER")
                        || object.stringAt(i).equals("SPATIAL")) {
                    links.put(handle, object.stringAt(i + 1));
                }
            }
        } else if (object.number(71, 1) != 0) {
            boundaries.put(handle, boundary(object));
        }
        Limit.NAMES.check((long) links.size() + boundaries.size());
    }

    /** The corners of what an INSERT shows, in the coordinates of its block; none if it is not clipped. */
    List<Vec3> of(Entity insert) {
        return boundaries.getOrDefault(links.get(links.get(insert.string(360, ""))), List.of());
    }

    private static List<Vec3> boundary(Entity filter) {
        List<Vec3> corners = filter.points(10);
        if (corners.size() == 2) {
            Vec3 a = corners.get(0);
            Vec3 b = corners.get(1);
            corners = List.of(a, new Vec3(b.x(), a.y(), 0), b, new Vec3(a.x(), b.y(), 0));
        }
        // Two matrices of three rows end the object. The first undoes the INSERT as it stood when it was clipped.
        List<Double> values = filter.numbers(40);
        if (values.size() < 2 * MATRIX) {
            return corners;
        }
        List<Double> m = values.subList(values.size() - 2 * MATRIX, values.size() - MATRIX);
        return new Affine(column(m, 0), column(m, 1), column(m, 2), column(m, 3)).apply(corners);
    }

    private static Vec3 column(List<Double> rows, int column) {
        return new Vec3(rows.get(column), rows.get(4 + column), rows.get(8 + column));
    }
}
