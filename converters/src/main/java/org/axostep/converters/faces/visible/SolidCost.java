package org.axostep.converters.faces.visible;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.faces.visible.front.AxisGuess;
import org.axostep.converters.faces.visible.front.VisibleFaces;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec3;

/** The cost of an inferred back: the fewer corners, directions and faces it adds to what is drawn, the less. */
final class SolidCost {

    /** In nats, as are the costs below: for each hidden corner. All are tuned on drawings with no hidden lines. */
    private static final double CORNER = 0.7;

    /** For an edge that is parallel to none that is drawn, as those of an extrusion are. */
    private static final double NEW_DIRECTION = 0.7;

    /** For a face without a drawn edge: only chance puts it in the plane of another. */
    private static final double UNSEEN_FACE = 2;

    /** For each body after the first, since most drawings show one part. */
    private static final double EXTRA_BODY = 6;

    /** Taken off for each axis across which the solid is its own mirror image. */
    private static final double MIRROR = 0.5;

    /**
     * For each axis that a face is tilted from, if its sides are seen edge-on. Without it, a pad whose top slopes down
     * to its base would win: it draws the same as a square one, with a face and two corners fewer.
     */
    private static final double TILTED = 5;

    private SolidCost() {}

    static double cost(Shell shell, VisibleFaces front) {
        List<Vec3> drawn = front.edges.stream()
                .flatMap(edge -> Stream.of(edge.from().at(), edge.to().at()))
                .toList();
        List<Vec3> corners = shell.corners();
        double cost = EXTRA_BODY * (shell.bodies() - 1);
        cost += CORNER
                * corners.stream().filter(corner -> !drawn.contains(corner)).count();
        cost += UNSEEN_FACE
                * shell.faces().stream()
                        .filter(face -> face.stream().noneMatch(Shell.Loop::drawn))
                        .count();
        for (EdgeEnds edge : shell.edges()) {
            cost += isKnown(corners.get(edge.to()).minus(corners.get(edge.from())), front) ? 0 : NEW_DIRECTION;
        }
        for (int axis = 0; axis < 3; axis++) {
            cost -= isSymmetric(corners, front.view, axis) ? MIRROR : 0;
        }
        return cost + TILTED * front.tiltBesideEdgeOnFaces();
    }

    private static boolean isKnown(Vec3 edge, VisibleFaces front) {
        return front.edges.stream()
                .flatMap(drawn -> drawn.from().seen().stream())
                .anyMatch(direction -> direction.cross(edge).length() < 2 * front.view.tolerance());
    }

    private static boolean isSymmetric(List<Vec3> corners, AxisGuess view, int axis) {
        Vec3 centre = Points.mean(corners);
        return corners.stream()
                .map(corner -> centre.plus(view.mirrored(corner.minus(centre), axis)))
                .allMatch(image -> corners.stream().anyMatch(corner -> corner.distance(image) < 2 * view.tolerance()));
    }
}
