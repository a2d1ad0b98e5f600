package org.axostep.converters.orient;

import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepChecks;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceMass;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.build.CrossingFaces;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Models;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/**
 * Checks a model with curves, whose faces already point outwards. Another program's solid, or one made from its mesh,
 * is checked only for being closed at its author's tolerance; a reading of a drawing is checked in full.
 */
final class CurvedSolids {
    private CurvedSolids() {}

    static Model checked(Model model, Deadline deadline) {
        Brep brep = BrepModels.read(model);
        Models.require(!brep.faces().isEmpty(), "A model has no face.");
        BrepChecks.checkClosed(brep);
        BrepChecks.checkIncidence(brep);
        Model whole =
                model.solids().isEmpty() ? model.with(model.points(), model.faces(), BrepChecks.bodies(brep)) : model;
        Models.checkSolids(List.of(whole), null);
        if (model.tolerance() == null && model.projection() != null) {
            Optional<Vec3> crossing = CrossingFaces.find(brep, deadline);
            if (crossing.isPresent()) {
                throw new Refusal(SelfIntersection.problem(crossing.get()));
            }
            for (Model.Solid solid : whole.solids()) {
                checkSense(brep, solid.outer(), 1);
                solid.voids().forEach(shell -> checkSense(brep, shell, -1));
            }
        }
        return whole;
    }

    private static void checkSense(Brep brep, List<Integer> shell, int sign) {
        List<FaceMass> masses = shell.stream()
                .map(face -> BrepMeasures.of(
                        brep.edges(), brep.faces().get(face), brep.vertices().get(0)))
                .toList();
        if (!(sign * masses.stream().mapToDouble(FaceMass::volume).sum() > 0)
                || masses.stream().anyMatch(mass -> !(mass.area() > 0))) {
            Brep.Loop loop = brep.faces().get(shell.get(0)).loops().get(0);
            throw new Refusal(Problem.of(ProblemCode.NO_VOLUME, "This surface is inside out, or encloses nothing.")
                    .at(brep.vertices().get(loop.firstVertex())));
        }
    }
}
