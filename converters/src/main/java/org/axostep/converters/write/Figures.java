package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.write.step.StepWriter;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Model;
import org.axostep.schemas.Report;
import org.axostep.schemas.Vec3;

/** What the report says of a solid or an assembly. */
final class Figures {
    private Figures() {}

    static Report.Solution of(String file, Model model) {
        MassProperties mass = BrepMeasures.of(model);
        List<String> inferred = new ArrayList<>();
        for (int i = 0; i < model.faces().size(); i++) {
            if (model.faces().get(i).inferred()) {
                inferred.add(StepWriter.faceName(i));
            }
        }
        return new Report.Solution(
                file,
                model.faces().size(),
                model.solids().size(),
                mass.volume(),
                mass.area(),
                mass.centroid(),
                new Report.BoundingBox(mass.min(), mass.max()),
                mass.genus(),
                model.projection(),
                inferred,
                model.assumptions());
    }

    /** Sums over the placed parts, so that volume which two share counts twice. */
    static Report.Solution of(String file, List<Model> shapes, Assembly assembly) {
        List<MassProperties> masses = shapes.stream().map(BrepMeasures::of).toList();
        int faces = 0;
        int bodies = 0;
        int genus = 0;
        double volume = 0;
        double area = 0;
        Vec3 moment = Vec3.ZERO;
        List<Vec3> extremes = new ArrayList<>();
        for (Assembly.Placed part : assembly.parts()) {
            Model shape = shapes.get(part.shape());
            MassProperties mass = masses.get(part.shape());
            faces += shape.faces().size();
            bodies += shape.solids().size();
            genus += mass.genus();
            volume += mass.volume();
            area += mass.area();
            moment = moment.plus(part.apply(mass.centroid()).times(mass.volume()));
            Affine motion = Affine.of(part);
            boolean unturned =
                    motion.x().distance(Affine.IDENTITY.x()) + motion.y().distance(Affine.IDENTITY.y()) == 0;
            Bounds box = unturned
                    ? new Bounds(part.apply(mass.min()), part.apply(mass.max()))
                    : BrepModels.isCurved(shape)
                            ? FaceBounds.of(BrepModels.read(shape).moved(motion))
                            : Bounds.of(shape.points().stream().map(part::apply).toList());
            extremes.addAll(List.of(box.min(), box.max()));
        }
        Bounds box = Bounds.of(extremes);
        return new Report.Solution(
                file,
                faces,
                bodies,
                volume,
                area,
                moment.times(1 / volume),
                new Report.BoundingBox(box.min(), box.max()),
                genus,
                null,
                List.of(),
                List.of());
    }
}
