package org.axostep.converters.orient;

import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepChecks;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.support.Models;
import org.axostep.schemas.Model;

/** Checks a model with curves, whose faces already point outwards. */
final class CurvedSolids {
    private CurvedSolids() {}

    static Model checked(Model model) {
        Brep brep = BrepModels.read(model);
        Models.require(!brep.faces().isEmpty(), "A model has no face.");
        BrepChecks.checkClosed(brep);
        BrepChecks.checkIncidence(brep);
        return model.solids().isEmpty() ? model.with(model.points(), model.faces(), BrepChecks.bodies(brep)) : model;
    }
}
