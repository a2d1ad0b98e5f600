package org.axostep.converters.read.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/**
 * A node of a VRML file.
 *
 * @param type its type, such as Transform
 * @param fields those of its fields that bear on the shape
 * @param children the nodes in it, in order
 */
record VrmlNode(String type, Map<String, Numbers> fields, List<Child> children) {
    /** A node and the field that it stands in; VRML 1 has no such field. */
    record Child(String field, VrmlNode node) {}

    /** The numbers of one field. */
    static final class Numbers {
        private final Digits digits = new Digits();
        private double[] values = new double[4];
        private int count;

        void add(Words words) {
            if (count == values.length) {
                values = Arrays.copyOf(values, Math.min(count + count / 2, VrmlParser.MOST_NUMBERS));
            }
            values[count++] = words.number(digits);
        }

        int count() {
            return count;
        }

        double get(int i) {
            return values[i];
        }

        Vec3 vector(int from) {
            return triple(values, from);
        }

        Digits digits() {
            return digits;
        }
    }

    /** A field's numbers; none if it is absent. */
    Numbers list(String field) {
        Numbers numbers = fields.get(field);
        return numbers == null ? new Numbers() : numbers;
    }

    /** A field of a fixed length, or its default. */
    double[] values(String field, double... absent) {
        Numbers numbers = fields.get(field);
        if (numbers == null) {
            return absent;
        }
        if (numbers.count != absent.length) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    "The " + field + " of a " + type + " node has " + numbers.count + " numbers, not " + absent.length
                            + ". Correct it or export the model again.");
        }
        return Arrays.copyOf(numbers.values, numbers.count);
    }

    /** A field of three numbers, each of which is {@code absent} by default. */
    Vec3 vector(String field, double absent) {
        return triple(values(field, absent, absent, absent), 0);
    }

    /** What a Transform does: it scales along turned axes, then rotates, both about the centre, and then translates. */
    Affine transform() {
        Vec3 centre = vector("center", 0);
        double[] rotation = values("rotation", 0, 0, 1, 0);
        double[] scaleAxes = values("scaleOrientation", 0, 0, 1, 0);
        return Affine.IDENTITY
                .moved(vector("translation", 0).plus(centre))
                .rotated(triple(rotation, 0), rotation[3])
                .rotated(triple(scaleAxes, 0), scaleAxes[3])
                .scaled(vector(fields.containsKey("scale") ? "scale" : "scaleFactor", 1))
                .rotated(triple(scaleAxes, 0), -scaleAxes[3])
                .moved(centre.times(-1));
    }

    /** What a MatrixTransform does. VRML 1 multiplies row vectors, so the translation is the last row. */
    Affine matrix() {
        double[] m = values("matrix", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
        double scale = 1 / m[15];
        return new Affine(
                triple(m, 0).times(scale),
                triple(m, 4).times(scale),
                triple(m, 8).times(scale),
                triple(m, 12).times(scale));
    }

    private static Vec3 triple(double[] values, int from) {
        return new Vec3(values[from], values[from + 1], values[from + 2]);
    }
}
