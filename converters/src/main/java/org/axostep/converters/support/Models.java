package org.axostep.converters.support;

import java.util.List;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.FaceKind;
import org.axostep.schemas.Model;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Guards the stages that take models, which may come from a replacement stage. */
public final class Models {
    private Models() {}

    /** Refuses what a schema cannot rule out in a message from another program. */
    public static void checkIndices(List<Vec3> points, List<Face> faces, int leastCorners) {
        for (Vec3 point : points) {
            require(Double.isFinite(point.dot(point)), "A point is not finite.");
        }
        for (Face face : faces) {
            require(!face.loops().isEmpty(), "A face has no loop.");
            require(face.kind() == FaceKind.PLANE, "A round face lacks the edges of its model.");
            for (Face.Loop loop : face.loops()) {
                require(
                        loop.uses().isEmpty() && loop.edges().stream().allMatch(kind -> kind == EdgeKind.LINE),
                        "A curved edge lacks its curve.");
                require(loop.corners().size() >= leastCorners, "A loop has too few corners.");
                for (int corner : loop.corners()) {
                    require(corner >= 0 && corner < points.size(), "A loop names a point that is not there.");
                }
            }
        }
    }

    /** The same for models that should have been through the orient stage, and for the assembly that places them. */
    public static void checkSolids(List<Model> models, @Nullable Assembly assembly) {
        require(!models.isEmpty(), "The message holds no model.");
        for (Model model : models) {
            // The kernel checks a model with curves as it reads it.
            boolean curved = model.faces().stream().anyMatch(face -> face.surface() != null);
            checkIndices(model.points(), curved ? List.of() : model.faces(), 3);
            require(!model.solids().isEmpty(), "A model has no solids, which the orient stage gives it.");
            for (Model.Solid solid : model.solids()) {
                checkShell(solid.outer(), model);
                solid.voids().forEach(shell -> checkShell(shell, model));
            }
        }
        for (Assembly.Placed part : assembly == null ? List.<Assembly.Placed>of() : assembly.parts()) {
            require(part.shape() >= 0 && part.shape() < models.size(), "A part names a model that is not there.");
            require(part.rotation().size() == 3, "A part's rotation does not have three rows.");
        }
    }

    private static void checkShell(List<Integer> shell, Model model) {
        require(!shell.isEmpty(), "A shell has no face.");
        for (int face : shell) {
            require(face >= 0 && face < model.faces().size(), "A shell names a face that is not there.");
        }
    }

    public static void require(boolean holds, String fault) {
        if (!holds) {
            throw new Refusal(ProblemCode.BAD_MESSAGE, fault + " Check the stage that wrote the message.");
        }
    }
}
