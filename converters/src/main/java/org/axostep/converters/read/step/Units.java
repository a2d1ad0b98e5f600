package org.axostep.converters.read.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.schemas.Unit;
import org.jspecify.annotations.Nullable;

/** The units of each representation. The parts of one assembly may differ in them. */
final class Units {

    /** The longest chain of units defined by other units, which also ends a cycle. */
    private static final int MAX_CONVERSIONS = 16;

    private final @Nullable Unit override;
    private final List<String> assumptions;
    private final Map<Long, Context> byContext = new HashMap<>();

    /** The units of a representation, and the uncertainty that it states, in millimetres. */
    record Context(double mmPerUnit, double radiansPerUnit, double uncertainty) {
        CurveReader curves() {
            return new CurveReader(mmPerUnit);
        }
    }

    Units(@Nullable Unit override, List<String> assumptions) {
        this.override = override;
        this.assumptions = assumptions;
    }

    Context of(Instance representation) {
        Instance own = representation.as("REPRESENTATION", 0);
        return own.isRef(2) ? byContext.computeIfAbsent(own.id(2), id -> ofContext(own.ref(2))) : unstated();
    }

    /** The units where the file does not decide. */
    Context unstated() {
        String note = override == null
                ? "the STEP file states no length unit: millimetres"
                : "lengths are in " + override.symbol() + ", as the job says";
        if (!assumptions.contains(note)) {
            assumptions.add(note);
        }
        return new Context(override == null ? 1 : override.millimetres(), 1, 0);
    }

    private Context ofContext(Instance context) {
        double length = 0;
        double angle = 1;
        double uncertainty = 0;
        if (context.is("GLOBAL_UNIT_ASSIGNED_CONTEXT")) {
            for (Instance unit : context.as("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2).refs(0)) {
                length = unit.is("LENGTH_UNIT") && override == null ? size(unit) : length;
                angle = unit.is("PLANE_ANGLE_UNIT") ? radians(unit) : angle;
            }
        }
        length = length > 0 ? length : unstated().mmPerUnit();
        if (context.is("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT")) {
            for (Instance stated :
                    context.as("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", 2).refs(0)) {
                Instance measure = stated.as("MEASURE_WITH_UNIT", 0);
                if (measure.isRef(1) && measure.ref(1).is("LENGTH_UNIT")) {
                    uncertainty = measure.number(0) * (override == null ? size(measure.ref(1)) : length);
                }
            }
        }
        return new Context(length, angle, uncertainty);
    }

    /** Programs round the size of a degree, some to four digits. */
    private static double radians(Instance unit) {
        double stated = size(unit) / 1000;
        return Math.abs(Math.toDegrees(stated) - 1) < 1e-3 ? Math.toRadians(1) : stated;
    }

    /** A unit in thousandths of its SI unit. */
    private static double size(Instance stated) {
        double factor = 1;
        Instance unit = stated;
        for (int i = 0; i < MAX_CONVERSIONS && unit.is("CONVERSION_BASED_UNIT"); i++) {
            Instance measure = unit.as("CONVERSION_BASED_UNIT", 1).ref(1).as("MEASURE_WITH_UNIT", 0);
            factor *= measure.number(0);
            unit = measure.ref(1);
        }
        if (!unit.is("SI_UNIT") || !(factor > 0)) {
            throw stated.fault("is a unit of no known size");
        }
        return factor
                * switch (unit.as("SI_UNIT", 1).word(0)) {
                    case ".MEGA." -> 1e9;
                    case ".KILO." -> 1e6;
                    case ".HECTO." -> 1e5;
                    case ".DECA." -> 1e4;
                    case "$" -> 1e3;
                    case ".DECI." -> 100;
                    case ".CENTI." -> 10;
                    case ".MILLI." -> 1;
                    case ".MICRO." -> 1e-3;
                    case ".NANO." -> 1e-6;
                    default -> throw unit.fault("has a prefix that no part is measured in");
                };
    }
}
