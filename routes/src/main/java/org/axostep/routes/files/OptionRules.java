package org.axostep.routes.files;

import java.util.List;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;

/** What options must satisfy beyond their types. */
final class OptionRules {
    private OptionRules() {}

    static Options check(Options options) {
        Unit output = options.outputUnits();
        require(output == null || output == Unit.MM || output == Unit.INCH, "outputUnits", "must be mm or in");
        require(options.seconds() > 0, "timeLimit", "must be more than 0 seconds");
        Double clearance = options.clearance();
        require(clearance == null || clearance >= 0, "clearance", "must not be negative");
        Double thickness = options.thickness();
        require(thickness == null || thickness > 0, "thickness", "must be more than 0");
        Integer page = options.page();
        require(page == null || page > 0, "page", "counts from 1");
        Axes axes = options.axes();
        if (axes != null) {
            boolean spread = axes.x().cross(axes.y()) != 0
                    || axes.y().cross(axes.z()) != 0
                    || axes.z().cross(axes.x()) != 0;
            require(spread, "axes", "must not all lie on one line");
        }
        for (int i = 0; i < options.lengths().size(); i++) {
            Measure length = options.lengths().get(i);
            require(length.mm() > 0, "lengths[" + i + "].mm", "must be more than 0");
            require(length.from().distance(length.to()) > 0, "lengths[" + i + "]", "needs two different corners");
        }
        for (int i = 0; i < options.sections().size(); i++) {
            check(options.sections().get(i), "sections[" + i + "]");
        }
        return options;
    }

    private static void check(Cut cut, String key) {
        List<Vec3> points = cut.through();
        Vec3 normal = cut.normal();
        if (points.isEmpty()) {
            require(cut.point() != null && normal != null, key, "needs point and normal, or three points in through");
            require(normal != null && normal.length() > 0, key + ".normal", "must not be zero");
        } else {
            require(cut.point() == null && normal == null, key, "takes point and normal, or through, but not both");
            require(points.size() == 3, key + ".through", "must hold three points");
            Vec3 across = points.get(1).minus(points.get(0)).cross(points.get(2).minus(points.get(0)));
            require(across.length() > 0, key + ".through", "has three points on one line");
        }
    }

    static void require(boolean holds, String key, String rule) {
        if (!holds) {
            throw refusal(key, rule);
        }
    }

    static Refusal refusal(String key, String rule) {
        return new Refusal(ProblemCode.BAD_OPTIONS, "The option '" + key + "' " + rule + ".");
    }
}
