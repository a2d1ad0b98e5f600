package org.axostep.converters.orient;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.build.PlanarSolids;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Models;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Face;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Surfaces;
import org.axostep.schemas.Vec3;

/** Turns faces outwards, and passes only closed, manifold solids whose faces do not cut each other. */
public final class OrientStage implements BuiltInStage {
    @Override
    public String name() {
        return "orient";
    }

    @Override
    public Message apply(Message message) {
        if (message.body() instanceof Solids) {
            return message; // exact STEP, in a fixed chain of stages
        }
        Surfaces surfaces = message.body(Surfaces.class);
        Deadline deadline = Budget.start(message);
        Assembly assembly = surfaces.assembly();
        if (assembly == null) {
            return message.with(
                    new Solids(Readings.passing(surfaces.models(), Readings.MOST, m -> solid(m, deadline)), null));
        }
        List<Model> shapes = new ArrayList<>();
        for (Model shape : surfaces.models()) {
            try {
                shapes.add(solid(shape, deadline));
            } catch (Refusal refusal) {
                throw Readings.labelled(Readings.label(assembly, shapes.size()), refusal);
            }
        }
        return message.with(new Solids(shapes, assembly));
    }

    private static Model solid(Model model, Deadline deadline) {
        if (BrepModels.isCurved(model)) {
            return CurvedSolids.checked(model, deadline);
        }
        Models.checkIndices(model.points(), model.faces(), 3);
        double tolerance = PlanarSolids.TOUCHING * Bounds.of(model.points()).diagonal();
        for (Face face : model.faces()) {
            checkFlat(model.points(), face, tolerance);
        }
        return withVoidsNoted(PlanarSolids.of(model, deadline));
    }

    private static Model withVoidsNoted(Model model) {
        if (model.solids().stream().allMatch(solid -> solid.voids().isEmpty())) {
            return model;
        }
        return model.noting(List.of("a closed surface inside a body was taken for a void"), List.of());
    }

    private static void checkFlat(List<Vec3> points, Face face, double tolerance) {
        Plane plane = Plane.of(points, face.outer());
        for (Face.Loop loop : face.loops()) {
            for (int corner : loop.corners()) {
                if (Math.abs(plane.distance(points.get(corner))) > tolerance) {
                    throw new Refusal(Problem.of(
                                    ProblemCode.NON_PLANAR_FACE,
                                    "This corner is not in the plane of its face. Flatten the face or split it.")
                            .at(points.get(corner)));
                }
            }
        }
    }
}
