package org.axostep.converters.surface;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.build.SoundSurfaces;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Models;
import org.axostep.converters.support.Readings;
import org.axostep.converters.surface.mend.MendWording;
import org.axostep.converters.surface.mend.Mender;
import org.axostep.converters.surface.mend.Patches;
import org.axostep.converters.surface.mend.Tolerance;
import org.axostep.converters.surface.mend.WholeFaces;
import org.axostep.converters.surface.recognise.RoundFaceFinder;
import org.axostep.converters.surface.wire.LoopChoice;
import org.axostep.converters.surface.wire.Wireframe;
import org.axostep.schemas.Lifted;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Surfaces;

/** Makes whole faces with inner loops out of lifted loops, polygons or a wireframe. A mesh's may be round. */
public final class SurfaceStage implements BuiltInStage {
    /** A shape this many times its size from the origin has too few digits left to be mended where it stands. */
    private static final double FAR = 1e5;

    @Override
    public String name() {
        return "surface";
    }

    @Override
    public Message apply(Message message) {
        if (message.body() instanceof Solids) {
            return message; // exact STEP, in a fixed chain of stages
        }
        Deadline deadline = Budget.start(message);
        if (message.body() instanceof Lifted lifted) {
            List<Model> models = lifted.models();
            return message.with(new Surfaces(Readings.passing(models, models.size(), m -> joined(m, deadline)), null));
        }
        Mesh mesh = message.body(Mesh.class);
        if (mesh.shapes().isEmpty() || (mesh.assembly() == null && mesh.shapes().size() > 1)) {
            throw new Refusal(ProblemCode.BAD_MESSAGE, "A mesh holds one shape, or the shapes of an assembly.");
        }
        List<Model> models = new ArrayList<>();
        List<String> assumed = new ArrayList<>();
        for (int i = 0; i < mesh.shapes().size(); i++) {
            List<String> notes = new ArrayList<>();
            try {
                List<Model> readings =
                        readings(mesh.shapes().get(i), message.job().options(), notes, deadline);
                if (readings.size() > 1 && mesh.assembly() != null) {
                    throw new Refusal(
                            ProblemCode.NO_FACES,
                            "Several solids have this wireframe. Convert it alone, and name the right STEP file.");
                }
                models.addAll(readings);
            } catch (Refusal refusal) {
                throw Readings.labelled(Readings.label(mesh.assembly(), i), refusal);
            }
            for (String note : notes) {
                assumed.add(Readings.label(mesh.assembly(), i) + note);
            }
        }
        return message.with(new Surfaces(models, mesh.assembly()), assumed);
    }

    private static Model joined(Model loops, Deadline deadline) {
        if (BrepModels.isCurved(loops)) {
            return loops;
        }
        Models.checkIndices(loops.points(), loops.faces(), 3);
        Tolerance tolerance = Tolerance.of(loops.points(), 0);
        Model nested = SoundSurfaces.hasPassed(loops)
                ? loops
                : loops.with(
                        loops.points(), PlanarFaces.nest(loops.points(), loops.faces(), tolerance.plane()), List.of());
        List<String> notes = new ArrayList<>();
        Model whole = whole(nested, tolerance, notes, deadline);
        return loops.with(whole.points(), whole.faces(), List.of()).noting(notes, List.of());
    }

    private static List<Model> readings(Mesh.Shape shape, Options options, List<String> notes, Deadline deadline) {
        if (shape.solid() != null) {
            return List.of(shape.solid());
        }
        Models.checkIndices(shape.points(), shape.faces(), 1);
        Bounds box = Bounds.of(shape.points());
        if (box.diagonal() > 0 && box.min().length() > FAR * box.diagonal()) {
            Affine back = Affine.IDENTITY.moved(box.min());
            Mesh.Shape near = new Mesh.Shape(
                    back.inverse().apply(shape.points()), shape.faces(), shape.wires(), shape.precision());
            List<Model> found = readings(near, options, notes, deadline);
            if (found.stream().noneMatch(BrepModels::isCurved)) {
                return found.stream()
                        .map(m -> m.with(back.apply(m.points()), m.faces(), m.solids()))
                        .toList();
            }
        }
        if (shape.faces().isEmpty()) {
            Wireframe wireframe = new Wireframe(shape, deadline);
            return Readings.passing(
                    LoopChoice.readings(wireframe, deadline),
                    Readings.MOST,
                    model -> whole(model, wireframe.tolerance(), notes, deadline));
        }
        Mender mender = new Mender(shape, deadline);
        Model closed = mender.mended(notes);
        if (options.keepFacets()) {
            return List.of(whole(closed, mender.tolerance(), notes, deadline));
        }
        noteIfCoarse(mender.tolerance(), notes);
        return List.of(RoundFaceFinder.of(closed, mender.tolerance(), notes, deadline));
    }

    private static Model whole(Model pieces, Tolerance tolerance, List<String> notes, Deadline deadline) {
        noteIfCoarse(tolerance, notes);
        deadline.check();
        return WholeFaces.of(pieces, Patches.merged(pieces, tolerance), tolerance, notes, deadline);
    }

    private static void noteIfCoarse(Tolerance tolerance, List<String> notes) {
        if (tolerance.isCoarse()) {
            notes.add("the coordinates are imprecise: pieces within " + MendWording.millimetres(tolerance.plane())
                    + " of one plane were taken for one face");
        }
    }
}
