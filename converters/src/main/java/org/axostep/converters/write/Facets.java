package org.axostep.converters.write;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.mesh.Tessellation;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Model;

/** Puts flat faces in place of curved ones, for the formats that have no curves, and says so. */
final class Facets {
    private final Deadline deadline;
    private final Map<Model, Model> known = new HashMap<>();
    private double chord;

    Facets(Deadline deadline) {
        this.deadline = deadline;
    }

    /** The model with flat faces alone. One that has no others is given back as it is. */
    Model of(Model model) {
        return BrepModels.isCurved(model) ? known.computeIfAbsent(model, this::faceted) : model;
    }

    List<Model> of(List<Model> models) {
        return models.stream().map(this::of).toList();
    }

    /** What the report says, if any curved face was replaced. */
    Optional<String> note() {
        return chord == 0
                ? Optional.empty()
                : Optional.of("facets stand for the curved faces in files that have no curves, to within "
                        + Decimals.atMost(chord) + " mm");
    }

    private Model faceted(Model model) {
        Brep brep = BrepModels.read(model);
        double bound = Tessellation.usualChord(brep);
        chord = brep.isPolyhedron() ? chord : Math.max(chord, bound);
        return Tessellation.of(brep, bound, deadline)
                .model(brep)
                .with(model.projection())
                .noting(model.assumptions(), model.review());
    }
}
