package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.faces.visible.Shell.Loop;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Face;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Review;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * A solid that shows the drawing.
 *
 * @param shell its surface
 * @param axes the axes that it was built on; none for a regular solid
 * @param noise the noise that had to be allowed
 * @param cost in nats, how unusual it is
 * @param assumptions what it assumes, in words for the report
 * @param review what it guesses beside its back
 */
record CompletedSolid(
        Shell shell, List<Vec3> axes, double noise, double cost, List<String> assumptions, List<Review> review) {
    /** This solid in the drawing's own coordinates. */
    Loops.Reading reading(Paper paper, double leastCost) {
        List<Vec3> corners = new ArrayList<>();
        for (Vec3 corner : shell.corners()) {
            Vec2 at = paper.drawnPoint(Points.flat(corner));
            corners.add(new Vec3(at.x(), at.y(), corner.z() * paper.size()));
        }
        List<Face> faces = new ArrayList<>();
        for (List<Loop> face : shell.faces()) {
            boolean seen = shell.planes().get(face.get(0).plane()).normal().z() > shell.tolerance()
                    && face.stream().anyMatch(Loop::drawn);
            faces.add(Face.of(face.stream().map(Loop::corners).toList(), !seen));
        }
        return new Loops.Reading(
                corners,
                faces,
                true,
                true,
                cost - leastCost,
                assumptions,
                review,
                axes.stream()
                        .map(axis -> paper.drawnVector(Points.flat(axis)).unit())
                        .toList());
    }
}
