package org.axostep.converters.write.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.write.step.Products.Product;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Model;
import org.axostep.schemas.Unit;

/** Writes AP203 files. Models must be closed and face outwards, as the orient stage leaves them.
 * A model with curves keeps its true faces, so one that is to be faceted must be tessellated first. */
public final class StepWriter {
    private final PartLabels labels;
    private final boolean faceted;
    private final Part21 file;
    private final Products products;
    private final StepPlacements space;

    private StepWriter(Job job, String fileName, String suffix) {
        labels = PartLabels.of(job, suffix);
        faceted = job.options().faceted();
        file = new Part21(fileName, labels.name(), labels.timeStamp(), labels.author(), labels.organization());
        products = new Products(file, labels);
        space = new StepPlacements(
                file, Objects.requireNonNullElse(job.options().outputUnits(), Unit.MM));
    }

    /** One part, whose number and name are the job's with {@code suffix} added. */
    public static Blob part(Job job, String fileName, String suffix, Model model) {
        StepWriter writer = new StepWriter(job, fileName, suffix);
        int origin = writer.space.origin();
        writer.products.main("detail", writer.shape(model, writer.labels.name(), origin), origin);
        return writer.finish();
    }

    /** An assembly in which each shape is one product, stored once however often it is placed. */
    public static Blob assembly(Job job, String fileName, List<Model> shapes, Assembly assembly) {
        StepWriter writer = new StepWriter(job, fileName, "");
        writer.place(shapes, assembly.parts());
        return writer.finish();
    }

    /** The name that a model's face has in the file. */
    public static String faceName(int index) {
        return "face" + (index + 1);
    }

    private void place(List<Model> shapes, List<Assembly.Placed> parts) {
        int[] placements = new int[parts.size() + 1];
        placements[0] = space.origin();
        for (int i = 0; i < parts.size(); i++) {
            Affine motion = Affine.of(parts.get(i));
            placements[i + 1] = space.placement(space.point(motion.origin()), motion.z(), motion.x());
        }
        int context = space.context(0);
        int whole = file.entity("SHAPE_REPRESENTATION")
                .text(labels.name())
                .refs(placements)
                .ref(context)
                .end();
        Product assembly = products.main("assembly", whole, placements[0]);
        Map<Integer, Product> components = new HashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            Assembly.Placed part = parts.get(i);
            Product component =
                    components.computeIfAbsent(part.shape(), s -> component(shapes.get(s), part.shapeName()));
            products.place(assembly, component, part.name(), placements[i + 1]);
        }
    }

    private Product component(Model model, String name) {
        int origin = space.origin();
        return products.component(name, shape(model, name, origin), origin);
    }

    private int shape(Model model, String name, int origin) {
        ShellWriter shells = BrepModels.isCurved(model)
                ? new CurvedShells(file, space, BrepModels.read(model))
                : new FlatShells(file, space, model, faceted);
        return new SolidWriter(file, shells, faceted && !BrepModels.isCurved(model))
                .write(space, model.solids(), name, origin);
    }

    private Blob finish() {
        products.manage();
        return file.finish();
    }
}
