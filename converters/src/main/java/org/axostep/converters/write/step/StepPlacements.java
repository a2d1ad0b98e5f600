package org.axostep.converters.write.step;

import java.util.HashMap;
import java.util.Map;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;

/** The units of a file, and points, directions and placements in them. Callers give millimetres. */
final class StepPlacements {
    /** The least distance, in millimetres, at which a reader should take two points as distinct. */
    private static final double FINEST_UNCERTAINTY = 1e-6;

    /** A machined part has a few directions, used again and again. A scan has millions, each used once. */
    private static final int MAX_REMEMBERED = 4096;

    private final Part21 file;
    private final double mmPerUnit;
    private final int lengthUnit;
    private final String units;
    private final Map<Vec3, Integer> directions = new HashMap<>();
    private final Map<Vec3, Integer> vectors = new HashMap<>();
    private int contexts;

    StepPlacements(Part21 file, Unit unit) {
        this.file = file;
        mmPerUnit = unit.millimetres();
        lengthUnit = switch (unit) {
            case MM -> metric(".MILLI.");
            case CM -> metric(".CENTI.");
            case M -> metric("$");
            case INCH -> converted("INCH");
            case FOOT -> converted("FOOT");
        };
        int angle = file.complex("NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.)");
        int solidAngle = file.complex("NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT()");
        units = "#" + lengthUnit + ",#" + angle + ",#" + solidAngle;
    }

    /** A new coordinate space, whose stated uncertainty covers {@code gap}. */
    int context(double gap) {
        double uncertainty = FINEST_UNCERTAINTY;
        while (uncertainty < gap) {
            uncertainty *= 10;
        }
        int measure = file.entity("UNCERTAINTY_MEASURE_WITH_UNIT")
                .length(uncertainty / mmPerUnit)
                .ref(lengthUnit)
                .raw("'distance_accuracy_value','largest gap between entities that meet'")
                .end();
        contexts++;
        return file.complex("GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#" + measure
                + "))GLOBAL_UNIT_ASSIGNED_CONTEXT((" + units + "))REPRESENTATION_CONTEXT('space" + contexts
                + "','3D')");
    }

    int point(Vec3 at) {
        return file.item("CARTESIAN_POINT").triple(at.times(1 / mmPerUnit)).end();
    }

    double length(double millimetres) {
        return millimetres / mmPerUnit;
    }

    int placement(Affine frame) {
        return placement(point(frame.origin()), frame.z(), frame.x());
    }

    /** The placement that moves nothing. */
    int origin() {
        return placement(point(Vec3.ZERO), new Vec3(0, 0, 1), new Vec3(1, 0, 0));
    }

    int placement(int point, Vec3 z, Vec3 x) {
        int axis = direction(z);
        int reference = direction(x);
        return file.item("AXIS2_PLACEMENT_3D")
                .ref(point)
                .ref(axis)
                .ref(reference)
                .end();
    }

    int vector(Vec3 unit) {
        Integer known = vectors.get(unit);
        if (known != null) {
            return known;
        }
        int direction = direction(unit);
        return remember(
                vectors, unit, file.item("VECTOR").ref(direction).raw("1.").end());
    }

    int direction(Vec3 unit) {
        Integer known = directions.get(unit);
        return known != null
                ? known
                : remember(directions, unit, file.item("DIRECTION").triple(unit).end());
    }

    private static int remember(Map<Vec3, Integer> known, Vec3 key, int instance) {
        if (known.size() < MAX_REMEMBERED) {
            known.put(key, instance);
        }
        return instance;
    }

    private int metric(String prefix) {
        return file.complex("LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(" + prefix + ",.METRE.)");
    }

    private int converted(String name) {
        int millimetre = metric(".MILLI.");
        int size = file.entity("LENGTH_MEASURE_WITH_UNIT")
                .length(mmPerUnit)
                .ref(millimetre)
                .end();
        int exponents =
                file.entity("DIMENSIONAL_EXPONENTS").raw("1.,0.,0.,0.,0.,0.,0.").end();
        return file.complex(
                "CONVERSION_BASED_UNIT('" + name + "',#" + size + ")LENGTH_UNIT()NAMED_UNIT(#" + exponents + ")");
    }
}
