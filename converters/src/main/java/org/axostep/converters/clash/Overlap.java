package org.axostep.converters.clash;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Looks just under one part's surface for a ball, as wide as the tolerance, that lies in both parts.
 *
 * <p>Whatever volume two parts share is bounded by faces of one or the other, so it has points just under those faces.
 * Each triangle is lowered into its own material and cut along the other part's surface. Every piece is then wholly
 * inside that part or wholly outside, and one point decides for it. Crossing, coplanar and identical faces and a part
 * inside another are thus all one case, and parts that only touch can give no such ball.
 */
final class Overlap {
    /** The share of the tolerance within which a cut repeats an earlier one, and is dropped. */
    private static final double SAME_CUT = 1e-2;

    /** A convex piece of a lowered triangle, and the segments along which it is still to be cut. */
    private record Piece(List<Vec3> polygon, List<List<Vec3>> cuts) {}

    private final PlacedPart own;
    private final PlacedPart other;
    private final Affine toOther;
    private final double tolerance;
    private final Deadline deadline;
    private @Nullable Vec3 found;

    Overlap(PlacedPart own, PlacedPart other, double tolerance, Deadline deadline) {
        this.own = own;
        this.other = other;
        this.toOther = own.motion().into(other.motion());
        this.tolerance = tolerance;
        this.deadline = deadline;
    }

    /**
     * The centre of such a ball under one triangle of each shell, in the assembly's coordinates. That triangle speaks
     * for its whole shell unless the surfaces are in contact.
     */
    Optional<Vec3> findUnderShells() {
        for (Triangle triangle : own.shape().onePerShell()) {
            if (findUnder(triangle.moved(toOther))) {
                break;
            }
        }
        return Optional.ofNullable(found);
    }

    /** The centre of such a ball where the surfaces are in contact, in the assembly's coordinates. */
    Optional<Vec3> findAtContact() {
        own.shape().searchNear(other.shape(), toOther, () -> 2 * tolerance, this::findUnder);
        return Optional.ofNullable(found);
    }

    private boolean findUnder(Triangle triangle) {
        Triangle lowered = triangle.lowered(tolerance);
        List<Vec3> polygon =
                Convex.within(lowered.corners(), other.shape().tree().bounds());
        if (polygon.isEmpty() || lowered.isSliver()) {
            return false;
        }
        Deque<Piece> pieces = new ArrayDeque<>();
        pieces.add(new Piece(polygon, cuts(lowered)));
        while (!pieces.isEmpty()) {
            deadline.check();
            Piece piece = pieces.remove();
            if (!piece.cuts().isEmpty()) {
                split(piece, lowered.plane().normal(), pieces);
            } else if (isShared(Points.mean(piece.polygon()))) {
                return true;
            }
        }
        return false;
    }

    /** The segments in which the other part's surface passes through a triangle. */
    private List<List<Vec3>> cuts(Triangle triangle) {
        List<Plane> walls = List.of(triangle.wall(0), triangle.wall(1), triangle.wall(2));
        List<List<Vec3>> cuts = new ArrayList<>();
        other.shape().searchNear(triangle, () -> tolerance, face -> {
            List<Vec3> cut = Convex.crossing(face.corners(), triangle.plane());
            for (Plane wall : walls) {
                cut = Convex.below(cut, wall);
            }
            if (!cut.isEmpty()) {
                cuts.add(cut);
            }
            return false;
        });
        return cuts;
    }

    /** Splits a piece along the line of one of its cuts, and deals the other cuts to the two sides. */
    private void split(Piece piece, Vec3 normal, Deque<Piece> into) {
        int last = piece.cuts().size() - 1;
        List<Vec3> cut = piece.cuts().get(last);
        List<List<Vec3>> others = piece.cuts().subList(0, last);
        if (cut.get(0).distance(cut.get(1)) <= SAME_CUT * tolerance) {
            into.add(new Piece(piece.polygon(), new ArrayList<>(others)));
            return;
        }
        Plane line = Plane.through(cut.get(0), cut.get(1).minus(cut.get(0)).cross(normal));
        for (Plane side : List.of(line, line.flipped())) {
            List<Vec3> polygon = Convex.below(piece.polygon(), side);
            if (!polygon.isEmpty()) {
                Plane within = new Plane(side.normal(), side.offset() - SAME_CUT * tolerance);
                into.add(new Piece(
                        polygon,
                        others.stream()
                                .map(c -> Convex.below(c, within))
                                .filter(c -> !c.isEmpty())
                                .toList()));
            }
        }
    }

    private boolean isShared(Vec3 point) {
        if (other.shape().holds(point, tolerance / 2)
                && own.shape().holds(other.motion().into(own.motion()).apply(point), tolerance / 2)) {
            found = other.motion().apply(point);
        }
        return found != null;
    }
}
