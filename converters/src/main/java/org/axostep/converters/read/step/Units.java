package org.axostep.converters.read.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.schemas.Unit;
import org.jspecify.annotations.Nullable;

/** The length unit of each representation. The parts of one assembly may differ in it. */
final class Units {
    private static final int MAX_CONVERSIONS = 16;

    private final @Nullable Unit override;
    private final List<String> assumptions;
    private final Map<Long, Double> byContext = new HashMap<>();

    Units(@Nullable Unit override, List<String> assumptions) {
        this.override = override;
        this.assumptions = assumptions;
    }

    /** The millimetres in one unit of a representation. */
    double of(Instance representation) {
        Instance own = representation.as("REPRESENTATION", 0);
        if (override != null || !own.isRef(2)) {
            return unstated();
        }
        return byContext.computeIfAbsent(own.id(2), id -> ofContext(own.ref(2)));
    }

    /** The millimetres in one unit where the file does not decide. */
    double unstated() {
        String note = override == null
                ? "the STEP file states no length unit: millimetres"
                : "lengths are in " + override.symbol() + ", as the job says";
        if (!assumptions.contains(note)) {
            assumptions.add(note);
        }
        return override == null ? 1 : override.millimetres();
    }

    private double ofContext(Instance context) {
        if (context.is("GLOBAL_UNIT_ASSIGNED_CONTEXT")) {
            for (Instance unit : context.as("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2).refs(0)) {
                if (unit.is("LENGTH_UNIT")) {
                    return millimetres(unit);
                }
            }
        }
        return unstated();
    }

    private static double millimetres(Instance stated) {
        double factor = 1;
        Instance unit = stated;
        for (int i = 0; i < MAX_CONVERSIONS && unit.is("CONVERSION_BASED_UNIT"); i++) {
            Instance measure = unit.as("CONVERSION_BASED_UNIT", 1).ref(1).as("MEASURE_WITH_UNIT", 0);
            factor *= measure.number(0);
            unit = measure.ref(1);
        }
        if (!unit.is("SI_UNIT") || !(factor > 0)) {
            throw stated.fault("is a length unit of no known size");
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
