package org.axostep.schemas;

import java.util.List;

/**
 * Named, placed parts.
 *
 * @param clearance pairs nearer than this many millimetres are reported
 * @param parts the parts
 */
public record Assembly(double clearance, List<Placed> parts) {
    public Assembly {
        parts = List.copyOf(parts);
    }

    /**
     * One part: placed point = rotation * p + translation.
     *
     * @param name its name, unique in the assembly
     * @param shape the index of its shape in the message
     * @param shapeName the name of that shape, from its file
     * @param rotation the three rows of a rotation matrix
     * @param translation in millimetres
     * @param tolerance how far rounded numbers in its file and its rotation may have moved it, in millimetres
     */
    public record Placed(
            String name, int shape, String shapeName, List<Vec3> rotation, Vec3 translation, double tolerance) {
        public Placed {
            rotation = List.copyOf(rotation);
        }

        /** A part whose shape and place are exact. */
        public Placed(String name, int shape, String shapeName, List<Vec3> rotation, Vec3 translation) {
            this(name, shape, shapeName, rotation, translation, 0);
        }

        public Vec3 apply(Vec3 p) {
            return new Vec3(
                            rotation.get(0).dot(p),
                            rotation.get(1).dot(p),
                            rotation.get(2).dot(p))
                    .plus(translation);
        }
    }
}
